"""Hours, revolutions and counts of cycles, as the shares of time and the speeds of a duty cycle."""

import math
import re
from dataclasses import dataclass

from dg03.bearing import names
from dg03.bearing.loads.load_columns import COUNTS, CYCLES
from dg03.errors import Place, located, quoted, refusal
from dg03.files.nodes import MapNode, Scalar, as_typed
from dg03.spec.row_source import Context, one_by_one
from dg03.tables.header import SheetColumn
from dg03.units.display import format_number
from dg03.units.quantity import parse_quantity
from dg03.units.unit import parse_unit

_YEAR, _HOUR = parse_unit("year").factor, parse_unit("h").factor
_FITTING = (0.9, 1.1)  # of a period; idle time may be left out, and events may come on top
_YEARLY = re.compile(r"year|annual|jahr|/ ?(a|yr?)\b|p\.a\.", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Period:
    length: float
    name: str
    warning: str = ""

    def __str__(self) -> str:
        return f"{self.name} ({_hours(self.length)})"


def has_hours(rows: list[MapNode]) -> bool:
    return any(_is_duration(row) for row in rows[:1] + rows[-1:])


def convert(
    rows: list[MapNode], columns: dict[str, SheetColumn], place: Place, context: Context
) -> Period | None:
    """Rewrites the rows in place, and gives the period that they were understood to cover."""
    counted = [key for key in COUNTS if key in columns]
    if len(counted) > 1:
        raise refusal(
            place, "the table has both cycles and revolutions; keep the one that is meant"
        )
    if not (counted or has_hours(rows)):
        return None
    rows[:] = one_by_one(rows)
    counts = [_count(row, counted[0]) for row in rows] if counted else []
    heading = columns[counted[0]].heading if counted else ""
    if has_hours(rows):
        times = [_size(row, names.TIME, "h") for row in rows]
        period = _period_of_hours(math.fsum(times), columns.get(names.TIME), place, context)
        if _YEARLY.search(heading) and period.length > _FITTING[1] * _YEAR:
            raise refusal(place, f"{quoted(heading)} is for a year, but the hours are for longer")
    else:
        period = _period_of_counts(heading, place, context)
        times = _times_of_counts(rows, counts, counted[0], period.length)

    # Where events take the total past the period, the same motion is fitted into it, faster.
    total = math.fsum(times)
    squeeze = max(total / period.length, 1) if has_hours(rows) else 1
    for index, (row, time) in enumerate(zip(rows, times, strict=True)):
        _put(row, names.TIME, time / squeeze / period.length, "%")
        if counted and names.SPEED not in row.values:
            if counts[index] and not time:
                raise refusal(row.place, f"this row has {counted[0]}, but no time for them")
            _put_rate(row, counts[index] / (time or 1) * squeeze, counted[0])
        elif squeeze > 1 and (speed := row.get(names.SPEED)):
            number, _, unit = as_typed(speed).partition(" ")
            with located(speed.place, names.SPEED):
                faster = parse_quantity(number).si * squeeze
            row.values[names.SPEED] = Scalar(speed.place, f"{faster:.15g} {unit}")
        for key in counted:
            row.values.pop(key, None)
    return period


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


def _period_of_counts(heading: str, place: Place, context: Context) -> Period:
    service, required = _life(context, names.service_life), _life(context, names.L_required)
    if not (service and required):
        raise refusal(place, "to give counts a speed, the spec needs requirements.service_life")
    if _YEARLY.search(heading):
        return Period(_YEAR * required / service, "the operating time of a year")
    return Period(required, "the required life")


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


def _put_rate(row: MapNode, per_second: float, key: str) -> None:
    unit = "opm" if key == CYCLES else "rpm"
    _put(row, names.SPEED, 60 * per_second * parse_unit(unit).factor, unit)


def _put(row: MapNode, key: str, value: float, unit: str) -> None:
    place = row.key_places.setdefault(key, row.place)
    row.values[key] = Scalar(place, f"{value / parse_unit(unit).factor:.15g} {unit}")


def _hours(time: float) -> str:
    return f"{format_number(time / _HOUR, 6)} h"
