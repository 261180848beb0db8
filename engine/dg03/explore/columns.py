"""Results as columns, ready for a CSV file or a data frame."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from numpy.typing import NDArray

from dg03.evaluation.arrays import Indexes, Mask, Value
from dg03.language.values import ValueType, word_code
from dg03.units.display import heading
from dg03.units.unit import ONE, Unit, parse_unit


class ResultColumn(Struct, frozen=True):
    """A column of numbers in `unit` with NaN for a blank, or of texts as indexes into `labels`."""

    name: str
    values: NDArray[Any]  # floats, or integers with `labels`
    unit: Unit = ONE
    labels: tuple[str, ...] | None = None

    @property
    def heading(self) -> str:
        return heading(self.name, self.unit)

    @property
    def cells(self) -> NDArray[Any]:
        return self.values if self.labels is None else np.array(self.labels, object)[self.values]

    def taken(self, rows: Indexes | Mask | slice) -> "ResultColumn":
        return replace(self, values=self.values[rows])

    def joined(self, other: "ResultColumn") -> "ResultColumn":
        if self.labels is None or other.labels is None or self.labels == other.labels:
            return replace(self, values=np.concatenate([self.values, other.values]))
        index = {label: i for i, label in enumerate(dict.fromkeys(self.labels + other.labels))}
        parts = [
            np.array([index[label] for label in self.labels])[self.values],
            np.array([index[label] for label in other.labels])[other.values],
        ]
        return replace(self, values=np.concatenate(parts), labels=tuple(index))

    def counts(self) -> Counter[str]:
        """How many rows have each label that occurs."""
        counts = np.bincount(self.values).tolist()
        return +Counter(dict(zip(self.labels or (), counts, strict=False)))


def numbers(name: str, si_values: Value, unit: str) -> ResultColumn:
    return ResultColumn(name, np.ravel(si_values) / parse_unit(unit).factor, parse_unit(unit))


def typed(name: str, values: Value, kind: ValueType) -> ResultColumn:
    """A column of numbers or words, from values as the engine holds them."""
    if kind.kind == "number":
        return ResultColumn(name, kind.unit.from_si(values), kind.unit)
    words = kind.choices or ("false", "true")
    indexes = np.zeros(len(values), int)
    for index, word in enumerate(words):
        indexes[values == (word_code(word) if kind.choices else index)] = index + 1
    return ResultColumn(name, indexes, labels=("", *words))


def joined_cells(parts: Sequence[ResultColumn]) -> NDArray[Any]:
    """The cells of a column's parts, in one array."""
    count = sum(len(part.values) for part in parts)
    cells = np.empty(count, float if parts[0].labels is None else object)
    start = 0
    for part in parts:
        own = cells[start : start + len(part.values)]
        start += len(own)
        if part.labels is None:
            own[:] = part.values
        elif len(own) and part.values.min() == part.values.max():
            own.fill(part.labels[part.values[0]])
        else:
            np.take(np.array(part.labels, object), part.values, out=own, mode="clip")
    return cells
