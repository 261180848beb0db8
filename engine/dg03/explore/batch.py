"""Many designs at once: one spec's design with some of its inputs varied."""

from collections.abc import Mapping
from functools import cached_property, reduce
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from dg03.evaluation import verdicts
from dg03.evaluation.arrays import NOWHERE, Indexes, Mask, Value, VerdictCodes, any_row
from dg03.evaluation.program import Evaluation
from dg03.evaluation.verdicts import Scope
from dg03.language.entries import Check, Criterion, Input
from dg03.language.tree import Name
from dg03.spec.load_factor import LOAD_FACTOR

_Item = TypeVar("_Item", bound=np.generic)


class Batch:
    """Designs that differ from `base` in `varied`, which holds an array for each of some inputs."""

    def __init__(
        self, base: Evaluation, varied: Mapping[str, Value], scope: Scope, count: int
    ) -> None:
        self.rules = base.program.rules
        self.evaluation = base.changed(varied)
        self._varied = varied
        self._shape = (count,)
        self.requirements = [
            criterion
            for criterion in scope.criteria(self.rules)
            if scope.level(criterion) == "requirement"
        ]

    def spread(self, value: NDArray[_Item]) -> NDArray[_Item]:
        """One value for each design."""
        return np.broadcast_to(value, self._shape)

    @cached_property
    def objections(self) -> dict[str, Mask]:
        """Each reason for which some designs would be refused as a spec, and which designs."""
        found: dict[str, Mask] = {}
        inputs = [*self.rules.all(Input), LOAD_FACTOR]
        for entry in (entry for entry in inputs if entry.name in self._varied):
            values = self._varied[entry.name]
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

    @cached_property
    def possible(self) -> Mask:
        return self.spread(~reduce(np.logical_or, self.objections.values(), NOWHERE))

    @cached_property
    def verdicts(self) -> dict[Criterion, VerdictCodes]:
        return {each: verdicts.verdict(self.evaluation, each) for each in self.requirements}

    @cached_property
    def utilisations(self) -> dict[Criterion, Value]:
        return {each: verdicts.utilisation(self.evaluation, each) for each in self.requirements}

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


def _objection(check: Check) -> str:
    """A check's message, with names in the place of one design's numbers."""
    parts = (part for sentence in check.sentences[:1] for part in sentence)
    said = "".join(part if isinstance(part, str) else part.name.name for part in parts)
    return f"{check.name}: {said}" if said else check.name
