"""The moment that a bearing can take at each axial load, by any rule set's own criterion."""

from collections.abc import Callable

import numpy as np

from dg03.bearing import names
from dg03.evaluation.arrays import UNKNOWN, Value, scalar
from dg03.evaluation.program import Evaluation
from dg03.language.tree import Name

_LOADS = (names.F_r_limit_k, names.F_a_limit_k, names.M_limit_k)
_HALVINGS = 26
_LOADS_TRIED = (1.0, 1e11)  # N


def under_limit_load(
    evaluation: Evaluation, radial: Value | float, axial: Value | float, moment: Value | float
) -> Evaluation:
    """The design with this as its only limit load, and no operating load to take its place."""
    rules = evaluation.program.rules
    changes: dict[str, Value] = {
        name: np.full((1,) * values.ndim, UNKNOWN)
        for name, values in evaluation.given.items()
        if name in rules.entries and rules.extent(Name(name))[:1] == (names.limit_loads,)
    }
    changes |= dict(zip(_LOADS, np.atleast_2d(radial, axial, moment), strict=True))
    changes |= {names.limit_loads: np.ones((1, 1)), names.Q_max_peak: scalar(0)}
    # A capacity curve is Hertz's, as in the publications, whatever the groove's edge does to it.
    return evaluation.changed(changes | {names.alpha_groove_most: scalar(2 * np.pi)})


def limit_curve(
    evaluation: Evaluation, criterion: str, radial: float, points: int = 41
) -> tuple[Value, Value]:
    """Axial loads, and the largest moment with each. Both are empty if no load passes."""
    # Rays from the origin meet the curve once each, even where it bulges.
    slant = np.linspace(0, 1, points)
    along, up = slant, (1 - slant) * evaluation.evaluate(Name(names.d_m)) / 4
    size = _largest(
        lambda size: under_limit_load(evaluation, radial, size * along, size * up),
        criterion,
        points,
    )
    known = ~np.isnan(size)
    return (size * along)[known], (size * up)[known]


def radial_capacity(evaluation: Evaluation, criterion: str) -> float:
    return float(
        _largest(lambda size: under_limit_load(evaluation, size, 0.0, 0.0), criterion, 1)[0]
    )


def _largest(loaded: Callable[[Value], Evaluation], criterion: str, count: int) -> Value:
    low, high = (np.full(count, load) for load in _LOADS_TRIED)
    for _ in range(_HALVINGS):
        middle = np.sqrt(low * high)
        holds = loaded(middle).evaluate(Name(criterion)) == 1
        low, high = np.where(holds, middle, low), np.where(holds, high, middle)
    return np.where((low > _LOADS_TRIED[0]) & (high < _LOADS_TRIED[1]), low, UNKNOWN)
