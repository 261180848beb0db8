"""Finds the passing values by trying hundreds at once.

The rules have steps, and the passing values need not be one stretch.
"""


import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from dg03.evaluation.arrays import Mask, Value, scalar
from dg03.evaluation.causes import CauseFinder
from dg03.evaluation.verdicts import Verdict, governing, overall_verdict
from dg03.explore.batch import JudgedDesigns, varied_batch
from dg03.explore.rereading import Reread
from dg03.explore.solution import EXACT_DIGITS, SHOWN_DIGITS, PassingValue, Point
from dg03.explore.variable import Variable, thresholds
from dg03.language.models import Model
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name
from dg03.spec.checking import Checked
from dg03.spec.load_factor import LOAD_FACTOR
from dg03.units.display import Rounding, rounded
from dg03.workers import report_progress

# Logarithms of factors on the present value: fine nearby, and coarse out to 100,000 times.
_SCAN = np.concatenate(
    [np.arange(0, 0.7, 0.01), np.arange(0.7, 3.4, 0.03), np.arange(3.4, 11.6, 0.15)]
)
_MOST_DIPS = 6
_EDGE_TOLERANCE = 1e-8


class _Effort(Struct, frozen=True):
    stride: int  # through the scan
    sections: int  # into which an interval is cut at each step
    zooms: int
    tolerance: float  # of an edge
    most_digits: int  # to which a rounded edge is tried


_THOROUGH = _Effort(1, 16, 5, _EDGE_TOLERANCE, 12)
_SPARING = _Effort(8, 3, 1, 1e-4, 5)  # where each value costs a new solution, or a new reading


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
    if variable.entry is LOAD_FACTOR:
        found = edges[1] or scan.point(near[0][1])
    elif start_passes or not any(edges):
        found = scan.point(reference)
    else:
        found = min(filter(None, edges), key=distance)
    if unsound := scan.unsound_at(found.value):
        return replace(nothing, unsound=unsound)
    return PassingValue(checked, variable, start, start_passes, found, None, edges, scan.undecided)


def _is_slow(rules: RuleSet, variable: Variable) -> bool:
    """Whether a slow model must be solved anew for each value."""
    settings = [each for m in rules.all(Model) if m.kind.is_slow for each in m.expressions()]
    is_setting = any(variable.entry.name in rules.needs(each) for each in settings)
    return is_setting or (bool(settings) and (variable.is_load_factor or variable.is_load))


class _Scan:
    """Values in rising order, with what came of each."""

    def __init__(self, checked: Checked, variable: Variable, start: float | None) -> None:
        self._assessment = checked.assessment
        self._checked = checked
        self._rereads = variable.is_read_with_files(checked.rules, checked.assessment.design)
        self._effort = _SPARING if self._rereads or _is_slow(checked.rules, variable) else _THOROUGH
        self._variable = variable
        self._is_whole = variable.entry.form == "integer"
        self._start = start
        self.values = self._candidates()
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
        for _ in range(self._effort.zooms):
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
        while abs(outside - inside) > self._effort.tolerance * max(abs(inside), 1e-6 * self._scale):
            trials = self._between(inside, outside)[::direction]
            if not len(trials):
                break
            failing = np.flatnonzero(~self._judged(self._batch(trials))[0])
            first = failing[0] if len(failing) else len(trials)
            inside, outside = np.array([inside, *trials, outside])[first : first + 2]
        return self.point(inside, "down" if direction > 0 else "up")

    def point(self, value: float, rounding: Rounding = "nearest", must_pass: bool = True) -> Point:
        unit = self._variable.entry.type.unit
        tried = [12] if self._is_whole else range(SHOWN_DIGITS, self._effort.most_digits + 1)
        # An edge is known only so well, so one that lies on a round number is tried on it first.
        exact = float(rounded(unit.from_si(value), EXACT_DIGITS + 1))
        options = [
            unit.to_si(float(rounded(number, digits, rounding)))
            for digits in tried
            for number in (exact, unit.from_si(value))
        ]
        values = np.append(options, value)
        batch = self._batch(values)
        is_good = self._judged(batch)[0] if must_pass else batch.possible.copy()
        is_good[-1] = True
        precise = min(2 * (EXACT_DIGITS - SHOWN_DIGITS), len(values) - 1)
        best, shown = (start + int(is_good[start:].argmax()) for start in (precise, 0))
        decided = [each for each in batch.requirements if each.name not in self.undecided]
        rated = [(batch.verdicts[each], batch.utilisations[each]) for each in decided]
        index, used = governing(rated, overall_verdict([verdict for verdict, _ in rated]))
        index, used = batch.spread(index), batch.spread(used)
        if np.isnan(used[best]):
            return Point(values[best], values[shown], None, None)
        return Point(values[best], values[shown], decided[index[best]].name, used[best])

    def unsound_at(self, value: float) -> dict[str, str]:
        """The undecided requirements that rest on a number known to be wrong, and why."""
        assessment = self._assessment
        inputs = [(self._variable, np.array([value]))]
        evaluation = varied_batch(
            assessment.readings.meant[:1], inputs, assessment.scope
        ).evaluation
        finder = CauseFinder(evaluation, assessment.design)
        return {
            name: cause.text
            for name in self.undecided
            for cause in finder.of(Name(name))
            if cause.kind == "unsound"
        }

    def closest(self) -> Point | None:
        is_all_undecided = len(self.undecided) == len(self._assessment.requirements)
        if is_all_undecided or not np.isfinite(self._used).any():
            return None
        best = self.values[self._used <= self._used.min() * (1 + _EDGE_TOLERANCE)]
        return self.point(best[abs(best - (self._start or 0)).argmin()], must_pass=False)

    @property
    def has_effect(self) -> bool:
        return len(np.unique(self._used[np.isfinite(self._used)])) != 1

    @property
    def _scale(self) -> float:
        return abs(self._start or 0) or self._variable.entry.type.unit.factor * 10

    def _candidates(self) -> Value:
        entry = self._variable.entry
        scan = _SCAN[:: self._effort.stride]
        sizes = self._scale * np.exp(np.append(scan, -scan))
        limits = [bound.value for bound in entry.bounds]
        marks = (
            [] if entry is LOAD_FACTOR else [*thresholds(self._assessment.rules, entry), *limits]
        )
        values: list[Value | list[float]] = [sizes, marks, [0, self._start or 0]]
        # A load's sign does not matter, but that of another input without bounds may.
        if not (self._variable.table and (self._start or 0) >= 0):
            values.append(-sizes)
        if len(limits) > 1:
            values.append(np.linspace(min(limits), max(limits), 1 + 100 // self._effort.stride))
        joined = np.concatenate(values)
        joined = np.unique(np.round(joined) if self._is_whole else joined)
        for bound in entry.bounds:
            joined = joined[bound.admits(joined) | (joined == bound.value)]
        return joined

    def _between(self, first: float, second: float) -> Value:
        values = np.linspace(first, second, self._effort.sections + 1)
        return np.setdiff1d(np.round(values) if self._is_whole else values, [first, second])

    def _batch(self, values: Value) -> JudgedDesigns:
        report_progress("Trying values")
        assessment, inputs = self._assessment, [(self._variable, values)]
        if self._rereads:
            return Reread(self._checked, inputs)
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
