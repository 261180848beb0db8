"""A sheet of cells, and the numbers in them."""

import re
from collections.abc import Collection, Iterable, Sequence
from operator import itemgetter

from msgspec import Struct

from dg03.errors import InputError, Place, Problems, quoted, refusal
from dg03.tables.column_text import ColumnText
from dg03.units.number import DecimalMark, split_number

MOST_MEGABYTES = 100
SPARE_ROWS = 1000  # allowed beyond the row limit, for titles, headings and notes
STARTS_AS_NUMBER = re.compile(r"[-+−–(]?\s?[.,]?\d")
_HAS_MARK = re.compile(r"\s*[-+−]?[\d\s']*[.,]\d")
_GROUPED = re.compile(r"-?[1-9]\d{0,2},\d{3}(\.\d+)?")


class StoredNumber(str):
    """The text of a cell that is stored as a number. Its decimal mark is always a point."""

    __slots__ = ()


class DecimalDoubt(Struct, frozen=True):
    """The finding that a table's numbers can all be read with either decimal mark."""

    example: str
    place: Place
    marks: tuple[DecimalMark, DecimalMark]  # the likelier first
    is_usual: bool  # whether such a file nearly always has the first mark

    def settled(self) -> DecimalMark:
        """The likelier mark if it is usual for such a file; otherwise the table is refused.

        This is for a caller that cannot read the table both ways.
        """
        if not self.is_usual:
            message = f"{quoted(self.example)} is ambiguous, as no other number shows the decimal"
            raise refusal(self.place, f"{message} mark; write it without a mark for thousands")
        return self.marks[0]


class Sheet(Struct, frozen=True):
    path: str
    rows: list[list[str]]
    name: str = ""  # the sheet's name, in a workbook
    delimiter: str = ""
    lines: list[int] = []  # in a text file, the line on which each row starts
    # Cells of a workbook whose stored number is not the one that Excel shows, each with the reason.
    faults: dict[tuple[int, int], str] = {}
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()

    def place(self, row: int, column: int | None = None) -> Place:
        if self.delimiter:
            return Place(self.path, self.lines[row], 0 if column is None else column + 1)
        cell = f"row {row + 1}" if column is None else f"cell {column_letters(column)}{row + 1}"
        return Place(", ".join(filter(None, [self.path, self.name and f"sheet {self.name}", cell])))

    def cell(self, row: int, column: int) -> str:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def column(self, rows: Sequence[int], column: int) -> list[str]:
        try:
            return list(map(itemgetter(column), map(self.rows.__getitem__, rows)))
        except IndexError:  # some rows are short
            return [self.cell(row, column) for row in rows]

    def sample_cells(self, rows: Sequence[int], columns: Iterable[int]) -> list[tuple[int, int]]:
        """The first cell of each shape (see `ColumnText`) in each column, as (row, column).

        Cells that are stored as numbers count as empty.
        """
        found = []
        for column in columns:
            cells = self.column(rows, column)
            if not self.delimiter:
                cells = ["" if isinstance(cell, StoredNumber) else cell for cell in cells]
            found += [(rows[position], column) for position in ColumnText(cells).examples()]
        return sorted(found)

    def has_number(self, row: int) -> bool:
        return any(map(STARTS_AS_NUMBER.match, self.rows[row]))

    def line(self, row: int) -> int:
        """The row's number as a user sees it."""
        return self.lines[row] if self.delimiter else row + 1

    def require_trusted(self, rows: Collection[int], columns: Collection[int]) -> list[str]:
        """Refuses any of these cells that is in `faults`. Returns a warning of hidden rows."""
        problems, rows = Problems(), set(rows)
        for (row, column), fault in self.faults.items():
            if row in rows and column in columns:
                problems.add(self.place(row, column), fault)
        problems.raise_any()
        hidden = self.hidden_rows & rows
        if not hidden:
            return []
        return [f"{self.place(min(hidden))}: hidden rows are read too, {len(hidden):,} in all."]

    def require_width(self, width: int, rows: Iterable[int]) -> None:
        """Refuses a CSV row with more cells than headings, as a comma in a number may split it."""
        if not self.delimiter:
            return
        lengths = {row: len(self.rows[row]) for row in rows}
        is_regular = len(set(lengths.values())) == 1
        for row, length in lengths.items():
            if length > width and (any(self.rows[row][width:]) or not is_regular):
                message = f"this row has {length} cells under {width} headings"
                raise refusal(self.place(row), f"{message}; put quotes round a cell with a comma")

    def require_unsplit(self, rows: list[int], columns: list[int]) -> None:
        """Refuses an unquoted number such as 1,100 that was split into two cells of a CSV file.

        The sign of this is a column after a numeric one that has digits in only some of its rows.
        """
        if self.delimiter != ",":
            return
        before_spare = [column for column in columns if column + 1 not in columns]
        for column in before_spare:
            beside = zip(rows, self.column(rows, column + 1), strict=True)
            numbered = [row for row, cell in beside if cell[:1].isdigit()]
            if len(numbered) < len(rows):
                joined = [
                    f"{self.cell(row, column)},{self.cell(row, column + 1)}" for row in numbered
                ]
                if joined and all(map(_GROUPED.fullmatch, joined)):
                    message = f"{quoted(joined[0])} may be one number in two cells; quote it"
                    raise refusal(self.place(numbered[0], column), message)

    def decimal_mark(self, cells: Iterable[tuple[int, int]]) -> DecimalMark | DecimalDoubt:
        """The decimal mark that these cells show, or a `DecimalDoubt` if they allow both."""
        proofs: dict[DecimalMark, tuple[int, int]] = {}
        doubts: list[DecimalDoubt] = []
        for at in cells:
            text = self.cell(*at)
            if not isinstance(text, StoredNumber) and _HAS_MARK.match(text):
                marks = [mark for mark in _MARKS if _is_number(text, mark)]
                if len(marks) == 1:
                    proofs.setdefault(marks[0], at)
                elif marks:
                    doubts.append(self._doubt(text, self.place(*at)))
        if len(proofs) == 2:
            first, second = sorted(proofs.values())
            message = f"{quoted(self.cell(*second))} and {quoted(self.cell(*first))}"
            raise refusal(
                self.place(*second), f"{message} have different decimal marks", self.place(*first)
            )
        if doubts and not proofs:
            return min(doubts, key=lambda doubt: doubt.is_usual)
        return next(iter(proofs), ".")

    def _doubt(self, text: str, place: Place) -> DecimalDoubt:
        """The doubt over a number that fits both marks, with the likelier mark for this file.

        Excel separates cells with commas only where the decimal mark is a point.
        """
        is_usual = self.delimiter == "," or (self.delimiter != ";" and "," not in text)
        is_point = is_usual or "," not in text
        return DecimalDoubt(text, place, (".", ",") if is_point else (",", "."), is_usual)


_MARKS: tuple[DecimalMark, ...] = (".", ",")


def too_many_rows(place: Place, most_rows: int) -> InputError:
    return refusal(place, f"a table must have 1 to {most_rows:,} rows")


def _is_number(text: str, mark: DecimalMark) -> bool:
    try:
        split_number(text, mark)
    except InputError:
        return False
    return True


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
