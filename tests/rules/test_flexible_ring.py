"""The rule set flexible-ring, as a user meets it. A separate calculation gave the references."""

import csv
import io
import math

import numpy as np
import pytest
from pytest import approx

import dg03
from benchmarks.assemblies import LARGE, LARGE_LOAD, SMALL, SMALL_LOAD, spec
from dg03.bearing.mechanics.section import meshed
from dg03.bearing.studies.elastic import design_assembly, limit_states
from tests.support import assess, calculate, example, flat, problems, rules, run, write

SPEC = example("pitch-elastic-rings")
PLATE = {"inner_plate_thickness": 30, "inner_plate_bore": 1000}
LOADS = "F_r_limit_k, F_a_limit_k, M_limit_k"


def check(overrides=None, rule_set="flexible-ring"):
    return dg03.check(SPEC, rules(rule_set), overrides=overrides)


@pytest.mark.parametrize(
    ("rule_set", "described", "heaviest", "reach", "equivalent"),
    [
        ("rigid-ring", spec(SMALL, SMALL_LOAD), 26.64, 72.6, 864),
        ("flexible-ring", spec(SMALL, SMALL_LOAD), 21.75, 80.9, 780),
        ("rigid-ring", spec(LARGE, LARGE_LOAD), 129.2, 65.3, 16_243),
        ("flexible-ring", spec(LARGE, LARGE_LOAD), 92.7, 86.5, 13_086),
        ("flexible-ring", spec(LARGE, LARGE_LOAD, **PLATE), 105.1, 81.6, 13_574),
        ("flexible-ring", spec(LARGE, LARGE_LOAD, inner_E=200), 110.8, 83.7, 13_588),
    ],
)
def test_the_reference_values(rule_set, described, heaviest, reach, equivalent):
    result = assess(described, rule_set)
    assert calculate(result, "Q_max_limit") / 1.1e3 == approx(heaviest, rel=0.01)
    assert calculate(result, f"equivalent_load({LOADS})") / 1e3 == approx(equivalent, rel=0.01)
    found = calculate(result, f"ring.reach(ring.Q_edge({LOADS}), ring.angle_edge({LOADS}))")
    assert np.degrees(found) == approx(reach, abs=0.3)


def test_elastic_rings_fail_the_example_that_rigid_ones_pass():
    assert check(rule_set="dg03-2009").verdict == check(rule_set="rigid-ring").verdict == "pass"
    assert (check().verdict, check().governing) == ("fail", "ellipse-truncation")
    told = flat(run("diff", "rigid-ring", "flexible-ring", SPEC).out)
    assert "ellipse-truncation: pass at 82 % → fail at 109 %" in told


def test_truncation_is_undetermined_until_the_edge_is_given():
    result = check({"bearing.groove_edge_angle": None})
    assert result.verdict == "undetermined"
    assert result.criteria["ellipse-truncation"].missing == ["bearing.groove_edge_angle"]


def test_an_edge_that_the_gap_cuts_off_earns_no_pass():
    result = check({"bearing.groove_edge_angle": "89 deg"})
    ends = math.degrees(math.acos((5 + 2.4 * math.sqrt(0.5)) / 42.4))
    assert result.verdict == "undetermined"
    assert f"ends the grooves at {ends:.2f} deg" in result.reason("ellipse-truncation")


@pytest.mark.parametrize(
    ("key", "value", "fault"),
    [
        ("rings.height", "190 mm", "cut through the faces"),
        ("rings.height", "300 m", "Check the unit"),
        ("supports.inner.length", "3000 m", "Check the unit"),
        ("rings.gap", "60 mm", "short of the contact angle"),
        ("rings.bore", "4620 mm", "cut through to a bore"),
        ("rings.outside_diameter", "4760 mm", "cut through a ring"),
        ("bearing.row_spacing", None, "keeps their grooves apart"),
        ("supports.inner.diameter", "4400 mm", "misses the inner ring's face"),
        ("supports.outer.wall", "130 mm", "misses the outer ring's face"),
        ("supports.inner.plate_bore", "4400 mm", "must cover the inner ring's face"),
    ],
)
def test_geometry_that_cannot_be_is_named(key, value, fault):
    assert any(fault in str(each) for each in problems(check, {key: value}))


@pytest.mark.parametrize(("given", "lacking"), [("bore", "thickness"), ("thickness", "bore")])
def test_half_of_a_plate_decides_nothing(given, lacking):
    result = check({f"supports.inner.plate_{given}": "50 mm"})
    assert result.criteria["static-capacity"].missing == [f"supports.inner.plate_{lacking}"]


def test_a_load_that_the_rings_cannot_hold_is_undetermined():
    reason = check({"limit_loads.radial": "50 MN"}).reason("static-capacity")
    assert "no shape of the elastic rings balances this load" in reason


def test_the_life_keeps_its_factor_for_hard_points():
    assert check()["a_4"].m == 0.85
    assert any("Hard points" in text for text in check().assumptions)
    assert check({"support_factor": 1}).criteria["fatigue-life"].verdict == "undetermined"


def test_it_stacks_and_leaves_rollers_alone():
    both = check(rule_set="nrel-2022+flexible-ring")
    assert both["C_a"] == check(rule_set="nrel-2022")["C_a"] != check()["C_a"]
    assert both["alpha_reach"] == check()["alpha_reach"]
    assert dg03.check(example("yaw-demo"), rules("flexible-ring")).verdict == "pass"


def test_the_trace_shows_the_mesh_the_waves_and_the_residual():
    told = flat(run("explain", SPEC, "Q_limit_k", "--rules", "flexible-ring").out)
    assert all(text in told for text in ("mesh_size = 26.6667 mm", "waves = 16", "residual"))


def test_a_sweep_of_the_rings_is_a_check_of_each():
    heights = [150, 300, 500]
    swept = dg03.sweep(SPEC, {"rings.height [mm]": heights}, rules("flexible-ring"))
    checked = [check({"rings.height": f"{height} mm"}).verdict for height in heights[1:]]
    assert list(swept["verdict"]) == ["impossible", *checked]


def test_solve_finds_the_rings_that_keep_the_balls_in_their_grooves(tmp_path):
    coarse = "constants: {elements_per_ball: {value: 1}, waves_most: {value: 4}}"
    house = dg03.load_rules(
        write(tmp_path / "a.yaml", f"format: 1\nextends: flexible-ring\n{coarse}")
    )
    small, edge = spec(SMALL, SMALL_LOAD), {"bearing.groove_edge_angle": "78 deg"}
    found = dg03.solve(
        small, "rings.height", house, overrides=edge, only=["ellipse-truncation"]
    ).value
    at_edge = dg03.check(small, house, overrides={"rings.height": f"{found.m_as('mm')} mm"})
    assert found.m_as("mm") > 90
    assert at_edge["alpha_reach"].m_as("deg") == approx(78, abs=0.05)


def test_the_drawn_section_moves_the_centres_as_the_balls_do():
    result = assess(spec(SMALL, SMALL_LOAD), "flexible-ring")
    assembly = design_assembly(result)
    state, diagonals = limit_states(result, assembly, 0)[0], 0
    for body in assembly.bodies:
        section = meshed(body, 2)
        shifts = state.section_shifts(body, section)
        moved = [
            t.centre + np.einsum("cnd,snd->sc", t.weights, shifts[:, t.nodes]) for t in section.ties
        ]
        diagonals = diagonals + body.facing * np.array(moved)
    angles = np.arctan2(abs(diagonals[..., 1]), diagonals[..., 0])
    solved = state.solved.angles[:, state.solved.balls.representative].reshape(4, 40)[:, [0, 20]]
    assert np.degrees(angles) == approx(np.degrees(solved), abs=0.2)


def test_the_report_draws_the_elastic_rings_and_not_the_rigid_ones_alone():
    page = run("check", SPEC, "--rules", "flexible-ring", "--format", "html").out
    assert all(text in page for text in ("Tension side", "Compression side", "diagonal 2, rigid"))
    assert "an ellipse reaches furthest, to 86.5°" in page
    assert "The ball loads under row" not in page


def test_the_stiffness_curves_part_tension_from_compression():
    ran = run("curves", SPEC, "stiffness", "--rules", "flexible-ring")
    headings, *rows = csv.reader(io.StringIO(ran.out.lstrip("\ufeff")))
    column = dict(zip(headings, np.array(rows, float).T, strict=True))
    for sense, expected in (("tension", 2.72), ("compression", 2.15)):
        load, shift = column[f"{sense} load [kN]"], column[f"{sense} shift [mm]"]
        assert np.interp(20_000, load, shift) == approx(expected, rel=0.03)
        assert column[f"{sense} fit [kN]"] == approx(load, abs=0.01 * load.max())
        slopes = np.gradient(load, shift)
        assert column[f"{sense} stiffness [kN/mm]"][3:] == approx(slopes[3:], rel=0.01)
    assert flat(ran.err).count("F = C δ^n") == 4
    assert "misjudge how its neighbours deform" in flat(ran.err)
