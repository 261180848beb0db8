"""The pieces that rules are compiled to. Each takes the store and gives a value."""

from collections.abc import Callable, Mapping
from typing import Protocol

import numpy as np

from dg03.evaluation import arrays
from dg03.evaluation.arrays import FALSE, TRUE, UNKNOWN, Value, scalar
from dg03.evaluation.roots import find_root
from dg03.language.entries import Input


class Store(Protocol):
    """What compiled rules need of an evaluation: its values by name, and the inputs as given."""

    given: Mapping[str, Value]

    def __getitem__(self, slot: str, /) -> Value: ...

    def changed(self, values: Mapping[str, Value]) -> "Store": ...


Compiled = Callable[[Store], Value]


def unknown(store: Store) -> Value:
    return UNKNOWN


def fixed(number: float) -> Compiled:
    value = scalar(number)
    return lambda store: value


def finite(formula: Compiled) -> Compiled:
    return lambda store: arrays.finite(formula(store))


def applied(operation: Callable[..., Value], operands: list[Compiled]) -> Compiled:
    """An operation on one operand or two. More, as in `min(a, b, c)`, are taken in pairs."""
    *earlier, last = operands
    if not earlier:
        return lambda store: operation(last(store))
    first = earlier[0] if len(earlier) == 1 else applied(operation, earlier)
    return lambda store: operation(first(store), last(store))


def input_value(entry: Input, extent_depth: int) -> Compiled:
    """An input's value with its default filled in, or NaN in its shape if it has no default."""
    if entry.default is None:
        missing = np.full((1,) * (extent_depth + 1), UNKNOWN) if extent_depth else UNKNOWN
        return lambda store: missing
    default = scalar(entry.default)

    def with_default(store: Store) -> Value:
        value = store.given.get(entry.name)
        return default if value is None else np.where(np.isnan(value), default, value)[()]

    return with_default


def scaled_input(entry: Input, missing: Compiled, factor: Compiled) -> Compiled:
    """An input times the factor that its `times` names, or `missing` if it is left out."""

    def scaled(store: Store) -> Value:
        value = store.given.get(entry.name)
        return missing(store) if value is None else value * factor(store)

    return scaled


def is_given(entry: Input) -> Compiled:
    def given(store: Store) -> Value:
        value = store.given.get(entry.name)
        if value is None or entry.form == "rows":
            return FALSE if value is None else TRUE
        present = ~np.isnan(value)
        return TRUE * (present.any(0) if entry.form == "list" else present)

    return given


def conditional(condition: Compiled, then: Compiled, otherwise: Compiled) -> Compiled:
    def choose(store: Store) -> Value:
        truth = condition(store)
        everywhere = arrays.uniform(truth)
        if everywhere is None:
            return arrays.select(truth, then(store), otherwise(store))
        if everywhere == 1:
            return then(store)
        return otherwise(store) if everywhere == 0 else UNKNOWN

    return choose


def logical(op: str, first: Compiled, second: Compiled) -> Compiled:
    """`and` or `or`, which skips its second side if the first decides for every design."""
    combine, deciding = arrays.ELEMENTWISE[op], float(op == "or")

    def combined(store: Store) -> Value:
        truth = first(store)
        everywhere = arrays.uniform(truth)
        if everywhere == deciding:
            return truth
        return second(store) if everywhere == 1 - deciding else combine(truth, second(store))

    return combined


def unless_missing(compare: Callable[..., Value], left: Compiled, right: Compiled) -> Compiled:
    """A comparison that skips its right side if its left is an input that is left out."""

    def comparison(store: Store) -> Value:
        first = left(store)
        return UNKNOWN if first is UNKNOWN else compare(first, right(store))

    return comparison


def root(name: str, gap: Compiled, low: Compiled, high: Compiled) -> Compiled:
    """The value of `name` between `low` and `high` at which `gap` is zero."""
    return lambda store: find_root(
        lambda guess: gap(store.changed({name: guess})), low(store), high(store)
    )
