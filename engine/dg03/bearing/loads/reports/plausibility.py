"""Signs that a table's columns are not the loads that they seem to be."""

import math
import re
from collections.abc import Iterator
from functools import partial

from dg03.bearing import names
from dg03.bearing.loads.reports.columns import COUNTS
from dg03.bearing.loads.vocabulary import says
from dg03.errors import InputError, quoted, refusal
from dg03.spec.table_columns import column_label, unread_columns
from dg03.spec.table_rows import TableRows
from dg03.tables.header import SheetColumn
from dg03.tables.table import SheetTable


def inspect_columns(reader: TableRows) -> None:
    table, typed = reader.table, reader.options.text("table")
    if not {"moment", "moment_x"} & reader.columns.mapped.values.keys():
        _require_bearing_loads(reader)
    _require_no_rival(reader)
    for key, column in _load_columns(reader).items():
        if key not in reader.columns.mapped.values:
            _require_whole_load(reader, column)
        elif reader.key != names.duty_cycle:
            _warn_of_larger_namesakes(reader, column)
    _warn_of_safety_factor(reader)
    for column in table.header.columns:
        heading = quoted(column.heading)
        if column.key in COUNTS and column.key not in reader.values:
            warning = f"The column {heading} of {typed} is not read; the speeds give the motion."
            reader.resolved.warnings.append(warning)
        if column == reader.values.get(names.SWING) and "amplitude" in heading.lower():
            warning = f"{heading} is read as DG03 means it: the swing from end to end."
            reader.resolved.warnings.append(warning)


def _load_columns(reader: TableRows) -> dict[str, SheetColumn]:
    return {
        key: column
        for key, column in reader.values.items()
        if key.partition("_")[0] in names.LOADS and column.unit
    }


def _warn_of_safety_factor(reader: TableRows) -> None:
    table, typed, warnings = reader.table, reader.options.text("table"), reader.resolved.warnings
    has_factor = bool(reader.options.get("factor"))
    text = " | ".join(table.captions() + table.headings)
    if (words := says("unfactored", text)) and not says("factored", text):
        if reader.key == names.limit_loads and not has_factor:
            warnings.append(
                f"{typed} says {quoted(words)}, so its loads seem to hold no safety factor."
                " They are taken as they stand; give 'factor' to apply one."
            )
        return
    for heading in filter(partial(says, "safety_factor"), table.headings):
        said = f"{typed} has a column {quoted(heading)}. Such tables usually hold it in their loads"
        warnings.append(
            f"{said} already, so 'factor' may count it twice."
            if has_factor
            else f"{said} already, and the loads are taken as they stand."
        )


def _require_whole_load(reader: TableRows, column: SheetColumn) -> None:
    """A heading may go on to say that its column is only a part of the load."""
    table, key = reader.table, column.key
    signs = ["fluctuation"]
    signs += ["component"] if key in (names.RADIAL, names.MOMENT) else []
    signs += ["not_extreme"] if reader.key != names.duty_cycle else []
    parts = [part.strip() for part in re.split(r"[,/()\[\]]", column.heading)]
    if words := next((part for part in parts for sign in signs if says(sign, part)), ""):
        message = f"{quoted(words)} shows that {column_label(column)} is only a part of the load"
        advice = f"the whole {key} is needed, so name the column that holds it under 'columns'"
        raise refusal(table.place(column), f"{message}; {advice}")
    beside = table.header.columns[column.index + 1 :][:1]
    for other in (each for each in beside if not each.heading and each.key is None):
        pairs = zip(_sizes(table, column), _sizes(table, other), strict=True)
        if _are_bins([(low, high) for low, high in pairs if not math.isnan(low)]):
            message = (
                f"this column has no heading of its own, and {column_label(column)} seems to hold"
                f" the lower edges of its bins; name the {key} under 'columns', by its letter."
                " The upper edges are on the safe side"
            )
            raise refusal(table.place(other), message)


def _are_bins(edges: list[tuple[float, float]]) -> bool:
    """Bins are equally wide, or each starts where another ends."""
    if len(edges) < 2 or not all(low < high for low, high in edges):
        return False
    lows, highs = map(set, zip(*edges, strict=True))
    widths = [high - low for low, high in edges]
    are_joined = len(highs) > 1 and len(highs - lows) == 1
    return are_joined or math.isclose(min(widths), max(widths))


def _warn_of_larger_namesakes(reader: TableRows, column: SheetColumn) -> None:
    """The spec may have picked one of several blades, or the 'max' beside a larger 'min'."""
    table = reader.table

    def largest(each: SheetColumn) -> float:
        sizes = (size for size in _sizes(table, each) if not math.isnan(size))
        return max(sizes, default=0) * (each.unit.factor if each.unit else 1)

    for other in unread_columns(table, reader.chosen):
        if other.key == column.key and largest(other) > largest(column):
            reader.resolved.warnings.append(
                f"The column {column_label(other)} of {reader.options.text('table')} holds a larger"
                f" load than {column_label(column)}. Unless the spec lists the table for that"
                " column too, it is not checked."
            )


def _sizes(table: SheetTable, column: SheetColumn) -> Iterator[float]:
    """A rough look at a column, before its decimal mark is settled. What is no number is NaN."""
    for text in table.sheet.column(table.filled_rows(), column.index):
        try:
            yield abs(table.split(text)[0])
        except InputError:
            yield math.nan


def _require_bearing_loads(reader: TableRows) -> None:
    """Some tables look like a bearing's loads, and read as such would give too small ones."""
    table = reader.table
    suspects = [("other_axis", each.heading, table.place(each)) for each in table.header.columns]
    suspects += [("hub", caption, table.place()) for caption in table.captions()]
    for sign, text, place in suspects:
        if says(sign, text):
            message = (
                f"{quoted(text)} shows that this table's axis is x, as a hub's is."
                " A bearing's axis is z: use the table of the blade root or of the yaw bearing"
            )
            raise refusal(place, message)
    headings = [column.heading for column in reader.values.values()]
    for text in table.captions() + headings:
        if says("damage_equivalent", text):
            message = (
                f"{quoted(text)} shows that these are damage-equivalent loads. They are ranges"
                " for steel under cyclic stress, and leave out the mean load on the bearing"
            )
            raise refusal(table.place(), message)


def _require_no_rival(reader: TableRows) -> None:
    """A load column that is not read may be the one that was meant."""
    loads = _load_columns(reader)
    for other in unread_columns(reader.table, reader.chosen):
        if not other.unit or says("not_needed", other.heading):
            continue
        alike = [c for c in loads.values() if c.unit and c.unit.dimension == other.unit.dimension]
        if unsure := [column for column in alike if not reader.columns.is_plainly(column)]:
            both = f"{column_label(unsure[0])} and {column_label(other)}"
            advice = reader.columns.advice(unsure[0].key or "", is_ambiguous=True)
            message = f"{both} could each be the {unsure[0].key}; {advice}"
            raise refusal(reader.table.place(other), message)
        if not all(column.key in reader.columns.mapped.values for column in alike):
            typed = reader.options.text("table")
            warning = f"The column {column_label(other)} of {typed} holds loads, and is not read."
            reader.resolved.warnings.append(warning)
