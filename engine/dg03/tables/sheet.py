"""A sheet of cells, and the numbers in them."""

import re
from collections.abc import Collection, Iterable, Sequence
from operator import itemgetter

from msgspec import Struct

from dg03.errors import InputError, Place, Problems, quoted, refusal
from dg03.tables.column_text import ColumnText
from dg03.units.number import DecimalMark, split_number

MOST_MEGABYTES = 100
SPARE_ROWS = 1000  # beside the data, for titles, headings and notes
STARTS_AS_NUMBER = re.compile(r"[-+−–(]?\s?[.,]?\d")
_HAS_MARK = re.compile(r"\s*[-+−]?[\d\s']*[.,]\d")
_GROUPED = re.compile(r"-?[1-9]\d{0,2},\d{3}(\.\d+)?")


class Stored(str):
    """A number that a workbook stores as one, so that no decimal mark applies to it."""

    __slots__ = ()


class DecimalDoubt(Struct, frozen=True):
    """Every number fits both decimal marks."""

    example: str
    place: Place
    marks: tuple[DecimalMark, DecimalMark]  # the likelier first
    is_habit: bool  # whether the first is what such a file nearly always has

    def settled(self) -> DecimalMark:
        """For a table that cannot be read both ways."""
        if not self.is_habit:
            message = f"{quoted(self.example)} is ambiguous, as no other number shows the decimal"
            raise refusal(self.place, f"{message} mark; write it without a mark for thousands")
        return self.marks[0]


class Sheet(Struct, frozen=True):
    path: str
    rows: list[list[str]]
    name: str = ""  # within a workbook
    delimiter: str = ""
    lines: list[int] = []  # of a text file, where each row starts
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

    def unlike_cells(self, rows: Sequence[int], columns: Iterable[int]) -> list[tuple[int, int]]:
        """One cell for each way in which text writes a number in these columns."""
        found = []
        for column in columns:
            cells = self.column(rows, column)
            if not self.delimiter:
                cells = ["" if isinstance(cell, Stored) else cell for cell in cells]
            found += [(rows[position], column) for position in ColumnText(cells).examples()]
        return sorted(found)

    def has_number(self, row: int) -> bool:
        return any(map(STARTS_AS_NUMBER.match, self.rows[row]))

    def line(self, row: int) -> int:
        """The row's number as a user sees it."""
        return self.lines[row] if self.delimiter else row + 1

    def require_trusted(self, rows: Collection[int], columns: Collection[int]) -> list[str]:
        """Refuses the faulty ones of these cells, and gives a warning if some are hidden."""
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
        """A row with more cells than the headings has been split at a comma in a number."""
        lengths = {row: len(self.rows[row]) for row in rows}
        is_regular = len(set(lengths.values())) == 1
        for row, length in lengths.items() if self.delimiter else ():
            if length > width and (any(self.rows[row][width:]) or not is_regular):
                message = f"this row has {length} cells under {width} headings"
                raise refusal(self.place(row), f"{message}; put quotes round a cell with a comma")

    def require_unsplit(self, rows: list[int], columns: list[int]) -> None:
        """The tail of an unquoted 1,100 may land in a spare column, where no other number is."""
        before_spare = [column for column in columns if column + 1 not in columns]
        for column in before_spare if self.delimiter == "," else ():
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
        """The one mark that these cells allow, unless they allow both."""
        proofs: dict[DecimalMark, tuple[int, int]] = {}
        doubts: list[DecimalDoubt] = []
        for at in cells:
            text = self.cell(*at)
            if not isinstance(text, Stored) and _HAS_MARK.match(text):
                marks = [mark for mark in _MARKS if _reads(text, mark)]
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
            return min(doubts, key=lambda doubt: doubt.is_habit)
        return next(iter(proofs), ".")

    def _doubt(self, text: str, place: Place) -> DecimalDoubt:
        """Excel parts cells with commas only where the decimal mark is a point."""
        is_habit = self.delimiter == "," or (self.delimiter != ";" and "," not in text)
        is_point = is_habit or "," not in text
        return DecimalDoubt(text, place, (".", ",") if is_point else (",", "."), is_habit)


_MARKS: tuple[DecimalMark, ...] = (".", ",")


def too_many_rows(place: Place, most_rows: int) -> InputError:
    return refusal(place, f"a table must have 1 to {most_rows:,} rows")


def _reads(text: str, mark: DecimalMark) -> bool:
    try:
        split_number(text, mark)
    except InputError:
        return False
    return True


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
