"""The rows under a table's headings: which hold loads, and what their cells say."""

import re

from dg03.errors import InputError, Problems, listed, located, quoted, refusal
from dg03.files.nodes import ListNode, MapNode, Node, Scalar, as_word
from dg03.spec.layout import MOST_ROWS, ROW_NAME
from dg03.spec.load_factor import read_factor
from dg03.spec.resolved import DUTY_CYCLE, Context, Resolved
from dg03.spec.table_columns import Column, ColumnFinder, Header
from dg03.tables.headings import folded, readings, vocabulary
from dg03.tables.sheet import Sheet, Stored
from dg03.units.number import DecimalMark, split_number
from dg03.units.unit import parse_unit

LEFT_OUT = "?"
LIST_SEPARATOR = "/"
_BLANKS = ("", "-", "--", "–", "—", "−", "n/a", "na")
_STARTS_AS_NUMBER = re.compile(r"[-+−–(]?\s?[.,]?\d")


class RowReader:
    def __init__(
        self,
        table: str,
        sheet: Sheet,
        header: Header,
        finder: ColumnFinder,
        options: MapNode,
        context: Context,
    ) -> None:
        self._table = table
        self._sheet = sheet
        self._header = header
        self._finder = finder
        self._options = options
        self._keys = context.keys
        self._numeric = {key: column for key, column in header.columns.items() if key != ROW_NAME}
        self._fixed = {k: node for k in context.keys.columns(table) if (node := options.get(k))}
        factor = options.get("factor")
        self._factor = read_factor(factor) if factor else 1
        self._resolved = Resolved()
        self._problems = Problems()

    def read(self) -> Resolved:
        sheet = self._sheet
        for key in self._fixed.keys() & self._numeric.keys():
            self._problems.add(
                self._options.key_places[key], f"the table has a column of {key} itself"
            )
        for lacking in self._lacking(self._table, {*self._numeric, *self._fixed}):
            others = [quoted(text) for text in sheet.rows[self._header.row] if text]
            hint = "name it under 'columns' in the spec, or give one value for all rows there"
            self._problems.add(
                sheet.place(self._header.row),
                f"no column is the {lacking}, among {listed(others, 'and')}; {hint}",
            )
        self._problems.raise_any()

        rows = [
            r for r in range(self._header.first_data_row, len(sheet.rows)) if self._holds_data(r)
        ]
        if not 0 < len(rows) <= MOST_ROWS:
            raise refusal(
                sheet.place(self._header.row), f"a table must have 1 to {MOST_ROWS:,} rows"
            )
        sheet.require_width(self._header.row, rows)
        sheet.require_unsplit(rows, [column.index for column in self._numeric.values()])
        mark = self._decimal_mark(rows)
        homes = {row: self._home(row) for row in rows if not self._is_total(row, rows, mark)}
        if self._table != DUTY_CYCLE and self._table in homes.values() and "time" in self._numeric:
            homes = {row: home for row, home in homes.items() if home == self._table}
        self._resolved.notes += sheet.require_trusted(
            homes, [c.index for c in self._numeric.values()]
        )
        for row, home in homes.items():
            self._read_row(row, home if home and self._table == DUTY_CYCLE else self._table, mark)
        if self._table not in self._resolved.rows and not self._problems:
            self._problems.add(sheet.place(self._header.row), f"no row belongs to {self._table}")
        self._problems.raise_any()
        return self._resolved

    def _lacking(self, table: str, present: set[str]) -> list[str]:
        known = self._keys.columns(table)
        return [
            next(
                (
                    k
                    for option in line[1:]
                    if present & set(option)
                    for k in option
                    if k not in present
                ),
                line[0][0],
            )
            for line in vocabulary().needed
            if line[0][0] in known and not any(present.issuperset(option) for option in line)
        ]

    def _holds_data(self, row: int) -> bool:
        sheet, cells = self._sheet, self._sheet.rows[row]
        values = [sheet.cell(row, column.index) for column in self._numeric.values()]
        if any(map(_STARTS_AS_NUMBER.match, values)):
            return True
        if cells == sheet.rows[self._header.row] or not any(map(folded, cells)):
            return False
        if self._finder.score(cells) > 1:
            raise refusal(
                sheet.place(row), "a second table starts here; give each a file or a sheet"
            )
        if sum(map(bool, values)) > 1 or (self._home(row) and sum(map(bool, cells)) > 1):
            return True
        text = next(filter(None, cells))
        if not self._has_label(row, vocabulary().totals):
            self._resolved.notes.append(
                f"{sheet.place(row)}: {quoted(text)} has no values and is passed over."
            )
        return False

    def _labels(self, row: int) -> list[str]:
        return [
            text for text in self._sheet.rows[row] if text and not _STARTS_AS_NUMBER.match(text)
        ]

    def _has_label(self, row: int, labels: list[str]) -> bool:
        first = [folded(re.split(r"[(:\[]", text)[0]) for text in self._labels(row)[:1]]
        return any(text in map(folded, labels) for text in first)

    def _home(self, row: int) -> str | None:
        """The table that a row's label puts it in. One with a share of the time stays."""
        time = self._numeric.get("time")
        if time and re.search("[1-9]", self._sheet.cell(row, time.index)):
            return None
        for text in self._labels(row):
            for table, labels in vocabulary().labels.items():
                if table in self._keys.tables and folded(text).startswith(
                    tuple(map(folded, labels))
                ):
                    return table
        return None

    def _is_total(self, row: int, rows: list[int], mark: DecimalMark) -> bool:
        if self._has_label(row, vocabulary().totals):
            if "time" not in self._numeric:
                note = "a total is passed over; rename it if it is a load case"
                self._resolved.notes.append(f"{self._sheet.place(row)}: {note}.")
            return True
        time = self._numeric.get("time")
        if time is None or sum(map(bool, self._sheet.rows[row])) > 1:
            return False
        # Without a label, a lone number under the time shares is their total if it equals it.
        cells = {r: self._sheet.cell(r, time.index) for r in rows if r <= row}
        try:
            *shares, total = (
                _split(text, mark)[0] for text in cells.values() if text.lower() not in _BLANKS
            )
        except ValueError:
            return False
        return bool(cells[row]) and abs(sum(shares) - total) <= 0.01 * total

    def _decimal_mark(self, rows: list[int]) -> DecimalMark:
        if stated := self._options.get("decimal"):
            return "," if as_word(stated, "decimal", (".", ",")) == "," else "."
        cells = [(row, column.index) for row in rows for column in self._numeric.values()]
        try:
            return self._sheet.decimal_mark(cells)
        except InputError:
            # Other measured values may show the mark. A label such as "6.1" must not.
            headings = enumerate(self._sheet.rows[self._header.row])
            measured = [
                i
                for i, text in headings
                if any(h.unit and h.unit.dimension for h in readings(text))
            ]
            return self._sheet.decimal_mark(cells + [(row, i) for row in rows for i in measured])

    def _read_row(self, row: int, table: str, mark: DecimalMark) -> None:
        sheet, known = self._sheet, self._keys.columns(table)
        cells: dict[str, Node | str] = {
            key: node for key, node in self._fixed.items() if key in known
        }
        present = set(cells)
        for key, column in self._numeric.items():
            text = sheet.cell(row, column.index)
            if key in known and text.lower() not in _BLANKS:
                present.add(key)
                with self._problems.collecting():
                    if text != LEFT_OUT:
                        cells[key] = self._node(
                            row, column, key, known[key][0].form == "list", mark
                        )
        for key in self._lacking(table, present):
            column_at = self._numeric[key].index if key in self._numeric else None
            hint = "label a limit load as one" if key == "time" else "write 0 if it is zero"
            self._problems.add(sheet.place(row, column_at), f"this row has no {key}; {hint}")
        named = self._header.columns.get(ROW_NAME)
        name = sheet.cell(row, named.index) if named else next(iter(self._labels(row)), "")
        # A number that only counts the rows adds nothing to "row 3".
        if name != str(len(self._resolved.rows.get(table, ())) + 1) and name.lower() not in _BLANKS:
            cells[ROW_NAME] = name
        self._resolved.add(table, sheet.place(row), cells, self._factor)

    def _node(self, row: int, column: Column, key: str, is_list: bool, mark: DecimalMark) -> Node:
        place, text = self._sheet.place(row, column.index), self._sheet.cell(row, column.index)
        entry = self._keys.inputs.get(
            f"{self._table}.{key}", self._keys.inputs.get(f"{DUTY_CYCLE}.{key}", [])
        )[0]
        if entry.type.kind != "number":
            return Scalar(place, text)

        def quantity(part: str) -> Scalar:
            with located(place, key):
                number, unit = _split(part, mark)
            unit = unit or (column.unit.text if column.unit else "")
            if number and not unit and entry.type.dimension:
                heading = self._sheet.place(self._header.row, column.index)
                with located(heading, key):
                    parse_unit(column.bracketed)
                example = (
                    f"{self._sheet.cell(self._header.row, column.index)} ({entry.type.unit.text})"
                )
                raise refusal(heading, f"this column has no unit; head it as in {quoted(example)}")
            return Scalar(place, f"{number:.15g} {unit}".strip())

        return (
            ListNode(place, [quantity(p) for p in text.split(LIST_SEPARATOR)])
            if is_list
            else quantity(text)
        )


def _split(text: str, mark: DecimalMark) -> tuple[float, str]:
    return split_number(text, "." if isinstance(text, Stored) else mark)
