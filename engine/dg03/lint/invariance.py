"""Tests that the units in which inputs are typed change no value and no verdict.

Evaluation is in SI, so only the last digit of a conversion can matter. It does where a rule
compares a difference with zero, so many of the designs sit exactly on the rules' own numbers.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from dg03.evaluation.arrays import Mask, Value, any_row
from dg03.evaluation.program import start
from dg03.explore.samples import random_choices, typical_values
from dg03.explore.variable import thresholds
from dg03.language.entries import Criterion, Entry, Input, Quantity
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name
from dg03.units.quantity import parse_quantity
from dg03.units.unit import other_units

DESIGN_COUNT = 200
_ROWS = 2
_SEED = 3
_POLE_FACTOR = 1e12  # times a value's usual size


def unit_dependent(rules: RuleSet, examples: Sequence[Mapping[str, Value]]) -> list[Entry]:
    """The entries whose value depends on the units of the inputs, without those that use them."""
    random = np.random.default_rng(_SEED)
    typical = typical_values(rules, examples)
    designs: list[dict[str, Value]] = [{}, {}]
    for entry in rules.all(Input):
        extent = rules.extent(Name(entry.name))
        shape = (*(_ROWS,) * len(extent), DESIGN_COUNT)
        if entry.form == "rows":
            values = rewritten = np.ones((_ROWS, 1))
        else:
            values = rewritten = _sample(rules, entry, typical.get(entry.name, []), shape, random)
        if entry.type.kind == "number" and entry.form != "integer":
            rewritten = _retyped(entry, values, random)
        designs[0][entry.name], designs[1][entry.name] = values, rewritten
    evaluations = [start(rules, design) for design in designs]
    names = [entry.name for entry in (*rules.all(Quantity), *rules.all(Criterion))]
    results = {
        name: [each.evaluate(Name(name)) + np.zeros(DESIGN_COUNT) for each in evaluations]
        for name in names
    }
    is_away_from_poles = ~np.any(
        [_is_at_a_pole(value) for pair in results.values() for value in pair], 0
    )
    differing = {
        name
        for name, pair in results.items()
        if not _agree(*(each[..., is_away_from_poles] for each in pair))
    }
    downstream = {user for name in differing for user in rules.dependents(name) - {name}}
    return [entry for name, entry in rules.entries.items() if name in differing - downstream]


def _is_at_a_pole(value: Value) -> Mask:
    """For each design, whether a value is huge, as after a division by cos(90 deg).

    There a last digit changes everything, so such designs are left out.
    """
    sizes = np.nan_to_num(abs(value))
    return any_row(sizes > _POLE_FACTOR * np.median(sizes[sizes > 0]) if sizes.any() else sizes > 0)


def _agree(first: Value, second: Value) -> bool:
    # A difference of nearly equal values is noise beside the sizes that it usually has.
    noise = 1e-9 * np.nan_to_num(abs(first)).max(initial=0)
    return bool(np.allclose(first, second, rtol=1e-6, atol=noise, equal_nan=True))


def _sample(
    rules: RuleSet,
    entry: Input,
    typical: list[float],
    shape: tuple[int, ...],
    random: np.random.Generator,
) -> Value:
    """Random values for an input: most near its typical ones, some on thresholds, some missing."""
    if entry.type.kind != "number":
        return random_choices(entry, shape, random)
    marks = list(thresholds(rules, entry))
    usual = typical or marks or [entry.type.unit.factor * size for size in (1, 10, 100)]
    values = random.choice(usual, shape) * random.choice([1, 1, 0.8, 0.95, 1.1, 1.25], shape)
    values = np.where(random.random(shape) < 0.15, random.choice(marks or usual, shape), values)
    values = np.round(values) if entry.form == "integer" else values
    for bound in entry.bounds:
        values = np.where(bound.admits(values), values, np.nan)
    # An input that the usual specs leave out often switches a rule, so it is often left out here.
    return np.where(random.random(DESIGN_COUNT) < (0.03 if typical else 0.5), np.nan, values)


def _retyped(entry: Input, values: Value, random: np.random.Generator) -> Value:
    """The values after each is written in another unit, chosen at random, and read back."""
    units = other_units(entry.type.unit)

    def through_text(value: float) -> float:
        if np.isnan(value) or not units:
            return value
        unit = units[random.integers(len(units))]
        return parse_quantity(f"{unit.from_si(value):.15g} {unit.text}").si

    return np.reshape([through_text(value) for value in values.ravel()], values.shape)
