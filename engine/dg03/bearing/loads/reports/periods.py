"""Hours, revolutions and counts of cycles, as the shares of time and the speeds of a duty cycle."""

import math

from msgspec import Struct

from dg03.bearing import names
from dg03.bearing.loads.reports.columns import COUNTS, CYCLES
from dg03.bearing.loads.reports.spans import (
    COUNTS_OVER,
    COUNTS_OVER_ADVICE,
    YEAR,
    count_span,
    spans_in,
)
from dg03.errors import Place, located, quoted, refusal
from dg03.files.nodes import MapNode, Scalar, as_typed
from dg03.spec.row_source import Context, one_by_one
from dg03.spec.table_rows import TableRows
from dg03.tables.header import SheetColumn
from dg03.units.display import format_number
from dg03.units.quantity import parse_quantity, parse_si
from dg03.units.unit import parse_unit

_HOUR = parse_unit("h").factor
_FITTING = (0.9, 1.1)  # of a period; idle time may be left out, and events may come on top
_LONGEST_RATE = _HOUR  # a count over so short a time is the row's own rate


class Period(Struct, frozen=True):
    length: float
    calendar: float  # the time that passes meanwhile, with the idle time
    name: str
    warning: str = ""

    def __str__(self) -> str:
        return f"{self.name} ({_hours(self.length)})"


def has_hours(rows: list[MapNode]) -> bool:
    return any(_is_duration(row) for row in rows[:1] + rows[-1:])


def convert(rows: list[MapNode], reader: TableRows) -> Period | None:
    """Rewrites the rows in place, and gives the period that they were understood to cover."""
    columns, place, context = reader.values, reader.table.place(), reader.context
    counted = [key for key in COUNTS if key in columns]
    if len(counted) > 1:
        message = "the table has both cycles and revolutions; keep the one that is meant"
        raise refusal(place, message)
    key, is_in_hours = next(iter(counted), ""), has_hours(rows)
    if not key and (stated_span := reader.options.get(COUNTS_OVER)):
        raise refusal(stated_span.place, "no column of cycles or revolutions is read")
    if not (key or is_in_hours):
        return None
    rows[:] = one_by_one(rows)
    counts = [_count(row, key) for row in rows] if key else []
    times, hours = [], None
    if is_in_hours:
        times = [_size(row, names.TIME, "h") for row in rows]
        hours = _period_of_hours(math.fsum(times), columns.get(names.TIME), place, context)
    span = _span(reader, columns[key], hours) if key else None
    is_rate = span is not None and span <= _LONGEST_RATE
    if is_rate and not any(names.TIME in row.values for row in rows):
        raise refusal(place, f"these {key} are rates, so each row needs its hours or its share")
    period = hours or _period_of_counts(span, place, context)
    times = times or _times_of_counts(rows, counts, key, period.length)
    if span:
        covered = times if is_rate else [period.calendar] * len(rows)
        counts = [count * time / span for count, time in zip(counts, covered, strict=True)]

    # Where events take the hours past the period, the same motion is fitted into it, faster.
    squeeze = max(math.fsum(times) / period.length, 1) if is_in_hours else 1
    for index, (row, time) in enumerate(zip(rows, times, strict=True)):
        _put(row, names.TIME, time / squeeze / period.length, "%")
        if key:
            _put_speed(row, key, counts[index], time, squeeze)
        elif squeeze > 1 and (speed := row.get(names.SPEED)):
            with located(speed.place, names.SPEED):
                stated = parse_quantity(as_typed(speed))
            _put(row, names.SPEED, stated.si * squeeze, stated.unit.text)
    return period


def convert_rates(rows: list[MapNode], columns: dict[str, SheetColumn]) -> None:
    """A mean rate of turning beside a swing gives the cycles, as revolutions do."""
    speed = columns.get(names.SPEED)
    if not (speed and speed.unit and names.SWING in columns and "rate" in speed.heading.lower()):
        return
    if speed.unit.dimension == parse_unit("deg/s").dimension:
        rows[:] = one_by_one(rows)
        for row in (row for row in rows if row.get(names.SWING) and row.get(names.SPEED)):
            if swing := _size(row, names.SWING, "deg"):
                _put(row, names.SPEED, _size(row, names.SPEED, "deg/s") / (2 * swing), "opm")


def _put_speed(row: MapNode, key: str, count: float, time: float, squeeze: float) -> None:
    if count and not time:
        raise refusal(row.place, f"this row has {key}, but no time for them")
    unit = "opm" if key == CYCLES else "rpm"
    speed = 60 * count / (time or 1) * parse_unit(unit).factor
    if key != CYCLES and row.get(names.SWING) and (swing := _size(row, names.SWING, "deg")):
        speed, unit = speed / (2 * swing), "opm"  # a cycle travels twice its swing
    if row.get(names.SPEED):
        stated = _size(row, names.SPEED, unit)
        if not math.isclose(stated, speed, rel_tol=_FITTING[1] - 1):
            implied = f"{format_number(speed / parse_unit(unit).factor)} {unit}"
            message = f"this row's {key} and time give {implied}, which is not its speed"
            raise refusal(row.place, f"{message}; correct the one that is wrong")
        speed = max(speed, stated)
    _put(row, names.SPEED, speed * squeeze, unit)
    del row.values[key]


def _span(reader: TableRows, column: SheetColumn, hours: Period | None) -> float | None:
    """The time that a column counts over, if the spec or the text above the column says so."""
    if node := reader.options.get(COUNTS_OVER):
        with located(node.place, COUNTS_OVER):
            stated = parse_si(as_typed(node), parse_unit("year"))
        if stated <= 0:
            raise refusal(node.place, f"{COUNTS_OVER} must be above 0")
        return stated
    life = _life(reader.context, names.service_life)
    hours_span = hours.calendar if hours else None
    if not hours and (time := reader.values.get(names.TIME)):
        # A unit such as h/year makes a share of the hours, but still says what time they cover.
        hours_span = next((span.length for span in spans_in(time.heading)), None)
    spans = [count_span(table, column, hours_span, life) for table in reader.tables]
    for warning in (span.warning for span in spans if span and span.warning):
        reader.resolved.warnings.append(f"{reader.options.text('table')}: {warning}")
    if words := next((span.words for span in spans if span), ""):
        reader.resolved.sources[0].settings[COUNTS_OVER] = f"as {quoted(words.strip())} says"
    length, *others = {span.length if span else None for span in spans}
    if others:
        message = "these tables seem to count over different times. If they do not,"
        raise refusal(reader.table.place(column), f"{message} {COUNTS_OVER_ADVICE}")
    return length


def _period_of_hours(
    total: float, column: SheetColumn | None, place: Place, context: Context
) -> Period:
    service, required = _life(context, names.service_life), _life(context, names.L_required)
    periods, operating = [Period(YEAR, YEAR, "a year")], 1.0
    if service and required:
        periods.append(Period(required, service, "the required life"))
        operating = required / service
    if service and required and required < service:
        twice = "but requirements.operating_share takes idle time off again"
        whole_life = f"The hours cover the whole service life, {twice}."
        periods = [
            Period(required, service, "the required life"),
            Period(YEAR * operating, YEAR, "the operating time of a year"),
            Period(service, service, "the service life", whole_life),
            Period(YEAR, YEAR, "a year", f"The hours cover a whole year, {twice}."),
        ]
    if not total > 0:
        raise refusal(place, "the hours add up to nothing")
    nearest = min(periods, key=lambda period: abs(math.log(total / period.length)))
    if _FITTING[0] <= total / nearest.length <= _FITTING[1]:
        return nearest
    said = f"add up to {_hours(total)}, which is neither a year nor the required life"
    if column and column.unit and column.unit.factor < _HOUR:
        raise refusal(place, f"the times {said}; give each row's hours in a year, or its share")
    warning = f"The hours {said}. They are taken as the whole of the operating time."
    return Period(total, total / operating, "the sum of the hours", warning)


def _period_of_counts(span: float | None, place: Place, context: Context) -> Period:
    service, required = _life(context, names.service_life), _life(context, names.L_required)
    if not (service and required):
        raise refusal(place, "to give counts a speed, the spec needs requirements.service_life")
    if span is None:
        warning = (
            "Nothing says what time the counts cover, so they are taken as those of the whole"
            f" life. If they are not, {COUNTS_OVER_ADVICE}."
        )
        return Period(required, service, "the required life", warning)
    if span <= _LONGEST_RATE or math.isclose(span, service):
        return Period(required, service, "the required life")
    years = "a year" if span == YEAR else f"{span / YEAR:g} years"
    name = years if span >= YEAR else _hours(span)
    return Period(span * required / service, span, f"the operating time of {name}")


def _times_of_counts(
    rows: list[MapNode], counts: list[float], key: str, period: float
) -> list[float]:
    if any(names.TIME in row.values for row in rows):
        return [_size(row, names.TIME, "%") * period for row in rows]
    if any(names.SPEED in row.values for row in rows):
        unit = "opm" if key == CYCLES else "rpm"
        speeds = [_size(row, names.SPEED, unit) / parse_unit(unit).factor for row in rows]
        return [60 * n / speed if speed else 0 for n, speed in zip(counts, speeds, strict=True)]
    # The damage depends on the counts alone. So all rows get one speed, and fill the period.
    total = math.fsum(counts)
    return [period * (count / total if total else 1 / len(counts)) for count in counts]


def _life(context: Context, name: str) -> float | None:
    value = context.value(name)
    return value if isinstance(value, float) and value > 0 else None


def _is_duration(row: MapNode) -> bool:
    with located(row.place, names.TIME):
        text = row.text(names.TIME)
        return bool(text and parse_quantity(text).unit.dimension == parse_unit("h").dimension)


def _size(row: MapNode, key: str, unit: str) -> float:
    node = row.get(key)
    if node is None:
        raise refusal(row.place, f"this row needs its {key}, to be weighed against the others")
    with located(node.place, key):
        quantity = parse_quantity(as_typed(node))
    if quantity.si < 0 or (quantity.si and quantity.unit.dimension != parse_unit(unit).dimension):
        raise refusal(node.place, f"{key} must be 0 or more, in {unit or 'plain numbers'} here")
    return quantity.si


def _count(row: MapNode, key: str) -> float:
    unit = "osc" if key == CYCLES else "rev"
    if " " not in row.text(key):
        return _size(row, key, "")
    return _size(row, key, unit) / parse_unit(unit).factor


def _put(row: MapNode, key: str, value: float, unit: str) -> None:
    place = row.key_places.setdefault(key, row.place)
    row.values[key] = Scalar(place, f"{value / parse_unit(unit).factor:.15g} {unit}")


def _hours(time: float) -> str:
    return f"{format_number(time / _HOUR, 6)} h"
