"""The examples of a base that an overlay's changes break."""

from collections.abc import Collection, Iterable, Iterator

from dg03.errors import Place, Problem, listed
from dg03.language.entries import Entry
from dg03.language.examples import Example
from dg03.language.ruleset import RuleSet
from dg03.lint.findings import Kind, unless_accepted

_MOST_SHOWN = 3


def broken_examples(rules: RuleSet, failures: Iterable[tuple[Example, str]]) -> Iterator[Problem]:
    """One finding for each change, however many examples it breaks."""
    by_change: dict[tuple[Entry, ...], list[str]] = {}
    for example, failure in failures:
        changed = changes_behind(rules, [example.entry.name], example.place, example.given)
        if unaccepted := unaccepted_changes(rules, changed, "inherited-example"):
            by_change.setdefault(tuple(unaccepted), []).append(failure)
        elif not changed:
            yield Problem(example.place, failure)
    for culprits, messages in by_change.items():
        count = (
            "an inherited example" if len(messages) == 1 else f"{len(messages)} inherited examples"
        )
        shown = "; ".join(messages[:_MOST_SHOWN]) + (
            "; and others" if len(messages) > _MOST_SHOWN else ""
        )
        message = (
            f"changing {listed((each.name for each in culprits), 'and')} breaks {count}: {shown}."
            " Check its units, and restate them under 'examples'"
        )
        yield from unless_accepted(
            "inherited-example", Problem(culprits[0].place, message), culprits
        )


def changes_behind(
    rules: RuleSet, names: Iterable[str], written_at: Place, given: Collection[str] = ()
) -> list[Entry]:
    """The entries that these names rest on, and that a layer above `written_at` has changed."""
    behind = rules.dependencies(names, excluding=given)
    depth = rules.depth(written_at)
    return [e for e in rules.entries.values() if e.name in behind and rules.depth(e.place) < depth]


def unaccepted_changes(rules: RuleSet, changed: list[Entry], kind: Kind) -> list[Entry]:
    """The changed entries whose layer does not accept this kind of finding.

    One entry that accepts it does so for its whole layer, and for no other.
    """
    accepting = {rules.depth(entry.place) for entry in changed if kind in entry.accepted}
    return [entry for entry in changed if rules.depth(entry.place) not in accepting]
