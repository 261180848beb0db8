"""Guards, and what a result says about an input that is left out."""

import pytest

import dg03
from tests.support import problems, write

RULES = """
name: rope
inputs:
  lifts: {key: lifts, type: rows}
  F_k: {key: lifts.load, unit: kN}
  F_break: {key: strength, unit: kN}
  age: {key: age, unit: years}
  F_shock: {key: shock, unit: kN, absent: There is no shock load.}
formulas:
  share:
    takes: {F: kN}
    formula: F / F_break
    source: made up
    guards: [{when: 'F > 10 * F_break', undetermined: 'that is no lift for {F_break}'}]
quantities:
  used_k:
    formula: share(F_k)
    source: made up
    guards:
      - {when: 'age > 5[years]', undetermined: 'the strength at {age} is not known'}
      - {when: 'F_k < 1[kN]', warning: '{F_k} leaves the rope slack.'}
      - {when: 'age > 2[years]', assumption: The rope is inspected.}
criteria:
  holds:
    require: max(used_k) <= 1 and (F_shock <= F_break if given(F_shock) else true)
    source: made up
"""
SPEC = {"lifts": [{"load": "5 kN"}], "strength": "10 kN", "age": "1 year"}


@pytest.fixture
def rope(tmp_path):
    return write(tmp_path / "rope.yaml", RULES)


def lifts(*loads):
    return {"lifts": [{"load": f"{load} kN"} for load in loads]}


def test_a_guard_that_does_not_hold_changes_nothing(rope):
    result = dg03.check(SPEC, rope)
    assert (result.verdict, result.criteria["holds"].utilisation) == ("pass", 0.5)
    assert result.to_dict()["warnings"] == []


def test_what_rests_on_a_guarded_value_is_undetermined_with_its_reason(rope):
    result = dg03.check(SPEC | {"age": "6 years"}, rope)
    assert result.verdict == "undetermined"
    assert result.reason("holds") == "the strength at 6 years is not known"


def test_a_guard_that_cannot_be_decided_gives_no_value_and_all_that_is_needed(rope):
    result = dg03.check({"lifts": SPEC["lifts"]}, rope)
    assert sorted(result.criteria["holds"].missing) == ["age", "strength"]


def test_a_guard_by_rows_names_them(rope):
    result = dg03.check(SPEC | lifts(5, 200, 0.5, 0.25), rope)
    assert result.reason("holds") == "in row 2 of lifts: that is no lift for 10 kN"
    assert result.to_dict()["warnings"] == [
        "In row 3 of lifts (likewise row 4): 0.5 kN leaves the rope slack."
    ]


def test_a_warning_stands_above_the_signatures(rope):
    page = dg03.check(SPEC | lifts(0.5), rope).to_html()
    assert page.index("leaves the rope slack") < page.index('<table class="signatures">')


def test_assumptions_of_guards_and_of_absent_inputs_are_listed(rope):
    assert dg03.check(SPEC, rope).assumptions == ["There is no shock load."]
    stated = SPEC | {"shock": "1 kN", "age": "3 years"}
    assert dg03.check(stated, rope).assumptions == ["The rope is inspected."]


def test_guards_hold_in_a_sweep(rope):
    columns = dg03.sweep(SPEC, {"age [years]": [1, 6]}, rope)
    assert list(columns["verdict"]) == ["pass", "undetermined"]


def test_an_overlay_keeps_the_guards_of_a_formula_that_it_replaces(rope, tmp_path):
    text = "extends: rope.yaml\nquantities: {used_k: {formula: share(F_k) / 2%s}}"
    old = SPEC | {"age": "6 years"}
    assert dg03.check(old, write(tmp_path / "kept.yaml", text % "")).verdict == "undetermined"
    dropped = write(tmp_path / "dropped.yaml", text % ", guards: null")
    assert dg03.check(old, dropped).verdict == "pass"
    assert "- undetermined when: age > 5[years]" in str(dg03.diff(rope, dropped))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (", assumption: The rope is inspected.", "", "a guard has one of"),
        ("'age > 2[years]'", "age", "a condition must be"),
        ("for {F_break}", "of {F}", "unknown name 'F'"),
        ("unit: kN, absent", "unit: kN, default: 0, absent", "never absent"),
        ("    require:", "    guards: [{when: 'F_k > 0[N]', warning: x}]\n    require:", "any()"),
    ],
)
def test_mistakes_in_guards(tmp_path, old, new, message):
    (problem,) = problems(dg03.load_rules, write(tmp_path / "r.yaml", RULES.replace(old, new)))
    assert message in problem.message
