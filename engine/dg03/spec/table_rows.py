"""Which rows of a table in a file hold data, what they are called, and their decimal mark."""

import re
from collections.abc import Callable, Sequence

from msgspec import Struct
from msgspec.structs import replace

from dg03.errors import quoted, refusal
from dg03.evaluation.design import Question
from dg03.files.nodes import MapNode, as_word
from dg03.spec.layout import MOST_ROWS
from dg03.spec.row_source import Context
from dg03.spec.table_columns import ChosenTable, TableColumns
from dg03.tables.column_text import ColumnText
from dg03.tables.header import ROW_NAME, keys_in
from dg03.tables.headings import folded
from dg03.tables.sheet import STARTS_AS_NUMBER, DecimalDoubt, too_many_rows
from dg03.units.number import DecimalMark, split_number

BLANKS = ("", "-", "--", "–", "—", "−", "n/a", "na")
# What formulas give where they have no data. #REF and #NAME are not that: they may hide a value.
FILLER = re.compile(r"#(?!REF|BEZUG|NAME)[A-Z].*|0([.,]0*)?|")
_ERROR_OR_NUMBER = re.compile(r"#|.*\d")
_PLAIN_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?(?:[eE][-+]?\d\d?)?(?: %)?")
_COUNTER = re.compile(r"[1-9]\d*")


class DataRows(Struct, frozen=True):
    """The rows of a table that hold values."""

    chosen: ChosenTable
    rows: list[int]
    totals: set[int]  # the rows that are labelled as totals
    numeric: set[int]  # the other rows that have a plain number in every column
    warnings: list[str]
    first_filler: int | None  # the first row below the data with a running number and only errors
    mark: DecimalMark | DecimalDoubt

    def with_mark(self, columns: TableColumns) -> "DataRows":
        """A copy with the decimal mark settled, by an open question if the file leaves doubt."""
        mark = chosen_mark(self.mark, columns.key, columns.options, columns.context)
        table = replace(self.chosen.table, mark=mark)
        return replace(self, chosen=replace(self.chosen, table=table), mark=mark)

    def warning(self, row: int, text: str) -> str:
        return f"{self.chosen.table.sheet.place(row)}: {text}"


def find_rows(
    chosen: ChosenTable, columns: TableColumns, is_labelled: Callable[[int], bool] = lambda _: False
) -> DataRows:
    """The rows of a table that hold data, with warnings about those that are passed over.

    `is_labelled` tells whether a row's label shows that it is meant as data.
    """
    table, sheet, values = chosen.table, chosen.table.sheet, list(chosen.values.values())
    rows, warnings, first_filler = table.filled_rows(), list(table.warnings), None
    while rows and _is_filler(chosen, rows[-1]):
        if _COUNTER.fullmatch(chosen.cell(row := rows.pop(), ROW_NAME)):
            first_filler = row
    if first_filler is not None:
        message = "from here on the rows have errors for values, and are passed over."
        warnings.append(f"{sheet.place(first_filler)}: {message}")
    totals = table.totals(rows)
    texts = (ColumnText(sheet.column(rows, column.index)) for column in values)
    not_numeric = {rows[at] for text in texts for at in text.misfits(_PLAIN_NUMBER)} | totals
    not_numeric = not_numeric if values else set(rows)
    empty = {
        row for row in sorted(not_numeric) if not _holds_data(chosen, columns, row, is_labelled)
    }
    for row in sorted(empty - totals):
        if sheet.rows[row] != sheet.rows[table.header.row] and any(map(folded, sheet.rows[row])):
            first = quoted(next(filter(None, sheet.rows[row])))
            warnings.append(f"{sheet.place(row)}: {first} has no values and is passed over.")
    data = [row for row in rows if row not in empty]
    if not 0 < len(data) <= MOST_ROWS:
        raise too_many_rows(table.place(), MOST_ROWS)
    counted = [row for row in data if row not in totals]
    warnings += table.require_readable(counted, values)
    mark = stated_mark(columns.options) or table.decimal_mark(counted, values)
    return DataRows(
        chosen, data, totals - empty, set(data) - not_numeric, warnings, first_filler, mark
    )


def stated_mark(options: MapNode) -> DecimalMark | None:
    """The decimal mark that the option `decimal` gives, if any."""
    if stated := options.get("decimal"):
        return "," if as_word(stated, "decimal", (".", ",")) == "," else "."
    return None


def chosen_mark(
    mark: DecimalMark | DecimalDoubt,
    table: str,
    options: MapNode,
    context: Context,
    where: str = "beside 'table'",
) -> DecimalMark:
    """The decimal mark to read by. If every number fits both marks, it asks an open question."""
    if not isinstance(mark, DecimalDoubt):
        return mark
    name = options.text("table")
    # One line settles all tables of a file, so they share the first one's question.
    doubt = context.once(("decimal", table, name), lambda: mark)
    first, second = (split_number(doubt.example, each)[0] for each in doubt.marks)
    question = Question(
        table,
        f"In {name}, {quoted(doubt.example)} could be {first:g} or {second:g}.",
        tuple(f'decimal: "{each}"' for each in doubt.marks),
        where,
        "safe" if abs(first) > abs(second) else "open",
    )
    return doubt.marks[context.ask(question, options.get("table"))]


def row_names(chosen: ChosenTable, rows: Sequence[int], rows_before: int, title: str) -> list[str]:
    """The name of each row, from the column of names or else from the row's first label.

    `title` goes before each name, to tell the tables of one sheet apart.
    """
    table = chosen.table
    if named := chosen.columns.get(ROW_NAME):
        names = table.sheet.column(rows, named.index)
    elif max(len(table.sheet.rows[row]) for row in rows) == len(chosen.values):
        names = [""] * len(rows)
    else:
        names = [next(iter(table.labels(row)), "") for row in rows]
    # A number that only counts the rows adds nothing to "row 3".
    names = [
        "" if name == str(number) or name.lower() in BLANKS else name
        for number, name in enumerate(names, start=rows_before + 1)
    ]
    return [": ".join(filter(None, [title, name])) for name in names] if title else names


def _is_filler(chosen: ChosenTable, row: int) -> bool:
    """Whether a row holds only errors and zeros, as formulas copied below the data give."""
    name = chosen.cell(row, ROW_NAME)
    labels = chosen.table.labels(row) + ([] if _COUNTER.fullmatch(name) else [name])
    has_error = any(text.startswith("#") for text in chosen.table.sheet.rows[row])
    return has_error and all(map(FILLER.fullmatch, labels + chosen.cells(row)))


def _holds_data(
    chosen: ChosenTable, columns: TableColumns, row: int, is_labelled: Callable[[int], bool]
) -> bool:
    sheet, values = chosen.table.sheet, chosen.cells(row)
    cells = sheet.rows[row]
    if any(map(STARTS_AS_NUMBER.match, values)):
        return True
    if cells == sheet.rows[chosen.table.header.row] or not any(map(folded, cells)):
        return False
    if len(keys_in(cells, columns.recognise)) > 1:
        message = "a second table starts here; give the rows that are meant as 'rows'"
        raise refusal(sheet.place(row), message)
    # Beside a label, something like #REF! or >4000 is a value that cannot be read.
    is_meant = is_labelled(row) or any(map(_ERROR_OR_NUMBER.match, values))
    return sum(map(bool, values)) > 1 or (is_meant and sum(map(bool, cells)) > 1)
