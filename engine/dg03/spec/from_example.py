"""What a spec still has from the bundled example that it names under `from_example`."""

import re
from contextlib import suppress
from functools import cache

from dg03 import bundled
from dg03.errors import InputError, Problems, listed
from dg03.evaluation.design import Design
from dg03.files.nodes import ListNode, MapNode, Node, as_typed, as_word
from dg03.files.yaml_reader import parse_yaml
from dg03.spec.layout import EXAMPLE_KEY, Keys, Layout, LayoutReader
from dg03.tables.header import ROW_NAME


def marked_example(name: str) -> str:
    """The text of an example with the line `from_example` added, to start a spec from."""
    line = f"{EXAMPLE_KEY}: {name}   # results then say what is still the example's"
    return re.sub(r"(?m)^name:.*$", lambda found: f"{found[0]}\n{line}", _text(name), count=1)


@cache
def example_root(name: str) -> MapNode:
    return parse_yaml(_text(name), name)


def note_example_values(layout: Layout, keys: Keys, design: Design) -> None:
    """Adds warnings and an assumption to the design, about values that are still the example's."""
    if layout.example is None:
        return
    design.example = _name(layout.example)
    unchanged = _unchanged_keys(layout, keys)
    evidence = [key for key in unchanged if keys.inputs[key][0].form == "evidence"]
    tables = [key for key in unchanged if key in keys.tables]
    values = [key for key in unchanged if key not in (*evidence, *tables)]
    example = f"the example {design.example}"
    if evidence:
        design.warnings.append(
            f"Made-up evidence: what stands under {listed(evidence, 'and')} is still that of"
            f" {example}. It shows nothing about this design, so name your own documents."
        )
    if tables:
        design.warnings.append(f"Rows of {listed(tables, 'and')} are still those of {example}.")
    if values:
        design.assumptions.append(
            f"These have the values of {example}: {listed(values, 'and')}. Once all is your own,"
            f" remove the line '{EXAMPLE_KEY}'."
        )


def keys_from_example(root: MapNode, keys: Keys) -> list[str]:
    """The keys that still have the example's values. This also works on a spec with mistakes."""
    with suppress(InputError):
        return _unchanged_keys(_layout(root, keys), keys)
    return []


def _unchanged_keys(layout: Layout, keys: Keys) -> list[str]:
    if layout.example is None:
        return []
    example = _layout(example_root(_name(layout.example)), keys)
    original = example.values | example.tables
    return [
        key
        for key, node in (layout.values | layout.tables).items()
        if key in original and _is_taken_from(node, original[key])
    ]


def _name(node: Node) -> str:
    return as_word(node, EXAMPLE_KEY, bundled.example_names())


def _layout(root: MapNode, keys: Keys) -> Layout:
    reader = LayoutReader(keys, Problems(), (), lambda *_: False)
    reader.read(root)
    return reader.layout


def _is_taken_from(node: Node, original: Node) -> bool:
    """Whether a value is still the example's.

    One such row is enough for a table. Evidence is compared by its reference, whatever its status.
    """
    if isinstance(node, ListNode) and isinstance(original, ListNode):
        return any(_is_same_row(row, other) for row in node.items for other in original.items)
    reference = node.get("reference") if isinstance(node, MapNode) else None
    return as_typed(reference or node).casefold() == as_typed(original).casefold()


def _is_same_row(row: Node, original: Node) -> bool:
    """Whether a row has more than half of the values of an example's row, whatever its name."""
    if not (isinstance(row, MapNode) and isinstance(original, MapNode)):
        return False
    cells = {key: as_typed(node) for key, node in original.values.items() if key != ROW_NAME}
    same = sum(key in cells and as_typed(node) == cells[key] for key, node in row.values.items())
    return 2 * same > len(cells)


def _text(name: str) -> str:
    return (bundled.SPECS / f"{name}.yaml").read_text(encoding="utf-8")
