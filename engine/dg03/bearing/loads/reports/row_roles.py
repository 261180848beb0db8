"""Which table each row of a load report belongs to, and which rows only sum up the others."""

import re

import numpy as np
from msgspec import Struct

from dg03.bearing import names
from dg03.bearing.loads.reports.columns import COUNTS, LoadColumns
from dg03.bearing.loads.vocabulary import vocabulary
from dg03.errors import listed, refusal
from dg03.spec.table_cells import numbers_in
from dg03.spec.table_columns import ChosenTable
from dg03.spec.table_rows import BLANKS, DataRows
from dg03.tables.column_text import ColumnText
from dg03.tables.header import SheetColumn
from dg03.tables.headings import folded

_NOT_ZERO = re.compile("[^eE]*[1-9].*")


class RowRoles(Struct, frozen=True):
    """One table of a file, with its rows sorted by the table of the spec that each belongs to."""

    chosen: ChosenTable
    rows_by_table: dict[str, list[int]]  # the rows, by the key of the table that they belong to
    doubtful_totals: list[int]  # among extreme loads, a "Total" could be a load case
    first_filler: int | None  # the first row below the data that has only errors
    warnings: list[str]

    @property
    def rows(self) -> list[int]:
        return [row for rows in self.rows_by_table.values() for row in rows]


def sort_rows(data: DataRows, columns: LoadColumns) -> RowRoles:
    rows_by_table: dict[str, list[int]] = {}
    warnings, doubtful = list(data.warnings), []
    if columns.is_duty:
        for row, table_key in _tables_of_duty_rows(data, columns).items():
            rows_by_table.setdefault(table_key, []).append(row)
    else:
        rows, cells = _extremes(data, columns), data.chosen.cells
        for total in sorted(data.totals.intersection(rows)):
            rows.remove(total)
            if cells(total) in map(cells, rows):
                message = "a total is passed over, since another row has the same loads."
                warnings.append(data.warning(total, message))
            else:
                doubtful.append(total)
        rows_by_table = {columns.key: rows} if rows else {}
    return RowRoles(data.chosen, rows_by_table, doubtful, data.first_filler, warnings)


def table_by_label(chosen: ChosenTable, columns: LoadColumns, row: int) -> str | None:
    """The table that a row's label puts it in, if any. A row with time or counts is not moved."""
    if _has_time(chosen, row):
        return None
    for text in chosen.table.labels(row):
        for table, labels in vocabulary().labels.items():
            is_labelled = folded(text).startswith(tuple(map(folded, labels)))
            if is_labelled and table in columns.context.keys.tables:
                return table
    return None


def _tables_of_duty_rows(data: DataRows, columns: LoadColumns) -> dict[int, str]:
    """The table that each row of a duty cycle belongs to. Totals are left out.

    A row without time may be labelled as a limit load, and a lone number may be a total.
    """
    chosen, plain = data.chosen, set()
    if (weights := _weight_column(chosen)) and len(chosen.values) > 1:
        rows = list(data.numeric)
        texts = ColumnText(chosen.table.sheet.column(rows, weights.index))
        plain = data.numeric - {rows[position] for position in texts.misfits(_NOT_ZERO)}
    table_of_row = {
        row: columns.key if row in plain else table_by_label(chosen, columns, row) or columns.key
        for row in data.rows
        if row in plain or not _is_total(data, columns, row)
    }
    # An unlabelled total is refused here. Among shares, the rules catch it: they add up to 200 %.
    is_absolute = weights and (
        chosen.values.keys() & set(COUNTS) or (weights.unit and weights.unit.dimension)
    )
    if weights and is_absolute and len(table_of_row) > 2 and not columns.options.get("rows"):
        *above, last = numbers_in(chosen.table, weights, list(table_of_row))
        if last > 0 and np.isclose(sum(above), last, rtol=1e-3, atol=0):
            message = "this row equals the sum of those above it; give the load cases' 'rows'"
            raise refusal(chosen.table.sheet.place(max(table_of_row)), message)
    return table_of_row


def _extremes(data: DataRows, columns: LoadColumns) -> list[int]:
    """The rows of a table of extreme loads, which may stand in one table with a duty cycle."""
    chosen, rows = data.chosen, list(data.rows)
    is_mixed, is_duty = False, columns.heads_duty_cycle(chosen.table.headings)
    if time := chosen.values.get(names.TIME):
        rows = [row for row in rows if not _is_total(data, columns, row)]
        table_of_row = {row: table_by_label(chosen, columns, row) for row in rows}
        # If some rows are labelled as this table's, the file may hold a duty cycle as well.
        is_mixed = columns.key in table_of_row.values()
        # A column of time may also hold the instant of each extreme, or its probability.
        total = float(np.nansum(numbers_in(chosen.table, time, rows))) if is_mixed else 0
        limits = columns.limits
        is_whole = limits.holds("is_most_of_the_time", share=total) and not limits.holds(
            "overfills_year", total=total
        )
        if is_mixed and (is_duty or is_whole or not total):
            rows = [
                row for row in rows if not _is_duty_row(chosen, row, table_of_row[row], columns.key)
            ]
    if is_duty and not is_mixed and (others := chosen.table.other_sheets):
        message = f"this is a duty cycle, and {columns.key} may be in the sheet {listed(others)}"
        raise refusal(chosen.table.place(), f"{message}; add 'sheet' in the spec")
    return rows


def _weight_column(chosen: ChosenTable) -> SheetColumn | None:
    """The column of the time, or else of the counts."""
    return next(filter(None, map(chosen.values.get, (names.TIME, *COUNTS))), None)


def _has_time(chosen: ChosenTable, row: int) -> bool:
    """Whether a row has a share of the time, hours or a count."""
    return any(_NOT_ZERO.match(chosen.cell(row, key)) for key in (names.TIME, *COUNTS))


def _is_duty_row(chosen: ChosenTable, row: int, table_key: str | None, key: str) -> bool:
    """Whether a row of a mixed table belongs to the duty cycle, or is a peak from `dg03 duty`."""
    is_written_peak = table_key != key and chosen.table.sheet.cell(row, 0) == "peak loads"
    return _has_time(chosen, row) or table_key == names.duty_cycle or is_written_peak


def _is_total(data: DataRows, columns: LoadColumns, row: int) -> bool:
    """Whether a row is a total: labelled so and incomplete, or with the sum of the rows above."""
    table, column, is_labelled = data.chosen.table, _weight_column(data.chosen), row in data.totals
    if column is None or table.sheet.cell(row, column.index).lower() in BLANKS:
        return is_labelled
    if not is_labelled and sum(map(bool, table.sheet.rows[row])) > 1:
        return False
    numbers = numbers_in(table, column, data.rows[: data.rows.index(row) + 1])
    above, total = np.nan_to_num(numbers[:-1]), numbers[-1]
    sums = [above.sum()]
    if is_labelled:
        if any(text.lower() in BLANKS for text in data.chosen.cells(row)):
            return bool(np.isfinite(total))
        # A subtotal covers the rows since the one before it, and a grand total leaves those out.
        sums = [*above[::-1].cumsum(), above.sum() / 2]
    return bool(columns.limits.where("is_total_of", total=total, parts=sums).any())
