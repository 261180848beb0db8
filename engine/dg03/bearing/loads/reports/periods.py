"""Turns hours, counts and rates into the shares of the time and the speeds of a duty cycle.

Hours and counts state an amount of motion in an amount of calendar time. The rows stay in calendar
time, and the rules fit them into the operating time.
"""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from dg03.bearing import names
from dg03.bearing.loads.reports.columns import COUNTS, CYCLES, LoadColumns
from dg03.bearing.loads.reports.spans import counts_span, hours_span, period_name
from dg03.bearing.loads.vocabulary import matching_words, spans_in
from dg03.errors import located, quoted, refusal
from dg03.evaluation.arrays import UNKNOWN, Mask, Value
from dg03.files.nodes import as_typed
from dg03.spec.row_block import NumberColumn, RowBlock
from dg03.spec.row_source import SourceRows
from dg03.spec.table_columns import ChosenTable
from dg03.units.display import exceeds, format_quantity
from dg03.units.quantity import parse_quantity
from dg03.units.unit import parse_unit

_UNITS_OF_COUNTS = {"cycles": "osc", "revolutions": "rev"}


class _Timing(Struct, frozen=True):
    """Each row's share of the time, and how to scale or replace its speed."""

    shares: Value
    speed_factor: Value | float  # on each row's own speed
    calendar_share: float | None  # what the shares cover of the calendar; None: the operating time
    period: float | None  # the calendar time that the hours or counts cover
    counted_speeds: Value | None = None  # in counts for each second of the row's own time
    holds_idle_time: bool = False  # whether the rows' own hours fill the calendar


def in_shares_and_speeds(
    block: RowBlock, tables: Sequence[ChosenTable], columns: LoadColumns, resolved: SourceRows
) -> RowBlock:
    """The rows with a share of the time and a speed in place of their hours, counts or rates."""
    block = _with_speeds_from_rates(_with_whole_swings(block, tables[0], columns), tables[0])
    key, *others = [key for key in COUNTS if key in tables[0].values] or [""]
    if others:
        message = "the table has both cycles and revolutions; keep the one that is meant"
        raise refusal(tables[0].table.place(), message)
    has_hours = any(_has_dimension_of(each, "h") for each in _numbers(block, names.TIME))
    for option, is_read, column in (
        ("counts_over", key, "counts"),
        ("hours_over", has_hours, "hours"),
    ):
        if not is_read and (stated := columns.options.get(option)):
            raise refusal(stated.place, f"no column of {column} is read")
    if has_hours:
        timing = _timing_by_hours(block, key, tables, columns, resolved)
    elif key:
        timing = _timing_by_counts(block, key, tables, columns, resolved)
    elif (time := tables[0].values.get(names.TIME)) and time.unit and spans_in(time.unit.text):
        # With a unit such as h/year, the hours are already shares of the calendar time.
        timing = _Timing(_column_values(block, names.TIME, "%"), 1, 1, None, holds_idle_time=True)
    else:
        return block

    if timing.period:
        resolved.sources[0].settings["period"] = period_name(timing.period, columns)
    factor = timing.speed_factor
    if timing.holds_idle_time:
        factor = factor * columns.limits.count_calendar_hours(resolved)
    elif timing.calendar_share:
        factor = factor * columns.limits.speed_factor(resolved, timing.calendar_share)
    speeds = _numbers(block, names.SPEED)
    if timing.counted_speeds is not None:
        speeds = _speeds_from_counts(block, key, timing.counted_speeds, columns)
    speeds = [NumberColumn(each.values * factor, each.unit) for each in speeds]
    return block.without(*COUNTS).with_numbers(
        time=NumberColumn.of(timing.shares, "%"), speed=speeds
    )


def _timing_by_hours(
    block: RowBlock,
    key: str,
    tables: Sequence[ChosenTable],
    columns: LoadColumns,
    resolved: SourceRows,
) -> _Timing:
    """The timing of a table with hours. `key` names its column of counts, if it has one."""
    hours = _column_values(block, names.TIME, "h")
    period = hours_span(float(hours.sum()), tables[0], columns, resolved)
    timing = _timing_in_period(hours, period, columns)
    if not key:
        return timing
    span = counts_span(tables, key, period, columns, resolved)
    counts = _counts(block, key)
    _require(block, (counts == 0) | (hours > 0), "", f"this row has {key}, but no time for them")
    if span and columns.limits.holds("is_rate", span=span):
        return replace(timing, counted_speeds=counts / span)
    speeds = counts * period / (span or period) / np.where(hours > 0, hours, 1)
    if span:
        # These counts say how much motion the calendar holds, however few the hours are.
        factor = timing.speed_factor * (timing.calendar_share or 1)
        return replace(timing, speed_factor=factor, calendar_share=1, counted_speeds=speeds)
    return replace(timing, counted_speeds=speeds)


def _timing_by_counts(
    block: RowBlock,
    key: str,
    tables: Sequence[ChosenTable],
    columns: LoadColumns,
    resolved: SourceRows,
) -> _Timing:
    """The timing of a table that has counts in the column `key`, and no hours."""
    time = tables[0].values.get(names.TIME)
    beside = next((each.length for each in spans_in(time.heading)), None) if time else None
    span = counts_span(tables, key, beside, columns, resolved) or beside
    assert span
    counts, place = _counts(block, key), tables[0].table.place()
    is_rate = columns.limits.holds("is_rate", span=span)
    if block.has(names.TIME):
        shares = _column_values(block, names.TIME, "%")
        if is_rate:
            return _Timing(shares, 1, 1 if beside else None, None, counts / span)
        _require(
            block, (counts == 0) | (shares > 0), "", f"this row has {key}, but no time for them"
        )
        return _Timing(shares, 1, 1, span, counts / span / np.where(shares > 0, shares, 1))
    if is_rate:
        raise refusal(place, f"these {key} are rates, so each row needs its hours or its share")
    if block.has(names.SPEED):
        per_count = _as_speeds(block, key, np.ones(len(block)))
        stated = sum(np.nan_to_num(_stated_speeds(block, each) / each.values) for each in per_count)
        _require(
            block, (counts == 0) | (stated > 0), "", f"this row has {key}, but no time for them"
        )
        hours = counts / np.where(stated > 0, stated, 1)
        if hours.any() and not columns.limits.holds("overfills_year", total=hours.sum() / span):
            return _timing_in_period(hours, span, columns)
        message = f"at these speeds the {key} do not fit {period_name(span, columns)}"
        raise refusal(place, f"{message}; correct them, or give their time as counts_over")
    # The damage depends on the counts alone. So all rows get one speed, and fill the period.
    total = counts.sum()
    shares = counts / total if total else np.full(len(block), 1 / len(block))
    return _Timing(shares, 1, 1, span, np.where(counts > 0, total / span, 0))


def _timing_in_period(hours: Value, period: float, columns: LoadColumns) -> _Timing:
    """The timing of rows with these hours in `period`.

    Hours may leave out idle time. If they exceed the period, the speeds rise to keep the motion.
    """
    total = float(hours.sum())
    if exceeds(columns.limits.value(names.t_total_least), total / period):
        return _Timing(hours / total, 1, total / period, period)
    return _Timing(
        hours / max(total, period), max(total / period, 1), 1, period, holds_idle_time=True
    )


def _speeds_from_counts(
    block: RowBlock, key: str, counted: Value, columns: LoadColumns
) -> list[NumberColumn]:
    """The speeds that the counts imply. A stated speed must agree, and the greater is used."""
    speeds = _as_speeds(block, key, counted)
    if not block.has(names.SPEED):
        return speeds
    for each in speeds:
        stated = _stated_speeds(block, each)
        lesser, greater = np.minimum(stated, each.values), np.maximum(stated, each.values)
        agrees = columns.limits.where("speeds_agree", lesser=lesser, greater=greater)
        for row in np.flatnonzero(~agrees & ~np.isnan(greater))[:1].tolist():
            implied = format_quantity(each.values[row], each.unit)
            message = f"this row's {key} and time give {implied}, which is not its speed"
            raise refusal(block.place(row, ""), f"{message}; correct the one that is wrong")
        each.values[:] = np.where(np.isnan(greater), each.values, greater)
    return speeds


def _as_speeds(block: RowBlock, key: str, counted: Value) -> list[NumberColumn]:
    """Counts per second as speeds, in opm or rpm."""
    speeds = counted * parse_unit(_UNITS_OF_COUNTS[key]).factor
    return NumberColumn.of(speeds, "opm") if key == CYCLES else _turning_speeds(block, speeds)


def _turning_speeds(block: RowBlock, rates: Value) -> list[NumberColumn]:
    """Rates of turning as speeds: in rpm, or in opm in a row that has a swing.

    Each cycle travels twice its swing.
    """
    swings = _column_values(block, names.SWING, "deg", is_needed=False)
    swinging = swings > 0
    cycles = rates / (2 * np.where(swinging, swings, UNKNOWN)) * parse_unit("osc").factor
    kinds = NumberColumn.of(np.where(swinging, UNKNOWN, rates), "rpm") + NumberColumn.of(
        cycles, "opm"
    )
    return [each for each in kinds if not np.isnan(each.values).all()]


def _stated_speeds(block: RowBlock, speeds: NumberColumn) -> Value:
    """The speeds that the table states in these rows, which must be of the same kind."""
    stated = np.full(len(block), UNKNOWN)
    for each in _numbers(block, names.SPEED):
        is_meant = ~np.isnan(each.values + speeds.values)
        fits = (each.values >= 0) & ((each.values == 0) | _has_dimension_of(each, speeds.unit.text))
        _require(
            block,
            fits | ~is_meant,
            names.SPEED,
            f"speed must be 0 or more, in {speeds.unit.text} here",
        )
        stated[is_meant] = each.values[is_meant]
    return stated


def _with_whole_swings(block: RowBlock, chosen: ChosenTable, columns: LoadColumns) -> RowBlock:
    """The rows with their swings doubled, if the table's amplitudes are half-swings."""
    heading = column.heading if (column := chosen.values.get(names.SWING)) else ""
    if not (matching_words("amplitude", heading) or columns.options.get("amplitude")):
        return block
    text = f"In {columns.name}, {quoted(heading)} may be the swing from end to end, or half of it."
    if columns.asker.word("amplitude", ("swing", "half-swing"), text) == "swing":
        return block
    swings = [NumberColumn(2 * each.values, each.unit) for each in _numbers(block, names.SWING)]
    return block.with_numbers(swing=swings)


def _with_speeds_from_rates(block: RowBlock, chosen: ChosenTable) -> RowBlock:
    """The rows with a frequency, or a signed rate of turning, converted to a speed.

    Beside a swing, a frequency is that of the cycles.
    """
    column = chosen.values.get(names.SPEED)
    if not (column and column.unit):
        return block
    if column.unit.dimension == parse_unit("Hz").dimension:
        if matching_words("rotation", column.heading) and not block.has(names.SWING):
            turns = (
                _column_values(block, names.SPEED, "Hz", is_needed=False) * parse_unit("rev").factor
            )
            return block.with_numbers(speed=NumberColumn.of(turns, "rpm"))
        message = "a frequency needs a swing; give a rotation's speed in rpm"
        _require(block, np.full(len(block), block.has(names.SWING)), names.SPEED, message)
        cycles = (
            _column_values(block, names.SPEED, "Hz", is_needed=False) * parse_unit("osc").factor
        )
        return block.with_numbers(speed=NumberColumn.of(cycles, "opm"))
    is_turning = column.unit.dimension == parse_unit("deg/s").dimension
    if not (is_turning and ("rate" in column.heading.lower() or column.unit.text.endswith("/s"))):
        return block
    speeds = [
        speed
        for each in _numbers(block, names.SPEED)
        for speed in (
            _turning_speeds(block, abs(each.values)) if _has_dimension_of(each, "deg/s") else [each]
        )
    ]
    return block.with_numbers(speed=speeds)


def _counts(block: RowBlock, key: str) -> Value:
    """The counts as plain numbers. A travelled angle is converted to revolutions."""
    unit = _UNITS_OF_COUNTS[key]
    size = parse_unit(unit).factor
    plain = [
        NumberColumn(each.values / size, parse_unit("")) if _has_dimension_of(each, unit) else each
        for each in _numbers(block, key)
    ]
    return _column_values(block.with_numbers(**{key: plain}), key, "")


def _column_values(block: RowBlock, key: str, unit: str, is_needed: bool = True) -> Value:
    """A column's values in SI, which must have the dimension of `unit` and not be negative."""
    sizes = np.full(len(block), UNKNOWN)
    for each in _numbers(block, key):
        is_wrong = (each.values < 0) | ((each.values > 0) & (not _has_dimension_of(each, unit)))
        _require(
            block, ~is_wrong, key, f"{key} must be 0 or more, in {unit or 'plain numbers'} here"
        )
        sizes = np.fmax(sizes, each.values)
    if is_needed:
        message = f"this row needs its {key}, to be weighed against the others"
        _require(block, ~np.isnan(sizes), "", message)
    return sizes


def _numbers(block: RowBlock, key: str) -> list[NumberColumn]:
    """A column's own numbers, or the spec's one value for all rows."""
    if (node := block.shared.get(key)) is None:
        return block.numbers.get(key, [])
    with located(node.place, key):
        quantity = parse_quantity(as_typed(node))
    return [NumberColumn(np.full(len(block), quantity.si), quantity.unit)]


def _has_dimension_of(numbers: NumberColumn, unit: str) -> bool:
    return numbers.unit.dimension == parse_unit(unit).dimension


def _require(block: RowBlock, is_sound: Mask, key: str, message: str) -> None:
    if not is_sound.all():
        raise refusal(block.place(int(is_sound.argmin()), key), message)
