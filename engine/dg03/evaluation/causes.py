"""Why a value is undetermined."""

from typing import Literal

import numpy as np
from msgspec import Struct

from dg03.errors import distinct, listed
from dg03.evaluation.arrays import EVERYWHERE, Mask, element, scalar
from dg03.evaluation.design import Design, Row
from dg03.evaluation.interpolation import locate
from dg03.evaluation.paths import active_children, route, rows_of
from dg03.evaluation.program import Evaluation
from dg03.evaluation.wording import guard_text, row_list, value_text
from dg03.language.entries import Input
from dg03.language.linker import Extent
from dg03.language.printer import show
from dg03.language.tree import Apply, Expr, Lookup, Name, Reference


class Cause(Struct, frozen=True):
    """One reason why a value is undetermined.

    `unsettled` is an input that the spec speaks of but does not settle, `unsound` a value that a
    guard knows to be wrong, and `question` an open question under one of whose answers it fails.
    """

    kind: Literal["missing", "unsettled", "range", "unsound", "inapplicable", "question"]
    text: str
    key: str = ""  # of the input that is missing


def summary(causes: list[Cause]) -> str:
    """The causes as one phrase, with the missing inputs first."""
    missing = [cause.text for cause in causes if cause.kind == "missing"]
    needs = [f"needs {listed(missing, 'and')}"] if missing else []
    return "; ".join(needs + distinct(cause.text for cause in causes if cause.kind != "missing"))


class CauseFinder:
    def __init__(self, evaluation: Evaluation, design: Design) -> None:
        self._evaluation = evaluation
        self._rules = evaluation.program.rules
        self._design = design
        self._known: dict[tuple[Reference, bytes], list[Cause]] = {}

    def of(self, node: Expr, mask: Mask = EVERYWHERE) -> list[Cause]:
        mask = mask & ~np.isfinite(self._evaluation.evaluate(node))
        if not mask.any():
            return []
        if isinstance(node, Reference):
            mask = mask if self._rules.extent(node) else EVERYWHERE
            if (key := (node, mask.tobytes())) not in self._known:
                self._known[key] = self._of_reference(node, mask)
            return self._known[key]
        if isinstance(node, Apply) and node.is_reduction:
            over = self._rules.extent(node.args[0])[-1]
            absent = np.isnan(self._evaluation[over]).all(0)
            if (mask & absent).any():
                return [self._missing(over, mask & absent)]
        inherited = self._gather(active_children(self._evaluation, node, mask))
        return inherited or [Cause("range", self._own_fault(node, mask))]

    def _of_reference(self, node: Reference, mask: Mask) -> list[Cause]:
        definition = self._rules.definition(node)
        if definition is None:
            factor = self._rules.get(node.name, Input).times
            is_given = node.name in self._design.values
            return (factor and is_given and self.of(factor)) or [self._missing(node.name, mask)]
        way = route(self._evaluation, definition, mask)
        causes = self._gather(way.parts)
        for guard, where in way.guards:
            if guard.effect == "undetermined":
                rows = self._rows(definition.extent)
                causes.append(Cause("unsound", guard_text(self._evaluation, guard, rows, where)))
        causes += [Cause("range", case.undetermined) for case, _ in way.taken if not case.formula]
        if way.uncovered.any():
            causes.append(Cause("range", f"no case of {node.name} covers this design"))
        if definition.entry.when and way.inapplicable.any():
            reason = f"{node.name} applies only when {show(definition.entry.when)}"
            causes.append(Cause("inapplicable", reason))
        return causes

    def _rows(self, extent: Extent) -> list[Row]:
        return self._design.rows.get(extent[0], []) if extent else []

    def _gather(self, parts: list[tuple[Expr, Mask]]) -> list[Cause]:
        found: dict[Cause, None] = {}
        for part, rows in parts:
            found |= dict.fromkeys(self.of(part, rows))
        return list(found)

    def _missing(self, name: str, mask: Mask) -> Cause:
        extent = self._rules.extent(Name(name))
        if extent and extent[0] not in self._design.rows:
            name, extent = extent[0], ()
        key = self._rules.get(name, Input).key
        if reason := self._design.unknown.get(key):
            return Cause("unsettled", reason, key)
        if not extent:
            return Cause("missing", key, key)
        rows = self._design.rows[extent[0]]
        lacking = [rows[row] for row in rows_of(mask, len(rows))]
        return Cause("missing", key if lacking == rows else f"{key} in {row_list(lacking)}", key)

    def _own_fault(self, node: Expr, mask: Mask) -> str:
        """Why a node has no value although all its operands have one."""
        if isinstance(node, Lookup) and (model := self._rules.model(node)):
            settings = {
                name: float(np.ravel(self._evaluation.evaluate(part))[0])
                for name, part in model.settings.items()
            }
            limit = model.kind.exceeded_limit and model.kind.exceeded_limit(settings)
            return limit or model.solver(node).failure
        if isinstance(node, Lookup):
            item, row, _ = np.argwhere(np.array(mask, ndmin=3))[0]
            return self._off_table(node, (row, item))
        if isinstance(node, Apply) and node.op == "solve":
            return f"no value of {show(node.args[0])} in its range gives {show(node.args[1])}"
        return f"{show(node)} has no finite value"

    def _off_table(self, node: Lookup, position: tuple[int, ...]) -> str:
        """Which argument of a look-up lies outside its table."""
        reader, arguments = self._evaluation.program.table_reader(node)
        table = reader.table
        values = [scalar(element(self._evaluation.evaluate(arg), position)) for arg in arguments]
        for index in reversed(range(len(values))):
            axis, value = table.axes[index], values[index]
            name, kind, points = axis.name, axis.type, axis.points
            if index == 0 and reader.is_backwards:
                column = reader.column
                name, kind, points = column.name, column.type, sum(column.cells, ())
            elif not np.isnan(locate(axis, value).fraction):
                continue
            ends = distinct(value_text(end, kind) for end in (min(points), max(points)))
            covered = " to ".join(ends)
            return (
                f"{name} = {value_text(float(value), kind)} is outside {table.source} ({covered})"
            )
        raise AssertionError(node)
