"""Finds the passing values where each trial is costly, as with a model or files to read again.

It steps outwards from the present value, and asks at each step only whether the constraint that
blocked the last value still does. Once it does not, the search converges on that constraint's edge,
and asks the others there. So a stretch between two constraints' edges is found, however narrow.
"""

import math
from collections import deque
from collections.abc import Iterable

from msgspec import Struct
from msgspec.structs import replace

from dg03.evaluation.verdicts import Verdict
from dg03.explore.constraints import POSSIBLE, Constraint, Constraints
from dg03.explore.solution import PassingValue, Point, with_stretch
from dg03.explore.trial_values import FIRST_EXACT_ROUNDING, edge_tolerance, roundings, trial_values
from dg03.explore.variable import Variable
from dg03.spec.checking import Checked
from dg03.units.display import Rounding

_STRIDE = 8
_MOST_CLOSER_LOOKS = 40
_MOST_CONSTRAINTS_IN_A_STEP = 8
_ZOOMS = 6
# Among passing values the steps grow, while no utilisation above the ample one rises.
_LONGEST_STRIDE, _AMPLE, _NOISE = 8, 0.25, 1e-6
_TIGHT = 0.98  # a utilisation that rounding the value could take past 1
# Where a costly utilisation jumps, halving is slow, and ends at this share of the value.
_PATIENT_STEPS, _ROUGH_TOLERANCE = 12, 1e-5


class _Path(Struct):
    """The values on one side of the start: those that are behind, and those still to try."""

    behind: list[float]
    ahead: deque[float]
    found: float | None = None
    closer_looks: int = 0


def stepped(checked: Checked, variable: Variable) -> PassingValue:
    start = variable.current(checked.assessment.design)
    stepper = _Stepper(checked, variable, start)
    nothing = PassingValue(
        checked, variable, start, False, None, None, (None, None), stepper.constraints.undecided
    )
    inside = stepper.nearest()
    if inside is None:
        closest, has_effect = stepper.closest()
        # Looking closer may have met a passing value at the bottom of a dip.
        if closest is None or not stepper.passes(closest.value):
            return replace(nothing, closest=closest, has_effect=has_effect)
        inside = closest.value
    edges = stepper.edge(inside, -1), stepper.edge(inside, +1)
    last = stepper.values[-1] if variable.is_load_factor else inside
    reference = inside if start is None else start
    return with_stretch(nothing, edges, inside == start, reference, lambda: stepper.point(last))


class _Stepper:
    def __init__(self, checked: Checked, variable: Variable, start: float | None) -> None:
        self._variable, self._start = variable, start
        self.values: list[float] = trial_values(checked.rules, variable, start, _STRIDE).tolist()
        self.constraints = Constraints(checked, variable, self.values)
        self._edges: dict[
            tuple[float, int], Constraint
        ] = {}  # what blocks just beyond, by direction

    def nearest(self) -> float | None:
        """The passing value nearest to the start, or without one the least."""
        start = self.values[0] if self._start is None else self._start
        if self.passes(start):
            return start
        paths = [_Path([start], deque(self._beyond(start, way))) for way in (1, -1)]
        while True:
            found = [each.found for each in paths if each.found is not None]
            best = min(found, key=lambda value: abs(value - start), default=None)
            reach = math.inf if best is None else abs(best - start)
            going = [p for p in paths if p.ahead and abs(p.behind[-1] - start) < reach]
            if not going:
                return best
            self._advance(min(going, key=lambda each: abs(each.ahead[0] - start)))

    def edge(self, inside: float, way: int) -> Point | None:
        """The last passing value from `inside` on, in that direction."""
        rounding: Rounding = "down" if way > 0 else "up"
        if (inside, way) in self._edges:
            return self.point(inside, rounding)
        near, stride, skipped = inside, 1, 0
        for far in (ahead := self._beyond(inside, way)):
            skipped += 1
            if (
                skipped < stride
                and far != ahead[-1]
                and not self.constraints.first(far, only_cheap=True)
            ):
                continue
            if self.constraints.first(far):
                last = self._first_passing(far, near)
                return self.point(near if last is None else last, rounding)
            stride = min(2 * stride, _LONGEST_STRIDE) if self._is_easing(near, far) else 1
            near, skipped = far, 0
        return None

    def _is_easing(self, near: float, far: float) -> bool:
        """Whether no costly utilisation rises from one to the other, unless it is low."""
        costly = (each for each in self.constraints.all if not each.is_cheap)
        uses = (
            [self.constraints.rating(each, value).used for value in (near, far)] for each in costly
        )
        return not any(after > max(before * (1 + _NOISE), _AMPLE) for before, after in uses)

    def point(self, value: float, rounding: Rounding = "nearest") -> Point:
        """A passing value, with roundings that still meet the constraints that it barely meets."""
        constraints, options = self.constraints, roundings(self._variable, value, rounding)
        tight = [
            each
            for each in constraints.all
            if each.is_cheap
            or each in self._edges.values()
            or constraints.rating(each, value).used > _TIGHT
        ]

        def first_passing(values: Iterable[float]) -> float:
            return next(v for v in values if all(constraints.is_cleared(each, v) for each in tight))

        exact = first_passing(options[min(FIRST_EXACT_ROUNDING, len(options) - 1) :])
        return self._described(value, exact, first_passing(options))

    def closest(self) -> tuple[Point | None, bool]:
        """The value with the least utilisation, and whether the input makes any difference."""
        values = sorted(self.constraints.rated)
        for _ in range(_ZOOMS):
            if (best := self._least_used(values)) is None:
                return None, True
            at = values.index(best)
            around = (self._middle(best, each) for each in values[max(at - 1, 0) : at + 2])
            values = sorted({*values, *(each for each in around if each is not None)})
            for value in values:
                self.constraints.first(value)
        assert best is not None
        options = roundings(self._variable, best, "nearest")
        shown = next(each for each in options if not self.constraints.blocks(POSSIBLE, each))
        bounds = set(filter(math.isfinite, map(self._least_possible_use, values)))
        return self._described(best, best, shown), len(bounds) != 1

    def _advance(self, path: _Path) -> None:
        near, far = path.behind[-1], path.ahead[0]
        found = self._first_passing(near, far)
        if found is not None and self.passes(found):
            path.found, path.ahead = found, deque()
            return
        before = path.behind[-2] if path.behind[1:] else None
        if before is not None and path.closer_looks < _MOST_CLOSER_LOOKS:
            if (middle := self._where_a_pass_may_hide(before, near, far)) is not None:
                path.closer_looks += 1
                path.ahead.appendleft(middle)
                return
            if (middle := self._where_a_pass_may_hide(far, near, before)) is not None:
                path.closer_looks += 1
                path.ahead.extendleft([path.behind.pop(), middle])
                return
        path.behind.append(path.ahead.popleft())

    def _where_a_pass_may_hide(self, first: float, second: float, third: float) -> float | None:
        """The trend of two values may promise a pass before the third, which a step then ends."""
        if (constraint := self.constraints.first(second)) is None or constraint is POSSIBLE:
            return None
        if self.constraints.blocks(POSSIBLE, first):
            return None
        crossing = self._crossing(constraint, first, second)
        is_between = crossing is not None and min(second, third) <= crossing <= max(second, third)
        return self._middle(second, third) if is_between else None

    def _first_passing(self, near: float, far: float) -> float | None:
        """Between two neighbouring values, in which each constraint is taken to have one edge."""
        constraints = self.constraints
        for _ in range(_MOST_CONSTRAINTS_IN_A_STEP):
            if (constraint := constraints.first(near)) is None:
                return near
            cheap = constraints.first(far, only_cheap=True)
            if cheap and not constraints.blocks(cheap, near):
                far = self._edge_of(cheap, near, far)
            elif cheap or constraints.blocks(constraint, far):
                return None
            else:
                near = self._edge_of(constraint, far, near)
        return None

    def _edge_of(self, constraint: Constraint, clear: float, blocked: float) -> float:
        """The last value that meets a constraint. It follows the utilisation if that is smooth."""
        way, last = 1 if blocked > clear else -1, [blocked, clear]
        widths = [math.inf] * 3
        while (trial := self._middle(clear, blocked)) is not None:
            width, slack = abs(blocked - clear), edge_tolerance(self._variable, self._start, clear)
            is_patient = constraint.is_cheap or len(last) < _PATIENT_STEPS
            if not is_patient and width < _ROUGH_TOLERANCE * abs(clear):
                break
            crossing = self._crossing(constraint, *last[-2:]) if width < widths[-3] / 2 else None
            if crossing is not None and -slack < way * (crossing - clear) < width + slack:
                if self._variable.entry.form == "integer":
                    crossing, slack = round(crossing), 1
                elif abs(crossing - clear) < slack:
                    if abs(self.constraints.rating(constraint, clear).used - 1) < _ROUGH_TOLERANCE:
                        break
                else:
                    crossing -= way * slack / 2  # so that the last trial is one that clears
                low, high = sorted((clear, blocked))
                trial = (
                    min(max(crossing, low + slack), high - slack) if width > 2 * slack else trial
                )
            clear, blocked = (
                (clear, trial) if self.constraints.blocks(constraint, trial) else (trial, blocked)
            )
            last.append(trial)
            widths.append(width)
        self._edges[clear, way] = constraint
        return clear

    def _crossing(self, constraint: Constraint, first: float, second: float) -> float | None:
        """Where a power law through two values has a utilisation of 1."""
        uses = [self.constraints.rating(constraint, value).used for value in (first, second)]
        if not all(0 < each < math.inf for each in uses) or math.isclose(*uses, rel_tol=1e-13):
            return None
        share = math.log(uses[0]) / math.log(uses[0] / uses[1])
        if first * second <= 0:
            return first + share * (second - first)
        return first * math.exp(min(share * math.log(second / first), 100))

    def _middle(self, first: float, second: float) -> float | None:
        middle = (first + second) / 2
        if self._variable.entry.form == "integer":
            return float(round(middle)) if abs(first - second) > 1 else None
        return (
            middle
            if abs(first - second) > edge_tolerance(self._variable, self._start, first)
            else None
        )

    def _beyond(self, value: float, way: int) -> list[float]:
        return [each for each in self.values[::way] if way * (each - value) > 0]

    def passes(self, value: float) -> bool:
        """A design to which no requirement applies does not."""
        if self.constraints.first(value):
            return False
        return any(each.verdict == Verdict.PASS for each in self.constraints.shown(value).values())

    def _described(self, value: float, exact: float, shown: float) -> Point:
        rated = {
            c.name: each.used for c, each in self.constraints.shown(value).items() if each.used >= 0
        }
        name = max(rated, key=rated.__getitem__, default=None)
        return Point(exact, shown, name, rated[name] if name else None)

    def _least_possible_use(self, value: float) -> float:
        """By what is rated so far. It is infinite if the value cannot be judged."""
        rated, undecided = self.constraints.rated[value], self.constraints.undecided
        own = [
            rating
            for constraint, rating in rated.items()
            if constraint.criterion
            and not constraint.reading
            and constraint.criterion.name not in undecided
        ]
        if self.constraints.blocks(POSSIBLE, value) or any(
            e.verdict == Verdict.UNDETERMINED for e in own
        ):
            return math.inf
        return float(f"{max((each.used for each in own if each.used >= 0), default=0):.9g}")

    def _least_used(self, values: list[float]) -> float | None:
        """Only the values that could still be the best are rated in full."""
        whole: set[float] = set()
        while True:
            best = min(
                values, key=lambda v: (self._least_possible_use(v), abs(v - (self._start or 0)))
            )
            if math.isinf(self._least_possible_use(best)) or not self.constraints.shown(best):
                return None
            if best in whole:
                return best
            whole.add(best)
