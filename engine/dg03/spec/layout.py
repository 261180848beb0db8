"""Sorts a spec's nodes under the keys that a rule set declares."""

from collections.abc import Callable, Collection, Mapping
from functools import lru_cache

from msgspec import Struct

from dg03.errors import Place, Problems, did_you_mean, listed, nearest, quoted, refusal
from dg03.files.nodes import ListNode, MapNode, Node, Scalar, as_map, as_scalar, is_blank
from dg03.language.entries import Input
from dg03.language.loader import bundled_keys
from dg03.language.ruleset import RuleSet

MOST_ROWS = 100_000
RULES_KEY = "rules"
EXAMPLE_KEY = "from_example"
DOCUMENT_KEY = "document"
DOCUMENT_FIELDS = ("project", "number", "revision", "date", "customer", "author")
_OWN_KEYS = ("format", "name")


class Layout(Struct):
    """A spec's nodes, sorted by what they are for. Their values are not read yet."""

    values: dict[str, Node] = {}  # by key
    tables: dict[str, Node] = {}  # by key: the rows, or the options of their source
    cells: list[tuple[str, str, int | None, Node]] = []  # overrides: table, column, row, value
    places: dict[str, Place] = {}  # of each table
    ignored: dict[str, None] = {}  # keys of other rule sets
    document: dict[str, str] = {}  # the title block of its report
    example: Node | None = None  # the name of the example that the spec was started from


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
        self._columns: dict[str, dict[str, list[Input]]] = {table: {} for table in self.tables}
        for key, inputs in self.inputs.items():
            if table := self.table_of(key):
                self._columns[table][key.rpartition(".")[2]] = inputs
        self.former = {old: entry.key for entry in rules.all(Input) for old in entry.former_keys}
        for old, key in list(self.former.items()):
            if table := self.table_of(key):  # the table may have another key too
                self.former[f"{table}.{old.rpartition('.')[2]}"] = key

    @staticmethod
    @lru_cache(maxsize=16)  # a loaded rule set never changes
    def of(rules: RuleSet) -> "Keys":
        return Keys(rules)

    def columns(self, table: str) -> dict[str, list[Input]]:
        """The inputs of each column of a table, by the column's name."""
        return dict(self._columns.get(table, {}))

    def former_columns(self, table: str) -> dict[str, list[Input]]:
        """As `columns`, but by the names that the columns had before the rules renamed them."""
        return {
            old.rpartition(".")[2]: self.inputs[key]
            for old, key in self.former.items()
            if self.table_of(key) == table
        }

    def current(self, key: str) -> str:
        """What a key is now, if the rules have renamed it or its table."""
        for table in self.tables.intersection(self.former.values()):
            for old in (old for old, now in self.former.items() if now == table):
                if key.startswith(f"{old}.") and key not in self.inputs:
                    key = table + key.removeprefix(old)
        return self.former.get(key, key)

    def is_free(self, key: str) -> bool:
        """Whether the rules leave a key unused, so that dg03 may give it a meaning of its own."""
        head = key.partition(".")[0]
        return head not in self.inputs and head not in self.groups

    def table_of(self, key: str) -> str | None:
        """The key of the table that this key is a column of, if it is one."""
        parent = key.rpartition(".")[0]
        return parent if parent in self.tables else None

    def unknown(self, key: str) -> str:
        """The message for an unknown key, with a hint at what may be meant."""
        parent, _, last = key.rpartition(".")
        own = (*_OWN_KEYS, RULES_KEY, DOCUMENT_KEY, EXAMPLE_KEY)
        split = [known.rpartition(".") for known in sorted({*self.inputs, *self.groups, *own})]
        siblings = [name for group, _, name in split if group == parent]
        elsewhere = [
            f"{group}.{name}".lstrip(".")
            for group, _, name in split
            if name == last and name not in own
        ]
        if key in bundled_keys():
            hint = "; another rule set has it, so name that under 'rules', or with --rules"
        elif elsewhere:
            hint = f"; did you mean {listed(map(quoted, elsewhere))}?"
        elif nearest(last, siblings):
            hint = did_you_mean(last, siblings)
        else:
            hint = did_you_mean(key, self.inputs)
        if not hint and siblings:
            hint = f"; the keys here are {listed(siblings, 'and')}"
        return f"unknown key {quoted(key)}{hint}"


class LayoutReader:
    """Fills a `Layout` from a spec and its overrides, and collects the mistakes in their keys."""

    def __init__(
        self,
        keys: Keys,
        problems: Problems,
        tolerated: Collection[str],
        takes_option: Callable[[str, MapNode, str], bool],
    ) -> None:
        """`takes_option` tells whether a table's source has an option of some name."""
        self.layout = Layout()
        self._takes_option = takes_option
        self._keys = keys
        self._problems = problems
        self._tolerated = tolerated

    def read(self, mapping: MapNode, prefix: str = "") -> None:
        for name, node in mapping.values.items():
            key, place = self._keys.current(prefix + name.strip()), mapping.key_places[name]
            with self._problems.collecting():
                is_group = self._is_group(key)
                if self._read_metadata(key, node, place):
                    continue
                if key == RULES_KEY and self._keys.is_free(key):
                    if not isinstance(node, Scalar):
                        raise refusal(place, "rules takes one name or path; join several with +")
                    continue
                if key in _OWN_KEYS or not (is_group or self.is_declared(key, place)):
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
        """Sets keys of the spec, `TABLE.COLUMN` in every row, or `TABLE.ROW.COLUMN` in one."""
        for typed, node in overrides.items():
            with self._problems.collecting():
                if self._read_metadata(typed, node, node.place):
                    continue
                if self._override_option(self._keys.current(typed), node):
                    continue
                key, row = split_row(typed)
                key = self._keys.current(key)
                table = self._keys.table_of(key)
                if row is not None and not table:
                    raise refusal(node.place, f"{quoted(typed)} is not a column of a table's row")
                if not self.is_declared(key, node.place):
                    continue
                if key in self._keys.groups:
                    raise refusal(node.place, f"{key} holds several keys; name one of them")
                if table:
                    self.layout.cells.append((table, key.rpartition(".")[2], row, node))
                elif is_blank(node):
                    self.layout.values.pop(key, None)
                    self.layout.tables.pop(key, None)
                else:
                    self._put(key, node, node.place)

    def _read_metadata(self, key: str, node: Node, place: Place) -> bool:
        """Reads `from_example` or a key of the title block. False if the key is neither."""
        head, _, field = key.partition(".")
        if not self._keys.is_free(key) or not (head == DOCUMENT_KEY or key == EXAMPLE_KEY):
            return False
        if key == EXAMPLE_KEY:
            self.layout.example = None if is_blank(node) else node
        elif field in DOCUMENT_FIELDS:
            self.layout.document[field] = (
                "" if is_blank(node) else as_scalar(node, key).text.strip()
            )
        elif field:
            hint = did_you_mean(field, DOCUMENT_FIELDS)
            hint = hint or f"; the keys here are {listed(DOCUMENT_FIELDS, 'and')}"
            raise refusal(place, f"unknown key {quoted(key)}{hint}")
        elif not is_blank(node):
            self.read(as_map(node, key), f"{key}.")
        return True

    def _override_option(self, key: str, node: Node) -> bool:
        """Sets an option of a source of rows, such as `loads.sheet`. False for any other key."""
        for table, source in self.layout.tables.items():
            path = key.removeprefix(f"{table}.").split(".")
            if not key.startswith(f"{table}."):
                continue
            if isinstance(source, ListNode):
                return self._override_in_list(table, source, path, node)
            if path[0].isdigit():
                continue
            if isinstance(source, Scalar):
                source = MapNode(source.place, {"table": source}, {"table": source.place})
            is_option = path[0] in source.values or self._takes_option(table, source, path[0])
            if is_option or key not in self._keys.inputs:
                self.layout.tables[table] = _with_value(source, path, node)
                return True
        return False

    def _override_in_list(self, table: str, sources: ListNode, path: list[str], node: Node) -> bool:
        """Sets an option of every source in a list, or of one, as in `loads.2.sheet`."""
        number, path = (path[0], path[1:]) if path[0].isdigit() else ("", path)
        if not path or f"{table}.{path[0]}" in self._keys.inputs:
            return False
        items = [
            _with_value(item, path, node)
            if number in ("", str(position))
            and isinstance(item, MapNode)
            and self._takes_option(table, item, path[0])
            else item
            for position, item in enumerate(sources.items, start=1)
        ]
        self.layout.tables[table] = ListNode(sources.place, items)
        return any(new is not old for new, old in zip(items, sources.items, strict=True))

    def _put(self, key: str, node: Node, place: Place) -> None:
        if key not in self._keys.tables:
            self.layout.values[key] = node
            return
        self.layout.tables[key], self.layout.places[key] = node, place
        if isinstance(node, MapNode):
            # A top-level key of the spec may also be written among a table's options.
            single = self._keys.inputs.keys() - self._keys.tables
            lifted = {name: value for name, value in node.values.items() if name in single}
            self.read(MapNode(node.place, lifted, node.key_places))
            kept = {name: value for name, value in node.values.items() if name not in single}
            self.layout.tables[key] = MapNode(node.place, kept, node.key_places)

    def _is_group(self, key: str) -> bool:
        """Whether a key holds further keys, in these rules or else in another rule set."""
        if key in self._keys.inputs or key in self._keys.groups or key in _OWN_KEYS:
            return key in self._keys.groups
        elsewhere = {*self._tolerated, *self._keys.former, *bundled_keys()}
        return key not in elsewhere and any(other.startswith(f"{key}.") for other in elsewhere)

    def is_declared(self, key: str, place: Place) -> bool:
        """Whether the rules declare a key.

        A key of another rule set is noted as ignored. A key that no rule set has is an error.
        """
        if self._keys.current(key) in self._keys.inputs or key in self._keys.groups:
            return True
        if key not in self._tolerated and key not in bundled_keys():
            raise refusal(place, self._keys.unknown(key))
        self.layout.ignored[key] = None
        return False


def _with_value(mapping: MapNode, path: list[str], node: Node) -> MapNode:
    first, *rest = path
    value = _with_value(mapping.section(first), rest, node) if rest else node
    return mapping.updated(MapNode(mapping.place, {first: value}, {first: node.place}))


def split_row(key: str) -> tuple[str, int | None]:
    """`loads.2.moment` as the key `loads.moment` and the row 2."""
    match key.split("."):
        case [*table, row, column] if table and row.isascii() and row.isdigit() and len(row) < 9:
            return ".".join([*table, column]), int(row)
    return key, None
