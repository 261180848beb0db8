"""The safety factor on each row of a table of extreme loads."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from msgspec.structs import replace

from dg03.bearing import names
from dg03.bearing.loads.reports.columns import LoadColumns
from dg03.bearing.loads.reports.row_roles import RowRoles
from dg03.bearing.loads.vocabulary import matching_words
from dg03.errors import quoted, refusal
from dg03.evaluation.arrays import Value
from dg03.files.nodes import Node, as_scalar
from dg03.spec.load_factor import read_factor
from dg03.spec.row_source import SourceRows
from dg03.spec.table_cells import numbers_in
from dg03.tables.header import SheetColumn
from dg03.tables.sheet import STARTS_AS_NUMBER, column_letters

Factors = Callable[[Sequence[int]], Value | float]  # for some rows of a sheet


def safety_factors(
    parts: list[RowRoles], columns: LoadColumns, resolved: SourceRows
) -> list[Factors]:
    """For each table of the file, a function that gives the factors of its rows.

    The spec's `factor` is a number, or names the column that holds them. Without it, limit loads
    raise a question if a column or a caption suggests that they lack their factors.
    """
    node = columns.options.get("factor")
    if node and not STARTS_AS_NUMBER.match(as_scalar(node, "factor").text.strip()):
        return [partial(_row_factors, part, _named_column(part, node)) for part in parts]
    factor = read_factor(node) if node else 1
    if columns.key != names.limit_loads:
        return [lambda _: factor] * len(parts)
    factor_columns = [
        columns.once("factors", part.chosen.table, work=partial(_column_of_factors, part, columns))
        for part in parts
    ]
    column = next(filter(None, factor_columns), None)
    tables = [part.chosen.table for part in parts]
    texts = [text for table in tables for text in (*table.captions(), *table.footnotes())]
    # A heading that only names its column of factors says nothing of the loads.
    texts += (text for table in tables for text in table.headings if matching_words("denies", text))
    about_factors = [text for text in texts if matching_words("about_factors", text)]
    says_unfactored = next(
        (
            t
            for t in about_factors
            if matching_words("denies", t) or not matching_words("affirms", t)
        ),
        "",
    )
    is_factored = any(
        matching_words("affirms", text) and not matching_words("denies", text)
        for text in about_factors
    )
    is_factored = is_factored and not any(matching_words("denies", text) for text in about_factors)
    if column and factor > 1 and (is_factored or not says_unfactored):
        resolved.warnings.append(
            f"{columns.name} has a column {quoted(column.heading)}. Such tables usually hold it in"
            " their loads already, so 'factor' may count it twice."
        )
    if node or is_factored or not (column or says_unfactored):
        return [lambda _: factor] * len(parts)
    usual = columns.limits.value("safety_factor_usual")
    doubt = (
        f"says {quoted(says_unfactored)}"
        if says_unfactored
        else "does not say whether they are in its loads"
    )
    if column:
        doubt = f"has safety factors in the column {quoted(column.heading)}, and {doubt}"
    other = f"column {column_letters(column.index)}" if column else f"{usual:g}"
    if not columns.asker.line(f"{columns.name} {doubt}.", ["factor: 1", f"factor: {other}"]):
        return [lambda _: 1] * len(parts)
    pairs = zip(parts, factor_columns, strict=True)
    return [
        partial(_row_factors, part, factor_column) if factor_column else lambda _: usual
        for part, factor_column in pairs
    ]


def _column_of_factors(part: RowRoles, columns: LoadColumns) -> SheetColumn | None:
    """The unread column that holds safety factors, by its heading or else by its numbers.

    Load case numbers such as 1.3 look like factors, but they stand before the loads.
    """
    first_load = min(column.index for column in part.chosen.values.values())
    candidates = [
        column
        for column in part.chosen.unread
        if not (column.unit and column.unit.dimension) and part.rows
        if matching_words("safety_factor", column.heading)
        or (column.index > first_load and not column.key)
    ]
    for column in sorted(
        candidates, key=lambda each: not matching_words("safety_factor", each.heading)
    ):
        numbers = _factors(part, column, part.rows)
        least, most = np.fmin.reduce(numbers), np.fmax.reduce(numbers)
        is_headed = matching_words("safety_factor", column.heading) and most > 1
        if is_headed or columns.limits.holds("could_be_factors", least=least, most=most):
            return column
    return None


def _named_column(part: RowRoles, node: Node) -> SheetColumn:
    """The column that `factor` names, by its heading or its letter."""
    wanted = as_scalar(node, "factor").text.strip().lower()
    for column in part.chosen.unread:
        letters = column_letters(column.index).lower()
        if wanted in (column.heading.lower(), letters, f"column {letters}"):
            return column
    message = "factor must be a number, or the heading or the letter of a column of factors"
    raise refusal(node.place, f"{message}, not {quoted(as_scalar(node, 'factor').text)}")


def _factors(part: RowRoles, column: SheetColumn, rows: Sequence[int]) -> Value:
    """A column's factors, read with whichever decimal mark gives the smaller number.

    Loads in whole numbers do not show the mark, and no factor has a thousands separator.
    """
    tables = (replace(part.chosen.table, mark=mark) for mark in (".", ","))
    return np.fmin(*(numbers_in(table, column, rows) for table in tables))


def _row_factors(part: RowRoles, column: SheetColumn, rows: Sequence[int]) -> Value:
    """The factors of these rows. A row without one gets the largest, which is on the safe side."""
    numbers = _factors(part, column, rows)
    if not np.fmin.reduce(numbers) > 0:
        raise refusal(part.chosen.table.place(column), "these factors must be numbers above 0")
    return np.where(np.isnan(numbers), np.nanmax(numbers), numbers)
