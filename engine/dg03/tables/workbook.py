"""Reads xlsx workbooks: the values with calamine, and what that leaves out from the XML."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from functools import partial
from itertools import chain, islice, product
from xml.etree import ElementTree
from xml.parsers.expat import ExpatError

from dg03.errors import InputError, Place, refusal
from dg03.tables.cell_formats import BUILT_IN, CellFormat
from dg03.tables.sheet import MOST_MEGABYTES, SPARE_ROWS, Sheet, StoredNumber, too_many_rows
from dg03.tables.sheet_metadata import FALSE, TRUE, Cell, SheetMetadata

MOST_CELLS = 5_000_000
_PIECE = 2**16
_PLAIN = CellFormat()
_UNCALCULATED = "this formula was never calculated; open the workbook in Excel and save it again"
_SCALED = (
    "this cell's format shows its number divided by 1,000 or more, so either could be meant;"
    " store the number that is shown, or remove the format"
)
_MERGED = "this cell is merged with another; unmerge them, and give each its own value"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes, path: str) -> bool:
    if content.startswith(_OLD_EXCEL):
        raise refusal(Place(path), "this is an old or encrypted workbook; save it as plain .xlsx")
    return content.startswith(b"PK\x03\x04")


class Workbook:
    def __init__(self, content: bytes, path: str, most_rows: int | None = None) -> None:
        self._most_rows = most_rows
        self._content = content
        self._path = path
        with self._errors():
            self._archive = zipfile.ZipFile(io.BytesIO(content))
            if sum(part.file_size for part in self._archive.infolist()) > MOST_MEGABYTES * 2**20:
                raise refusal(Place(path), f"unpacked, it passes the limit of {MOST_MEGABYTES} MB")
            targets = {
                link.attrib["Id"]: link.attrib["Target"]
                for link in self._xml("xl/_rels/workbook.xml.rels")
            }
            book = self._xml("xl/workbook.xml")
            listed = [
                (sheet, targets[link])
                for sheet in book.iterfind(".//{*}sheet")
                for key, link in sheet.attrib.items()
                if key.endswith("}id") and "chartsheet" not in targets[link]
            ]
            self._parts = {sheet.attrib["name"]: part for sheet, part in listed}
            self.hidden = {
                s.get("name") for s, _ in listed if s.get("state", "visible") != "visible"
            }
            self._is_calculated = all(map(_is_calculated, book.iterfind("{*}calcPr")))
        self.names = list(self._parts)

    def visible_sheets(self) -> list[Sheet]:
        """The sheets that are not hidden. A hidden one is often old, so it must be named."""
        sheets = [self.sheet(name) for name in self.names if name not in self.hidden]
        if not sheets:
            raise refusal(Place(self._path), "this workbook has no visible sheet of cells")
        return sheets

    def sheet(self, name: str) -> Sheet:
        from python_calamine import CalamineWorkbook

        with self._errors():
            metadata = self._metadata(name)
            book = CalamineWorkbook.from_filelike(io.BytesIO(self._content))
            values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        rows = [
            [
                StoredNumber(f"{value:.15g}") if type(value) is float else _text(value)
                for value in cells
            ]
            for cells in values
        ]
        for (row, column), style in metadata.formats.items():
            with suppress(IndexError):  # an empty cell may lie beyond the values
                rows[row][column] = _text(values[row][column], style)
        sheet = Sheet(
            self._path,
            rows,
            name,
            faults={at: _SCALED for at, style in metadata.formats.items() if style.is_scaled},
            hidden_rows=frozenset(metadata.hidden_rows),
            hidden_columns=frozenset(metadata.hidden_columns),
        )
        for at, kind in metadata.doubtful.items():
            result = metadata.results.get(at, "")
            if kind == "e":
                _put(rows, at, result or "#N/A")
            elif not (self._is_calculated and (result or kind == "str")):
                _put(rows, at, result or "0")
                sheet.faults[at] = _UNCALCULATED
        for (top, left), (bottom, right) in metadata.merged:
            if top < len(rows) and isinstance(number := sheet.cell(top, left), StoredNumber):
                covered = product(
                    range(top, min(bottom + 1, len(rows))),
                    range(left, min(right + 1, len(rows[top]))),
                )
                for at in islice(covered, 1, None):
                    _put(rows, at, number)
                    sheet.faults[at] = _MERGED
        return sheet

    def _metadata(self, name: str) -> SheetMetadata:
        """Scans a sheet's XML into a `SheetMetadata`, and refuses a sheet that is too large."""
        metadata, part = SheetMetadata(self._formats()), self._parts[name]
        with self._archive.open(part[1:] if part.startswith("/") else f"xl/{part}") as file:
            for piece in chain(iter(partial(file.read, _PIECE), b""), [b""]):
                metadata.feed(piece)
                self._require_small(metadata, name)
        return metadata

    def _require_small(self, metadata: SheetMetadata, name: str) -> None:
        if metadata.height * metadata.width > MOST_CELLS:
            message = f"sheet {name} spans more than the limit of {MOST_CELLS:,} cells"
            raise refusal(Place(self._path), message)
        if self._most_rows and metadata.filled_rows > self._most_rows + SPARE_ROWS:
            raise too_many_rows(Place(f"{self._path}, sheet {name}"), self._most_rows)

    def _formats(self) -> dict[str, CellFormat]:
        """The number formats that change what a cell means, by the index of their style."""
        if "xl/styles.xml" not in self._archive.namelist():
            return {}
        styles = self._xml("xl/styles.xml")
        codes = BUILT_IN | {
            each.get("numFmtId", ""): each.get("formatCode", "")
            for each in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        used = (style.get("numFmtId", "") for style in styles.iterfind("{*}cellXfs/{*}xf"))
        formats = enumerate(CellFormat.of(codes.get(number, "")) for number in used)
        return {str(index): each for index, each in formats if each != _PLAIN}

    def _xml(self, part: str) -> ElementTree.Element:
        return ElementTree.fromstring(self._archive.read(part))

    @contextmanager
    def _errors(self) -> Iterator[None]:
        """Reports any failure to unpack or parse the workbook as bad input."""
        from python_calamine import CalamineError

        damage = (zipfile.BadZipFile, zlib.error, ElementTree.ParseError, ExpatError, CalamineError)
        try:
            yield
        except InputError:
            raise
        except (*damage, KeyError, EOFError, OSError, RuntimeError, ValueError):
            raise refusal(Place(self._path), "this is damaged, or not an xlsx workbook") from None


def _is_calculated(settings: ElementTree.Element) -> bool:
    """Whether the stored results of formulas are up to date, by the workbook's `calcPr`.

    A program that cannot calculate stores 0 or an old result, and asks Excel to recalculate.
    """
    is_put_off = settings.get("calcMode") == "manual" and settings.get("calcOnSave") in FALSE
    is_stale = settings.get("fullCalcOnLoad") in TRUE or settings.get("calcCompleted") in FALSE
    return not (is_put_off or is_stale)


def _put(rows: list[list[str]], at: Cell, text: str) -> None:
    """Sets a cell, adding rows and columns as needed."""
    row, column = at
    rows += [[] for _ in range(row + 1 - len(rows))]
    rows[row] += [""] * (column + 1 - len(rows[row]))
    rows[row][column] = text


def _text(value: object, style: CellFormat = _PLAIN) -> str:
    if isinstance(value, timedelta):  # a cell of the format [h]:mm
        return StoredNumber(f"{value.total_seconds() / 3600:.15g} h")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).strip()
    return StoredNumber(style.text(value))
