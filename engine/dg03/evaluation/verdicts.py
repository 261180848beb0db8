"""Verdicts and utilisations, for one design or many."""

from collections.abc import Collection, Iterable
from enum import IntEnum
from functools import lru_cache
from typing import cast

import numpy as np
from msgspec import Struct

from dg03.errors import did_you_mean, quoted, refusal
from dg03.evaluation.arrays import (
    TRUE,
    UNKNOWN,
    Indexes,
    Mask,
    Value,
    VerdictCodes,
    element,
    scalar,
    select,
    unknown_where,
)
from dg03.evaluation.program import Evaluation
from dg03.language.entries import Condition, Constant, Criterion, Level
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Apply, Expr, Name, Number, named_entry, walk
from dg03.units.display import RELATIVE_TOLERANCE
from dg03.units.unit import CELSIUS

_SLACK = 2 * RELATIVE_TOLERANCE
_UNRATED = -0.5  # the rank of a requirement that has no utilisation


class Verdict(IntEnum):
    """Verdicts rise in severity, so that the verdict on several things is the largest."""

    NOT_APPLICABLE = 0
    PASS = 1
    UNDETERMINED = 2
    FAIL = 3

    def __str__(self) -> str:
        return self.name.lower().replace("_", "-")

    @property
    def code(self) -> VerdictCodes:
        return cast(VerdictCodes, np.int8(self))


_NOT_APPLICABLE, _PASS, _UNDETERMINED, _FAIL = (each.code for each in Verdict)


class Scope(Struct, frozen=True):
    """Which criteria are checked, and whether advice counts as required."""

    only: Collection[str] = ()
    skip: Collection[str] = ()
    strict: bool = False

    def require_known(self, known: Collection[str]) -> None:
        for name in (*self.only, *self.skip):
            if name not in known:
                hint = did_you_mean(name, known)
                raise refusal(None, f"there is no criterion {quoted(name)}{hint}")

    def criteria(self, rules: RuleSet) -> list[Criterion]:
        known = {criterion.name: criterion for criterion in rules.all(Criterion)}
        self.require_known(known)
        wanted = set(self.only or known) - set(self.skip)
        return [criterion for name, criterion in known.items() if name in wanted]

    def within(self, rules: RuleSet) -> "Scope":
        """The same scope, without the names that only another rule set has."""
        names = [criterion.name for criterion in rules.all(Criterion)]
        wanted = set(self.only or names) - set(self.skip)
        return Scope((), [name for name in names if name not in wanted], self.strict)

    def level(self, criterion: Criterion) -> Level:
        return "requirement" if self.strict else criterion.level


class Sides(Struct, frozen=True):
    """The sides of an inequality: the demand, which should be the smaller, and the capacity.

    `limit` is whichever of the two is the fixed one, or else the right side.
    """

    demand: Expr
    capacity: Expr
    limit: Expr

    @staticmethod
    @lru_cache(maxsize=1024)
    def of(rules: RuleSet, comparison: Apply) -> "Sides":
        left, right = comparison.args
        match left, right:
            case Apply("-", terms), Number(0, unit) if not unit.offset:
                left, right = terms  # a - b >= 0 says that a >= b
        is_limit_first = _is_fixed(rules, left) and not _is_fixed(rules, right)
        if any(rules.type_of(side).is_temperature for side in (left, right)):
            left, right = (Apply("-", (side, Number(0, CELSIUS, "0"))) for side in (left, right))
        demand, capacity = (left, right) if comparison.op.startswith("<") else (right, left)
        return Sides(demand, capacity, left if is_limit_first else right)


def _is_fixed(rules: RuleSet, node: Expr) -> bool:
    names = filter(None, map(named_entry, walk(node)))
    return all(isinstance(rules.entries[name], Constant) for name in names)


def row_verdicts(evaluation: Evaluation, condition: Condition) -> VerdictCodes:
    """The verdict on each row, or the only one if the condition does not go by rows."""
    holds = evaluation.evaluate(Name(condition.name))
    is_open = np.isnan(holds)
    if holds.ndim == 0 and not is_open:
        return _PASS if holds else _FAIL
    codes: VerdictCodes = (holds == 1) * _PASS + (holds == 0) * _FAIL
    if is_open.any():
        applies = evaluation.evaluate(condition.when) if condition.when else TRUE
        codes = codes + (is_open & (applies != 0)) * _UNDETERMINED
    return codes


def verdict(evaluation: Evaluation, condition: Condition) -> VerdictCodes:
    verdicts = row_verdicts(evaluation, condition)
    return verdicts.max(0) if verdicts.ndim == 2 else verdicts


def single_verdict(evaluation: Evaluation, condition: Condition) -> Verdict:
    """The verdict in an evaluation of one design."""
    return Verdict(int(element(verdict(evaluation, condition), ())))


def agreed_verdict(own: VerdictCodes, others: Iterable[VerdictCodes]) -> VerdictCodes:
    """The verdict under all readings. A pass stands only if no other fails or is undetermined."""
    for other in others:
        own = np.where((own <= _PASS) & (other > _PASS), _UNDETERMINED, own)
    return own


def overall_verdict(of_requirements: list[VerdictCodes]) -> VerdictCodes:
    """The worst of the requirements' verdicts, or undetermined if none of them applies."""
    worst = _NOT_APPLICABLE
    for each in of_requirements:
        worst = np.maximum(worst, each)
    is_unchecked: Mask = worst == _NOT_APPLICABLE
    return worst + is_unchecked * _UNDETERMINED


def governing(
    rated: Iterable[tuple[VerdictCodes, Value]], overall: VerdictCodes
) -> tuple[Indexes, Value]:
    """The index and utilisation of the most used requirement that shares the overall verdict.

    `rated` has each requirement's verdict and utilisation. The index is -1 if none shares it.
    """
    index, rank = cast(Indexes, np.int16(-1)), scalar(-1)  # a narrow index is faster
    for position, (own_verdict, used) in enumerate(rated):
        decides = own_verdict == overall
        if decides.any():
            # One without a utilisation ranks just below 0, and one that does not decide at -1.
            own = np.fmax(used, _UNRATED) if np.isnan(used).any() else used
            own = own if decides.all() else np.where(decides, own, -1)
            index = index + (own > rank) * (position - index)  # as np.where, but faster
            rank = np.maximum(rank, own)
    return index, np.where(rank >= 0, rank, UNKNOWN)


def row_utilisations(evaluation: Evaluation, criterion: Criterion) -> Value:
    ratios = utilisation_of(evaluation, criterion.require)
    holds = evaluation.evaluate(Name(criterion.name))
    return unknown_where(holds, ratios) if np.isnan(holds).any() else ratios


def utilisation(evaluation: Evaluation, criterion: Criterion) -> Value:
    """The utilisation of the governing row, or NaN while the verdict is undetermined."""
    ratios = row_utilisations(evaluation, criterion)
    if ratios.ndim < 2:
        return ratios
    largest: Value = ratios.max(0)
    if not np.isnan(largest).any():
        return largest
    settled = verdict(evaluation, criterion)
    largest = np.fmax.reduce(
        np.where(row_verdicts(evaluation, criterion) == settled, ratios, UNKNOWN)
    )
    return np.where(settled == Verdict.UNDETERMINED, UNKNOWN, largest)


def utilisation_of(evaluation: Evaluation, condition: Expr) -> Value:
    """Demand over capacity. NaN where there is no ratio, or it would contradict the verdict."""
    match condition:
        case Apply("<" | "<=" | ">" | ">=") as comparison:
            sides = Sides.of(evaluation.program.rules, comparison)
            ratio = evaluation.evaluate(Apply("/", (sides.demand, sides.capacity)))
            capacity = evaluation.evaluate(sides.capacity)
            if np.fmin.reduce(capacity, None) > 0 and _is_clear(ratio):
                return ratio
            demand, limit = map(evaluation.evaluate, (sides.demand, sides.limit))
            is_plain = (demand >= 0) & (capacity > 0)
            ratio = np.where(is_plain, ratio, _by_margin(demand, capacity, limit))
        case Apply("and" | "or" as op, (first, second)):
            worse = np.fmax if op == "and" else np.fmin
            ratio = worse(utilisation_of(evaluation, first), utilisation_of(evaluation, second))
        case Apply("if", (test, then, otherwise)):
            ratios = utilisation_of(evaluation, then), utilisation_of(evaluation, otherwise)
            ratio = select(evaluation.evaluate(test), *ratios)
        case _:
            return UNKNOWN
    holds = evaluation.evaluate(condition)
    passing = np.where(ratio <= 1 + _SLACK, np.minimum(ratio, 1), UNKNOWN)
    failing = np.where((ratio >= 1 - _SLACK) & (ratio < np.inf), np.maximum(ratio, 1), UNKNOWN)
    return select(holds, passing, failing)


def _by_margin(demand: Value, capacity: Value, limit: Value) -> Value:
    """The utilisation where a side is negative or zero, so that a ratio would mislead.

    It is 1 plus the demand's excess over the size of the limit, or of the other side if that is 0.
    """
    size = abs(np.where(limit == 0, demand + capacity, limit))
    with np.errstate(all="ignore"):
        return np.where(demand == capacity, 1, np.maximum(0, 1 + (demand - capacity) / size))


def _is_clear(ratio: Value) -> bool:
    """Whether all known ratios are positive, finite, and too far from 1 for the tolerance."""
    lowest, highest = np.fmin.reduce(ratio, None), np.fmax.reduce(ratio, None)
    if not 0 < lowest <= highest < np.inf:
        return False
    if highest < 1 - _SLACK or lowest > 1 + _SLACK:
        return True
    return not ((ratio >= 1 - _SLACK) & (ratio <= 1 + _SLACK)).any()
