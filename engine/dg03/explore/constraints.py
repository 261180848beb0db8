"""What stands in the way of one value of an input, found with as little calculation as may be."""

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
    """A requirement under one reading of the files. Without one: that the design is possible."""

    criterion: Criterion | None
    reading: int = 0
    is_cheap: bool = True  # it needs no model solved anew


class ConstraintRating(Struct, frozen=True):
    verdict: Verdict
    used: float = math.nan


POSSIBLE = Constraint(None)


class Constraints:
    """Each is rated only when it is asked for, and only once for each value."""

    def __init__(self, checked: Checked, variable: Variable, probes: Sequence[float]) -> None:
        """A requirement that is undetermined at all `probes` is taken to be so at any value."""
        self._checked, self._variable = checked, variable
        base, rules = checked.assessment, checked.rules
        self._rereads = variable.is_read_with_files(rules, base.design)
        self._readings = cache(self._batches)
        self.rated: dict[float, dict[Constraint, ConstraintRating]] = {}
        models = [each.name for each in rules.all(Model)]
        modelled = {name for model in models for name in rules.dependents(model)}
        is_load = variable.is_load_factor or self._rereads
        reached = rules.entries.keys() if is_load else rules.dependents(variable.entry.name)
        # What fails now is the likeliest to fail at the next value too.
        outcomes = sorted(base.requirements, key=lambda each: -(each.utilisation or 0))
        self.all = [POSSIBLE] + [
            Constraint(
                each.criterion, reading, each.name not in modelled or each.name not in reached
            )
            for each in outcomes
            for reading in range(len(base.readings.meant))
        ]
        self.all.sort(key=lambda each: not each.is_cheap)
        self.undecided = [
            each.name
            for each in base.requirements
            if each.verdict == Verdict.UNDETERMINED
            and (
                set(each.missing) - {variable.entry.key} or self._stays_open(each.criterion, probes)
            )
        ]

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
        """A costly constraint is not rated between two neighbours that are known to clear it."""
        known = sorted(each for each, rated in self.rated.items() if constraint in rated)
        at = bisect_left(known, value)
        if not constraint.is_cheap and 0 < at < len(known):
            around = known[at - 1 : at + 1]
            if not any(self.blocks(constraint, each) for each in around):
                return True
        return not self.blocks(constraint, value)

    def first(self, value: float, only_cheap: bool = False) -> Constraint | None:
        """One that blocks the value: a cheap one if there is any, or else the last that did."""
        cheap = [each for each in self.all if each.is_cheap]
        costly = [] if only_cheap else self.all[len(cheap) :]
        costly.sort(key=lambda each: each not in self.rated.get(value, ()))
        found = next((each for each in (*cheap, *costly) if self.blocks(each, value)), None)
        if found and not found.is_cheap:
            self.all.remove(found)
            self.all.insert(len(cheap), found)
        return found

    def shown(self, value: float) -> dict[Criterion, ConstraintRating]:
        """The decided requirements, under the reading whose numbers a result has."""
        own = {each.criterion: each for each in self.all if not each.reading}
        return {
            each.criterion: self.rating(own[each.criterion], value)
            for each in self._checked.assessment.requirements
            if each.name not in self.undecided
        }

    def _stays_open(self, criterion: Criterion, probes: Sequence[float]) -> bool:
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
        """One for each reading. There is none if a spec with this value would be refused."""
        base, inputs = self._checked.assessment, [(self._variable, np.array([value]))]
        try:
            batch = (
                batch_read_again(self._checked, inputs, [], [0])
                if self._rereads
                else varied_batch(base.readings.meant, inputs, base.scope)
            )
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
