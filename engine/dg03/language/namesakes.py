"""Keeps overlays loading that define a name, or a key, which our rules have since come to use.

Such an entry cannot have been meant to change ours, so ours gives way and takes another name.
"""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from msgspec.structs import replace

from dg03 import bundled
from dg03.files.nodes import as_map, as_typed, reworded
from dg03.language.layers import Layer
from dg03.language.reader import Draft
from dg03.language.replaced import REPLACED

ENDING = "_dg03"
_USEFUL_ALONE = ("quantities", "criteria", "checks")
_CONTENTS = ("formula", "cases", "require", "value", "rows", "model")


def kept_apart(layers: Sequence[Layer]) -> tuple[list[Layer], list[str]]:
    """The layers with our namesakes renamed, and the names and keys that ours gave up."""
    ours = [layer for layer in layers if layer.files and bundled.holds(layer.files[0])]
    theirs = [layer for layer in layers if layer not in ours]
    if not theirs:
        return list(layers), []
    names_of = bundled.released("names")
    # Whatever extends a later rule set was written with all of today's names in sight.
    if any(layer.name not in names_of for layer in ours):
        return list(layers), []
    released = {name for layer in ours for name in names_of[layer.name]}
    later = {n: each for layer in ours for n, each in layer.drafts.items() if n not in released}
    own = [draft for draft in _whole_drafts(theirs) if draft.name not in released]
    names = {draft.name for draft in own} & later.keys()
    keys = {_key(draft) for draft in own} & {_key(draft) for draft in later.values()} - {""}
    if not names | keys:
        return list(layers), []
    renamed = [_renamed(layer, names, keys) if layer in ours else layer for layer in layers]
    return renamed, sorted(names | keys)


def _whole_drafts(layers: Sequence[Layer]) -> Iterator[Draft]:
    """The entries that would be of use without one beneath them, and do not remove that one."""
    drafts = [draft for layer in layers for draft in layer.drafts.values()]
    words = set(re.findall(r"\w+", " ".join(as_typed(draft.fields) for draft in drafts)))
    for draft in drafts:
        is_used = draft.section in _USEFUL_ALONE or draft.name in words
        is_removed = any(draft.name in layer.removals for layer in layers)
        if _is_complete(draft) and is_used and not is_removed:
            yield draft


def _is_complete(draft: Draft) -> bool:
    """Whether it could stand as a new entry. One that could not must be meant as a change."""
    fields = draft.fields.values
    if draft.section == "inputs":
        return "key" in fields
    contents = [as_typed(fields[key]) for key in _CONTENTS if key in fields]
    calls_ours = any(re.search(rf"\b{REPLACED}\s*\(", text) for text in contents)
    return bool(contents) and not calls_ours and ("source" in fields or "cases" in fields)


def _key(draft: Draft) -> str:
    return draft.fields.text("key") if draft.section == "inputs" else ""


def _renamed(layer: Layer, names: set[str], keys: set[str]) -> Layer:
    drafts = {}
    for draft in layer.drafts.values():
        fields = as_map(reworded(draft.fields, partial(_with_endings, names)), draft.name)
        if _key(draft):  # it may read like a name, but gives way only to a key
            key = draft.fields.values["key"]
            fields.values["key"] = reworded(key, partial(_with_endings, keys & {_key(draft)}))
        name = _with_endings(names, draft.name)
        drafts[name] = replace(draft, name=name, fields=fields)
    return replace(layer, drafts=drafts)


def _with_endings(words: set[str], text: str) -> str:
    for word in words:
        text = re.sub(rf"(?<![\w.]){re.escape(word)}(?!\w)", word + ENDING, text)
    return text
