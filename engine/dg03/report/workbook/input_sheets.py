"""The sheets to type in: single inputs, the rows of each table, and lists within rows."""

from dg03.evaluation.wording import value_text
from dg03.files.nodes import as_typed
from dg03.language.entries import Input
from dg03.report.workbook.inputs import Field, invalid_input_fault
from dg03.report.workbook.named_cells import UNDETERMINED
from dg03.report.workbook.placing import (
    FIRST_COLUMN,
    FIRST_ROW,
    Placer,
    symbol_text,
    unit_text,
    value_style,
)
from dg03.report.workbook.sheets import item_page, place_row_values, row_page, write_item_values
from dg03.report.workbook.xlsx_file import Page

_HOW_TO_EDIT = "Yellow cells are yours to change, in the unit shown. An empty one is left out."
_CALCULATED_BESIDE = " To their right stands all that is calculated for each row."
_LONGEST_LIST_OF_WORDS = 255
_COLUMNS_ON_A_PAGE = 18


def write_inputs(placer: Placer) -> None:
    page = placer.xlsx.page("Inputs", [24, 42, 18, 8, 18, 32, 46])
    page.title("Inputs", f"{_HOW_TO_EDIT} Orange marks a change, and red a bad value.")
    aligned = ("", "", "right", "unit", "right", "unit")
    page.headings(
        ["Symbol", "Title", "Input", "Unit", "Value used", "Key in the spec", "Notes"], aligned
    )
    fields = placer.translator.fields.of(())
    order = {topic: index for index, topic in enumerate(placer.named.topics)}
    topic = None
    for field in sorted(fields, key=lambda each: order.get(each.entry.topic, len(order))):
        entry = field.entry
        if entry.topic != topic and (entry.topic or topic):
            page.paragraph(entry.topic or "Other", "bold ruled")
        topic, row = entry.topic, page.row
        symbol, unit, notes = symbol_text(field.used), unit_text(field.used), _notes(placer, field)
        page.line([symbol, entry.title, "", unit, "", entry.key, notes], "ruled", aligned)
        _place_typed(placer, page, row, 2, field)
        used = field.used
        value = "" if used.values == [[UNDETERMINED]] else used.values[0][0]
        page.put(row, 4, value, f"ruled value {value_style(used)}", f'IFERROR({used.name},"")')
        page.colour(
            (row, 2, row, 2), placer.translator.change_flags.by_entry[entry.name], "warning"
        )


def write_rows(placer: Placer, table: Input) -> None:
    """Writes a table's sheet of inputs and values by row, and two sheets for each list in it."""
    fields, design = placer.translator.fields, placer.named.design
    columns = fields.of((table.name,))
    lacking = (
        "" if table.name in design.rows else " The spec has no rows here; you may fill in one."
    )
    values = [field.used for field in columns]
    values += [slot for slot in placer.named.slots() if slot.extent == (table.name,)]
    if values:
        title = f"{table.key}: {table.title}" if table.title else table.key
        slots = [*(field.typed for field in columns), *values]
        page = row_page(
            placer, table, table.key, title, _HOW_TO_EDIT + lacking + _CALCULATED_BESIDE, slots
        )
        page.printed_columns = FIRST_COLUMN + (len(columns) or len(values))
        page.sheet.fit_to_pages(1 + page.printed_columns // _COLUMNS_ON_A_PAGE, 0)
        place_row_values(placer, page, FIRST_COLUMN + len(columns), values)
        for column, field in enumerate(columns, FIRST_COLUMN):
            _place_typed(placer, page, FIRST_ROW, column, field)
    for field in fields.by_name.values():
        if field.used.extent[:1] == (table.name,) and field.entry.form == "list":
            name = f"{field.entry.name} input"
            page = item_page(placer, table, name, field.entry.key, _HOW_TO_EDIT, field.typed)
            typed = _place_typed(placer, page, FIRST_ROW, FIRST_COLUMN, field)
            used = write_item_values(placer, table, field.used)
            placer.named.faults.append(invalid_input_fault(field, typed, used))


def _place_typed(placer: Placer, page: Page, row: int, column: int, field: Field) -> str:
    """Writes the cells to type in, which turn red if invalid. Returns their address."""
    values = field.typed.values
    area = placer.place(page, row, column, field.typed, "input")
    placer.watch(field.entry.name, area, values)
    corners = (row, column, row + len(values) - 1, column + len(values[0]) - 1)
    page.colour(corners, f"AND(NOT(ISBLANK(@)),ISERROR({field.used.name}))", "fail")
    listing = ",".join(field.words)
    has_separators = any('"' in word or "," in word for word in field.words)
    # The drop-down list is only a help. Pasting gets past it, so the formulas test each value too.
    if 0 < len(listing) <= _LONGEST_LIST_OF_WORDS and not has_separators:
        page.sheet.data_validation(*corners, {"validate": "list", "source": list(field.words)})
    return area


def _notes(placer: Placer, field: Field) -> str:
    entry, design = field.entry, placer.named.design
    notes = [f"Must be {field.valid_values}."] if field.words or entry.bounds else []
    if entry.default is not None:
        notes.append(f"If empty, {value_text(entry.default, entry.type, 6)}.")
    if entry.absent:
        notes.append(f"If empty: {entry.absent}")
    if stated := design.evidence.get(entry.name):
        notes.append(f"The spec states: {as_typed(stated)}")
    return " ".join(notes)
