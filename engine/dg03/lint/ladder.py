"""One design with one input at many values, from far below its own to far above it."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from dg03.evaluation.arrays import Value
from dg03.evaluation.design import Design
from dg03.evaluation.program import Evaluation, start
from dg03.explore.variable import Variable, thresholds
from dg03.language.entries import Input
from dg03.language.ruleset import RuleSet
from dg03.language.tree import COMPARISONS, Apply, Expr, walk
from dg03.spec.load_factor import load_names

_STEPS = (1.0001, 1.01, 1.1, 1.25, 1.5, 2, 3, 5, 10, 30)  # factors, up and down
_FEW_STEPS = (1.02, 1.5)
_TEMPERATURE_STEP = 20  # in K, for each doubling
_EDGE_WIDTH = 1e-6  # how closely an edge is bracketed
_PARTS = 32  # into which a step over an edge is cut
_MOST_EDGES = 12
_MOST_VALUES = 100 * _PARTS
_DIGITS = 8


class Ladder:
    """One design with one input at many values, its rungs.

    `values` are in rising order, and `evaluation` has a design for each.
    """

    def __init__(self, rules: RuleSet, design: Design, variable: Variable, is_slow: bool) -> None:
        self._rules, self._design, self._variable = rules, design, variable
        self._base = start(rules, design.values)
        self._evaluate_at(
            _initial_values(rules, variable.entry, variable.current(design) or 0, is_slow)
        )

    def close_in_on_edges(self, subject: Expr) -> None:
        """Adds values on both sides of each change of case, where a slope could hide a step."""
        variable = self._variable
        varied = load_names(self._rules) if variable.is_load_factor else {variable.entry.name}
        switches = _switches(self._rules, subject, frozenset(varied))
        while switches:
            states = np.vstack([self.by_rung(self.evaluation.evaluate(each)) for each in switches])
            is_edge = (np.diff(np.nan_to_num(states, nan=-0.5)) != 0).any(0)
            low, high = self.values[:-1], self.values[1:]
            is_wide = high - low > _EDGE_WIDTH * np.maximum(abs(self.values).max() / 1e3, abs(high))
            edges = np.flatnonzero(is_edge & is_wide)[:_MOST_EDGES]
            before = self.values
            between = np.linspace(low[edges], high[edges], _PARTS).ravel()
            self._evaluate_at(np.concatenate([before, between]))
            if len(self.values) == len(before) or len(self.values) > _MOST_VALUES:
                return

    def by_rung(self, value: Value) -> Value:
        """A value of the evaluation, with a column for each of `values`."""
        count = len(self.values)
        return np.broadcast_to(value, (*value.shape[:-1], count)).reshape(-1, count)

    def _evaluate_at(self, values: Value) -> None:
        self.values = _rounded_and_admitted(self._variable.entry, values)
        given = self._design.values
        changes = self._variable.applied(self._rules, self._design, given, self.values)
        self.evaluation: Evaluation = self._base.changed(changes)


def _initial_values(rules: RuleSet, entry: Input, current: float, is_slow: bool) -> Value:
    """Multiples of the current value and, unless slow, values around each threshold and bound."""
    steps = np.array(_FEW_STEPS if is_slow else _STEPS, float)
    factors = np.concatenate([1 / steps, [1], steps])
    if entry.type.is_temperature:
        values: Value = current + _TEMPERATURE_STEP * np.log2(factors)
    else:
        values = np.append(factors * (current or entry.type.unit.factor), current)
    if is_slow:
        return values
    marks = np.array([*thresholds(rules, entry), *(bound.value for bound in entry.bounds)])
    beside = np.outer(marks, [1 - _EDGE_WIDTH, 1, 1 + _EDGE_WIDTH]).ravel()
    neighbours = [current - 1, current + 1] if entry.form == "integer" else []
    return np.concatenate([values, beside, neighbours])


def _rounded_and_admitted(entry: Input, values: Value) -> Value:
    """The values that a spec may give, rounded to a few digits and in rising order."""
    unit = entry.type.unit
    numbers = np.array([float(f"{unit.from_si(value):.{_DIGITS}g}") for value in values])
    values = np.array([unit.to_si(each) for each in np.unique(numbers)])
    values = np.unique(np.round(values)) if entry.form == "integer" else values
    for bound in entry.bounds:
        values = values[bound.admits(values)]
    return values


@lru_cache(maxsize=64)
def _switches(rules: RuleSet, subject: Expr, varied: frozenset[str]) -> list[Expr]:
    """The comparisons and roundings between the varied inputs and the subject."""
    needs = rules.needs(subject)

    def nodes() -> Iterator[Expr]:
        yield from walk(subject)
        for definition in (each for each in rules.definitions if each.slot in needs):
            for case in definition.entry.cases:
                yield from (
                    node for part in (case.when, case.formula) if part for node in walk(part)
                )

    return [
        node
        for node in dict.fromkeys(nodes())
        if isinstance(node, Apply) and node.op in (*COMPARISONS, "ceil", "floor")
        if not varied.isdisjoint(rules.needs(node))
    ]
