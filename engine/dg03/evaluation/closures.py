"""The pieces that rules are compiled to. Each takes a run and gives a value."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from dg03.evaluation import arrays
from dg03.evaluation.arrays import FALSE, TRUE, UNKNOWN, Value
from dg03.evaluation.roots import find_root
from dg03.language.entries import Input

if TYPE_CHECKING:
    from dg03.evaluation.program import Run

Compiled = Callable[["Run"], Value]


def fixed(number: float) -> Compiled:
    value = np.float64(number)
    return lambda run: value


def finite(formula: Compiled) -> Compiled:
    return lambda run: arrays.finite(formula(run))


def input_value(entry: Input, extent_depth: int) -> Compiled:
    """The value of an input that is left out, or that has a default."""
    if entry.default is None:
        missing = np.full((1,) * (extent_depth + 1), UNKNOWN) if extent_depth else UNKNOWN
        return lambda run: missing
    default = np.float64(entry.default)

    def with_default(run: "Run") -> Value:
        value = run.given.get(entry.name)
        return default if value is None else np.where(np.isnan(value), default, value)[()]

    return with_default


def is_given(entry: Input) -> Compiled:
    def given(run: "Run") -> Value:
        value = run.given.get(entry.name)
        if value is None or entry.form == "rows":
            return FALSE if value is None else TRUE
        present = ~np.isnan(value)
        return TRUE * (present.any(0) if entry.form == "list" else present)

    return given


def conditional(condition: Compiled, then: Compiled, otherwise: Compiled) -> Compiled:
    def choose(run: "Run") -> Value:
        truth = condition(run)
        everywhere = arrays.uniform(truth)
        if everywhere is None:
            return arrays.select(truth, then(run), otherwise(run))
        return then(run) if everywhere == 1 else otherwise(run) if everywhere == 0 else UNKNOWN

    return choose


def logical(op: str, first: Compiled, second: Compiled) -> Compiled:
    combine, deciding = arrays.ELEMENTWISE[op], float(op == "or")

    def combined(run: "Run") -> Value:
        truth = first(run)
        everywhere = arrays.uniform(truth)
        if everywhere == deciding:
            return truth
        return second(run) if everywhere == 1 - deciding else combine(truth, second(run))

    return combined


def unless_missing(compare: Callable[..., Value], left: Compiled, right: Compiled) -> Compiled:
    """An input that is left out spares the work of what it would be compared with."""

    def comparison(run: "Run") -> Value:
        first = left(run)
        return UNKNOWN if first is UNKNOWN else compare(first, right(run))

    return comparison


def root(unknown: str, gap: Compiled, low: Compiled, high: Compiled) -> Compiled:
    return lambda run: find_root(lambda x: gap(run.changed({unknown: x})), low(run), high(run))
