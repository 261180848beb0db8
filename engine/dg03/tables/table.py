"""A table in a CSV or xlsx file: its columns, its rows, and its cells as quantities."""

import hashlib
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from dg03.errors import InputError, Place, did_you_mean, listed, located, quoted, refusal
from dg03.files.disk import encoding_doubt
from dg03.files.nodes import Scalar
from dg03.tables.delimited import read_delimited
from dg03.tables.header import Header, Recognise, SheetColumn, heading_row, keys_in, read_header
from dg03.tables.headings import folded
from dg03.tables.sheet import Sheet, Stored
from dg03.tables.workbook import Workbook, is_workbook
from dg03.units.number import DecimalMark, split_number
from dg03.units.unit import parse_unit

STARTS_AS_NUMBER = re.compile(r"[-+−–(]?\s?[.,]?\d")
_TOTALS = ("total", "totals", "sum", "subtotal", "grandtotal", "summe", "gesamt", "σ")
_STATISTICS = (
    "mean", "meanvalue", "average", "avg", "mittel", "mittelwert", "ø", "median", "std", "stddev",
    "stdev", "standarddeviation", "rms", "count",
)  # fmt: skip
_EXTREMES = ("min", "minimum", "max", "maximum")


@dataclass(frozen=True, slots=True)
class TableSearch:
    """What to look for in a file, and what to say if that is not there or not clear."""

    recognise: Recognise
    if_none: str  # completes "no row has headings that we know"
    if_several: str = "keep one"  # sheets, that is
    sheet: Scalar | None = None
    rank: Callable[[set[str]], int] = bool  # of a sheet, from the keys of its columns


@dataclass(slots=True)
class SheetTable:
    sheet: Sheet
    header: Header
    sha256: str
    warnings: list[str]
    mark: DecimalMark = "."

    def place(self, column: SheetColumn | None = None) -> Place:
        """Where the headings are, or one of them."""
        return self.sheet.place(self.header.row, column.index if column else None)

    def filled_rows(self) -> list[int]:
        rows = range(self.header.first_data_row, len(self.sheet.rows))
        return [row for row in rows if any(self.sheet.rows[row])]

    def labels(self, row: int) -> list[str]:
        return [text for text in self.sheet.rows[row] if text and not STARTS_AS_NUMBER.match(text)]

    def is_total(self, row: int) -> bool:
        return self._label(row) in _TOTALS

    def plain_rows(self) -> list[int]:
        """The rows that stand for one thing each, without those that sum up the others."""
        rows = self.filled_rows()
        for row in [row for row in rows if self._sums_up(row, rows)]:
            rows.remove(row)
            place = self.sheet.place(row)
            self.warnings.append(f"{place}: this row sums up the others, and is passed over.")
        if not rows:
            raise refusal(self.place(), "there are no rows under these headings")
        return rows

    def prepare(
        self, rows: list[int], numeric: Sequence[SheetColumn], mark: DecimalMark | None = None
    ) -> None:
        """Refuses cells that may be misread, and settles the decimal mark if none is given."""
        sheet, indexes = self.sheet, [column.index for column in numeric]
        sheet.require_width(len(sheet.rows[self.header.row]), rows)
        sheet.require_unsplit(rows, indexes)
        self.warnings += sheet.require_trusted(rows, indexes)
        try:
            self.mark = mark or sheet.decimal_mark((row, i) for row in rows for i in indexes)
        except InputError:
            # Other measured values may show the mark. A label such as "6.1" must not.
            indexes += [c.index for c in self.header.columns if c.unit and c.unit.dimension]
            self.mark = sheet.decimal_mark((row, i) for row in rows for i in indexes)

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
        return split_number(text, "." if isinstance(text, Stored) else self.mark)

    def quantity(self, cell: Scalar, column: SheetColumn, example_unit: str = "") -> Scalar:
        """A cell as a spec would have it: with a decimal point, and with its unit.

        With an `example_unit`, a number that has no unit is refused.
        """
        if cell.is_blank:
            return cell
        with located(cell.place, column.key or ""):
            number, unit = self.split(cell.text)
        unit = unit or (column.unit.text if column.unit else "")
        if number and not unit and example_unit:
            with located(self.place(column), column.key or ""):
                parse_unit(column.unit_text)
            example = quoted(f"{column.heading} ({example_unit})")
            raise refusal(self.place(column), f"this column has no unit; head it as in {example}")
        return Scalar(cell.place, f"{number:.15g} {unit}".strip())

    def _label(self, row: int) -> str:
        return folded(re.split(r"[(:\[]", next(iter(self.labels(row)), ""))[0])

    def _sums_up(self, row: int, rows: list[int]) -> bool:
        if self._label(row) in _EXTREMES:
            # A thing may be called "max" too, but then its values are its own.
            others = {cell for other in rows if other != row for cell in self.sheet.rows[other]}
            return set(filter(STARTS_AS_NUMBER.match, self.sheet.rows[row])) <= others
        return self._label(row) in (*_TOTALS, *_STATISTICS)


def open_table(content: bytes, path: str, search: TableSearch) -> SheetTable:
    warnings = []
    if is_workbook(content, path):
        sheet = _choose_sheet(Workbook(content, path), path, search)
    elif search.sheet:
        raise refusal(search.sheet.place, f"{path} is not a workbook, so it has no sheets")
    else:
        sheet = read_delimited(content, path, search.recognise)
        warnings = encoding_doubt(content, path)
    row = heading_row(sheet, search.recognise)
    if row is None:
        where = Place(f"{path}, sheet {sheet.name}" if sheet.name else path)
        raise refusal(where, f"no row has headings that we know{search.if_none}")
    header = read_header(sheet, row, search.recognise)
    return SheetTable(sheet, header, hashlib.sha256(content).hexdigest(), warnings)


def _choose_sheet(book: Workbook, path: str, search: TableSearch) -> Sheet:
    if search.sheet:
        wanted = search.sheet.text.strip()
        for name in book.names:
            if name.strip().lower() == wanted.lower():
                return book.sheet(name)
        hint = did_you_mean(wanted, book.names) or f"; it has {listed(book.names, 'and')}"
        raise refusal(search.sheet.place, f"there is no sheet {quoted(wanted)}{hint}")

    def rank(sheet: Sheet) -> int:
        row = heading_row(sheet, search.recognise)
        return 0 if row is None else search.rank(keys_in(sheet.rows[row], search.recognise))

    sheets = book.visible_sheets()
    ranks = [rank(sheet) for sheet in sheets]
    best = [sheet for sheet, own in zip(sheets, ranks, strict=True) if own == max(ranks)]
    if len(best) > 1 and max(ranks):
        names = listed((sheet.name for sheet in best), "and")
        raise refusal(Place(path), f"the sheets {names} could each be meant; {search.if_several}")
    return best[0]
