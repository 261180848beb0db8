"""From a rule set's name or path to the checked rule set."""

import hashlib
import os
from collections.abc import Sequence
from functools import cache

from dg03 import bundled
from dg03.errors import InputError, Problems
from dg03.files.nodes import as_map
from dg03.language.conflicts import require_no_conflict
from dg03.language.entries import Entry
from dg03.language.layers import Layer, find_layers, instances, read_documents
from dg03.language.models import ModelKind
from dg03.language.namesakes import kept_apart
from dg03.language.overlay import blame_overlay, merge
from dg03.language.plugins import Plugin
from dg03.language.reader import Draft, read_entry
from dg03.language.released import later_uses, names_used
from dg03.language.replaced import with_replaced
from dg03.language.ruleset import Identity, RuleSet

_MOST_REMEMBERED = 16
_remembered: dict[tuple[Identity, tuple[str, ...], tuple[Plugin, ...]], RuleSet] = {}


def load_rules(name_or_path: str | os.PathLike[str], plugins: tuple[Plugin, ...]) -> RuleSet:
    """Load and check a bundled rule set by its name, or any other by its folder or file.

    The files are read each time. If not a byte of them has changed, they are not checked again.
    """
    layers, namesakes = kept_apart(find_layers(name_or_path))
    identity = _identity(layers, str(name_or_path), namesakes)
    key = identity, tuple(file for layer in layers for file in layer.files), plugins
    if (rules := _remembered.get(key)) is None:
        if len(_remembered) >= _MOST_REMEMBERED:
            _remembered.clear()
        rules = _remembered[key] = _checked(identity, layers, plugins)
    return rules


def _checked(identity: Identity, layers: list[Layer], plugins: tuple[Plugin, ...]) -> RuleSet:
    require_no_conflict(layers)
    try:
        return RuleSet(identity, _entries(layers, plugins), plugins)
    except InputError as error:
        *bases, top = layers
        if not bases:
            raise
        # If those that it extends are sound, this one is at fault, wherever the fault shows.
        for base in bases:
            if base.path and not any(base.name in other.beneath for other in bases):
                load_rules(base.path, plugins)
        raise blame_overlay(error, bases, top) from None


@cache
def bundled_keys() -> frozenset[str]:
    """The spec keys that any bundled rule set declares."""
    return frozenset(
        as_map(node, name).text("key")
        for rule_set in bundled.rule_set_names()
        for document in read_documents(bundled.RULES / rule_set)
        for root in instances(document.root)
        for name, node in root.section("inputs").values.items()
    ) - {""}


def _entries(layers: Sequence[Layer], plugins: tuple[Plugin, ...]) -> dict[str, Entry]:
    problems = Problems()
    drafts, removed = merge(layers, problems)
    kinds = [plugin for plugin in plugins if isinstance(plugin, ModelKind)]
    entries: dict[str, Entry] = {}

    def add(draft: Draft) -> None:
        for entry in with_replaced(draft, lambda each: read_entry(each, kinds), drafts):
            entries[entry.name] = entry

    for draft in drafts.values():
        with problems.collecting():
            add(draft)
    problems.raise_any()
    needed = sorted(set().union(*map(later_uses, entries.values()))) if removed else []
    for name in needed:
        if name in removed and name not in entries:
            add(removed[name])
            needed += [used for used, _ in names_used(entries[name])]
    return entries


def _identity(layers: Sequence[Layer], argument: str, namesakes: list[str]) -> Identity:
    *bases, top = layers
    hashes = "".join(document.sha256 for layer in layers for document in layer.documents)
    return Identity(
        name=top.name,
        title=top.title,
        sha256=hashlib.sha256(hashes.encode()).hexdigest(),
        argument=argument,
        bases=tuple(layer.name for layer in reversed(bases)),
        own_files=frozenset(top.files),
        namesakes=tuple(namesakes),
    )
