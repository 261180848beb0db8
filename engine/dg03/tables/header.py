"""Finds the headings of a table in a sheet, and what each column is."""

import re
from collections.abc import Callable
from itertools import zip_longest

from msgspec import Struct
from msgspec.structs import replace

from dg03.errors import Problems, quoted
from dg03.tables.headings import HeadingReading, folded, readings, unit_in, unscaled
from dg03.tables.sheet import STARTS_AS_NUMBER, Sheet
from dg03.units.unit import Unit

HEADER_SEARCH_ROWS = 60  # the headings are looked for in this many rows from the top
ROW_NAME = "name"  # the key of a column that only labels the rows
SUB_HEADING = " / "  # separates a heading from the sub-heading below it
_SCALED = re.compile(
    r"[x×*/] ?10+\b|\b10(\^\d|[²³⁴-⁹])|\b(1e[-+]?|e\+)\d|\b1000\b|thousand|million"
    r"|\b(mio|mln|tsd)\b|half|±|\+/-|(0|zero)\W*(to\W*)?peak",
    re.IGNORECASE,
)
_VALUE = re.compile(r"(?!1/[a-z])[-+−.,]*\d")  # 1/h is a unit

# Gives the key that a heading stands for and the reading that matched, or None if it is unknown.
Recognise = Callable[[str], tuple[str, HeadingReading] | None]


class SheetColumn(Struct, frozen=True, eq=False):
    index: int
    heading: str
    key: str | None  # None if the heading is not recognised
    unit: Unit | None
    unit_text: str  # what stands where a unit would, even if it is none that we know


class Header(Struct, frozen=True):
    row: int
    first_data_row: int
    columns: list[SheetColumn]


def keys_in(cells: list[str], recognise: Recognise) -> set[str]:
    """The keys of the known headings among these cells, other than `ROW_NAME`."""
    return {found[0] for found in map(recognise, filter(None, cells)) if found} - {ROW_NAME}


def heading_row(sheet: Sheet, recognise: Recognise) -> int | None:
    """The row with the most known headings. A tie goes to the fullest row, and then the first."""
    ranks = [
        (len(keys_in(r, recognise)), sum(map(bool, r))) for r in sheet.rows[:HEADER_SEARCH_ROWS]
    ]
    best = max(ranks, default=(0, 0))
    return ranks.index(best) if best[0] else None


def heading_rows(sheet: Sheet, recognise: Recognise) -> list[int]:
    """The row of headings of each table in a sheet, where tables may stand one above the other."""
    best = heading_row(sheet, recognise)
    if best is None:
        return []
    most = len(keys_in(sheet.rows[best], recognise))
    numbers = sum(bool(STARTS_AS_NUMBER.match(cell)) for cell in sheet.rows[best])
    if most == 1 and numbers > 1:
        return []  # this is a row of values, whose label looks like a heading
    # Between two tables there are rows without numbers. Of those, one has the most headings.
    counts: list[dict[int, int]] = [{}]
    for row, cells in enumerate(sheet.rows):
        if row != best and sheet.has_number(row):
            if counts[-1]:
                counts.append({})
        elif (count := len(keys_in(cells, recognise))) >= max(2, most / 2) or row == best:
            counts[-1][row] = count
    # Headings at the very end have no numbers under them, and count only if there are no others.
    return [max(each, key=each.__getitem__) for each in counts[:-1] or counts]


def read_header(sheet: Sheet, row: int, recognise: Recognise) -> Header:
    """The columns under the headings in `row`, with their keys and units.

    Headings in two rows are joined, in the sheet itself. Units may stand in a row below them.
    """
    row = _with_sub_headings(sheet, _merge_heading_rows(sheet, row, recognise), recognise)
    found = [recognise(text) if text else None for text in sheet.rows[row]]
    below = next((r for r in range(row + 1, len(sheet.rows)) if any(sheet.rows[r])), row)
    stated = [sheet.cell(below, i) for i, each in enumerate(found) if each and each[0] != ROW_NAME]
    has_units = below > row and any(map(unit_in, stated)) and not any(map(_VALUE.match, stated))
    problems, columns = Problems(), []
    for index, (text, each) in enumerate(zip(sheet.rows[row], found, strict=True)):
        key: str | None = None
        if each:
            key, reading = each
        else:
            reading = next((r for r in readings(text) if r.unit), readings(text)[0])
        text_below = sheet.cell(below, index) if has_units else ""
        if text_below and not key and (lower := recognise(text_below)) and lower[0] == ROW_NAME:
            columns.append(SheetColumn(index, text or text_below, ROW_NAME, None, ""))
            continue
        heading_unit, unit_below = reading.unit, unit_in(text_below)
        if key not in (None, ROW_NAME):
            words = f"{text} {text_below}"
            for known in (heading_unit, unit_below):
                if known and unscaled(known)[0] != 1:
                    words = words.replace(known.text, "")
            if scaled := _SCALED.search(words):
                message = f"{quoted(scaled[0])} scales this column; give the values in full"
                problems.add(sheet.place(row, index), f"{message}, and a range from end to end")
            if (
                heading_unit
                and unit_below
                and unit_below.text
                and heading_unit.factor != unit_below.factor
            ):
                message = f"the heading says {heading_unit.text}, and this says {unit_below.text}"
                problems.add(sheet.place(below, index), message)
        unit = (heading_unit or unit_below) if key else (unit_below or heading_unit)
        columns.append(
            SheetColumn(index, text, key, unit, reading.bracketed or text_below.strip("()[]"))
        )
    problems.raise_any()
    first_data_row = (below if has_units else row) + 1
    return Header(row, first_data_row, _with_units_beside(sheet, first_data_row, columns))


def _with_sub_headings(sheet: Sheet, row: int, recognise: Recognise) -> int:
    """Joins a heading to each of its sub-headings, such as "Force" over "mean" and "max".

    The joined headings overwrite the lower row. Returns the row that now holds the headings.
    """
    if row + 2 >= len(sheet.rows) or sheet.has_number(row + 1):
        return row
    # Beside "max", "min" is no unit of time.
    tiers = sheet.rows[row : row + 2]
    if "max" in map(folded, tiers[1]):
        tiers[1] = ["Min" if cell == "min" else cell for cell in tiers[1]]
    joined, above = [], ""
    with_sub_heading = 0  # columns of values that have a sub-heading
    for top, bottom in zip_longest(*tiers, fillvalue=""):
        above = top or (above if bottom else "")
        found = recognise(above) if above else None
        if not bottom or not above:
            joined.append(top or bottom)
        elif found and found[0] == ROW_NAME and not recognise(bottom):
            return row  # this is the name of a row of data
        else:
            if found and found[0] != ROW_NAME:
                if unit_in(bottom) or not bottom[0].isalpha() or bottom.lower() in ("n/a", "na"):
                    return row
                with_sub_heading += 1
            joined.append(f"{above}{SUB_HEADING}{bottom}")
    if with_sub_heading < 2:
        return row
    sheet.rows[row + 1] = joined
    return row + 1


def _with_units_beside(
    sheet: Sheet, first_row: int, columns: list[SheetColumn]
) -> list[SheetColumn]:
    """The columns, with a heading that stands over a column of units moved to the numbers.

    One heading may span two columns, with a unit such as "hours" in front of each number.
    """
    for column in columns[:-1]:
        index, numbers = column.index, columns[column.index + 1]
        if not column.key or column.unit or numbers.heading or first_row >= len(sheet.rows):
            continue
        if (unit := unit_in(sheet.cell(first_row, index))) and column.key != ROW_NAME:
            rows = range(first_row, len(sheet.rows))
            filled = (row for row in rows if re.search("[1-9]", sheet.cell(row, index + 1)))
            if {unit_in(sheet.cell(row, index)) for row in filled} == {unit}:
                columns[index] = replace(numbers, index=index)
                columns[index + 1] = replace(column, index=index + 1, unit=unit)
    return columns


def _merge_heading_rows(sheet: Sheet, row: int, recognise: Recognise) -> int:
    """Merges headings in two rows, such as "Forces" over "Fx" and "Fy", if more are then known.

    The merged headings overwrite the lower row. Returns the row that now holds the headings.
    """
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
