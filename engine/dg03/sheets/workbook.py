"""xlsx workbooks. calamine reads the values; what it does not tell is read from the XML."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from xml.etree import ElementTree

from dg03.errors import InputError, Place, refusal
from dg03.sheets.sheet import MOST_MEGABYTES, Sheet, Stored

MOST_CELLS = 5_000_000
_BUILT_IN_PERCENT_FORMATS = ("9", "10")
_REFERENCE = re.compile(r"([A-Z]{1,3})(\d{1,7})")
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes, path: str) -> bool:
    if content.startswith(_OLD_EXCEL):
        raise refusal(Place(path), "this is an old or encrypted workbook; save it as plain .xlsx")
    return content.startswith(b"PK\x03\x04")


class Workbook:
    def __init__(self, content: bytes, path: str) -> None:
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
            self._parts = {
                sheet.attrib["name"]: targets[link]
                for sheet in self._xml("xl/workbook.xml").iterfind(".//{*}sheet")
                for key, link in sheet.attrib.items()
                if key.endswith("}id") and "chartsheet" not in targets[link]
            }
        self.names = list(self._parts)

    def sheet(self, name: str) -> Sheet:
        from python_calamine import CalamineWorkbook

        with self._errors():
            percents, faults = self._survey(name)
            book = CalamineWorkbook.from_filelike(io.BytesIO(self._content))
            values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        rows = [
            [_text(value, (row, column) in percents) for column, value in enumerate(cells)]
            for row, cells in enumerate(values)
        ]
        for (row, column), text in faults.items():
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = text
        return Sheet(self._path, rows, name)

    def _survey(self, name: str) -> tuple[set[tuple[int, int]], dict[tuple[int, int], str]]:
        """The cells shown as percentages, and those with an error or a formula but no value.

        It also refuses a sheet too large to lay out.
        """
        styles = self._percent_styles()
        part = self._parts[name]
        percents, faults, height, width = set(), {}, 0, 0
        with self._archive.open(part[1:] if part.startswith("/") else f"xl/{part}") as file:
            for _, cell in ElementTree.iterparse(file):
                reference = _REFERENCE.fullmatch(cell.get("r", ""))
                if reference and cell.tag.rpartition("}")[2] == "c" and len(cell):
                    letters = enumerate(reversed(reference[1]))
                    row, column = int(reference[2]), sum((ord(c) - 64) * 26**n for n, c in letters)
                    height, width = max(height, row), max(width, column)
                    if cell.get("s") in styles:
                        percents.add((row - 1, column - 1))
                    value, kind = cell.findtext("{*}v"), cell.get("t")
                    if kind == "e" or (
                        not value and kind != "str" and cell.find("{*}f") is not None
                    ):
                        faults[row - 1, column - 1] = (
                            value or "=(a formula that was never calculated)"
                        )
                    cell.clear()
        if height * width > MOST_CELLS:
            message = f"sheet {name} spans more than the limit of {MOST_CELLS:,} cells"
            raise refusal(Place(self._path), message)
        return percents, faults

    def _percent_styles(self) -> set[str]:
        if "xl/styles.xml" not in self._archive.namelist():
            return set()
        styles = self._xml("xl/styles.xml")
        formats = set(_BUILT_IN_PERCENT_FORMATS) | {
            each.get("numFmtId")
            for each in styles.iterfind("{*}numFmts/{*}numFmt")
            # A per cent sign in quotes is mere text, and does not scale the number.
            if "%" in re.sub(r'"[^"]*"|[\\_*].', "", each.get("formatCode", ""))
        }
        used = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        return {str(index) for index, style in used if style.get("numFmtId") in formats}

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


def _text(value: object, is_percent: bool) -> str:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).strip()
    return Stored(f"{value * 100:.15g} %" if is_percent else f"{value:.15g}")
