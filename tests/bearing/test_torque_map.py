"""The map against closed forms, the direct solution, and a plain implementation."""

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

from benchmarks import plain_mechanics as plain
from benchmarks.mechanics import BEARING
from dg03.bearing.mechanics import torque_map
from dg03.bearing.mechanics.friction import ball_torques, bearing_torque
from dg03.bearing.mechanics.lattice import interpolated
from dg03.bearing.mechanics.solvers import both_senses, friction

SMALL = replace(BEARING, Z=40, rows=2, d_m=0.6, f_i=0.52, f_o=0.54, preload=20e-6)


def random_loads(bearing, count):
    """Radial, axial and moment, up to about 50 kN on a ball."""
    sizes = 1e3 * bearing.Z * bearing.rows * np.array([[2], [6], [4 * bearing.d_m]])
    return sizes * np.random.default_rng(0).random((3, count))


def solved_directly(bearing, loads):
    return np.max([bearing_torque(bearing, each) for each in both_senses(bearing, *loads)], axis=0)


def test_a_function_that_is_linear_in_each_coordinate_is_met_exactly():
    def function(points):
        x, y, z = points
        return 1 + x - 2 * y * z + 3 * x * y * z

    points = np.random.default_rng(0).uniform(-2, 1, (3, 9000))
    assert interpolated(function, points, 1e-9) == approx(function(points))


@pytest.mark.parametrize("flaw", [lambda x: abs(x - 1.4), lambda x: np.where(x == 1.5, np.nan, x)])
def test_a_cell_with_a_kink_or_a_hole_is_left_out(flaw):
    x = np.linspace(0, 3, 300, endpoint=False)
    found = interpolated(lambda points: flaw(points[0]), x[None], 1e-3)
    assert (np.isnan(found) == (np.floor(x) == 1)).all()


def test_lonely_points_are_left_out():
    x = np.array([[0.5] * 20 + [7.5]])
    assert interpolated(lambda at: at[0], x, 1) == approx([0.5] * 20 + [np.nan], nan_ok=True)
    assert np.isnan(interpolated(lambda at: at[0], x[:, -1:], 1)).all()


@pytest.mark.parametrize(
    "bearing",
    [
        BEARING,
        replace(SMALL, scatter=8e-6, row_spacing=0.05),
        replace(SMALL, preload=-30e-6, f_i=0.51, f_o=0.51),
        replace(SMALL, D=0.08, d_m=4, alpha=1.0, preload=60e-6),
    ],
    ids=["thesis", "scatter", "clearance", "large"],
)
def test_the_map_agrees_with_the_direct_solution(bearing):
    solved = both_senses(bearing, *random_loads(bearing, 1500))[0]
    mapped = torque_map.mapped_torques(bearing, solved.loads, solved.angles)[:, :80]
    direct = ball_torques(bearing, solved.loads[..., :80], solved.angles[..., :80])
    np.testing.assert_allclose(mapped, direct, 2e-3, equal_nan=False)
    np.testing.assert_allclose(mapped.sum(0), direct.sum(0), 5e-4)
    assert np.mean(abs(mapped - direct) > 1e-9 * direct) > 0.5, "the map was hardly used"


def test_a_row_among_many_has_nearly_its_own_torque_and_the_largest_exactly():
    loads = random_loads(SMALL, 300)
    among_many = friction(SMALL, *loads, 1)["torque"]
    direct = solved_directly(SMALL, loads)
    assert among_many == approx(direct, rel=5e-4)
    assert among_many != approx(direct, rel=1e-6)
    assert among_many.max() == approx(direct.max(), rel=1e-9)
    assert among_many[0] == approx(plain.worst_torque(SMALL, *loads[:, 0]), rel=3e-3)


def test_only_the_rows_that_cannot_be_held_are_unknown():
    loads = random_loads(SMALL, 300)
    loads[:, :15], loads[:, 15] = np.nan, 0
    bearing = replace(SMALL, preload=0.0)
    torques = friction(bearing, *loads, 1)["torque"]
    assert np.flatnonzero(np.isnan(torques)).tolist() == list(range(15))
    assert torques[15] == 0
    assert np.nanmax(torques) == approx(np.nanmax(solved_directly(bearing, loads)), rel=1e-9)


@pytest.mark.parametrize(("name", "within"), [("preload", 5e-4), ("D", 1e-9)])
def test_designs_share_a_map_only_if_they_share_their_geometry(name, within):
    bearing = replace(SMALL, **{name: getattr(SMALL, name) * np.linspace(1, 1.1, 300)})
    loads = random_loads(SMALL, 300)
    assert friction(bearing, *loads, 1)["torque"] == approx(solved_directly(bearing, loads), within)
