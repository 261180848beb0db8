"""The rows of a table in a file, as the inputs that a rule set declares."""

import re
from collections import Counter
from collections.abc import Iterable
from copy import copy

from msgspec.structs import replace

from dg03.errors import InputError, Problem, Problems, listed, quoted, refusal
from dg03.evaluation.design import DataFile, DataSource
from dg03.files.disk import read_bytes
from dg03.files.nodes import ListNode, Node, Scalar, as_scalar, as_typed, as_word
from dg03.language.entries import Input
from dg03.spec.layout import MOST_ROWS
from dg03.spec.load_factor import read_factor
from dg03.spec.plain_rows import PlainColumns
from dg03.spec.row_source import FactoredRow, PlainRows, Resolved, Unsettled
from dg03.spec.table_columns import TableColumns
from dg03.tables.header import ROW_NAME, SheetColumn, keys_in
from dg03.tables.headings import folded
from dg03.tables.sheet import MOST_MEGABYTES, STARTS_AS_NUMBER, too_many_rows
from dg03.tables.table import SheetTable, TableSearch, open_tables
from dg03.units.number import DecimalMark

LEFT_OUT = "?"
LIST_SEPARATOR = "/"
BLANKS = ("", "-", "--", "–", "—", "−", "n/a", "na")
_RANGE = re.compile(r"(\d{1,9}) *(?:-|–|:|to|\.\.) *(\d{1,9})")
_ERROR_OR_NUMBER = re.compile(r"#|.*\d")
# What formulas give where they have no data. A broken reference may have had some.
FILLER = re.compile(r"#(?!REF|BEZUG|NAME)[A-Z].*|0([.,]0*)?|")
_COUNTER = re.compile(r"[1-9]\d*")

Cells = dict[str, Node | str | Unsettled]


class TableRows:
    """Reads one file. A field with conventions of its own overrides the public methods."""

    tables: list[SheetTable]  # all that are meant
    table: SheetTable  # the one that is being read
    chosen: dict[str, SheetColumn]  # its columns, by their keys
    values: dict[str, SheetColumn]  # the same, without the names of the rows
    totals: set[int]  # its rows that are labelled so
    ordinary: set[int]  # its rows of numbers, which need no second look

    def __init__(self, columns: TableColumns, allowed: Iterable[str]) -> None:
        self.columns, self.key = columns, columns.key
        self.options, self.context = columns.options, columns.context
        self.options.allow_only([*allowed, *self.context.keys.columns(self.key)], self.key)
        self.resolved = Resolved()
        self._counts: Counter[str] = Counter()  # of the rows so far, by the key of their table
        self._faults: dict[str, list[Problem]] = {}  # of cells, by the key of their column

    @property
    def is_stacked(self) -> bool:
        return len(self.tables) > 1

    def meant_tables(self, tables: list[SheetTable]) -> list[SheetTable]:
        """The tables to read, where one sheet holds several."""
        if len({tuple(table.headings) for table in tables}) > 1:
            raise self.which_table(tables)
        return tables

    def inspect(self) -> None:
        """A look at the table whose columns have just been chosen, to warn of it or refuse it."""

    def homes(self, rows: list[int]) -> dict[int, str]:
        """The rows to read, each with the key of the table that it belongs to."""
        for row in sorted(self.totals.intersection(rows)):
            self.warn(row, "a total is passed over; rename it if it is a row of its own.")
        return {row: self.key for row in rows if row not in self.totals}

    def ordinary_rows(self, numeric: set[int]) -> set[int]:
        """The rows that are certainly data. `numeric` are those with a number in every column."""
        return numeric

    def is_labelled_as_data(self, row: int) -> bool:
        return False

    def inputs_of(self, home: str) -> dict[str, list[Input]]:
        return self.context.keys.columns(home)

    def advice_for_blank(self, column: str) -> str:
        return "write 0 if it is zero"

    def advice_for_sheets(self) -> str:
        return "add 'sheet' in the spec. If several count, list the file once for each sheet"

    def read(self) -> Resolved:
        file, tables = self._open()
        if node := self.options.get("rows"):
            tables = _within(tables, as_scalar(node, "rows"))
        if len(tables) > 1:
            tables = self.meant_tables(tables)
        self.tables = tables
        for self.table in tables:
            self._read_table()
            for key, column in self.chosen.items():
                file.read[key] = list(dict.fromkeys([*file.read.get(key, ()), column.heading]))
        self._raise_faults()
        if self.key not in self.resolved.rows:
            raise refusal(self.table.place(), f"no row belongs to {self.key}")

        settings = {key: as_typed(node) for key, node in self.options.values.items()}
        if self.table.sheet.name:
            settings["sheet"] = self.table.sheet.name
        if self.is_stacked:
            settings["rows"] = listed((table.span() for table in tables), "and")
        self.resolved.sources.append(DataSource(self.key, "table", settings, [file]))
        self.resolved.warnings += self.table.warnings
        return self.resolved

    def cells(self, row: int, home: str) -> Cells:
        sheet, known = self.table.sheet, self.inputs_of(home)
        cells: Cells = {key: node for key, node in self.columns.fixed.items() if key in known}
        present = set(cells)
        for key, column in self.values.items():
            cell = self.table.text(row, column)
            if key in known and cell.text.lower() not in BLANKS:
                present.add(key)
                try:
                    if cell.text != LEFT_OUT:
                        cells[key] = self._node(cell, column, known[key][0])
                except InputError as error:
                    self._faults.setdefault(key, []).extend(error.problems)
        for key in self.columns.lacking(home, present):
            place = sheet.place(row, self.values[key].index if key in self.values else None)
            message = f"this row has no {key}; {self.advice_for_blank(key)}"
            self._faults.setdefault(key, []).append(Problem(place, message))
        return cells

    def warn(self, row: int, text: str) -> None:
        self.resolved.warnings.append(f"{self.table.sheet.place(row)}: {text}")

    def which_table(self, tables: list[SheetTable], advice: str = "") -> InputError:
        spans = listed(table.span() for table in tables)
        message = f"a second table starts here; say which is meant, with 'rows' as {spans}"
        return refusal(tables[1].place(), message + advice)

    def _open(self) -> tuple[DataFile, list[SheetTable]]:
        node, typed = self.options.values["table"], self.options.text("table").replace("\\", "/")
        path = self.context.folder(node) / typed
        try:
            content = read_bytes(path, MOST_MEGABYTES)
        except InputError as error:
            raise refusal(node.place, str(error)) from None
        examples = listed(list(self.context.keys.columns(self.key))[:3], "and")
        sheet = self.options.get("sheet")
        search = TableSearch(
            self.columns.recognise,
            if_none=f", such as {examples}; name them under 'columns' in the spec",
            if_several=self.advice_for_sheets(),
            sheet=as_scalar(sheet, "sheet") if sheet else None,
            rank=self.columns.rank,
            most_rows=MOST_ROWS,
        )
        tables = open_tables(content, str(path), search)
        return DataFile(path, typed, tables[0].sha256, {}), tables

    def _read_table(self) -> None:
        table = self.table
        self.chosen = self.columns.choose(table)
        self.values = {key: column for key, column in self.chosen.items() if key != ROW_NAME}
        self.inspect()
        rows = table.filled_rows()
        self._drop_filler(rows)
        columns, self.totals = PlainColumns(table, rows, self.values), table.totals(rows)
        self.ordinary = self.ordinary_rows(columns.numeric_rows() - self.totals)
        data = [row for row in rows if row in self.ordinary or self._holds_data(row)]
        if not 0 < len(data) <= MOST_ROWS - self._counts[self.key]:
            raise too_many_rows(table.place(), MOST_ROWS)
        without_totals = [row for row in data if row not in self.totals]
        table.prepare(without_totals, list(self.values.values()), self._stated_mark())
        factor = read_factor(node) if (node := self.options.get("factor")) else 1

        homes = self.homes(data)
        own = {row for row, home in homes.items() if home == self.key} & self.ordinary
        runs = {run.start: run for run in columns.runs(own, self.inputs_of(self.key))}
        position = 0
        while position < len(rows):
            if run := runs.get(position):
                self._add_plain(columns, run, rows[run.start : run.stop], factor)
            elif home := homes.get(row := rows[position]):
                cells = self.cells(row, home) | self._name_cell(row, self._counts[home])
                self.resolved.add(home, table.sheet.place(row), cells, factor)
                self._counts[home] += 1
            position = run.stop if run else position + 1

    def _add_plain(self, columns: PlainColumns, run: range, rows: list[int], factor: float) -> None:
        known = self.inputs_of(self.key)
        read = {key: columns.read(key, run) for key in self.values if key in known}
        names = self._names(rows, self._counts[self.key])
        reader = copy(self)  # this one goes on to the next table

        def single(offset: int) -> FactoredRow:
            cells = reader.cells(rows[offset], self.key)
            if names[offset]:
                cells[ROW_NAME] = names[offset]
            return self.resolved.row(
                self.key, reader.table.sheet.place(rows[offset]), cells, factor
            )

        first = single(0)
        self.resolved.rows.setdefault(self.key, []).append(
            PlainRows(
                first.place,
                first.values,
                first.key_places,
                factor,
                names=names,
                numbers={key: numbers for key, (numbers, _) in read.items()},
                typed={key: typed for key, (_, typed) in read.items()},
                row=single,
            )
        )
        self._counts[self.key] += len(rows)

    def _drop_filler(self, rows: list[int]) -> None:
        numbered = None
        while rows and self._is_filler(rows[-1]):
            if _COUNTER.fullmatch(self._given_name(row := rows.pop())):
                numbered = row
        if numbered is not None:
            self.warn(
                numbered, "from here on the rows have errors for values, and are passed over."
            )

    def _is_filler(self, row: int) -> bool:
        """Formulas that were copied on below the data give errors, and zeros beside them."""
        sheet, name = self.table.sheet, self._given_name(row)
        values = [sheet.cell(row, column.index) for column in self.values.values()]
        labels = self.table.labels(row) + ([] if _COUNTER.fullmatch(name) else [name])
        has_error = any(text.startswith("#") for text in sheet.rows[row])
        return has_error and all(map(FILLER.fullmatch, labels + values))

    def _given_name(self, row: int) -> str:
        named = self.chosen.get(ROW_NAME)
        return self.table.sheet.cell(row, named.index) if named else ""

    def _holds_data(self, row: int) -> bool:
        sheet, cells = self.table.sheet, self.table.sheet.rows[row]
        values = [sheet.cell(row, column.index) for column in self.values.values()]
        if any(map(STARTS_AS_NUMBER.match, values)):
            return True
        if cells == sheet.rows[self.table.header.row] or not any(map(folded, cells)):
            return False
        if len(keys_in(cells, self.columns.recognise)) > 1:
            message = "a second table starts here; give the rows that are meant as 'rows'"
            raise refusal(sheet.place(row), message)
        # Beside a label, something like #REF! or >4000 is a value that cannot be read.
        is_meant = self.is_labelled_as_data(row) or any(map(_ERROR_OR_NUMBER.match, values))
        if sum(map(bool, values)) > 1 or (is_meant and sum(map(bool, cells)) > 1):
            return True
        if not self.table.is_total(row):
            self.warn(row, f"{quoted(next(filter(None, cells)))} has no values and is passed over.")
        return False

    def _name_cell(self, row: int, rows_before: int) -> Cells:
        (name,) = self._names([row], rows_before)
        return {ROW_NAME: name} if name else {}

    def _names(self, rows: list[int], rows_before: int) -> list[str]:
        if named := self.chosen.get(ROW_NAME):
            names = self.table.sheet.column(rows, named.index)
        elif len(rows) > 1 and max(len(self.table.sheet.rows[r]) for r in rows) == len(self.values):
            names = [""] * len(rows)
        else:
            names = [next(iter(self.table.labels(row)), "") for row in rows]
        # A number that only counts the rows adds nothing to "row 3".
        names = [
            "" if name == str(number) or name.lower() in BLANKS else name
            for number, name in enumerate(names, start=rows_before + 1)
        ]
        titles = self.table.titles()[-1:] if self.is_stacked else []
        return [": ".join(filter(None, [*titles, name])) for name in names] if titles else names

    def _raise_faults(self) -> None:
        """A column that is wrong is mostly wrong all the way down, so each gets one error."""
        problems = Problems()
        for faults in self._faults.values():
            first, *others = dict.fromkeys(faults)
            more = f"; {len(others):,} more below it cannot be read either" if others else ""
            problems.add(first.place, first.message + more, first.other)
        problems.raise_any()

    def _stated_mark(self) -> DecimalMark | None:
        if stated := self.options.get("decimal"):
            return "," if as_word(stated, "decimal", (".", ",")) == "," else "."
        return None

    def _node(self, cell: Scalar, column: SheetColumn, entry: Input) -> Node:
        if entry.type.kind != "number":
            return cell
        unit = entry.type.unit.text if entry.type.dimension else ""
        if entry.form != "list":
            return self.table.quantity(cell, column, unit)
        items = [Scalar(cell.place, text) for text in cell.text.split(LIST_SEPARATOR)]
        return ListNode(cell.place, [self.table.quantity(item, column, unit) for item in items])


def _within(tables: list[SheetTable], wanted: Scalar) -> list[SheetTable]:
    """The tables cut down to a range of rows, which counts as the sheet's own numbers do."""
    found = _RANGE.fullmatch(wanted.text.strip())
    if found is None:
        raise refusal(wanted.place, "give the first and the last row, as in 'rows: 5-28'")
    first, last, kept = int(found[1]), int(found[2]), []
    for table in tables:
        if rows := [row for row in table.filled_rows() if first <= table.sheet.line(row) <= last]:
            kept.append(replace(table, rows=range(rows[0], rows[-1] + 1)))
    if not kept:
        spans = listed((table.span() for table in tables), "and")
        raise refusal(wanted.place, f"no table has these rows; the data is in rows {spans}")
    return kept
