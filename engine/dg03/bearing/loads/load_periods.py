"""Hours, revolutions and counts of cycles, as the shares of time and the speeds of a duty cycle."""

import math
import re

from msgspec import Struct

from dg03.bearing import names
from dg03.bearing.loads.load_columns import COUNTS, CYCLES
from dg03.errors import Place, located, quoted, refusal
from dg03.files.nodes import MapNode, Scalar, as_typed
from dg03.spec.row_source import Context, one_by_one
from dg03.tables.header import SheetColumn
from dg03.tables.table import SheetTable
from dg03.units.display import format_number
from dg03.units.quantity import parse_quantity
from dg03.units.unit import parse_unit

_YEAR, _HOUR = parse_unit("year").factor, parse_unit("h").factor
_FITTING = (0.9, 1.1)  # of a period; idle time may be left out, and events may come on top
_YEARLY = re.compile(
    r"(per|a|each|pro|/) ?(year|annum|jahr)\b|/ ?(a|yr?)\b|annual|yearly|jährlich|p\.a\.",
    re.IGNORECASE,
)
_YEARS = re.compile(r"(\d+)[ -]?(?:years?|jahre|yrs?|[ay])\b", re.IGNORECASE)
_LIFELONG = re.compile(r"life|lebensdauer", re.IGNORECASE)
_SCALED = re.compile(r"\b(mio|mill?|mln|tsd)\b|million|thousand|[(\[] ?[kM] ?[)\]]", re.IGNORECASE)


class Period(Struct, frozen=True):
    length: float
    name: str
    warning: str = ""

    def __str__(self) -> str:
        return f"{self.name} ({_hours(self.length)})"


def has_hours(rows: list[MapNode]) -> bool:
    return any(_is_duration(row) for row in rows[:1] + rows[-1:])


def convert(
    rows: list[MapNode], columns: dict[str, SheetColumn], table: SheetTable, context: Context
) -> Period | None:
    """Rewrites the rows in place, and gives the period that they were understood to cover."""
    counted = [key for key in COUNTS if key in columns]
    if len(counted) > 1:
        message = "the table has both cycles and revolutions; keep the one that is meant"
        raise refusal(table.place(), message)
    key, is_in_hours = next(iter(counted), ""), has_hours(rows)
    if not (key or is_in_hours):
        return None
    rows[:] = one_by_one(rows)
    counts = [_count(row, key) for row in rows] if key else []
    years = _years_counted(table, columns[key], context) if key else None
    if is_in_hours:
        times = [_size(row, names.TIME, "h") for row in rows]
        period = _period_of_hours(math.fsum(times), columns.get(names.TIME), table.place(), context)
        if years:
            # The counts say that they have a period of their own.
            life = _life(context, names.service_life) or period.length
            years_of_hours = 1 if period.length < _FITTING[1] * _YEAR else life / _YEAR
            counts = [count * years_of_hours / years for count in counts]
    else:
        period = _period_of_counts(years, table.place(), context)
        times = _times_of_counts(rows, counts, key, period.length)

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


def _years_counted(table: SheetTable, column: SheetColumn, context: Context) -> float | None:
    """Over how many years a column counts, if the text above it says so."""
    words = table.words_above(column)
    if scaled := _SCALED.search(words):
        message = f"{quoted(scaled[0])} scales these counts; give them in full"
        raise refusal(table.place(column), message)
    # A title may speak of the design life above counts for one year, so the heading comes first.
    for text in (column.heading + " " + column.unit_text, words):
        if _YEARLY.search(text):
            return 1
        if stated := _YEARS.search(text):
            return int(stated[1])
        if _LIFELONG.search(text) and (service := _life(context, names.service_life)):
            return service / _YEAR
    return None


def _period_of_hours(
    total: float, column: SheetColumn | None, place: Place, context: Context
) -> Period:
    service, required = _life(context, names.service_life), _life(context, names.L_required)
    periods = [Period(_YEAR, "a year")]
    if service and required:
        periods.append(Period(required, "the required life"))
    if service and required and required < service:
        twice = "but requirements.operating_share takes idle time off again"
        periods = [
            Period(required, "the required life"),
            Period(_YEAR * required / service, "the operating time of a year"),
            Period(
                service, "the service life", f"The hours cover the whole service life, {twice}."
            ),
            Period(_YEAR, "a year", f"The hours cover a whole year, {twice}."),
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
    return Period(total, "the sum of the hours", warning)


def _period_of_counts(years: float | None, place: Place, context: Context) -> Period:
    service, required = _life(context, names.service_life), _life(context, names.L_required)
    if not (service and required):
        raise refusal(place, "to give counts a speed, the spec needs requirements.service_life")
    if years is None or math.isclose(years * _YEAR, service):
        return Period(required, "the required life")
    span = "a year" if years == 1 else f"{years:g} years"
    return Period(years * _YEAR * required / service, f"the operating time of {span}")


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
