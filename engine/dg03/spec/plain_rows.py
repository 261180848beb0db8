"""Finds the rows of a table that hold nothing but plain numbers, and reads those by column."""

import re
from collections.abc import Iterator, Mapping
from itertools import groupby

import numpy as np

from dg03.evaluation.arrays import Value
from dg03.language.entries import Input
from dg03.tables.column_text import ColumnText
from dg03.tables.header import SheetColumn
from dg03.tables.sheet import Stored
from dg03.tables.table import SheetTable
from dg03.units.unit import parse_unit

LEAST_ROWS = 50  # fewer are read one by one
_NUMBER = r"-?\d+(?:{}\d+)?(?:[eE][-+]?\d\d?)?"
_PER_CENT = " %"  # as a workbook's percent cells end


class PlainColumns:
    """The columns of values of one table, over the rows that hold data."""

    def __init__(
        self, table: SheetTable, rows: list[int], columns: Mapping[str, SheetColumn]
    ) -> None:
        self._table, self._rows, self._columns = table, rows, columns
        self._texts = {
            key: ColumnText(table.sheet.column(rows, column.index))
            for key, column in columns.items()
        }

    def numeric_rows(self) -> set[int]:
        """The rows that have a number in every column, with whatever decimal mark."""
        pattern = re.compile(f"{_NUMBER.format('[.,]')}(?:{_PER_CENT})?")
        misfits = {at for text in self._texts.values() for at in text.misfits(pattern)}
        return (
            set(self._rows) - {self._rows[position] for position in misfits}
            if self._texts
            else set()
        )

    def runs(self, candidates: set[int], inputs: Mapping[str, list[Input]]) -> Iterator[range]:
        """The positions of each long run of candidates, whose cells can be read by column."""
        misfits: set[int] = set()
        for key in self._columns.keys() & inputs.keys():
            entry = inputs[key][0]
            has_unit = self._unit(key) or not any(each.type.dimension for each in inputs[key])
            if entry.type.kind != "number" or entry.form == "list" or not has_unit:
                return
            number = _NUMBER.format(re.escape(self._mark(key)))
            misfits.update(self._texts[key].misfits(re.compile(number + self._ending(key))))
        start = 0
        fits = (row in candidates and at not in misfits for at, row in enumerate(self._rows))
        for is_plain, group in groupby(fits):
            run = range(start, start := start + len(list(group)))
            if is_plain and len(run) >= LEAST_ROWS:
                yield run

    def read(self, key: str, run: range) -> tuple[Value, list[str]]:
        """The values in SI, and each as a spec would have it."""
        cells = self._texts[key].cells[run.start : run.stop]
        if self._mark(key) == "," or self._ending(key):
            cells = [cell.replace(",", ".").removesuffix(_PER_CENT) for cell in cells]
        unit = self._unit(key)
        numbers = np.fromiter(map(float, cells), float, len(cells)) * parse_unit(unit).factor
        return numbers, [f"{cell} {unit}" for cell in cells] if unit else list(cells)

    def _mark(self, key: str) -> str:
        """A workbook's own numbers have a point, whatever its text has."""
        cells = self._texts[key].cells
        is_stored = self._table.mark == "," and all(isinstance(cell, Stored) for cell in cells)
        return "." if is_stored else self._table.mark

    def _ending(self, key: str) -> str:
        return _PER_CENT if self._texts[key].cells[0].endswith(_PER_CENT) else ""

    def _unit(self, key: str) -> str:
        unit = self._columns[key].unit
        return self._ending(key).strip() or (unit.text if unit else "")
