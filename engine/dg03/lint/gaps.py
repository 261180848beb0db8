"""Finds designs that none of an entry's cases covers, from the conditions alone."""

import math
from collections.abc import Iterator
from itertools import islice, pairwise, product

import numpy as np

from dg03.evaluation.arrays import ELEMENTWISE
from dg03.evaluation.wording import value_text
from dg03.language.entries import Calculation, Constant, Formula, Input
from dg03.language.printer import show
from dg03.language.ruleset import RuleSet
from dg03.language.tree import COMPARISONS, Apply, Expr, Name, Number, Truth, Word
from dg03.language.values import ValueType, word_code

_MOST_SITUATIONS = 100_000


def find_gap(rules: RuleSet, entry: Calculation) -> str | None:
    """A situation that no case covers, in words, or None.

    Conditions on different values are taken as independent of each other.
    """
    conditions = [case.when for case in entry.cases if case.when]
    if len(conditions) < len(entry.cases):
        return None
    situations = _Situations(rules, entry)
    for condition in filter(None, [entry.when, *conditions]):
        situations.add_condition(condition)
    for situation in situations.combinations():
        applies = not entry.when or situations.holds(entry.when, situation)
        if applies and not any(situations.holds(each, situation) for each in conditions):
            return " and ".join(words for _, words in situation.values()) or "any design"
    return None


# A value, or a pair of values, that conditions ask about; and a state that it may be in.
_Subject = Expr | tuple[Expr, Expr]
_State = tuple[float, str]


class _Situations:
    """The combinations of states that an entry's conditions can tell apart."""

    def __init__(self, rules: RuleSet, entry: Calculation) -> None:
        self._rules = rules
        self._parameters = entry.takes if isinstance(entry, Formula) else {}
        self._thresholds: dict[Expr, tuple[ValueType, set[float]]] = {}
        self._states: dict[_Subject, list[_State]] = {}

    def add_condition(self, condition: Expr) -> None:
        """Records the thresholds and states that a condition asks about."""
        match condition:
            case Apply("and" | "or" | "not" | "if", parts):
                for part in parts:
                    self.add_condition(part)
            case Apply(op, (left, right)) if op in COMPARISONS:
                for subject, other in ((left, right), (right, left)):
                    if constant := self._constant(other):
                        self._thresholds.setdefault(subject, (constant[1], set()))[1].add(
                            constant[0]
                        )
                        return
                if (right, left) not in self._states:
                    signs = enumerate(("<", "==", ">"), start=-1)
                    self._states[left, right] = [
                        (gap, show(Apply(sign, (left, right)))) for gap, sign in signs
                    ]
            case Truth():
                pass
            case _:
                self._states[condition] = [(1, show(condition)), (0, f"not {show(condition)}")]

    def combinations(self) -> Iterator[dict[_Subject, _State]]:
        states = dict(self._states)
        for subject, (kind, thresholds) in self._thresholds.items():
            states[subject] = self._states_around(subject, kind, sorted(thresholds))
        combinations = islice(product(*states.values()), _MOST_SITUATIONS)
        return (dict(zip(states, combination, strict=True)) for combination in combinations)

    def holds(self, condition: Expr, situation: dict[_Subject, _State]) -> bool:
        match condition:
            case Truth(holds):
                return holds
            case Apply("and" | "or" as op, parts):
                return (all if op == "and" else any)(self.holds(part, situation) for part in parts)
            case Apply("not", (part,)):
                return not self.holds(part, situation)
            case Apply("if", (test, then, otherwise)):
                return self.holds(then if self.holds(test, situation) else otherwise, situation)
            case Apply(op, (left, right)) if op in COMPARISONS:
                if constant := self._constant(right):
                    sides = situation[left][0], constant[0]
                elif constant := self._constant(left):
                    sides = constant[0], situation[right][0]
                elif (left, right) in situation:
                    sides = situation[left, right][0], 0
                else:
                    sides = 0, situation[right, left][0]
                return bool(ELEMENTWISE[op](*map(np.float64, sides)))
        return bool(situation[condition][0])

    def _constant(self, node: Expr) -> tuple[float, ValueType] | None:
        """The value and type of a literal or a constant, or None for any other expression."""
        match node:
            case Number(number, unit):
                return unit.to_si(number), ValueType("number", unit)
            case Word(text):
                return word_code(text), ValueType("choice", choices=(text,))
            case Apply("neg", (operand,)) if constant := self._constant(operand):
                return -constant[0], constant[1]
            case Name(name) if name not in self._parameters:
                entry = self._rules.entries[name]
                return (entry.value, entry.type) if isinstance(entry, Constant) else None
        return None

    def _states_around(
        self, subject: Expr, kind: ValueType, thresholds: list[float]
    ) -> list[_State]:
        """A value on each threshold, and in each stretch between and beyond them."""
        name = subject.name if isinstance(subject, Name) else ""
        if kind.kind == "choice":
            declared = self._parameters.get(name) or (name and self._rules.type_of(subject))
            choices = declared.choices if declared else (*kind.choices, "another choice")
            return [(word_code(word), f'{show(subject)} == "{word}"') for word in choices]
        entry = None if name in self._parameters else self._rules.entries.get(name)
        bounds = entry.bounds if isinstance(entry, Input) else ()
        edges = sorted({*thresholds, *(bound.value for bound in bounds)})
        reach = max(abs(edges[0]), abs(edges[-1])) or kind.unit.factor
        middles = [(low + high) / 2 for low, high in pairwise(edges)]
        values = [*edges, *middles, edges[0] - reach, edges[-1] + reach]
        if isinstance(entry, Input) and entry.form == "integer":
            values = [
                float(rounding(value)) for value in values for rounding in (math.floor, math.ceil)
            ]
        allowed = [value for value in values if all(bound.admits(value) for bound in bounds)]
        return [(value, f"{show(subject)} = {value_text(value, kind, 6)}") for value in allowed]
