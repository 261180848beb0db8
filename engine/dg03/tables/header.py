"""Finds the headings of a table in a sheet, and what each column is."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import zip_longest

from dg03.errors import Problems, quoted
from dg03.tables.headings import HeadingReading, readings, unit_in
from dg03.tables.sheet import Sheet
from dg03.units.unit import Unit

HEADER_WITHIN = 60  # rows
ROW_NAME = "name"  # the key of a column that only labels the rows
_SCALED = re.compile(
    r"[x×*/] ?10+\b|\b10\^\d|\b1e[-+]?\d|\b1000\b|thousand|million"
    r"|half|±|\+/-|(0|zero)\W*(to\W*)?peak",
    re.IGNORECASE,
)

# It gives the key that a heading stands for, and the reading of the heading that says so.
Recognise = Callable[[str], tuple[str, HeadingReading] | None]


@dataclass(frozen=True, eq=False, slots=True)
class SheetColumn:
    index: int
    heading: str
    key: str | None  # None if the heading is not recognised
    unit: Unit | None
    unit_text: str  # what stands where a unit would, even if it is none that we know


@dataclass(frozen=True, slots=True)
class Header:
    row: int
    first_data_row: int
    columns: list[SheetColumn]


def keys_in(cells: list[str], recognise: Recognise) -> set[str]:
    """The columns of values that a row would head."""
    return {found[0] for found in map(recognise, filter(None, cells)) if found} - {ROW_NAME}


def heading_row(sheet: Sheet, recognise: Recognise) -> int | None:
    """The row with the most headings that are known. Of equals, it is the fullest and first."""
    ranks = [(len(keys_in(r, recognise)), sum(map(bool, r))) for r in sheet.rows[:HEADER_WITHIN]]
    best = max(ranks, default=(0, 0))
    return ranks.index(best) if best[0] else None


def read_header(sheet: Sheet, row: int, recognise: Recognise) -> Header:
    row = _joined_tiers(sheet, row, recognise)
    found = [recognise(text) if text else None for text in sheet.rows[row]]
    below = next((r for r in range(row + 1, len(sheet.rows)) if any(sheet.rows[r])), row)
    stated = [sheet.cell(below, i) for i, each in enumerate(found) if each and each[0] != ROW_NAME]
    has_units = (
        below > row
        and any(map(unit_in, stated))
        and not any(text.lstrip("-+−.,")[:1].isdigit() for text in stated)
    )
    problems, columns = Problems(), []
    for index, (text, each) in enumerate(zip(sheet.rows[row], found, strict=True)):
        key, reading = each or (
            None,
            next((r for r in readings(text) if r.unit), readings(text)[0]),
        )
        text_below = sheet.cell(below, index) if has_units else ""
        own, under = reading.unit, unit_in(text_below)
        if key not in (None, ROW_NAME):
            if scaled := _SCALED.search(f"{text} {text_below}"):
                message = f"{quoted(scaled[0])} scales this column; give the values in full"
                problems.add(sheet.place(row, index), f"{message}, and a range from end to end")
            if own and under and under.text and own.factor != under.factor:
                message = f"the heading says {own.text}, and this says {under.text}"
                problems.add(sheet.place(below, index), message)
        unit = (own or under) if key else (under or own)
        columns.append(
            SheetColumn(index, text, key, unit, reading.bracketed or text_below.strip("()[]"))
        )
    problems.raise_any()
    return Header(row, (below if has_units else row) + 1, columns)


def _joined_tiers(sheet: Sheet, row: int, recognise: Recognise) -> int:
    """Headings in two tiers, such as "Forces" over "Fx" and "Fy", become one row: the lower."""
    for upper in (each for each in (row, row - 1) if 0 <= each < len(sheet.rows) - 1):
        top, bottom = sheet.rows[upper : upper + 2]
        joined = [
            f"{above} {below}"
            if above and unit_in(below) and below.startswith(("(", "["))
            else below or above
            for above, below in zip_longest(top, bottom, fillvalue="")
        ]
        is_text = not any(cell[:1].isdigit() for cell in bottom)
        together, *apart = (len(keys_in(cells, recognise)) for cells in (joined, top, bottom))
        if is_text and together > max(apart):
            sheet.rows[upper + 1] = joined
            return upper + 1
    return row
