"""A table in a CSV or xlsx file: its columns, its rows, and its cells as quantities."""

import hashlib
import math
import re
from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import suppress
from itertools import compress, islice, pairwise
from typing import Any

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from numpy.typing import NDArray

from dg03.errors import InputError, Place, did_you_mean, listed, located, quoted, refusal
from dg03.files.disk import encoding_doubt
from dg03.files.frames import Frame
from dg03.files.nodes import Scalar
from dg03.tables.delimited import read_delimited
from dg03.tables.header import (
    Header,
    Recognise,
    SheetColumn,
    heading_row,
    heading_rows,
    read_header,
)
from dg03.tables.headings import folded, unscaled
from dg03.tables.sheet import (
    SPARE_ROWS,
    STARTS_AS_NUMBER,
    DecimalDoubt,
    Sheet,
    StoredNumber,
    too_many_rows,
)
from dg03.tables.workbook import Workbook, is_workbook
from dg03.units.number import DecimalMark, split_number
from dg03.units.unit import parse_unit

_TOTALS = ("total", "totals", "sum", "subtotal", "grandtotal", "summe", "gesamt", "σ")
_PART_OF_TOTAL = re.compile("|".join(_TOTALS))
_STATISTICS = (
    "mean", "meanvalue", "average", "avg", "mittel", "mittelwert", "ø", "median", "std", "stddev",
    "stdev", "standarddeviation", "rms", "count",
)  # fmt: skip
_NOTE_ROWS = 20
_EXTREMES = ("min", "minimum", "max", "maximum")


class TableSearch(Struct, frozen=True):
    """What to look for in a file, and what to say if that is not there or not clear."""

    recognise: Recognise
    if_none: str  # completes "no row has headings that we know"
    if_several: str = "keep one"  # the advice if several sheets fit equally well
    sheet: Scalar | None = None
    rank: Callable[[list[str]], int] = bool  # scores a sheet by its headings; the best is read
    most_rows: int | None = None


class SheetTable(Struct):
    """One table within a sheet: its header, the rows under it, and the titles above it."""

    sheet: Sheet
    header: Header
    sha256: str
    warnings: list[str]
    rows: range  # the rows of the sheet that may hold its data
    title_rows: range  # the text above its headings
    other_sheets: list[str]  # sheets with a table that were not read, if the user named none
    mark: DecimalMark = "."

    def place(self, column: SheetColumn | None = None) -> Place:
        """Where the headings are, or one of them."""
        return self.sheet.place(self.header.row, column.index if column else None)

    @property
    def headings(self) -> list[str]:
        return [column.heading for column in self.header.columns]

    def filled_rows(self) -> list[int]:
        return [row for row in self.rows if any(self.sheet.rows[row])]

    def titles(self) -> list[str]:
        return [text for row in self.title_rows for text in self.sheet.rows[row] if text]

    @property
    def title(self) -> str:
        """The last text above its headings."""
        return "".join(self.titles()[-1:])

    def footnotes(self) -> list[str]:
        """The texts that stand alone in the last rows."""
        rows = (list(filter(None, self.sheet.rows[row])) for row in self.rows[-_NOTE_ROWS:])
        return [cells[0] for cells in rows if len(cells) == 1]

    def captions(self) -> list[str]:
        """The texts that name the table as a whole: its sheet's name and its titles."""
        return [self.sheet.name, *self.titles()]

    def words_above(self, column: SheetColumn) -> str:
        """The text between the titles and a column's first number: its headings and its unit."""
        first = next((row for row in self.rows if self.sheet.has_number(row)), self.rows.start)
        own = (self.sheet.cell(row, column.index) for row in range(self.title_rows.stop, first))
        return " | ".join(filter(None, own))

    def span(self) -> str:
        """The range of its filled rows as a spec would write it, such as "5-20"."""
        filled = self.filled_rows() or [self.header.row]
        return f"{self.sheet.line(filled[0])}-{self.sheet.line(filled[-1])}"

    def labels(self, row: int) -> list[str]:
        """The cells of a row that hold text and not a number."""
        return [text for text in self.sheet.rows[row] if text and not STARTS_AS_NUMBER.match(text)]

    def is_total(self, row: int) -> bool:
        return self._label(row) in _TOTALS

    def totals(self, rows: Sequence[int]) -> set[int]:
        """Those of the rows that are labelled as totals."""
        texts = list(map(str.lower, map(" ".join, map(self.sheet.rows.__getitem__, rows))))
        if not any(map("\n".join(texts).__contains__, _TOTALS)):  # as in most long tables
            return set()
        suspects = compress(rows, map(_PART_OF_TOTAL.search, texts))
        return set(filter(self.is_total, suspects))

    def plain_rows(self) -> list[int]:
        """The filled rows, less those of totals or statistics, which each add a warning."""
        rows = self.filled_rows()
        for row in [row for row in rows if self._sums_up(row, rows)]:
            rows.remove(row)
            place = self.sheet.place(row)
            self.warnings.append(f"{place}: this row sums up the others, and is passed over.")
        if not rows:
            raise refusal(self.place(), "there are no rows under these headings")
        return rows

    def prepare(self, rows: list[int], numeric: Sequence[SheetColumn]) -> None:
        """Refuses cells that may be misread, and sets the decimal mark."""
        self.warnings += self.require_readable(rows, numeric)
        mark = self.decimal_mark(rows, numeric)
        self.mark = mark.settled() if isinstance(mark, DecimalDoubt) else mark

    def require_readable(self, rows: list[int], numeric: Sequence[SheetColumn]) -> list[str]:
        """Refuses cells that may be misread, and returns a warning if rows are hidden."""
        sheet, indexes = self.sheet, [column.index for column in numeric]
        sheet.require_width(len(sheet.rows[self.header.row]), rows)
        sheet.require_unsplit(rows, indexes)
        return sheet.require_trusted(rows, indexes)

    def decimal_mark(
        self, rows: list[int], numeric: Sequence[SheetColumn]
    ) -> DecimalMark | DecimalDoubt:
        sheet, indexes = self.sheet, [column.index for column in numeric]
        mark = sheet.decimal_mark(sheet.sample_cells(rows, indexes))
        if isinstance(mark, DecimalDoubt):
            # Other measured values may show the mark. A label such as "6.1" must not.
            indexes += [c.index for c in self.header.columns if c.unit and c.unit.dimension]
            with suppress(InputError):
                return sheet.decimal_mark(sheet.sample_cells(rows, indexes))
        return mark

    def require_visible(self, columns: Collection[SheetColumn], remedy: str) -> None:
        for column in columns:
            if column.index in self.sheet.hidden_columns:
                message = f"the {column.key} would be read from a hidden column; {remedy}"
                raise refusal(self.place(column), message)

    def text(self, row: int, column: SheetColumn) -> Scalar:
        text = self.sheet.cell(row, column.index)
        return Scalar(self.sheet.place(row, column.index), text, is_blank=not text)

    def split(self, text: str) -> tuple[float, str]:
        """The number that a cell starts with, and the rest of it."""
        return split_number(text, "." if isinstance(text, StoredNumber) else self.mark)

    def quantity(self, cell: Scalar, column: SheetColumn, example_unit: str = "") -> Scalar:
        """A cell as a spec would have it: with a decimal point, and with its unit.

        With an `example_unit`, a number that has no unit is refused.
        """
        if cell.is_blank:
            return cell
        with located(cell.place, column.key or ""):
            number, unit = self.split(cell.text)
        if column.unit and not unit:
            scale, plain = unscaled(column.unit)
            number, unit = number * scale, plain.text
        if number and not unit and example_unit:
            with located(self.place(column), column.key or ""):
                parse_unit(column.unit_text)
            example = quoted(f"{column.heading} ({example_unit})")
            raise refusal(self.place(column), f"this column has no unit; head it as in {example}")
        return Scalar(cell.place, f"{number:.15g} {unit}".strip())

    def _label(self, row: int) -> str:
        """A row's first text, folded, up to any bracket, colon or slash."""
        return folded(re.split(r"[(:/\[]", next(iter(self.labels(row)), ""))[0])

    def _sums_up(self, row: int, rows: list[int]) -> bool:
        """Whether a row is a total, a statistic or an extreme of the other rows."""
        if self._label(row) in _EXTREMES:
            # A row of data may be named "max" too, but its values do not all occur in other rows.
            others = {cell for other in rows if other != row for cell in self.sheet.rows[other]}
            return set(filter(STARTS_AS_NUMBER.match, self.sheet.rows[row])) <= others
        return self._label(row) in (*_TOTALS, *_STATISTICS)


def open_table(content: bytes, path: str, search: TableSearch) -> SheetTable:
    """The table of a file that must have only one."""
    first, *others = open_tables(content, path, search)
    if others:
        raise refusal(others[0].place(), "a second table starts here; give each a file or a sheet")
    return first


def open_tables(content: bytes, path: str, search: TableSearch) -> list[SheetTable]:
    """The tables that stand one above the other, in the sheet that is meant."""
    warnings: list[str] = []
    others: list[str] = []
    if is_workbook(content, path):
        sheet, others = _choose_sheet(Workbook(content, path, search.most_rows), path, search)
    elif search.sheet:
        raise refusal(search.sheet.place, f"{path} is not a workbook, so it has no sheets")
    else:
        _require_few_lines(content, path, search.most_rows)
        sheet = read_delimited(content, path, search.recognise)
        warnings = encoding_doubt(content, path)
    found = tables_in(sheet, search, hashlib.sha256(content).hexdigest())
    return [replace(table, warnings=warnings, other_sheets=others) for table in found]


def frame_tables(frame: Frame, search: TableSearch) -> list[SheetTable]:
    """Columns in memory, read as a workbook's sheet with their headings in its first row."""
    if search.sheet:
        raise refusal(search.sheet.place, "these columns are no workbook, so they have no sheets")
    cells = [[heading, *_cell_texts(values)] for heading, values in frame.columns]
    sheet = Sheet(frame.text, list(map(list, zip(*cells, strict=True))))
    return tables_in(sheet, search, frame.sha256)


def _cell_texts(values: NDArray[Any]) -> Iterable[str]:
    if values.dtype.kind == "f" and not np.isnan(values).any():  # the usual column, and quicker
        return map(StoredNumber, map("{:.15g}".format, values.tolist()))
    return map(_cell_text, values.tolist())


def _cell_text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return "" if math.isnan(value) else StoredNumber(f"{value:.15g}")
    return "" if value is None else str(value).strip()


def tables_in(sheet: Sheet, search: TableSearch, sha256: str) -> list[SheetTable]:
    starts = heading_rows(sheet, search.recognise)
    if not starts:
        where = Place(f"{sheet.path}, sheet {sheet.name}" if sheet.name else sheet.path)
        raise refusal(where, f"no row has headings that we know{search.if_none}")
    tops = [0, *(_top_of_title(sheet, start) for start in starts[1:]), len(sheet.rows)]
    tables = []
    for start, (top, end) in zip(starts, pairwise(tops), strict=True):
        header = read_header(sheet, start, search.recognise)
        rows = range(header.first_data_row, end)
        tables.append(SheetTable(sheet, header, sha256, [], rows, range(top, start), []))
    return tables


def _top_of_title(sheet: Sheet, heading: int) -> int:
    """The first row of the title above a table's headings, where the table before it ends.

    A title row has one cell, and an upper row of headings stands right above the headings. Any
    other row belongs to the table before.
    """
    top = heading
    while not sheet.has_number(top - 1):
        cells = list(filter(None, sheet.rows[top - 1]))
        if len(cells) > 1 and (top < heading or any(cell.startswith("#") for cell in cells)):
            break
        top -= 1
    return top


def _require_few_lines(content: bytes, path: str, most_rows: int | None) -> None:
    """Refuses a file with far too many rows, before time and memory are spent on parsing it."""
    if most_rows and content.count(b"\n") > most_rows + SPARE_ROWS:
        filled = re.finditer(rb"\d[^\n]*", content)
        if next(islice(filled, most_rows + SPARE_ROWS, None), None):
            raise too_many_rows(Place(path), most_rows)


def _choose_sheet(book: Workbook, path: str, search: TableSearch) -> tuple[Sheet, list[str]]:
    """The sheet to read and, unless the user named it, the other sheets that hold a table."""
    if search.sheet:
        wanted = search.sheet.text.strip()
        for name in book.names:
            if name.strip().lower() == wanted.lower():
                return book.sheet(name), []
        hint = did_you_mean(wanted, book.names) or f"; it has {listed(book.names, 'and')}"
        raise refusal(search.sheet.place, f"there is no sheet {quoted(wanted)}{hint}")

    def rank(sheet: Sheet) -> int:
        row = heading_row(sheet, search.recognise)
        return 0 if row is None else search.rank(sheet.rows[row])

    sheets = book.visible_sheets()
    ranks = [rank(sheet) for sheet in sheets]
    best = [sheet for sheet, own in zip(sheets, ranks, strict=True) if own == max(ranks)]
    if len(best) > 1 and max(ranks):
        names = listed((sheet.name for sheet in best), "and")
        raise refusal(Place(path), f"the sheets {names} could each be meant; {search.if_several}")
    return best[0], [each.name for each in sheets if each is not best[0] and _has_table(each)]


def _has_table(sheet: Sheet) -> bool:
    """Whether some row has three or more numbers, which a cover sheet does not."""
    return any(sum(bool(STARTS_AS_NUMBER.match(cell)) for cell in row) > 2 for row in sheet.rows)
