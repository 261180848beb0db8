"""What the XML of a workbook's sheet says beyond its values. Rows and columns count from 0."""

import re
from functools import lru_cache
from xml.parsers import expat

from dg03.tables.cell_formats import CellFormat

TRUE, FALSE = ("1", "true"), ("0", "false")
_MOST_ROWS, _MOST_COLUMNS = 9_999_999, 16_384
_LETTERS = re.compile("[A-Z]{1,3}")
Cell = tuple[int, int]


class SheetMetadata:
    """Collects a sheet's size, formats, formulas, and merged and hidden cells from its XML.

    It is fed the XML in pieces and builds no tree, since a long table has a million tags.
    """

    def __init__(self, styles: dict[str, CellFormat]) -> None:
        self.formats: dict[Cell, CellFormat] = {}
        # The type of each cell with a formula or an error: "e" is an error, "str" a text result.
        self.doubtful: dict[Cell, str] = {}
        self.results: dict[Cell, str] = {}  # the values that are stored for those cells
        self.merged: list[tuple[Cell, Cell]] = []
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self.height = self.width = self.filled_rows = 0
        self._styles = styles
        self._row = self._column = -1
        self._cell: dict[str, str] | None = None  # the attributes of the cell that is open
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler = self._start

    def feed(self, piece: bytes) -> None:
        """Parses the next piece of the XML. An empty piece marks the end."""
        self._parser.Parse(piece, not piece)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "c":
            self._cell = attributes
            # A row or a cell without a reference follows the one before it.
            if "r" in attributes:
                self._row, self._column = _cell_at(attributes["r"])
            else:
                self._column += 1
        elif tag in ("v", "f", "is"):
            if self._cell is not None:
                self._start_content(tag, self._cell)
        elif ":" in tag:
            self._start(tag.rpartition(":")[2], attributes)
        else:
            self._cell = None
            self._start_other(tag, attributes)

    def _start_content(self, tag: str, cell: dict[str, str]) -> None:
        """Records a cell that has a value (`v`), a formula (`f`) or an inline string (`is`)."""
        row, column = at = self._row, self._column
        if row >= self.height:
            self.height, self.filled_rows = row + 1, self.filled_rows + 1
        if column >= self.width:
            self.width = column + 1
        if style := self._styles.get(cell.get("s", "0")):
            self.formats[at] = style
        if tag == "f" or cell.get("t") == "e":
            self.doubtful[at] = cell.get("t", "")
        if tag == "v" and at in self.doubtful:
            self._parser.CharacterDataHandler = self._add_to_value
            self._parser.EndElementHandler = self._end_value

    def _add_to_value(self, text: str) -> None:
        at = self._row, self._column
        self.results[at] = self.results.get(at, "") + text

    def _end_value(self, tag: str) -> None:
        self._parser.CharacterDataHandler = self._parser.EndElementHandler = None

    def _start_other(self, tag: str, attributes: dict[str, str]) -> None:
        is_hidden = attributes.get("hidden") in TRUE
        if tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
            if is_hidden:
                self.hidden_rows.add(self._row)
        elif tag == "col" and is_hidden:
            first, last = int(attributes["min"]), int(attributes["max"])
            self.hidden_columns.update(range(first - 1, min(last, _MOST_COLUMNS)))
        elif tag == "mergeCell":
            first_cell, _, last_cell = attributes["ref"].partition(":")
            self.merged.append((_cell_at(first_cell), _cell_at(last_cell or first_cell)))


def _cell_at(reference: str) -> Cell:
    letters = reference.rstrip("0123456789")
    row = int(reference[len(letters) :])
    if not 0 < row <= _MOST_ROWS:
        raise ValueError(f"there is no row {row}")
    return row - 1, _column_at(letters)


@lru_cache(maxsize=_MOST_COLUMNS)
def _column_at(letters: str) -> int:
    if not _LETTERS.fullmatch(letters):
        raise ValueError(f"there is no column {letters}")
    digits = (ord(letter) - ord("A") + 1 for letter in reversed(letters))
    return sum(digit * 26**power for power, digit in enumerate(digits)) - 1
