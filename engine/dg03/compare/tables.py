"""Compares two tables as the functions that they stand for.

Both are straight between their points, so it is enough to read them at and between all points.
"""

from itertools import pairwise

import numpy as np

from dg03.compare.details import Detail, point_label
from dg03.compare.trials import Size
from dg03.evaluation.arrays import Value
from dg03.evaluation.interpolation import TableReader, locate
from dg03.evaluation.wording import value_text
from dg03.language.tables import Table, TableAxis
from dg03.units.display import RELATIVE_TOLERANCE

_TIE_BREAK = 1e-6  # of equal differences, the one at a table's point is reported


def are_comparable(old: Table, new: Table) -> bool:
    """Whether two tables have the same axes and columns, with the same dimensions."""

    def shape(table: Table) -> object:
        parts = {name: (kind.kind, kind.dimension) for name, kind in table.types.items()}
        return [axis.name for axis in table.axes], parts

    return shape(old) == shape(new)


def table_difference(old: Table, new: Table) -> tuple[Size | None, set[str]]:
    """How far two tables differ (None if not at all), and the labels of the cells that agree."""
    samples = [_sample_points(*axes) for axes in zip(old.axes, new.axes, strict=True)]
    grid = [each.ravel() for each in np.meshgrid(*(points for points, _ in samples), indexing="ij")]
    is_point = np.all(np.meshgrid(*(flags for _, flags in samples), indexing="ij"), 0).ravel()

    def place(index: np.intp) -> list[str]:
        at = zip(old.axes, new.axes, grid, strict=True)
        return [_label(before, after, values[index]) for before, after, values in at]

    size, agreeing, furthest = None, set(), 0.0
    for name, column in new.columns.items():
        before, after = (_read(table, name, grid) for table in (old, new))
        differs = ~np.isclose(after, before, RELATIVE_TOLERANCE, 0, equal_nan=True)
        agreeing |= {
            f"{name} at {', '.join(place(i))}" for i in np.flatnonzero(is_point & ~differs)
        }
        with np.errstate(all="ignore"):
            distance = np.nan_to_num(abs(np.log(after / before)), posinf=0) * differs
        size = size or (Size() if differs.any() else None)
        if size and distance.max() > furthest:
            index = (distance * (1 + _TIE_BREAK * is_point)).argmax()
            furthest, ratio = distance.max(), float(after[index] / before[index])
            size = Size(ratio, place(index), False, size.outcomes, size.outcomes_at)
        if size and (without_ratio := differs & (distance == 0)).any():
            index = (without_ratio * (1 + is_point)).argmax()
            was, now = (value_text(each[index], column.type) for each in (before, after))
            size = Size(size.ratio, size.at, False, (was, now), place(index))
    return size, agreeing


def without_agreeing(details: list[Detail], agreeing: set[str]) -> list[Detail]:
    """The details without the added or removed cells that lie on the other table's line."""
    return [each for each in details if each.what not in agreeing or (each.old and each.new)]


def _sample_points(old: TableAxis, new: TableAxis) -> tuple[Value, Value]:
    """Where to read an axis, and which of those places are points of either table."""
    points = sorted({*old.points, *new.points})
    others = []
    if old.type.kind == "number":
        reach = (points[-1] - points[0]) or abs(points[0]) or 1
        others = [(low + high) / 2 for low, high in pairwise(points)]
        others += [points[0] - reach / 10, points[-1] + reach / 10]
    return np.array([*points, *others]), np.array([True] * len(points) + [False] * len(others))


def _read(table: Table, column: str, grid: list[Value]) -> Value:
    reader = TableReader(table, column, [axis.name for axis in table.axes])
    with np.errstate(all="ignore"):
        values = reader.read_at(*map(locate, table.axes, grid))
    return values + np.zeros_like(grid[0])  # one value for each point of the grid


def _label(old: TableAxis, new: TableAxis, point: float) -> str:
    return point_label(old if point in old.points else new, point)
