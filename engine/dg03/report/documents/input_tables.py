"""The tables of rows that a spec resolves to."""

from collections.abc import Iterator

import numpy as np

from dg03.evaluation.design import Design
from dg03.evaluation.wording import value_text
from dg03.language.entries import Input
from dg03.language.ruleset import RuleSet
from dg03.report.documents.blocks import Block, Grid, Heading
from dg03.spec.layout import Keys
from dg03.spec.table_rows import LIST_SEPARATOR
from dg03.units.display import format_number, heading


def table_grids(rules: RuleSet, design: Design, digits: int) -> Iterator[tuple[Input, Grid]]:
    """For each table its rows' names and every column that has a value."""
    keys = Keys(rules)
    for table in (entry for entry in rules.all(Input) if entry.name in design.rows):
        rows = design.rows[table.name]
        columns = [
            _column(key, inputs, design, len(rows), digits)
            for key, inputs in keys.columns(table.key).items()
        ]
        columns = [column for column in columns if any(column[1:])]
        headings, *cells = map(
            list, zip(["name", *(row.name for row in rows)], *columns, strict=True)
        )
        yield table, Grid(headings, cells, "<" + ">" * len(columns))


def _column(key: str, inputs: list[Input], design: Design, count: int, digits: int) -> list[str]:
    """A column's heading, then its cells. If rows differ in kind of unit, each names its own."""
    given = [entry for entry in inputs if entry.name in design.values]
    kinds = [entry for entry in given if np.nan_to_num(design.values[entry.name]).any()] or given
    cells = [""] * count
    for entry in given:
        for row in range(count):
            values = np.ravel(design.values[entry.name][..., row, 0])
            values = values[~np.isnan(values)]
            if len(kinds) > 1 or entry.type.kind != "number":
                texts = [value_text(value, entry.type, digits, grouped=False) for value in values]
            else:
                numbers = values / entry.type.unit.factor
                texts = [format_number(number, digits, grouped=False) for number in numbers]
            cells[row] += LIST_SEPARATOR.join(texts)
    return [heading(key, kinds[0].type.unit) if len(kinds) == 1 else key, *cells]


def table_blocks(rules: RuleSet, design: Design) -> Iterator[Block]:
    for table, grid in table_grids(rules, design, 5):
        yield from (Heading(f"{table.key}: {table.title}"), grid)


def summary_grid(grid: Grid) -> Grid:
    """The least and the most of each column that holds plain numbers."""
    least, most = ["least"], ["most"]
    for cells in list(zip(*grid.rows, strict=True))[1:]:
        try:
            ordered = sorted(filter(None, cells), key=float)
        except ValueError:
            ordered = [""]
        least.append(ordered[0])
        most.append(ordered[-1])
    return Grid(["", *grid.headings[1:]], [least, most], grid.align)
