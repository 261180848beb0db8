"""The cells of a table in a file, as columns of numbers in SI that keep their places."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress

import numpy as np

from dg03.errors import InputError, Place, Problem, Problems, located
from dg03.evaluation.arrays import UNKNOWN, Value
from dg03.files.nodes import ListNode, Node, Scalar
from dg03.language.entries import Input
from dg03.spec.row_block import LIST_SEPARATOR, NumberColumn, RowBlock
from dg03.spec.table_columns import ChosenTable, TableColumns
from dg03.spec.table_rows import BLANKS
from dg03.tables.column_text import ColumnText
from dg03.tables.header import SheetColumn
from dg03.tables.headings import unscaled
from dg03.tables.sheet import StoredNumber
from dg03.tables.table import SheetTable
from dg03.units.quantity import parse_quantity
from dg03.units.unit import ONE, Unit, parse_unit

LEFT_OUT = "?"
_NUMBER = r"-?\d+(?:{}\d+)?(?:[eE][-+]?\d\d?)?"
_PER_CENT = " %"  # as a workbook's percent cells end


def read_cells(
    chosen: ChosenTable, columns: TableColumns, home: str, rows: Sequence[int], names: list[str]
) -> RowBlock:
    """These rows of a sheet, as rows of the table whose key is `home`."""
    sheet, inputs = chosen.table.sheet, columns.inputs_of(home)
    shared = {key: node for key, node in columns.fixed.items() if key in inputs}
    read = {key: column for key, column in chosen.values.items() if key in inputs}
    readers = {key: _ColumnReader(chosen.table, read[key], inputs[key][0], rows) for key in read}

    def place(position: int, key: str) -> Place:
        if key in shared:
            return shared[key].place
        return sheet.place(rows[position], read[key].index if key in read else None)

    faults = {key: reader.faults for key, reader in readers.items()}
    for position in sorted({0}.union(*(reader.blanks for reader in readers.values()))):
        present = {*shared, *(key for key in readers if position not in readers[key].blanks)}
        for key in columns.lacking(home, present):
            message = f"this row has no {key}; {columns.advice_for_blank(key)}"
            faults.setdefault(key, {})[position] = Problem(place(position, key), message)
    _raise_faults(faults)
    numbers = {key: reader.numbers for key, reader in readers.items() if reader.numbers}
    nodes = {key: reader.nodes for key, reader in readers.items() if reader.nodes}
    return RowBlock(names, place, numbers, nodes, shared)


def numbers_in(table: SheetTable, column: SheetColumn, rows: Sequence[int]) -> Value:
    """The numbers of any column in SI, with NaN for each cell that cannot be read as one."""
    texts = table.sheet.column(rows, column.index)
    plain, others = _plain_numbers(table, column, texts)
    for position in others:
        with suppress(InputError):
            cell = table.quantity(table.text(rows[position], column), column)
            plain.values[position] = parse_quantity(cell.text).si
    return plain.values


class _ColumnReader:
    """Reads one column: its plain numbers all at once, and each other cell by itself.

    The results are indexed by position in `rows`, not by the sheet's row.
    """

    def __init__(
        self, table: SheetTable, column: SheetColumn, entry: Input, rows: Sequence[int]
    ) -> None:
        self._table, self._column, self._entry, self._count = table, column, entry, len(rows)
        self.numbers: list[NumberColumn] = []
        self.nodes: dict[int, Node] = {}
        self.blanks: set[int] = set()
        self.faults: dict[int, Problem] = {}
        others: Sequence[int] = range(len(rows))
        if entry.type.kind == "number" and entry.form != "list":
            plain, misfits = _plain_numbers(table, column, table.sheet.column(rows, column.index))
            if (plain.unit.text or not entry.type.dimension) and len(misfits) < len(rows):
                self.numbers, others = [plain], misfits
        for position in others:
            try:
                self._read(position, table.text(rows[position], column))
            except InputError as error:
                self.faults[position] = error.problems[0]

    def _read(self, position: int, cell: Scalar) -> None:
        entry = self._entry
        if cell.text.lower() in BLANKS:
            self.blanks.add(position)
        elif cell.text == LEFT_OUT:
            pass
        elif entry.type.kind != "number":
            self.nodes[position] = cell
        elif entry.form == "list":
            items = (Scalar(cell.place, text) for text in cell.text.split(LIST_SEPARATOR))
            self.nodes[position] = ListNode(cell.place, list(map(self._with_unit, items)))
        else:
            text = self._with_unit(cell).text
            with located(cell.place, self._column.key or ""):
                quantity = parse_quantity(text)
            numbers = self._numbers_with_dimension(quantity.unit)
            numbers.values[position], numbers.texts[position] = quantity.si, text

    def _with_unit(self, cell: Scalar) -> Scalar:
        kind = self._entry.type
        return self._table.quantity(cell, self._column, kind.unit.text if kind.dimension else "")

    def _numbers_with_dimension(self, unit: Unit) -> NumberColumn:
        """The column's numbers that have this unit's dimension. They are added if it is new."""
        for numbers in self.numbers:
            if numbers.unit.dimension == unit.dimension:
                return numbers
        self.numbers.append(NumberColumn(np.full(self._count, UNKNOWN), unit, [""] * self._count))
        return self.numbers[-1]


def _plain_numbers(
    table: SheetTable, column: SheetColumn, cells: list[str]
) -> tuple[NumberColumn, list[int]]:
    """The cells that hold a number and nothing else, and the positions of the others."""
    # Cells that a workbook stores as numbers have a decimal point, even if its texts have commas.
    is_stored = table.mark == "," and all(isinstance(cell, StoredNumber) for cell in cells)
    mark = "." if is_stored else table.mark
    ending = _PER_CENT if cells[0].endswith(_PER_CENT) else ""
    others = ColumnText(cells).misfits(re.compile(_NUMBER.format(re.escape(mark)) + ending))
    if mark == "," or ending:
        cells = [cell.replace(",", ".").removesuffix(_PER_CENT) for cell in cells]
    for position in others:
        cells[position] = "nan"
    scale, unit = unscaled(parse_unit("%") if ending else column.unit or ONE)
    numbers = np.fromiter(map(float, cells), float, len(cells)) * scale
    if scale != 1:
        cells = [f"{number:.15g}" for number in numbers]
    texts = [f"{cell} {unit.text}" for cell in cells] if unit.text else cells
    return NumberColumn(unit.to_si(numbers), unit, texts), others


def _raise_faults(faults: Mapping[str, Mapping[int, Problem]]) -> None:
    """Raises one error for each faulty column, since its other cells mostly fail alike."""
    problems = Problems()
    for by_position in filter(None, faults.values()):
        first, *others = dict.fromkeys(by_position[position] for position in sorted(by_position))
        more = f"; {len(others):,} more below it cannot be read either" if others else ""
        problems.add(first.place, first.message + more, first.other)
    problems.raise_any()
