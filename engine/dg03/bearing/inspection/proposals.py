"""Proposes a column for what is not recognised. Only the user's spec makes a proposal count."""

from collections.abc import Collection, Mapping

from dg03.bearing.inspection.contents import TO_CHOOSE, SpecLine
from dg03.bearing.loads.vocabulary import says
from dg03.bearing.names import LOADS
from dg03.errors import listed, quoted
from dg03.tables.headings import folded

PROPOSED = "only proposed: check it"
_MOST_LISTED = 4


def likeness(words: str, clues: Collection[str]) -> int:
    return sum(folded(clue) in folded(words) for clue in clues)


def could_be_whole(words: str) -> bool:
    """Whether a heading leaves it possible that this is a whole load which tilts or presses."""
    return not any(says(sign, words) for sign in ("part_of_load", "torque", "about_axis"))


def proposal(key: str, candidates: Mapping[str, str], clues: Collection[str]) -> SpecLine:
    """`candidates` have the right unit. Each is the value for the line, with its heading."""
    scores = {value: likeness(words, clues) for value, words in candidates.items()}
    best = [value for value, score in scores.items() if score == max(scores.values())]
    is_load = key.rpartition(".")[2].startswith(LOADS)
    if len(best) == 1 and (could_be_whole(candidates[best[0]]) or not is_load):
        return SpecLine(key, best[0], PROPOSED)
    return choice(key, candidates, clues)


def choice(key: str, candidates: Mapping[str, str], clues: Collection[str]) -> SpecLine:
    ranked = sorted(candidates, key=lambda value: -likeness(candidates[value], clues))
    labels = [
        quoted(value) if value in candidates[value] else f"{value} ({candidates[value]})"
        for value in ranked[:_MOST_LISTED]
    ]
    more = ["another above"] if ranked[_MOST_LISTED:] else []
    return SpecLine(key, TO_CHOOSE, listed([*labels, *more]))
