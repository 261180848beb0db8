"""The instants that could be the worst for any criterion that grows with each load."""

import math
from bisect import bisect_left, bisect_right

import numpy as np
from numpy.typing import NDArray

from dg03.bearing.loads.runs.formats.recording import Signal

MOST_INSTANTS = 1024
_LEVELS = 48
_FEW_COLUMNS = 500  # so few columns are cheaper to keep than to filter again


def pareto_front(loads: Signal) -> NDArray[np.intp]:
    """The Pareto front of three loads: the columns that no other equals or exceeds in all three.

    Returns their indexes, in order of falling third load. Of equal columns the first is kept.
    """
    kept = worst_case_candidates(loads)
    kept = kept[np.lexsort(-loads[:, kept])]
    # In this order only an earlier column can surpass a later one. The best of the earlier ones
    # form a staircase, on which the first load rises and the second falls.
    firsts: list[float] = []
    seconds: list[float] = []
    front = []
    for column, first, second in zip(kept.tolist(), *loads[:2, kept].tolist(), strict=True):
        start = bisect_left(firsts, first)
        if start < len(firsts) and seconds[start] >= second:
            continue
        while start and seconds[start - 1] <= second:
            start -= 1
        covered = slice(start, bisect_right(firsts, first))
        firsts[covered], seconds[covered] = [first], [second]
        front.append(column)
    return np.array(front, np.intp)


def envelope(instants: Signal) -> Signal:
    """At most `MOST_INSTANTS` columns that are together at least as high as all of these.

    The first three rows are loads. In steady wind, thousands of instants differ by a hair and none
    surpasses another. Each cell of a grid over the forces then keeps its largest of each load.
    """
    if instants.shape[1] <= MOST_INSTANTS:
        return instants
    side = math.isqrt(MOST_INSTANTS)
    cells = _levels(instants[0], side) * side + _levels(instants[1], side)
    order = np.lexsort((-instants[2], cells))
    starts = np.flatnonzero(np.diff(cells[order], prepend=-1))
    kept = instants[:, order[starts]]
    kept[:2] = np.maximum.reduceat(instants[:2, order], starts, axis=1)
    return kept[:, pareto_front(kept[:3])]


def worst_case_candidates(loads: Signal) -> NDArray[np.intp]:
    """The indexes of the unsurpassed columns and of some others: a cheap first filter."""
    kept = _filtered_by_grid(*loads)
    # A grid cannot rank loads within a cell, so each load takes a turn at being compared exactly.
    for turn in ([1, 2, 0], [2, 0, 1]):
        if len(kept) <= _FEW_COLUMNS:
            return kept
        kept = kept[_filtered_by_grid(*loads.take(kept, axis=1)[turn])]
    # No grid helps if two loads stay the same. The heaviest column then surpasses the rest.
    loads = loads.take(kept, axis=1)
    heaviest = np.argmax(1 / loads.max(1).clip(min=1e-300) @ loads)
    stays = np.logical_or.reduce(loads > loads[:, heaviest, None])
    stays[heaviest] = True
    return np.compress(stays, kept)


def _filtered_by_grid(first: Signal, second: Signal, third: Signal) -> NDArray[np.intp]:
    """The columns that no column in a higher cell surpasses, on a grid over two of the loads."""
    cells = (_levels(first) * (_LEVELS + 1) + _levels(second)).astype(np.intp)
    # Each cell gets the largest third load of all cells that are higher in both of the others.
    best = np.full((_LEVELS + 1) ** 2, -np.inf)
    np.maximum.at(best, cells, third)
    grid = best.reshape(_LEVELS + 1, -1)[::-1, ::-1]
    beyond = np.maximum.accumulate(np.maximum.accumulate(grid, 0), 1)[::-1, ::-1].ravel()
    return np.flatnonzero(third > beyond[_LEVELS + 2 :].take(cells))


def _levels(load: Signal, count: int = _LEVELS) -> NDArray[np.int32]:
    """Which of `count` equal levels, from the least to the largest, each value lies on."""
    low, high = float(load.min()), float(load.max())
    height = load - low
    height *= (count - 1) / (high - low) if high - low > 1e-300 else 0
    return height.astype(np.int32)
