"""One rule set on top of another."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from dg03.errors import InputError, Place, Problem, Problems, did_you_mean, quoted
from dg03.files.nodes import ListNode, MapNode, as_scalar, as_typed
from dg03.files.yaml_reader import Document
from dg03.language.entries import SECTIONS
from dg03.language.reader import Draft

# A field that an overlay gives also puts an end to these fields of the entry beneath.
_DISPLACES = {
    "formula": ("cases",),
    "cases": ("formula", "empirical"),
    "rows": ("cells", "corrections"),
}


@dataclass(frozen=True, slots=True)
class Layer:
    """What one rule set says itself."""

    name: str
    path: Path
    documents: list[Document]
    drafts: dict[str, Draft]
    removals: dict[str, Place]

    @property
    def head(self) -> MapNode:
        return self.documents[0].root

    @property
    def files(self) -> list[str]:
        return [document.root.place.path for document in self.documents]


def read_layer(path: Path, documents: list[Document]) -> Layer:
    layer = Layer(documents[0].root.text("name", path.resolve().stem), path, documents, {}, {})
    problems = Problems()
    for root in (document.root for document in documents):
        topic = root.text("topic", layer.name)
        for node in root.items("remove"):
            with problems.collecting():
                layer.removals[as_scalar(node, "a name to remove").text] = node.place
        for section in (key for key in root.values if key in SECTIONS):
            with problems.collecting():
                written = root.section(section)
                for name, node in written.values.items():
                    place = written.key_places[name]
                    if name in layer.drafts:
                        problems.add(place, f"{name} is defined twice", layer.drafts[name].place)
                    elif isinstance(node, MapNode):
                        layer.drafts[name] = Draft(section, name, place, node, layer.name, topic)
                    else:
                        example = "{value: ...}" if section == "constants" else "{title: ...}"
                        problems.add(node.place, f"{name} must hold keys, as in {example}")
    problems.raise_any()
    return layer


def merge(layers: list[Layer], problems: Problems) -> tuple[dict[str, Draft], dict[str, Draft]]:
    """The entries that stand after every layer has had its say, and those that were removed."""
    merged: dict[str, Draft] = {}
    removed: dict[str, Draft] = {}
    for layer in layers:
        for name, place in layer.removals.items():
            if name in merged:
                removed[name] = merged.pop(name)
            else:
                problems.add(
                    place, f"there is no {quoted(name)} to remove{did_you_mean(name, merged)}"
                )
        for name, draft in layer.drafts.items():
            beneath = merged.get(name)
            is_unsourced = (
                draft.section != "inputs" and not {"source", "cases"} & draft.fields.values.keys()
            )
            if not beneath and is_unsourced and layer is not layers[0]:
                problems.add(
                    draft.place, f"{name} is new and has no 'source'{did_you_mean(name, merged)}"
                )
            elif beneath and beneath.section != draft.section:
                message = f"{name} is one of the {beneath.section}; to change that, remove it too"
                problems.add(draft.place, message, beneath.place)
            else:
                merged[name] = _on_top(beneath, draft) if beneath else draft
    return merged, {name: draft for name, draft in removed.items() if name not in merged}


def _on_top(beneath: Draft, draft: Draft) -> Draft:
    given = draft.fields.values
    displaced = {old for key in given for old in _DISPLACES.get(key, ())}
    kept = {key: node for key, node in beneath.fields.values.items() if key not in displaced}
    inherited = replace(beneath.fields, values=kept)
    fields = inherited.updated(draft.fields)
    if "cells" in given:
        cells = inherited.items("cells") + draft.fields.items("cells")
        fields.values["cells"] = ListNode(given["cells"].place, cells)
    return replace(draft, fields=fields, topic=beneath.topic)


def blame_overlay(error: InputError, layers: list[Layer]) -> InputError:
    """Move each problem that shows in a base's file to the line of the overlay that causes it."""
    *bases, top = layers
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
        victim = max(before, key=lambda draft: draft.place.line, default=None)
        clues = f"{problem.message} {victim.name} {as_typed(victim.fields)}" if victim else ""
        name = next((word for word in re.findall(r"\w+(?:-\w+)*", clues) if word in touched), None)
        cause = touched[name] if name else top.head.key_places["extends"]
        action = "removing" if name in top.removals else "changing"
        what = f"{action} {name}" if name else "this overlay"
        broken = f"{victim.name} of {victim.origin}" if victim else "its base"
        moved.setdefault(cause, Problem(cause, f"{what} breaks {broken}: {problem.message}", place))
    return InputError(*moved.values())
