"""The rows of each table of a spec, whether typed in it, in a spreadsheet or in runs."""

from dg03.errors import Problems, refusal
from dg03.files.nodes import ListNode, MapNode, Node, Scalar, as_map, as_typed
from dg03.spec.layout import MOST_ROWS, ROW_NAME, LayoutReader
from dg03.spec.resolved import DUTY_CYCLE, Context, Resolved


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
                if (
                    isinstance(item, Scalar)
                    or {"table", "runs"} & as_map(item, "a row").values.keys()
                ):
                    part = _from_outside(table, item, len(items), context)
                    rows += part.rows.pop(table)
                    for other, found in part.rows.items():
                        joining.setdefault(other, []).extend(found)
                    whole.notes += part.notes
                    whole.sources += part.sources
                    whole.unknown |= part.unknown
                elif item is node:
                    message = (
                        f"{table} must be rows that each start with '- ', a file, 'table' or 'runs'"
                    )
                    raise refusal(node.place, message)
                else:
                    rows.append(as_map(item, "a row"))
                    for column, place in rows[-1].key_places.items():
                        with problems.collecting():
                            if column != ROW_NAME:
                                reader.is_declared(f"{table}.{column}", place)
    for table, found in joining.items():
        own = whole.rows.setdefault(table, [])
        have = set(map(as_typed, own))
        own += [row for row in found if as_typed(row) not in have]
    for table, column, number, cell in layout.cells if not problems else ():
        with problems.collecting():
            _set_cells(whole.rows.get(table, []), table, column, number, cell)
    return whole


def _from_outside(table: str, item: Node, siblings: int, context: Context) -> Resolved:
    if isinstance(item, Scalar):
        item = MapNode(item.place, {"table": item}, {"table": item.place})
    options = as_map(item, table)
    # The readers are imported here, so that a spec that needs none starts sooner.
    if "runs" not in options.values:
        from dg03.spec.from_table import read_table

        return read_table(table, options, context)
    if table == DUTY_CYCLE and siblings > 1:
        raise refusal(
            item.place, "runs make up the whole duty cycle, so nothing may stand beside them"
        )
    from dg03.bearing.loads.from_runs import read_runs

    return read_runs(table, options, context)


def _set_cells(
    rows: list[MapNode], table: str, column: str, number: int | None, cell: Node
) -> None:
    if not rows or (number is not None and not 1 <= number <= len(rows)):
        raise refusal(cell.place, f"{table} has {len(rows)} rows, counted from 1")
    for index in range(len(rows)) if number is None else [number - 1]:
        rows[index] = rows[index].updated(
            MapNode(rows[index].place, {column: cell}, {column: cell.place})
        )
