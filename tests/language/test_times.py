"""An input whose values are multiplied by a factor that the rules work out."""

import pytest
from pytest import approx

import dg03
from tests.support import flat, problems, write

RULES = """
inputs:
  cases: {key: cases, type: rows}
  P: {key: cases.load, unit: kN, times: FACTOR}
  v: {key: speed, unit: m/s}
quantities:
  impact: {formula: '1 + v / 10[m/s]', source: made up}
  P_max: {unit: kN, formula: max(P), source: made up}
criteria:
  load: {require: 'P_max <= 30[kN]', source: made up}
"""
SPEC = {"cases": [{"load": "10 kN"}, {"load": "20 kN"}], "speed": "2 m/s"}


def rules_with(folder, factor):
    return dg03.load_rules(write(folder / "rules.yaml", RULES.replace("FACTOR", factor)))


def test_every_rule_sees_the_product(tmp_path):
    rules = rules_with(tmp_path, "impact")
    result = dg03.check(SPEC, rules)
    assert result["P_max"].m == approx(24)
    assert "times impact = 1.2" in flat(result.explain("P_max"))
    assert list(dg03.sweep(SPEC, {"speed [m/s]": [5, 6]}, rules)["verdict"]) == ["pass", "fail"]
    assert dg03.check(SPEC | {"speed": None}, rules).criteria["load"].missing == ["speed"]


@pytest.mark.parametrize("factor", ["v", "nothing", "P_max"])
def test_the_factor_is_a_plain_number_that_does_not_rest_on_the_input(tmp_path, factor):
    problem, *_ = problems(rules_with, tmp_path, factor)
    assert problem.place.path.endswith("rules.yaml")
