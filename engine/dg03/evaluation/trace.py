"""One design's derivation: a step for each value, and what each step rested on."""

from collections.abc import Iterator, Sequence

import numpy as np
from msgspec import Struct

from dg03.errors import distinct
from dg03.evaluation import lookups
from dg03.evaluation.arrays import EVERYWHERE, Mask, Value, element
from dg03.evaluation.causes import Cause, CauseFinder
from dg03.evaluation.design import Design, Row
from dg03.evaluation.lookups import TableReading
from dg03.evaluation.paths import active_children, active_nodes, route, row_indexes, rows_of
from dg03.evaluation.program import Evaluation
from dg03.evaluation.wording import guard_text
from dg03.language.entries import Calculation, Case, Entry, Input
from dg03.language.linker import Definition
from dg03.language.models import Model
from dg03.language.tree import Apply, Call, Expr, Lookup, Name, Reference
from dg03.language.values import ValueType

Position = tuple[int, ...]  # () or (row,)


class Positions(Struct, frozen=True):
    """The rows in which something applied. They stay a mask until they are iterated over."""

    mask: Mask
    rows: int | None  # None unless it goes by rows

    def __iter__(self) -> Iterator[Position]:
        return iter([()]) if self.rows is None else zip(rows_of(self.mask, self.rows))

    def __len__(self) -> int:
        return 1 if self.rows is None else len(row_indexes(self.mask, self.rows))


class Branch(Struct, frozen=True):
    """A case that applied, and where."""

    case: Case
    positions: Positions
    rejected: list[Expr]  # the conditions of the cases before it


class ModelCall(Struct, frozen=True):
    model: Model
    call: Lookup
    positions: Positions


class Step(Struct, frozen=True):
    reference: Reference
    entry: Entry
    definition: Definition | None  # None for an input or a constant
    type: ValueType
    value: Value
    rows: list[Row] | None  # None unless there is a value for each row
    branches: list[Branch]
    uses: list[Reference]
    readings: list[TableReading]
    model_calls: list[ModelCall]
    causes: list[Cause]
    source: str  # of the cases that were taken
    warnings: list[str]
    assumptions: list[str]

    @property
    def positions(self) -> list[Position]:
        return [()] if self.rows is None else [(row,) for row in range(len(self.rows))]

    @property
    def is_known(self) -> bool:
        """Whether it has a value, in one row at least."""
        return not np.isnan(self.value).all()

    @property
    def by_row(self) -> Value:
        """A flat array of each row's value, or of the only one. A list gives its first item."""
        first_items = self.value[0] if self.value.ndim == 3 else self.value
        return np.broadcast_to(first_items, (len(self.rows or [None]), 1))[:, 0]

    def at(self, position: Position = ()) -> float:
        return element(self.value, position)


class Trace:
    def __init__(self, evaluation: Evaluation, design: Design) -> None:
        self.evaluation = evaluation
        self.rules = evaluation.program.rules
        self.design = design
        self._causes = CauseFinder(evaluation, design)
        self._steps: dict[Reference, Step] = {}
        self._governing: dict[Expr, Row | None] = {}

    def step(self, reference: Reference) -> Step:
        if reference not in self._steps:
            self._steps[reference] = self._build(reference)
        return self._steps[reference]

    def derivation(self, *references: Reference, depth: int | None = None) -> list[Step]:
        """These steps and all that they rest on, the nearest first."""
        levels = dict.fromkeys(references, 0)
        steps = [self.step(reference) for reference in levels]
        for step in steps:
            for used in step.uses:
                # A formula that does all of a step's work belongs to that step.
                formulas = (branch.case.formula for branch in step.branches)
                is_whole = isinstance(used, Call) and used in formulas
                level = levels[step.reference] + (0 if is_whole else 1)
                if used not in levels and (depth is None or level <= depth):
                    levels[used] = level
                    steps.append(self.step(used))
        return steps

    def rows(self, node: Expr) -> list[Row] | None:
        extent = self.rules.extent(node)
        return self.design.rows.get(extent[0]) if extent else None

    def governing_row(self, node: Expr) -> Row | None:
        """The row that a single value comes from, through a maximum or minimum over rows."""
        if node not in self._governing:
            self._governing[node] = self._find_governing_row(node)
        return self._governing[node]

    def _find_governing_row(self, node: Expr) -> Row | None:
        value = element(self.evaluation.evaluate(node), ())
        if np.isnan(value) or self.rules.type_of(node).kind != "number":
            return None
        if isinstance(node, Reference):
            parts = [each.case.formula for each in self.step(node).branches if each.case.formula]
        elif isinstance(node, Apply) and node.is_reduction:
            rows = self.rows(node.args[0])
            if not rows or node.op not in ("min", "max"):
                return None
            return rows[rows_of(self.evaluation.evaluate(node.args[0]) == value, len(rows))[0]]
        elif isinstance(node, Apply) and node.op in ("min", "max"):
            parts = [
                arg for arg in node.args if element(self.evaluation.evaluate(arg), ()) == value
            ]
        else:
            parts = [child for child, _ in active_children(self.evaluation, node, EVERYWHERE)]
        return next(filter(None, map(self.governing_row, parts)), None)

    def _build(self, reference: Reference) -> Step:
        value = self.evaluation.evaluate(reference)
        rows = self.rows(reference)
        definition = self.rules.definition(reference)

        def positions(mask: Mask, over: list[Row] | None) -> Positions:
            return Positions(mask, None if over is None else len(over))

        branches = []
        readings: list[TableReading] = []
        calls = []
        uses: dict[Reference, None] = {}
        remarks: dict[str, list[str]] = {"warning": [], "assumption": []}
        if definition:
            way = route(self.evaluation, definition)
            for guard, mask in way.guards:
                if guard.effect in remarks:
                    remarks[guard.effect].append(
                        guard_text(self.evaluation, guard, rows or (), mask)
                    )
            for case, mask in way.taken:
                remarks["warning"].append(case.warning)
                remarks["assumption"].append(case.assumption)
                earlier = definition.entry.cases[: definition.entry.cases.index(case)]
                rejected = [other.when for other in earlier if other.when]
                branches.append(Branch(case, positions(mask, rows), rejected))
            for part, part_mask in way.parts:
                for node, mask in active_nodes(self.evaluation, part, part_mask):
                    if isinstance(node, Reference):
                        uses[node] = None
                    elif isinstance(node, Apply) and node.op == "given":
                        remarks["assumption"].append(self._absence(node, mask))
                    elif isinstance(node, Lookup) and (model := self.rules.model(node)):
                        calls.append(ModelCall(model, node, positions(mask, self.rows(node))))
                    elif isinstance(node, Lookup):
                        found = (
                            lookups.read(self.evaluation, node, at)
                            for at in positions(mask, self.rows(node))
                        )
                        readings += filter(None, found)
        entry = self.rules.entries[reference.name]
        factor = entry.times if isinstance(entry, Input) else None
        if isinstance(factor, Name) and element(self.evaluation.evaluate(factor), ()) != 1:
            uses[factor] = None
        kind = definition.entry.type if definition else self.rules.type_of(reference)
        source = self._source(
            definition.entry if definition else entry, [branch.case for branch in branches]
        )
        return Step(
            reference,
            entry,
            definition,
            kind,
            value,
            rows,
            branches,
            list(uses),
            readings,
            calls,
            self._causes.of(reference),
            source,
            warnings=distinct(remarks["warning"]),
            assumptions=distinct(remarks["assumption"]),
        )

    def _source(self, entry: Entry, taken: Sequence[Case]) -> str:
        if not (taken or entry.source) and isinstance(entry, Calculation):
            taken = entry.cases
        sources = (
            self.step(case.formula).source
            if isinstance(case.formula, Call) and not case.source
            else case.source
            for case in taken
        )
        return "; ".join(dict.fromkeys(sources)) or entry.source

    def _absence(self, question: Apply, mask: Mask) -> str:
        """The assumption to state where `given(...)` finds an input left out, or else no text."""
        (asked,) = question.args
        assert isinstance(asked, Name)
        is_left_out = (mask & (self.evaluation.evaluate(question) == 0)).any()
        return self.rules.get(asked.name, Input).absent if is_left_out else ""
