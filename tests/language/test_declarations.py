"""What a rule set declares: the choices that it covers, its loads, and its guards' names."""

import shutil

import pytest
from pytest import approx

import dg03
from dg03 import bundled
from dg03.language.layers import find_layers
from tests.support import ROOT, check, example, example_data, flat, problems, run, write

EIGHT = example("pitch-eight-point")


def overlay(tmp_path, text, base="dg03-2009"):
    return write(tmp_path / "house.yaml", f"name: house\nextends: {base}\n{text}")


@pytest.mark.parametrize("base", ["dg03-2009", "nrel-2022", "rigid-ring"])
def test_a_new_type_of_bearing_is_not_rated_as_another(tmp_path, base):
    types = "[four-point-ball, eight-point-ball, cross-roller, wire-race]"
    house = overlay(tmp_path, f"inputs: {{bearing_type: {{choices: {types}}}}}", base)
    result = dg03.check(EIGHT, house, overrides={"bearing.type": "wire-race"})
    calculated = ("fatigue-life", "static-capacity", "core-yield", "core-fatigue", "drive-torque")
    assert {result.criteria[name].verdict for name in calculated} == {"undetermined"}


def test_rules_test_names_what_does_not_cover_a_new_choice(tmp_path):
    house = overlay(tmp_path, "inputs: {application: {choices: [pitch, yaw, crane]}}")
    ran = run("rules", "test", house)
    assert ran.code == 1
    assert 'does not cover application == "crane"' in flat(ran.out)


COVERED = """
covers: {grade: [a, b]}
inputs: {grade: {key: grade, choices: [a, b, c]}, x: {key: x}}
quantities: {limit: {formula: '1 if grade == "a" else 2', source: s}}
criteria: {small: {require: x <= limit, source: s}}
"""


@pytest.mark.parametrize(
    ("grade", "verdict"), [("a", "fail"), ("b", "pass"), ("c", "undetermined")]
)
def test_a_value_that_is_not_covered_does_not_fall_into_the_else(tmp_path, grade, verdict):
    rules = write(tmp_path / "rules.yaml", COVERED)
    assert dg03.check({"grade": grade, "x": 1.5}, rules).verdict == verdict


JOINT = """
name: joint
inputs:
  bolts: {key: bolts, type: rows}
  F_V: {key: bolts.preload, unit: kN}
  F_A: {key: bolts.load, unit: kN LOAD}
  T: {key: torque, unit: kNm LOAD}
criteria:
  closed: {require: F_A <= F_V, source: s}
  gear: {require: 'T <= 100[kNm]', source: s}
"""
BOLTED = "bolts: [{preload: 400 kN, load: 200 kN}]\ntorque: 80 kNm\n"


def test_a_load_factor_scales_just_the_declared_loads(tmp_path):
    rules = write(tmp_path / "joint.yaml", JOINT.replace(" LOAD", ", load: true"))
    spec = write(tmp_path / "spec.yaml", BOLTED)
    assert dg03.solve(spec, "load-factor", rules).value.magnitude == approx(100 / 80)
    result = dg03.check(spec, rules, overrides={"load-factor": 1.2})
    assert result.criteria["closed"].utilisation == approx(0.6)
    assert "does not say" not in str(result)


@pytest.mark.parametrize(
    "words", [["check", "--set", "load-factor=2"], ["solve", "--for", "load-factor"]]
)
def test_undeclared_loads_go_by_dimension_with_a_warning(tmp_path, words):
    rules = write(tmp_path / "joint.yaml", JOINT.replace(" LOAD", ""))
    ran = run(*words, write(tmp_path / "spec.yaml", BOLTED), "--rules", rules)
    assert "forces and moments in rows: bolts.preload and bolts.load" in flat(ran.out)


STILL = {"duty_cycle.speed": "0 opm"}


def test_an_overlay_replaces_a_guard_by_its_name(tmp_path):
    guard = '{name: No_motion, when: motion == "still", undetermined: ask the loads team}'
    house = overlay(tmp_path, f"criteria: {{fatigue-life: {{guards: [{guard}]}}}}")
    ours, theirs = (
        each.entries["fatigue-life"] for each in map(dg03.load_rules, ("dg03-2009", house))
    )
    assert len(theirs.guards) == len(ours.guards)
    assert "ask the loads team" in flat(str(dg03.check(EIGHT, house, overrides=STILL)))


def test_an_overlay_removes_a_guard_by_its_name(tmp_path):
    assumed = "holds no idle time"
    assert assumed in flat(str(check("pitch-eight-point")))
    house = overlay(tmp_path, "remove: [fatigue-life.no-idle-time]")
    assert assumed not in flat(str(dg03.check(EIGHT, house)))


def test_removing_an_unknown_guard_is_refused(tmp_path):
    [problem] = problems(dg03.load_rules, overlay(tmp_path, "remove: [fatigue-life.no-idle]"))
    assert (problem.place.line, "no-idle-time" in problem.message) == (3, True)


@pytest.mark.parametrize("name", bundled.rule_set_names())
def test_every_bundled_guard_has_a_name(name):
    for layer in find_layers(name)[-1:]:
        guards = [each for draft in layer.drafts.values() for each in draft.fields.items("guards")]
        assert all(guard.text("name") for guard in guards)


@pytest.mark.parametrize("output_format", ["text", "markdown", "html", "junit", "json"])
def test_an_edited_copy_under_our_name_is_marked(tmp_path, output_format):
    copy = shutil.copytree(ROOT / "rules" / "dg03-2009", tmp_path / "copy")
    mark = '"edited": true' if output_format == "json" else "dg03-2009 (edited)"
    words = ("check", example("yaw-demo"), "--rules", copy, "--format", output_format)
    assert mark not in run(*words).out
    write(copy / "99-more.yaml", "constants: {SF_house: {value: 2, source: ours}}")
    assert mark in run(*words).out


HARDER = "formulas: {contact_stress: {formula: 1.2 * replaced(Q), source: House standard 4.3}}"


def test_a_change_that_a_stacked_rule_set_would_pass_by_is_a_conflict(tmp_path):
    [problem] = problems(dg03.load_rules, f"{overlay(tmp_path, HARDER)}+rigid-ring")
    assert "house changes contact_stress, but rigid-ring uses" in problem.message
    assert ("house.yaml:3" in str(problem), "02-ball-loads.yaml" in str(problem)) == (True, True)


def test_such_a_change_above_that_rule_set_gets_a_warning(tmp_path):
    result = dg03.check(example_data("pitch-eight-point"), overlay(tmp_path, HARDER, "rigid-ring"))
    assert "house changes contact_stress, but rigid-ring uses" in flat(str(result))


@pytest.mark.parametrize(
    ("rule", "mend"),
    [
        (
            "quantities: {k: {formula: sin(alpha), empirical: {alpha: deg}, source: s}}",
            "work this out in another quantity",
        ),
        (
            "formulas: {line_half_width: {formula: '1.1 * replaced(Q, sum_rho)', source: s}}",
            "empirical: null",
        ),
    ],
)
def test_a_slip_in_a_fitted_formula_gets_its_place_and_its_mend(tmp_path, rule, mend):
    problem, *_ = problems(dg03.load_rules, overlay(tmp_path, rule))
    assert (problem.place.line, mend in problem.message) == (3, True), problem.message
