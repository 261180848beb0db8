"""YAML and JSON as nodes.

The tree is built from the parser's events, because PyYAML's own loaders guess types, keep the
last of two equal keys in silence, and have no limit on nesting or on aliases.
"""

import hashlib
import json
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import yaml
from msgspec import Struct

from dg03.errors import InputError, Place, Problems, quoted, refusal
from dg03.files.disk import decode, encoding_doubt, read_bytes
from dg03.files.guard import record_input
from dg03.files.nodes import ListNode, MapNode, Node, Scalar, as_map, is_blank

MOST_MEGABYTES = 64  # room for a spec with as many typed rows as a table may have
MOST_NESTING = 32
MOST_NODES = 5_000_000
_MOST_FROM_ALIASES = 500_000  # a few lines could otherwise stand for any number of values

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_BLANKS = frozenset({"", "~", "null", "Null", "NULL"})
_PLAIN_TAGS = frozenset(
    f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "null", "map", "seq")
)
# Editors and web pages put these where a space was meant; YAML would take them into a key.
_ODD_SPACES = re.compile("[\u00a0\u2007\u2009\u202f\u0085\u2028\u2029]")
_ESCAPED_PAIR = re.compile(r"(?<!\\)\\u(?i:d[89ab][0-9a-f]{2})\\u(?i:d[c-f][0-9a-f]{2})")


class Document(Struct, frozen=True):
    root: MapNode
    sha256: str
    notes: list[str]


def read_yaml(
    path: Path, parse: Callable[[str, str], MapNode] | None = None, any_line_ends: bool = False
) -> Document:
    """Reads a YAML or JSON file, and records it as an input.

    With `any_line_ends`, the hash is the same whether its lines end in CRLF or LF.
    """
    content = read_bytes(path, MOST_MEGABYTES)
    text = decode(content, str(path))
    root = (parse or parse_yaml)(text, str(path))
    record_input(path, root)
    hashed = content.replace(b"\r\n", b"\n") if any_line_ends else content
    return Document(root, hashlib.sha256(hashed).hexdigest(), encoding_doubt(content, path.name))


def parse_yaml(text: str, path: str) -> MapNode:
    if _is_json(text):
        # JSON writes a character past U+FFFF as two escapes, which YAML does not allow.
        text = _ESCAPED_PAIR.sub(lambda pair: json.loads(f'"{pair[0]}"'), text)
    builder = _NodeBuilder(_ODD_SPACES.sub(" ", text), path)
    try:
        with builder.problems.collecting():
            builder.build()
    except yaml.YAMLError as error:
        raise builder.syntax_error(error) from None
    except UnicodeError:
        raise refusal(Place(path), "the text holds a broken character") from None
    builder.problems.raise_any()
    documents = [document for document in builder.documents if not is_blank(document)]
    if not documents:
        raise refusal(Place(path), "the file is empty")
    first, *others = documents
    if others:
        raise refusal(others[0].place, "a second document starts here; a file holds one")
    return as_map(first, "the file")


class _OpenCollection(Struct):
    """A list or a mapping whose end the parser has not reached yet."""

    start: Any
    nodes_before: int
    siblings: list[Node]


class _NodeBuilder:
    """Builds the nodes of a text from the YAML parser's events."""

    def __init__(self, text: str, path: str) -> None:
        self.text = text
        self.documents: list[Node] = []
        self.problems = Problems()
        self._path = path
        self._lines = text.split("\n")
        self._open: list[_OpenCollection] = []
        self._siblings = self.documents  # the list that the next node is added to
        self._anchors: dict[str, tuple[Node, int]] = {}
        self._node_count = self._from_aliases = 0

    def build(self) -> None:
        for event in iter(_LOADER(self.text).get_event, None):
            kind = type(event)
            if kind is yaml.ScalarEvent:
                self._add_scalar(event)
            elif kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
                self._start_collection(event)
            elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
                self._end_collection(event)
            elif kind is yaml.AliasEvent:
                self._add_alias(event)
            if self._node_count > MOST_NODES:
                limit = f"the limit of {MOST_NODES:,} values, with aliases"
                raise refusal(self._place(event.start_mark), f"the file holds more than {limit}")

    def syntax_error(self, error: yaml.YAMLError) -> InputError:
        if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
            found = yaml.reader.Reader.NON_PRINTABLE.search(self.text)
            line = self.text.count("\n", 0, found.start()) + 1 if found else 0
            return refusal(Place(self._path, line), "a control character is not allowed here")
        place = self._place(error.problem_mark)
        began = self._place(error.context_mark) if error.context_mark else place
        if "',' or '}'" in str(error.problem):
            hint = "inside { }, put quotes round a value that holds brackets or a colon"
        elif "\t" in place.excerpt[: place.column] and not _is_json(self.text):
            hint = "indent with spaces, not tabs"
        elif "mapping values" in str(error.problem):
            hint = "check the indentation, and put quotes round text that holds ': '"
        else:
            hint = "check the indentation, brackets and quotes"
        message = f"this is not valid YAML ({error.problem}); {hint}"
        return refusal(place, message, began if began.line != place.line else None)

    def _add_scalar(self, event: Any) -> None:
        start, end, text = event.start_mark, event.end_mark, event.value
        is_empty = not text.strip() or (text in _BLANKS and not event.style)
        node = Scalar(self._place(start, end), text, is_empty, self.text[start.index : end.index])
        self._node_count += 1
        self._siblings.append(node)
        if event.tag or event.anchor:
            self._record_tag_and_anchor(node, event, 1)

    def _start_collection(self, event: Any) -> None:
        if len(self._open) == MOST_NESTING:
            message = f"the nesting is deeper than the limit of {MOST_NESTING} levels"
            raise refusal(self._place(event.start_mark), message)
        self._open.append(_OpenCollection(event, self._node_count, self._siblings))
        self._siblings = []
        self._node_count += 1

    def _end_collection(self, event: Any) -> None:
        opened, children = self._open.pop(), self._siblings
        start, place = opened.start, self._place(opened.start.start_mark, event.end_mark)
        is_list = isinstance(event, yaml.SequenceEndEvent)
        node = ListNode(place, children) if is_list else self._mapping(place, start, children)
        self._siblings = opened.siblings
        self._siblings.append(node)
        if start.tag or start.anchor:
            self._record_tag_and_anchor(node, start, self._node_count - opened.nodes_before)

    def _add_alias(self, event: Any) -> None:
        if event.anchor not in self._anchors:
            message = f"no anchor &{event.anchor} is complete before this alias"
            raise refusal(self._place(event.start_mark, event.end_mark), message)
        node, size = self._anchors[event.anchor]
        self._node_count += size
        self._from_aliases += size
        if self._from_aliases > _MOST_FROM_ALIASES:
            message = f"the aliases stand for more than the limit of {_MOST_FROM_ALIASES:,} values"
            raise refusal(self._place(event.start_mark), message)
        self._siblings.append(node)

    def _mapping(self, place: Place, start: Any, children: list[Node]) -> MapNode:
        mapping = MapNode(place, {}, {})
        merged: list[Node] = []
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key, Scalar):
                self.problems.add(key.place, "a key must be a single word")
            elif start.flow_style and _lacks_colon(key, value):
                message = (
                    f"{quoted(key.text)} has no value; inside {{ }} a comma ends a value, so put"
                    " quotes round one that holds a comma, and a space after each colon"
                )
                self.problems.add(key.place, message)
            elif key.text == "<<":
                merged += value.items if isinstance(value, ListNode) else [value]
            elif key.text in mapping.values:
                message = f"the key {quoted(key.text)} is given twice"
                self.problems.add(key.place, message, mapping.key_places[key.text])
            else:
                mapping.values[key.text] = value
                mapping.key_places[key.text] = key.place
        for base in merged:
            mapping = as_map(base, "what '<<' merges").updated(mapping)
        return mapping

    def _record_tag_and_anchor(self, node: Node, start: Any, size: int) -> None:
        """Refuses a node's tag if it is unsupported, and records its anchor for later aliases."""
        if start.tag not in (None, "!") and start.tag not in _PLAIN_TAGS:
            self.problems.add(node.place, f"the YAML tag {quoted(start.tag)} is not supported")
        if start.anchor:
            self._anchors[start.anchor] = (node, size)

    def _place(self, start: Any, end: Any = None) -> Place:
        line, column = start.line, start.column
        excerpt = self._lines[line] if line < len(self._lines) else ""
        if end is None:
            width = 1
        elif end.line == line:
            width = end.column - column
        else:
            width = len(excerpt) - column
        return Place(self._path, line + 1, column + 1, width, excerpt)


def _is_json(text: str) -> bool:
    return text.lstrip().startswith("{")


def _lacks_colon(key: Scalar, value: Node) -> bool:
    """Whether a key has no colon after it, like `5 mm` in `{a: 1,5 mm}`."""
    if not (isinstance(value, Scalar) and value.is_blank):
        return False
    end = key.place.column - 1 + key.place.width
    return not key.place.excerpt[end : end + 80].lstrip().startswith(":")
