"""Finds the headings of a table of loads, and which column each of them is."""

import re
from dataclasses import dataclass
from itertools import zip_longest

from dg03.errors import Problems, did_you_mean, listed, quoted, refusal
from dg03.files.nodes import MapNode
from dg03.language.entries import Input
from dg03.spec.layout import ROW_NAME
from dg03.tables.delimited import HEADER_WITHIN
from dg03.tables.headings import HeadingReading, folded, readings, unit_in, vocabulary
from dg03.tables.sheet import Sheet
from dg03.units.unit import Unit, kind_of, parse_unit

_SCALED = re.compile(
    r"[x×*/] ?10+\b|\b10\^\d|\b1e[-+]?\d|\b1000\b|thousand|million"
    r"|half|±|\+/-|(0|zero)\W*(to\W*)?peak",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class Column:
    index: int
    unit: Unit | None
    bracketed: str


@dataclass(frozen=True, slots=True)
class Header:
    row: int
    first_data_row: int
    columns: dict[str, Column]  # by key


class ColumnFinder:
    def __init__(self, inputs: dict[str, list[Input]], mapped: MapNode) -> None:
        """`inputs` are by the key of their column, and `mapped` is the spec's `columns`."""
        self._inputs = inputs
        self._mapped = mapped
        self._known: dict[str, str] = {}
        for key in (key for key in (ROW_NAME, *inputs) if key not in mapped.values):
            titles = [entry.title for entry in inputs.get(key, ())]
            for name in (key, f"{key} load", *titles, *vocabulary().columns.get(key, ())):
                self._known.setdefault(folded(name), key)

    def score(self, row: list[str]) -> int:
        """How many columns of numbers a row would head."""
        return len({found[0] for found in map(self._recognise, row) if found} - {ROW_NAME})

    def best_row(self, sheet: Sheet) -> int | None:
        best = max(
            range(len(sheet.rows))[:HEADER_WITHIN],
            key=lambda r: self.score(sheet.rows[r]),
            default=None,
        )
        return best if best is not None and self.score(sheet.rows[best]) else None

    def keys_in(self, row: list[str]) -> set[str]:
        return {found[0] for found in map(self._recognise, row) if found}

    def joined_tiers(self, sheet: Sheet, row: int) -> int:
        """Headings in two tiers, such as "Loads" over "Fr" and "Fa", become one row: the lower."""
        for upper in (each for each in (row, row - 1) if 0 <= each < len(sheet.rows) - 1):
            top, bottom = sheet.rows[upper : upper + 2]
            joined = [
                f"{above} {below}"
                if above and unit_in(below) and below.startswith(("(", "["))
                else below or above
                for above, below in zip_longest(top, bottom, fillvalue="")
            ]
            is_text = not any(cell[:1].isdigit() for cell in bottom)
            if is_text and self.score(joined) > max(self.score(top), self.score(bottom)):
                sheet.rows[upper + 1] = joined
                return upper + 1
        return row

    def header(self, sheet: Sheet, row: int) -> Header:
        found = {
            i: each for i, text in enumerate(sheet.rows[row]) if (each := self._recognise(text))
        }
        below = next((r for r in range(row + 1, len(sheet.rows)) if any(sheet.rows[r])), row)
        stated = {i: sheet.cell(below, i) for i, (key, _) in found.items() if key != ROW_NAME}
        has_units = (
            below > row
            and any(map(unit_in, stated.values()))
            and not any(text.lstrip("-+−.,")[:1].isdigit() for text in stated.values())
        )
        problems = Problems()
        candidates: dict[str, list[Column]] = {}
        for index, (key, heading) in found.items():
            text = stated.get(index, "") if has_units else ""
            if key != ROW_NAME and (scaled := _SCALED.search(f"{sheet.cell(row, index)} {text}")):
                message = f"{quoted(scaled[0])} scales this column; give the values in full"
                problems.add(
                    sheet.place(row, index),
                    message + ", a swing from end to end" * (key == "swing"),
                )
            if index in sheet.hidden_columns and key not in (ROW_NAME, *self._mapped.values):
                message = f"the {key} would be read from a hidden column; show it, or name"
                problems.add(sheet.place(row, index), f"{message} the one meant under 'columns'")
            own, under = heading.unit, unit_in(text)
            if own and under and under.text and own.factor != under.factor:
                problems.add(
                    sheet.place(below, index),
                    f"the heading says {own.text}, and this says {under.text}",
                )
            column = Column(index, own or under, heading.bracketed or text.strip("()[]"))
            candidates.setdefault(key, []).append(column)
        for key in self._mapped.values.keys() - candidates.keys():
            wanted = self._mapped.text(key)
            message = f"{sheet.path} has no column {quoted(wanted)}"
            problems.add(
                self._mapped.values[key].place, message + did_you_mean(wanted, sheet.rows[row])
            )
        columns = {}
        for key, options in candidates.items():
            with problems.collecting():
                if chosen := self._only_one(sheet, row, key, options):
                    columns[key] = chosen
        problems.raise_any()
        return Header(row, (below if has_units else row) + 1, columns)

    def _recognise(self, text: str) -> tuple[str, HeadingReading] | None:
        if not text or text[0].isdigit():
            return None
        for key in self._mapped.values:
            for wanted in readings(self._mapped.text(key)):
                for heading in readings(text):
                    fits = not (wanted.unit and heading.unit) or wanted.unit == heading.unit
                    if fits and heading.names[:1] == wanted.names[:1]:
                        unit = next(
                            (h.unit for h in (heading, *readings(text), wanted) if h.unit), None
                        )
                        return key, HeadingReading(heading.names, unit, heading.bracketed)
        for heading in readings(text):
            # "Speed (wind)" is not the speed, but a column may be called "wind" itself.
            names = heading.names[:1] if "wind" in text.lower() else heading.names
            # After a comma or in brackets, one letter is too little to go by.
            for name in (name for i, name in enumerate(names) if i < 2 or len(name) > 1):
                if name in self._known:
                    return self._known[name], heading
        return None

    def _only_one(self, sheet: Sheet, row: int, key: str, options: list[Column]) -> Column | None:
        if key == ROW_NAME:
            return min(options, key=lambda each: folded(sheet.cell(row, each.index)) != ROW_NAME)
        dimensions = [entry.type.dimension for entry in self._inputs[key]]
        fitting = [each for each in options if not each.unit or each.unit.dimension in dimensions]
        if len(fitting) > 1:
            names = listed((quoted(sheet.cell(row, each.index)) for each in fitting), "and")
            message = f"{names} could each be the {key}; pick one under 'columns' in the spec"
            raise refusal(sheet.place(row, fitting[1].index), message)
        unit = options[0].unit
        # A speed in m/s is the wind's.
        is_wind = key == "speed" and unit and unit.dimension == parse_unit("m/s").dimension
        if fitting or not unit or (is_wind and key not in self._mapped.values):
            return fitting[0] if fitting else None
        units = listed(entry.type.unit.text or "no unit" for entry in self._inputs[key])
        message = f"{quoted(sheet.cell(row, options[0].index))} is {kind_of(unit.dimension)}"
        raise refusal(
            sheet.place(row, options[0].index), f"{message}, but {key} is in {units} or the like"
        )
