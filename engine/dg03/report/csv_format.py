"""Rows of cells as CSV that a spreadsheet opens safely."""

import csv
import io
from collections.abc import Iterable, Sequence

from dg03.errors import printable
from dg03.units.unit import Unit


def text_cell(text: str) -> str:
    """Text that a spreadsheet cannot take for a formula."""
    text = printable(text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def heading(name: str, unit: Unit) -> str:
    return f"{name} [{unit.text}]" if unit.text else name


def csv_text(rows: Iterable[Sequence[str]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(rows)
    return buffer.getvalue()
