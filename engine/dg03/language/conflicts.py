"""Finds where two layers, of which neither extends the other, change the same thing differently."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from dg03.errors import Place, Problem, Problems
from dg03.files.nodes import Node, as_map, as_typed
from dg03.language.layers import Layer
from dg03.language.overlay import guard_name, plain_guard_name
from dg03.language.reader import CALCULATION_FIELDS

_REMOVAL = "removal"
_WHOLE_TABLE = "rows"
# An example that another layer makes outdated is only noted. The other fields are bookkeeping.
_NEVER_IN_CONFLICT = ("examples", "accept", "since", "revised", "covers")


class _Edit(NamedTuple):
    layer: Layer
    text: str
    place: Place


def require_no_conflict(layers: Sequence[Layer]) -> None:
    problems = Problems()
    for first, second in combinations(layers, 2):
        if first.name in second.base_names:
            continue
        for name in _touched(first) & _touched(second):
            for field, one, other in _differences(_changes(first, name), _changes(second, name)):
                if not any(_settles(each, name, field, first, second) for each in layers):
                    problems.add(other.place, _message(name, field, one, other), one.place)
    for is_above, problem in _superseded(layers):
        if not is_above:
            problems.add(*problem)
    problems.raise_any()


def superseded_changes(layers: Sequence[Layer]) -> list[Problem]:
    """A warning for each change to a formula that a base of the changing layer supersedes.

    Such a change may be deliberate, so it is not a conflict.
    """
    return [problem for is_above, problem in _superseded(layers) if is_above]


def _superseded(layers: Sequence[Layer]) -> Iterator[tuple[bool, Problem]]:
    """Yields a flag and a problem for each change to a formula that another layer `supersedes`.

    The flag says whether the changing layer extends the superseding one.
    """
    for layer in layers:
        for draft, node in (
            (d, n) for d in layer.drafts.values() for n in d.fields.items("supersedes")
        ):
            name = as_typed(node)
            others = [
                each for each in layers if each is not layer and each.name not in layer.base_names
            ]
            if any("formula" in _changes(each, draft.name) for each in others):
                continue
            for other in others:
                if change := _changes(other, name).get("formula"):
                    message = (
                        f"{other.name} changes {name}, but {layer.name} uses {draft.name} in its"
                        f" place; change {draft.name} too, in a file that extends {layer.name}."
                    )
                    yield (
                        layer.name in other.base_names,
                        Problem(change.place, message, draft.place),
                    )


def _touched(layer: Layer) -> set[str]:
    """The names of the entries that a layer defines, changes or removes."""
    return {name.partition(".")[0] for name in (*layer.drafts, *layer.removals)}


def _changes(layer: Layer, name: str) -> dict[str, _Edit]:
    """What a layer does to an entry, field by field. A table's single cells count as fields."""
    found = {_REMOVAL: _Edit(layer, "", layer.removals[name])} if name in layer.removals else {}
    for removed, place in layer.removals.items():
        if removed.startswith(f"{name}."):
            found[f"guard {plain_guard_name(removed.partition('.')[2])}"] = _Edit(layer, "", place)
    if name not in layer.drafts:
        return found
    fields = layer.drafts[name].fields
    for key, node in fields.values.items():
        if key == "cells":
            for cell in (as_map(item, "a cell") for item in fields.items(key)):
                at = ", ".join(filter(None, [cell.text("column"), *map(_point, cell.items("at"))]))
                found[f"cell at {at}"] = _Edit(layer, cell.text("value"), cell.place)
        elif key == "guards":  # guards without a name accumulate, and never conflict
            for guard in filter(guard_name, fields.items(key)):
                found[f"guard {guard_name(guard)}"] = _Edit(layer, as_typed(guard), guard.place)
        elif key not in _NEVER_IN_CONFLICT:
            field = "formula" if key in CALCULATION_FIELDS else key
            earlier = found[field].text if field in found else ""
            text = "".join(f"{earlier}{key}{as_typed(node)}".split())
            found[field] = _Edit(layer, text, fields.key_places[key])
    return found


def _point(node: Node) -> str:
    """A point on an axis as normalised text, so that 0.07 and 0.070 are the same."""
    try:
        return f"{float(as_typed(node)):.12g}"
    except ValueError:
        return as_typed(node)


def _differences(
    first: dict[str, _Edit], second: dict[str, _Edit]
) -> Iterator[tuple[str, _Edit, _Edit]]:
    """Each field in which two layers' changes to an entry conflict, with the two edits."""
    for field in first.keys() & second.keys():
        if first[field].text != second[field].text:
            yield field, first[field], second[field]
    for one, other in ((first, second), (second, first)):
        cells = [change for field, change in other.items() if field.startswith("cell at")]
        edits = [change for field, change in other.items() if not field.startswith("guard ")]
        if _REMOVAL in one and _REMOVAL not in other and edits:
            yield _REMOVAL, one[_REMOVAL], edits[0]
        elif _WHOLE_TABLE in one and _WHOLE_TABLE not in other and cells:
            yield _WHOLE_TABLE, one[_WHOLE_TABLE], cells[0]


def _settles(layer: Layer, name: str, field: str, first: Layer, second: Layer) -> bool:
    """Whether a layer ends a conflict, by changing the field again above one side or both."""
    changes = _changes(layer, name)
    is_above_one = not layer.base_names.isdisjoint({first.name, second.name})
    return is_above_one and (field in changes or _REMOVAL in changes)


def _message(name: str, field: str, one: _Edit, other: _Edit) -> str:
    if field == _REMOVAL:
        clash = f"{one.layer.name} removes {name}, and {other.layer.name} changes it"
        return f"{clash}; decide it by removing {name} in a rule file that extends both"
    clash = f"{one.layer.name} and {other.layer.name} change the {field} of {name} differently"
    return f"{clash}; decide it by giving that in a rule file that extends both"
