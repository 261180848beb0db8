"""The values of an input that a search tries: over its whole range, and round an edge."""

import numpy as np

from dg03.evaluation.arrays import Value
from dg03.explore.variable import Variable, thresholds
from dg03.language.ruleset import RuleSet
from dg03.units.display import Rounding, rounded

SHOWN_DIGITS, _EXACT_DIGITS, _MOST_DIGITS = 4, 7, 12
FIRST_EXACT_ROUNDING = 2 * (_EXACT_DIGITS - SHOWN_DIGITS)  # an index into `roundings`
EDGE_TOLERANCE = 1e-8
# Logarithms of factors on the present value: fine nearby, and coarse out to 100,000 times.
_FACTORS = np.concatenate(
    [np.arange(0, 0.7, 0.01), np.arange(0.7, 3.4, 0.03), np.arange(3.4, 11.6, 0.15)]
)


def trial_values(rules: RuleSet, variable: Variable, start: float | None, stride: int = 1) -> Value:
    """The values to try first, in rising order. A `stride` of n takes every nth of them."""
    entry, factors = variable.entry, _FACTORS[::stride]
    sizes = _scale(variable, start) * np.exp(np.append(factors, -factors))
    limits = [bound.value for bound in entry.bounds]
    marks = [] if variable.is_load_factor else [*thresholds(rules, entry), *limits]
    values: list[Value | list[float]] = [sizes, marks, [0, start or 0]]
    # A load's sign does not matter, but that of another input without bounds may.
    if not (variable.table and (start or 0) >= 0):
        values.append(-sizes)
    if len(limits) > 1:
        values.append(np.linspace(min(limits), max(limits), 1 + 100 // stride))
    joined = np.concatenate(values)
    joined = np.unique(np.round(joined) if entry.form == "integer" else joined)
    for bound in entry.bounds:
        joined = joined[bound.admits(joined) | (joined == bound.value)]
    return joined


def edge_tolerance(variable: Variable, start: float | None, value: float) -> float:
    return EDGE_TOLERANCE * max(abs(value), 1e-6 * _scale(variable, start))


def roundings(variable: Variable, value: float, rounding: Rounding) -> list[float]:
    """Roundings of a value: two for each number of digits, the fewest first, and then the value."""
    unit, is_whole = variable.entry.type.unit, variable.entry.form == "integer"
    # An edge is known only so well, so one that lies on a round number is tried on it first.
    exact = float(rounded(unit.from_si(value), _EXACT_DIGITS + 1))
    options = [
        unit.to_si(float(rounded(number, digits, rounding)))
        for digits in range(_MOST_DIGITS if is_whole else SHOWN_DIGITS, _MOST_DIGITS + 1)
        for number in (exact, unit.from_si(value))
    ]
    return [*options, value]


def _scale(variable: Variable, start: float | None) -> float:
    return abs(start or 0) or variable.entry.type.unit.factor * 10
