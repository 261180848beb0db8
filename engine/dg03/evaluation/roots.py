"""Finds roots for many designs at once. SciPy's finder alone would double the start-up time."""

from collections.abc import Callable

import numpy as np

from dg03.evaluation.arrays import UNKNOWN, Value

_MOST_ITERATIONS = 100
_RESIDUAL_SHARE = 1e-13


def find_root(residual: Callable[[Value], Value], low: Value, high: Value) -> Value:
    """Where `residual` is zero between two ends, by the Illinois method. NaN if it is nowhere."""
    kept, latest = low, high
    at_kept, at_latest = residual(kept), residual(latest)
    tolerance = _RESIDUAL_SHARE * np.maximum(abs(at_kept), abs(at_latest))
    root = np.where(abs(at_latest) <= tolerance, latest, UNKNOWN)
    root = np.where(abs(at_kept) <= tolerance, kept, root)
    searching = (at_kept * at_latest < 0) & np.isnan(root)
    for _ in range(_MOST_ITERATIONS):
        if not searching.any():
            break
        guess = latest - at_latest * (latest - kept) / (at_latest - at_kept)
        at_guess = residual(guess)
        root = np.where(searching & (abs(at_guess) <= tolerance), guess, root)
        searching = searching & (abs(at_guess) > tolerance)
        crossed = at_guess * at_latest < 0
        kept, at_kept = np.where(crossed, latest, kept), np.where(crossed, at_latest, at_kept / 2)
        latest, at_latest = guess, at_guess
    return root[()]
