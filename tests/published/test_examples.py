"""That the rules have their examples. tests/rules/test_readings.py runs them."""

import pytest

from docs.generate import encoders
from tests.support import rules


def expected_of(rule_set, name):
    return [example.expect for example in rules(rule_set).examples if example.entry.name == name]


@pytest.mark.parametrize("rule_set", ["dg03-2009", "nrel-2022", "rigid-ring"])
def test_every_criterion_has_a_passing_and_a_failing_example(rule_set):
    names = [name for name, e in rules(rule_set).entries.items() if e.section == "criteria"]
    assert names
    assert [n for n in names if not {"pass", "fail"} <= set(expected_of(rule_set, n))] == []


def test_every_rule_that_cites_an_equation_has_an_example():
    equations = {label: found for label, found in encoders().items() if label.startswith("eq.")}
    assert all(equations.values())
    names = {entry.name for found in equations.values() for entry in found}
    assert sorted(name for name in names if not expected_of("dg03-2009", name)) == []
