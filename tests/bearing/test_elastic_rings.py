"""The finite elements against closed forms, and the ball loads between elastic rings."""

import math
from itertools import product

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

from benchmarks.assemblies import LARGE, LARGE_LOAD, SMALL, SMALL_LOAD, assembly
from dg03.bearing.mechanics.assembly import Body, Support
from dg03.bearing.mechanics.ball_loads import solve_loads
from dg03.bearing.mechanics.compliance import centre_compliance
from dg03.bearing.mechanics.elastic_loads import solve_elastic_loads
from dg03.bearing.mechanics.elastic_solvers import ball_loads
from dg03.bearing.mechanics.friction import bearing_torque

E, NU, RADIUS = 200e9, 0.3, 5.0
ONE_ROW = {"rows": 1, "row_spacing": 0}


def slender_ring(facing, width, height, rows, support_modulus):
    """Its grooves are too small to weaken it, and its tube has its width."""
    face, back = RADIUS + facing * width / 2, RADIUS - facing * width / 2
    tube = Support(2 * RADIUS, width, 3.0, support_modulus, 0, 0)
    ball, pitch = width / 20, face + facing * width / 400
    return Body(
        facing, pitch, face, back, height, rows, ball, 0.53, math.pi / 4, E, NU, tube, ball / 3
    )


def shift_under(body, n, radial_forces):
    """The shift that does work with these radial forces on the rows."""
    load = np.zeros((2, len(radial_forces), 2))
    load[:, :, 0] = np.array(radial_forces) / 2
    return load.ravel() @ centre_compliance(body, 3)[n] @ load.ravel()


@pytest.mark.parametrize(("facing", "n"), [(1, 2), (-1, 2), (1, 3)])
def test_a_free_ring_ovalises_as_a_curved_beam(facing, n):
    ring, inertia = slender_ring(facing, 0.1, 0.12, (0.0,), 100), 0.12 * 0.1**3 / 12
    expected = RADIUS**3 / (math.pi * E * inertia * (n * n - 1) ** 2)
    assert shift_under(ring, n, [1]) == approx(expected, rel=0.005)


@pytest.mark.parametrize("facing", [1, -1])
def test_a_free_ring_twists_under_an_even_couple(facing):
    ring, inertia = slender_ring(facing, 0.1, 0.12, (-0.03, 0.03), 100), 0.1 * 0.12**3 / 12
    # The twist is m R² / (E I), with the couple m on each unit of length.
    twist = 0.06 / (2 * math.pi * RADIUS) * RADIUS**2 / (E * inertia)
    # Poisson's effect changes the shift of the face, which is half a width from the middle.
    at_face = 1 - facing * NU * 0.05 / RADIUS
    assert shift_under(ring, 0, [1, -1]) == approx(0.06 * twist * at_face**2, rel=0.005)


def test_a_tube_s_edge_yields_as_a_beam_on_an_elastic_bed():
    wall, from_edge = 0.02, 0.005
    tube = slender_ring(1, wall, 2 * from_edge, (0.0,), E)
    decay = (3 * (1 - NU**2)) ** 0.25 / math.sqrt(RADIUS * wall)
    bed, x = E * wall / RADIUS**2, 2 * decay * from_edge
    per_length = decay / (2 * bed) * (1 + math.exp(-x) * (2 + math.cos(x) - math.sin(x)))
    assert shift_under(tube, 0, [1]) == approx(per_length / (2 * math.pi * RADIUS), rel=0.005)


def by_ball(solved):
    return solved.loads[:, solved.balls.representative], solved.angles[
        :, solved.balls.representative
    ]


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"preload": 0.02, "scatter": 0.01},
        {"preload": -0.05, "Z": 39},
        ONE_ROW | {"preload": 0.01, "f_o": 0.52, "alpha": math.radians(55)},
    ],
)
def test_very_stiff_rings_are_rigid_ones(changes):
    elastic = assembly(SMALL, mesh_size=12, **changes)
    inner, outer = (
        replace(body, E=1e7 * E, support=replace(body.support, E=1e7 * E))
        for body in elastic.bodies
    )
    loads = np.array([[100e3, -50e3, 0, 0], [60e3, 30e3, 40e3, -20e3], [60e3, 20e3, 0, 50e3]])
    stiff = solve_elastic_loads(replace(elastic, inner=inner, outer=outer), *loads)
    rigid = solve_loads(elastic.bearing, *loads)
    for own, expected in zip(by_ball(stiff), by_ball(rigid), strict=True):
        assert own == approx(expected, abs=1e-4 * expected.max())
    assert stiff.shifts == approx(rigid.shifts, abs=1e-7)
    torques = [bearing_torque(elastic.bearing, each) for each in (stiff, rigid)]
    assert torques[0] == approx(torques[1], rel=1e-3)


def worst(elastic, load):
    axial, radial, moment = np.array(load)[:, None]
    found = ball_loads(elastic, radial, axial, moment)
    reach = elastic.bearing.ellipse_reach(found["Q_edge"], found["angle_edge"])
    return np.concatenate([found["Q_max"], found["Q_cubic"], reach])


@pytest.mark.parametrize("finer", [{"mesh_size": 10}, {"waves": 48}])
def test_a_finer_mesh_or_more_waves_change_little(finer):
    plate = {"inner_plate_thickness": 30, "inner_plate_bore": 1000}
    usual, fine = (worst(assembly(LARGE, **plate, **more), LARGE_LOAD) for more in ({}, finer))
    assert usual == approx(fine, rel=0.01)
    assert (usual != fine).all()


def test_the_assembly_is_softer_in_tension():
    shifts = solve_elastic_loads(assembly(LARGE), np.array([20e6, -20e6]), 0, 0).shifts[0]
    assert shifts == approx([2.72e-3, -2.15e-3], rel=0.03)


@pytest.mark.parametrize("changes", [{}, {"preload": 0.03}, {"preload": -0.1}, ONE_ROW])
def test_no_load_and_every_mix_of_loads_is_balanced(changes):
    elastic = assembly(SMALL, **changes)
    shares = np.array(list(product((0, 1e-6, -0.4), repeat=3))).T
    applied = shares * np.array(SMALL_LOAD)[:, None]
    loads, angles = by_ball(solve_elastic_loads(elastic, *applied))
    rows, cosine = elastic.bearing.rows, np.cos(2 * np.pi * np.arange(40) / 40)
    axial = np.subtract(*(loads * np.sin(angles))).reshape(rows, 40, -1).sum(0)
    radial = cosine @ (loads * np.cos(angles)).sum(0).reshape(rows, 40, -1)
    moment = 0.21 * cosine @ axial + 0.02 * (radial[0] - radial[-1])
    assert np.array([axial.sum(0), radial.sum(0), moment]) == approx(applied, rel=1e-5, abs=0.01)


def test_rings_that_spread_take_up_some_of_the_preload():
    elastic = assembly(SMALL, preload=0.03)
    loads = solve_elastic_loads(elastic, 0, 0, 0).loads
    assert 0 < loads.min() <= loads.max() < 0.8 * elastic.bearing.stiffness * 30e-6**1.5


def test_a_load_that_no_shape_holds_is_unknown_and_spoils_no_other():
    solved = solve_elastic_loads(assembly(SMALL), 0, np.array([1e4, 1e9]), 0)
    assert np.isfinite(solved.loads[..., 0]).all()
    assert np.isnan(solved.loads[..., 1]).all()


@pytest.mark.parametrize(
    "changes",
    [
        {"height": 60}, {"bore": 400}, {"outside": 440}, {"gap": 20}, {"row_spacing": 20},
        {"inner_diameter": 340}, {"outer_wall": 30}, {"mesh_size": 0.01}, {"waves": 1e4},
        {"inner_plate_thickness": 5, "inner_plate_bore": 340},
    ],
)  # fmt: skip
def test_what_cannot_be_is_never_meshed(changes):
    assert assembly(SMALL, **changes) is None


def test_a_wall_that_is_flush_with_its_ring_is_like_one_that_nearly_is():
    flush, nearly = (worst(assembly(SMALL, inner_diameter=d), SMALL_LOAD) for d in (350, 350.4))
    assert flush == approx(nearly, rel=0.005)
