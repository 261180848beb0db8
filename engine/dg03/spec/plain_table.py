"""Reads a table whose columns are headed as a rule set's inputs are, with no other conventions."""

from msgspec.structs import replace

from dg03.errors import refusal
from dg03.files.nodes import MapNode
from dg03.spec.load_factor import read_factor
from dg03.spec.row_block import RowBlock, joined_blocks
from dg03.spec.row_source import Context, SourceRows
from dg03.spec.table_cells import read_cells
from dg03.spec.table_columns import TableColumns
from dg03.spec.table_files import open_table_file, several_tables_error
from dg03.spec.table_rows import find_rows, row_names
from dg03.spec.table_source import table_options


def read_plain_table(key: str, options: MapNode, context: Context) -> SourceRows:
    columns = TableColumns(key, options, context, table_options(key))
    file, resolved = open_table_file(columns), SourceRows()
    if len({tuple(table.headings) for table in file.tables}) > 1:
        raise several_tables_error(file.tables)
    parts = [find_rows(columns.choose(table), columns).with_mark(columns) for table in file.tables]
    blocks: list[RowBlock] = []
    for part in parts:
        message = "a total is passed over; rename it if it is a row of its own."
        resolved.warnings += part.warnings + [
            part.warning(row, message) for row in sorted(part.totals)
        ]
        if rows := [row for row in part.rows if row not in part.totals]:
            title = part.chosen.table.title if len(parts) > 1 else ""
            names = row_names(part.chosen, rows, sum(map(len, blocks)), title)
            blocks.append(read_cells(part.chosen, columns, key, rows, names))
    if not blocks:
        raise refusal(file.tables[0].place(), f"no row belongs to {key}")
    factor = read_factor(node) if (node := options.get("factor")) else 1
    resolved.rows[key] = [replace(joined_blocks(blocks), factors=factor)]
    resolved.sources.append(file.source(columns, [part.chosen for part in parts]))
    return resolved
