"""Sorts a spec's nodes under the keys that a rule set declares."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from dg03.errors import Place, Problems, did_you_mean, listed, nearest, quoted, refusal
from dg03.files.nodes import ListNode, MapNode, Node, as_map, is_blank
from dg03.language.entries import Input
from dg03.language.loader import bundled_keys
from dg03.language.ruleset import RuleSet

MOST_ROWS = 100_000
ROW_NAME = "name"
_OWN_KEYS = ("format", "name")


@dataclass(slots=True)
class Layout:
    values: dict[str, Node] = field(default_factory=dict)  # by key
    tables: dict[str, list[MapNode]] = field(default_factory=dict)
    places: dict[str, Place] = field(default_factory=dict)  # of each table
    ignored: dict[str, None] = field(default_factory=dict)  # keys of other rule sets


class Keys:
    """The keys that a rule set declares."""

    def __init__(self, rules: RuleSet) -> None:
        self.inputs: dict[str, list[Input]] = {}
        for entry in rules.all(Input):
            self.inputs.setdefault(entry.key, []).append(entry)
        self.tables = {key for key, (first, *_) in self.inputs.items() if first.form == "rows"}
        self.groups = {
            key[:end] for key in self.inputs for end, char in enumerate(key) if char == "."
        } - self.tables

    def table_of(self, key: str) -> str | None:
        parent = key.rpartition(".")[0]
        return parent if parent in self.tables else None

    def unknown(self, key: str) -> str:
        parent, _, last = key.rpartition(".")
        split = [known.rpartition(".") for known in sorted([*self.inputs, *self.groups])]
        siblings = [name for group, _, name in split if group == parent]
        elsewhere = [f"{group}.{name}".lstrip(".") for group, _, name in split if name == last]
        if elsewhere:
            hint = f"; did you mean {listed(map(quoted, elsewhere))}?"
        elif nearest(last, siblings):
            hint = did_you_mean(last, siblings)
        else:
            hint = did_you_mean(key, self.inputs)
        if not hint and siblings:
            hint = f"; the keys here are {listed(siblings, 'and')}"
        return f"unknown key {quoted(key)}{hint}"


class LayoutReader:
    def __init__(self, keys: Keys, problems: Problems, tolerated: Collection[str]) -> None:
        self.layout = Layout()
        self._keys = keys
        self._problems = problems
        self._tolerated = tolerated

    def read(self, mapping: MapNode, prefix: str = "") -> None:
        for name, node in mapping.values.items():
            key, place = prefix + name.strip(), mapping.key_places[name]
            with self._problems.collecting():
                is_group = self._is_group(key)
                if key in _OWN_KEYS or not (is_group or self._is_declared(key, place)):
                    continue
                if is_blank(node):
                    continue
                if is_group:
                    self.read(as_map(node, key), f"{key}.")
                elif self._keys.table_of(key):
                    raise refusal(place, f"{key} belongs in a row of {self._keys.table_of(key)}")
                elif earlier := self.layout.values.get(key):
                    raise refusal(place, f"{key} is given twice", earlier.place)
                else:
                    self._put(key, node, place)

    def override(self, overrides: Mapping[str, Node]) -> None:
        """A key is a spec's own, `TABLE.COLUMN` for every row, or `TABLE.ROW.COLUMN` for one."""
        for typed, node in overrides.items():
            with self._problems.collecting():
                key, row = split_row(typed)
                table = self._keys.table_of(key)
                if row is not None and not table:
                    raise refusal(node.place, f"{quoted(typed)} is not a column of a table's row")
                if not self._is_declared(key, node.place):
                    continue
                if key in self._keys.groups:
                    raise refusal(node.place, f"{key} holds several keys; name one of them")
                if table:
                    self._put_cells(table, key.rpartition(".")[2], row, node)
                elif is_blank(node):
                    self.layout.values.pop(key, None)
                    self.layout.tables.pop(key, None)
                else:
                    self._put(key, node, node.place)

    def _put(self, key: str, node: Node, place: Place) -> None:
        if key in self._keys.tables:
            self.layout.tables[key] = self._rows(key, node)
            self.layout.places[key] = place
        else:
            self.layout.values[key] = node

    def _put_cells(self, table: str, column: str, row: int | None, node: Node) -> None:
        rows = self.layout.tables.get(table, [])
        if not rows or (row is not None and not 1 <= row <= len(rows)):
            raise refusal(node.place, f"{table} has {len(rows)} rows, counted from 1")
        for index in range(len(rows)) if row is None else [row - 1]:
            cell = MapNode(rows[index].place, {column: node}, {column: node.place})
            rows[index] = rows[index].updated(cell)

    def _rows(self, key: str, node: Node) -> list[MapNode]:
        if not isinstance(node, ListNode):
            raise refusal(node.place, f"{key} must be a list of rows, each starting with '- '")
        if not 0 < len(node.items) <= MOST_ROWS:
            raise refusal(node.place, f"{key} must have 1 to {MOST_ROWS:,} rows")
        rows = []
        for item in node.items:
            with self._problems.collecting():
                row = as_map(item, f"a row of {key}")
                rows.append(row)
                for column, place in row.key_places.items():
                    with self._problems.collecting():
                        if column != ROW_NAME:
                            self._is_declared(f"{key}.{column}", place)
        return rows

    def _is_group(self, key: str) -> bool:
        if key in self._keys.inputs or key in self._keys.groups or key in _OWN_KEYS:
            return key in self._keys.groups
        elsewhere = {*self._tolerated, *bundled_keys()}
        return key not in elsewhere and any(other.startswith(f"{key}.") for other in elsewhere)

    def _is_declared(self, key: str, place: Place) -> bool:
        """A key that only another bundled rule set knows is passed over; any other is an error."""
        if key in self._keys.inputs or key in self._keys.groups:
            return True
        if key not in self._tolerated and key not in bundled_keys():
            raise refusal(place, self._keys.unknown(key))
        self.layout.ignored[key] = None
        return False


def split_row(key: str) -> tuple[str, int | None]:
    """`loads.2.moment` as the key `loads.moment` and the row 2."""
    match key.split("."):
        case [*table, row, column] if table and row.isascii() and row.isdigit() and len(row) < 9:
            return ".".join([*table, column]), int(row)
    return key, None
