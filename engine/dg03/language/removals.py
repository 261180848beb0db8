"""Lets an overlay still load if it removes a name that the bundled rules began to use later.

An overlay that removes a name must also change each rule that uses it. It cannot have known of uses
that a later release added, so the entry is kept for those.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence

from msgspec.structs import replace

from dg03 import bundled
from dg03.errors import Problem, listed
from dg03.language.entries import Calculation, Entry
from dg03.language.layers import Layer
from dg03.language.reader import Draft
from dg03.language.releases import is_after
from dg03.language.tree import named_entry, walk


def kept_for_later_uses(
    layers: Sequence[Layer],
    entries: Mapping[str, Entry],
    drafts: Mapping[str, Draft],
    removed: Mapping[str, Draft],
    read: Callable[[Draft], list[Entry]],
) -> tuple[dict[str, Entry], list[Problem]]:
    """The removed entries that are kept for such later uses, and the warnings that say so."""
    kept: dict[str, Entry] = {}
    users: dict[str, list[tuple[str, str]]] = {name: [] for name in removed}
    for entry in entries.values() if removed else ():
        for name, file in _names_used(entry):
            users.get(name, []).append((entry.name.partition("@")[0], file))
    pending, caveats = [], []
    for name, uses in users.items():
        layer = next(each for each in reversed(layers) if name in each.removals)
        pin = layer.written_for or bundled.RELEASES[0]
        is_later = (
            bundled.is_bundled_file(file)
            and (
                any(is_after(each, pin) for each in _releases(drafts[user], removed[name]))
                or not _calculates_with(entries[user], name)
            )
            for user, file in uses
        )
        if uses and all(is_later):
            pending.append(name)
            by = listed(dict.fromkeys(user for user, _ in uses), "and")
            message = f"{layer.name} removes {name}, but it stays for {by}, where dg03 uses it now."
            caveats.append(Problem(layer.removals[name], message))
    for name in pending:
        if name in removed and name not in kept:
            kept |= {entry.name: entry for entry in read(removed[name])}
            pending += [used for used, _ in _names_used(kept[name])]
    return kept, caveats


def _releases(user: Draft, used: Draft) -> list[str]:
    """The releases that date a use of one entry by another: it is no older than any of them."""
    return [user.since, used.since, user.fields.text("revised") or user.since]


def _calculates_with(entry: Entry, name: str) -> bool:
    """Whether an entry uses a name outside its guards and messages.

    Those record no release, so a use in them may always be a later one.
    """
    bare = replace(entry, guards=()) if isinstance(entry, Calculation) else entry
    return any(named_entry(node) == name for node in bare.nodes())


def _names_used(entry: Entry) -> Iterator[tuple[str, str]]:
    """Each name that an entry uses or shows, with the file in which that is written."""
    for expression in (*entry.expressions(), *entry.mentions()):
        for node in walk(expression):
            if (name := named_entry(node)) and node.span.source:
                yield name, node.span.source.place.path
