"""Formulas that read the rules' tables: forwards and backwards, between points and beyond."""

from collections.abc import Callable
from typing import Protocol

import numpy as np
from msgspec import Struct
from numpy.typing import ArrayLike

from dg03.evaluation.interpolation import Interval, TableReader, locate
from dg03.language.linker import Extent
from dg03.language.printer import show
from dg03.language.tables import TableAxis
from dg03.language.tree import Expr, Lookup
from dg03.language.values import PLAIN_NUMBER, ValueType
from dg03.report.workbook import terms
from dg03.report.workbook.named_cells import NamedCells, Slot, cell_type
from dg03.report.workbook.terms import NOT_AVAILABLE, TOLERANCE, Term

# Further ranges of a table: its points' numbers, and all rows but the last or but the first.
# The space keeps these apart from every name in a rule file.
POINT_NUMBERS, BUT_LAST, BUT_FIRST = " point", " from", " to"


class AxisPosition(Struct, frozen=True):
    """The names of the cells that say where a value lies on an axis."""

    point: str  # the number of the point, from 1
    share: str = ""  # of the way to the next point, if the table is read between them

    def interpolated(self, at: Callable[[str], str]) -> str:
        """The formula that interpolates here. `at` gives the formula of the value at a point."""
        if not self.share:
            return at(self.point)
        return f"((1-{self.share})*{at(self.point)}+{self.share}*{at(f'{self.point}+1')})"


class FormulaWriter(Protocol):
    """The part of `Translator` that table lookups need."""

    named: NamedCells

    def short_term(self, node: Expr) -> Term: ...

    def step(
        self,
        label: str,
        title: str,
        kind: ValueType,
        extent: Extent,
        value: ArrayLike,
        formula: Callable[[], Term | str],
    ) -> Slot: ...


class TableLookups:
    def __init__(self, translator: FormulaWriter) -> None:
        self._translator = translator
        self._named = translator.named
        self._evaluate = self._named.assessment.evaluation.evaluate
        self.ranges: dict[tuple[str, str, str], str] = {}  # by table, part, and which of its rows
        self._positions: dict[tuple[object, ...], AxisPosition] = {}

    def range_name(self, table: str, part: str, rows: str = "") -> str:
        """The name of the cells of an axis or a column, which the sheet `Tables` later defines."""
        if (key := (table, part, rows)) not in self.ranges:
            self.ranges[key] = self._named.namer.name(f"{table}_{part.strip()}{rows}")
        return self.ranges[key]

    def read(self, node: Lookup) -> Term:
        reader, arguments = self._named.assessment.evaluation.program.table_reader(node)
        table = reader.table
        first, *second = table.axes
        across = self._position(table.name, second[0], arguments[1]) if second else None
        cells = self.range_name(table.name, reader.column.name)
        if not reader.is_backwards:
            down = self._position(table.name, first, arguments[0])
            value = down.interpolated(lambda row: _cell(cells, row, across))
            return terms.with_unit(Term(value), cell_type(reader.column.type).unit)
        if len(first.points) == 1:
            return NOT_AVAILABLE
        if (node,) not in self._positions:
            self._positions[node,] = self._locate_backwards(node, reader, arguments, across)
        points = self.range_name(table.name, first.name)
        value = self._positions[node,].interpolated(lambda row: f"INDEX({points},{row})")
        return terms.with_unit(Term(value), cell_type(first.type).unit)

    def _position(self, table: str, axis: TableAxis, argument: Expr) -> AxisPosition:
        """Where an argument lies on an axis. Lookups with the same argument share its steps."""
        if (key := (table, axis.name, argument)) not in self._positions:
            self._positions[key] = self._locate(table, axis, argument)
        return self._positions[key]

    def _locate(self, table: str, axis: TableAxis, argument: Expr) -> AxisPosition:
        """Adds the steps that find where an argument lies on an axis."""
        points, count = self.range_name(table, axis.name), len(axis.points)
        value = self._translator.short_term(argument).in_unit(cell_type(axis.type).unit)
        with np.errstate(all="ignore"):
            interval = locate(axis, self._evaluate(argument))
        share = ""
        if axis.type.kind == "choice":
            for word in axis.type.choices:
                self._named.choice_literal(word)
            point = f"MATCH({value},{points},0)"
        elif axis.between == "next" or count == 1:
            passed = f"SUMPRODUCT(--({points}+{TOLERANCE}*ABS({points})<{value}))"
            point = f"MIN(1+{passed},{count})"
        else:
            point = f"MIN(MATCH(MAX({value},MIN({points})),{points},1),{count - 1})"
            start, end = f"INDEX({points},{{0}})", f"INDEX({points},{{0}}+1)"
            share = f"MAX(0,MIN(1,({value}-{start})/({end}-{start})))"
        beyond = [
            terms.compared(value, sign, Term(f"{end}({points})", value.scale)).text
            for sign, end, rule in (("<", "MIN", axis.below), (">", "MAX", axis.above))
            if rule == "undetermined"
        ]
        if beyond:
            point = f"IF({terms.grouped_call('OR', beyond)},NA(),{point})"
        where = f"{table}.{axis.name} for {show(argument)}"
        return self._steps(where, self._named.rules.extent(argument), interval, point, share)

    def _locate_backwards(
        self, node: Lookup, reader: TableReader, arguments: list[Expr], across: AxisPosition | None
    ) -> AxisPosition:
        """Adds the steps that read a table backwards, from a column's value to the first axis.

        They find the last interval in which the column takes the wanted value.
        """
        table, column = reader.table.name, reader.column
        wanted = self._translator.short_term(arguments[0]).in_unit(cell_type(column.type).unit)
        slack = f"{TOLERANCE}*ABS({wanted})"
        ends = [self.range_name(table, column.name, rows) for rows in (BUT_LAST, BUT_FIRST)]
        ends = [_cell(cells, "0", across) if across else cells for cells in ends]
        above = "*".join(f"({end}>{wanted}+{slack})" for end in ends)
        below = "*".join(f"({end}<{wanted}-{slack})" for end in ends)
        numbers = self.range_name(table, POINT_NUMBERS, BUT_LAST)
        point = f"MATCH(SUMPRODUCT(MAX((1-{above}-{below})*{numbers})),{numbers},0)"
        cells = self.range_name(table, column.name)
        start, end = (_cell(cells, row, across) for row in ("{0}", "{0}+1"))
        share = f"IF({start}={end},1,MAX(0,MIN(1,({wanted}-{start})/({end}-{start}))))"
        with np.errstate(all="ignore"):
            interval, _ = reader.positions(*map(self._evaluate, arguments))
        where = f"{table} where {column.name} is {show(arguments[0])}"
        return self._steps(where, self._named.rules.extent(node), interval, point, share)

    def _steps(
        self, where: str, extent: Extent, interval: Interval, point: str, share: str
    ) -> AxisPosition:
        """Adds a step for the formula `point`, and one for `share` unless that is empty.

        In `share`, {0} stands for the name of the point's cell.
        """
        step = self._translator.step
        number = np.where(np.isnan(interval.fraction), np.nan, interval.lower + 1)
        point_step = step(
            "point", "Point in the table", PLAIN_NUMBER, extent, number, lambda: point
        )
        point_step.rule = where
        if not share:
            return AxisPosition(point_step.name)
        title, formula = "Share of the way to the next", share.replace("{0}", point_step.name)
        share_step = step("share", title, PLAIN_NUMBER, extent, interval.fraction, lambda: formula)
        return AxisPosition(point_step.name, share_step.name)


def _cell(cells: str, row: str, across: AxisPosition | None) -> str:
    """The formula for a column's value in a row. Row 0 gives its values in every row."""
    if across is None:
        return f"INDEX({cells},{row})"
    return across.interpolated(lambda column: f"INDEX({cells},{row},{column})")
