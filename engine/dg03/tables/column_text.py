"""Checks all the cells of a column at once, which keeps a long table quick to read."""

import re
from collections.abc import Sequence

_ALL_DIGITS_ALIKE = str.maketrans("23456789", "11111111")
_SEPARATOR = "\0"  # no cell holds it


class ColumnText:
    """The cells of one column, grouped by shape.

    A cell's shape is its text with every digit but 0 made a 1. A column has few shapes, so a test
    runs once for each shape and not for each cell.
    """

    def __init__(self, cells: Sequence[str]) -> None:
        self.cells = cells
        joined = _SEPARATOR.join(cells).translate(_ALL_DIGITS_ALIKE)
        self._shapes = joined.split(_SEPARATOR) if cells else []
        self._distinct = set(self._shapes)

    def examples(self) -> list[int]:
        """The position of the first cell of each shape."""
        backwards = range(len(self._shapes) - 1, -1, -1)
        return list(dict(zip(reversed(self._shapes), backwards, strict=True)).values())

    def misfits(self, pattern: re.Pattern[str]) -> list[int]:
        """The positions of the cells whose shape does not match."""
        bad = {shape for shape in self._distinct if not pattern.fullmatch(shape)}
        return [at for at, shape in enumerate(self._shapes) if shape in bad] if bad else []
