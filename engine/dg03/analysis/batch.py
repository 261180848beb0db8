"""Many designs at once: one spec's design with some of its inputs varied."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from dg03.evaluation import verdicts
from dg03.evaluation.arrays import Value
from dg03.evaluation.program import Run
from dg03.evaluation.verdicts import Scope, Verdict
from dg03.language.entries import Check, Criterion, Input


class Batch:
    """`varied` holds arrays by the name of an input. What they leave alone is taken from `base`."""

    def __init__(self, base: Run, varied: Mapping[str, Value], scope: Scope, count: int) -> None:
        self.rules = base.program.rules
        self.run = base.changed(varied)
        self._varied = varied
        self._shape = (count,)
        self.requirements = [
            criterion
            for criterion in scope.criteria(self.rules)
            if scope.level(criterion) == "requirement"
        ]

    def spread(self, value: Value) -> Value:
        """One value for each design."""
        return np.broadcast_to(value, self._shape)

    @cached_property
    def objections(self) -> dict[str, Value]:
        """Each reason for which some designs would be refused as a spec, and which designs."""
        found = {}
        for entry in (entry for entry in self.rules.all(Input) if entry.name in self._varied):
            for bound in entry.bounds:
                values = self._varied[entry.name]
                found[f"{entry.key} must be {bound}"] = ~bound.admits(values) & ~np.isnan(values)
        for check in self.rules.all(Check):
            found[check.title] = verdicts.verdict(self.run, check) == Verdict.FAIL
        return {
            reason: self.spread(where.any(tuple(range(where.ndim - 1))))
            for reason, where in found.items()
            if where.any()
        }

    @cached_property
    def possible(self) -> Value:
        return ~np.logical_or.reduce([self.spread(False), *self.objections.values()])

    @cached_property
    def verdicts(self) -> dict[Criterion, Value]:
        return {each: verdicts.verdict(self.run, each) for each in self.requirements}

    @cached_property
    def utilisations(self) -> dict[Criterion, Value]:
        return {each: verdicts.utilisation(self.run, each) for each in self.requirements}

    @cached_property
    def verdict(self) -> Value:
        return self.spread(verdicts.overall_verdict(list(self.verdicts.values())))
