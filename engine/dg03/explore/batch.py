"""Many designs at once: one spec's design with some of its inputs varied."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, reduce
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from dg03.evaluation import verdicts
from dg03.evaluation.arrays import NOWHERE, UNKNOWN, Indexes, Mask, Value, VerdictCodes, any_row
from dg03.evaluation.design import Design
from dg03.evaluation.program import Evaluation
from dg03.evaluation.questions import verdict_in
from dg03.evaluation.verdicts import Scope, Verdict
from dg03.explore.variable import Variable
from dg03.language.entries import Check, Criterion, Input
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name
from dg03.spec.load_factor import LOAD_FACTOR

_Item = TypeVar("_Item", bound=np.generic)
Inputs = Sequence[tuple[Variable, Value]]  # each with its value in every design


class JudgedDesigns(ABC):
    """The verdicts on many designs. A value that they all share may be a scalar: see `spread`."""

    def __init__(self, rules: RuleSet, scope: Scope, count: int) -> None:
        self.rules = rules
        self._scope = scope
        self._shape = (count,)

    @cached_property
    def requirements(self) -> list[Criterion]:
        criteria = self._scope.criteria(self.rules)
        return [each for each in criteria if self._scope.level(each) == "requirement"]

    @property
    @abstractmethod
    def objections(self) -> dict[str, Mask]:
        """Each reason for which some designs would be refused as a spec, and which designs."""

    @abstractmethod
    def verdict_of(self, criterion: Criterion) -> VerdictCodes: ...

    @abstractmethod
    def calculate(self, value_of: Callable[[Evaluation], Value]) -> Value: ...

    @abstractmethod
    def utilisation_of(self, criterion: Criterion) -> Value: ...

    def spread(self, value: NDArray[_Item]) -> NDArray[_Item]:
        """The value as an array with an item for each design."""
        return np.broadcast_to(value, self._shape)

    @cached_property
    def possible(self) -> Mask:
        return self.spread(~reduce(np.logical_or, self.objections.values(), NOWHERE))

    @cached_property
    def verdicts(self) -> dict[Criterion, VerdictCodes]:
        return {each: self.verdict_of(each) for each in self.requirements}

    @cached_property
    def utilisations(self) -> dict[Criterion, Value]:
        return {each: self.utilisation_of(each) for each in self.requirements}

    @cached_property
    def verdict(self) -> VerdictCodes:
        return self.spread(self._verdict)

    @cached_property
    def _verdict(self) -> VerdictCodes:
        return verdicts.overall_verdict(list(self.verdicts.values()))

    @cached_property
    def governing(self) -> tuple[Indexes, Value]:
        """Each design's governing requirement as an index, or -1, and its utilisation."""
        rated = zip(self.verdicts.values(), self.utilisations.values(), strict=True)
        index, utilisation = verdicts.governing(rated, self._verdict)
        return self.spread(index), self.spread(utilisation)


class Batch(JudgedDesigns):
    """Designs that differ from `base` in `varied`, which holds an array for each of some inputs.

    `other_readings` are the same designs under other answers to the open questions.
    """

    def __init__(
        self,
        base: Evaluation,
        varied: Mapping[str, Value],
        scope: Scope,
        count: int,
        other_readings: Sequence["Batch"] = (),
    ) -> None:
        super().__init__(base.program.rules, scope, count)
        self.evaluation = base.changed(varied)
        self.varied = varied
        self.other_readings = other_readings

    def verdict_of(self, criterion: Criterion) -> VerdictCodes:
        others = (each.verdict_of(criterion) * each.possible for each in self.other_readings)
        return verdicts.agreed_verdict(verdict_in(self.evaluation, criterion), others)

    def utilisation_of(self, criterion: Criterion) -> Value:
        used = verdicts.utilisation(self.evaluation, criterion)
        if not self.other_readings or criterion not in self.requirements:
            return used
        return np.where(self.verdicts[criterion] == Verdict.UNDETERMINED, UNKNOWN, used)

    def calculate(self, value_of: Callable[[Evaluation], Value]) -> Value:
        return value_of(self.evaluation)

    @cached_property
    def objections(self) -> dict[str, Mask]:
        found: dict[str, Mask] = {}
        inputs = [*self.rules.all(Input), LOAD_FACTOR]
        for entry in (entry for entry in inputs if entry.name in self.varied):
            values = self.varied[entry.name]
            # NaN is a value left out, which no bound objects to.
            if entry.bounds:
                ends = np.array([np.fmin.reduce(values, None), np.fmax.reduce(values, None)])
                for bound in (bound for bound in entry.bounds if not bound.admits(ends).all()):
                    is_outside = ~bound.admits(values) & ~np.isnan(values)
                    found[f"{entry.key} must be {bound}"] = is_outside
            if entry.form == "integer":
                found[f"{entry.key} must be a whole number"] = abs(values - np.rint(values)) > 0
        for check in self.rules.all(Check):
            found[_objection(check)] = self.evaluation.evaluate(Name(check.name)) == 0
        return {
            reason: self.spread(any_row(where)) for reason, where in found.items() if where.any()
        }


def varied_batch(
    readings: Sequence[tuple[Design, Evaluation]], inputs: Inputs, scope: Scope
) -> Batch:
    """A design with other values for some inputs. The first of its readings is the one shown."""

    def batch(design: Design, base: Evaluation, others: Sequence[Batch] = ()) -> Batch:
        varied: dict[str, Value] = {}
        # The load factor comes last, so that it also scales a load that is varied.
        for variable, values in sorted(inputs, key=lambda each: each[0].is_load_factor):
            varied |= variable.applied(base.program.rules, design, design.values | varied, values)
        return Batch(base, varied, scope, len(inputs[0][1]) if inputs else 1, others)

    return batch(*readings[0], [batch(*reading) for reading in readings[1:]])


def _objection(check: Check) -> str:
    """A check's message for a whole batch, with names where it would have a design's numbers."""
    parts = (part for sentence in check.sentences[:1] for part in sentence)
    said = "".join(part if isinstance(part, str) else part.name.name for part in parts)
    return f"{check.name}: {said}" if said else check.name
