import math
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace
from pytest import approx
from scipy.integrate import quad

from benchmarks import plain_mechanics as plain
from benchmarks.mechanics import BEARING as PRELOADED
from dg03.bearing.mechanics.ball_loads import loads_at, solve_loads
from dg03.bearing.mechanics.bearing import Bearing
from dg03.bearing.mechanics.solvers import ball_loads

THESIS = replace(PRELOADED, preload=0.0)
SIN = COS = math.sqrt(0.5)


def every_contact(solved):
    return (each[:, solved.balls.representative, 0] for each in (solved.loads, solved.angles))


def sjovall(power):
    """The mean of |cos| to a power, around the ring."""
    return quad(lambda angle: math.cos(angle) ** power, 0, math.pi / 2)[0] * 2 / math.pi


@pytest.mark.parametrize("osculation", [0.9, 0.94, 0.98])
def test_contact_stiffness_is_that_of_the_thesis(osculation):
    bearing = replace(THESIS, f_i=0.5 / osculation, f_o=0.5 / osculation)
    fitted = 31191.35 * 35**0.5 / (1 - osculation) ** 0.3621 * 1000**1.5
    # Its eq. 4.9 is itself a fit, which is best in the middle of its range.
    assert bearing.stiffness == approx(fitted, rel=0.005 if osculation == 0.94 else 0.02)


def test_small_loads_follow_the_closed_forms():
    tiny, none = np.array([1e-3]), np.zeros(1)
    assert 2 / sjovall(2.5) == approx(4.370, abs=5e-4)
    tilted, pushed = ball_loads(THESIS, none, none, tiny), ball_loads(THESIS, tiny, none, none)
    assert tilted["Q_max"] == approx(4.370 * tiny / (1.5 * 125 * SIN), rel=2e-4)
    assert pushed["Q_max"] == approx(2.184 * tiny / (125 * COS), rel=5e-4)
    assert tilted["Q_cubic"] * 125 * SIN == approx(3.10 * tiny / 1.5, rel=2e-3)
    assert ball_loads(THESIS, none, tiny, none)["Q_max"] == approx(tiny / (125 * SIN), rel=1e-4)


bearings = st.builds(
    lambda Z, rows, alpha, f_i, f_o, preload, scatter, spacing: Bearing(
        Z, rows, 0.04, 2.0, math.radians(alpha), f_i, f_o, 207e9, 0.3, preload, scatter, 1,
        spacing * (rows - 1),
    ),
    st.integers(8, 150), st.integers(1, 2), st.floats(35, 55), st.floats(0.52, 0.54),
    st.floats(0.52, 0.54), st.sampled_from([0.0, 30e-6, -20e-6, -150e-6]),
    st.sampled_from([0.0, 8e-6]), st.sampled_from([0.0, 0.06]),
)  # fmt: skip
shares = st.tuples(*[st.sampled_from([0, 0, 1e-4, -0.02, 0.3, 1, -1])] * 3)


@given(bearings, shares)
def test_contact_loads_balance_the_applied_ones(bearing, share):
    applied = np.array(share) * [20e3, 8e3, 10e3] * bearing.Z * bearing.rows
    solved = solve_loads(bearing, *applied)
    loads, angles = every_contact(solved)
    cosine = np.tile(np.cos(2 * np.pi * np.arange(bearing.Z) / bearing.Z), bearing.rows)
    offset = np.repeat([0.5, -0.5][: bearing.rows], bearing.Z) * bearing.row_spacing
    along, across = np.subtract(*(loads * np.sin(angles))), (loads * np.cos(angles)).sum(0)
    held = along.sum(), across @ cosine, (along * bearing.d_m / 2 + across * offset) @ cosine
    assert abs(held - applied).sum() <= 1e-8 * max(abs(applied).sum(), loads.max())
    assert solved.residual[0] <= 1e-8


@pytest.mark.parametrize("preload", [20e-6, 0, -40e-6])
def test_a_plain_root_finder_agrees(preload):
    bearing = replace(THESIS, rows=2, row_spacing=0.06, f_o=0.525, preload=preload)
    theirs = plain.ball_loads(bearing, 1e6, -4e5, 2e6)
    for own, other in zip(every_contact(solve_loads(bearing, 1e6, -4e5, 2e6)), theirs, strict=True):
        np.testing.assert_allclose(own, other.reshape(2, -1), rtol=1e-6, atol=1e-3)


def test_every_load_inside_the_capacity_converges_with_any_clearance():
    random = np.random.default_rng(0)
    sizes = random.choice([0, 1e-5, 1e-2, 1], (3, 3000)) * random.uniform(-1, 1, (3, 3000))
    bearing = replace(THESIS, preload=random.choice([40e-6, 0, -1e-6, -50e-6, -200e-6], 3000))
    assert np.isfinite(solve_loads(bearing, *sizes * [[4e6], [2e6], [2e6]]).loads).all()


def test_a_load_that_the_bearing_cannot_hold_has_no_result():
    loose = replace(THESIS, preload=-1.2e-3)
    solved = solve_loads(loose, [1e5, 1e9], [0, 0], [0, 1e10])
    assert np.isfinite(solved.loads[..., 0]).all()
    for values in (solved.loads, solved.angles, solved.shifts, solved.residual):
        assert np.isnan(values[..., 1]).all()


def test_the_stiffness_is_the_slope_of_the_loads():
    bearing = replace(PRELOADED, rows=2, row_spacing=0.07)
    shifts, step = np.array([[5e-5], [-3e-5], [2e-4]]), 1e-9 * np.eye(3)
    slopes = (loads_at(bearing, shifts + step)[0] - loads_at(bearing, shifts - step)[0]) / 2e-9
    np.testing.assert_allclose(loads_at(bearing, shifts)[1][..., 0], slopes, rtol=1e-5)


def test_reversing_two_loads_changes_no_ball_load():
    bearing = replace(THESIS, Z=124)
    signs = np.array([s for s in product((1, -1), repeat=3) if np.prod(s) > 0]).T
    heaviest = solve_loads(bearing, *signs * [[2e6], [5e5], [1e6]]).loads.max((0, 1))
    assert heaviest == approx(heaviest[0], rel=1e-8)
