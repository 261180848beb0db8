"""Fields of a rule file. The published schema says which keys and options each part may have."""

from typing import Any

from dg03 import bundled
from dg03.errors import located, refusal
from dg03.files.nodes import MapNode, Node, as_map, as_scalar, as_word
from dg03.units.unit import Unit, parse_unit


def _properties(shape: str) -> dict[str, Any]:
    schema = bundled.schema("rules")
    properties: dict[str, Any] = (schema if shape == "file" else schema["$defs"][shape])[
        "properties"
    ]
    return properties


def checked_map(node: Node, shape: str) -> MapNode:
    what = f"{'an' if shape[0] in 'aeiou' else 'a'} {shape}"
    fields = as_map(node, what)
    fields.allow_only(_properties(shape), what)
    return fields


def required(fields: MapNode, key: str, what: str) -> Node:
    node = fields.get(key)
    if node is None:
        raise refusal(fields.place, f"{what} has no '{key}'")
    return node


def read_option(fields: MapNode, key: str, shape: str) -> str:
    """One of the words that the schema lists for a key; the first if none is given."""
    options: list[str] = _properties(shape)[key]["enum"]
    node = fields.get(key)
    return options[0] if node is None else as_word(node, key, options)


def read_unit(node: Node) -> Unit:
    with located(node.place):
        return parse_unit(as_scalar(node, "a unit").text)
