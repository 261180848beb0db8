"""The tables in one sheet, and the spec lines that read them."""

from collections.abc import Iterator

from msgspec.structs import replace

from dg03.bearing import names
from dg03.bearing.inspection.column_lines import column_lines, columns_by_key, could_be
from dg03.bearing.inspection.contents import (
    FoundColumn,
    Offer,
    Part,
    SpecLine,
    yaml_text,
)
from dg03.bearing.inspection.trials import Trials, messages
from dg03.bearing.loads.reports.columns import COUNTS, LoadColumns
from dg03.bearing.loads.vocabulary import vocabulary
from dg03.errors import InputError, Place, counted, quoted
from dg03.files.nodes import MapNode, Scalar
from dg03.tables.header import ROW_NAME, Recognise, SheetColumn, heading_rows
from dg03.tables.headings import HeadingReading, folded, readings, unit_in
from dg03.tables.sheet import STARTS_AS_NUMBER, Sheet, column_letters
from dg03.tables.table import SheetTable, TableSearch, tables_in


def any_heading(text: str) -> tuple[str, HeadingReading] | None:
    """Recognises any text as a heading, unless it starts as a number or is just a unit.

    It serves to find a table whose headings are not known.
    """
    if STARTS_AS_NUMBER.match(text) or (len(text) > 1 and unit_in(text)):
        return None
    return folded(text), next((each for each in readings(text) if each.unit), readings(text)[0])


class SheetInspector:
    """Finds a sheet's tables, and offers spec lines for them. `address` selects the sheet."""

    def __init__(self, address: list[SpecLine], application: str, trials: Trials) -> None:
        self._address, self._application, self._trials = address, application, trials
        place, context = Place(""), trials.context(application)
        options = MapNode(place, {"table": Scalar(place, address[0].value)}, {"table": place})
        self._columns = {
            key: LoadColumns(key, options, context) for key in (names.duty_cycle, names.limit_loads)
        }
        self.recognise: Recognise = self._columns[names.duty_cycle].recognise

    def inspect(self, sheet: Sheet, title: str) -> tuple[list[Part], list[Offer]]:
        try:
            tables = self._tables(sheet)
        except InputError as error:
            return [Part(title, " ".join(messages(error)))], []
        if not tables:
            return [Part(title, "It holds no table with headings above numbers.")], []
        spec_tables = [self._spec_table(table) for table in tables]
        parts = [
            self._part(table, spec_table, title)
            for table, spec_table in zip(tables, spec_tables, strict=True)
        ]
        offers: list[Offer] = []
        for spec_table in self._columns:
            pairs = zip(tables, spec_tables, strict=True)
            if group := [table for table, key in pairs if key == spec_table]:
                offers += self._offers(spec_table, group, is_whole_sheet=group == tables)
        return parts, offers

    def _tables(self, sheet: Sheet) -> list[SheetTable]:
        """The sheet's tables, found by their known headings or, if those are few, by shape."""
        known = self._find_tables(sheet, self.recognise)
        if any(len({c.key for c in each.header.columns} - {None, ROW_NAME}) > 1 for each in known):
            return known
        return [self._with_known_keys(each) for each in self._find_tables(sheet, any_heading)]

    def _find_tables(self, sheet: Sheet, recognise: Recognise) -> list[SheetTable]:
        """The tables with headings that `recognise` accepts and at least one row with a number."""
        # Finding headings may join rows of the sheet, so each search works on a copy.
        copy = replace(sheet, rows=list(sheet.rows))
        if not heading_rows(copy, recognise):
            return []
        tables = tables_in(copy, TableSearch(recognise, ""), "")
        return [each for each in tables if any(map(copy.has_number, each.rows))]

    def _with_known_keys(self, table: SheetTable) -> SheetTable:
        """The table with a key only for the columns whose headings are known."""

        def key(column: SheetColumn) -> str | None:
            return (
                found[0] if column.heading and (found := self.recognise(column.heading)) else None
            )

        columns = [replace(column, key=key(column)) for column in table.header.columns]
        return replace(table, header=replace(table.header, columns=columns))

    def _spec_table(self, table: SheetTable) -> str | None:
        """The key of the spec's table that these rows belong in, or None if they hold no loads."""
        duty, columns = self._columns[names.duty_cycle], table.header.columns
        loads = (*names.LOADS, names.ELEMENT_LOADS)
        if not any((c.key or "").startswith(loads) or could_be(c, loads, duty) for c in columns):
            return None
        has_time = any(
            c.key in (names.TIME, *COUNTS) or could_be(c, [names.TIME, names.SPEED], duty)
            for c in columns
            if not (c.unit and c.unit.text == "s")  # that is the instant of an extreme load
        )
        return duty.key if has_time or duty.heads_duty_cycle(table.headings) else names.limit_loads

    def _part(self, table: SheetTable, spec_table: str | None, title: str) -> Part:
        if spec_table:
            by_key = columns_by_key(table, self._columns[spec_table])
            keys = {
                column.index: key for key, key_columns in by_key.items() for column in key_columns
            }
            kind = "a duty cycle" if spec_table == names.duty_cycle else "extreme loads"
        else:
            keys = _columns_of_weights(table)
            address = ", ".join(f"{line.key}: {yaml_text(line.value)}" for line in self._address)
            kind = f"weights of runs. Add 'weights: {{{address}}}' beside 'runs'" if keys else ""
        columns = [
            FoundColumn(
                column_letters(column.index),
                column.heading,
                column.unit.text if column.unit and spec_table else column.unit_text,
                keys.get(column.index, ""),
            )
            for column in table.header.columns
            if column.heading or column.index in keys
        ]
        named = f"{quoted(table.title)}: " if table.title else ""
        rows = counted(len(table.filled_rows()), "row")
        summary = f"{named}{rows}, " + (f"taken for {kind}." if kind else "with no loads.")
        return Part(f"{title}, rows {table.span()}", summary, columns)

    def _offers(
        self, spec_table: str, tables: list[SheetTable], is_whole_sheet: bool
    ) -> Iterator[Offer]:
        """One offer for all the tables if they can be read together, or else one for each."""

        def offer(chosen: list[SheetTable], has_rows: bool, remark: str = "") -> Offer:
            whole = replace(chosen[0], rows=range(chosen[0].rows.start, chosen[-1].rows.stop))
            lines = [
                *self._address,
                *([SpecLine("rows", whole.span(), remark)] if has_rows else []),
            ]
            lines += column_lines(chosen[0], self._columns[spec_table])
            return self._trials.offer(spec_table, self._application, lines)

        together = offer(tables, not is_whole_sheet)
        if len(tables) == 1 and together.trial and together.trial.errors:
            # A footer may look like a row of values.
            trimmed = offer(
                [_without_footer(tables[0])], True, "check that no load stands below them"
            )
            together = trimmed if trimmed.trial and not trimmed.trial.errors else together
        if len(tables) == 1 or (together.trial and not together.trial.errors):
            yield together
        else:
            yield from (offer([table], has_rows=True) for table in tables)


def _without_footer(table: SheetTable) -> SheetTable:
    """The table without its last rows, if they hold at most half as many numbers as a full row."""

    def numbers(row: int) -> int:
        return sum(bool(STARTS_AS_NUMBER.match(cell)) for cell in table.sheet.rows[row])

    rows = table.filled_rows()
    whole = [row for row in rows if 2 * numbers(row) > max(map(numbers, rows))]
    return replace(table, rows=range(table.rows.start, whole[-1] + 1))


def _columns_of_weights(table: SheetTable) -> dict[int, str]:
    """The columns' keys by index, if the table gives weights to runs. Otherwise it is empty."""
    keys = {folded(text): key for key, texts in vocabulary().weights.items() for text in texts}
    found = {
        column.index: keys[name]
        for column in table.header.columns
        for name in readings(column.heading)[0].names[:1]
        if name in keys
    }
    naming = {ROW_NAME, "file"}
    return found if set(found.values()) & naming and set(found.values()) - naming else {}
