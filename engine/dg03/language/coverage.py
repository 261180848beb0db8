"""`covers`: the values of a choice that a rule holds for. For any other it is undetermined."""

from collections.abc import Iterator, Mapping
from functools import reduce

from msgspec.structs import replace

from dg03.errors import Problem, did_you_mean, listed, refusal
from dg03.files.nodes import MapNode, as_typed
from dg03.language.entries import Calculation, Check, Entry, Formula, Guard, Input, Quantity
from dg03.language.tree import Apply, Expr, Name, Word


def with_coverage(
    entries: Mapping[str, Entry], covers: Mapping[str, MapNode]
) -> tuple[dict[str, Entry], list[Problem]]:
    """The entries, each with a guard against the choices that its `covers` leaves out.

    Also returns a problem for each such guard, except those of checks.
    """
    guarded, found = dict(entries), []
    for name, entry in entries.items():
        # A formula that an overlay replaced is covered by the one that calls it.
        if isinstance(entry, Calculation) and name in covers:
            for choice, words in _uncovered(entry, covers[name], entries):
                guarded[name] = entry = _guarded(entry, choice, words)
                if not isinstance(entry, Check):
                    found.append(Problem(entry.place, _reason(entry, choice, words)))
    return guarded, found


def _uncovered(
    entry: Calculation, covers: MapNode, entries: Mapping[str, Entry]
) -> Iterator[tuple[Input | Quantity, list[str]]]:
    """Each choice that an entry uses and does not fully cover, with the values left out."""
    for name in covers.values:
        choice = entries.get(name)
        if not (isinstance(choice, Input | Quantity) and choice.type.choices):
            if _uses_name(entry, name) or (
                covers.place.path == entry.place.path and choice is None
            ):
                message = f"'covers' names choices, and {name} is none{did_you_mean(name, entries)}"
                raise refusal(covers.key_places[name], message)
            continue
        covered = list(map(as_typed, covers.items(name)))
        words = [word for word in choice.type.choices if word not in covered]
        if words and _uses_name(entry, name):
            yield choice, words


def _uses_name(entry: Calculation, name: str) -> bool:
    """Whether an entry uses a name directly, outside its guards."""
    if isinstance(entry, Formula) and name in entry.takes:
        return False
    return Name(name) in replace(entry, guards=()).nodes()


def _guarded(entry: Calculation, choice: Input | Quantity, words: list[str]) -> Calculation:
    """A copy of an entry that is undetermined where the choice is one of `words`."""
    tests: list[Expr] = [Apply("==", (Name(choice.name), Word(word))) for word in words]
    is_uncovered = reduce(lambda first, second: Apply("or", (first, second)), tests)
    is_uncovered = Apply("and", (Apply("known", (Name(choice.name),)), is_uncovered))
    guard = Guard(is_uncovered, "undetermined", ((_reason(entry, choice, words),),))
    # `when` is widened, so that an uncovered value gives "undetermined" and not "not applicable".
    when = entry.when and Apply("or", (is_uncovered, entry.when))
    return replace(entry, when=when, guards=(guard, *entry.guards))


def _reason(entry: Calculation, choice: Input | Quantity, words: list[str]) -> str:
    values = listed(f'"{word}"' for word in words)
    return f"{entry.name} does not cover {choice.name} == {values}"
