"""Reads a table at arrays of arguments, forwards or backwards."""

import numpy as np
from msgspec import Struct

from dg03.evaluation.arrays import FIRST, MANY, UNKNOWN, Indexes, Value, scalar, unknown_where
from dg03.language.tables import Table, TableAxis
from dg03.units.display import RELATIVE_TOLERANCE


class Interval(Struct, frozen=True):
    """A `fraction` of the way from point `lower` of an axis to point `upper`; NaN if outside."""

    lower: Indexes
    upper: Indexes
    fraction: Value

    def blend(self, at_lower: Value, at_upper: Value) -> Value:
        return at_lower + self.fraction * (at_upper - at_lower)


_MOST_COMPARED = 40
_ONLY_POINT = Interval(FIRST, FIRST, scalar(0))


def locate(axis: TableAxis, value: Value) -> Interval:
    points = np.array(axis.points)
    if axis.type.kind == "choice":
        matches = np.equal.outer(value, points)
        index = matches.argmax(-1)
        return Interval(index, index, np.where(matches.any(-1), 0.0, UNKNOWN))
    # A point of 0 has no size of its own, so it takes its slack from the axis.
    slack = RELATIVE_TOLERANCE * np.where(points == 0, abs(points).max(), abs(points))
    inside, lowest, highest = value, value.min(), value.max()
    if not lowest >= points[0]:
        inside = np.maximum(inside, points[0])
        if axis.below != "hold":
            inside = np.where(value >= points[0] - slack[0], inside, UNKNOWN)
    if not highest <= points[-1]:
        inside = np.minimum(inside, points[-1])
        if axis.above != "hold":
            inside = np.where(value <= points[-1] + slack[-1], inside, UNKNOWN)
    if axis.between == "next" or len(points) == 1:
        index = np.searchsorted((points + slack)[:-1], inside)
        return Interval(index, index, unknown_where(inside, scalar(0)))
    lower = _points_reached(points[1:-1], inside, lowest, highest)
    return Interval(lower, lower + 1, (inside - points.take(lower)) / np.diff(points).take(lower))


def _points_reached(points: Value, values: Value, lowest: float, highest: float) -> Indexes:
    """For each value, how many of the points lie at or below it."""
    crossed = points[~(points <= lowest) & ~(points > highest)]
    if values.size <= MANY or len(crossed) > _MOST_COMPARED:
        return np.searchsorted(points, values, side="right")
    # Comparing with each point in turn has no branches, and so beats a binary search.
    count = np.zeros(values.shape, np.uint8)
    for point in crossed:
        count += (values >= point).view(np.uint8)
    return count.astype(np.intp) + np.count_nonzero(points <= lowest)


class TableReader:
    """Reads `wanted` from a table, given the values of `names`.

    If `wanted` is an axis and not a column, the table is read backwards.
    """

    def __init__(self, table: Table, wanted: str, names: list[str]) -> None:
        self.table = table
        self.is_backwards = wanted not in table.columns
        self.column = table.columns[names[0] if self.is_backwards else wanted]
        self._cells = np.array(self.column.cells)
        self._rises = np.diff(self._cells, append=self._cells[:, -1:])  # to the next cell across
        self._points = np.array(table.axes[0].points)

    def read_at(self, down: Interval, across: Interval = _ONLY_POINT) -> Value:
        return down.blend(self._row(down.lower, across), self._row(down.upper, across))

    def read_backwards(self, *arguments: Value) -> Value:
        down, _ = self.positions(*arguments)
        return down.blend(self._points[down.lower], self._points[down.upper])

    def positions(self, first: Value, second: Value = UNKNOWN) -> tuple[Interval, Interval]:
        axes = self.table.axes
        across = locate(axes[1], second) if len(axes) > 1 else _ONLY_POINT
        down = self._search(first, across) if self.is_backwards else locate(axes[0], first)
        return down, across

    def _row(self, row: Indexes | int, across: Interval) -> Value:
        if across is _ONLY_POINT:
            return self._cells.take(row)
        cell = row * self._cells.shape[1] + across.lower
        at_lower: Value = self._cells.take(cell)
        rise: Value = self._rises.take(cell)
        return at_lower + across.fraction * rise

    def _search(self, target: Value, across: Interval) -> Interval:
        """The last place along the first axis where the column takes the target value."""
        lower, fraction = FIRST, UNKNOWN
        start = self._row(0, across)
        for row in range(len(self._points) - 1):
            end = self._row(row + 1, across)
            slack = RELATIVE_TOLERANCE * abs(target)
            crosses = (np.minimum(start, end) - slack <= target) & (
                target <= np.maximum(start, end) + slack
            )
            if crosses.any():
                lower = np.where(crosses, row, lower)
                part = np.where(start == end, 1, (target - start) / (end - start))
                fraction = np.where(crosses, np.clip(part, 0, 1), fraction)
            start = end
        return Interval(lower, np.minimum(lower + 1, len(self._points) - 1), fraction)
