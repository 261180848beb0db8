"""From a table of loads to rows: its tables, their columns, their rows, and then their numbers."""

import re
from pathlib import PurePath

from msgspec.structs import replace

from dg03.bearing import names
from dg03.bearing.loads.asking import add_unknown_load, pointing_to_inspect
from dg03.bearing.loads.reports import plausibility
from dg03.bearing.loads.reports.columns import (
    COUNTS,
    JOIN_TABLES_ADVICE,
    SEPARATE_DISTRIBUTIONS_ADVICE,
    LoadColumns,
)
from dg03.bearing.loads.reports.periods import in_shares_and_speeds
from dg03.bearing.loads.reports.row_roles import RowRoles, sort_rows, table_by_label
from dg03.bearing.loads.reports.safety_factors import safety_factors
from dg03.bearing.loads.vocabulary import CALENDAR_LABEL, POOLED_LABEL, STANDSTILL_LABEL
from dg03.errors import listed, quoted, refusal
from dg03.files.frames import Frame
from dg03.files.nodes import MapNode
from dg03.spec.row_block import NumberColumn, RowBlock, joined_blocks
from dg03.spec.row_source import Context, SourceRows
from dg03.spec.table_cells import read_cells
from dg03.spec.table_columns import column_label
from dg03.spec.table_files import open_table_file, several_tables_error
from dg03.spec.table_rows import DataRows, find_rows, row_names
from dg03.tables.table import SheetTable

_MOMENTS = (names.MOMENT, f"{names.MOMENT}_x", f"{names.MOMENT}_y")


def read_load_table(key: str, options: MapNode, context: Context) -> SourceRows:
    node, typed = options.values["table"], options.text("table").replace("\\", "/")
    if "*" in typed or _is_a_run(PurePath(typed).suffix.lower()):
        raise refusal(node.place, f"simulation output is given as {{runs: {typed}}}")
    with pointing_to_inspect(
        [] if isinstance(node, Frame) else [str(context.folder(node) / typed)]
    ):
        return _read(LoadColumns(key, options, context))


def _read(columns: LoadColumns) -> SourceRows:
    file, resolved = open_table_file(columns), SourceRows()
    parts = [
        _sorted_rows(table, columns, resolved) for table in _tables_to_read(file.tables, columns)
    ]
    factors = safety_factors(parts, columns, resolved)
    blocks: dict[str, list[RowBlock]] = {}
    for part, factor in zip(parts, factors, strict=True):
        title = part.chosen.table.title if len(parts) > 1 else ""
        for table_key, rows in part.rows_by_table.items():
            block = _block(
                part, columns, table_key, sum(map(len, blocks.get(table_key, ()))), title
            )
            blocks.setdefault(table_key, []).append(replace(block, factors=factor(rows)))
    resolved.sources.append(file.source(columns, [part.chosen for part in parts]))
    joined = {table_key: joined_blocks(each) for table_key, each in blocks.items()}
    if columns.is_duty and columns.key in joined:
        chosen = [part.chosen for part in parts]
        duty = in_shares_and_speeds(joined[columns.key], chosen, columns, resolved)
        joined[columns.key] = _as_labelled(duty, chosen[-1].table, columns, resolved)
    resolved.rows = {table_key: [block] for table_key, block in joined.items()}
    for part in parts:
        for name, reason in _missing_loads(part, columns).items():
            if columns.is_duty and columns.key in joined:
                resolved.rows[columns.key] = [joined[columns.key].without(*_MOMENTS)]
                resolved.unknown[f"{columns.key}.{names.MOMENT}"] = reason
            else:
                add_unknown_load(resolved, columns.key, part.chosen.table.place(), name, reason)
    if columns.key not in resolved.rows:
        raise refusal(file.tables[-1].place(), f"no row belongs to {columns.key}")
    return resolved


def _sorted_rows(table: SheetTable, columns: LoadColumns, resolved: SourceRows) -> RowRoles:
    """Picks a table's columns, checks that they are plausible, and sorts its rows by role."""

    def find_data() -> tuple[DataRows, list[str]]:
        chosen = columns.choose(table)
        warnings = plausibility.check_headings(chosen, columns)
        rows = find_rows(chosen, columns, lambda row: bool(table_by_label(chosen, columns, row)))
        return rows, warnings

    data, warnings = columns.once("rows", table, work=find_data)
    data = data.with_mark(columns)
    roles = columns.once("roles", data.chosen.table, work=lambda: sort_rows(data, columns))
    resolved.warnings += warnings + roles.warnings
    return replace(roles, chosen=plausibility.check_numbers(roles, columns, resolved))


def _block(
    part: RowRoles, columns: LoadColumns, table_key: str, before: int, title: str
) -> RowBlock:
    chosen, rows = part.chosen, part.rows_by_table[table_key]

    def read() -> RowBlock:
        return read_cells(chosen, columns, table_key, rows, row_names(chosen, rows, before, title))

    indexes = (column.index for column in chosen.columns.values())
    return columns.once("cells", chosen.table, table_key, before, title, *indexes, work=read)


def _tables_to_read(tables: list[SheetTable], columns: LoadColumns) -> list[SheetTable]:
    """The tables of a sheet that are to be read.

    Extreme loads take every table, such as those of blades 1 to 3. A duty cycle takes several only
    if they are its parts.
    """
    if columns.is_duty:
        return _parts_of_duty_cycle(tables, columns) if len(tables) > 1 else tables
    tables = [each for each in tables if not columns.heads_duty_cycle(each.headings)] or tables
    # Titles that differ only in a number are those of blades or of load cases.
    titles = {re.sub(r"\d", "", each.title) for each in tables}
    if len(titles) < 2 or columns.options.get("rows"):
        return tables
    whole = replace(tables[0], rows=range(tables[0].rows.start, tables[-1].rows.stop))
    named = listed((f"{quoted(each.title)} (rows {each.span()})" for each in tables), "and")
    text = (
        f"{columns.name} holds the tables {named}, and all are read. Leave one out only if it is"
        " not of this bearing."
    )
    answer = columns.asker.line(text, [f"rows: {each.span()}" for each in (whole, *tables)], "safe")
    return [tables[answer - 1]] if answer else tables


def _parts_of_duty_cycle(tables: list[SheetTable], columns: LoadColumns) -> list[SheetTable]:
    """The tables, if they can be read as parts of one duty cycle. Otherwise it refuses them.

    Shares of the time show whether they are. Hours and counts do not, so they need `rows`.
    """
    keys = [{c.key for c in table.header.columns if c.key} - {"name"} for table in tables]
    if any(table_keys != keys[0] for table_keys in keys):
        are_separate = all(
            table_keys & {names.TIME, *COUNTS} and table_keys != keys[0] for table_keys in keys[1:]
        )
        raise several_tables_error(
            tables, f". {SEPARATE_DISTRIBUTIONS_ADVICE}" if are_separate else JOIN_TABLES_ADVICE
        )
    is_absolute = any(
        c.key in COUNTS or (c.key == names.TIME and c.unit and c.unit.dimension)
        for table in tables
        for c in table.header.columns
    )
    if is_absolute and any(table.headings != tables[0].headings for table in tables):
        raise several_tables_error(tables, JOIN_TABLES_ADVICE)
    if is_absolute and not columns.options.get("rows"):
        whole = replace(tables[0], rows=range(tables[0].rows.start, tables[-1].rows.stop))
        advice = ". If they are parts of one duty cycle, as load cases are, give"
        raise several_tables_error(tables, f"{advice} {whole.span()}")
    return tables


def _missing_loads(part: RowRoles, columns: LoadColumns) -> dict[str, str]:
    """The reasons why a table's rows may lack loads, each under a name for the missing row."""
    table = part.chosen.table
    reasons: dict[str, str] = {}
    if (note := plausibility.loads_in_notes(part, columns)) and not columns.options.get("rows"):
        kept = replace(table, rows=range(table.rows.start, max(part.rows) + 1))
        reason = (
            f"the note {quoted(note)} in {columns.name} goes beyond its rows; add that as a row, or"
            f" leave the note out with 'rows: {kept.span()}'"
        )
        if columns.asker.may_be_higher(reason):
            reasons["note"] = reason
    if columns.is_duty:
        if column := plausibility.unread_counts_column(part, columns):
            reason = (
                f"the column {column_label(column)} of {columns.name} could hold counts too; put"
                " the whole count into one column, and name that under 'columns'"
            )
            if columns.asker.may_be_higher(reason):
                reasons["counts"] = reason
        return reasons
    if part.doubtful_totals:
        reasons["total"] = (
            f"{table.sheet.place(part.doubtful_totals[0])} could be a load case or a sum of the"
            " other rows; rename it if it is a load case, or else leave it out with 'rows'"
        )
    if (row := part.first_filler) is not None and not columns.options.get("rows"):
        kept = replace(table, rows=range(table.rows.start, row))
        text = f"From {table.sheet.place(row)} on, the rows have errors, where loads may have been."
        if columns.asker.line(text, [f"rows: {kept.span()}", f"rows: {table.span()}"]):
            reasons["errors"] = "the rows with errors hold no loads"
    if plausibility.holds_equivalent_loads(part, columns):
        reasons["ranges"] = f"{columns.name} holds {plausibility.EQUIVALENT_LOADS}"
    return reasons


def _as_labelled(
    duty: RowBlock, table: SheetTable, columns: LoadColumns, resolved: SourceRows
) -> RowBlock:
    """Applies the settings that `dg03 duty` wrote into the label of the first row."""
    label = table.sheet.cell(table.filled_rows()[0], 0)
    if POOLED_LABEL in label:
        resolved.implied[names.LIFE_SUM] = names.BY_ROWS
    if STANDSTILL_LABEL in label:
        resolved.implied[names.unlisted_time] = names.STANDSTILL
    if CALENDAR_LABEL in label and (factor := columns.limits.count_calendar_hours(resolved)) != 1:
        speeds = duty.numbers.get(names.SPEED, [])
        return duty.with_numbers(speed=[NumberColumn(s.values * factor, s.unit) for s in speeds])
    return duty


def _is_a_run(ending: str) -> bool:
    if ending in (".csv", ".xlsx"):  # the usual tables need not wait for the formats' import
        return False
    from dg03.bearing.loads.runs.formats import FORMATS, SHEET_ENDINGS

    return ending in FORMATS and ending not in SHEET_ENDINGS
