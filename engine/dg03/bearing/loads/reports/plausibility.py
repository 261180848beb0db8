"""Signs that a table's columns are not the loads that they seem to be: in words, and in numbers."""

import math
import re
from functools import partial

import numpy as np
from msgspec.structs import replace

from dg03.bearing import names
from dg03.bearing.loads.reports.columns import COUNTS, REVOLUTIONS, LoadColumns
from dg03.bearing.loads.reports.note_quantities import possible_quantities
from dg03.bearing.loads.reports.row_roles import RowRoles
from dg03.bearing.loads.vocabulary import matching_words
from dg03.errors import quoted, refusal
from dg03.evaluation.arrays import Value
from dg03.spec.row_source import SourceRows
from dg03.spec.table_cells import numbers_in
from dg03.spec.table_columns import ChosenTable, column_label
from dg03.tables.header import SheetColumn
from dg03.tables.sheet import column_letters
from dg03.units.display import exceeds

EQUIVALENT_LOADS = (
    "damage-equivalent loads. They are ranges for steel under cyclic stress, and leave out the"
    " mean load on the bearing"
)
_OTHER_AXIS = (
    "this table's axis is x, as a hub's is."
    " A bearing's axis is z: use the table of the blade root or of the yaw bearing"
)


def check_headings(chosen: ChosenTable, columns: LoadColumns) -> list[str]:
    """Refuses a table whose headings or captions show it to hold other loads. Returns warnings."""
    table, loads = chosen.table, _load_columns(chosen)
    if not {"moment", "moment_x"} & columns.mapped.values.keys():
        suspects = [("other_axis", c.heading, table.place(c)) for c in table.header.columns]
        suspects += [("hub", caption, table.place()) for caption in table.captions()]
        for sign, text, place in suspects:
            if matching_words(sign, text):
                raise refusal(place, f"{quoted(text)} shows that {_OTHER_AXIS}")
        for text in table.captions() + [column.heading for column in chosen.values.values()]:
            if matching_words("damage_equivalent", text):
                raise refusal(
                    table.place(), f"{quoted(text)} shows that these are {EQUIVALENT_LOADS}"
                )
    for other in _unread_loads(chosen):
        # A load column that is not read may be the one that was meant.
        if unsure := [
            c for c in _loads_of_same_dimension(chosen, other) if not columns.is_certain_match(c)
        ]:
            both, key = f"{column_label(unsure[0])} and {column_label(other)}", unsure[0].key or ""
            advice = columns.advice(key, is_ambiguous=True)
            raise refusal(table.place(other), f"{both} could each be the {key}; {advice}")
    turns = chosen.values.get(REVOLUTIONS)
    if turns and not turns.unit and "travel" in turns.heading.lower():
        raise refusal(table.place(turns), "travel needs its unit, such as deg or rev")
    for key in loads.keys() - columns.mapped.values.keys():
        _require_whole_load(chosen, columns, loads[key])
    return [
        f"The column {quoted(c.heading)} of {columns.name} is not read; the speeds give the motion."
        for c in table.header.columns
        if c.key in COUNTS and c.key not in chosen.values and columns.is_duty
    ]


def check_numbers(part: RowRoles, columns: LoadColumns, resolved: SourceRows) -> ChosenTable:
    """Refuses a table whose numbers show it to hold other loads. Returns the columns to read."""
    chosen, largest = part.chosen, partial(_largest, part, columns)
    moments = [c for key, c in _load_columns(chosen).items() if key.startswith(names.MOMENT)]
    for other in (
        c for c in chosen.unread if matching_words("about_axis", c.heading) and c.unit and moments
    ):
        is_moment = bool(_loads_of_same_dimension(chosen, other)) and columns.application == "pitch"
        # Where the resultant is that of y and z, it would hide how large Mz is.
        components = [c for c in moments if c.key != names.MOMENT]
        tilting = math.hypot(*map(largest, components if len(components) == 2 else moments))
        is_named = any(c.key in columns.mapped.values for c in moments)
        facts = {"M_z": largest(other), "M": tilting}
        if is_moment and not is_named and columns.limits.holds("has_other_axis", **facts):
            share = columns.limits.text("torque_share_most")
            message = (
                f"{column_label(other)} is over {share} of the tilting moment, so {_OTHER_AXIS}"
            )
            raise refusal(chosen.table.place(other), message)
    along_x, axial = (chosen.values.get(key) for key in (f"{names.RADIAL}_x", names.AXIAL))
    if along_x and axial and columns.application == "yaw" and not columns.mapped.values:
        least = np.fmin.reduce(abs(_numbers(part, columns, along_x)), initial=np.inf)
        if columns.limits.holds("weighs_along_x", F_x=least, F_z=largest(axial)) and part.rows[1:]:
            message = (
                f"{column_label(along_x)} is over the axial load in every row, so {_OTHER_AXIS}"
            )
            raise refusal(chosen.table.place(along_x), message)
    for key, column in _load_columns(chosen).items():
        if key not in columns.mapped.values:
            _require_no_lower_edges(part, columns, column)
    for other in _unread_loads(chosen) + _unitless_moments(part, columns):
        alike = _loads_of_same_dimension(part.chosen, other)
        if all(column.key in columns.mapped.values for column in alike):
            resolved.warnings += _larger_column_warnings(part, columns, other)
        elif meant := _column_to_replace(part, columns, other):
            chosen = chosen.with_column(meant, other)
        else:
            message = (
                f"The column {column_label(other)} of {columns.name} holds loads, and is not read."
            )
            resolved.warnings.append(message)
    return chosen


def holds_equivalent_loads(part: RowRoles, columns: LoadColumns) -> bool:
    """Whether the table holds damage-equivalent loads.

    It asks if a column could be Wöhler slopes, which such tables have under any heading.
    """

    def could_be_slopes(column: SheetColumn) -> bool:
        numbers = _numbers(part, columns, column)
        facts = {"least": numbers.min(), "most": numbers.max()}
        return bool((numbers == numbers.round()).all()) and columns.limits.holds(
            "could_be_slopes", **facts
        )

    plain = (c for c in part.chosen.unread if c.key != "name" and not (c.unit and c.unit.dimension))
    column = next(filter(could_be_slopes, plain), None) if part.rows else None
    if not (column or columns.options.get("loads_are")):
        return False
    text = (
        f"In {columns.name}, the column {column and column_label(column)} could be Wöhler slopes."
    )
    return columns.asker.word("loads_are", ("extremes", "damage-equivalent"), text) != "extremes"


def loads_in_notes(part: RowRoles, columns: LoadColumns) -> str:
    """A note below the table that gives a load or a motion beyond those of its rows."""
    read = [
        column for column in part.chosen.values.values() if column.unit and column.unit.dimension
    ]
    for note in part.chosen.table.footnotes():
        for quantity in possible_quantities(note):
            alike = [c for c in read if c.unit and c.unit.dimension == quantity.unit.dimension]
            alike = [c for c in alike if c.key != names.TIME]
            if alike and all(exceeds(quantity.si, _largest(part, columns, c)) for c in alike):
                return note
    return ""


def unread_counts_column(part: RowRoles, columns: LoadColumns) -> SheetColumn | None:
    """A column of plain numbers that is not read, and could add to the counts or multiply them."""
    counts = next(filter(None, map(part.chosen.values.get, COUNTS)), None)
    if counts is None or counts.key in columns.mapped.values or counts.unit:
        return None
    read_counts = _numbers(part, columns, counts)
    for column in (
        c for c in part.chosen.unread if c.key != "name" and not (c.unit or c.unit_text)
    ):
        numbers = _numbers(part, columns, column)
        sums = (
            np.cumsum(read_counts),
            np.cumsum(read_counts[::-1])[::-1],
            np.arange(1, len(read_counts) + 1),
        )
        is_running = any(np.allclose(numbers, each, rtol=1e-3) for each in sums)
        facts = {"other": np.nansum(numbers), "counts": np.nansum(read_counts)}
        if not is_running and columns.limits.holds("could_be_counts", **facts):
            return column
    return None


def _unitless_moments(part: RowRoles, columns: LoadColumns) -> list[SheetColumn]:
    """Unitless columns whose numbers are like the moment's in every row, given its unit."""
    moment = part.chosen.values.get(names.MOMENT)
    if moment is None or moment.unit is None or not part.rows:
        return []
    moments, found = abs(_numbers(part, columns, moment)) / moment.unit.factor, []
    for column in part.chosen.unread:
        if column.index > moment.index and not (column.key or column.unit or column.unit_text):
            other = abs(_numbers(part, columns, column))
            facts = {"lesser": np.minimum(moments, other), "greater": np.maximum(moments, other)}
            if columns.limits.where("are_alike", **facts).all():
                found.append(replace(column, unit=moment.unit))
    return found


def _column_to_replace(part: RowRoles, columns: LoadColumns, other: SheetColumn) -> str | None:
    """The key for which to read the unread column `other`, if any. Asks if its loads are larger."""
    largest, alike = partial(_largest, part, columns), _loads_of_same_dimension(part.chosen, other)
    smaller = [
        column
        for column in alike
        if column.key not in columns.mapped.values
        if largest(other) > largest(column)
    ]
    # The resultant of two components is larger than each, and is no other load.
    if not smaller or largest(other) <= math.hypot(*map(largest, alike)):
        return None
    current = max(smaller, key=largest)
    key = current.key or ""
    is_bare = part.chosen.table.header.columns[other.index].unit is None
    letters = [f"column {column_letters(c.index)}" for c in (current, other)]
    if is_bare and current.unit:
        letters[1] = f'"{letters[1]} [{current.unit.text}]"'
    lines = [f"columns: {{{key}: {each}}}" for each in letters]
    text = (
        f"In {columns.name}, the column {column_label(other)} holds larger loads than"
        f" {column_label(current)}, and could be the {key}."
    )
    return key if columns.asker.line(text, lines) else None


def _larger_column_warnings(part: RowRoles, columns: LoadColumns, other: SheetColumn) -> list[str]:
    """A warning if an unread column of the same key holds a larger load than the one that is read.

    The spec may have picked one of several blades, or the 'max' beside a larger 'min'.
    """
    current = None if columns.is_duty else part.chosen.values.get(other.key or "")
    if current is None or _largest(part, columns, other) <= _largest(part, columns, current):
        return []
    return [
        f"The column {column_label(other)} of {columns.name} holds a larger load than"
        f" {column_label(current)}. Unless the spec lists the table for that column too, it is not"
        " checked."
    ]


def _require_whole_load(chosen: ChosenTable, columns: LoadColumns, column: SheetColumn) -> None:
    """Refuses a column whose heading says that it is only a part of the load."""
    signs = ["fluctuation"]
    if column.key in (names.RADIAL, names.MOMENT):
        signs.append("component")
    if not columns.is_duty:
        signs.append("not_extreme")
    parts = [part.strip() for part in re.split(r"[,/()\[\]]", column.heading)]
    if words := next((part for part in parts for sign in signs if matching_words(sign, part)), ""):
        message = f"{quoted(words)} shows that {column_label(column)} is only a part of the load"
        advice = f"the whole {column.key} is needed, so name its column under 'columns'"
        raise refusal(chosen.table.place(column), f"{message}; {advice}")


def _require_no_lower_edges(part: RowRoles, columns: LoadColumns, column: SheetColumn) -> None:
    """Refuses a column that seems to hold the lower edges of bins.

    The sign is a column without a heading beside it that fits as their upper edges: the bins are
    equally wide, or each starts where another ends.
    """
    table = part.chosen.table
    other = next(iter(table.header.columns[column.index + 1 :]), None)
    if other is None or other.heading or other.key or len(part.rows) < 2 or not column.unit:
        return
    lows = abs(_numbers(part, columns, column)) / column.unit.factor
    highs = abs(_numbers(part, columns, other)) / (other.unit.factor if other.unit else 1)
    are_joined = len(set(highs.round(9)) - set(lows.round(9))) == 1 and len(set(highs)) > 1
    if (lows < highs).all() and (are_joined or np.allclose(highs - lows, highs[0] - lows[0])):
        message = (
            f"this column has no heading of its own, and {column_label(column)} seems to hold"
            f" the lower edges of its bins; name the {column.key} under 'columns', by its letter."
            " The upper edges are on the safe side"
        )
        raise refusal(table.place(other), message)


def _load_columns(chosen: ChosenTable) -> dict[str, SheetColumn]:
    return {
        key: column
        for key, column in chosen.values.items()
        if key.partition("_")[0] in names.LOADS and column.unit
    }


def _loads_of_same_dimension(chosen: ChosenTable, other: SheetColumn) -> list[SheetColumn]:
    """The columns of loads that are read, and have the dimension of this one."""
    loads = _load_columns(chosen).values()
    return [c for c in loads if c.unit and other.unit and c.unit.dimension == other.unit.dimension]


def _unread_loads(chosen: ChosenTable) -> list[SheetColumn]:
    """The unread columns with the dimension of a load that is read, except torques and Mz."""
    others = (c for c in chosen.unread if _loads_of_same_dimension(chosen, c))
    return [
        c
        for c in others
        if not (matching_words("about_axis", c.heading) or matching_words("torque", c.heading))
    ]


def _numbers(part: RowRoles, columns: LoadColumns, column: SheetColumn) -> Value:
    table = part.chosen.table
    return columns.once(
        "numbers",
        table,
        column.index,
        column.unit,
        work=lambda: numbers_in(table, column, part.rows),
    )


def _largest(part: RowRoles, columns: LoadColumns, column: SheetColumn) -> float:
    return (
        float(np.fmax.reduce(abs(_numbers(part, columns, column)), initial=0)) if part.rows else 0
    )
