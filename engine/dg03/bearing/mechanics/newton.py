"""Newton's method for many convex problems of three unknowns at once."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from dg03.bearing.mechanics.hertz import Array

_SHRINK = 0.3


class Survey(NamedTuple):
    """Of each problem at a point. The problems run along the last axis."""

    value: Array
    step: Array  # Newton's, from that point
    is_minimum: Array
    noise: Array  # values closer than this cannot be told apart


def minimise(survey: Callable[[Array, Array], Survey], start: Array, most_steps: int) -> Array:
    """`survey` takes the indexes of some problems and a point for each.

    A problem that does not converge gets NaN, never its last iterate.
    """
    found = np.full_like(start, np.nan)
    active = np.flatnonzero(np.isfinite(start).all(0))
    point = start[:, active]
    step, best = np.zeros_like(point), np.full(len(active), np.inf)
    for _ in range(most_steps):
        if not len(active):
            break
        trial = point + step
        seen = survey(active, trial)
        found[:, active[seen.is_minimum]] = trial[:, seen.is_minimum]
        # A step that does not lead downhill is tried again, shorter.
        is_better = seen.value <= best + seen.noise
        point, best = np.where(is_better, trial, point), np.where(is_better, seen.value, best)
        step = np.where(is_better, seen.step, _SHRINK * step)
        going = ~seen.is_minimum & np.isfinite(best)
        if not going.all():
            active, point, step, best = active[going], point[:, going], step[:, going], best[going]
    return found


def solve_symmetric(matrix: Array, right: Array) -> Array:
    """Three equations for each problem, by cofactors: far quicker than a batch of LAPACK calls."""
    (a, b, c), (_, d, e), (_, _, f) = matrix
    first, second, third = d * f - e * e, c * e - b * f, b * e - c * d
    middle = b * c - a * e
    x, y, z = right / (a * first + b * second + c * third)
    return np.array(
        [
            first * x + second * y + third * z,
            second * x + (a * f - c * c) * y + middle * z,
            third * x + middle * y + (a * d - b * b) * z,
        ]
    )
