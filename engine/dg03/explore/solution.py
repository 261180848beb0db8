"""What a search for a passing value finds."""

from collections.abc import Callable

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from dg03.evaluation.causes import CauseFinder
from dg03.explore.batch import varied_batch
from dg03.explore.variable import Variable
from dg03.language.tree import Name
from dg03.spec.checking import Checked


class Point(Struct, frozen=True):
    """A value of the input, and the requirement that governs there."""

    value: float  # in SI, as all values here
    shown: float  # rounded to few digits, and to the safe side
    governing: str | None
    utilisation: float | None


class PassingValue(Struct, frozen=True):
    """The answer of `solve`: the nearest passing value, or why there is none."""

    checked: Checked
    variable: Variable
    start: float | None
    start_passes: bool
    found: Point | None
    closest: Point | None  # if nothing is found
    edges: tuple[Point | None, Point | None]  # of the passing stretch; None where none was met
    undecided: list[str]  # requirements that no value decides
    has_effect: bool = True
    # Undecided requirements that rest on a number known to be wrong, each with the reason.
    unsound: dict[str, str] = {}
    is_unconfirmed: bool = False  # the search found a value, and a whole check did not pass it
    beyond: str = ""  # what is wrong just past `found`, unless it is its governing requirement


def with_stretch(
    nothing: PassingValue,
    edges: tuple[Point | None, Point | None],
    start_passes: bool,
    reference: float,
    inside: Callable[[], Point],
) -> PassingValue:
    """The answer, given the edges of the nearest stretch of passing values.

    It is the edge nearest to `reference`, or `inside()` if the start passes or there is no edge.
    """
    if nothing.variable.is_load_factor:
        found = edges[1] or inside()
    elif start_passes or not any(edges):
        found = inside()
    else:
        found = min(filter(None, edges), key=lambda point: abs(point.value - reference))
    if unsound := _unsound_at(nothing, found.value):
        return replace(nothing, unsound=unsound)
    return replace(nothing, start_passes=start_passes, found=found, edges=edges)


def _unsound_at(solution: PassingValue, value: float) -> dict[str, str]:
    """The undecided requirements that rest on a number known to be wrong, and why."""
    assessment, inputs = solution.checked.assessment, [(solution.variable, np.array([value]))]
    batch = varied_batch(assessment.readings.meant[:1], inputs, assessment.scope)
    finder = CauseFinder(batch.evaluation, assessment.design)
    return {
        name: cause.text
        for name in solution.undecided
        for cause in finder.of(Name(name))
        if cause.kind == "unsound"
    }
