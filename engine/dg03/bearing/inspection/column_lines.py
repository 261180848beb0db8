"""The lines under `columns` that a table needs before it can be read."""

from collections.abc import Iterable

from msgspec.structs import replace

from dg03.bearing import names
from dg03.bearing.inspection.contents import TO_CHOOSE, SpecLine
from dg03.bearing.inspection.proposals import choice, likeness, proposal
from dg03.bearing.loads.reports.columns import COUNTS, LoadColumns
from dg03.errors import InputError, quoted
from dg03.tables.header import ROW_NAME, SheetColumn
from dg03.tables.headings import folded
from dg03.tables.sheet import STARTS_AS_NUMBER, column_letters
from dg03.tables.table import SheetTable


def could_be(column: SheetColumn, keys: Iterable[str], known: LoadColumns) -> bool:
    """Whether a column that is not recognised has the unit for one of these keys."""
    dimensions = [entry.type.dimension for key in keys for entry in known.inputs.get(key, ())]
    unit = column.unit
    return bool(not column.key and unit and unit.text and unit.dimension in dimensions)


def columns_by_key(table: SheetTable, known: LoadColumns) -> dict[str, list[SheetColumn]]:
    """The column that is read for each key, or all that could be if the reader cannot choose."""
    wanted = [ROW_NAME, *known.inputs_of(known.key)]
    try:
        return {k: [column] for k, column in known.choose(table).columns.items() if k in wanted}
    except InputError:
        found: dict[str, list[SheetColumn]] = {}
        for column in table.header.columns:
            if column.key in wanted and (
                column.key in COUNTS or not known.is_other_quantity(column)
            ):
                found.setdefault(column.key, []).append(column)
        return found


def column_lines(table: SheetTable, known: LoadColumns) -> list[SpecLine]:
    """Spec lines for each column that is there twice, has no unit, or is needed but not found."""
    by_key, lines = columns_by_key(table, known), []
    for key, (first, *others) in by_key.items():
        if others and key != ROW_NAME:
            line = choice(f"columns.{key}", _headings_by_value(table, [first, *others]), ())
            advice = (
                "the larger, for bins" if known.is_duty else "list the table for each that counts"
            )
            lines.append(replace(line, remark=f"{line.remark}; {advice}"))
        elif key.startswith(names.LOADS) and not first.unit and _has_bare_numbers(table, first):
            lines.append(SpecLine(f"columns.{key}", f"{first.heading} [{TO_CHOOSE}]", "its unit"))
    lacking = known.lacking(known.key, by_key)
    if known.is_duty and names.SWING not in by_key:
        lacking.append(names.SWING)
    return lines + _proposals(table, lacking, known)


def _proposals(table: SheetTable, keys: list[str], known: LoadColumns) -> list[SpecLine]:
    """A line for each lacking key, which proposes a column or asks the user for one.

    A column that is proposed for two keys is left for the user to choose.
    """
    lines = []
    for key in keys:
        others = [clue for other in keys if other != key for clue in _clues(other, table, known)]
        fitting = [
            column
            for column in table.header.columns
            if could_be(column, [key], known) and not likeness(column.heading, others)
        ]
        if fitting:
            lines.append(
                proposal(
                    f"columns.{key}", _headings_by_value(table, fitting), _clues(key, table, known)
                )
            )
        elif key != names.SWING:
            remark = "no column is known for it: name one under columns, or give one value here"
            lines.append(SpecLine(key, TO_CHOOSE, remark))
    values = [line.value for line in lines]
    return [
        line
        if line.value == TO_CHOOSE or values.count(line.value) == 1
        else replace(line, value=TO_CHOOSE, remark=f"{quoted(line.value)}, if it is that")
        for line in lines
    ]


def _clues(key: str, table: SheetTable, known: LoadColumns) -> list[str]:
    """The key, and those of its usual names that are a word of a heading, as in 'Mean Fxy'."""
    words = {folded(word) for heading in table.headings for word in heading.split()}
    return [
        key,
        *(text for text in known.usual_headings(key) if text[1:] and folded(text) in words),
    ]


def _has_bare_numbers(table: SheetTable, column: SheetColumn) -> bool:
    """Whether a column's cells hold numbers without a unit."""
    cells = (table.sheet.cell(row, column.index) for row in table.filled_rows())
    return not any(cell[-1].isalpha() for cell in cells if STARTS_AS_NUMBER.match(cell))


def _headings_by_value(table: SheetTable, columns: list[SheetColumn]) -> dict[str, str]:
    """Each column's heading, by the text that selects it in a spec.

    That text is the heading itself, or the column's letter if another has the same heading.
    """

    def value(column: SheetColumn) -> str:
        is_unique = table.headings.count(column.heading) == 1
        return column.heading if is_unique else f"column {column_letters(column.index)}"

    return {value(column): column.heading for column in columns}
