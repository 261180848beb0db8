"""The source of rows that every rule set has: a CSV, TSV or xlsx file."""

from dg03.files.nodes import MapNode
from dg03.spec.row_source import Context, RowSource, SourceRows


def table_options(table: str) -> dict[str, str]:
    return {
        "table": "A CSV, TSV or xlsx file, from the spec's folder",
        "sheet": "The workbook's sheet, if several could be meant",
        "rows": "The rows of the sheet to read, such as 5-28, if it holds several tables",
        "columns": "The heading or the letter of each column that is not recognised",
        "decimal": "The decimal mark, . or , if the file does not show it",
        "factor": "A safety factor on every force and moment (default 1)",
    }


def _read(table: str, options: MapNode, context: Context) -> SourceRows:
    # The reader is imported here, so that a spec that needs none starts sooner.
    from dg03.spec.plain_table import read_plain_table

    return read_plain_table(table, options, context)


PLAIN_TABLES = RowSource(purpose="reading a table", key="table", options=table_options, read=_read)
