"""Validates a user's rule file against the published schema, giving the place of each mistake."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from jsonschema import Draft202012Validator, ValidationError, validators

from dg03 import bundled
from dg03.errors import Problem, did_you_mean, listed, quoted
from dg03.files.nodes import ListNode, MapNode, Node, Scalar, folded_word

_KINDS = {"object": "keys, each written as 'key: value'", "array": "a list"}


def structural_problems(root: MapNode) -> Iterator[Problem]:
    for error in _validator().iter_errors(_plain(root)):
        path = list(error.absolute_path)
        node = _at(root, path)
        name = next((step for step in reversed(path) if isinstance(step, str)), "the file")
        schema: Any = error.schema
        if error.validator == "additionalProperties" and isinstance(node, MapNode):
            known = schema["properties"]
            for key in (key for key in node.values if key not in known):
                hint = did_you_mean(key, known) or f"; it takes {listed(known, 'and')}"
                yield Problem(
                    node.key_places[key], f"{schema['title']} has no key {quoted(key)}{hint}"
                )
        elif error.validator == "required" and isinstance(node, MapNode):
            for key in (key for key in schema["required"] if key not in node.values):
                yield Problem(node.place, f"{schema['title']} has no '{key}'")
        elif error.validator == "enum":
            typed = quoted(str(error.instance))
            yield Problem(node.place, f"{name} must be {listed(schema['enum'])}, not {typed}")
        else:
            yield Problem(node.place, f"{name} must {_wanted(schema)}")


def _wanted(schema: dict[str, Any]) -> str:
    """What a schema asks for, in words that follow "must"."""
    kind = schema["type"] if isinstance(schema["type"], str) else schema["type"][0]
    if kind == "object" and "properties" in schema:
        first = "value" if "value" in schema["properties"] else next(iter(schema["properties"]))
        return f"hold keys, as in {{{first}: ...}}"
    return f"hold {_KINDS[kind]}" if kind in _KINDS else "be a single value"


def _at(node: Node, path: list[str | int]) -> Node:
    for step in path:
        assert not isinstance(node, Scalar)
        node = node.items[int(step)] if isinstance(node, ListNode) else node.values[str(step)]
    return node


def _plain(node: Node) -> object:
    if isinstance(node, MapNode):
        return {key: _plain(value) for key, value in node.values.items()}
    if isinstance(node, ListNode):
        return [_plain(item) for item in node.items]
    return None if node.is_blank else node.text


@cache
def _validator() -> Any:
    """The schema's validator, adapted to nodes: scalars are text, and a blank counts as absent.

    A word of an enum may be in any letter case.
    """
    strict: Any = Draft202012Validator.VALIDATORS

    def has_type(validator: Any, types: Any, value: Any, schema: Any) -> Iterator[ValidationError]:
        if value is not None:
            yield from strict["type"](validator, types, value, schema)

    def is_option(validator: Any, words: Any, value: Any, schema: Any) -> Iterator[ValidationError]:
        if value is not None:
            yield from strict["enum"](validator, words, folded_word(str(value)), schema)

    # The format is checked first and apart, since a newer one may have any structure.
    keywords = {"type": has_type, "enum": is_option, "const": lambda *_: ()}
    return validators.extend(Draft202012Validator, keywords)(bundled.schema("rules"))  # type: ignore[no-untyped-call]
