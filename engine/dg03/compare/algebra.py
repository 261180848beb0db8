"""Proves two expressions equal, by multiplying both out into sums of products of powers.

It keeps what a general algebra system would drop. A value is undetermined if any of its parts is,
so x - x is not 0, and x / x is 1 only if x is above zero. Numbers count as equal within the
tolerance of a verdict, so a change of unit is none. A proof that fails shows nothing.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import reduce
from itertools import count
from typing import Literal, TypeGuard

from msgspec import Struct

from dg03.language.tree import COMPARISONS, Apply, Call, Expr, Lookup, Name, Number, Truth, Word
from dg03.language.values import word_code
from dg03.units.display import are_close

Product = tuple[tuple[int, float], ...]  # each factor's id, and its exponent
Terms = dict[Product, float]  # a sum: the coefficient of each product
# How far a proof splits into cases: not at all, on whole conditions, or on each comparison in them.
# It never splits within a sum over rows.
Depth = Literal["none", "whole", "comparisons"]

_DEPTHS: tuple[Depth, ...] = ("none", "whole", "comparisons")
_MOST_STEPS = 100_000  # terms that one attempt may look at
_MOST_TERMS = 400
_HIGHEST_POWER = 8
_SIGNS = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1), "==": (0,), "!=": (-1, 1)}
_ANY_ORDER = ("min", "max", "and", "or")


class _Form(Struct, frozen=True):
    """An expression multiplied out: a sum of products, and what it needs to have a value."""

    terms: Terms
    needs: frozenset[Hashable] = frozenset()  # all that must hold for it to have a value

    @property
    def number(self) -> float | None:
        """The value if the form is a constant, or else None."""
        return self.terms.get((), 0.0) if self.terms.keys() <= {()} else None


_UNDETERMINED = _Form({}, frozenset(["never"]))


class _UndecidedError(Exception):
    """Raised where a proof must split into cases, one for each state of `subject`."""

    def __init__(self, subject: Hashable, states: Sequence[float]) -> None:
        self.subject, self.states = subject, states


def are_equal(
    first: Expr,
    second: Expr,
    is_positive: Callable[[Expr], bool],
    choices: Callable[[Name], Sequence[str]],
) -> bool:
    """Whether two expressions are proved equal. False may only mean that no proof was found."""
    return any(_Prover(depth, is_positive, choices).proves(first, second) for depth in _DEPTHS)


class _Prover:
    def __init__(
        self,
        depth: Depth,
        is_positive: Callable[[Expr], bool],
        choices: Callable[[Name], Sequence[str]],
    ) -> None:
        self._depth, self._is_positive, self._choices = depth, is_positive, choices
        self._factor_ids: dict[Hashable, int] = {}
        self._steps = count()
        self._positive: set[int] = set()
        self._sums: dict[int, Terms] = {}  # the factors that are sums
        self._assumed: Mapping[Hashable, float | None] = {}

    def proves(self, first: Expr, second: Expr) -> bool:
        """Whether the two are alike in every case. It splits on each condition that it meets."""
        pending: list[Mapping[Hashable, float | None]] = [{}]
        while pending:
            self._assumed = pending.pop()
            try:
                if not self._are_alike(
                    *(self._form(each, self._depth) for each in (first, second))
                ):
                    return False
            except _UndecidedError as open_case:
                states = (*open_case.states, None)
                pending += [{**self._assumed, open_case.subject: state} for state in states]
            except ArithmeticError:
                return False
        return True

    def _are_alike(self, first: _Form, second: _Form) -> bool:
        if _UNDETERMINED in (first, second):
            # Where a condition is undetermined, so is any form that has all of its needs.
            undetermined = (each for each, state in self._assumed.items() if state is None)
            their_needs = [each[1] for each in undetermined if isinstance(each, tuple) and each[1]]
            needs = first.needs | second.needs
            return first == second or any(each <= needs for each in their_needs)
        if _made_finite(first).needs != _made_finite(second).needs:
            return False
        rest = _added(first.terms, second.terms, -1)
        # Fractions go over one denominator.
        while denominators := {
            n for each in rest for n, power in each if power < 0 and n in self._sums
        }:
            rest = self._multiplied_by_sum(rest, max(denominators))
        return not rest

    def _multiplied_by_sum(self, terms: Terms, number: int) -> Terms:
        """The terms times the sum that is factor `number`, which cancels it as a denominator."""
        result: Terms = {}
        for product, size in terms.items():
            is_denominator = dict(product).get(number, 0) < 0
            factor: Terms = {((number, 1.0),): 1.0} if is_denominator else self._sums[number]
            result = _added(result, _multiplied({product: size}, factor))
        return result

    def _form(self, node: Expr, depth: Depth) -> _Form:
        if next(self._steps) > _MOST_STEPS:
            raise OverflowError
        match node:
            case Number(number, unit):
                return _UNDETERMINED if math.isnan(number) else _constant(unit.to_si(number))
            case Word(text):
                return _constant(word_code(text))
            case Truth(holds):
                return _constant(holds)
            case Name(name) if depth == "comparisons" and (words := self._choices(node)):
                return _constant(self._assumed_state(name, list(map(word_code, words))))
            case Name(name):
                return self._factor(name, self._is_positive(node))
            case Apply("if", (test, then, otherwise)) if depth != "none":
                if (truth := self._truth(test, depth)) is None:
                    return _UNDETERMINED
                return self._form(then if truth else otherwise, depth)
            case Apply(op) if depth == "comparisons" and op in (*COMPARISONS, "and", "or", "not"):
                return _constant(self._truth(node, depth))
            case Apply(op, (left, right)) if op in COMPARISONS:
                gap, sign = self._difference(left, right, depth)
                return self._factor((gap, frozenset(sign * each for each in _SIGNS[op])))
            case Apply("finite", (step,)):
                return _made_finite(self._form(step, depth))
            case Apply("strip" | "attach" as op, (value, Number(_, unit))):
                scale, zero = Number(unit.factor), Number(unit.offset)
                if op == "strip":
                    return self._form(Apply("/", (Apply("-", (value, zero)), scale)), depth)
                return self._form(Apply("+", (Apply("*", (value, scale)), zero)), depth)
            case Apply("+" | "-" | "neg" | "*" | "/" | "**" | "sqrt" as op, args):
                parts = [self._form(arg, depth) for arg in args]
                return _UNDETERMINED if _UNDETERMINED in parts else self._arithmetic(op, parts)
        return self._function(node, depth)

    def _function(self, node: Expr, depth: Depth) -> _Form:
        """The form of any other function: one factor, the same only for the same arguments."""
        assert isinstance(node, Apply | Call | Lookup)
        head: Hashable
        if isinstance(node, Apply):
            head = node.op
            if node.is_reduction or head in ("solve", "given", "known"):
                depth = "none"
        else:
            # A formula may hold a sum over rows, and take its arguments into that.
            depth = "none"
            head = (
                (node.name,) if isinstance(node, Call) else (node.table, node.column, node.keywords)
            )
        parts = [_key(self._form(arg, depth)) for arg in node.args]
        is_any_order = head in _ANY_ORDER and len(parts) > 1
        return self._factor(
            (head, frozenset(parts) if is_any_order else tuple(parts)), self._is_positive(node)
        )

    def _truth(self, node: Expr, depth: Depth) -> bool | None:
        """Whether a condition holds in the case at hand. None if it is undetermined."""
        if depth == "comparisons":
            match node:
                case Apply("not", (part,)):
                    return None if (holds := self._truth(part, depth)) is None else not holds
                case Apply("and" | "or" as op, (first, second)):
                    deciding = op == "or"
                    if (one := self._truth(first, depth)) == deciding:
                        return deciding
                    other = self._truth(second, depth)
                    return None if one is None and other != deciding else other
                case Apply(op, (left, right)) if op in COMPARISONS:
                    sign = self._sign(left, right)
                    return None if sign is None else sign in _SIGNS[op]
        form = self._form(node, depth if depth == "comparisons" else "none")
        if form == _UNDETERMINED:
            return None
        is_certain = isinstance(node, Apply) and node.op in ("given", "known")
        state = self._assumed_state(_key(form), (0, 1)) if form.number is None else form.number
        return None if state is None and not is_certain else bool(state)

    def _sign(self, left: Expr, right: Expr) -> float | None:
        """The sign of `left - right` in the case at hand. None if it is undetermined."""
        sides = [self._form(side, "comparisons") for side in (left, right)]
        if _UNDETERMINED in sides:
            return None
        first, second = (side.number for side in sides)
        if first is not None and second is not None and not any(side.needs for side in sides):
            return 0 if are_close(first, second) else math.copysign(1, first - second)
        gap, sign = self._difference(left, right, "comparisons")
        state = self._assumed_state(gap, (-1, 0, 1))
        return None if state is None else sign * state

    def _difference(self, left: Expr, right: Expr, depth: Depth) -> tuple[Hashable, int]:
        """A key for `left - right` without its positive factors, and the sign taken out."""
        gap = self._form(Apply("-", (left, right)), depth)
        size, _, rest = self._factored(gap.terms, self._positive.__contains__)
        return _key(_Form(rest, gap.needs)), 1 if size > 0 else -1

    def _assumed_state(self, subject: Hashable, states: Sequence[float]) -> float | None:
        """The state of `subject` in the case at hand. If it has none yet, the proof splits."""
        if subject not in self._assumed:
            raise _UndecidedError(subject, states)
        return self._assumed[subject]

    def _factor(self, key: Hashable, is_positive: bool = False) -> _Form:
        """The form of a value that is not taken apart. Equal keys give the same factor."""
        number = self._factor_ids.setdefault(key, len(self._factor_ids))
        if is_positive:
            self._positive.add(number)
        return _Form({((number, 1.0),): 1.0}, frozenset([number]))

    def _arithmetic(self, op: str, parts: list[_Form]) -> _Form:
        if op == "neg":  # 0 - x
            parts = [_constant(0), *parts]
        elif op == "sqrt":  # x ** 0.5
            parts = [*parts, _constant(0.5)]
        first, second = parts
        needs = first.needs | second.needs
        if op in ("+", "-", "neg"):
            return _Form(_added(first.terms, second.terms, 1 if op == "+" else -1), needs)
        if op in ("*", "/"):
            return self._product(first, second if op == "*" else self._power(second, -1))
        if second.number is None:
            return self._factor(("**", _key(first), _key(second)))
        power = self._power(first, second.number)
        return _Form(power.terms, power.needs | needs)

    def _product(self, first: _Form, second: _Form) -> _Form:
        return _Form(_multiplied(first.terms, second.terms), first.needs | second.needs)

    def _power(self, base: _Form, exponent: float) -> _Form:
        is_whole = exponent == round(exponent)
        if is_whole and 0 <= exponent <= _HIGHEST_POWER:
            return reduce(self._product, [base] * int(exponent), _Form({(): 1.0}, base.needs))
        # Only positive factors may be taken out of a root.
        size, common, rest = self._factored(base.terms, lambda n: is_whole or n in self._positive)
        if size < 0 and not is_whole:
            size, rest = -size, _added({}, rest, -1)
        factors = dict(common)
        if rest != {(): 1.0}:
            factors[self._as_factor(rest)] = 1.0
        product = _as_product((number, power * exponent) for number, power in factors.items())
        doubtful = [number for number in factors if number not in self._positive]
        needs = {("not zero", n) for n in doubtful if factors[n] * exponent < 0}
        needs |= {("not negative", n) for n in doubtful if not is_whole}
        if exponent < 0:
            needs |= {("hides", need[1]) for need in base.needs if _is_a_divisor(need)}
        return _Form({product: size**exponent}, base.needs | needs)

    def _as_factor(self, terms: Terms) -> int:
        """The id of one factor that stands for the whole sum."""
        if list(terms.values()) == [1.0] and [power for _, power in next(iter(terms))] == [1.0]:
            return next(iter(terms))[0][0]
        number = self._factor_ids.setdefault(_key(_Form(terms)), len(self._factor_ids))
        self._sums[number] = terms
        factors = {each for product in terms for each, _ in product}
        if terms and min(terms.values()) > 0 and factors <= self._positive:
            self._positive.add(number)
        return number

    def _factored(
        self, terms: Terms, may_take_out: Callable[[int], bool]
    ) -> tuple[float, Product, Terms]:
        """The terms split into a coefficient, their common factors, and the sum that remains."""
        numbers = {number for product in terms for number, _ in product if may_take_out(number)}
        common = _as_product(
            (n, min(dict(product).get(n, 0) for product in terms)) for n in numbers
        )
        rest = _multiplied(terms, {tuple((number, -power) for number, power in common): 1.0})
        size = rest[min(rest)] if rest else 1.0
        return size, common, {product: each / size for product, each in rest.items()}


def _constant(number: float | None) -> _Form:
    return _UNDETERMINED if number is None else _Form({(): float(number)} if number else {})


def _is_a_divisor(need: Hashable) -> TypeGuard[tuple[str, int]]:
    return isinstance(need, tuple) and need[0] == "not zero"


def _made_finite(form: _Form) -> _Form:
    """The form as the value of a named step, which a division by zero makes undetermined.

    Within a step that is not so: dividing by the infinite quotient gives 0.
    """
    needs = (("was not zero", need[1]) if _is_a_divisor(need) else need for need in form.needs)
    return _Form(form.terms, frozenset(needs))


def _key(form: _Form) -> Hashable:
    """A hashable key for a form, which the last digits of a unit's conversion do not change."""
    return frozenset((product, f"{size:.10g}") for product, size in form.terms.items()), form.needs


def _as_product(factors: Iterable[tuple[int, float]]) -> Product:
    """The factors in order, with their exponents rounded, and without those whose exponent is 0."""
    rounded = ((number, round(power, 10)) for number, power in factors)
    return tuple(sorted(factor for factor in rounded if factor[1]))


def _added(first: Terms, second: Terms, sign: int = 1) -> Terms:
    terms = dict(first)
    for product, size in second.items():
        own = terms.pop(product, 0.0)
        if not are_close(own, -sign * size):
            terms[product] = own + sign * size
    return terms


def _multiplied(first: Terms, second: Terms) -> Terms:
    if len(first) * len(second) > _MOST_TERMS:
        raise OverflowError
    terms: Terms = {}
    for one, size in first.items():
        for other, factor in second.items():
            powers = dict(one)
            for number, power in other:
                powers[number] = powers.get(number, 0) + power
            terms = _added(terms, {_as_product(powers.items()): size * factor})
    return terms
