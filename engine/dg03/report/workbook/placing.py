"""Puts slots into cells, and writes the hidden sheet that detects changed cells."""

from msgspec import Struct
from xlsxwriter.utility import xl_col_to_name

from dg03.report.workbook.formulas import Translator
from dg03.report.workbook.named_cells import (
    CHANGED,
    TYPED_OVER,
    TYPED_OVER_LATER,
    Fault,
    Grid,
    Slot,
    percent_style,
)
from dg03.report.workbook.xlsx_file import Page, XlsxFile

# Rows of a table and items of a list lie at the same place on every sheet that has them.
FIRST_ROW, FIRST_COLUMN = 6, 2
_ROWS_BELOW, _COLUMNS_BESIDE = 1000, 20  # that must stay empty round a table
_LARGEST_DENOMINATOR = 12
_VALUE_STYLES = {"number": "number", "boolean": "truth", "choice": "word"}


class _FormulaBlock(Struct):
    """A rectangle of cells that all hold formulas."""

    page: Page
    row: int
    column: int
    rows: int
    columns: int
    uses_typed_over: bool  # they depend on the cell TYPED_OVER

    def absorb(self, other: "_FormulaBlock") -> bool:
        """Grows to include a like block that lies right below or beside it. True if it did."""
        if (self.page, self.uses_typed_over) != (other.page, other.uses_typed_over):
            return False
        corner = (other.row, other.column)
        if corner == (self.row + self.rows, self.column) and other.columns == self.columns:
            self.rows += other.rows
        elif corner == (self.row, self.column + self.columns) and other.rows == self.rows:
            self.columns += other.columns
        else:
            return False
        return True

    @property
    def typed_over_test(self) -> str:
        """The formula that is true once any of these cells has lost its formula."""
        area = self.page.area(self.row, self.column, self.rows, self.columns)
        return f"SUMPRODUCT(--_xlfn.ISFORMULA({area}))<>{self.rows * self.columns}"


class Placer:
    """Writes slots on to sheets, and records which cells to watch for changes."""

    def __init__(self, xlsx: XlsxFile, translator: Translator) -> None:
        self.xlsx = xlsx
        self.translator = translator
        self.named = translator.named
        self._watched: dict[str, list[tuple[str, Grid]]] = {}
        self._formula_blocks: list[_FormulaBlock] = []
        self._typed_over_dependents = translator.change_flags.typed_over_dependents(
            self.named.slots()
        )

    def place(self, page: Page, row: int, column: int, slot: Slot, style: str = "ruled") -> str:
        """Writes a slot's cells, names them, and returns their address."""
        style += f" value {value_style(slot) if slot.formula else percent_style(slot.type)}"
        style += " pasted" if slot.is_pasted else ""
        for down, values in enumerate(slot.values):
            formula = slot.formula_in(down)
            for across, value in enumerate(values):
                page.put(row + down, column + across, value, style, formula)
        rows, items = len(slot.values), len(slot.values[0])
        area = page.area(row, column, rows, items)
        if slot.formula:
            self._add_formula_block(
                _FormulaBlock(
                    page, row, column, rows, items, slot.name in self._typed_over_dependents
                )
            )
        first, last = xl_col_to_name(column), xl_col_to_name(column + items - 1)
        # In a name, an address without $ counts from A1 and moves with the formula that uses it.
        if not slot.extent:
            own_cell, whole = area, area
        elif len(slot.extent) == 1:
            own_cell, whole = f"'{page.name}'!${first}1", area
        else:
            own_cell, whole = f"'{page.name}'!A1", f"'{page.name}'!${first}1:${last}1"
        page.define(slot.name, own_cell)
        if slot.range_name:
            page.define(slot.range_name, whole)
        return area

    def _add_formula_block(self, block: _FormulaBlock) -> None:
        if not (self._formula_blocks and self._formula_blocks[-1].absorb(block)):
            self._formula_blocks.append(block)

    def watch(self, name: str, area: str, values: Grid) -> None:
        """Records the values of an entry's cells, for `write_copies` to compare the cells with."""
        self._watched.setdefault(name, []).append((area, values))

    def guard_layout(self, page: Page, rows: int, columns: int) -> None:
        """Adds a fault for when rows or columns are added to a table's sheet, or removed."""
        end_row, end_column = FIRST_ROW + rows, FIRST_COLUMN + columns
        first, last = page.area(FIRST_ROW, FIRST_COLUMN), page.area(end_row - 1, end_column - 1)
        table_area = page.area(FIRST_ROW, FIRST_COLUMN, rows, columns)
        wider = page.area(FIRST_ROW, FIRST_COLUMN, rows + _ROWS_BELOW, columns + _COLUMNS_BESIDE)
        moved = (
            f"OR(ROW({first})<>{FIRST_ROW + 1},ROW({last})<>{end_row},"
            f"COLUMN({first})<>{FIRST_COLUMN + 1},COLUMN({last})<>{end_column},"
            f"COUNTA({wider})>COUNTA({table_area}))"
        )
        message = (
            f"The sheet {page.name} must keep its rows and columns, with nothing below or beside"
            " them. Add or remove rows in the spec."
        )
        self.named.faults.insert(0, Fault(page.name, message, moved))

    def write_copies(self) -> None:
        """Writes the sheet `As checked`: a copy of each watched cell, and the change flags.

        It is hidden, so that it is not printed.
        """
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
            page.define(self.translator.change_flags.by_entry[name], page.area(top, 1))
        # Formulas that depend on TYPED_OVER get a second flag, to avoid a circular reference.
        for name, uses_typed_over in ((TYPED_OVER, False), (TYPED_OVER_LATER, True)):
            start = page.row
            blocks = (
                each for each in self._formula_blocks if each.uses_typed_over == uses_typed_over
            )
            for formula in [each.typed_over_test for each in blocks] or ["FALSE"]:
                page.line(["formulas"], "")
                page.put(page.row - 1, 1, False, "truth", f"IFERROR({formula},TRUE)")
            _write_any(page, name, start)
        _write_any(page, CHANGED, first)
        page.sheet.hide()


def _write_any(page: Page, name: str, start: int) -> None:
    """Writes a named cell that is true if any flag from the row `start` on is true."""
    flags = page.area(start, 1, page.row - start)
    page.line([name], "bold")
    page.put(page.row - 1, 1, False, "truth", f"COUNTIF({flags},TRUE)>0")
    page.define(name, page.area(page.row - 1, 1))


def value_style(slot: Slot) -> str:
    """The name of the cell style for a slot's value."""
    return percent_style(slot.type, _VALUE_STYLES[slot.type.kind])


def unit_text(slot: Slot) -> str:
    """The unit to show beside a slot. A percentage has none, as its cell shows the sign.

    A value raised to a variable power has no unit that could be written, and gets "SI".
    """
    is_odd = any(
        power.denominator > _LARGEST_DENOMINATOR for _, power in slot.type.dimension.powers
    )
    if is_odd:
        return "SI"
    return "" if percent_style(slot.type) else slot.type.unit.text


def symbol_text(slot: Slot) -> str:
    """A slot's symbol, and its name in formulas if that cannot be guessed from the symbol."""
    is_plain = slot.name == slot.symbol.replace("-", "_") or "(" in slot.symbol
    return slot.symbol if is_plain else f"{slot.symbol} (named {slot.name})"
