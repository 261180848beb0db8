"""Which cells of a table one look-up read."""

import numpy as np
from msgspec import Struct

from dg03.evaluation.arrays import element, scalar
from dg03.evaluation.interpolation import Interval
from dg03.evaluation.program import Evaluation
from dg03.evaluation.wording import value_text
from dg03.language.tables import Correction, Table, TableColumn
from dg03.language.tree import Lookup
from dg03.units.display import RELATIVE_TOLERANCE, are_close


class TableReading(Struct, frozen=True):
    table: Table
    column: TableColumn
    arguments: dict[str, float]
    wanted: str
    result: float
    down: list[int]  # the points of the first axis that counted
    across: list[int]
    held: list[str]  # a sentence for each axis whose end stood in for a value beyond it

    @property
    def corrections(self) -> list[Correction]:
        cells = {(self.column.name, row, cell) for row in self.down for cell in self.across}
        return [each for each in self.table.corrections if each.cell in cells]

    @property
    def notes(self) -> list[str]:
        return [*self.held, *(describe_correction(self.table, each) for each in self.corrections)]


def describe_correction(table: Table, correction: Correction) -> str:
    name, *position = correction.cell
    column = table.columns[name]
    where = ", ".join(
        f"{axis.name} = {value_text(axis.points[index], axis.type)}"
        for axis, index in zip(table.axes, position, strict=False)
    )
    printed = value_text(correction.printed, column.type, 7)
    used = value_text(column.cells[position[0]][position[1]], column.type, 7)
    choice = "that misprint" if used == printed else used
    return f"{table.source} prints {printed} at {where}; {choice} is used. {correction.reason}"


def read(evaluation: Evaluation, node: Lookup, position: tuple[int, ...]) -> TableReading | None:
    """What a look-up read at one position, or None if its result is undetermined there."""
    result = element(evaluation.evaluate(node), position)
    if np.isnan(result):
        return None
    reader, arguments = evaluation.program.table_reader(node)
    table = reader.table
    values = [element(evaluation.evaluate(argument), position) for argument in arguments]
    with np.errstate(all="ignore"):
        down, across = reader.positions(*map(scalar, values))
    named = dict(zip(table.arguments(node), values, strict=True))
    held = []
    for axis in (axis for axis in table.axes if axis.note and axis.name in named):
        end = min(max(named[axis.name], axis.points[0]), axis.points[-1])
        if not are_close(named[axis.name], end):
            held.append(
                f"{table.source} ends at {axis.name} = {value_text(end, axis.type)}"
                f" and is read there. {axis.note}"
            )
    return TableReading(
        table, reader.column, named, node.column, result, _points(down), _points(across), held
    )


def _points(position: Interval) -> list[int]:
    weights = ((position.lower, 1 - position.fraction), (position.upper, position.fraction))
    return sorted({int(point) for point, weight in weights if weight > RELATIVE_TOLERANCE})
