"""Rows of cells as CSV that a spreadsheet opens safely."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from dg03.errors import printable
from dg03.explore.columns import ResultColumn

# Where Excel's separator is a semicolon, it starts a cell after each one, even within our quotes.
_BEFORE_FORMULA = re.compile(r'(?:^|(?<=;))(?=[\s"]*[-=+@])')
_NEEDS_QUOTES = re.compile(r'[,;"\r\n]')


def text_cell(text: str) -> str:
    """The text, escaped so that a spreadsheet cannot take it for a formula."""
    return _BEFORE_FORMULA.sub("'", printable(text))


def csv_text(rows: Iterable[Sequence[str]]) -> str:
    return "".join(",".join(map(_quoted, row)) + "\n" for row in rows)


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell


def columns_csv(parts: Iterable[Sequence[ResultColumn]]) -> Iterator[bytes]:
    """One CSV table from parts with the same columns. Each part is yielded as soon as it comes."""
    for index, columns in enumerate(parts):
        text = "" if index else csv_text([[text_cell(column.heading) for column in columns]])
        rows = zip(*map(_cells, columns), strict=True)
        text += "\n".join([*map(",".join, rows), ""])
        yield text.encode(errors="backslashreplace")


def _cells(column: ResultColumn) -> list[str]:
    # Most columns of a sweep repeat a few values, so each is written out only once.
    distinct, indexes = np.unique(column.values, return_inverse=True)
    if column.labels is None:
        numbers = (distinct + 0.0).tolist()  # adding zero turns -0 into 0
        texts = ["" if math.isnan(number) else f"{number:.10g}" for number in numbers]
    else:
        texts = [_quoted(text_cell(column.labels[index])) for index in distinct]
    cells: list[str] = np.array(texts, object)[indexes].tolist()
    return cells
