"""Keeps overlays loading that remove a name which our rules have since come to use.

An overlay that removes a name must also change each rule that uses it. It cannot have known of
uses that a later release added, so for those the name stays.
"""

from collections.abc import Iterator

from dg03 import bundled
from dg03.language.entries import Entry
from dg03.language.tree import named_entry, walk


def names_used(entry: Entry) -> Iterator[tuple[str, str]]:
    """Each name that an entry uses or shows, with the file in which that is written."""
    for expression in (*entry.expressions(), *entry.mentions()):
        for node in walk(expression):
            if (name := named_entry(node)) and node.span.source:
                yield name, node.span.source.place.path


def later_uses(entry: Entry) -> set[str]:
    """The names that a bundled rule uses now, and did not use in the first release."""
    released = bundled.released("uses").get(entry.name.partition("@")[0], ())
    return {
        name for name, file in names_used(entry) if name not in released and bundled.holds(file)
    }
