"""Seeded random designs for a rule set, made from what its rules and its examples show."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import reduce

import numpy as np

from dg03 import bundled
from dg03.errors import InputError
from dg03.evaluation.arrays import NOWHERE, UNKNOWN, Mask, Value, any_row, element
from dg03.evaluation.design import Design
from dg03.evaluation.program import Evaluation, start
from dg03.explore.variable import thresholds
from dg03.language.entries import Check, Input
from dg03.language.models import Model
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Apply, Name
from dg03.language.values import word_code
from dg03.spec.binding import bind
from dg03.spec.source import open_spec

Designs = dict[str, Value]  # by the name of an input, with the designs along the last axis

_SEED = 10
_DESIGNS = 300  # for each example
_DESIGNS_WITH_A_MODEL = 24
_ROWS = 2
_REPAIRS = 4
_SPREADS = (0, 0, 0, 0.1, 0.5, 1.5)  # standard deviations of the log of a factor on a value


def example_designs(rules: RuleSet) -> Iterator[Design]:
    """The inputs of the bundled specs, as far as these rules can read them."""
    for name in bundled.example_names():
        with suppress(InputError):
            if (design := bind(open_spec(bundled.SPECS / f"{name}.yaml"), rules)).values:
                yield Design(design.values, design.rows, evidence=design.evidence)


def valid_designs(
    rules: RuleSet, examples: Sequence[Mapping[str, Value]], count: int | None = None
) -> Iterator[Designs]:
    """A batch of designs round each example, with its missing inputs made up, and one all made up.

    Most of them satisfy the rule set's checks; `is_valid` tells which.
    """
    random = np.random.default_rng(_SEED)
    count = count or (_DESIGNS_WITH_A_MODEL if rules.all(Model) else _DESIGNS)
    typical = typical_values(rules, examples)
    for example in [*examples, {}]:
        designs: Designs = {}
        for entry in sorted(rules.all(Input), key=lambda entry: entry.form != "rows"):
            if entry.form == "rows":
                designs[entry.name] = example.get(entry.name, np.ones((_ROWS, 1)))
                continue
            rows = [len(designs[table]) for table in rules.extent(Name(entry.name))[:1]]
            if entry.name in example:
                values = _scattered(entry, example[entry.name], count, random)
            else:
                items = [_list_length(rules, entry, example)] if entry.form == "list" else []
                values = _invented(rules, entry, typical, (*items, *rows, count), random)
                is_given = random.random(count) < (0.5 if example else 0.9)
                if twin := _twin_column(rules, entry, example):
                    # A table that the example lacks, such as a further kind of load, matters only
                    # with whole rows of a telling size. Half of the designs borrow the example's.
                    borrows = np.arange(count) % 2 == 0
                    borrowed = _scattered(entry, np.max(example[twin], 0), count, random)
                    values, is_given = np.where(borrows, borrowed, values), is_given | borrows
                values = np.where(is_given, values, UNKNOWN)
            designs[entry.name] = values
        yield _repaired(rules, _with_one_input_for_each_key(rules, designs, example), example)


def is_valid(evaluation: Evaluation) -> Mask:
    """For each design, whether no check refuses it."""
    failed = (_fails(evaluation, check) for check in evaluation.program.rules.all(Check))
    return ~reduce(np.logical_or, failed, NOWHERE)


def typical_values(
    rules: RuleSet, examples: Sequence[Mapping[str, Value]]
) -> dict[str, list[float]]:
    """What these designs, and the examples in the rules, give for each input."""
    typical: dict[str, list[float]] = {}
    for source in (*(example.given for example in rules.examples), *examples):
        for name, value in source.items():
            typical.setdefault(name, []).extend(filter(np.isfinite, np.ravel(value)))
    return typical


def random_choices(entry: Input, shape: tuple[int, ...], random: np.random.Generator) -> Value:
    """Random values for an input that is a choice, or true or false."""
    return random.choice([word_code(word) for word in entry.type.choices] or [0.0, 1.0], shape)


def _twin_column(rules: RuleSet, entry: Input, example: Mapping[str, Value]) -> str | None:
    """The example's largest column of the same name and type, if it lacks this column's table."""
    tables = rules.extent(Name(entry.name))
    if len(tables) != 1 or tables[0] in example or entry.type.kind != "number":
        return None
    ending = entry.key[entry.key.rindex(".") :]
    twins = [
        other.name
        for other in rules.all(Input)
        if other.name in example and other.type == entry.type and other.key.endswith(ending)
        if len(rules.extent(Name(other.name))) == 1
    ]
    return max(twins, key=lambda name: np.nan_to_num(example[name]).max(), default=None)


def _fails(evaluation: Evaluation, check: Check) -> Mask:
    return any_row(evaluation.evaluate(Name(check.name)) == 0)


def _scattered(entry: Input, value: Value, count: int, random: np.random.Generator) -> Value:
    if entry.type.kind != "number" or entry.form == "integer":
        return value * np.ones(count)
    scattered = value * np.exp(random.choice(_SPREADS, count) * random.normal(size=count))
    return np.where(_is_admitted(entry, scattered), scattered, value)


def _invented(
    rules: RuleSet,
    entry: Input,
    typical: dict[str, list[float]],
    shape: tuple[int, ...],
    random: np.random.Generator,
) -> Value:
    if entry.type.kind != "number":
        return random_choices(entry, shape, random)
    alike = (other for other in rules.all(Input) if other.type == entry.type)
    usual = typical.get(entry.name) or [
        size for other in alike for size in typical.get(other.name, ())
    ]
    marks = [*thresholds(rules, entry), *(bound.value for bound in entry.bounds), entry.default]
    sizes = [size for size in (*usual, *marks) if size]
    if not usual:
        sizes += [entry.type.unit.factor * 10.0**power for power in range(4)]
    values = random.choice(sizes, shape[-1]) * np.exp(random.normal(size=shape[-1]))
    values = values * random.uniform(0.5, 1, shape)
    values = np.ceil(values) if entry.form == "integer" else values
    is_admitted = _is_admitted(entry, values)
    return np.where(is_admitted.all(0) if entry.form == "list" else is_admitted, values, UNKNOWN)


def _is_admitted(entry: Input, values: Value) -> Mask:
    return reduce(
        np.logical_and, (bound.admits(values) for bound in entry.bounds), np.isfinite(values)
    )


def _list_length(rules: RuleSet, entry: Input, example: Mapping[str, Value]) -> int:
    """How many items a list should have, going by a rule that checks its `count`."""
    counted = Apply("count", (Name(entry.name),))
    for node in (node for each in rules.definitions for node in each.entry.nodes()):
        if isinstance(node, Apply) and node.op == "==" and node.args[0] == counted:
            length = element(start(rules, example).evaluate(node.args[1]), ())
            if 1 <= length <= 1000:
                return round(length)
    return _ROWS


def _with_one_input_for_each_key(
    rules: RuleSet, designs: Designs, example: Mapping[str, Value]
) -> Designs:
    """The designs with at most one input for each key. The example's input is preferred."""
    taken: dict[str, Mask] = {}
    for entry in sorted(rules.all(Input), key=lambda entry: entry.name not in example):
        if entry.key in taken:
            designs[entry.name] = np.where(taken[entry.key], UNKNOWN, designs[entry.name])
        taken[entry.key] = taken.get(entry.key, NOWHERE) | ~np.isnan(designs[entry.name])
    return designs


def _repaired(rules: RuleSet, designs: Designs, example: Mapping[str, Value]) -> Designs:
    """The designs with the example's values back where a check fails, for invented inputs first."""
    for repair in range(_REPAIRS):
        evaluation = start(rules, dict(designs))
        for check in rules.all(Check):
            if not (failed := _fails(evaluation, check)).any():
                continue
            blamed = {name.name for name in check.blame}
            for name in designs.keys() & (rules.needs(Name(check.name)) | blamed):
                is_invented = name not in example
                is_due = (is_invented and name in blamed, is_invented, True, True)[repair]
                if is_due and rules.get(name, Input).form != "rows":
                    designs[name] = np.where(failed, example.get(name, UNKNOWN), designs[name])
    return designs
