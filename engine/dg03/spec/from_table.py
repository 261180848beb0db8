"""Rows of loads from a CSV, TSV or xlsx file."""

import hashlib
import re

from dg03.errors import InputError, Place, did_you_mean, listed, quoted, refusal
from dg03.evaluation.design import DataFile, DataSource
from dg03.files.disk import encoding_doubt, read_bytes
from dg03.files.nodes import MapNode, as_typed
from dg03.language.entries import Input
from dg03.spec.layout import ROW_NAME
from dg03.spec.resolved import DUTY_CYCLE, Context, Resolved
from dg03.spec.table_columns import ColumnFinder, Header
from dg03.spec.table_rows import RowReader
from dg03.tables.delimited import read_delimited
from dg03.tables.headings import readings, unit_in
from dg03.tables.sheet import MOST_MEGABYTES, Sheet
from dg03.tables.workbook import Workbook, is_workbook

OPTIONS = {
    "table": "A CSV, TSV or xlsx file, from the spec's folder",
    "sheet": "The workbook's sheet, if several could be meant",
    "columns": "The heading of each column that is not recognised",
    "decimal": "The decimal mark, . or , if the file does not show it",
}
_SAFETY_FACTOR = re.compile(r"safety|factor|\bp?sf\b|γ|gamma", re.IGNORECASE)


def read_table(table: str, options: MapNode, context: Context) -> Resolved:
    inputs = context.keys.columns(table)
    options.allow_only([*OPTIONS, *inputs, *["factor"] * (table != DUTY_CYCLE)], table)
    mapped = options.section("columns")
    mapped.allow_only([ROW_NAME, *inputs], "'columns'")
    typed = options.text("table").replace("\\", "/")
    path = context.folder(options.values["table"]) / typed
    if path.suffix.lower() in (".out", ".outb", ".sel", ".$pj") or "*" in typed:
        raise refusal(
            options.values["table"].place, f"simulation output is given as {{runs: {typed}}}"
        )
    try:
        content = read_bytes(path, MOST_MEGABYTES)
    except InputError as error:
        raise refusal(options.values["table"].place, str(error)) from None

    # A table of limit loads may stand in one file with the duty cycle, so time is always known.
    finder = ColumnFinder(context.keys.columns(DUTY_CYCLE) | inputs, mapped)
    notes = []
    if is_workbook(content, str(path)):
        sheet = _choose_sheet(Workbook(content, str(path)), options, finder, table == DUTY_CYCLE)
    elif options.get("sheet"):
        raise refusal(
            options.key_places["sheet"], f"{typed} is not a workbook, so it has no sheets"
        )
    else:
        sheet, notes = (
            read_delimited(content, str(path), finder.score),
            encoding_doubt(content, typed),
        )
    row = finder.best_row(sheet)
    if row is None:
        message = f"no row has headings that we know, such as {listed(list(inputs)[:3], 'and')}"
        where = f"{sheet.path}, sheet {sheet.name}" if sheet.name else sheet.path
        raise refusal(Place(where), f"{message}; name them under 'columns' in the spec")

    row = finder.joined_tiers(sheet, row)
    header = finder.header(sheet, row)
    for text in filter(_SAFETY_FACTOR.search, sheet.rows[row]):
        notes.append(f"The column {quoted(text)} of {typed} is not applied to its loads.")
    _refuse_overlooked(sheet, header, {k: v for k, v in inputs.items() if not options.get(k)})
    resolved = RowReader(table, sheet, header, finder, options, context).read()
    used = {key: [sheet.cell(row, column.index)] for key, column in header.columns.items()}
    if any("amplitude" in heading.lower() for heading in used.get("swing", ())):
        notes.append(
            f"{quoted(used['swing'][0])} is read as DG03 means it: the swing from end to end."
        )
    settings = {key: as_typed(node) for key, node in options.values.items()}
    settings |= {"sheet": sheet.name} if sheet.name else {}
    file = DataFile(path, typed, hashlib.sha256(content).hexdigest(), used)
    resolved.sources.append(DataSource(table, "table", settings, [file]))
    resolved.notes += notes
    return resolved


def _refuse_overlooked(sheet: Sheet, header: Header, inputs: dict[str, list[Input]]) -> None:
    """A default must not stand in for a column that is there under a heading we do not know."""
    defaulted = {
        entry.type.dimension: key
        for key, (entry, *_) in inputs.items()
        if key not in header.columns and entry.default is not None and entry.type.dimension
    }
    used = {column.index for column in header.columns.values()}
    for index, text in enumerate(sheet.rows[header.row]):
        below = unit_in(sheet.cell(header.first_data_row - 1, index))
        for unit in filter(None, [below, *(heading.unit for heading in readings(text))]):
            if index not in used and (key := defaulted.get(unit.dimension)):
                message = f"{quoted(text)} could be the {key}; name it under 'columns' in the spec,"
                raise refusal(sheet.place(header.row, index), f"{message} or give {key} one value")


def _choose_sheet(
    book: Workbook, options: MapNode, finder: ColumnFinder, needs_time: bool
) -> Sheet:
    if wanted := options.text("sheet"):
        for name in book.names:
            if name.strip().lower() == wanted.lower():
                return book.sheet(name)
        hint = did_you_mean(wanted, book.names) or f"; it has {listed(book.names, 'and')}"
        raise refusal(options.values["sheet"].place, f"there is no sheet {quoted(wanted)}{hint}")
    sheets = book.visible_sheets()
    keys = [
        set() if (r := finder.best_row(s)) is None else finder.keys_in(s.rows[r]) for s in sheets
    ]
    tables = [(sheet, found) for sheet, found in zip(sheets, keys, strict=True) if len(found) > 2]
    fitting = [sheet for sheet, found in tables if ("time" in found) == needs_time]
    fitting = fitting or [sheet for sheet, _ in tables] or sheets[:1]
    if len(fitting) != 1:
        names = listed((sheet.name for sheet in fitting), "and")
        raise refusal(
            options.values["table"].place, f"the sheets {names} all hold loads; add 'sheet'"
        )
    return fitting[0]
