"""Fields of a rule file whose structure is known to follow the published schema."""

from dg03 import bundled
from dg03.errors import located, refusal
from dg03.files.nodes import MapNode, Node, as_scalar, as_word
from dg03.units.unit import Unit, parse_unit


def required(fields: MapNode, key: str, what: str) -> Node:
    node = fields.get(key)
    if node is None:
        raise refusal(fields.place, f"{what} has no '{key}'")
    return node


def read_option(fields: MapNode, key: str, shape: str) -> str:
    """The word under a key, which must be one that the schema lists; by default its first.

    `shape` names the definition in the schema, such as "input" or "axis".
    """
    options: list[str] = bundled.schema("rules")["$defs"][shape]["properties"][key]["enum"]
    node = fields.get(key)
    return options[0] if node is None else as_word(node, key, options)


def read_unit(node: Node) -> Unit:
    with located(node.place):
        return parse_unit(as_scalar(node, "a unit").text)


def read_accepted(fields: MapNode) -> dict[str, str]:
    """The reason given under `accept` for each kind of finding of `rules test --strict`."""
    accepted = fields.section("accept")
    for kind, place in accepted.key_places.items():
        if not accepted.text(kind):
            raise refusal(place, "a finding is accepted with a reason")
    return {kind: accepted.text(kind) for kind in accepted.values}
