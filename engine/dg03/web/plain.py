"""A spec as plain texts, lists and dictionaries, and paths into it."""

from collections.abc import Iterator

from dg03.errors import Place
from dg03.files.nodes import ListNode, MapNode, Node

Plain = str | list["Plain"] | dict[str, "Plain"]
KeyPath = tuple[str | int, ...]


def plain(node: Node) -> Plain:
    if isinstance(node, MapNode):
        return {key: plain(value) for key, value in node.values.items()}
    if isinstance(node, ListNode):
        return [plain(item) for item in node.items]
    return "" if node.is_blank else node.text


def value_at(data: Plain | None, path: KeyPath) -> Plain | None:
    for step in path:
        if isinstance(data, dict) and isinstance(step, str):
            data = data.get(step)
        elif isinstance(data, list) and isinstance(step, int) and step < len(data):
            data = data[step]
        else:
            return None
    return data


def with_value(data: Plain | None, path: KeyPath, value: Plain | None) -> Plain | None:
    """A copy with the value at that path, or without it for None."""
    if not path:
        return value
    step = path[0]
    inner = with_value(value_at(data, path[:1]), path[1:], value)
    if isinstance(step, int):
        items = data if isinstance(data, list) else []
        return [*items[:step], *([] if inner is None else [inner]), *items[step + 1 :]]
    values = (data if isinstance(data, dict) else {}) | {step: inner}
    return {key: each for key, each in values.items() if each is not None}


def path_of(key: str, data: Plain | None) -> KeyPath:
    """Where a dotted key stands or would stand. A spec may nest it, or write it with its dots."""
    parts = key.split(".")
    ways = [
        (head, *(path_of(".".join(parts[cut:]), data[head]) if parts[cut:] else ()))
        for cut in range(1, len(parts) + 1)
        if isinstance(data, dict) and (head := ".".join(parts[:cut])) in data
    ]
    filled = [way for way in ways if value_at(data, way)]
    return next(iter(filled or ways), tuple(parts))


def places(node: Node, path: KeyPath = ()) -> Iterator[tuple[Place, KeyPath]]:
    """The path of every key and value, by where it stands in the file."""
    yield node.place, path
    if isinstance(node, MapNode):
        for key, value in node.values.items():
            yield node.key_places[key], (*path, key)
            yield from places(value, (*path, key))
    elif isinstance(node, ListNode):
        for index, item in enumerate(node.items):
            yield from places(item, (*path, index))
