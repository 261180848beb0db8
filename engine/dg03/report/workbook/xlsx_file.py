"""A layer over XlsxWriter for styles, print layout and Excel's limits.

Text is always written as text, so that nothing a user typed becomes a formula.
"""

import io
import re
import textwrap
from collections.abc import Sequence
from datetime import datetime
from itertools import accumulate, chain, repeat
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from dg03 import bundled
from dg03.errors import printable, refusal
from dg03.report.workbook.named_cells import Content
from dg03.report.workbook.names import Namer

VERSION_PROPERTY = "dg03 version"  # the document property that marks a workbook as written by dg03
_LONGEST_FORMULA, _DEEPEST_NESTING, _LONGEST_TEXT, _TALLEST_ROW = 8192, 64, 32_000, 409
_LINE_HEIGHT, _LONGEST_FOOTER = 12, 100
_LARGEST_IN_FULL = 1e7  # beyond it a number would not fit its column with all its decimals
_GREY, _RULED = "#666666", {"bottom": 1, "bottom_color": "#DDDDDD"}
_STYLES: dict[str, dict[str, object]] = {
    "title": {"bold": True, "font_size": 14, "text_wrap": False},
    "heading": {"bold": True, "bg_color": "#E8ECF1"},
    "ruled": _RULED,
    "bold": {"bold": True},
    "quiet": {"font_color": _GREY},
    "part": {"font_color": _GREY, "align": "left", "indent": 1},
    "value": {"align": "right", "text_wrap": False},
    "number": {"num_format": "[>=0.1]#,##0.0###;[=0]0;0.000E+00"},
    "brief": {"num_format": "[>=1000]#,##0.0;[>=10]0.0#;0.0###"},
    "word": {"shrink": True},
    "right": {"align": "right"},
    "middle": {"valign": "vcenter"},
    "unit": {"align": "left", "indent": 1},
    "truth": {"num_format": '"TRUE";"TRUE";"FALSE"'},
    "percent": {"num_format": "0.0 %"},
    "share": {"num_format": "0.0###%"},
    "input": {"font_color": "#0000CC", "bg_color": "#FFF9DB", "border": 1, "border_color": _GREY},
    "pasted": {"italic": True, "bg_color": "#EBDFF5"},
    "stamp": {"bold": True, "font_size": 14, "align": "center", "valign": "vcenter", "border": 1},
}  # fmt: skip
COLOURS = {
    "pass": {"font_color": "#14632B", "bg_color": "#DFF2E3"},
    "fail": {"font_color": "#A31515", "bg_color": "#FBE0E0"},
    "warning": {"font_color": "#7A4B00", "bg_color": "#FFE9C2"},
    "faded": {"font_color": "#999999"},
}


class XlsxFile:
    """A workbook that is built in memory."""

    def __init__(self, title: str, namer: Namer, footer: str = "") -> None:
        # In a footer, & starts a command.
        self.footer = printable(footer)[:_LONGEST_FOOTER].replace("&", "&&")
        self._file = io.BytesIO()
        self._namer = namer
        self._pages: list[Page] = []
        self._formats: dict[str, Any] = {}
        font = {"font_name": "Arial", "font_size": 9}
        self.book = xlsxwriter.Workbook(
            self._file, {"in_memory": True, "default_format_properties": font}
        )
        # With a fixed date, the same inputs give the same bytes.
        self.book.set_properties({"title": printable(title)[:255], "created": datetime(2000, 1, 1)})
        self.book.set_custom_property(VERSION_PROPERTY, bundled.VERSION)

    def page(self, name: str, widths: Sequence[float], fits: bool = True) -> "Page":
        """Adds a sheet. If it `fits`, it is scaled to the width of one printed page."""
        self._pages.append(Page(self, self._namer.sheet(name), widths, fits))
        return self._pages[-1]

    def format(self, styles: str) -> Any:
        """The cell format for names from `_STYLES`, which are separated by spaces."""
        if styles not in self._formats:
            properties: dict[str, object] = {"valign": "top", "text_wrap": True}
            for style in styles.split():
                properties |= _STYLES[style]
            self._formats[styles] = self.book.add_format(properties)
        return self._formats[styles]

    def close(self) -> bytes:
        for page in self._pages:
            page.set_print_area()
        self.book.close()
        return self._file.getvalue()


class Page:
    """One sheet. `row` is the next free row, and rows and columns count from 0."""

    def __init__(self, xlsx: XlsxFile, name: str, widths: Sequence[float], fits: bool) -> None:
        self.name = name
        self.row = 0
        self.sheet = sheet = xlsx.book.add_worksheet(name)
        self._xlsx = xlsx
        self._widths = widths
        self.printed_columns = len(widths)
        self.printed_rows = 0  # all, unless it is set
        self._heights: dict[int, float] = {}
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.hide_gridlines(2)
        sheet.set_paper(9)  # A4
        sheet.set_landscape()
        sheet.set_margins(0.5, 0.5, 0.6, 0.7)
        sheet.set_footer(f"&L&8 {xlsx.footer} · &A&R&8Page &P of &N")
        if fits:
            sheet.fit_to_pages(1, 0)
        else:
            sheet.set_print_scale(80)

    def put(
        self,
        row: int,
        column: int,
        value: Content,
        style: str = "",
        formula: str = "",
        span: int = 1,
    ) -> None:
        """Writes a cell. With a formula, `value` is stored as the formula's cached result."""
        if isinstance(value, float) and not 0 <= value < _LARGEST_IN_FULL:
            style = style.replace("number", "")
        cell_format = self._xlsx.format(style)
        if span > 1:
            self.sheet.merge_range(row, column, row, column + span - 1, "", cell_format)
        if isinstance(value, str):
            value = _as_text(value)
            if "value" not in style and "title" not in style:
                self._fit_height(row, value, sum(self._widths[column : column + span]))
        if formula:
            _require_excel_limits(formula, self.name)
            self.sheet.write_formula(row, column, f"={formula}", cell_format, value)
        elif isinstance(value, str) and value:
            self.sheet.write_string(row, column, value, cell_format)
        elif isinstance(value, bool | float | int):
            self.sheet.write(row, column, value, cell_format)
        else:
            self.sheet.write_blank(row, column, None, cell_format)

    def title(self, text: str, *notes: str) -> None:
        self.put(self.row, 0, text, "title")
        self.ensure_height(self.row, 22)
        self.row += 1
        for note in notes:
            self.paragraph(note, "quiet")

    def paragraph(self, text: str, style: str = "", formula: str = "") -> None:
        self.put(self.row, 0, text, style, formula, span=min(len(self._widths), 10))
        self.row += 1

    def labelled(self, label: str, text: str) -> None:
        self.put(self.row, 0, label, "bold")
        self.put(self.row, 1, text, span=len(self._widths) - 1)
        self.row += 1

    def line(self, texts: Sequence[str], style: str, aligned: Sequence[str] = ()) -> None:
        """Writes the next row of texts. `aligned` adds a style to each of the first columns."""
        for column, (text, alignment) in enumerate(
            zip(texts, chain(aligned, repeat("")), strict=False)
        ):
            self.put(self.row, column, text, f"{style} {alignment}")
        self.row += 1

    def headings(self, texts: Sequence[str], aligned: Sequence[str] = ()) -> None:
        """Writes column headings that stay in view, and are repeated on every printed page."""
        self.line(texts, "heading", aligned)
        self.sheet.freeze_panes(self.row, 0)
        self.sheet.repeat_rows(self.row - 1)

    def ensure_height(self, row: int, points: float) -> None:
        """Makes a row at least this high."""
        if points > self._heights.get(row, 0):
            self._heights[row] = points
            self.sheet.set_row(row, min(points, _TALLEST_ROW))

    def fold(self, row: int) -> None:
        """Hides a row in a collapsed group. It is not shown or printed until that is opened."""
        points = min(self._heights[row], _TALLEST_ROW) if row in self._heights else None
        self.sheet.set_row(row, points, None, {"level": 1, "hidden": True})

    def set_print_area(self) -> None:
        if not self.sheet.hidden:  # LibreOffice prints a hidden sheet that has a print area
            last = (self.printed_rows or max(self.row, 1)) - 1
            self.sheet.print_area(0, 0, last, self.printed_columns - 1)

    def area(self, row: int, column: int, rows: int = 1, columns: int = 1) -> str:
        """The absolute address of a block of cells, with the sheet's name."""
        return f"'{self.name}'!{xl_range_abs(row, column, row + rows - 1, column + columns - 1)}"

    def define(self, name: str, reference: str) -> None:
        self._xlsx.book.define_name(name, f"={reference}")

    def colour(self, area: tuple[int, int, int, int], formula: str, colour: str) -> None:
        """Colours the cells for which a formula is true. In it, @ stands for the cell itself."""
        test = formula.replace("@", xl_rowcol_to_cell(*area[:2]))
        cell_format = self._xlsx.book.add_format(COLOURS[colour])
        self.sheet.conditional_format(
            *area, {"type": "formula", "criteria": f"={test}", "format": cell_format}
        )

    def _fit_height(self, row: int, text: str, width: float) -> None:
        """Makes a row high enough for its wrapped text.

        No spreadsheet program does that for merged cells, and some do it for no cell.
        """
        line_length = max(int(width * 1.05), 1)
        if len(text) > line_length or "\n" in text:
            lines = sum(len(textwrap.wrap(line, line_length)) or 1 for line in text.split("\n"))
            self.ensure_height(row, lines * _LINE_HEIGHT + 3)


def _as_text(text: str) -> str:
    text = "\n".join(map(printable, text[:_LONGEST_TEXT].split("\n")))[:_LONGEST_TEXT]
    # XlsxWriter would take this for markup of its own.
    return f"{text} " if text.startswith("<r>") else text


def _require_excel_limits(formula: str, sheet: str) -> None:
    """Refuses a formula that is too long or too deeply nested for Excel."""
    if formula.count("(") <= _DEEPEST_NESTING and len(formula) < _LONGEST_FORMULA:
        return
    without_texts = re.sub(r'"[^"]*"', "", formula)
    depths = accumulate({"(": 1, ")": -1}.get(character, 0) for character in without_texts)
    if len(formula) >= _LONGEST_FORMULA or max(depths) > _DEEPEST_NESTING:
        raise refusal(None, f"a formula on the sheet {sheet} is too long for Excel: {formula[:60]}")
