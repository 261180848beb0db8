"""The columns of a table of loads, with the conventions of load reports."""

import re
from collections.abc import Callable, Collection, Hashable, Iterable
from functools import cached_property
from typing import TypeVar

from msgspec.structs import replace

from dg03.bearing import names
from dg03.bearing.loads.asking import Asker
from dg03.bearing.loads.limits import Limits
from dg03.bearing.loads.options import table_options
from dg03.bearing.loads.vocabulary import matching_words, spans_in, vocabulary
from dg03.files.nodes import MapNode, as_typed
from dg03.language.entries import Input
from dg03.language.values import ValueType
from dg03.spec.row_source import Context
from dg03.spec.table_columns import ChosenTable, TableColumns
from dg03.tables.header import SheetColumn, keys_in
from dg03.tables.headings import HeadingReading, folded, readings, unit_in
from dg03.tables.table import SheetTable
from dg03.units.unit import Unit, parse_unit

# Columns that only a file has. They become the time and the speed of each row.
REVOLUTIONS, CYCLES = COUNTS = "revolutions", "cycles"
_RATE_OR_RANGE = re.compile(r"(pitch|yaw|angle) *(rate|range)", re.IGNORECASE)
_HOUR = parse_unit("h")
SEPARATE_DISTRIBUTIONS_ADVICE = (
    "A distribution for each load component apart is no joint duty cycle. To use the moment's,"
    " read that one alone, and give the largest 'radial' and 'axial' for all rows beside 'table'"
)

JOIN_TABLES_ADVICE = ". If they are parts of one duty cycle, put them into one table"
_Result = TypeVar("_Result")


def _travel_unit(unit: Unit | None) -> Unit | None:
    """The angle in which travel is given, as in 'deg' or 'deg/year'."""
    angle = unit and unit_in(unit.text.partition("/")[0])
    return angle if angle and angle.dimension == parse_unit("deg").dimension else None


class LoadColumns(TableColumns):
    """The options of one table of loads in a spec, and what they make of its headings."""

    def __init__(self, key: str, options: MapNode, context: Context) -> None:
        super().__init__(key, options, context, table_options(key))
        self.name = options.text("table")
        self.asker, self.limits = Asker(key, options, context), Limits(context)

    def once(
        self, step: str, table: SheetTable, *more: Hashable, work: Callable[[], _Result]
    ) -> _Result:
        """Caches a step of the work on a table, for the readings under other answers to share."""
        subject = (self.key, as_typed(self.options), id(table.sheet), table.rows, table.mark)
        return self.context.once((step, *subject, *more), work)

    def identity(self) -> Hashable:
        return super().identity(), self.application

    def inputs_of(self, home: str) -> dict[str, list[Input]]:
        return self.inputs if home == self.key and self.is_duty else super().inputs_of(home)

    @property
    def is_duty(self) -> bool:
        return self.key == names.duty_cycle

    def possible_columns(self) -> dict[str, list[Input]]:
        # Limit loads may stand in one file with the duty cycle, so its columns are always known.
        inputs = self.context.keys.columns(names.duty_cycle) | super().possible_columns()
        if self.is_duty and names.TIME in inputs:
            share = inputs[names.TIME][0]

            def measured_in(unit: str, title: str) -> Input:
                return replace(share, title=title, type=ValueType("number", parse_unit(unit)))

            inputs[names.TIME] = [share, measured_in("h", share.title)]
            if speeds := inputs.get(names.SPEED):
                inputs[names.SPEED] = [*speeds, measured_in("Hz", speeds[0].title)]
            inputs[REVOLUTIONS] = [measured_in("", REVOLUTIONS), measured_in("rev", REVOLUTIONS)]
            inputs[CYCLES] = [measured_in("", CYCLES), measured_in("osc", CYCLES)]
        return inputs

    def usual_headings(self, column: str) -> Iterable[str]:
        return f"{column} load", *vocabulary().columns.get(column, ())

    def match_usual_heading(self, text: str) -> tuple[str, HeadingReading] | None:
        found = super().match_usual_heading(text) or super().match_usual_heading(
            self._without_place(text)
        )
        if found is None:
            return self._heading_with_span(text)
        key, reading = found
        if "wind" in text.lower():
            # "Speed (wind)" is not the speed, but a column may be called "wind" itself.
            whole_names = [each.names[0] for each in readings(text) if each.names]
            return found if any(map(super().match_usual_heading, whole_names)) else None
        if key == names.TIME and not reading.unit and matching_words("hours", text):
            return key, replace(reading, unit=_HOUR)
        return found

    def is_certain_match(self, column: SheetColumn) -> bool:
        return super().is_certain_match(
            replace(column, heading=self._without_place(column.heading))
        )

    def choose(self, table: SheetTable) -> ChosenTable:
        """Picks the columns to read.

        Hours, rates and counts stand in for a share or a speed only where the table has none.
        """
        columns = table.header.columns
        given = {*self.fixed, *(c.key for c in columns if not self._is_substitute(c))}
        if {names.TIME, names.SPEED} <= given:
            given.update(COUNTS)
        kept = [
            replace(c, key=None) if self._is_substitute(c) and c.key in given else c
            for c in columns
        ]
        kept = [replace(c, unit=self._true_unit(c, kept)) for c in kept]
        return super().choose(replace(table, header=replace(table.header, columns=kept)))

    def _true_unit(self, column: SheetColumn, columns: list[SheetColumn]) -> Unit | None:
        """A column's unit, without the time that it covers: 'Cycles [1/year]' is a plain number."""
        named = self.key_by_letter(column)
        key, unit = named or column.key, column.unit
        if key == names.TIME and matching_words("hours", column.heading):
            is_span = unit and unit.dimension == _HOUR.dimension and spans_in(column.heading)
            return _HOUR if is_span or not unit else unit
        if key not in COUNTS or not unit:
            return unit
        is_meant = named or [each.key for each in columns].count(key) == 1
        is_span = is_meant and unit.dimension == _HOUR.dimension and spans_in(column.heading)
        is_plain = is_span or unit.dimension == parse_unit("1/s").dimension
        return None if is_plain else (spans_in(unit.text) and _travel_unit(unit)) or unit

    def _is_substitute(self, column: SheetColumn) -> bool:
        """Whether a column is a substitute: hours, counts, or the rate or range of an angle."""
        if column.key in self.mapped.values:
            return False
        if column.key == names.TIME:
            return bool(column.unit and column.unit.dimension)
        return column.key in COUNTS or bool(_RATE_OR_RANGE.search(column.heading))

    def rank(self, headings: list[str]) -> int:
        """How well a sheet with these headings fits this table, from 1 (hardly) to 3 (best)."""
        keys = keys_in(headings, self.recognise)
        is_timed = not keys.isdisjoint([names.TIME, *COUNTS])
        # A sheet may hold nothing but the moment, and its time if it is a duty cycle.
        if len(keys) <= 2 and not (names.MOMENT in keys and is_timed == self.is_duty):
            return 1
        if self.is_duty:
            return 3 if is_timed else 2
        return 2 if self.heads_duty_cycle(headings) else 3

    def heads_duty_cycle(self, headings: list[str]) -> bool:
        """Whether these are the headings of a duty cycle.

        A time and a speed are not enough: a table of extremes may also say when each occurred, and
        at what wind or pitch rate.
        """
        known = ((text, self.recognise(text)) for text in headings if text)
        found = {each[0]: (text, each[1].unit) for text, each in known if each}
        if not {names.TIME, names.SPEED} <= found.keys():
            return False
        (time, time_unit), (speed, speed_unit) = found[names.TIME], found[names.SPEED]
        if time_unit == parse_unit("s") or speed_unit == parse_unit("m/s"):
            return False
        is_share = time_unit is not None or folded(time) not in (names.TIME, "t")
        return is_share or names.SWING in found or not _RATE_OR_RANGE.search(speed)

    def is_other_quantity(self, column: SheetColumn) -> bool:
        """Whether a column of the wrong unit is a known namesake, and no mistake.

        A speed in m/s is the wind's, and a time in seconds is when an extreme load occurred.
        """
        unit = {names.SPEED: "m/s", names.TIME: "s"}.get(column.key or "")
        if unit is None:
            return column.key in COUNTS
        return column.unit is not None and column.unit.dimension == parse_unit(unit).dimension

    def lacking(self, table: str, present: Collection[str]) -> list[str]:
        known, found = self.context.keys.columns(table), []
        for usual, *others in vocabulary().needed:
            is_there = any(all(key in present for key in option) for option in (usual, *others))
            if usual[0] in known and not is_there:
                # Where one component is there, it is the other that is lacking.
                begun = next((option for option in others if set(option) & set(present)), usual)
                found.append(next(key for key in begun if key not in present))
        return found

    def advice(self, column: str, is_ambiguous: bool) -> str:
        advice = super().advice(column, is_ambiguous)
        suspects = (names.TIME, *COUNTS) if is_ambiguous else (names.RADIAL, names.AXIAL)
        if not self.is_duty and is_ambiguous:
            return f"{advice}. If several hold loads that count, list the table once for each"
        return (
            f"{advice}. {SEPARATE_DISTRIBUTIONS_ADVICE}"
            if self.is_duty and column in suspects
            else advice
        )

    def advice_for_blank(self, column: str) -> str:
        return (
            "label a limit load as one"
            if column == names.TIME
            else super().advice_for_blank(column)
        )

    def advice_for_sheets(self) -> str:
        return (
            f"add 'sheet' in the spec{JOIN_TABLES_ADVICE}"
            if self.is_duty
            else super().advice_for_sheets()
        )

    def _heading_with_span(self, text: str) -> tuple[str, HeadingReading] | None:
        """Recognises counts or hours whose heading ends in a time, as 'Cycles in 20 years' does."""
        words = text.partition(spans[0].words)[0].split() if (spans := spans_in(text)) else []
        for name in filter(None, (" ".join(words), " ".join(words[:-1]))):
            found = TableColumns.match_usual_heading(self, name)
            if found and found[0] in COUNTS:
                return found[0], replace(found[1], unit=_travel_unit(readings(text)[0].unit))
            if found and matching_words("hours", name):
                return found[0], replace(found[1], unit=_HOUR)
        return None

    def _without_place(self, text: str) -> str:
        """A heading without the words that name this bearing's place.

        'Blade 1 Mx' becomes the Mx of a pitch bearing, but not that of a yaw bearing.
        """
        for pattern in vocabulary().places.get(self.application, ()):
            if found := re.fullmatch(pattern, text, re.IGNORECASE | re.DOTALL):
                return "".join(found.groups())
        return text

    @cached_property
    def application(self) -> str:
        return str(self.context.value(names.application))
