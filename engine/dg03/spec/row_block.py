"""Rows from a source, kept by column, with their numbers in SI."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import accumulate

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from dg03.errors import Place, refusal
from dg03.evaluation.arrays import UNKNOWN, Value
from dg03.files.nodes import Node, Scalar, as_typed, is_blank
from dg03.spec.layout import MOST_ROWS
from dg03.units.unit import Unit, parse_unit

LIST_SEPARATOR = "/"  # between the items of a list in one cell


class NumberColumn(Struct, frozen=True):
    """Those cells of a column that have the dimension of one unit. The other rows hold NaN."""

    values: Value
    unit: Unit
    texts: list[str] = []  # as a file has them, with their units; none if they are calculated

    @classmethod
    def of(cls, values: Value, unit: str) -> "list[NumberColumn]":
        """A whole column of calculated values."""
        return [cls(np.asarray(values, float), parse_unit(unit))]

    def text(self, row: int) -> str:
        if self.texts:
            return self.texts[row]
        return f"{self.unit.from_si(self.values[row]):.12g} {self.unit.text}".strip()


class RowBlock(Struct, frozen=True):
    """The rows that a source gives, stored by column.

    The mappings are keyed by the column. A cell that is in none of them counts as not given.
    """

    names: list[str]
    place: Callable[[int, str], Place]  # finds a cell by row and column, or else the row
    numbers: Mapping[str, list[NumberColumn]]
    nodes: Mapping[str, Mapping[int, Node]] = {}  # words and lists, by row
    shared: Mapping[str, Node] = {}  # the spec's one value for all rows
    factors: Value | float = 1.0  # multiply all loads of each row, even those in `shared`

    def __len__(self) -> int:
        return len(self.names)

    def has(self, column: str) -> bool:
        return column in self.numbers or column in self.shared or column in self.nodes

    def with_numbers(self, **columns: list[NumberColumn]) -> "RowBlock":
        kept = self.without(*columns)
        return replace(kept, numbers={**kept.numbers, **columns})

    def without(self, *columns: str) -> "RowBlock":
        return replace(
            self,
            numbers={key: each for key, each in self.numbers.items() if key not in columns},
            nodes={key: each for key, each in self.nodes.items() if key not in columns},
            shared={key: each for key, each in self.shared.items() if key not in columns},
        )

    def with_cell(self, column: str, row: int | None, node: Node) -> "RowBlock":
        """A copy with a column set in one row, or in all if `row` is None. A blank clears it."""
        kept = self.without(column)
        if row is None:
            return kept if is_blank(node) else replace(kept, shared={**kept.shared, column: node})
        nodes = dict(self.nodes.get(column, {}))
        if column in self.shared:
            nodes = dict.fromkeys(range(len(self)), self.shared[column])
        nodes[row] = node
        is_set = np.arange(len(self)) == row
        numbers = [
            replace(each, values=np.where(is_set, UNKNOWN, each.values))
            for each in self.numbers.get(column, ())
        ]
        return replace(
            kept,
            numbers={**kept.numbers, column: numbers},
            nodes={**kept.nodes, column: {at: n for at, n in nodes.items() if not is_blank(n)}},
        )

    def cell(self, row: int, column: str, numbers: NumberColumn) -> Scalar:
        """One of the numbers, as a spec would have it."""
        return Scalar(self.place(row, column), numbers.text(row))

    def contents(self) -> Iterator[tuple[object, ...]]:
        """For each row, something that is equal where two rows hold the same."""
        for row, name in enumerate(self.names):
            cells = {key: as_typed(node) for key, node in self.shared.items()}
            cells |= {
                key: as_typed(by_row[row]) for key, by_row in self.nodes.items() if row in by_row
            }
            for key, kinds in self.numbers.items():
                cells[key] = "".join(
                    each.text(row) for each in kinds if not np.isnan(each.values[row])
                )
            yield name, *sorted(item for item in cells.items() if item[1])


def joined_blocks(blocks: Sequence[RowBlock]) -> RowBlock:
    """The rows of several tables of one source, one below the other."""
    if len(blocks) == 1:
        return blocks[0]
    *starts, count = accumulate(map(len, blocks), initial=0)
    if count > MOST_ROWS:
        raise refusal(blocks[-1].place(0, ""), f"a table must have 1 to {MOST_ROWS:,} rows")
    numbers: dict[str, dict[object, NumberColumn]] = {}  # by column and dimension
    nodes: dict[str, dict[int, Node]] = {}
    for start, block in zip(starts, blocks, strict=True):
        rows = slice(start, start + len(block))
        for key, kinds in block.numbers.items():
            for part in kinds:
                empty = NumberColumn(np.full(count, UNKNOWN), part.unit, [""] * count)
                whole = numbers.setdefault(key, {}).setdefault(part.unit.dimension, empty)
                whole.values[rows], whole.texts[rows] = (
                    part.values,
                    map(part.text, range(len(block))),
                )
        for key, by_row in block.nodes.items():
            nodes.setdefault(key, {}).update({start + row: node for row, node in by_row.items()})

    def place(row: int, column: str) -> Place:
        index = bisect_right(starts, row) - 1
        return blocks[index].place(row - starts[index], column)

    return RowBlock(
        [name for block in blocks for name in block.names],
        place,
        {key: list(kinds.values()) for key, kinds in numbers.items()},
        nodes,
        blocks[0].shared,
        np.concatenate([np.broadcast_to(block.factors, len(block)) for block in blocks]),
    )
