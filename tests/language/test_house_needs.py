"""Temperatures, units of a rule set's own, more functions, and limits at or below zero."""

import pytest
from pytest import approx

import dg03
from tests.support import problems, write

INPUTS = """
units: {stone: 14 lbf}
inputs:
  T_low: {key: low, unit: degC}
  T_high: {key: high, unit: degF}
  rise: {key: rise, unit: K}
  x: {key: x}
  F: {key: F, unit: kN}
  grade: {key: grade, choices: [a, b, c]}
"""
SPEC = {"low": "-40 °F", "high": "100 degC", "rise": "15 K", "x": 250, "F": "2 stone", "grade": "b"}


def with_rule(tmp_path, rule):
    return write(tmp_path / "house.yaml", INPUTS + rule)


def quantity(formula, unit):
    return f"quantities: {{q: {{unit: {unit}, formula: '{formula}', source: s}}}}\n"


def criterion(condition):
    return f"criteria: {{c: {{require: '{condition}', source: s}}}}\n"


@pytest.mark.parametrize(
    ("formula", "unit", "expected"),
    [
        ("T_low", "degC", -40),
        ("T_high", "degF", 212),
        ("T_high", "K", 373.15),
        ("T_high - T_low", "K", 140),
        ("T_low + rise", "degC", -25),
        ("max(T_low, 0[degF]) - 5[K]", "degF", -9),
        ("F", "lbf", 28),
        ("1[stone] * 2[m] / 4[s]", "W", 7 * 4.4482216152605),
        ("3[kW] * 2[h]", "MJ", 21.6),
        ("220[cSt] * 900[kg/m^3]", "cP", 198),
        ("ceil(x / 100)", "1", 3),
        ("floor(-x / 100)", "1", -3),
        ("ceil(0.1 * 3 / 0.3)", "1", 1),
        ("log10(4 * x)", "1", 3),
    ],
)
def test_values(tmp_path, formula, unit, expected):
    rules = with_rule(tmp_path, quantity(formula, unit) + criterion("known(q)"))
    found = dg03.check(SPEC, rules).to_dict()["quantities"]["q"]["value"]
    assert found == approx(expected)


@pytest.mark.parametrize(
    ("formula", "unit", "cause"),
    [
        ("T_low + T_high", "degC", "two temperatures cannot be added"),
        ("T_high - T_low", "degC", "a difference of temperatures"),
        ("2 * T_low", "degC", "whose zero is arbitrary"),
        ("rise - T_low", "K", "what a temperature is taken from"),
        ("ceil(F)", "kN", "is a force"),
        ("log10(F)", "1", "divide it by that, such as 1[kN]"),
        ("ln(x)", "1", "did you mean 'log'"),
        ("F * 1[m] * 1[rpm]", "kW", "divide by 1[rad]"),
        ('1 if grade in ["a", "d"] else 2', "1", '"d"'),
    ],
)
def test_refusals(tmp_path, formula, unit, cause):
    [problem] = problems(dg03.load_rules, with_rule(tmp_path, quantity(formula, unit)))
    assert (problem.place.line, cause in problem.message) == (9, True), problem.message


@pytest.mark.parametrize(
    ("condition", "verdict", "utilisation"),
    [
        ('grade in ["a", "b"]', "pass", None),
        ('grade not in ["a", "b"]', "fail", None),
        ("T_low >= -50[degC]", "pass", 0.8),
        ("T_low >= -32[degC]", "fail", 1.25),
        ("T_high <= 80[degC]", "fail", 1.25),
        ("-x >= -500", "pass", 0.5),
        ("-x >= -200", "fail", 1.25),
        ("x - 1000 <= 0", "pass", 0.25),
        ("x <= 0", "fail", 2),
        ("-x <= 0", "pass", 0),
    ],
)
def test_a_utilisation_is_over_one_just_where_it_fails(tmp_path, condition, verdict, utilisation):
    found = dg03.check(SPEC, with_rule(tmp_path, criterion(condition))).criteria["c"]
    assert (found.verdict, found.utilisation) == (verdict, approx(utilisation))


def test_a_rule_sets_own_unit_is_unknown_under_another(tmp_path):
    dg03.check(SPEC, with_rule(tmp_path, criterion("F > 0[kN]")))
    [problem] = problems(dg03.check, {"drive_torque": "2 stone*m"})
    assert "unknown unit" in problem.message


@pytest.mark.parametrize("name", ["kip", "kips"])
def test_a_known_unit_cannot_be_given_another_size(tmp_path, name):
    [problem] = problems(dg03.load_rules, write(tmp_path / "a.yaml", f"units: {{{name}: 1 kN}}"))
    assert f"dg03 knows {name} as another size" in problem.message


def test_no_temperature_is_below_absolute_zero(tmp_path):
    rules = with_rule(tmp_path, criterion("T_low <= 0[degC]"))
    [problem] = problems(dg03.check, {"low": "-300 degC"}, rules)
    assert "must be above absolute zero" in problem.message
