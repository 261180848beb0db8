"""The instants that could be the worst for any criterion that grows with each load."""

import numpy as np
from numpy.typing import NDArray

from dg03.bearing.loads.formats.recording import Signal

_LEVELS = 48
_BLOCK = 512
_EMPHASES = np.array([[1, 1, 1], [1, 0.1, 1], [0.1, 1, 0.3]])


def unsurpassed(loads: Signal) -> NDArray[np.intp]:
    """The columns of three loads that no other column equals or exceeds in all three.

    Of equal columns the first is kept. They come in order of falling third load.
    """
    kept = contenders(loads)
    kept = kept[_sifted_by_grid(loads[:, kept])]
    first, second, third = loads[:, kept]
    order = np.lexsort((-first, -second, -third))
    kept, first, second = kept[order], first[order], second[order]
    # In this order only an earlier column can surpass a later one.
    front = np.empty(0, np.intp)
    for start in range(0, len(kept), _BLOCK):
        block = np.arange(start, min(start + _BLOCK, len(kept)))
        rivals = np.append(front, block)[:, None]
        beaten = (
            (first[rivals] >= first[block]) & (second[rivals] >= second[block]) & (rivals < block)
        )
        front = np.append(front, block[~beaten.any(0)])
    return kept[front]


def contenders(loads: Signal) -> NDArray[np.intp]:
    """The unsurpassed columns and some others. Two cheap sieves find them."""
    kept = _sifted_by_grid(loads)
    loads = loads.take(kept, axis=1)
    # The grid cannot part equal loads. A column that is heavy in some sense surpasses most of them.
    scales = 1 / loads.max(1).clip(min=1e-300)
    for emphasis in _EMPHASES:
        heavy = np.argmax((scales * emphasis) @ loads)
        stays = np.logical_or.reduce(loads > loads[:, heavy, None])
        stays[heavy] = True
        kept, loads = kept[stays], np.compress(stays, loads, axis=1)
    return kept


def _sifted_by_grid(loads: Signal) -> NDArray[np.intp]:
    """It lays a grid over two of the loads."""
    row, column = map(_levels, loads[:2])
    # Each cell gets the largest third load of all cells that are higher in both of the others.
    best = np.full((_LEVELS + 1) ** 2, -np.inf)
    cell = (row * (_LEVELS + 1) + column).astype(np.intp)
    np.maximum.at(best, cell, loads[2])
    grid = best.reshape(_LEVELS + 1, -1)[::-1, ::-1]
    beyond = np.maximum.accumulate(np.maximum.accumulate(grid, 0), 1)[::-1, ::-1].ravel()
    return np.flatnonzero(loads[2] > beyond[_LEVELS + 2 :].take(cell))


def _levels(load: Signal) -> NDArray[np.int32]:
    low, high = load.min(), load.max()
    scale = (_LEVELS - 1) / (high - low) if high - low > 1e-300 else 0
    levels: NDArray[np.int32] = ((load - low) * scale).astype(np.int32)
    return levels
