"""What a rule set says about itself, besides its entries."""

import re
from collections.abc import Sequence
from contextlib import suppress

from msgspec import Struct

from dg03.errors import InputError, Problem, Problems, located, refusal
from dg03.files.nodes import MapNode, Node, as_scalar, as_word
from dg03.language.fields import required
from dg03.language.key_results import KeyResult
from dg03.language.layers import Layer
from dg03.language.plugins import Plugin
from dg03.units.definitions import UnitDefinition
from dg03.units.display import are_close
from dg03.units.quantity import parse_quantity
from dg03.units.unit import OwnUnits, Unit, parse_unit, using_units


class Declarations(Struct, frozen=True):
    units: OwnUnits = ()
    plugins: frozenset[str] | None = None  # the groups that it uses; None if it names none
    properties: dict[str, MapNode] = {}  # as written
    warnings: list[str] = []  # shown in every result
    key_results: list[KeyResult] = []
    caveats: list[Problem] = []  # changes that may not do what they seem to, for results to warn of
    uncovered: list[Problem] = []  # rules whose `covers` leaves out some value of a choice


def defined_units(layers: Sequence[Layer]) -> OwnUnits:
    """The units that the layers define.

    Each may use those before it. A later layer's unit replaces an earlier one of the same name.
    """
    problems = Problems()
    found: dict[str, UnitDefinition] = {}
    for name, node in (item for layer in layers for item in layer.units.items()):
        with problems.collecting(), using_units(tuple(found.values())):
            found[name] = _unit(name, node)
    problems.raise_any()
    return tuple(found.values())


def _unit(name: str, node: Node) -> UnitDefinition:
    if not re.fullmatch(r"[^\W\d]+", name):
        raise refusal(node.place, f"the name of a unit is made of letters, unlike '{name}'")
    value = as_scalar(required(node, "value", name) if isinstance(node, MapNode) else node, name)
    with located(value.place, name):
        size = parse_quantity(value.text)
    if size.unit.offset or not size.si > 0:
        raise refusal(value.place, "a unit is a size above 0, and no temperature")
    ours = _built_in(name)
    if ours and not (ours.dimension == size.unit.dimension and are_close(ours.factor, size.si)):
        message = f"dg03 knows {name} as another size, so a spec could mean either"
        raise refusal(node.place, f"{message}; choose another name")
    return UnitDefinition(name, size.si, size.unit.dimension)


def _built_in(name: str) -> Unit | None:
    with suppress(InputError), using_units(()):
        return parse_unit(name)
    return None


def named_plugins(layers: Sequence[Layer], known: Sequence[Plugin]) -> frozenset[str] | None:
    """The groups of plugins that the layers name, or None if no layer has `plugins`.

    A layer with `keep` does not inherit the groups of its bases.
    """
    if all(layer.plugins is None for layer in layers):
        return None
    groups = sorted({plugin.group for plugin in known} - {""})
    passed_over = {name for layer in layers if layer.keep is not None for name in layer.base_names}
    nodes = (node for each in layers if each.name not in passed_over for node in each.plugins or ())
    return frozenset(as_word(node, "a plugin", groups) for node in nodes)


def merged_properties(layers: Sequence[Layer]) -> dict[str, MapNode]:
    found: dict[str, MapNode] = {}
    for layer in layers:
        found = {name: each for name, each in found.items() if name not in layer.removals}
        found |= layer.properties
    return found
