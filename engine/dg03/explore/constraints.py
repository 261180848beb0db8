"""The constraints on one input's value, each rated only where a search asks for it."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from functools import cache

import numpy as np
from msgspec import Struct

from dg03.errors import InputError
from dg03.evaluation import verdicts
from dg03.evaluation.verdicts import Verdict
from dg03.explore.batch import Batch, varied_batch
from dg03.explore.rereading import batch_read_again
from dg03.explore.variable import Variable
from dg03.language.entries import Criterion
from dg03.language.models import Model
from dg03.spec.checking import Checked
from dg03.workers import report_progress

_PROBING_STRIDE = 4


class Constraint(Struct, frozen=True):
    """A requirement under one reading of the files, or `POSSIBLE`."""

    criterion: Criterion | None
    reading: int = 0
    is_cheap: bool = True  # it needs no model solved anew


class ConstraintRating(Struct, frozen=True):
    verdict: Verdict
    used: float = math.nan


POSSIBLE = Constraint(None)  # that a spec with the value would not be refused


class Constraints:
    """All the constraints on a variable, with the ratings that they have had so far."""

    def __init__(self, checked: Checked, variable: Variable, probes: Sequence[float]) -> None:
        """A requirement that is undetermined at all `probes` is taken to be so at any value."""
        self._checked, self._variable = checked, variable
        base, rules = checked.assessment, checked.rules
        self._rereads = variable.is_read_with_files(rules, base.design)
        self._start = variable.current(base.design)
        self._readings = cache(self._batches)
        self.rated: dict[float, dict[Constraint, ConstraintRating]] = {}
        models = [each.name for each in rules.all(Model)]
        modelled = {name for model in models for name in rules.dependents(model)}
        is_load = variable.is_load_factor or self._rereads
        reached = rules.entries.keys() if is_load else rules.dependents(variable.entry.name)
        # What fails now is the likeliest to fail at the next value too.
        outcomes = sorted(base.requirements, key=lambda each: -(each.utilisation or 0))
        every = [POSSIBLE] + [
            Constraint(
                each.criterion, reading, each.name not in modelled or each.name not in reached
            )
            for each in outcomes
            for reading in range(len(base.readings.meant))
        ]
        self.cheap = [each for each in every if each.is_cheap]
        self.costly = [each for each in every if not each.is_cheap]
        # No value decides these requirements, so they block a value only if they fail at it.
        self.undecided = [
            each.name
            for each in base.requirements
            if each.verdict == Verdict.UNDETERMINED
            and (
                set(each.missing) - {variable.entry.key} or self._stays_open(each.criterion, probes)
            )
        ]

    @property
    def all(self) -> list[Constraint]:
        return [*self.cheap, *self.costly]

    def rated_at(self, constraint: Constraint) -> list[float]:
        """The values at which a constraint has been rated, in rising order."""
        return sorted(value for value, ratings in self.rated.items() if constraint in ratings)

    def rating(self, constraint: Constraint, value: float) -> ConstraintRating:
        known = self.rated.setdefault(value, {})
        if constraint not in known:
            report_progress("Trying values")
            known[constraint] = self._rate(constraint, self._readings(value))
        return known[constraint]

    def blocks(self, constraint: Constraint, value: float) -> bool:
        verdict = self.rating(constraint, value).verdict
        is_excused = (
            constraint.criterion is not None and constraint.criterion.name in self.undecided
        )
        return verdict == Verdict.FAIL if is_excused else verdict > Verdict.PASS

    def is_cleared(self, constraint: Constraint, value: float) -> bool:
        """Whether a value meets a constraint. A costly one is taken to, between two that do."""
        known = self.rated_at(constraint)
        at = bisect_left(known, value)
        if not constraint.is_cheap and 0 < at < len(known):
            around = known[at - 1 : at + 1]
            if not any(self.blocks(constraint, each) for each in around):
                return True
        return not self.blocks(constraint, value)

    def first_blocking(
        self, value: float, among: Sequence[Constraint] | None = None
    ) -> Constraint | None:
        """A constraint that blocks the value. Those that cost least to rate are asked first."""
        known = self.rated.get(value, {})
        asked = sorted(
            self.all if among is None else among,
            key=lambda each: (not each.is_cheap, not each.is_cheap and each not in known),
        )
        found = next((each for each in asked if self.blocks(each, value)), None)
        if found and not found.is_cheap:
            # It is the likeliest to block the next value too.
            self.costly.remove(found)
            self.costly.insert(0, found)
        return found

    def reported(self, value: float) -> dict[Criterion, ConstraintRating]:
        """The ratings of the decided requirements, under the reading that a result shows."""
        own = {each.criterion: each for each in self.all if not each.reading}
        return {
            each.criterion: self.rating(own[each.criterion], value)
            for each in self._checked.assessment.requirements
            if each.name not in self.undecided
        }

    def _stays_open(self, criterion: Criterion, probes: Sequence[float]) -> bool:
        """Whether a requirement is undetermined at every value that is probed."""
        own = [each for each in self.all if each.criterion is criterion]
        for value in probes[::_PROBING_STRIDE]:
            if self.blocks(POSSIBLE, value):
                continue
            first = self.rating(own[0], value).verdict
            others = (self.rating(each, value).verdict for each in own[1:])
            if first == Verdict.FAIL or (
                first <= Verdict.PASS and all(v <= Verdict.PASS for v in others)
            ):
                return False
        return True

    def _batches(self, value: float) -> list[Batch]:
        """The design with this value under each reading, or none if it would be refused."""
        base, inputs = self._checked.assessment, [(self._variable, np.array([value]))]
        try:
            if value == self._start and not self._variable.table:
                batch = varied_batch(base.readings.meant, [], base.scope)  # it is calculated
            elif self._rereads:
                batch = batch_read_again(self._checked, inputs, [], [0])
            else:
                batch = varied_batch(base.readings.meant, inputs, base.scope)
        except InputError:
            return []
        return [batch, *batch.other_readings]

    def _rate(self, constraint: Constraint, batches: list[Batch]) -> ConstraintRating:
        if not (batches and batches[0].possible.all()):
            return ConstraintRating(Verdict.FAIL)
        if constraint.criterion is None:
            return ConstraintRating(Verdict.PASS)
        # Rows that are read again may have more readings than the spec's own.
        is_last = constraint.reading == len(self._checked.assessment.readings.meant) - 1
        worst = ConstraintRating(Verdict.NOT_APPLICABLE)
        for batch in batches[constraint.reading : None if is_last else constraint.reading + 1]:
            if batch.possible.all() and (own := batch.rules.counterpart(constraint.criterion)):
                if batch.rules is batches[0].rules and batch is not batches[0]:
                    # Readings mostly differ in one table, and share all that rests on the others.
                    batch.evaluation.update(
                        batches[0].evaluation.with_inputs(batch.evaluation.given)
                    )
                verdict = Verdict(verdicts.verdict(batch.evaluation, own).item())
                if verdict > worst.verdict:
                    worst = ConstraintRating(
                        verdict, verdicts.utilisation(batch.evaluation, own).item()
                    )
        return worst
