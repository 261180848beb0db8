"""xlsx workbooks. calamine reads the values; what it does not tell is read from the XML."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from itertools import islice, product
from xml.etree import ElementTree

from dg03.errors import InputError, Place, refusal
from dg03.tables.cell_formats import BUILT_IN, CellFormat
from dg03.tables.sheet import MOST_MEGABYTES, SPARE_ROWS, Sheet, Stored, too_many_rows

MOST_CELLS = 5_000_000
_MOST_COLUMNS = 16_384
_TRUE, _FALSE = ("1", "true"), ("0", "false")
_PLAIN = CellFormat()
_UNCALCULATED = "this formula was never calculated; open the workbook in Excel and save it again"
_SCALED = (
    "this cell's format shows its number divided by 1,000 or more, so either could be meant;"
    " store the number that is shown, or remove the format"
)
_MERGED = "this cell is merged with another; unmerge them, and give each its own value"
_REFERENCE = re.compile(r"([A-Z]{1,3})(\d{1,7})")
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_Cell = tuple[int, int]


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
            self._hidden = {
                s.get("name") for s, _ in listed if s.get("state", "visible") != "visible"
            }
            self._is_calculated = all(map(_is_calculated, book.iterfind("{*}calcPr")))
        self.names = list(self._parts)

    def visible_sheets(self) -> list[Sheet]:
        """A hidden sheet is often an old one, so it is read only by its name."""
        sheets = [self.sheet(name) for name in self.names if name not in self._hidden]
        if not sheets:
            raise refusal(Place(self._path), "this workbook has no visible sheet of cells")
        return sheets

    def sheet(self, name: str) -> Sheet:
        from python_calamine import CalamineWorkbook

        with self._errors():
            survey = self._survey(name)
            book = CalamineWorkbook.from_filelike(io.BytesIO(self._content))
            values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        rows = [
            [
                _text(value, survey.formats.get((row, column), _PLAIN))
                for column, value in enumerate(cells)
            ]
            for row, cells in enumerate(values)
        ]
        sheet = Sheet(
            self._path,
            rows,
            name,
            faults=survey.faults,
            hidden_rows=frozenset(survey.hidden_rows),
            hidden_columns=frozenset(survey.hidden_columns),
        )
        for at, text in survey.texts.items():
            _put(rows, at, text)
        for (top, left), (bottom, right) in survey.merged:
            if top < len(rows) and isinstance(number := sheet.cell(top, left), Stored):
                covered = product(
                    range(top, min(bottom + 1, len(rows))),
                    range(left, min(right + 1, len(rows[top]))),
                )
                for at in islice(covered, 1, None):
                    _put(rows, at, number)
                    sheet.faults[at] = _MERGED
        return sheet

    def _survey(self, name: str) -> "_SheetDetails":
        """It also refuses a sheet too large to lay out."""
        survey, part = _SheetDetails(self._formats(), self._is_calculated), self._parts[name]
        with self._archive.open(part[1:] if part.startswith("/") else f"xl/{part}") as file:
            for _, element in ElementTree.iterparse(file):
                if survey.take(element):
                    self._require_small(survey, name)
        return survey

    def _require_small(self, survey: "_SheetDetails", name: str) -> None:
        if survey.height * survey.width > MOST_CELLS:
            message = f"sheet {name} spans more than the limit of {MOST_CELLS:,} cells"
            raise refusal(Place(self._path), message)
        if self._most_rows and survey.filled_rows > self._most_rows + SPARE_ROWS:
            raise too_many_rows(Place(f"{self._path}, sheet {name}"), self._most_rows)

    def _formats(self) -> dict[str, CellFormat]:
        """The formats that matter, by the number of their style."""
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
        from python_calamine import CalamineError

        damage = (zipfile.BadZipFile, zlib.error, ElementTree.ParseError, CalamineError)
        try:
            yield
        except InputError:
            raise
        except (*damage, KeyError, EOFError, OSError, RuntimeError, ValueError):
            raise refusal(Place(self._path), "this is damaged, or not an xlsx workbook") from None


class _SheetDetails:
    """What the XML of a sheet says beyond its values. Rows and columns count from 0."""

    def __init__(self, styles: dict[str, CellFormat], is_calculated: bool) -> None:
        self.formats: dict[_Cell, CellFormat] = {}
        self.texts: dict[_Cell, str] = {}  # of cells that calamine leaves empty
        self.faults: dict[_Cell, str] = {}
        self.merged: list[tuple[_Cell, _Cell]] = []
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self.height = self.width = self.filled_rows = 0
        self._styles = styles
        self._is_calculated = is_calculated
        self._row = -1

    def take(self, element: ElementTree.Element) -> bool:
        """Notes what an element says, and tells whether it is a row."""
        is_hidden = element.get("hidden") in _TRUE
        match element.tag.rpartition("}")[2]:
            case "row":
                self._take_row(element)
                if is_hidden:
                    self.hidden_rows.add(self._row)
                element.clear()
                self.filled_rows += self.height == self._row + 1
                return True
            case "col" if is_hidden:
                first, last = int(element.attrib["min"]), int(element.attrib["max"])
                self.hidden_columns.update(range(first - 1, min(last, _MOST_COLUMNS)))
            case "mergeCell":
                first_cell, _, last_cell = element.attrib["ref"].partition(":")
                self.merged.append((_cell_at(first_cell), _cell_at(last_cell or first_cell)))
        return False

    def _take_row(self, element: ElementTree.Element) -> None:
        # A row or a cell without a reference follows the one before it.
        self._row, column = int(element.get("r", self._row + 2)) - 1, -1
        for cell in element.iterfind("{*}c"):
            at = _cell_at(cell.attrib["r"]) if "r" in cell.attrib else (self._row, column + 1)
            column = at[1]
            if len(cell):
                self.height, self.width = max(self.height, at[0] + 1), max(self.width, column + 1)
                self._take_cell(cell, at)

    def _take_cell(self, cell: ElementTree.Element, at: _Cell) -> None:
        value, kind = cell.findtext("{*}v"), cell.get("t")
        if style := self._styles.get(cell.get("s", "0")):
            self.formats[at] = style
            if style.is_scaled:
                self.faults[at] = _SCALED
        has_result = self._is_calculated and (value or kind == "str")
        if kind == "e":
            self.texts[at] = value or "#N/A"
        elif not has_result and cell.find("{*}f") is not None:
            self.texts[at], self.faults[at] = value or "0", _UNCALCULATED


def _is_calculated(settings: ElementTree.Element) -> bool:
    """A program that cannot calculate stores 0 or an old result, and asks Excel to redo it."""
    is_put_off = settings.get("calcMode") == "manual" and settings.get("calcOnSave") in _FALSE
    is_stale = settings.get("fullCalcOnLoad") in _TRUE or settings.get("calcCompleted") in _FALSE
    return not (is_put_off or is_stale)


def _cell_at(reference: str) -> _Cell:
    found = _REFERENCE.fullmatch(reference)
    if found is None:
        raise ValueError(reference)
    letters = enumerate(reversed(found[1]))
    return int(found[2]) - 1, sum((ord(letter) - 64) * 26**n for n, letter in letters) - 1


def _put(rows: list[list[str]], at: _Cell, text: str) -> None:
    row, column = at
    rows += [[] for _ in range(row + 1 - len(rows))]
    rows[row] += [""] * (column + 1 - len(rows[row]))
    rows[row][column] = text


def _text(value: object, style: CellFormat) -> str:
    if isinstance(value, timedelta):  # a cell of the format [h]:mm
        return Stored(f"{value.total_seconds() / 3600:.15g} h")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).strip()
    return Stored(style.text(value))
