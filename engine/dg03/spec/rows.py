"""The rows of each table of a spec, whether typed in it, or from a source of rows."""

from dg03.errors import Problems, listed, quoted, refusal
from dg03.files.nodes import ListNode, MapNode, Node, Scalar, as_map, as_typed
from dg03.language.ruleset import RuleSet
from dg03.spec.layout import MOST_ROWS, LayoutReader
from dg03.spec.row_source import Context, Resolved, RowSource, one_by_one
from dg03.spec.table_source import PLAIN_TABLES
from dg03.tables.header import ROW_NAME


def resolve_rows(reader: LayoutReader, context: Context, problems: Problems) -> Resolved:
    whole, layout = Resolved(), reader.layout
    joining: dict[str, list[MapNode]] = {}  # rows that another table's file holds
    for table, node in layout.tables.items():
        rows = whole.rows[table] = []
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
                    for other, found in part.rows.items():
                        joining.setdefault(other, []).extend(found)
                    whole.absorb(part)
                elif item is node:
                    ways = listed(["a file", *map(quoted, row_sources(context.rules))])
                    message = f"{table} must be rows that each start with '- ', {ways}"
                    raise refusal(node.place, message)
                else:
                    rows.append(options)
                    for column, place in rows[-1].key_places.items():
                        with problems.collecting():
                            if column != ROW_NAME:
                                reader.is_declared(f"{table}.{column}", place)
    for table, found in joining.items():
        own = whole.rows.setdefault(table, [])
        have = set(map(as_typed, one_by_one(own)))
        own += [row for row in one_by_one(found) if as_typed(row) not in have]
    for table, column, number, cell in layout.cells if not problems else ():
        with problems.collecting():
            rows = whole.rows.get(table, [])
            rows[:] = one_by_one(rows)
            _set_cells(rows, table, column, number, cell)
    return whole


def row_sources(rules: RuleSet) -> dict[str, RowSource]:
    """By their keys. A field's own way to read a file takes the place of the plain one."""
    return {source.key: source for source in (PLAIN_TABLES, *rules.plugged(RowSource))}


def takes_option(rules: RuleSet, table: str, options: MapNode, name: str) -> bool:
    source = _source_of(rules, options)
    return source is not None and name in source.options(table)


def _as_options(item: Node) -> MapNode:
    """A file's name alone is short for `{table: NAME}`."""
    if isinstance(item, Scalar):
        return MapNode(item.place, {"table": item}, {"table": item.place})
    return as_map(item, "a row")


def _source_of(rules: RuleSet, options: MapNode) -> RowSource | None:
    named = [source for key, source in row_sources(rules).items() if key in options.values]
    return named[-1] if named else None


def _set_cells(
    rows: list[MapNode], table: str, column: str, number: int | None, cell: Node
) -> None:
    if not rows or (number is not None and not 1 <= number <= len(rows)):
        raise refusal(cell.place, f"{table} has {len(rows)} rows, counted from 1")
    for index in range(len(rows)) if number is None else [number - 1]:
        rows[index] = rows[index].updated(
            MapNode(rows[index].place, {column: cell}, {column: cell.place})
        )
