"""Finds the passing values by trying hundreds at once.

The rules have steps, and the passing values need not be one stretch.
"""

import numpy as np
from msgspec.structs import replace

from dg03.evaluation.arrays import Mask, Value, scalar
from dg03.evaluation.verdicts import Verdict, governing, overall_verdict
from dg03.explore.batch import JudgedDesigns, varied_batch
from dg03.explore.solution import PassingValue, Point, with_stretch
from dg03.explore.trial_values import (
    EDGE_TOLERANCE,
    FIRST_EXACT_ROUNDING,
    edge_tolerance,
    roundings,
    trial_values,
)
from dg03.explore.variable import Variable
from dg03.spec.checking import Checked
from dg03.units.display import Rounding
from dg03.workers import report_progress

_MOST_DIPS = 6
_SECTIONS = 16  # into which an interval is cut at each step
_ZOOMS = 5


def scanned(checked: Checked, variable: Variable) -> PassingValue:
    start = variable.current(checked.assessment.design)
    scan = _Scan(checked, variable, start)
    scan.zoom_into_dips()
    passing = np.flatnonzero(scan.passes)
    nothing = PassingValue(
        checked, variable, start, False, None, None, (None, None), scan.undecided
    )
    if not len(passing):
        return replace(nothing, closest=scan.closest(), has_effect=scan.has_effect)

    stretches = np.split(passing, np.flatnonzero(np.diff(passing) > 1) + 1)
    ends = [(scan.values[each[0]], scan.values[each[-1]]) for each in stretches]
    # Of the stretches only the nearest on either side can win, once their edges are exact.
    reference = ends[0][0] if start is None else start
    below = [(low, high) for low, high in ends if low <= reference]
    above = [(low, high) for low, high in ends if low > reference]
    near = below[-1:] + above[:1]
    exact = [(scan.edge(low, -1), scan.edge(high, +1)) for low, high in near]
    start_passes = start is not None and any(low <= start <= high for low, high in near)

    def distance(point: Point | None) -> float:
        return np.inf if point is None else abs(point.value - reference)

    edges = exact[0] if start_passes else min(exact, key=lambda pair: min(map(distance, pair)))
    inside = near[0][1] if variable.is_load_factor else reference
    return with_stretch(nothing, edges, start_passes, reference, lambda: scan.point(inside))


class _Scan:
    """The values tried so far in rising order, whether each passes, and its utilisation."""

    def __init__(self, checked: Checked, variable: Variable, start: float | None) -> None:
        self._assessment = checked.assessment
        self._variable = variable
        self._is_whole = variable.entry.form == "integer"
        self._start = start
        self.values = trial_values(self._assessment.rules, variable, start)
        batch = self._batch(self.values)
        possible = batch.possible
        self.undecided = [
            criterion.name
            for criterion, verdicts in batch.verdicts.items()
            if (batch.spread(verdicts)[possible] == Verdict.UNDETERMINED).all()
        ]
        self.passes, self._used = self._judged(batch)

    def zoom_into_dips(self) -> None:
        """Adds values where the utilisation dips, since a passing stretch can be very narrow."""
        for _ in range(_ZOOMS):
            used, inner = self._used, slice(1, -1)
            is_dip = (used[inner] <= used[:-2]) & (used[inner] < used[2:]) & ~self.passes[inner]
            is_dip |= (used[inner] < used[:-2]) & (used[inner] <= used[2:]) & ~self.passes[inner]
            dips = sorted(np.flatnonzero(is_dip) + 1, key=lambda index: used[index])[:_MOST_DIPS]
            between = [self._between(self.values[dip - 1], self.values[dip + 1]) for dip in dips]
            added = np.setdiff1d(np.concatenate([[], *between]), self.values)
            if not len(added):
                return
            passes, more_used = self._judged(self._batch(added))
            order = np.append(self.values, added).argsort()
            self.values = np.append(self.values, added)[order]
            self.passes = np.append(self.passes, passes)[order]
            self._used = np.append(used, more_used)[order]

    def edge(self, inside: float, direction: int) -> Point | None:
        """The last passing value from `inside` on, in that direction."""
        index = int(np.searchsorted(self.values, inside)) + direction
        if not 0 <= index < len(self.values):
            return None
        outside = self.values[index]
        while abs(outside - inside) > edge_tolerance(self._variable, self._start, inside):
            trials = self._between(inside, outside)[::direction]
            if not len(trials):
                break
            failing = np.flatnonzero(~self._judged(self._batch(trials))[0])
            first = failing[0] if len(failing) else len(trials)
            inside, outside = np.array([inside, *trials, outside])[first : first + 2]
        return self.point(inside, "down" if direction > 0 else "up")

    def point(self, value: float, rounding: Rounding = "nearest", must_pass: bool = True) -> Point:
        values = np.array(roundings(self._variable, value, rounding))
        batch = self._batch(values)
        is_good = self._judged(batch)[0] if must_pass else batch.possible.copy()
        is_good[-1] = True
        precise = min(FIRST_EXACT_ROUNDING, len(values) - 1)
        best, shown = (start + int(is_good[start:].argmax()) for start in (precise, 0))
        decided = [each for each in batch.requirements if each.name not in self.undecided]
        rated = [(batch.verdicts[each], batch.utilisations[each]) for each in decided]
        index, used = governing(rated, overall_verdict([verdict for verdict, _ in rated]))
        index, used = batch.spread(index), batch.spread(used)
        if np.isnan(used[best]):
            return Point(values[best], values[shown], None, None)
        return Point(values[best], values[shown], decided[index[best]].name, used[best])

    def closest(self) -> Point | None:
        is_all_undecided = len(self.undecided) == len(self._assessment.requirements)
        if is_all_undecided or not np.isfinite(self._used).any():
            return None
        best = self.values[self._used <= self._used.min() * (1 + EDGE_TOLERANCE)]
        return self.point(best[abs(best - (self._start or 0)).argmin()], must_pass=False)

    @property
    def has_effect(self) -> bool:
        return len(np.unique(self._used[np.isfinite(self._used)])) != 1

    def _between(self, first: float, second: float) -> Value:
        values = np.linspace(first, second, _SECTIONS + 1)
        return np.setdiff1d(np.round(values) if self._is_whole else values, [first, second])

    def _batch(self, values: Value) -> JudgedDesigns:
        report_progress("Trying values")
        assessment, inputs = self._assessment, [(self._variable, values)]
        return varied_batch(assessment.readings.meant, inputs, assessment.scope)

    def _judged(self, batch: JudgedDesigns) -> tuple[Mask, Value]:
        """Which designs pass, and their highest utilisation: infinite if they cannot be judged."""
        decided = [
            batch.verdicts[each] for each in batch.requirements if each.name not in self.undecided
        ]
        verdicts = np.array(
            [batch.spread(each) for each in (Verdict.NOT_APPLICABLE.code, *decided)]
        )
        in_range = batch.possible & (verdicts != Verdict.UNDETERMINED).all(0)
        used = np.fmax.reduce(
            [batch.spread(each) for each in (scalar(0), *batch.utilisations.values())]
        )
        return in_range & (verdicts.max(0) == Verdict.PASS), np.where(in_range, used, np.inf)
