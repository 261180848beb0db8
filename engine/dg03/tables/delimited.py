"""Reads CSV and TSV files as sheets."""

import csv
import re
from itertools import islice

from dg03.errors import Place, refusal
from dg03.files.disk import decode
from dg03.tables.header import HEADER_SEARCH_ROWS, Recognise, keys_in
from dg03.tables.sheet import Sheet

_DELIMITERS = ("\t", ";", ",", "|")


def read_delimited(content: bytes, path: str, recognise: Recognise) -> Sheet:
    """A CSV or TSV file as a sheet.

    Unless a first line `sep=` names the delimiter, it is the one that gives the most known
    headings.
    """
    lines = decode(content, path).split("\n")
    if declared := re.fullmatch(r'"?sep=(.)"?\s*', lines[0]):
        delimiter, lines[0] = declared[1], ""
    else:
        delimiter = max(_DELIMITERS, key=lambda each: _best_row(lines, each, recognise))
    if delimiter not in _DELIMITERS:
        raise refusal(Place(path, 1), "cells must be parted by commas, semicolons or tabs")
    return split_cells(lines, path, delimiter)


def split_cells(lines: list[str], path: str, delimiter: str, first_line: int = 1) -> Sheet:
    sheet = Sheet(path, [], delimiter=delimiter)
    ended = (f"{line}\n" for line in lines)
    reader = csv.reader(ended, delimiter=delimiter, skipinitialspace=True)
    start = 0  # where the row begins in `lines`; a quoted cell may run over several
    try:
        for cells in reader:
            sheet.rows.append(list(map(str.strip, cells)))
            sheet.lines.append(first_line + start)
            # A quote that is never closed would silently swallow the rows after it.
            end = reader.line_num
            if end > start + 1 and "".join(lines[start:end]).count('"') % 2:
                message = "a quote opens here and is never closed"
                raise refusal(Place(path, first_line + start), message)
            start = end
    except csv.Error as error:
        raise refusal(Place(path, first_line + start), f"this is not valid CSV: {error}") from None
    return sheet


def _best_row(lines: list[str], delimiter: str, recognise: Recognise) -> tuple[int, int]:
    """A delimiter's score: the known headings, and then the cells, in its best row of headings."""
    try:
        rows = list(
            islice(
                csv.reader(lines, delimiter=delimiter, skipinitialspace=True), HEADER_SEARCH_ROWS
            )
        )
    except csv.Error:
        return 0, 0
    return max(((len(keys_in(row, recognise)), len(row)) for row in rows), default=(0, 0))
