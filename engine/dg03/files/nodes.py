"""A document as a tree of nodes. Scalars stay text, which the caller interprets."""

from collections.abc import Callable, Collection

from msgspec import Struct
from msgspec.structs import replace

from dg03.errors import Place, Problems, did_you_mean, listed, quoted, refusal

_TRUTHS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


class Scalar(Struct):
    place: Place
    text: str
    is_blank: bool = False
    written: str = ""  # the lines of the file that hold it, from its first column on

    def place_of(self, start: int, end: int) -> Place:
        """Where `text[start:end]` stands in the file, whatever quotes and folding did to it."""
        positions = self._written_positions()
        if not start < min(end, len(positions)):
            return self.place
        first, last = positions[start], positions[min(end, len(positions)) - 1]
        lines_before = self.written.count("\n", 0, first)
        line_start = self.written.rfind("\n", 0, first) + 1
        if lines_before:
            excerpt, column = self.written[line_start:].partition("\n")[0], first - line_start + 1
        else:
            excerpt, column = self.place.excerpt, self.place.column + first
        line = self.place.line + lines_before
        return Place(self.place.path, line, column, last - first + 1, excerpt)

    def _written_positions(self) -> list[int]:
        """The index in `written` of each character of `text`, as far as they can be matched."""
        positions: list[int] = []
        cursor = self.written.find("\n") if self.written.startswith((">", "|")) else 0
        for char in self.text:
            found = cursor if char.isspace() else self.written.find(char, cursor)
            if found < 0:
                break
            positions.append(found)
            cursor = found if char.isspace() else found + 1
        return positions


class ListNode(Struct):
    place: Place
    items: list["Node"]


class MapNode(Struct):
    place: Place
    values: dict[str, "Node"]
    key_places: dict[str, Place]

    def get(self, key: str) -> "Node | None":
        """The value under a key. One that is left blank counts as absent."""
        node = self.values.get(key)
        return None if is_blank(node) else node

    def text(self, key: str, default: str = "") -> str:
        node = self.get(key)
        return default if node is None else as_scalar(node, key).text.strip()

    def items(self, key: str) -> list["Node"]:
        """The list under a key, where a lone value counts as a list of one."""
        node = self.get(key)
        if node is None:
            return []
        return node.items if isinstance(node, ListNode) else [node]

    def section(self, key: str) -> "MapNode":
        node = self.get(key)
        return MapNode(self.place, {}, {}) if node is None else as_map(node, key)

    def allow_only(self, known: Collection[str], what: str) -> None:
        """Refuses every key that is not in `known`. `what` names the mapping in the message."""
        problems = Problems()
        for key in self.values:
            if key not in known:
                hint = did_you_mean(key, known) or f"; it takes {listed(known, 'and')}"
                problems.add(self.key_places[key], f"{what} has no key {quoted(key)}{hint}")
        problems.raise_any()

    def updated(self, other: "MapNode") -> "MapNode":
        """A copy with the keys of `other` added or replaced, and with its place."""
        values, key_places = self.values | other.values, self.key_places | other.key_places
        return replace(self, place=other.place, values=values, key_places=key_places)


Node = Scalar | ListNode | MapNode


def is_blank(node: Node | None) -> bool:
    return node is None or (isinstance(node, Scalar) and node.is_blank)


def as_typed(node: Node) -> str:
    """A node as text, with lists and mappings in YAML's flow style."""
    if isinstance(node, ListNode):
        return f"[{', '.join(map(as_typed, node.items))}]"
    if isinstance(node, MapNode):
        return f"{{{', '.join(f'{key}: {as_typed(v)}' for key, v in node.values.items())}}}"
    return node.text.strip()


def map_text(node: Node, change: Callable[[str], str]) -> Node:
    """A copy of a node with `change` applied to the text of every key and value."""
    if isinstance(node, ListNode):
        return ListNode(node.place, [map_text(item, change) for item in node.items])
    if isinstance(node, MapNode):
        values = {change(key): map_text(value, change) for key, value in node.values.items()}
        return MapNode(node.place, values, {change(key): at for key, at in node.key_places.items()})
    return replace(node, text=change(node.text))


def as_scalar(node: Node, what: str) -> Scalar:
    if not isinstance(node, Scalar):
        found = "a list" if isinstance(node, ListNode) else "a set of keys"
        raise refusal(node.place, f"{what} must be a single value, not {found}")
    return node


def as_map(node: Node, what: str) -> MapNode:
    if not isinstance(node, MapNode):
        raise refusal(node.place, f"{what} must hold keys, each written as 'key: value'")
    return node


def as_list(node: Node, what: str) -> ListNode:
    if not isinstance(node, ListNode):
        raise refusal(node.place, f"{what} must be a list")
    return node


def as_word(node: Node, what: str, words: Collection[str]) -> str:
    """The one of `words` that a node holds. Letter case is ignored, and ' ' or '_' may be '-'."""
    typed = as_scalar(node, what).text
    for word in words:
        if folded_word(word) == folded_word(typed):
            return word
    raise refusal(node.place, f"{what} must be {listed(words)}, not {quoted(typed)}")


def folded_word(word: str) -> str:
    return "-".join(word.lower().replace("_", " ").split())


def truth_of(text: str) -> bool | None:
    return _TRUTHS.get(text.strip().lower())


def as_truth(node: Node, what: str) -> bool:
    typed = as_scalar(node, what).text
    truth = truth_of(typed)
    if truth is None:
        raise refusal(node.place, f"{what} must be true or false, not {quoted(typed)}")
    return truth


def require_format(document: MapNode, newest: int) -> None:
    """Refuses a document whose `format` is not 1 to `newest`. Without one, it is format 1."""
    typed = document.text("format", "1")
    if typed not in {f"{version}{end}" for version in range(1, newest + 1) for end in ("", ".0")}:
        raise refusal(
            document.values["format"].place,
            f"this release of dg03 reads format {newest}, not {quoted(typed)};"
            " a newer format needs a newer release",
        )
