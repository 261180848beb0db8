"""A table file with one value in each cell, for a command to read beside the spec."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from dg03.errors import Place, listed, located, quoted, refusal
from dg03.files.disk import encoding_doubt, read_bytes
from dg03.files.nodes import Scalar
from dg03.tables.delimited import HEADER_WITHIN, read_delimited
from dg03.tables.headings import HeadingReading, folded, readings, unit_in, vocabulary
from dg03.tables.sheet import MOST_MEGABYTES, Sheet, Stored
from dg03.tables.workbook import Workbook, is_workbook
from dg03.units.number import DecimalMark, split_number
from dg03.units.unit import Unit, parse_unit


@dataclass(frozen=True, eq=False, slots=True)
class PlainColumn:
    index: int
    heading: Scalar
    key: str | None  # None if the heading is not recognised
    unit: Unit | None
    bracketed: str


class PlainTable:
    """`recognise` gives the key for a heading's folded name. `example` is such a heading."""

    def __init__(self, path: Path, recognise: Callable[[str], str | None], example: str) -> None:
        self._recognise = recognise
        self.notes: list[str] = []
        self.sheet = sheet = self._read(path)
        header = self._header(sheet)
        if header is None:
            message = f"no row has a heading that we know, such as {quoted(example)}"
            raise refusal(Place(str(path)), message)
        self.rows = [row for row in range(header + 1, len(sheet.rows)) if any(sheet.rows[row])]
        below = sheet.rows[self.rows[0]] if self.rows else []
        has_units = any(map(unit_in, below)) and not any(c[:1].isdigit() for c in below)
        units = self.rows.pop(0) if has_units else None
        for row in [row for row in self.rows if _sums_up(sheet.rows[row], sheet.rows)]:
            self.rows.remove(row)
            self.notes.append(
                f"{sheet.place(row)}: this row sums up the others, and is passed over."
            )
        if not self.rows:
            raise refusal(sheet.place(header), "there are no rows under these headings")
        sheet.require_width(header, self.rows)
        self.columns: list[PlainColumn] = []
        for index, text in enumerate(sheet.rows[header]):
            key, heading = self._key(text)
            place = sheet.place(header, index)
            if key and key in (column.key for column in self.columns):
                raise refusal(place, f"this is a second column for {key}")
            if key and index in sheet.hidden_columns:
                raise refusal(place, f"{key} would be read from a hidden column; show or remove it")
            unit = heading.unit or (None if units is None else unit_in(sheet.cell(units, index)))
            self.columns.append(
                PlainColumn(index, Scalar(place, text), key, unit, heading.bracketed)
            )
        self.notes += sheet.require_trusted(self.rows, [c.index for c in self.columns if c.key])

    def texts(self, column: PlainColumn) -> list[Scalar]:
        cells = ((row, self.sheet.cell(row, column.index)) for row in self.rows)
        return [Scalar(self.sheet.place(r, column.index), t, is_blank=not t) for r, t in cells]

    def decimal_mark(self, numeric: list[PlainColumn]) -> DecimalMark:
        self.sheet.require_unsplit(self.rows, [column.index for column in numeric])
        return self.sheet.decimal_mark((row, c.index) for row in self.rows for c in numeric)

    def quantities(self, column: PlainColumn, mark: DecimalMark) -> list[Scalar]:
        """Each cell as a spec would have it: with a decimal point, and with its unit."""
        with located(column.heading.place):
            stated = column.unit or parse_unit(column.bracketed.strip("-"))

        def quantity(cell: Scalar) -> Scalar:
            with located(cell.place, column.key or ""):
                number, unit = split_number(
                    cell.text, "." if isinstance(cell.text, Stored) else mark
                )
            return Scalar(cell.place, f"{number:.15g} {unit or stated.text}".strip())

        return [cell if cell.is_blank else quantity(cell) for cell in self.texts(column)]

    def _read(self, path: Path) -> Sheet:
        content = read_bytes(path, MOST_MEGABYTES)
        if not is_workbook(content, str(path)):
            self.notes += encoding_doubt(content, str(path))
            return read_delimited(content, str(path), self._score)
        book = Workbook(content, str(path))
        sheets = book.visible_sheets()
        fitting = [sheet for sheet in sheets if self._header(sheet) is not None]
        if len(fitting) > 1:
            names = listed((sheet.name for sheet in fitting), "and")
            raise refusal(Place(str(path)), f"the sheets {names} could each be meant; keep one")
        return (fitting or sheets)[0]

    def _header(self, sheet: Sheet) -> int | None:
        scores = [self._score(row) for row in sheet.rows[:HEADER_WITHIN]]
        return scores.index(max(scores)) if any(scores) else None

    def _score(self, row: list[str]) -> int:
        return sum(self._key(text)[0] is not None for text in row)

    def _key(self, text: str) -> tuple[str | None, HeadingReading]:
        for heading in readings(text):
            # What is in brackets may be a misspelt unit, and is then reported as one.
            for name in heading.names[: 2 if heading.bracketed else 1]:
                if key := self._recognise(name):
                    return key, heading
        return None, readings(text)[0]


def _sums_up(cells: list[str], others: list[list[str]]) -> bool:
    label, *values = (cell for cell in cells if cell)
    name = folded(re.split(r"[(:\[]", label)[0])
    if name in vocabulary().extremes:
        # A design may be called "max" too, but then its values are its own.
        return set(values) <= {cell for row in others if row is not cells for cell in row}
    return name in map(folded, (*vocabulary().totals, *vocabulary().statistics))
