"""The rows of each table of a spec, whether typed in it, or from a source of rows."""

from collections.abc import Iterable, Mapping

from dg03.errors import Problems, listed, quoted, refusal
from dg03.files.nodes import ListNode, MapNode, Node, Scalar, as_map, as_typed
from dg03.language.ruleset import RuleSet
from dg03.spec.layout import MOST_ROWS, Keys, LayoutReader
from dg03.spec.row_block import RowBlock
from dg03.spec.row_source import Context, Rows, RowSource, SourceRows
from dg03.spec.table_source import PLAIN_TABLES
from dg03.tables.header import ROW_NAME


def resolve_rows(reader: LayoutReader, context: Context, problems: Problems) -> SourceRows:
    """The rows of every table, with their sources read and the overrides of cells applied."""
    resolved, layout = SourceRows(), reader.layout
    from_other_tables: dict[str, Rows] = {}  # rows that another table's file holds
    for table, node in layout.tables.items():
        rows = resolved.rows[table] = []
        items = node.items if isinstance(node, ListNode) else [node]
        if not 0 < len(items) <= MOST_ROWS:
            problems.add(node.place, f"{table} must have 1 to {MOST_ROWS:,} rows")
            continue
        for item in items:
            with problems.collecting():
                options = _as_options(item)
                if source := _source_of(context.rules, options):
                    part = source.read(table, options, context)
                    rows += part.rows.pop(table, [])
                    for other, extra_rows in part.rows.items():
                        from_other_tables.setdefault(other, []).extend(extra_rows)
                    resolved.absorb(part)
                elif item is node:
                    ways = listed(["a file", *map(quoted, row_sources(context.rules))])
                    message = f"{table} must be rows that each start with '- ', {ways}"
                    raise refusal(node.place, message)
                else:
                    rows.append(options)
                    for column, place in options.key_places.items():
                        with problems.collecting():
                            if column != ROW_NAME:
                                reader.is_declared(f"{table}.{column}", place)
    for table, extra_rows in from_other_tables.items():
        table_rows = resolved.rows.setdefault(table, [])
        # The spec may point to the same file for that table too.
        present = {content for rows in table_rows for content in _contents(rows)}
        table_rows += [rows for rows in extra_rows if not present.issuperset(_contents(rows))]
    for table, column, number, cell in layout.cells if not problems else ():
        with problems.collecting():
            _set_cells(resolved.rows.get(table, []), table, column, number, cell)
    return resolved


def row_sources(rules: RuleSet) -> dict[str, RowSource]:
    """The sources of rows by their keys. A plugin with the key `table` replaces the plain one."""
    return {source.key: source for source in (PLAIN_TABLES, *rules.plugins_of(RowSource))}


def takes_option(rules: RuleSet, table: str, options: MapNode, name: str) -> bool:
    """Whether the source that these options pick has an option of this name."""
    source = _source_of(rules, options)
    return source is not None and name in source.options(table)


def option_keys(rules: RuleSet, tables: Mapping[str, Node]) -> set[str]:
    """The keys of columns that an override would hand to a source, as one of its options."""
    return {
        f"{table}.{column}"
        for table, options in tables.items()
        if isinstance(options, MapNode)
        for column in Keys.of(rules).columns(table)
        if column in options.values or takes_option(rules, table, options, column)
    }


def _contents(rows: MapNode | RowBlock) -> Iterable[object]:
    """For each row, a value that is equal where two rows hold the same."""
    return rows.contents() if isinstance(rows, RowBlock) else [as_typed(rows)]


def _as_options(item: Node) -> MapNode:
    """An item of a table as a mapping. A file's name alone is short for `{table: NAME}`."""
    if isinstance(item, Scalar):
        return MapNode(item.place, {"table": item}, {"table": item.place})
    return as_map(item, "a row")


def _source_of(rules: RuleSet, options: MapNode) -> RowSource | None:
    named = [source for key, source in row_sources(rules).items() if key in options.values]
    return named[-1] if named else None


def _set_cells(rows: Rows, table: str, column: str, number: int | None, cell: Node) -> None:
    """Sets a column in the row of that number, or in all rows."""
    first = 1
    for index, each in enumerate(rows):
        count = len(each) if isinstance(each, RowBlock) else 1
        if number is None or first <= number < first + count:
            if isinstance(each, RowBlock):
                rows[index] = each.with_cell(
                    column, None if number is None else number - first, cell
                )
            else:
                rows[index] = each.updated(
                    MapNode(each.place, {column: cell}, {column: cell.place})
                )
        first += count
    if not rows or (number is not None and not 1 <= number < first):
        raise refusal(cell.place, f"{table} has {first - 1} rows, counted from 1")
