"""The designs of a sweep: every combination of the points of some axes."""

import math
from collections.abc import Sequence

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from dg03.errors import refusal
from dg03.evaluation.arrays import Indexes, Value
from dg03.explore.columns import ResultColumn, typed
from dg03.explore.variable import Variable
from dg03.units.unit import ONE, Unit

MOST_DESIGNS = 10**10


class Varied(Struct, frozen=True):
    """An input's value at each point of an axis, as the engine holds it. NaN leaves it out."""

    variable: Variable
    values: Value
    unit: Unit = ONE  # as the user gave it

    def column(self, points: Indexes | slice) -> ResultColumn:
        kind = replace(self.variable.entry.type, unit=self.unit)
        return typed(self.variable.key, self.values[points], kind)


class SweepAxis(Struct, frozen=True):
    """Inputs that change together: one for a range or a list, several for a catalogue."""

    inputs: list[Varied]
    carried: list[ResultColumn] = []  # a catalogue's other columns
    notes: list[str] = []

    def __len__(self) -> int:
        return len(self.inputs[0].values)


class Space:
    """Every combination of the axes' points, numbered so that the last axis changes fastest."""

    def __init__(self, axes: Sequence[SweepAxis]) -> None:
        self.axes = axes
        self.shape = tuple(map(len, axes))
        self.count = math.prod(self.shape)
        if not axes:
            raise refusal(None, "a sweep needs an input to vary, or a table of designs")
        if self.count > MOST_DESIGNS:
            raise refusal(None, f"these are {self.count:,} designs; the limit is {MOST_DESIGNS:,}")
        seen: list[Variable] = []
        for variable in (varied.variable for axis in axes for varied in axis.inputs):
            if any(map(variable.overlaps, seen)):
                raise refusal(None, f"{variable.key} is varied twice")
            seen.append(variable)

    def points(self, designs: range) -> list[Indexes | slice]:
        """For each axis, the point that each of these designs is at."""
        if len(self.axes) == 1:
            return [slice(designs.start, designs.stop)]
        return list(np.unravel_index(np.arange(designs.start, designs.stop), self.shape))
