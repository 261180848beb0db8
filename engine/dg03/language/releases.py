"""Decides what an overlay's names mean, where the bundled rules changed after it was written.

An overlay's `written_for`, its "pin", names the release that it was written for. A bundled entry's
`since` names the release that added it. If an overlay defines a name that was added after its pin,
the entry is the overlay's own, and the bundled one is renamed with `NAMESAKE_SUFFIX`.
"""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from msgspec import Struct
from msgspec.structs import replace

from dg03.bundled import RELEASES
from dg03.files.nodes import MapNode, as_map, as_typed, map_text
from dg03.language.layers import Layer
from dg03.language.reader import Draft
from dg03.language.replaced import REPLACED
from dg03.language.tree import LATER_FUNCTIONS

NAMESAKE_SUFFIX = "_dg03"
_USEFUL_ALONE = ("quantities", "criteria", "checks")
_CONTENTS = ("formula", "cases", "require", "value", "rows", "model")


class Reading(Struct, frozen=True):
    """One way to read the layers, with bundled entries renamed where an overlay has its own."""

    layers: list[Layer]
    namesakes: tuple[str, ...]  # the bundled names and keys that were renamed
    pin: str = ""  # the `written_for` that gives this reading, if an overlay has none


def readings(layers: Sequence[Layer]) -> tuple[list[Reading], list[Draft]]:
    """Each way to read the layers, the likeliest first, and the entries that are in doubt."""
    layers = _with_own_functions(layers)
    names = _NameOwnership(layers)
    doubtful = [each for layer in names.unpinned for each in names.doubtful(layer)]
    likeliest = names.reading()
    if not doubtful:
        return [likeliest], []
    pins = {*map(names.earliest, names.unpinned), *map(names.since, doubtful)}
    pinned = [names.reading(pin) for pin in sorted(pins, key=RELEASES.index)]
    first = next((each for each in pinned if each.namesakes == likeliest.namesakes), likeliest)
    return [first, *(each for each in pinned if each is not first)], doubtful


def is_after(release: str, other: str) -> bool:
    return RELEASES.index(release) > RELEASES.index(other)


class _NameOwnership:
    """Works out which names in users' layers are their own, and which change bundled entries."""

    def __init__(self, layers: Sequence[Layer]) -> None:
        self._layers = layers
        self._user_layers = [layer for layer in layers if not layer.is_bundled]
        self.unpinned = [layer for layer in self._user_layers if not layer.written_for]
        self._bundled_drafts: dict[str, Draft] = {}  # each as it was first defined
        for layer in (each for each in layers if each.is_bundled and self._user_layers):
            self._bundled_drafts = layer.drafts | self._bundled_drafts
        for layer in (each for each in layers if each.is_bundled and self._user_layers):
            for name in self._bundled_drafts.keys() & layer.moved_to_base:
                self._bundled_drafts[name] = replace(self._bundled_drafts[name], since=layer.since)
        self._bundled_by_key = {
            _key(draft): draft for draft in self._bundled_drafts.values() if _key(draft)
        }
        drafts = (draft for layer in self._user_layers for draft in layer.drafts.values())
        self._user_words = set(
            re.findall(r"\w+", " ".join(as_typed(draft.fields) for draft in drafts))
        )

    def earliest(self, layer: Layer) -> str:
        """The first release that had all the bundled rule sets which a layer extends."""
        extended = (each.since for each in self._layers if each.name in layer.base_names)
        return max((RELEASES[0], *extended), key=RELEASES.index)

    def since(self, draft: Draft) -> str:
        """The release that added a bundled entry with this draft's name, or else with its key."""
        ours = self._bundled_drafts.get(draft.name) or self._bundled_by_key.get(_key(draft))
        return ours.since if ours else RELEASES[0]

    def doubtful(self, layer: Layer) -> list[Draft]:
        """The entries of a layer without a pin that may be its own, or changes to bundled ones."""
        later = self._later(layer, self.earliest(layer))
        return [each for each in later if _is_complete(each) and each.name not in self._user_words]

    def reading(self, pin: str = "") -> Reading:
        """The reading in which every layer without a `written_for` is taken to have `pin`."""
        own = {
            layer.name: self._own(layer, layer.written_for or pin) for layer in self._user_layers
        }
        drafts = [draft for each in own.values() for draft in each]
        names = {draft.name for draft in drafts} & self._bundled_drafts.keys()
        keys = set(map(_key, drafts)) & self._bundled_by_key.keys()
        if not names | keys:
            return Reading(list(self._layers), (), pin)

        def renamed(layer: Layer) -> Layer:
            """The layer with the namesakes renamed, unless it or a base of it has its own."""
            owned = (d for name in (layer.name, *layer.base_names) for d in own.get(name, ()))
            kept = {word for draft in owned for word in (draft.name, _key(draft))}
            return _renamed(layer, names - kept, keys - kept)

        return Reading(list(map(renamed, self._layers)), tuple(sorted(names | keys)), pin)

    def _own(self, layer: Layer, pin: str) -> list[Draft]:
        """The layer's entries that are its own, although a later bundled one has their name or key.

        Without a pin, these are the complete ones that an overlay uses or that are useful alone.
        """
        if pin:
            return list(self._later(layer, pin))
        return [
            draft
            for draft in self._later(layer, self.earliest(layer))
            if _is_complete(draft)
            and (draft.name in self._user_words or draft.section in _USEFUL_ALONE)
        ]

    def _later(self, layer: Layer, release: str) -> Iterator[Draft]:
        """The layer's entries whose name or key came into the bundled rules after `release`."""
        for draft in layer.drafts.values():
            is_removed = any(draft.name in each.removals for each in self._user_layers)
            if is_after(self.since(draft), release) and not is_removed:
                yield draft


def _is_complete(draft: Draft) -> bool:
    """Whether a draft could stand as a new entry. If not, it must be meant as a change."""
    fields = draft.fields.values
    if draft.section == "inputs":
        return "key" in fields
    contents = [as_typed(fields[key]) for key in _CONTENTS if key in fields]
    calls_ours = any(re.search(rf"\b{REPLACED}\s*\(", text) for text in contents)
    return bool(contents) and not calls_ours and ("source" in fields or "cases" in fields)


def _key(draft: Draft) -> str:
    return draft.fields.text("key") if draft.section == "inputs" else ""


def _with_own_functions(layers: Sequence[Layer]) -> list[Layer]:
    """The layers, with users' formulas renamed where a later built-in function has their name."""
    formulas = (d for layer in layers for d in layer.drafts.values() if d.section == "formulas")
    taken = {draft.name for draft in formulas}.intersection(LATER_FUNCTIONS)
    return [each if each.is_bundled else _renamed(each, taken, set(), "_own") for each in layers]


def _renamed(layer: Layer, names: set[str], keys: set[str], ending: str = NAMESAKE_SUFFIX) -> Layer:
    """A copy of a layer with `ending` added to these names and keys, wherever they occur."""
    if not names | keys:
        return layer
    rename = partial(_with_endings, names, ending)
    drafts = {}
    for draft in layer.drafts.values():
        # A field such as `unit` or `load` is no name, whatever an overlay defines.
        values = {field: map_text(node, rename) for field, node in draft.fields.values.items()}
        if _key(draft):  # a key may look like a name, but is renamed only if keys clash
            own_key = partial(_with_endings, keys & {_key(draft)}, ending)
            values["key"] = map_text(draft.fields.values["key"], own_key)
        fields = MapNode(draft.fields.place, values, draft.fields.key_places)
        drafts[rename(draft.name)] = replace(draft, name=rename(draft.name), fields=fields)
    properties = {n: as_map(map_text(each, rename), n) for n, each in layer.properties.items()}
    removals = {rename(name): place for name, place in layer.removals.items()}
    return replace(
        layer,
        drafts=drafts,
        removals=removals,
        properties=properties,
        key_results={rename(n): map_text(each, rename) for n, each in layer.key_results.items()},
        keep=layer.keep and [map_text(each, rename) for each in layer.keep],
    )


def _with_endings(words: set[str], ending: str, text: str) -> str:
    for word in words:
        text = re.sub(rf"(?<![\w.]){re.escape(word)}(?!\w)", word + ending, text)
    return text
