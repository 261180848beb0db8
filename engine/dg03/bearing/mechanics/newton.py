"""Newton's method for many convex problems at once."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from dg03.bearing.mechanics.arrays import Array, Indexes, PerCase, Truths

_SHRINK = 0.3  # the factor that shortens a step which did not lead downhill


class NewtonStep(NamedTuple):
    """Each problem's value at a point, and its step from there. Problems lie on the last axis."""

    value: Array
    step: Array  # Newton's, from that point
    is_minimum: Truths
    noise: PerCase  # values closer than this cannot be told apart


def minimise(
    newton_step: Callable[[Indexes, Array], NewtonStep], start: Array, most_steps: int
) -> Array:
    """The point at which each problem's value is least.

    `newton_step` takes the indexes of some problems and a point for each. A problem that does not
    converge gets NaN, never its last iterate.
    """
    minima = np.full_like(start, np.nan)
    active = np.flatnonzero(np.isfinite(start).all(0))
    point = start.take(active, 1)
    step, best = np.zeros_like(point), np.full(len(active), np.inf)
    for _ in range(most_steps):
        if not len(active):
            break
        trial = point + step
        at_trial = newton_step(active, trial)
        done = np.flatnonzero(at_trial.is_minimum)  # `take` is much quicker than a mask across rows
        minima[:, active[done]] = trial.take(done, 1)
        # A step that does not lead downhill is tried again, shorter.
        is_better = at_trial.value <= best + at_trial.noise
        point, best = np.where(is_better, trial, point), np.where(is_better, at_trial.value, best)
        step = np.where(is_better, at_trial.step, _SHRINK * step)
        unfinished = np.flatnonzero(~at_trial.is_minimum & np.isfinite(best))
        if len(unfinished) < len(active):
            active, best = active[unfinished], best[unfinished]
            point, step = point.take(unfinished, 1), step.take(unfinished, 1)
    return minima


def solve_symmetric(matrix: Array, right: Array) -> Array:
    """Solves a symmetric 3 × 3 system for each problem, by cofactors: far quicker than LAPACK."""
    (xx, xy, xz), (_, yy, yz), (_, _, zz) = matrix
    # The inverse is the symmetric matrix of these cofactors, over the determinant.
    co_xx, co_xy, co_xz = yy * zz - yz * yz, xz * yz - xy * zz, xy * yz - xz * yy
    co_yy, co_yz, co_zz = xx * zz - xz * xz, xy * xz - xx * yz, xx * yy - xy * xy
    x, y, z = right / (xx * co_xx + xy * co_xy + xz * co_xz)
    return np.array(
        [
            co_xx * x + co_xy * y + co_xz * z,
            co_xy * x + co_yy * y + co_yz * z,
            co_xz * x + co_yz * y + co_zz * z,
        ]
    )
