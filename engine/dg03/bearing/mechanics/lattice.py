"""Interpolates a costly function where many points crowd together, and checks the result.

The lattice has a node at all whole coordinates. Only the cells that hold points are ever solved, so
it needs no bounds, and an interpolated value does not depend on the other points.
"""

from collections.abc import Callable

import numpy as np

from dg03.bearing.mechanics.arrays import Array, Indexes

_FEWEST_POINTS = 10  # with fewer points in a cell, solving them costs less than interpolating
_POINTS_PER_CHUNK = 8000  # so that the work arrays stay in the cache


def interpolated(function: Callable[[Array], Array], points: Array, tolerance: float) -> Array:
    """The function's interpolated value at these points, indexed by coordinate and point.

    A point gets NaN, and is left to the caller, if its cell has few points, or if the mean of the
    cell's corners differs from the function in its middle by more than the tolerance.
    """
    floors = np.floor(points)
    cells, cell_of = _distinct_columns(floors.astype(np.intp))
    is_crowded = np.bincount(cell_of) >= _FEWEST_POINTS
    if not is_crowded.any():
        return np.full(len(cell_of), np.nan)
    corners = np.indices((2,) * len(points)).reshape(len(points), -1, 1)
    nodes, node_of = _distinct_columns(
        (cells[:, None, is_crowded] + corners).reshape(len(points), -1)
    )
    at_corners = function(nodes.astype(float))[node_of].reshape(corners.shape[1], -1)
    at_middles = function(cells[:, is_crowded].astype(float) + 0.5)
    with np.errstate(invalid="ignore"):
        misses = at_middles - at_corners.mean(0)
    table = np.full((len(at_corners) + 1, len(is_crowded)), np.nan)
    table[:, is_crowded] = np.where(abs(misses) <= tolerance, [*at_corners, misses], np.nan)

    within = points - floors
    parts = (slice(i, i + _POINTS_PER_CHUNK) for i in range(0, len(cell_of), _POINTS_PER_CHUNK))
    return np.concatenate([_blend(table.take(cell_of[part], 1), within[:, part]) for part in parts])


def _blend(cells: Array, within: Array) -> Array:
    """The value at a place within each cell. `cells` holds the corners, then the middle's error."""
    values, miss = cells[:-1], cells[-1]
    for share in within:
        low, high = np.split(values, 2)
        values = low + share * (high - low)
    # Linear interpolation errs to one side. This parabola keeps the errors from adding up in a sum.
    return np.asarray(values[0] + miss * 4 * (within * (1 - within)).mean(0))


def _distinct_columns(places: Indexes) -> tuple[Indexes, Indexes]:
    """The distinct columns, and each column's index among them.

    Each column is first packed into one number, which is quicker to sort.
    """
    lowest = places.min(1, keepdims=True)
    shape = places.max(1) - lowest[:, 0] + 1
    numbers, inverse = np.unique(
        np.ravel_multi_index(tuple(places - lowest), shape), return_inverse=True
    )
    return np.array(np.unravel_index(numbers, shape)) + lowest, inverse
