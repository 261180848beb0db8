"""The rows of a table in a file, as the inputs that a rule set declares."""

from collections.abc import Collection, Iterable

from dg03.errors import InputError, Problems, did_you_mean, listed, quoted, refusal
from dg03.evaluation.design import DataFile, DataSource
from dg03.files.disk import read_bytes
from dg03.files.nodes import ListNode, MapNode, Node, Scalar, as_scalar, as_typed, as_word
from dg03.language.entries import Input
from dg03.spec.layout import MOST_ROWS
from dg03.spec.load_factor import read_factor
from dg03.spec.row_source import Context, Resolved
from dg03.tables.header import ROW_NAME, SheetColumn, keys_in
from dg03.tables.headings import HeadingReading, folded, readings
from dg03.tables.sheet import MOST_MEGABYTES
from dg03.tables.table import STARTS_AS_NUMBER, TableSearch, open_table
from dg03.units.number import DecimalMark
from dg03.units.unit import kind_of

LEFT_OUT = "?"
LIST_SEPARATOR = "/"
BLANKS = ("", "-", "--", "–", "—", "−", "n/a", "na")


class TableRows:
    """Reads one file. A field with conventions of its own overrides the public methods."""

    def __init__(
        self, key: str, options: MapNode, context: Context, allowed: Iterable[str]
    ) -> None:
        self.key, self.options, self.context = key, options, context
        self.resolved, self.problems = Resolved(), Problems()
        own = context.keys.columns(key)
        options.allow_only([*allowed, *own], key)
        self.mapped = options.section("columns")
        self.fixed = {name: node for name in own if (node := options.get(name))}
        self.inputs = self.possible_columns()
        self.mapped.allow_only([ROW_NAME, *self.inputs], "'columns'")
        self._known: dict[str, str] = {}
        for name in (name for name in (ROW_NAME, *self.inputs) if name not in self.mapped.values):
            titles = [entry.title for entry in self.inputs.get(name, ())]
            for heading in (name, *titles, *self.usual_headings(name)):
                self._known.setdefault(folded(heading), name)

    def possible_columns(self) -> dict[str, list[Input]]:
        return self.context.keys.columns(self.key)

    def usual_headings(self, column: str) -> Iterable[str]:
        """What people write above a column, besides its key and its title."""
        return ()

    def rank(self, keys: set[str]) -> int:
        """Of a workbook's sheets, the one whose columns rank highest is read."""
        return 1

    def is_another_thing(self, column: SheetColumn) -> bool:
        """Whether a heading of the wrong unit is a known namesake, and no mistake."""
        return False

    def lacking(self, table: str, present: Collection[str]) -> list[str]:
        """The columns that a row of this table must have, and has not."""
        return []

    def homes(self, rows: list[int]) -> dict[int, str]:
        """The rows to read, each with the key of the table that it belongs to."""
        for row in filter(self.table.is_total, rows):
            self.warn(row, "a total is passed over; rename it if it is a row of its own.")
        return {row: self.key for row in rows if not self.table.is_total(row)}

    def is_labelled_as_data(self, row: int) -> bool:
        return False

    def recognise(self, text: str) -> tuple[str, HeadingReading] | None:
        if text[0].isdigit():
            return None
        for key in self.mapped.values:
            for wanted in readings(self.mapped.text(key)):
                for reading in readings(text):
                    fits = not (wanted.unit and reading.unit) or wanted.unit == reading.unit
                    if fits and reading.names[:1] == wanted.names[:1]:
                        units = (each.unit for each in (reading, *readings(text), wanted))
                        unit = next(filter(None, units), None)
                        return key, HeadingReading(reading.names, unit, reading.bracketed)
        for reading in readings(text):
            # After a comma or in brackets, one letter is too little to go by.
            for name in (name for i, name in enumerate(reading.names) if i < 2 or len(name) > 1):
                if name in self._known:
                    return self._known[name], reading
        return None

    def read(self) -> Resolved:
        file = self._open()
        table = self.table
        self.columns = self._chosen_columns()
        self.values = {key: column for key, column in self.columns.items() if key != ROW_NAME}
        self._require_columns()
        rows = [row for row in table.filled_rows() if self._holds_data(row)]
        if not 0 < len(rows) <= MOST_ROWS:
            raise refusal(table.place(), f"a table must have 1 to {MOST_ROWS:,} rows")
        without_totals = [row for row in rows if not table.is_total(row)]
        table.prepare(without_totals, list(self.values.values()), self._stated_mark())
        factor = read_factor(node) if (node := self.options.get("factor")) else 1
        for row, home in self.homes(rows).items():
            self.resolved.add(home, table.sheet.place(row), self.cells(row, home), factor)
        if self.key not in self.resolved.rows and not self.problems:
            self.problems.add(table.place(), f"no row belongs to {self.key}")
        self.problems.raise_any()

        settings = {key: as_typed(node) for key, node in self.options.values.items()}
        settings |= {"sheet": table.sheet.name} if table.sheet.name else {}
        file.read.update({key: [column.heading] for key, column in self.columns.items()})
        self.resolved.sources.append(DataSource(self.key, "table", settings, [file]))
        self.resolved.warnings += table.warnings
        return self.resolved

    def cells(self, row: int, home: str) -> dict[str, Node | str]:
        sheet, known = self.table.sheet, self.context.keys.columns(home)
        cells: dict[str, Node | str] = {key: n for key, n in self.fixed.items() if key in known}
        present = set(cells)
        for key, column in self.values.items():
            cell = self.table.text(row, column)
            if key in known and cell.text.lower() not in BLANKS:
                present.add(key)
                with self.problems.collecting():
                    if cell.text != LEFT_OUT:
                        cells[key] = self._node(cell, column, known[key][0])
        for key in self.lacking(home, present):
            place = sheet.place(row, self.values[key].index if key in self.values else None)
            self.problems.add(place, f"this row has no {key}; {self.advice_for_blank(key)}")
        named = self.columns.get(ROW_NAME)
        name = sheet.cell(row, named.index) if named else next(iter(self.table.labels(row)), "")
        # A number that only counts the rows adds nothing to "row 3".
        if name != str(len(self.resolved.rows.get(home, ())) + 1) and name.lower() not in BLANKS:
            cells[ROW_NAME] = name
        return cells

    def advice_for_blank(self, column: str) -> str:
        return "write 0 if it is zero"

    def warn(self, row: int, text: str) -> None:
        self.resolved.warnings.append(f"{self.table.sheet.place(row)}: {text}")

    def _open(self) -> DataFile:
        node, typed = self.options.values["table"], self.options.text("table").replace("\\", "/")
        path = self.context.folder(node) / typed
        try:
            content = read_bytes(path, MOST_MEGABYTES)
        except InputError as error:
            raise refusal(node.place, str(error)) from None
        examples = listed(list(self.context.keys.columns(self.key))[:3], "and")
        sheet = self.options.get("sheet")
        search = TableSearch(
            self.recognise,
            if_none=f", such as {examples}; name them under 'columns' in the spec",
            if_several="add 'sheet' in the spec",
            sheet=as_scalar(sheet, "sheet") if sheet else None,
            rank=self.rank,
        )
        self.table = open_table(content, str(path), search)
        return DataFile(path, typed, self.table.sha256, {})

    def _chosen_columns(self) -> dict[str, SheetColumn]:
        headed: dict[str, list[SheetColumn]] = {}
        for column in self.table.header.columns:
            if column.key:
                headed.setdefault(column.key, []).append(column)
        for key in self.mapped.values.keys() - headed.keys():
            wanted, headings = self.mapped.text(key), (c.heading for c in self.table.header.columns)
            message = f"{self.table.sheet.path} has no column {quoted(wanted)}"
            self.problems.add(
                self.mapped.values[key].place, message + did_you_mean(wanted, headings)
            )
        chosen = {}
        for key, options in headed.items():
            with self.problems.collecting():
                if only := self._only_one(key, options):
                    chosen[key] = only
        self.problems.raise_any()
        return chosen

    def _only_one(self, key: str, options: list[SheetColumn]) -> SheetColumn | None:
        if key == ROW_NAME:
            return min(options, key=lambda column: folded(column.heading) != ROW_NAME)
        dimensions = [entry.type.dimension for entry in self.inputs[key]]
        fitting = [each for each in options if not each.unit or each.unit.dimension in dimensions]
        if len(fitting) > 1:
            names = listed((quoted(each.heading) for each in fitting), "and")
            message = f"{names} could each be the {key}; pick one under 'columns' in the spec"
            raise refusal(self.table.place(fitting[1]), message)
        first = options[0]
        if fitting or not first.unit:
            return fitting[0]
        if key not in self.mapped.values and self.is_another_thing(first):
            return None
        units = listed(entry.type.unit.text or "no unit" for entry in self.inputs[key])
        message = f"{quoted(first.heading)} is {kind_of(first.unit.dimension)}"
        raise refusal(self.table.place(first), f"{message}, but {key} is in {units} or the like")

    def _require_columns(self) -> None:
        table, present = self.table, {*self.values, *self.fixed}
        unnamed = [column for key, column in self.values.items() if key not in self.mapped.values]
        table.require_visible(unnamed, "show it, or name the one meant under 'columns'")
        for key in self.fixed.keys() & self.values.keys():
            self.problems.add(
                self.options.key_places[key], f"the table has a column of {key} itself"
            )
        headings = listed((quoted(c.heading) for c in table.header.columns if c.heading), "and")
        hint = "name it under 'columns' in the spec, or give one value for all rows there"
        for key in self.lacking(self.key, present):
            self.problems.add(table.place(), f"no column is the {key}, among {headings}; {hint}")
        # A default must not stand in for a column that is there under a heading we do not know.
        defaulted = {
            entry.type.dimension: key
            for key, (entry, *_) in self.context.keys.columns(self.key).items()
            if key not in present and entry.default is not None and entry.type.dimension
        }
        for column in table.header.columns:
            if not column.key and column.unit and (key := defaulted.get(column.unit.dimension, "")):
                message = f"{quoted(column.heading)} could be the {key}; {hint}"
                self.problems.add(table.place(column), message)
        self.problems.raise_any()

    def _holds_data(self, row: int) -> bool:
        sheet, cells = self.table.sheet, self.table.sheet.rows[row]
        values = [sheet.cell(row, column.index) for column in self.values.values()]
        if any(map(STARTS_AS_NUMBER.match, values)):
            return True
        if cells == sheet.rows[self.table.header.row] or not any(map(folded, cells)):
            return False
        if len(keys_in(cells, self.recognise)) > 1:
            raise refusal(
                sheet.place(row), "a second table starts here; give each a file or a sheet"
            )
        if sum(map(bool, values)) > 1 or (
            self.is_labelled_as_data(row) and sum(map(bool, cells)) > 1
        ):
            return True
        if not self.table.is_total(row):
            self.warn(row, f"{quoted(next(filter(None, cells)))} has no values and is passed over.")
        return False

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
