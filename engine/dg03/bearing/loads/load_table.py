"""A table of loads, with the conventions of load reports."""

import re
from collections.abc import Collection, Iterable
from pathlib import PurePath

from dg03.bearing import names
from dg03.bearing.loads.options import table_options
from dg03.bearing.loads.vocabulary import vocabulary
from dg03.errors import quoted, refusal
from dg03.files.nodes import MapNode
from dg03.language.entries import Input
from dg03.spec.row_source import Context, Resolved
from dg03.spec.table_rows import BLANKS, TableRows
from dg03.tables.header import SheetColumn
from dg03.tables.headings import HeadingReading, folded, readings
from dg03.units.unit import parse_unit

_SAFETY_FACTOR = re.compile(r"safety|factor|\bp?sf\b|γ|gamma", re.IGNORECASE)


def read_load_table(table: str, options: MapNode, context: Context) -> Resolved:
    typed = options.text("table").replace("\\", "/")
    if PurePath(typed).suffix.lower() in (".out", ".outb", ".sel", ".$pj") or "*" in typed:
        message = f"simulation output is given as {{runs: {typed}}}"
        raise refusal(options.values["table"].place, message)
    reader = _LoadRows(table, options, context, table_options(table))
    resolved = reader.read()
    for column in reader.table.header.columns:
        heading = quoted(column.heading)
        if _SAFETY_FACTOR.search(column.heading):
            resolved.warnings.append(
                f"The column {heading} of {typed} is not applied to its loads."
            )
        if column is reader.columns.get(names.SWING) and "amplitude" in heading.lower():
            resolved.warnings.append(
                f"{heading} is read as DG03 means it: the swing from end to end."
            )
    return resolved


class _LoadRows(TableRows):
    def possible_columns(self) -> dict[str, list[Input]]:
        # Limit loads may stand in one file with the duty cycle, so its columns are always known.
        return self.context.keys.columns(names.duty_cycle) | super().possible_columns()

    def usual_headings(self, column: str) -> Iterable[str]:
        return f"{column} load", *vocabulary().columns.get(column, ())

    def recognise(self, text: str) -> tuple[str, HeadingReading] | None:
        found = super().recognise(text)
        if found and "wind" in text.lower() and found[0] not in self.mapped.values:
            # "Speed (wind)" is not the speed, but a column may be called "wind" itself.
            whole_names = [reading.names[0] for reading in readings(text) if reading.names]
            return found if any(map(super().recognise, whole_names)) else None
        return found

    def rank(self, keys: set[str]) -> int:
        if len(keys) <= 2:
            return 1
        return 3 if (names.TIME in keys) == (self.key == names.duty_cycle) else 2

    def is_another_thing(self, column: SheetColumn) -> bool:
        """A speed in m/s is the wind's."""
        is_linear = column.unit is not None and column.unit.dimension == parse_unit("m/s").dimension
        return column.key == names.SPEED and is_linear

    def lacking(self, table: str, present: Collection[str]) -> list[str]:
        known, found = self.context.keys.columns(table), []
        for usual, *others in vocabulary().needed:
            if usual[0] in known and not any(
                set(option) <= set(present) for option in (usual, *others)
            ):
                # Where one component is there, it is the other that is lacking.
                begun = next((option for option in others if set(option) & set(present)), usual)
                found.append(next(key for key in begun if key not in present))
        return found

    def advice_for_blank(self, column: str) -> str:
        return (
            "label a limit load as one"
            if column == names.TIME
            else super().advice_for_blank(column)
        )

    def is_labelled_as_data(self, row: int) -> bool:
        return self._labelled_home(row) is not None

    def homes(self, rows: list[int]) -> dict[int, str]:
        if names.TIME not in self.values:
            kept = list(super().homes(rows))
        else:
            kept = [r for r in rows if not (self.table.is_total(r) or self._is_lone_total(r, rows))]
        labelled = {row: self._labelled_home(row) for row in kept}
        if self.key == names.duty_cycle:
            return {row: home or self.key for row, home in labelled.items()}
        if names.TIME in self.values and self.key in labelled.values():
            kept = [row for row in kept if labelled[row] == self.key]
        return dict.fromkeys(kept, self.key)

    def _labelled_home(self, row: int) -> str | None:
        """The table that a row's label puts it in. One with a share of the time stays."""
        time = self.values.get(names.TIME)
        if time and re.search("[1-9]", self.table.sheet.cell(row, time.index)):
            return None
        for text in self.table.labels(row):
            for table, labels in vocabulary().labels.items():
                if table in self.context.keys.tables and folded(text).startswith(
                    tuple(map(folded, labels))
                ):
                    return table
        return None

    def _is_lone_total(self, row: int, rows: list[int]) -> bool:
        """Without a label, a lone number under the time shares is their total if it equals it."""
        sheet, time = self.table.sheet, self.values[names.TIME].index
        if sum(map(bool, sheet.rows[row])) > 1 or not sheet.cell(row, time):
            return False
        cells = (sheet.cell(other, time) for other in rows if other <= row)
        try:
            *shares, total = (
                self.table.split(text)[0] for text in cells if text.lower() not in BLANKS
            )
        except ValueError:
            return False
        return abs(sum(shares) - total) <= 0.01 * total
