"""Expected values are from Escanciano (2024), or from a plain implementation of its model."""

import math
from itertools import product

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

from benchmarks import plain_mechanics as plain
from benchmarks.mechanics import BEARING
from dg03.bearing.mechanics.ball_loads import loads_at, solve_loads
from dg03.bearing.mechanics.friction import ball_torques, bearing_torque
from dg03.bearing.mechanics.solvers import friction

THESIS = replace(BEARING, preload=0.0)
TESTED = replace(THESIS, Z=69, rows=2, D=0.0254, d_m=0.673, preload=7.5e-6)


def at_shifts(bearing, signs):
    """The loads and the torque where each shift is the deformation at 4,200 MPa."""
    limit = 0.005465 * 0.06**-0.182 * bearing.D
    shifts = limit * np.array(signs, float).T * [[1], [1], [2 / bearing.d_m]]
    loads = loads_at(bearing, shifts)[0]
    return loads, 0.1 * bearing_torque(bearing, solve_loads(bearing, *loads)), limit


@pytest.mark.parametrize("signs", list(product((1, -1), repeat=3)))
def test_table_4_4(signs):
    is_first = np.prod(signs) > 0
    printed = [9871.37, 5965.36, 5289.40] if is_first else [5649.60, 1003.85, 1643.98]
    loads, torque, _ = at_shifts(THESIS, [signs])
    assert loads[:, 0] / 1e3 == approx(np.multiply(signs, printed), rel=0.05)
    assert torque[0] == approx(32341.6 if is_first else 41538.8, rel=0.03)
    twin = at_shifts(THESIS, [(1, 1, 1) if is_first else (-1, 1, 1)])
    assert torque == approx(twin[1], rel=1e-3)
    assert abs(loads) == approx(abs(twin[0]), rel=1e-3)


@pytest.mark.parametrize(
    ("loads", "angles", "torque"),
    [((20, 0), (45, 45), 10.00), ((20, 20), (45, 45), 319.8), ((20, 2), (50, 40), 151.6)],
)
def test_single_balls(loads, angles, torque):
    loads, angles = np.multiply(loads, 1e3), np.radians(angles)
    for order in (slice(None), slice(None, None, -1)):
        ours = 0.1 * ball_torques(THESIS, *(v[order].reshape(2, 1, 1) for v in (loads, angles)))
        assert ours.item() == approx(torque, rel=0.02)
    assert ours.item() == approx(0.1 * plain.ball_torque(THESIS, loads, angles, 64), rel=0.003)


def axial_torques(bearing, kilonewtons):
    axial = 1e3 * np.array(kilonewtons, float)
    return friction(bearing, 0 * axial, axial, 0 * axial, 0.1)["torque"]


def test_the_torque_drops_where_four_contacts_become_two():
    assert axial_torques(TESTED, [0, 60, 100, 500]) == approx([84.5, 130, 8.0, 100], rel=0.02)


def test_scatter_spreads_the_drop_and_is_seeded():
    scattered = replace(TESTED, scatter=7.5e-6)
    torques = axial_torques(scattered, [60, 100, 150, 200, 500])
    assert (np.diff(torques[:4]) < 0).all()
    assert torques[1] > 10 * 8.0
    assert torques[4] == approx(100, rel=0.03)
    loads = np.array([[0], [5e4], [3e4]])
    first, again, other = (
        friction(replace(scattered, seed=seed), *loads, 0.1)["torque"] for seed in (1, 1, 2)
    )
    assert first == again != other


def test_the_normalised_torque_hardly_depends_on_the_size():
    """As in §4.3: the shifts of Table 4.3, each against a reference bearing."""
    cases = np.array([(6, 0, 0), (0, 6, 0), (0, 0, 6), (3, 3, 0), (3, 0, 3), (0, 3, 3), (2, 2, 2)])

    def normalised(bearing):
        _, torques, limit = at_shifts(bearing, [(1, 1, 1), *cases / 6])
        capacity = bearing.Z * bearing.stiffness * limit**1.5 * math.sin(bearing.alpha)
        return torques / (0.1 * bearing.d_m * capacity)

    reference = normalised(THESIS)
    for ratio, D in ((31, 0.02), (70, 0.06), (120, 0.04)):
        other = replace(THESIS, D=D, d_m=ratio * D, Z=int(2.8 * ratio))
        assert normalised(other) == approx(reference, rel=0.02)
    assert reference[0] == approx(2.647e-2, rel=0.03)


@pytest.mark.parametrize(("D", "d_m", "f"), [(0.02, 0.4, 0.55), (0.05, 6, 0.51), (0.1, 4, 0.53)])
def test_any_pair_of_contact_loads_has_a_torque(D, d_m, f):
    random = np.random.default_rng(0)
    loads = 10 ** random.uniform(-20, 4.5, (2, 1, 3000)) * (random.random((2, 1, 3000)) < 0.8)
    angles = np.radians(random.uniform(5, 85, loads.shape))
    torques = ball_torques(replace(THESIS, D=D, d_m=d_m, f_i=f, f_o=f), loads, angles)
    assert ((torques >= 0) & (torques <= 2 * d_m * loads.sum(0))).all()
