"""CSV and TSV."""

import csv
import re
from collections.abc import Callable
from itertools import islice

from dg03.errors import Place, refusal
from dg03.files.disk import decode
from dg03.tables.sheet import Sheet

HEADER_WITHIN = 60  # rows
_DELIMITERS = ("\t", ";", ",", "|")


def read_delimited(content: bytes, path: str, score: Callable[[list[str]], int]) -> Sheet:
    """`score` says how much a row looks like the headings; the best delimiter wins."""
    lines = [f"{line}\n" for line in decode(content, path).split("\n")]
    if declared := re.fullmatch(r'"?sep=(.)"?\s*', lines[0]):
        delimiter, lines[0] = declared[1], "\n"
    else:
        delimiter = max(_DELIMITERS, key=lambda each: _best_row(lines, each, score))
    if delimiter not in _DELIMITERS:
        raise refusal(Place(path, 1), "cells must be parted by commas, semicolons or tabs")
    sheet = Sheet(path, [], delimiter=delimiter)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            sheet.rows.append([cell.strip() for cell in cells])
            sheet.lines.append(start)
            # A quote that is never closed would swallow the rows after it without a sound.
            if (
                reader.line_num > start
                and "".join(lines[start - 1 : reader.line_num]).count('"') % 2
            ):
                raise refusal(Place(path, start), "a quote opens here and is never closed")
            start = reader.line_num + 1
    except csv.Error as error:
        raise refusal(Place(path, start), f"this is not valid CSV: {error}") from None
    return sheet


def _best_row(
    lines: list[str], delimiter: str, score: Callable[[list[str]], int]
) -> tuple[int, int]:
    try:
        rows = list(
            islice(csv.reader(lines, delimiter=delimiter, skipinitialspace=True), HEADER_WITHIN)
        )
    except csv.Error:
        return 0, 0
    return max(((score(row), len(row)) for row in rows), default=(0, 0))
