"""Tables: what they hold, how they are read from a rule file, and what a look-up asks of them."""

from itertools import pairwise
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from dg03.errors import did_you_mean, listed, located, refusal
from dg03.files.nodes import MapNode, Node, as_list, as_map, as_scalar
from dg03.language.entries import Entry
from dg03.language.fields import read_option, read_unit, required
from dg03.language.tree import Expr, Lookup
from dg03.language.values import ValueType, word_code
from dg03.units.display import are_close
from dg03.units.quantity import parse_quantity
from dg03.units.unit import ONE

MOST_TABLE_ROWS = 10_000
Cell = tuple[str, int, int]  # column, position on the first axis, position on the second


class TableAxis(Struct, frozen=True):
    name: str
    type: ValueType
    points: tuple[float, ...]  # rising, unless they are words
    between: str  # linear or next
    below: str  # undetermined or hold
    above: str
    note: str  # shown when a look-up beyond the axis takes the value at its end


class TableColumn(Struct, frozen=True):
    name: str
    type: ValueType
    cells: tuple[tuple[float, ...], ...]  # one tuple for each point of the first axis
    trend: str  # along the first axis: none, rising or falling


class Correction(Struct, frozen=True):
    """A cell that differs from the source on purpose, with the printed value and the reason."""

    cell: Cell
    printed: float
    reason: str


class Table(Entry, frozen=True, kw_only=True):
    section = "tables"

    axes: tuple[TableAxis, ...]
    columns: dict[str, TableColumn]
    corrections: tuple[Correction, ...]

    @property
    def types(self) -> dict[str, ValueType]:
        of_axes = {axis.name: axis.type for axis in self.axes}
        return of_axes | {name: column.type for name, column in self.columns.items()}

    def arguments(self, lookup: Lookup) -> dict[str, Expr]:
        """The look-up's arguments by axis. In an inverse look-up, a column replaces the first."""
        axes = [axis.name for axis in self.axes]
        if lookup.column == axes[0] and self.axes[0].between == "linear":
            given = (name for name in lookup.names(axes) if name in self.columns)
            wanted = [next(given, "COLUMN"), *axes[1:]]
        elif lookup.column in self.columns:
            wanted = axes
        else:
            hint = did_you_mean(lookup.column, self.columns)
            raise refusal(lookup.place, f"{self.name} has no column '{lookup.column}'{hint}")
        return lookup.arguments_for(wanted, axes)


def read_table(fields: MapNode, common: dict[str, Any]) -> Table:
    axis_fields = _parts(fields, "axes", "axis")
    column_fields = _parts(fields, "columns", "column")
    if len(axis_fields) > 2 or (len(axis_fields) == 2 and len(column_fields) > 1):
        raise refusal(fields.key_places["axes"], "a table has one axis, or two and a single column")
    if shared := axis_fields.keys() & column_fields.keys():
        raise refusal(fields.key_places["columns"], f"'{min(shared)}' is an axis and a column")
    listing = as_list(required(fields, "rows", "a table"), "rows")
    if not 0 < len(listing.items) <= MOST_TABLE_ROWS:
        raise refusal(listing.place, f"a table has 1 to {MOST_TABLE_ROWS:,} rows")
    rows = [as_list(row, "a row of a table") for row in listing.items]

    (first_name, first), *others = axis_fields.items()
    if "points" in first.values:
        raise refusal(first.key_places["points"], "the first axis takes its points from the rows")
    across = [
        _read_axis(name, axis, as_list(required(axis, "points", "a second axis"), "points").items)
        for name, axis in others
    ]
    width = len(across[0][0].points) if across else 1
    for row in rows:
        if len(row.items) != (wanted := 1 + width * len(column_fields)):
            raise refusal(row.place, f"this row has {len(row.items)} cells, but needs {wanted}")
    down, row_order = _read_axis(first_name, first, [row.items[0] for row in rows])
    cell_order = across[0][1] if across else [0]

    columns = {}
    for offset, (name, column) in enumerate(column_fields.items(), start=1):
        kind = ValueType("number", read_unit(required(column, "unit", "a column")))
        cells = tuple(
            tuple(read_cell(rows[row].items[offset + cell], kind) for cell in cell_order)
            for row in row_order
        )
        columns[name] = TableColumn(name, kind, cells, read_option(column, "trend", "column"))
    axes = (down, *(axis for axis, _ in across))
    corrections = [_read_correction(node, axes, columns) for node in fields.items("corrections")]
    for node in fields.items("cells"):
        patch = as_map(node, "a cell")
        name, down_at, across_at = cell = _find_cell(patch, axes, columns)
        value = read_cell(required(patch, "value", "a cell"), columns[name].type)
        grid = [list(each) for each in columns[name].cells]
        grid[down_at][across_at] = value
        columns[name] = replace(columns[name], cells=tuple(map(tuple, grid)))
        corrections = [
            each for each in corrections if each.cell != cell or are_close(each.printed, value)
        ]
    return Table(**common, axes=axes, columns=columns, corrections=tuple(corrections))


def _parts(fields: MapNode, key: str, shape: str) -> dict[str, MapNode]:
    required(fields, key, "a table")
    parts = fields.section(key).values
    if not parts:
        raise refusal(fields.key_places[key], f"a table needs at least one {shape}")
    return {name: as_map(part, name) for name, part in parts.items()}


def _read_axis(name: str, fields: MapNode, nodes: list[Node]) -> tuple[TableAxis, list[int]]:
    """The axis, and for each of its points the position at which that was written."""
    if not nodes:
        raise refusal(fields.place, f"the axis {name} has no points")
    order = list(range(len(nodes)))
    if read_option(fields, "type", "axis") == "choice":
        words = tuple(as_scalar(node, "a choice").text for node in nodes)
        if len(set(words)) < len(words):
            again = next(index for index, word in enumerate(words) if word in words[:index])
            raise refusal(nodes[again].place, f"the axis {name} has '{words[again]}' twice")
        points = tuple(map(word_code, words))
        return TableAxis(name, ValueType("choice", choices=words), points, "", "", "", ""), order
    kind = ValueType("number", read_unit(required(fields, "unit", "an axis")))
    values = [read_cell(node, kind) for node in nodes]
    falls = values[-1] < values[0]
    for node, (before, value) in zip(nodes[1:], pairwise(values), strict=True):
        if value == before or (value < before) != falls:
            trend = "fall" if falls else "rise"
            raise refusal(node.place, f"the axis {name} is out of order: its values must {trend}")
    between, below, above = (read_option(fields, k, "axis") for k in ("between", "below", "above"))
    axis = TableAxis(name, kind, tuple(sorted(values)), between, below, above, fields.text("note"))
    return axis, order[::-1] if falls else order


def read_cell(node: Node, kind: ValueType) -> float:
    """A cell's value in SI. A bare number is in the unit of `kind`, its column or axis."""
    if kind.kind == "number":
        with located(node.place):
            quantity = parse_quantity(as_scalar(node, "a cell").text)
        if quantity.unit == ONE:
            return kind.unit.to_si(quantity.number)
    return kind.read(node, "a cell")


def _find_cell(
    fields: MapNode, axes: tuple[TableAxis, ...], columns: dict[str, TableColumn]
) -> Cell:
    """The cell that `at` and `column` point to."""
    column = fields.text("column", next(iter(columns)) if len(columns) == 1 else "")
    if column not in columns:
        raise refusal(fields.place, f"say which column is meant: {listed(columns)}")
    coordinates = fields.items("at")
    if len(coordinates) != len(axes):
        raise refusal(fields.place, f"'at' must give {listed((axis.name for axis in axes), 'and')}")
    positions = [0, 0]
    for index, (axis, node) in enumerate(zip(axes, coordinates, strict=True)):
        point = read_cell(node, axis.type)
        found = [at for at, known in enumerate(axis.points) if are_close(known, point)]
        if not found:
            raise refusal(node.place, f"the axis {axis.name} has no such point")
        positions[index] = found[0]
    return column, positions[0], positions[1]


def _read_correction(
    node: Node, axes: tuple[TableAxis, ...], columns: dict[str, TableColumn]
) -> Correction:
    fields = as_map(node, "a correction")
    cell = _find_cell(fields, axes, columns)
    printed = read_cell(required(fields, "printed", "a correction"), columns[cell[0]].type)
    required(fields, "reason", "a correction")
    return Correction(cell, printed, fields.text("reason"))
