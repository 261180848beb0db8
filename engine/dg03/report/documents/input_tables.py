"""The tables of rows that a spec resolves to."""

import math
from collections.abc import Iterator

import numpy as np

from dg03.evaluation.design import Design
from dg03.evaluation.wording import value_text
from dg03.language.entries import Input
from dg03.language.ruleset import RuleSet
from dg03.report.documents.blocks import Block, Grid, Heading
from dg03.spec.layout import Keys
from dg03.spec.row_block import LIST_SEPARATOR
from dg03.units.display import format_number, heading


def table_grids(
    rules: RuleSet, design: Design, digits: int, most_rows: int | None = None
) -> Iterator[tuple[Input, Grid]]:
    """Each table of the design as a grid: its rows' names, and every column that has a value."""
    for table in (entry for entry in rules.all(Input) if entry.name in design.rows):
        rows = design.rows[table.name][:most_rows]
        columns = [
            _column(key, inputs, design, len(rows), digits)
            for key, inputs in _given_columns(rules, design, table).items()
        ]
        headings, *cells = map(
            list, zip(["name", *(row.name for row in rows)], *columns, strict=True)
        )
        yield table, Grid(headings, cells, "<" + ">" * len(columns))


def _given_columns(rules: RuleSet, design: Design, table: Input) -> dict[str, list[Input]]:
    """The inputs that have a value, by column. A column has an input for each kind of unit."""
    columns = {
        key: [
            entry for entry in inputs if not np.isnan(design.values.get(entry.name, np.nan)).all()
        ]
        for key, inputs in Keys.of(rules).columns(table.key).items()
    }
    return {key: given for key, given in columns.items() if given}


def _column(key: str, given: list[Input], design: Design, count: int, digits: int) -> list[str]:
    """A column's heading, then its cells. If rows differ in kind of unit, each names its unit."""
    kinds = [entry for entry in given if np.nan_to_num(design.values[entry.name]).any()] or given

    def text(value: float, entry: Input) -> str:
        if len(kinds) > 1 or entry.type.kind != "number":
            return value_text(value, entry.type, digits, grouped=False)
        return format_number(entry.type.unit.from_si(value), digits, grouped=False)

    cells = [""] * count
    for entry in given:
        by_row = design.values[entry.name][..., :count, 0].reshape(-1, count).T
        for row, items in enumerate(by_row.tolist()):
            known = (text(value, entry) for value in items if not math.isnan(value))
            cells[row] += LIST_SEPARATOR.join(known)
    return [heading(key, kinds[0].type.unit) if len(kinds) == 1 else key, *cells]


def table_blocks(rules: RuleSet, design: Design) -> Iterator[Block]:
    for table, grid in table_grids(rules, design, 5):
        yield from (Heading(f"{table.key}: {table.title}"), grid)


def summary_grid(rules: RuleSet, design: Design, table: Input, digits: int) -> Grid:
    """The minimum and maximum of each column that holds numbers."""
    headings, least, most = [""], ["least"], ["most"]
    for key, given in _given_columns(rules, design, table).items():
        for entry in (entry for entry in given if entry.type.kind == "number"):
            values = entry.type.unit.from_si(design.values[entry.name])
            headings.append(heading(key, entry.type.unit))
            least.append(format_number(np.nanmin(values), digits, grouped=False))
            most.append(format_number(np.nanmax(values), digits, grouped=False))
    return Grid(headings, [least, most], "<" + ">" * (len(headings) - 1))
