"""Which column of a table in a file is which input of a rule set."""

import re
from collections.abc import Collection, Hashable, Iterable
from functools import cached_property

from msgspec import Struct
from msgspec.structs import replace

from dg03.errors import Problems, did_you_mean, listed, quoted, refusal
from dg03.files.nodes import MapNode, as_typed
from dg03.language.entries import Input
from dg03.spec.row_source import Context
from dg03.tables.header import ROW_NAME, SUB_HEADING, SheetColumn
from dg03.tables.headings import HeadingReading, folded, languages, readings, unit_in
from dg03.tables.sheet import column_letters
from dg03.tables.table import SheetTable
from dg03.units.unit import kind_of

_LETTER = re.compile(r"(?:column )?([A-Z]{1,3})(?: *\[(.*)\])?")
_HeadingMatch = tuple[str, HeadingReading]


class ChosenTable(Struct, frozen=True, dict=True):
    """A table, with one of its columns for each key that it has."""

    table: SheetTable
    columns: dict[str, SheetColumn]

    @cached_property
    def values(self) -> dict[str, SheetColumn]:
        """The columns that hold values: all but that of the rows' names."""
        return {key: column for key, column in self.columns.items() if key != ROW_NAME}

    @property
    def unread(self) -> list[SheetColumn]:
        taken = {column.index for column in self.columns.values()}
        return [column for column in self.table.header.columns if column.index not in taken]

    def with_column(self, key: str, column: SheetColumn) -> "ChosenTable":
        return ChosenTable(self.table, self.columns | {key: replace(column, key=key)})

    def cell(self, row: int, key: str) -> str:
        column = self.columns.get(key)
        return self.table.sheet.cell(row, column.index) if column else ""

    def cells(self, row: int) -> list[str]:
        return [self.cell(row, key) for key in self.values]


class TableColumns:
    """Matches the headings of a file's table to the columns that the rules declare.

    A plugin with conventions of its own subclasses it, and overrides the public methods.
    """

    def __init__(self, key: str, options: MapNode, context: Context, known: Iterable[str]) -> None:
        """`known` are the options that the source has, besides a value for any column."""
        options.allow_only([*known, *context.keys.columns(key)], key)
        self.key, self.options, self.context = key, options, context
        self.mapped = options.section("columns")
        self.fixed = {name: n for name in context.keys.columns(key) if (n := options.get(name))}
        self.inputs = self.possible_columns()
        self.mapped.allow_only([ROW_NAME, *self.inputs], "'columns'")
        self._known: dict[str, str] = {}
        for name in (ROW_NAME, *self.inputs):
            titles = [entry.title for entry in self.inputs.get(name, ())]
            former = [old for entry in self.inputs.get(name, ()) for old in entry.former_keys]
            titles += [old.rpartition(".")[2] for old in former]
            for heading in (name, *titles, *self.usual_headings(name)):
                self._known.setdefault(folded(heading), name)

    def possible_columns(self) -> dict[str, list[Input]]:
        """The columns that a heading may be recognised as, each with its inputs."""
        return self.context.keys.columns(self.key)

    def inputs_of(self, home: str) -> dict[str, list[Input]]:
        """The columns to read for rows that go into the table whose key is `home`."""
        return self.context.keys.columns(home)

    def identity(self) -> Hashable:
        """A cache key: all that decides which tables are found in a file, besides the rules."""
        return self.key, self.options.text("sheet"), as_typed(self.mapped)

    def usual_headings(self, column: str) -> Iterable[str]:
        """What people write above a column, besides its key and its title."""
        return ()

    def rank(self, headings: list[str]) -> int:
        """How well a sheet with these headings fits. The sheet that ranks highest is read."""
        return 1

    def is_other_quantity(self, column: SheetColumn) -> bool:
        """Whether a column in the wrong unit is another quantity of that name, and no mistake."""
        return False

    def lacking(self, table: str, present: Collection[str]) -> list[str]:
        """The columns that a row of this table needs, and that are not among those present."""
        return []

    def advice(self, column: str, is_ambiguous: bool) -> str:
        """What to do about a column that is not found, or is found several times."""
        if is_ambiguous:
            return "pick one under 'columns' in the spec, by its heading or its letter"
        return "name it under 'columns' in the spec, or give one value for all rows there"

    def advice_for_blank(self, column: str) -> str:
        return "write 0 if it is zero"

    def advice_for_sheets(self) -> str:
        return "add 'sheet' in the spec. If several count, list the file once for each sheet"

    def recognise(self, text: str) -> _HeadingMatch | None:
        """The key of the column that a heading names, and how the heading was read."""
        if text[0].isdigit():
            return None
        return (
            self._as_mapped(text) or self.match_usual_heading(text) or self._in_one_language(text)
        )

    def match_usual_heading(self, text: str) -> _HeadingMatch | None:
        """As `recognise`, but only by a column's key, title, former keys and usual headings."""
        for reading in readings(text):
            for position, name in enumerate(reading.names):
                # After a comma or in brackets, one letter is too little to recognise a column by.
                if name in self._known and (position < 2 or len(name) > 1):
                    return self._known[name], reading
        return None

    def is_certain_match(self, column: SheetColumn) -> bool:
        """Whether the spec names the column, or its whole heading is a usual one."""
        whole_names = (reading.names[0] for reading in readings(column.heading) if reading.names)
        return column.key in self.mapped.values or any(name in self._known for name in whole_names)

    def key_by_letter(self, column: SheetColumn) -> str | None:
        """The key for which the spec gives this column's letter."""
        letters = ((key, _LETTER.fullmatch(self.mapped.text(key))) for key in self.mapped.values)
        own = column_letters(column.index)
        return next((key for key, letter in letters if letter and letter[1] == own), None)

    def choose(self, table: SheetTable) -> ChosenTable:
        """Picks a column of the table for each key. A lacking or ambiguous one is an error."""
        problems = Problems()
        headed: dict[str, list[SheetColumn]] = {}
        for key in self.mapped.values:
            with problems.collecting():
                headed[key] = self._named(key, table)
        taken = {column.index for columns in headed.values() for column in columns}
        for column in table.header.columns:
            if column.key and column.key not in self.mapped.values and column.index not in taken:
                headed.setdefault(column.key, []).append(column)
        chosen = {}
        for key, candidates in headed.items():
            with problems.collecting():
                if only := self._fitting_column(key, candidates, table):
                    chosen[key] = only
        problems.raise_any()
        found = ChosenTable(table, dict(sorted(chosen.items(), key=lambda item: item[1].index)))
        self._require_all(found)
        return found

    def _as_mapped(self, text: str) -> _HeadingMatch | None:
        """As `recognise`, but only by the headings that the spec gives under `columns`.

        A heading that has sub-headings also matches by its upper part alone.
        """
        spellings = dict.fromkeys([text, text.partition(SUB_HEADING)[0]])
        for spelling, key in ((each, key) for each in spellings for key in self.mapped.values):
            for wanted in readings(self.mapped.text(key)):
                for reading in readings(spelling):
                    fits = not (wanted.unit and reading.unit) or wanted.unit == reading.unit
                    if fits and reading.names[:1] == wanted.names[:1]:
                        units = (each.unit for each in (reading, *readings(text), wanted))
                        unit = next(filter(None, units), None)
                        return key, HeadingReading(reading.names, unit, reading.bracketed)
        return None

    def _in_one_language(self, text: str) -> _HeadingMatch | None:
        """As `match_usual_heading`, for a heading in several languages that name one key."""
        parts = languages(text)
        if parts == [text]:
            return None
        found = [each for part in parts if (each := self.match_usual_heading(part))]
        if len({key for key, _ in found}) != 1:
            return None
        key, reading = found[0]
        units = (each.unit for each in (reading, *readings(text)))
        return key, replace(reading, unit=next(filter(None, units), None))

    def _named(self, key: str, table: SheetTable) -> list[SheetColumn]:
        """The columns that the spec may mean: by their heading, or else by their letter."""
        wanted, columns = self.mapped.text(key), table.header.columns
        if found := [c for c in columns if c.key == key and self._as_mapped(c.heading or "?")]:
            return found
        letter = _LETTER.fullmatch(wanted)
        for column in columns:
            if letter and column_letters(column.index) == letter[1]:
                return [replace(column, key=key, unit=column.unit or unit_in(letter[2] or ""))]
        hint = did_you_mean(wanted, (column.heading for column in columns))
        message = f"{table.sheet.path} has no column {quoted(wanted)}{hint}"
        raise refusal(self.mapped.values[key].place, message)

    def _fitting_column(
        self, key: str, candidates: list[SheetColumn], table: SheetTable
    ) -> SheetColumn | None:
        """The one column, among those with this key, whose unit fits. Several are an error.

        If none fits, that is an error too, unless `is_other_quantity` excuses it.
        """
        if key == ROW_NAME:
            return min(candidates, key=lambda column: folded(column.heading) != ROW_NAME)
        dimensions = [entry.type.dimension for entry in self.inputs[key]]
        fitting = [
            each for each in candidates if not each.unit or each.unit.dimension in dimensions
        ]
        if len(fitting) > 1:
            names = listed(map(column_label, fitting), "and")
            message = f"{names} could each be the {key}; {self.advice(key, is_ambiguous=True)}"
            raise refusal(table.place(fitting[1]), message)
        first = candidates[0]
        if fitting or not first.unit:
            return fitting[0]
        if key not in self.mapped.values and self.is_other_quantity(first):
            return None
        units = listed(entry.type.unit.text or "no unit" for entry in self.inputs[key])
        message = f"{quoted(first.heading)} is {kind_of(first.unit.dimension)}"
        raise refusal(table.place(first), f"{message}, but {key} is in {units} or the like")

    def _require_all(self, chosen: ChosenTable) -> None:
        """Refuses columns that are hidden, lacking, given twice or perhaps not recognised."""
        table, values = chosen.table, chosen.values
        problems, present = Problems(), {*values, *self.fixed}
        unnamed = [column for key, column in values.items() if key not in self.mapped.values]
        table.require_visible(unnamed, "show it, or name the one meant under 'columns'")
        for key in self.fixed.keys() & values.keys():
            problems.add(self.options.key_places[key], f"the table has a column of {key} itself")
        headings = listed((quoted(c.heading) for c in table.header.columns if c.heading), "and")
        for key in self.lacking(self.key, present):
            advice = self.advice(key, is_ambiguous=False)
            problems.add(table.place(), f"no column is the {key}, among {headings}; {advice}")
        # A default must not stand in for a column that is there under a heading we do not know.
        defaulted = {
            entry.type.dimension: key
            for key, (entry, *_) in self.context.keys.columns(self.key).items()
            if key not in present and entry.default is not None and entry.type.dimension
        }
        for column in chosen.unread:
            if not column.key and column.unit and (key := defaulted.get(column.unit.dimension, "")):
                message = f"{quoted(column.heading)} could be the {key}"
                problems.add(table.place(column), f"{message}; {self.advice(key, False)}")
        problems.raise_any()


def column_label(column: SheetColumn) -> str:
    return f"{quoted(column.heading)} ({column_letters(column.index)})"
