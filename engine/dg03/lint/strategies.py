"""Designs for hypothesis to draw: an example with a few inputs changed and missing ones added."""

from collections.abc import Sequence

import numpy as np
from hypothesis import strategies as st
from msgspec.structs import replace

from dg03.evaluation.arrays import UNKNOWN, Value, scalar
from dg03.evaluation.causes import CauseFinder
from dg03.evaluation.design import Design, Row
from dg03.evaluation.program import start
from dg03.explore.samples import typical_values
from dg03.explore.variable import thresholds
from dg03.language.entries import Input
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Expr, Name
from dg03.language.values import word_code

_FACTORS = (1, 2, 0.5, 1.1, 0.9, 1.4, 0.7, 4, 0.25, 10, 0.1)  # the simplest come first
_SHARES = (0.5, 0.25, 0.75, 0.05, 0.95)  # of the range between two bounds
_MOST_MOVES = 4
_NEW_ROWS = 2
_DIGITS = 4


class DesignStrategies:
    """The designs on which to try one property. `expressions` are those that it evaluates."""

    def __init__(
        self, rules: RuleSet, examples: Sequence[Design], expressions: Sequence[Expr]
    ) -> None:
        self._rules, self._expressions = rules, expressions
        self._examples = list(examples) or [Design()]
        self._typical = typical_values(rules, [each.values for each in examples])
        needs = {name for node in expressions for name in rules.needs(node)}
        inputs = (
            each for each in rules.all(Input) if each.form not in ("rows", "list", "evidence")
        )
        self._inputs = {each.name: each for each in inputs}
        self._movable = [each for name, each in self._inputs.items() if name in needs]

    def strategy(self, required: Sequence[str] = ()) -> st.SearchStrategy[Design]:
        """A strategy for designs that each give one of the `required` inputs, if there are any."""

        @st.composite
        def designs(draw: st.DrawFn) -> Design:
            design = draw(st.sampled_from(self._examples))
            if required and design.values.keys().isdisjoint(required):
                design = self._with_drawn_value(draw, design, self._inputs[required[0]])
            if self._movable:
                for entry in draw(st.lists(st.sampled_from(self._movable), max_size=_MOST_MOVES)):
                    design = self._with_drawn_value(draw, design, entry)
            while missing := self._missing_input(design):
                design = self._with_drawn_value(draw, design, missing, in_every_row=True)
            return design

        return designs()

    def _missing_input(self, design: Design) -> Input | None:
        """An input for lack of which the property cannot be judged."""
        finder = CauseFinder(start(self._rules, design.values), design)
        keys = {cause.key for node in self._expressions for cause in finder.of(node)}
        keys -= {self._rules.get(name, Input).key for name in design.values}
        wanted = (
            e for e in self._movable if not keys.isdisjoint((e.key, e.key.rpartition(".")[0]))
        )
        return next((entry for entry in wanted if entry.name not in design.values), None)

    def _with_drawn_value(
        self, draw: st.DrawFn, design: Design, entry: Input, in_every_row: bool = False
    ) -> Design:
        """The design with a drawn value for one input. In a table, one row gets its own value."""
        values, rows = dict(design.values), dict(design.rows)
        for rival in self._inputs.values():
            if rival.key == entry.key and rival is not entry:
                values.pop(rival.name, None)
        if not (extent := self._rules.extent(Name(entry.name))):
            values[entry.name] = draw(
                self._candidate_values(entry, values.get(entry.name, UNKNOWN))
            )
            return replace(design, values=values)
        table = self._rules.get(extent[0], Input)
        rows.setdefault(table.name, [Row(table.key, index + 1) for index in range(_NEW_ROWS)])
        count = len(values.setdefault(table.name, np.ones((_NEW_ROWS, 1))))
        column = np.array(np.broadcast_to(values.get(entry.name, UNKNOWN), (count, 1)))
        if in_every_row or np.isnan(column).all():
            column[:] = draw(self._candidate_values(entry, UNKNOWN))
        row = draw(st.integers(0, count - 1))
        column[row] = draw(self._candidate_values(entry, column[row, 0]))
        return replace(design, values=values | {entry.name: column}, rows=rows)

    def _candidate_values(self, entry: Input, current: Value) -> st.SearchStrategy[Value]:
        """Values for an input: near its usual one, at thresholds, or within its bounds."""
        if entry.type.kind != "number":
            return st.sampled_from([*map(scalar, [*map(word_code, entry.type.choices)] or [0, 1])])
        unit, marks = entry.type.unit, list(dict.fromkeys(thresholds(self._rules, entry)))
        usual = [size for size in (float(current), entry.default) if size and np.isfinite(size)]
        usual = usual or list(dict.fromkeys(self._typical.get(entry.name, ())))[:4]
        usual = usual or [*marks, *(unit.to_si(10.0**power) for power in range(4))]
        limits = [bound.value for bound in entry.bounds]
        spread = [min(limits) + share * np.ptp(limits) for share in _SHARES] if limits else []
        near = [unit.to_si(unit.from_si(size) * factor) for factor in _FACTORS for size in usual]
        typed = [unit.to_si(float(f"{unit.from_si(each):.{_DIGITS}g}")) for each in near + spread]
        values = np.array([*typed, *marks, *limits])
        values = np.round(values) if entry.form == "integer" else values
        for bound in entry.bounds:
            values = values[bound.admits(values)]
        return st.sampled_from([*map(scalar, dict.fromkeys(values.tolist()))] or [UNKNOWN])
