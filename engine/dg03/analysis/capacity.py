"""The moment that a bearing can take at each axial load, by any rule set's own criterion."""

from collections.abc import Callable

import numpy as np

from dg03.evaluation.arrays import UNKNOWN, Value
from dg03.evaluation.program import Run
from dg03.language.tree import Name

# The rules that a limit curve varies. Taking away the operating peak leaves the limit load alone.
NAMES = ("limit_loads", "F_r_limit_k", "F_a_limit_k", "M_limit_k", "Q_max_peak", "d_m")
_POINTS = 41
_HALVINGS = 24
_LOADS_TRIED = (1.0, 1e11)  # N


def limit_curve(run: Run, criterion: str, radial: float) -> tuple[Value, Value]:
    """Axial loads, and the largest moment with each. Both are empty if no load passes."""
    lever = run.evaluate(Name("d_m"))

    def passes(axial: Value, moment: Value) -> Value:
        loads = (np.atleast_2d(load) for load in (radial, axial, moment))
        trial = run.changed(dict(zip(NAMES, (np.ones((1, 1)), *loads, UNKNOWN), strict=False)))
        return trial.evaluate(Name(criterion)) == 1

    # Rays from the origin meet the curve once each, even where it bulges.
    slant = np.linspace(0, 1, _POINTS)
    along, up = slant, (1 - slant) * lever / 4
    size = _largest(lambda size: passes(size * along, size * up))
    known = ~np.isnan(size)
    return (size * along)[known], (size * up)[known]


def _largest(passes: Callable[[Value], Value]) -> Value:
    low, high = (np.full(_POINTS, load) for load in _LOADS_TRIED)
    for _ in range(_HALVINGS):
        middle = np.sqrt(low * high)
        holds = passes(middle)
        low, high = np.where(holds, middle, low), np.where(holds, high, middle)
    return np.where((low > _LOADS_TRIED[0]) & (high < _LOADS_TRIED[1]), low, UNKNOWN)
