"""The operations of the rule language on float64 arrays.

NaN means undetermined, and truth is 1, 0 or NaN. Designs run along the last axis, a table's rows
along the one before it, and a list within a row before that. So the shapes are (), (designs,),
(rows, 1) or (rows, designs), and whatever does not vary between designs is calculated once.
"""

import math
import operator
from collections.abc import Callable
from typing import cast

import numpy as np
from numpy.typing import NDArray

from dg03.units.display import RELATIVE_TOLERANCE

Value = NDArray[np.float64]  # numbers in SI, truths and choices
Mask = NDArray[np.bool_]  # which designs or rows are meant
VerdictCodes = NDArray[np.int8]  # the numbers of `Verdict`
Indexes = NDArray[np.intp]


def scalar(number: float) -> Value:
    """A single value. NumPy's scalars act as arrays without axes, and are faster than those."""
    return cast(Value, np.float64(number))


UNKNOWN, TRUE, FALSE = scalar(math.nan), scalar(1), scalar(0)
EVERYWHERE, NOWHERE = cast(Mask, np.True_), cast(Mask, np.False_)
FIRST = cast(Indexes, np.intp(0))
MANY = 256  # with more values than this, it pays to look at their range before working on each


def unknown_where(other: Value, value: Value | Mask) -> Value:
    """`value` as floats, but undetermined wherever `other` is NaN or infinite."""
    return 0 * other + value  # faster than np.where, and a scalar stays one


def _comparison(holds: Callable[[Value, Value], Mask]) -> Callable[[Value, Value], Value]:
    if_less, if_greater = (TRUE * holds(scalar(gap), scalar(0)) for gap in (-1, 1))

    def compare(left: Value, right: Value) -> Value:
        gap = left - right
        if gap.size > MANY:
            # If the answer is the same for every design, as it mostly is, it is given only once.
            lowest, highest = gap.min(), gap.max()
            if lowest * highest > 0 and math.isfinite(lowest + highest):
                slack = RELATIVE_TOLERANCE * max(-right.min(), right.max())
                if lowest > slack or highest < -slack:
                    return if_greater if lowest > 0 else if_less
        return unknown_where(gap, holds(gap, RELATIVE_TOLERANCE * abs(right)))

    return compare


def _power(base: Value, exponent: Value) -> Value:
    if exponent.ndim or exponent == 0 or not math.isfinite(exponent):
        # In floating point 1 ** NaN and NaN ** 0 are 1, which would hide an undetermined value.
        return unknown_where(base + exponent, base**exponent)
    if exponent == 3:
        return base * base * base
    if exponent == 1 / 3 and base.min() >= 0:
        return np.cbrt(base)
    return base**exponent


ELEMENTWISE: dict[str, Callable[..., Value]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": _power,
    "neg": operator.neg,
    "<": _comparison(lambda gap, slack: gap < -slack),
    "<=": _comparison(lambda gap, slack: gap <= slack),
    ">": _comparison(lambda gap, slack: gap > slack),
    ">=": _comparison(lambda gap, slack: gap >= -slack),
    "==": _comparison(lambda gap, slack: abs(gap) <= slack),
    "!=": _comparison(lambda gap, slack: abs(gap) > slack),
    "not": lambda truth: 1 - truth,
    "and": lambda first, second: np.where(np.fmin(first, second) == 0, FALSE, first * second)[()],
    "or": lambda first, second: np.where(np.fmax(first, second) == 1, TRUE, first + second)[()],
    "known": lambda value: TRUE * np.isfinite(value),
    "finite": lambda value: finite(value),
    "min": np.minimum,
    "max": np.maximum,
    "abs": operator.abs,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "log": np.log,
    "log10": np.log10,
    # A whole number stays itself, whatever a conversion did to its last digit.
    "ceil": lambda value: np.ceil(value - RELATIVE_TOLERANCE * abs(value)),
    "floor": lambda value: np.floor(value + RELATIVE_TOLERANCE * abs(value)),
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
}

# Each reduction over the first axis, and a value that leaves its result unchanged.
_REDUCTIONS: dict[str, tuple[Callable[[Value], Value], float]] = {
    "sum": (np.add.reduce, 0),
    "count": (lambda values: np.add.reduce(~np.isnan(values), dtype=float), math.nan),
    "min": (np.minimum.reduce, math.inf),
    "max": (np.maximum.reduce, -math.inf),
    "any": (lambda truths: np.where((truths == 1).any(0), TRUE, truths.max(0)), 0),
    "all": (lambda truths: np.where((truths == 0).any(0), FALSE, truths.min(0)), 1),
}


def reduce_rows(op: str, values: Value, rows: Value) -> Value:
    """Reduces over a table's rows. `rows` is a column of ones, or one NaN if it is missing."""
    if math.isnan(rows[0, 0]):
        return UNKNOWN
    if values.ndim < 2 or len(values) != len(rows):
        values = values * rows
    reduced = _REDUCTIONS[op][0](values)
    return reduced[0] if reduced.size == 1 else reduced


def reduce_lists(op: str, values: Value, lists: Value) -> Value:
    """Reduces over the list in each row. Shorter lists are padded with NaN, which is left out."""
    reduce, neutral = _REDUCTIONS[op]
    present = ~np.isnan(lists)
    return np.where(present.any(0), reduce(np.where(present, values, neutral)), UNKNOWN)


def uniform(truth: Value) -> float | None:
    """The truth value that all designs and rows share, or None if they differ."""
    if truth.ndim == 0:
        return float(truth)
    lowest = truth.min()
    return float(lowest) if lowest == truth.max() else None


def select(truth: Value, then: Value, otherwise: Value) -> Value:
    chosen = np.where(truth == 1, then, otherwise)
    unknown = np.isnan(truth)
    return np.where(unknown, UNKNOWN, chosen) if unknown.any() else chosen


def any_row(mask: Mask) -> Mask:
    """For each design, whether the mask is set in any row or item."""
    return cast(Mask, mask.any(tuple(range(mask.ndim - 1))))


def finite(value: Value) -> Value:
    """The value, but undetermined where a division by zero or an overflow made it infinite."""
    if value.ndim == 0:
        return value if math.isfinite(value) else UNKNOWN
    infinite = np.isinf(value)
    return np.where(infinite, UNKNOWN, value) if infinite.any() else value


def element(value: Value | Mask | VerdictCodes, position: tuple[int, ...]) -> float:
    """One design's value at (), (row,) or (row, item), whichever of them it varies over."""
    row, item = (*position, 0, 0)[:2]
    index = (item, row, 0)[3 - value.ndim :]
    # An axis of length 1 stands for every row or item.
    within = tuple(min(at, size - 1) for at, size in zip(index, value.shape, strict=True))
    return float(value[within])
