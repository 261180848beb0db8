"""The sheets of calculated values (single, by row and by item), and of the rules' tables."""

from collections.abc import Iterator, Sequence

from dg03.evaluation.lookups import describe_correction
from dg03.language.entries import Input
from dg03.language.tables import Table, TableAxis
from dg03.language.values import ValueType
from dg03.report.workbook.lookups import BUT_FIRST, BUT_LAST, POINT_NUMBERS
from dg03.report.workbook.named_cells import (
    UNDETERMINED,
    Fault,
    Grid,
    Slot,
    cell_content,
    percent_style,
)
from dg03.report.workbook.placing import FIRST_COLUMN, FIRST_ROW, Placer, symbol_text, unit_text
from dg03.report.workbook.xlsx_file import Page
from dg03.units.display import heading

_LEGEND = (
    "#N/A is undetermined, or does not apply. The + in the margin unfolds the working, and the"
    " lines that had no value."
)
_ALIGNED = ("", "", "right", "unit")
_PASTED_LEGEND = " Violet values are pasted, and turn to #N/A once anything behind them changes."


def _with_steps(slots: Sequence[Slot]) -> Iterator[tuple[Slot, bool]]:
    """Each slot after its intermediate steps, paired with whether it is such a step."""
    for slot in slots:
        yield from ((part, True) for part in slot.steps)
        yield slot, False


def write_calculation(placer: Placer) -> None:
    """Writes the sheet `Calculation`: a line for each slot, by topic."""
    named = placer.named
    page = placer.xlsx.page("Calculation", [36, 36, 16, 10, 70, 22])
    has_pasted = any(each.is_pasted for each in named.slots())
    page.title("Calculation", _LEGEND + _PASTED_LEGEND if has_pasted else _LEGEND)
    page.headings(["Symbol", "Title", "Value", "Unit", "Formula", "Source"], _ALIGNED)
    first = page.row
    used = [field.used for field in placer.translator.fields.of(())]
    _write_topic(placer, page, "The inputs as they are used", [(slot, True) for slot in used])
    for topic, slots in named.topics.items():
        if slots:
            _write_topic(placer, page, topic or "Other", list(_with_steps(slots)))
    page.colour((first, 2, page.row - 1, 2), "ISERROR(@)", "faded")


def _write_topic(placer: Placer, page: Page, topic: str, lines: list[tuple[Slot, bool]]) -> None:
    """Writes a heading and its lines. Each comes with whether it is an intermediate step."""
    page.paragraph(topic, "heading")
    for slot, is_step in lines:
        row, style = page.row, "ruled quiet" if is_step else "ruled"
        title = "" if slot.title == slot.symbol else slot.title
        page.line(["", title, "", unit_text(slot), slot.rule, slot.source], style, _ALIGNED)
        page.put(row, 0, symbol_text(slot), "ruled part" if is_step else "ruled bold")
        if is_step or all(cells == [UNDETERMINED] for cells in slot.values):
            page.fold(row)
        if len(slot.extent) > 1:
            page.put(row, 2, "on its own sheet", "ruled value quiet")
            continue
        if slot.extent:
            link_format = placer.xlsx.format(
                "ruled value quiet" + (" pasted" if slot.is_pasted else "")
            )
            page.sheet.write_url(
                row, 2, f"internal:{placer.named.range_name(slot)}", link_format, "by row →"
            )
            continue
        area = placer.place(page, row, 2, slot, style)
        if not slot.formula:
            placer.watch(slot.symbol, area, slot.values)


def place_row_values(placer: Placer, page: Page, first: int, slots: Sequence[Slot]) -> None:
    """Writes slots that have a value for each row side by side, from the column `first` on."""
    for column, slot in enumerate(slots, first):
        placer.place(page, FIRST_ROW, column, slot)
    last = (FIRST_ROW + len(slots[0].values) - 1, first + len(slots) - 1)
    page.colour((FIRST_ROW, first, *last), "ISERROR(@)", "faded")


def write_lists(placer: Placer, table: Input) -> None:
    """Writes a sheet for each value that is calculated for the items of a list in this table."""
    for slot in placer.named.slots():
        if slot.extent[:1] == (table.name,) and len(slot.extent) > 1:
            write_item_values(placer, table, slot)


def write_item_values(placer: Placer, table: Input, slot: Slot) -> str:
    """Writes a sheet for a value that each item of a list has. Returns the cells' address."""
    page = item_page(placer, table, slot.name, slot.name, slot.rule or "As it is used.", slot)
    return placer.place(page, FIRST_ROW, FIRST_COLUMN, slot)


def row_page(
    placer: Placer, table: Input, name: str, title: str, note: str, slots: Sequence[Slot]
) -> Page:
    """A new sheet with a line for each row of the table, and a headed column for each slot."""
    headings = [
        (
            slot.title or slot.rule[:80],
            symbol_text(slot) if slot.formula else slot.symbol,
            unit_text(slot),
        )
        for slot in slots
    ]
    return _table_page(placer, table, name, (title, note), headings, 16)


def item_page(placer: Placer, table: Input, name: str, title: str, note: str, slot: Slot) -> Page:
    """A new sheet with a line for each row of the table, and a headed column for each list item."""
    headings = [("", f"item {n + 1}", unit_text(slot)) for n in range(len(slot.values[0]))]
    return _table_page(placer, table, name, (title, note), headings, 10)


def _table_page(
    placer: Placer,
    table: Input,
    name: str,
    title: tuple[str, str],
    headings: Sequence[tuple[str, str, str]],
    width: int,
) -> Page:
    page = placer.xlsx.page(name, [6, 18, *[width] * len(headings)], fits=False)
    page.title(*title)
    page.row = FIRST_ROW - 3
    texts = zip(("", "Row", ""), ("", "Name", ""), *headings, strict=True)
    for line, style in zip(texts, ("quiet right", "heading right", "heading right"), strict=True):
        page.line(line, style)
    names = [row.name for row in placer.named.design.rows.get(table.name, [])] or [""]
    for number, label in enumerate(names, 1):
        page.put(page.row, 0, number, "ruled")
        page.put(page.row, 1, label, "ruled value word")
        page.row += 1
    page.sheet.freeze_panes(FIRST_ROW, FIRST_COLUMN)
    page.sheet.repeat_rows(FIRST_ROW - 3, FIRST_ROW - 1)
    page.sheet.set_header('&L&"Arial,Bold"&12&A')
    page.sheet.repeat_columns(0, FIRST_COLUMN - 1)
    placer.guard_layout(page, len(names), len(headings))
    return page


def write_tables(placer: Placer) -> None:
    """Writes the sheet `Tables`, with the lookup tables of the rules."""
    if not (tables := placer.named.rules.all(Table)):
        return
    widest = max(len(t.columns) * (len(t.axes[-1].points) if t.axes[1:] else 1) for t in tables)
    page = placer.xlsx.page("Tables", [7, 24, *[14] * max(widest, 8)])
    page.title("Tables")
    for table in tables:
        page.row += 1
        page.paragraph(" · ".join(filter(None, (table.name, table.title, table.source))), "bold")
        for axis in table.axes:
            if axis.type.kind == "number":
                page.paragraph(_axis_note(axis), "quiet")
        for correction in table.corrections:
            page.paragraph(describe_correction(table, correction), "quiet")
        _write_table(placer, page, table)


def _write_table(placer: Placer, page: Page, table: Table) -> None:
    """Writes one lookup table, names the ranges that formulas read, and adds a test for gaps."""
    row_axis, *column_axes = table.axes
    count, width = len(row_axis.points), len(column_axes[0].points) if column_axes else 1
    titles = [heading(column.name, column.type.unit) for column in table.columns.values()]
    # For each axis and column: its top row, its left column, its type and its numbers.
    blocks: dict[str, tuple[int, int, ValueType | None, Sequence[Sequence[float]]]] = {}
    if column_axes:
        page.paragraph(
            f"{titles[0]}, with {heading(column_axes[0].name, column_axes[0].type.unit)} across",
            "quiet",
        )
        blocks[column_axes[0].name] = (page.row, 2, column_axes[0].type, [column_axes[0].points])
    page.line(
        ["Point", heading(row_axis.name, row_axis.type.unit), *([] if column_axes else titles)],
        "heading right",
    )
    top = page.row
    blocks[POINT_NUMBERS] = (top, 0, None, [[n + 1.0] for n in range(count)])
    blocks[row_axis.name] = (top, 1, row_axis.type, [[point] for point in row_axis.points])
    for offset, column in enumerate(table.columns.values()):
        blocks[column.name] = (top, 2 + offset * width, column.type, column.cells)
    page.row += count
    gap_tests = []
    for part, (row, left, kind, numbers) in blocks.items():
        values: Grid = [[cell_content(n, kind) if kind else n for n in line] for line in numbers]
        body_style = "ruled value" if kind else "ruled value quiet"
        style = "heading value" if row < top else body_style
        for offset, line in enumerate(values):
            for place, value in enumerate(line, left):
                page.put(
                    row + offset, place, value, f"{style} {percent_style(kind) if kind else ''}"
                )
        rows, columns = len(values), len(values[0])
        area = page.area(row, left, rows, columns)
        placer.watch(table.name, area, values)
        if kind is None or kind.kind == "number":
            gap_tests.append(f"COUNT({area})<>{rows * columns}")
        for which, (start, size) in {
            "": (row, rows),
            BUT_LAST: (row, rows - 1),
            BUT_FIRST: (row + 1, rows - 1),
        }.items():
            if name := placer.translator.lookups.ranges.get((table.name, part, which)):
                page.define(name, page.area(start, left, size, columns))
    message = f"{table.name} must keep its points, with a number in every cell."
    placer.named.faults.append(Fault(table.name, message, f"OR({','.join(gap_tests)})"))


def _axis_note(axis: TableAxis) -> str:
    """A note on how a table is read along this axis: between its points, and beyond its ends."""
    between = "at the next point up" if axis.between == "next" else "linearly between its points"
    below, above = (
        "its end holds" if e == "hold" else "there is no value" for e in (axis.below, axis.above)
    )
    return f"{axis.name} is read {between}. Below them {below}, and above them {above}. {axis.note}"
