"""Merges an overlay's entries with those of the rule sets that it extends."""

import re
from collections.abc import Collection, Sequence

from msgspec.structs import replace

from dg03.errors import InputError, Place, Problem, Problems, did_you_mean, listed, quoted, refusal
from dg03.files.nodes import ListNode, MapNode, Node, as_map, as_typed
from dg03.language.layers import Layer
from dg03.language.reader import CALCULATION_FIELDS, Draft
from dg03.language.releases import NAMESAKE_SUFFIX

# For each field that an overlay gives, the fields of the base's entry that are then dropped.
_DISPLACES = {
    "formula": ("cases", "covers", "accept"),
    "cases": ("formula", "empirical", "covers", "accept"),
    "require": ("covers", "accept"),
    "rows": ("cells", "corrections", "accept"),
    **dict.fromkeys(("value", "unit", "empirical", "columns", "cells"), ("accept",)),
}


def merge(layers: Sequence[Layer], problems: Problems) -> tuple[dict[str, Draft], dict[str, Draft]]:
    """The drafts that remain once every layer is applied, and those that were removed."""
    merged: dict[str, Draft] = {}
    removed: dict[str, Draft] = {}
    for index, layer in enumerate(layers):
        siblings = (each for each in layers[:index] if each.name not in layer.base_names)
        sibling_files = {file for each in siblings for file in each.files}
        for name, place in layer.removals.items():
            entry, _, guard = name.partition(".")
            if name in merged:
                removed[name] = merged.pop(name)
            elif guard and entry in merged:
                with problems.collecting():
                    merged[entry] = _without_guard(merged[entry], guard, place, layer)
            elif entry not in removed and not any(name in each.properties for each in layers):
                hint = _guard_hint(name, merged) or did_you_mean(name, merged)
                problems.add(place, f"there is no {quoted(name)} to remove{hint}")
        for name, draft in layer.drafts.items():
            beneath = merged.get(name)
            was_removed = name in removed and name not in layer.removals
            if was_removed and _is_removed_beside(name, layer, layers):
                continue
            is_unsourced = (
                draft.section != "inputs" and not {"source", "cases"} & draft.fields.values.keys()
            )
            if not beneath and is_unsourced and layer.base_names:
                ours = merged.get(name + NAMESAKE_SUFFIX)
                pin = ours and f"; to change dg03's own, say \"written_for: '{ours.since}'\""
                message = f"{name} is new and has no 'source'{pin or did_you_mean(name, merged)}"
                problems.add(draft.place, message)
            elif beneath and beneath.section != draft.section:
                message = f"{name} is one of the {beneath.section}; to change that, remove it too"
                problems.add(draft.place, message, beneath.place)
            else:
                merged[name] = _on_top(beneath, draft, sibling_files) if beneath else draft
    return merged, {name: draft for name, draft in removed.items() if name not in merged}


def _on_top(beneath: Draft, draft: Draft, sibling_files: Collection[str]) -> Draft:
    """A base's entry with an overlay's fields applied. `cells` and `guards` add to the base's.

    `sibling_files` are those of the layers that are stacked with the overlay, and not its bases.
    """
    given = draft.fields.values
    displaced = {old for key in given for old in _DISPLACES.get(key, ())}
    kept = {key: node for key, node in beneath.fields.values.items() if key not in displaced}
    inherited = replace(beneath.fields, values=kept)
    fields = inherited.updated(draft.fields)
    if cells := draft.fields.items("cells"):
        fields.values["cells"] = ListNode(given["cells"].place, inherited.items("cells") + cells)
    if guards := draft.fields.items("guards"):
        names = set(map(guard_name, guards)) - {""}
        older = [each for each in inherited.items("guards") if guard_name(each) not in names]
        fields.values["guards"] = ListNode(given["guards"].place, older + guards)
    elif "guards" in given:
        # An overlay drops only the guards that it inherits, whatever the order of a stack.
        unseen = [each for each in inherited.items("guards") if each.place.path in sibling_files]
        fields.values["guards"] = ListNode(given["guards"].place, unseen)
    replaces = beneath.replaces if given.keys().isdisjoint(CALCULATION_FIELDS) else beneath
    return replace(
        beneath, place=draft.place, fields=fields, origin=draft.origin, replaces=replaces
    )


def guard_name(guard: Node) -> str:
    return plain_guard_name(as_map(guard, "a guard").text("name"))


def plain_guard_name(typed: str) -> str:
    return typed.lower().replace("_", "-")


def _guard_hint(name: str, merged: dict[str, Draft]) -> str:
    owners = (d for d in merged.values() if name in map(guard_name, d.fields.items("guards")))
    guards = [f"{owner.name}.{name}" for owner in owners]
    return f"; that guard is written {listed(guards)}" if guards else ""


def _without_guard(draft: Draft, name: str, place: Place, layer: Layer) -> Draft:
    guards = draft.fields.items("guards")
    names = list(filter(None, map(guard_name, guards)))
    if (name := plain_guard_name(name)) not in names:
        hint = f"; it has {listed(names, 'and')}" if names else ""
        raise refusal(place, f"{draft.name} has no guard {quoted(name)}{hint}")
    kept = ListNode(place, [each for each in guards if guard_name(each) != name])
    fields = draft.fields.updated(MapNode(draft.fields.place, {"guards": kept}, {"guards": place}))
    return replace(draft, fields=fields, origin=layer.name)


def _is_removed_beside(name: str, layer: Layer, layers: Sequence[Layer]) -> bool:
    """Whether a layer that this one does not extend removes the entry, which voids this change."""
    return any(
        name in other.removals and other.name not in layer.base_names
        for other in layers[: layers.index(layer)]
    )


def blame_overlay(error: InputError, bases: Sequence[Layer], top: Layer) -> InputError:
    """Move each problem that shows in a base's file to the line of the overlay that causes it."""
    touched = top.removals | {name: draft.place for name, draft in top.drafts.items()}
    moved: dict[Place | Problem, Problem] = {}
    for problem in error.problems:
        place = problem.place
        if place is None or place.path in top.files:
            moved[problem] = problem
            continue
        before = [
            draft
            for base in bases
            for draft in base.drafts.values()
            if draft.place.path == place.path and draft.place.line <= place.line
        ]
        broken_entry = max(before, key=lambda draft: draft.place.line, default=None)
        clues = (
            f"{problem.message} {broken_entry.name} {as_typed(broken_entry.fields)}"
            if broken_entry
            else ""
        )
        name = next((word for word in re.findall(r"\w+(?:-\w+)*", clues) if word in touched), None)
        cause = touched[name] if name else top.extends_place or place
        if name:
            what = f"removing {name}" if name in top.removals else f"changing {name}"
        else:
            what = "this overlay" if top.files else "stacking these"
        broken = f"{broken_entry.name} of {broken_entry.origin}" if broken_entry else "its base"
        moved.setdefault(cause, Problem(cause, f"{what} breaks {broken}: {problem.message}", place))
    return InputError(*moved.values())
