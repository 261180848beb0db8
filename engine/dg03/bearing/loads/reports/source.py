"""A table of loads, with the conventions of load reports."""

import math
import re
from contextlib import suppress
from itertools import accumulate
from pathlib import PurePath

from msgspec.structs import replace

from dg03.bearing import names
from dg03.bearing.loads.options import table_options
from dg03.bearing.loads.reports import periods
from dg03.bearing.loads.reports.columns import APART_ADVICE, COUNTS, LoadColumns
from dg03.bearing.loads.reports.plausibility import inspect_columns
from dg03.bearing.loads.vocabulary import CALM_LABEL, POOLED_LABEL, vocabulary
from dg03.errors import InputError, listed, refusal
from dg03.files.nodes import MapNode
from dg03.language.entries import Input
from dg03.spec.row_source import Context, Resolved, Unsettled
from dg03.spec.table_rows import BLANKS, Cells, TableRows
from dg03.tables.column_text import ColumnText
from dg03.tables.headings import folded
from dg03.tables.table import SheetTable
from dg03.units.quantity import parse_quantity

_RUN_SUFFIXES = (".out", ".outb", ".sel", ".$pj", ".hdf5", ".int")
_NOT_ZERO = re.compile("[^eE]*[1-9].*")
_TOTAL_TOLERANCE = 0.01
_WHOLE_TIME = (0.5, 1.1)  # what the shares of a duty cycle may add up to
_PARTS_ADVICE = ". If they are parts of one duty cycle, put them into one table"


def read_load_table(table: str, options: MapNode, context: Context) -> Resolved:
    typed = options.text("table").replace("\\", "/")
    if PurePath(typed).suffix.lower() in _RUN_SUFFIXES or "*" in typed:
        message = f"simulation output is given as {{runs: {typed}}}"
        raise refusal(options.values["table"].place, message)
    reader = _LoadRows(LoadColumns(table, options, context), table_options(table))
    resolved = reader.read()
    if table == names.duty_cycle:
        rows = resolved.rows[table]
        periods.convert_rates(rows, reader.values)
        if period := periods.convert(rows, reader):
            resolved.sources[0].settings["period"] = str(period)
            resolved.warnings += [f"{typed}: {period.warning}"] if period.warning else []
        label = reader.table.sheet.cell(reader.table.filled_rows()[0], 0)
        if POOLED_LABEL in label:
            resolved.implied[names.LIFE_SUM] = names.BY_ROWS
        if CALM_LABEL in label:
            resolved.implied[names.unlisted_time] = names.STANDSTILL
    resolved.warnings = list(dict.fromkeys(resolved.warnings))
    return resolved


class _LoadRows(TableRows):
    columns: LoadColumns

    def meant_tables(self, tables: list[SheetTable]) -> list[SheetTable]:
        """Extreme loads take every table, as of blades 1 to 3. A duty cycle has only one."""
        keys = [{c.key for c in table.header.columns if c.key} - {"name"} for table in tables]
        if self.key != names.duty_cycle:
            return [t for t in tables if not self.columns.heads_duty_cycle(t.headings)] or tables
        # Shares of the time show whether the tables are parts of one. Hours and counts do not.
        columns = [c for table in tables for c in table.header.columns]
        is_absolute = any(
            c.key in COUNTS or (c.key == names.TIME and c.unit and c.unit.dimension)
            for c in columns
        )
        if any(own != keys[0] for own in keys):
            are_apart = all(own & {names.TIME, *COUNTS} and own != keys[0] for own in keys[1:])
            raise self.which_table(tables, f". {APART_ADVICE}" if are_apart else _PARTS_ADVICE)
        are_alike = all(table.headings == tables[0].headings for table in tables)
        if is_absolute and not are_alike:
            raise self.which_table(tables, _PARTS_ADVICE)
        if is_absolute and not self.options.get("rows"):
            whole = replace(tables[0], rows=range(tables[0].rows.start, tables[-1].rows.stop))
            advice = ". If they are parts of one duty cycle, as load cases are, give"
            raise self.which_table(tables, f"{advice} {whole.span()}")
        return tables

    def advice_for_sheets(self) -> str:
        if self.key == names.duty_cycle:
            return f"add 'sheet' in the spec{_PARTS_ADVICE}"
        return super().advice_for_sheets()

    def inspect(self) -> None:
        inspect_columns(self)

    def inputs_of(self, home: str) -> dict[str, list[Input]]:
        return (
            self.columns.inputs if home == self.key == names.duty_cycle else super().inputs_of(home)
        )

    def advice_for_blank(self, column: str) -> str:
        if column == names.TIME:
            return "label a limit load as one"
        return super().advice_for_blank(column)

    def ordinary_rows(self, numeric: set[int]) -> set[int]:
        """In a duty cycle, a row without time may be a limit load, and a lone number a total."""
        if self.key != names.duty_cycle:
            return numeric
        if names.TIME not in self.values or len(self.values) == 1:
            return set()
        rows = list(numeric)
        times = ColumnText(self.table.sheet.column(rows, self.values[names.TIME].index))
        return numeric - {rows[position] for position in times.misfits(_NOT_ZERO)}

    def is_labelled_as_data(self, row: int) -> bool:
        return self._labelled_home(row) is not None

    def homes(self, rows: list[int]) -> dict[int, str]:
        if self.key == names.duty_cycle:
            homes = dict.fromkeys(rows, self.key)
            for row in homes.keys() - self.ordinary:
                homes[row] = self._labelled_home(row) or self.key
                if self._sums_up(row, rows):
                    del homes[row]
            self._require_no_unnamed_total(list(homes))
            return homes
        is_mixed, is_duty = False, self.columns.heads_duty_cycle(self.table.headings)
        if names.TIME in self.values:
            rows = [row for row in rows if not self._sums_up(row, rows)]
            # Beside rows that are labelled as this table's, only those of a duty cycle are not.
            is_mixed = any(self._labelled_home(row) == self.key for row in rows)
            if is_mixed and (is_duty or self._holds_shares(rows)):
                rows = [row for row in rows if not self._is_of_duty(row)]
        if is_duty and not is_mixed and (others := self.table.other_sheets):
            message = f"this is a duty cycle, and {self.key} may be in the sheet {listed(others)}"
            raise refusal(self.table.place(), f"{message}; add 'sheet' in the spec")
        for row in sorted(self.totals.intersection(rows)):
            if any(self._loads(row) == self._loads(other) for other in rows if other != row):
                self.warn(row, "a total is passed over, since another row has the same loads.")
                rows = [other for other in rows if other != row]
        return dict.fromkeys(rows, self.key)

    def _holds_shares(self, rows: list[int]) -> bool:
        """Whether the column of time is a duty cycle's, and not the instant of each extreme."""
        column, total = self.values[names.TIME], 0.0
        for row in filter(self._has_time, rows):
            with suppress(InputError):
                cell = self.table.quantity(self.table.text(row, column), column)
                total += parse_quantity(cell.text).si
        return not total or _WHOLE_TIME[0] <= total <= _WHOLE_TIME[1]

    def _require_no_unnamed_total(self, rows: list[int]) -> None:
        """A last row such as "All" would double the hours or the counts."""
        columns = [self.values[key] for key in (names.TIME, *COUNTS) if key in self.values]
        is_share = len(columns) == 1 and columns[0].key == names.TIME
        if is_share and not (columns[0].unit and columns[0].unit.dimension):
            return  # the rules see it in shares that add up to 200 %
        if len(rows) < 3 or not columns or self.options.get("rows"):
            return
        try:
            *above, last = (
                self.table.split(t)[0] for t in self.table.sheet.column(rows, columns[0].index)
            )
        except InputError:
            return
        if last > 0 and math.isclose(sum(above), last, rel_tol=1e-3):
            message = "this row equals the sum of those above it; give the load cases' 'rows'"
            raise refusal(self.table.sheet.place(rows[-1]), message)

    def _loads(self, row: int) -> list[str]:
        return [self.table.sheet.cell(row, column.index) for column in self.values.values()]

    def cells(self, row: int, home: str) -> Cells:
        if home == names.duty_cycle or row not in self.totals:
            return super().cells(row, home)
        reason = (
            f"{self.table.sheet.place(row)} could be a load case or a sum of the other rows;"
            " rename it if it is a load case, or else leave it out with 'rows'"
        )
        return {"name": "total", **dict.fromkeys(names.LOADS, Unsettled(reason))}

    def _has_time(self, row: int) -> bool:
        """Whether it has a share of the time, hours or a count."""
        columns = (self.values[key] for key in (names.TIME, *COUNTS) if key in self.values)
        return any(_NOT_ZERO.match(self.table.sheet.cell(row, each.index)) for each in columns)

    def _is_of_duty(self, row: int) -> bool:
        """Whether a row is of a mixed table's duty cycle, or of the peaks that `duty` writes."""
        home = self._labelled_home(row)
        is_written_peak = home != self.key and self.table.sheet.cell(row, 0) == "peak loads"
        return self._has_time(row) or home == names.duty_cycle or is_written_peak

    def _labelled_home(self, row: int) -> str | None:
        """The table that a row's label puts it in. One with a share of the time stays."""
        if self._has_time(row):
            return None
        for text in self.table.labels(row):
            for table, labels in vocabulary().labels.items():
                is_labelled = folded(text).startswith(tuple(map(folded, labels)))
                if is_labelled and table in self.context.keys.tables:
                    return table
        return None

    def _sums_up(self, row: int, rows: list[int]) -> bool:
        """A total has no time or count of its own, or the sum of those above it."""
        column = next((self.values[k] for k in (names.TIME, *COUNTS) if k in self.values), None)
        sheet, is_labelled = self.table.sheet, self.table.is_total(row)
        if column is None or sheet.cell(row, column.index).lower() in BLANKS:
            return is_labelled
        if not is_labelled and sum(map(bool, sheet.rows[row])) > 1:
            return False
        texts = (sheet.cell(other, column.index) for other in rows[: rows.index(row) + 1])
        try:
            *above, total = (self.table.split(t)[0] for t in texts if t.lower() not in BLANKS)
        except InputError:
            return False
        if not is_labelled:
            return abs(sum(above) - total) <= _TOTAL_TOLERANCE * total
        # A subtotal covers the rows since the one before it, and a grand total leaves those out.
        is_sum = any(abs(s - total) <= _TOTAL_TOLERANCE * total for s in accumulate(above[::-1]))
        has_all_values = all(text.lower() not in BLANKS for text in self._loads(row))
        return (
            is_sum or not has_all_values or abs(sum(above) / 2 - total) <= _TOTAL_TOLERANCE * total
        )
