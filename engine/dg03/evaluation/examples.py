"""Runs the worked examples that rules carry."""

import numpy as np

from dg03.evaluation.arrays import Value, element
from dg03.evaluation.paths import route
from dg03.evaluation.program import Evaluation, start
from dg03.evaluation.verdicts import single_verdict
from dg03.evaluation.wording import value_text
from dg03.language.entries import Condition
from dg03.language.examples import Example
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name


def _evaluation(rules: RuleSet, example: Example) -> Evaluation:
    """An evaluation of what the example gives, with as many rows as its longest column."""
    given: dict[str, Value] = {}
    for name, value in example.given.items():
        if extent := rules.extent(Name(name)):
            given[name] = np.array(value, float).reshape(-1, *(1,) * len(extent))
            rows = given[name].shape[-2]
            given[extent[0]] = np.ones((max(rows, len(given.get(extent[0], ()))), 1))
        else:
            given[name] = np.array(value, float)[()]
    return start(rules, given)


def cases_taken(rules: RuleSet, example: Example) -> set[int]:
    """The positions of the cases whose formulas an example puts to the test."""
    definition, evaluation = rules.definition(example.subject), _evaluation(rules, example)
    if definition is None or np.isnan(evaluation.evaluate(example.subject)).all():
        return set()
    return {definition.entry.cases.index(case) for case, _ in route(evaluation, definition).taken}


def example_failure(rules: RuleSet, example: Example) -> str | None:
    """How an example fails, or None if the rule gives what its example expects."""
    evaluation, entry = _evaluation(rules, example), example.entry
    if isinstance(entry, Condition):
        outcome = single_verdict(evaluation, entry)
        wanted = example.expect
        return None if str(outcome) == wanted else f"{entry.name} is {outcome!s}, not {wanted}"
    found = element(evaluation.evaluate(example.subject), ())
    expected = float(example.expect)
    if np.isclose(found, expected, rtol=example.within, atol=0, equal_nan=True):
        return None
    shown = [value_text(value, entry.type, 6) for value in (found, expected)]
    return f"{entry.name} is {shown[0]}, not {shown[1]}"
