"""Rows of cells as CSV that a spreadsheet opens safely."""

import csv
import io
import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from dg03.errors import printable
from dg03.explore.columns import ResultColumn


def text_cell(text: str) -> str:
    """Text that a spreadsheet cannot take for a formula."""
    text = printable(text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def csv_text(rows: Iterable[Sequence[str]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(rows)
    return buffer.getvalue()


def columns_csv(parts: Iterable[Sequence[ResultColumn]]) -> Iterator[bytes]:
    """One table from parts that have the same columns. A part is written as soon as it comes."""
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
        labels = (text_cell(column.labels[index]) for index in distinct)
        texts = [label and csv_text([[label]])[:-1] for label in labels]
    cells: list[str] = np.array(texts, object)[indexes].tolist()
    return cells
