"""Opens the tables that a source's options point to, and notes what was read of them."""

import re
from collections.abc import Sequence
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from dg03.errors import InputError, listed, refusal
from dg03.evaluation.design import DataFile, DataSource
from dg03.files.disk import read_bytes, size_and_mtime
from dg03.files.frames import Frame
from dg03.files.nodes import Scalar, as_scalar, as_typed
from dg03.spec.layout import MOST_ROWS
from dg03.spec.table_columns import ChosenTable, TableColumns
from dg03.tables.sheet import MOST_MEGABYTES
from dg03.tables.table import SheetTable, TableSearch, frame_tables, open_tables

_RANGE = re.compile(r"(\d{1,9}) *(?:-|–|:|to|\.\.) *(\d{1,9})")


class TableFile(Struct, frozen=True):
    path: Path
    typed: str  # as the spec gives it
    tables: list[SheetTable]  # of the sheet that is meant, within the rows that are meant

    def source(self, columns: TableColumns, read: Sequence[ChosenTable]) -> DataSource:
        """The record of this file for the result: its hash, options and the headings read."""
        headings: dict[str, list[str]] = {}
        for key, column in (item for each in read for item in each.columns.items()):
            headings[key] = list(dict.fromkeys([*headings.get(key, ()), column.heading]))
        settings = {key: as_typed(node) for key, node in columns.options.values.items()}
        if sheet := self.tables[0].sheet.name:
            settings["sheet"] = sheet
        if len(read) > 1:
            settings["rows"] = listed((each.table.span() for each in read), "and")
        file = DataFile(self.path, self.typed, self.tables[0].sha256, headings)
        return DataSource(columns.key, "table", settings, [file])


def open_table_file(columns: TableColumns) -> TableFile:
    """The tables in the file that the option `table` names.

    They are cached in the spec, for as long as the file and the options stay the same.
    """
    options, context = columns.options, columns.context
    node, typed = options.values["table"], options.text("table").replace("\\", "/")
    path = context.folder(node) / typed
    examples = listed(list(context.keys.columns(columns.key))[:3], "and")
    search = TableSearch(
        columns.recognise,
        if_none=f", such as {examples}; name them under 'columns' in the spec",
        if_several=columns.advice_for_sheets(),
        sheet=as_scalar(sheet, "sheet") if (sheet := options.get("sheet")) else None,
        rank=columns.rank,
        most_rows=MOST_ROWS,
    )
    version = node.sha256 if isinstance(node, Frame) else size_and_mtime(path)
    key = (path, version, context.rules, columns.identity())
    if key not in context.spec.memory:
        context.spec.memory[key] = (
            frame_tables(node, search)
            if isinstance(node, Frame)
            else open_tables(_content(path, as_scalar(node, "table")), str(path), search)
        )
    tables = context.spec.memory[key]
    if wanted := options.get("rows"):
        tables = _within(tables, as_scalar(wanted, "rows"))
    return TableFile(path, typed, tables)


def several_tables_error(tables: Sequence[SheetTable], advice: str = "") -> InputError:
    """The error for a sheet with several tables, which asks for the option `rows`."""
    spans = listed(table.span() for table in tables)
    message = f"a second table starts here; say which is meant, with 'rows' as {spans}"
    return refusal(tables[1].place(), message + advice)


def _content(path: Path, named: Scalar) -> bytes:
    try:
        return read_bytes(path, MOST_MEGABYTES)
    except InputError as error:
        raise refusal(named.place, str(error)) from None


def _within(tables: list[SheetTable], wanted: Scalar) -> list[SheetTable]:
    """The tables cut down to a range of rows such as 5-28, numbered as in the sheet."""
    found = _RANGE.fullmatch(wanted.text.strip())
    if found is None:
        raise refusal(wanted.place, "give the first and the last row, as in 'rows: 5-28'")
    first, last, kept = int(found[1]), int(found[2]), []
    for table in tables:
        if rows := [row for row in table.filled_rows() if first <= table.sheet.line(row) <= last]:
            kept.append(replace(table, rows=range(rows[0], rows[-1] + 1)))
    if not kept:
        spans = listed((table.span() for table in tables), "and")
        raise refusal(wanted.place, f"no table has these rows; the data is in rows {spans}")
    return kept
