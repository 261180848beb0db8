"""Loads a rule set by its name or path, and checks it."""

import hashlib
import os
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

from msgspec.structs import replace

from dg03 import bundled
from dg03.errors import InputError, Problem, Problems
from dg03.files.nodes import as_map, as_typed
from dg03.language.conflicts import require_no_conflict, superseded_changes
from dg03.language.coverage import with_coverage
from dg03.language.declarations import (
    Declarations,
    defined_units,
    merged_properties,
    named_plugins,
)
from dg03.language.entries import Entry, Input
from dg03.language.keeping import kept_entries
from dg03.language.key_results import key_results
from dg03.language.layers import Layer, expand_for_each, find_layers, locate_all, read_documents
from dg03.language.models import Model, ModelKind
from dg03.language.overlay import blame_overlay, merge
from dg03.language.plugins import Plugin
from dg03.language.reader import Draft, read_entry
from dg03.language.releases import NAMESAKE_SUFFIX, Reading, readings
from dg03.language.removals import kept_for_later_uses
from dg03.language.replaced import with_replaced
from dg03.language.ruleset import Identity, ReleaseDoubt, RuleSet
from dg03.units.unit import using_units

_MOST_REMEMBERED = 16
_remembered: dict[tuple[Identity, tuple[str, ...], tuple[Plugin, ...]], RuleSet] = {}


def load_rules(
    name_or_path: str | os.PathLike[str], plugins: tuple[Plugin, ...], folder: Path = Path()
) -> RuleSet:
    """Load and check a bundled rule set by its name, or any other by its path from `folder`.

    The files are read each time. If not a byte of them has changed, they are not checked again.
    """
    layers = find_layers(name_or_path, folder)
    identity = _identity(layers, str(name_or_path), locate_all(name_or_path, folder))
    key = identity, tuple(file for layer in layers for file in layer.files), plugins
    if (rules := _remembered.get(key)) is None:
        if len(_remembered) >= _MOST_REMEMBERED:
            _remembered.clear()
        rules = _remembered[key] = _in_each_reading(identity, layers, plugins)
    return rules


def _in_each_reading(
    identity: Identity, layers: list[Layer], plugins: tuple[Plugin, ...]
) -> RuleSet:
    """The rule set in its likeliest reading, with any other valid ones in `release_doubt`."""
    (first, *others), doubtful = readings(layers)
    rules = _checked(identity, first, plugins)
    valid = {}
    for reading in others:
        with suppress(InputError):
            valid[reading.pin] = _checked(identity, reading, plugins)
    if valid:
        rules.release_doubt = ReleaseDoubt(
            {each.name: each.place for each in doubtful}, first.pin, valid
        )
    return rules


def _checked(identity: Identity, reading: Reading, plugins: tuple[Plugin, ...]) -> RuleSet:
    """The checked rule set for one reading of the layers."""
    layers = reading.layers
    require_no_conflict(layers)
    units = defined_units(layers)
    try:
        groups = named_plugins(layers, plugins)
        with using_units(units):
            entries, found = _entries(layers, plugins, groups)
        models = {entry.kind.group for entry in entries.values() if isinstance(entry, Model)}
        declarations = replace(
            found,
            units=units,
            warnings=[layer.warning for layer in layers if layer.warning],
            key_results=key_results(layers, entries),
            plugins=None if groups is None else groups | models,
            properties=merged_properties(layers),
            caveats=[*_namesake_warnings(reading), *found.caveats, *superseded_changes(layers)],
        )
        return RuleSet(
            replace(identity, namesakes=reading.namesakes), entries, plugins, declarations
        )
    except InputError as error:
        *bases, top = layers
        if not bases:
            raise
        # If the bases load on their own, the top layer is at fault, wherever the error shows.
        for base in bases:
            if base.path and not any(base.name in other.base_names for other in bases):
                load_rules(base.path, plugins)
        raise blame_overlay(error, bases, top) from None


@cache
def bundled_keys() -> frozenset[str]:
    """The spec keys that any bundled rule set declares."""
    return frozenset(key for _, key, _ in _bundled_inputs())


def rule_set_with_choice(key: str, word: str) -> str | None:
    """The first bundled rule set in which this key may have this value."""
    owners = (name for name, own, words in _bundled_inputs() if own == key and word in words)
    return next(owners, None)


@cache
def _bundled_inputs() -> list[tuple[str, str, list[str]]]:
    """The rule set, key and choices of each input of the bundled rule sets."""
    return [
        (rule_set, fields.text("key"), list(map(as_typed, fields.items("choices"))))
        for rule_set in bundled.rule_set_names()
        for document in read_documents(bundled.RULES / rule_set)
        for root in expand_for_each(document.root)
        for name, node in root.section("inputs").values.items()
        if (fields := as_map(node, name)).get("key")
    ]


def _entries(
    layers: Sequence[Layer], plugins: tuple[Plugin, ...], groups: frozenset[str] | None
) -> tuple[dict[str, Entry], Declarations]:
    """The merged layers' entries, and the `caveats` and `uncovered` rules found on the way."""
    problems = Problems()
    drafts, removed = merge(layers, problems)
    used = [plugin for plugin in plugins if groups is None or plugin.group in groups]
    kinds = [plugin for plugin in plugins if isinstance(plugin, ModelKind)]
    # If a layer gives `load` for any of its inputs, its other inputs default to `load: false`.
    naming_loads = {draft.first_layer for draft in drafts.values() if draft.fields.get("load")}

    def read(draft: Draft) -> list[Entry]:
        *older, entry = with_replaced(draft, lambda each: read_entry(each, kinds), drafts)
        if isinstance(entry, Input) and entry.load is None and draft.first_layer in naming_loads:
            entry = replace(entry, load=False)
        return [*older, entry]

    entries: dict[str, Entry] = {}
    for draft in drafts.values():
        with problems.collecting():
            entries |= {entry.name: entry for entry in read(draft)}
    problems.raise_any()
    kept, caveats = kept_for_later_uses(layers, entries, drafts, removed, read)
    covers = {
        name: d.fields.section("covers") for name, d in drafts.items() if d.fields.get("covers")
    }
    entries, uncovered = with_coverage(kept_entries(layers, entries | kept, used), covers)
    return entries, Declarations(caveats=caveats, uncovered=uncovered)


def _namesake_warnings(reading: Reading) -> list[Problem]:
    """A warning for each entry of an overlay that caused a bundled entry to be renamed.

    An overlay with `written_for` gets none, since that says which names are its own.
    """
    unpinned = [each for each in reading.layers if not (each.is_bundled or each.written_for)]
    return [
        Problem(
            layer.drafts[name].place,
            f"{layer.name} has its own {name}, so that of its base is called"
            f" {name}{NAMESAKE_SUFFIX} here."
            f" To change the base's entry instead, add \"written_for: '{bundled.RELEASES[-1]}'\".",
        )
        for layer in unpinned
        for name in reading.namesakes
        if name in layer.drafts
    ]


def _identity(layers: Sequence[Layer], argument: str, paths: list[Path]) -> Identity:
    *bases, top = layers
    hashes = "".join(document.sha256 for layer in layers for document in layer.documents)
    return Identity(
        name=top.name,
        title=top.title,
        sha256=hashlib.sha256(hashes.encode()).hexdigest(),
        argument=argument,
        paths=tuple(path.resolve() for path in paths),
        bases=tuple(layer.name for layer in reversed(bases)),
        files=tuple(frozenset(layer.files) for layer in reversed(layers)),
        edited=tuple(layer.name for layer in layers if _is_edited_copy(layer)),
    )


def _is_edited_copy(layer: Layer) -> bool:
    if layer.is_bundled or layer.name not in bundled.rule_set_names():
        return False
    ours = read_documents(bundled.RULES / layer.name)
    return [each.sha256 for each in ours] != [each.sha256 for each in layer.documents]
