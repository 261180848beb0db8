"""Proposes a column for a key that is not recognised. It is used only if the spec names it."""

from collections.abc import Collection, Mapping

from dg03.bearing.inspection.contents import TO_CHOOSE, SpecLine
from dg03.bearing.loads.vocabulary import matching_words
from dg03.bearing.names import LOADS
from dg03.errors import listed, quoted
from dg03.tables.headings import folded

PROPOSED = "only proposed: check it"
_MOST_LISTED = 4


def likeness(words: str, name_hints: Collection[str]) -> int:
    """How many of the clues occur in the words."""
    return sum(folded(clue) in folded(words) for clue in name_hints)


def could_be_whole_load(words: str) -> bool:
    """Whether a heading could name a whole load, and not a part of one, a torque or M_z."""
    return not any(matching_words(sign, words) for sign in ("part_of_load", "torque", "about_axis"))


def proposal(key: str, candidates: Mapping[str, str], name_hints: Collection[str]) -> SpecLine:
    """A line that proposes the candidate which best fits the clues, or else a `choice`.

    `candidates` have the right unit. They map the value for the line to its heading.
    """
    scores = {value: likeness(words, name_hints) for value, words in candidates.items()}
    best = [value for value, score in scores.items() if score == max(scores.values())]
    is_load = key.rpartition(".")[2].startswith(LOADS)
    if len(best) == 1 and (could_be_whole_load(candidates[best[0]]) or not is_load):
        return SpecLine(key, best[0], PROPOSED)
    return choice(key, candidates, name_hints)


def choice(key: str, candidates: Mapping[str, str], name_hints: Collection[str]) -> SpecLine:
    """A line that leaves the value to the user, with the likeliest candidates in its remark."""
    ranked = sorted(candidates, key=lambda value: -likeness(candidates[value], name_hints))
    labels = [
        quoted(value) if value in candidates[value] else f"{value} ({candidates[value]})"
        for value in ranked[:_MOST_LISTED]
    ]
    more = ["another above"] if ranked[_MOST_LISTED:] else []
    return SpecLine(key, TO_CHOOSE, listed([*labels, *more]))
