"""The moment that a bearing can take at each axial load, by any rule set's own criterion."""

from collections.abc import Callable

import numpy as np

from dg03.bearing import names
from dg03.bearing.studies.ring import has_elastic_rings
from dg03.evaluation.arrays import UNKNOWN, Value, scalar
from dg03.evaluation.program import Evaluation
from dg03.language.tree import Name

_LOADS = (names.F_r_limit_k, names.F_a_limit_k, names.M_limit_k)
_POINTS, _HALVINGS = 41, 26
# Elastic rings are some hundred times slower to solve. Their curve lies up to 0.2 % too low.
_ELASTIC_POINTS, _ELASTIC_HALVINGS = 11, 14
_LOADS_TRIED = (1.0, 1e11)  # N


def under_limit_load(
    evaluation: Evaluation, radial: Value | float, axial: Value | float, moment: Value | float
) -> Evaluation:
    """The evaluation with these as its only limit loads, and with the operating peak set to 0."""
    rules = evaluation.program.rules
    changes: dict[str, Value] = {
        name: np.full((1,) * values.ndim, UNKNOWN)
        for name, values in evaluation.given.items()
        if name in rules.entries and rules.extent(Name(name))[:1] == (names.limit_loads,)
    }
    changes |= dict(zip(_LOADS, np.atleast_2d(radial, axial, moment), strict=True))
    changes |= {names.limit_loads: np.ones((1, 1)), names.Q_max_peak: scalar(0)}
    # As in the publications, a capacity curve uses Hertz's stress and ignores the groove's edge.
    return evaluation.changed(changes | {names.alpha_groove_most: scalar(2 * np.pi)})


def limit_curve(
    evaluation: Evaluation, criterion: str, radial: float, points: int | None = None
) -> tuple[Value, Value]:
    """Axial loads, and the largest moment with each. Both are empty if no load passes."""
    # The search follows rays from the origin, which meet the curve once each even where it bulges.
    points = points or (_ELASTIC_POINTS if has_elastic_rings(evaluation.program.rules) else _POINTS)
    slant = np.linspace(0, 1, points)
    along, up = slant, (1 - slant) * evaluation.evaluate(Name(names.d_m)) / 4
    size = _largest_passing(
        evaluation, criterion, points, lambda size: (radial, size * along, size * up)
    )
    known = ~np.isnan(size)
    return (size * along)[known], (size * up)[known]


def radial_capacity(evaluation: Evaluation, criterion: str) -> float:
    """The largest radial load that meets the criterion when it acts alone, or NaN."""
    return float(_largest_passing(evaluation, criterion, 1, lambda size: (size, 0.0, 0.0))[0])


def _largest_passing(
    evaluation: Evaluation,
    criterion: str,
    count: int,
    loads: Callable[[Value], tuple[Value | float, Value | float, Value | float]],
) -> Value:
    """For each of `count` load directions, the largest size at which a criterion holds.

    `loads` turns sizes into the radial load, axial load and moment. The search is a bisection of
    the logarithm, and gives NaN if the limit lies outside the range that it tries.
    """
    halvings = _ELASTIC_HALVINGS if has_elastic_rings(evaluation.program.rules) else _HALVINGS
    low, high = (np.full(count, load) for load in _LOADS_TRIED)
    for _ in range(halvings):
        middle = np.sqrt(low * high)
        holds = under_limit_load(evaluation, *loads(middle)).evaluate(Name(criterion)) == 1
        low, high = np.where(holds, middle, low), np.where(holds, high, middle)
    return np.where((low > _LOADS_TRIED[0]) & (high < _LOADS_TRIED[1]), low, UNKNOWN)
