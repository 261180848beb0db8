"""Puts slots into cells, and keeps the sheets that notice when cells are changed or bad."""

from collections.abc import Sequence

from xlsxwriter.utility import xl_col_to_name

from dg03.report.workbook.formulas import Translator
from dg03.report.workbook.ledger import BAD_INPUT, CHANGED, TYPED_OVER, Fault, Grid, Slot
from dg03.report.workbook.paper import Page, XlsxFile

# Rows of a table and items of a list lie at the same place on every sheet that has them.
FIRST_ROW, FIRST_COLUMN = 6, 2
_ROWS_BELOW, _COLUMNS_BESIDE = 1000, 20  # that must stay empty round a table
_LARGEST_DENOMINATOR = 12
_LOOKS = {"number": "number", "boolean": "truth", "choice": "word"}


class Placer:
    def __init__(self, xlsx: XlsxFile, translator: Translator) -> None:
        self.xlsx = xlsx
        self.translator = translator
        self.ledger = translator.ledger
        self._watched: dict[str, list[tuple[str, Grid]]] = {}
        self._formula_counts: list[str] = []

    def place(self, page: Page, row: int, column: int, slot: Slot, style: str = "ruled") -> str:
        """Writes a slot's cells, names them, and gives their address."""
        style += f" value {_LOOKS[slot.type.kind]}" if slot.formula else " value"
        style += " pasted" if slot.is_pasted else ""
        for down, values in enumerate(slot.values):
            formula = slot.formula_in(down)
            for across, value in enumerate(values):
                page.put(row + down, column + across, value, style, formula)
        rows, items = len(slot.values), len(slot.values[0])
        area = page.area(row, column, rows, items)
        first, last = xl_col_to_name(column), xl_col_to_name(column + items - 1)
        # In a name, an address without $ counts from A1 and moves with the formula that uses it.
        own, whole = [
            (area, area),
            (f"'{page.name}'!${first}1", area),
            (f"'{page.name}'!A1", f"'{page.name}'!${first}1:${last}1"),
        ][len(slot.extent)]
        page.define(slot.name, own)
        if slot.whole:
            page.define(slot.whole, whole)
        return area

    def watch(self, name: str, area: str, values: Grid) -> None:
        """Keeps a copy of an entry's cells, to tell when they are changed."""
        self._watched.setdefault(name, []).append((area, values))

    def count_formulas(self, area: str, slots: Sequence[Slot]) -> None:
        count = sum(len(slot.values) * len(slot.values[0]) for slot in slots if slot.formula)
        self._formula_counts.append(f"SUMPRODUCT(--_xlfn.ISFORMULA({area}))<>{count}")

    def pin(self, page: Page, rows: int, columns: int) -> None:
        """A row that is added, or removed from one sheet alone, must not go unnoticed."""
        end_row, end_column = FIRST_ROW + rows, FIRST_COLUMN + columns
        first, last = page.area(FIRST_ROW, FIRST_COLUMN), page.area(end_row - 1, end_column - 1)
        own = page.area(FIRST_ROW, FIRST_COLUMN, rows, columns)
        wider = page.area(FIRST_ROW, FIRST_COLUMN, rows + _ROWS_BELOW, columns + _COLUMNS_BESIDE)
        moved = (
            f"OR(ROW({first})<>{FIRST_ROW + 1},ROW({last})<>{end_row},"
            f"COLUMN({first})<>{FIRST_COLUMN + 1},COLUMN({last})<>{end_column},"
            f"COUNTA({wider})>COUNTA({own}))"
        )
        message = (
            f"The sheet {page.name} must keep its rows and columns, with nothing below or beside"
            " them. Add or remove rows in the spec."
        )
        self.ledger.faults.insert(0, Fault(page.name, message, moved))

    def write_faults(self, page: Page, first_message: str) -> None:
        page.title("Input checks", "What dg03 would refuse. While one is bad, there is no verdict.")
        page.headings(["Of", "State", "What it asks, or says when it is bad"])
        first, faults = page.row, self.ledger.faults or [Fault("", "Nothing.", "FALSE")]
        for fault in faults:
            page.line([fault.subject, "", fault.message], "ruled")
            page.put(
                page.row - 1, 1, "ok", "ruled", f'IF(IFERROR({fault.formula},TRUE),"bad","ok")'
            )
        page.colour((first, 1, page.row - 1, 1), '@<>"ok"', "fail")
        states, messages = (page.area(first, column, len(faults)) for column in (1, 2))
        page.row += 1
        page.line(["Any is bad"], "bold")
        page.put(page.row - 1, 1, False, "truth", f'COUNTIF({states},"ok")<{len(faults)}')
        page.define(BAD_INPUT, page.area(page.row - 1, 1))
        page.line(["The first that is"], "bold")
        found = f'IFERROR(INDEX({messages},MATCH("bad",{states},0)),"")'
        page.put(page.row - 1, 2, "", "", found)
        page.define(first_message, page.area(page.row - 1, 2))

    def write_copies(self) -> None:
        """The last sheet, which is hidden so that it is not printed."""
        page = self.xlsx.page("As checked", [36, 12, 14])
        page.title("As checked", "A copy of all that can be edited, to tell when it has been.")
        first = page.row
        for name, areas in self._watched.items():
            top, differences = page.row, []
            for area, values in areas:
                for down, row in enumerate(values):
                    for across, value in enumerate(row):
                        if value is not None:
                            page.put(page.row + down, 2 + across, value, "value")
                copy = page.area(page.row, 2, len(values), len(values[0]))
                # As text, an empty cell differs from 0.
                differences.append(f'SUMPRODUCT(--({area}&""<>{copy}&""))')
                page.row += len(values)
            page.put(top, 0, name)
            page.put(top, 1, False, "truth", f"IFERROR({'+'.join(differences)}>0,TRUE)")
            page.define(self.translator.watches.flags[name], page.area(top, 1))
        counts = page.row
        for formula in self._formula_counts or ["FALSE"]:
            page.line(["formulas"], "")
            page.put(page.row - 1, 1, False, "truth", f"IFERROR({formula},TRUE)")
        for name, start in ((TYPED_OVER, counts), (CHANGED, first)):
            flags = page.area(start, 1, page.row - start)
            page.line([name], "bold")
            page.put(page.row - 1, 1, False, "truth", f"COUNTIF({flags},TRUE)>0")
            page.define(name, page.area(page.row - 1, 1))
        page.sheet.hide()


def unit_text(slot: Slot) -> str:
    """A value on its way through a variable power has no unit that could be written."""
    is_odd = any(
        power.denominator > _LARGEST_DENOMINATOR for _, power in slot.type.dimension.powers
    )
    return "SI" if is_odd else slot.type.unit.text


def symbol_text(slot: Slot) -> str:
    """With its name in formulas, where Excel made us choose another that is not plain to see."""
    is_plain = slot.name == slot.symbol.replace("-", "_") or "(" in slot.symbol
    return slot.symbol if is_plain else f"{slot.symbol} (named {slot.name})"
