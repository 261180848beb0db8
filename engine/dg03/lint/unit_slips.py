"""Slips of units that have the right dimension, and that loading therefore cannot refuse."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

import numpy as np

from dg03.errors import Problem
from dg03.evaluation import verdicts
from dg03.evaluation.arrays import Value
from dg03.evaluation.examples import cases_taken
from dg03.evaluation.program import Evaluation, start
from dg03.explore.samples import is_valid, typical_values, valid_designs
from dg03.language.checker import Checker
from dg03.language.entries import Calculation, Constant, Criterion, Formula, Input
from dg03.language.printer import show
from dg03.language.ruleset import RuleSet
from dg03.language.tables import Table
from dg03.language.tree import COMPARISONS, Apply, Call, Expr, Lookup, Name, Number, children, walk
from dg03.lint.findings import unless_accepted
from dg03.units.display import format_number
from dg03.units.unit import ONE, parse_unit

_CONVERSIONS = (
    ("kN", "N"), ("MPa", "Pa"), ("GPa", "Pa"), ("min", "s"), ("h", "s"), ("yr", "h"), ("in", "mm"),
    ("lbf", "N"), ("kgf", "N"), ("MPa", "psi"), ("ksi", "MPa"), ("rad", "deg"), ("rad/s", "rpm"),
)  # fmt: skip
_ROUNDING_TOLERANCE = 1e-3
_FAR_APART = 100
_KEEPING_THE_UNIT = ("+", "-", "neg", "abs", "sum", "min", "max")


def fits_without_example(rules: RuleSet) -> Iterator[Problem]:
    """The fitted formulas that no example takes. Only an example can show their units right."""
    for entry in rules.all(Calculation):
        fitted = {index for index, case in enumerate(entry.cases) if _is_fitted(case.formula)}
        if not fitted or "@" in entry.name:  # a replaced formula has its examples where it is from
            continue
        for example in (each for each in rules.examples if each.entry is entry):
            fitted -= cases_taken(rules, example)
        for formula in filter(None, (entry.cases[index].formula for index in sorted(fitted))):
            message = (
                f"this formula of {entry.name} is fitted, so its units cannot be proved, and no"
                " example takes it; add one with numbers from its source"
            )
            place = next(
                (node.place for node in walk(formula) if _is_written_term(node)), entry.place
            )
            yield from unless_accepted("no-example", Problem(place, message), [entry])


def _is_fitted(formula: Expr | None) -> bool:
    nodes = walk(formula) if formula else ()
    return any(isinstance(node, Apply) and node.op in ("strip", "attach") for node in nodes)


def _is_written_term(node: Expr) -> bool:
    """Whether a node has a place in the rule file, and is not the attaching of a unit."""
    return bool(node.place) and not (isinstance(node, Apply) and node.op == "attach")


def conversions_by_hand(rules: RuleSet) -> Iterator[Problem]:
    """The plain factors in formulas that look like a conversion of units, such as 1000 or 60."""
    for entry in rules.all(Calculation):
        for factors in (each for part in entry.expressions() for each in _products(part)):
            numbers = {
                node: size for node in factors if (size := _unitless_value(rules, entry, node))
            }
            if not any(_has_unit(rules, entry, factor) for factor in factors):
                continue
            for node, size in numbers.items():
                if units := _units_converted_by(size, math.pi in numbers.values()):
                    message = (
                        f"{show(node)} looks like a conversion between units such as {units};"
                        " dg03 converts units itself, so that would be done twice"
                    )
                    yield from unless_accepted("conversion", Problem(node.place, message), [entry])


def _has_unit(rules: RuleSet, entry: Calculation, node: Expr) -> bool:
    return _is_fitted(node) or bool(Checker(rules.entries).within(entry).type_of(node).dimension)


def _products(node: Expr) -> Iterator[Sequence[Expr]]:
    """The factors and divisors of each product in an expression."""
    parts: Sequence[Expr] = children(node)
    if isinstance(node, Apply) and node.op in ("*", "/"):
        parts = _factors(node)
        yield parts
    for part in parts:
        yield from _products(part)


def _factors(node: Expr) -> list[Expr]:
    if isinstance(node, Apply) and node.op in ("*", "/"):
        return [factor for part in node.args for factor in _factors(part)]
    return [node]


def _unitless_value(rules: RuleSet, entry: Calculation, node: Expr) -> float | None:
    """The value of a number without a unit, written out or as a constant."""
    match node:
        case Number(number, unit) if unit == ONE:
            return number
        case Apply("**", (Number(10), exponent)):
            power = _unitless_value(rules, entry, exponent)
            return 10**power if power and abs(power) < 100 else None
        case Apply("neg", (operand,)) if size := _unitless_value(rules, entry, operand):
            return -size
        case Name(name) if not (isinstance(entry, Formula) and name in entry.takes):
            named = rules.entries[name]
            # A small constant, such as 0.001, is far more often a coefficient.
            if isinstance(named, Constant) and named.type.unit == ONE and named.value > 1:
                return named.value
    return None


def _units_converted_by(size: float, is_beside_pi: bool) -> str | None:
    """The two units that a number would convert between."""
    size = abs(size)
    sizes = [size, size / math.pi, size / math.tau] if is_beside_pi else [size]
    for larger, smaller in reversed(_CONVERSIONS):
        factor = parse_unit(larger).factor / parse_unit(smaller).factor
        for each in (*sizes, 1 / size):
            if math.isclose(each, factor, rel_tol=_ROUNDING_TOLERANCE):
                return f"{larger} and {smaller}"
    return None


def plain_against_percentage(rules: RuleSet) -> Iterator[Problem]:
    """The plain numbers that are compared with a percentage, where 5 would mean 500 %."""
    for entry in rules.all(Calculation):
        for node in entry.nodes():
            is_comparing = isinstance(node, Apply) and node.op in (*COMPARISONS, "min", "max")
            if is_comparing and any(_is_percentage(rules, entry, each) for each in children(node)):
                for side in children(node):
                    if size := _unitless_value(rules, entry, side):
                        message = (
                            f"{show(side)} is held against a percentage, and means"
                            f" {format_number(100 * size)} %; write it with its unit,"
                            f" as in {format_number(size)}[%]"
                        )
                        problem = Problem(side.place, message)
                        yield from unless_accepted("percentage", problem, [entry])


def _is_percentage(rules: RuleSet, entry: Calculation, node: Expr) -> bool:
    match node:
        case Apply(op, parts) if op in _KEEPING_THE_UNIT:
            return any(_is_percentage(rules, entry, part) for part in parts)
        case Name(name) if isinstance(entry, Formula) and name in entry.takes:
            return entry.takes[name].unit.text == "%"
        case Name(name) | Call(name):
            named = rules.entries[name]
            return isinstance(named, Input | Constant | Calculation) and named.type.unit.text == "%"
        case Lookup(name, column) if isinstance(table := rules.entries[name], Table):
            return column in table.columns and table.columns[column].type.unit.text == "%"
    return False


def sides_far_apart(rules: RuleSet, examples: Sequence[Mapping[str, Value]]) -> Iterator[Problem]:
    """The criteria whose two sides differ a hundredfold on every design that is tried.

    Each is tried on the first of these that give it a utilisation: the bundled specs, the rules'
    own examples, and random designs.
    """
    kinds_of_designs = (
        cache(lambda: [start(rules, each) for each in examples]),
        cache(lambda: [start(rules, _from_the_rules_examples(rules))]),
        cache(lambda: [start(rules, each) for each in valid_designs(rules, examples)]),
    )
    for criterion in rules.all(Criterion):
        for designs in kinds_of_designs:
            if len(used := _utilisations(designs(), criterion)):
                break
        if len(used) and ((used > _FAR_APART).all() or (used < 1 / _FAR_APART).all()):
            nearest = np.maximum(used, 1 / used).min()
            message = (
                f"the two sides of {criterion.name} differ by a factor of"
                f" {format_number(nearest, 2)} or more on every design that was tried, so that it"
                f" {'always' if used[0] > 1 else 'never'} fails; is a number in the wrong unit?"
            )
            yield from unless_accepted(
                "hundredfold", Problem(criterion.place, message), [criterion]
            )


def _from_the_rules_examples(rules: RuleSet) -> dict[str, Value]:
    typical = typical_values(rules, [])
    single = (each.name for each in rules.all(Input) if not rules.extent(Name(each.name)))
    count = max(map(len, typical.values()), default=0)
    return {name: np.resize(typical[name], count) for name in single if typical.get(name)}


def _utilisations(evaluations: Sequence[Evaluation], criterion: Criterion) -> Value:
    found = [
        np.where(is_valid(each), verdicts.utilisation(each, criterion), 0).ravel()
        for each in evaluations
    ]
    used = np.concatenate([[], *found])
    return used[used > 0]
