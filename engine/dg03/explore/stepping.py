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
from dg03.explore.bracketing import Bracketing
from dg03.explore.constraints import POSSIBLE, Constraint, Constraints
from dg03.explore.solution import PassingValue, Point, with_stretch
from dg03.explore.trial_values import (
    FIRST_EXACT_ROUNDING,
    roundings,
    trial_values,
)
from dg03.explore.variable import Variable
from dg03.spec.checking import Checked
from dg03.units.display import Rounding

_STRIDE = 8  # a step spans so many of the scan's values
_MOST_CLOSER_LOOKS = 40
_MOST_CONSTRAINTS_IN_A_STEP = 8
_ZOOMS = 6
# Among passing values, a costly constraint is rated less often while its utilisation is low or
# does not rise.
_MOST_STEPS_UNRATED, _LOW_UTILISATION, _NOISE = 8, 0.25, 1e-6
_TIGHT = 0.98  # a utilisation that rounding the value could take past 1


class _Path(Struct):
    """The values on one side of the start: those that are behind, and those still to try."""

    behind: list[float]
    ahead: deque[float]
    found: float | None = None
    closer_looks: int = 0


class _Schedule(Struct, frozen=True):
    """When a costly constraint is to be rated next, on a walk through passing values."""

    used: float  # its utilisation when it was last rated
    interval: int  # in steps
    due: int  # the number of a step

    @classmethod
    def at_start(cls, used: float) -> "_Schedule":
        interval = _MOST_STEPS_UNRATED if used <= _LOW_UTILISATION else 1
        return cls(used, interval, interval)

    def after(self, step: int, used: float) -> "_Schedule":
        is_rising = used > max(self.used * (1 + _NOISE), _LOW_UTILISATION)
        interval = 1 if is_rising else min(2 * self.interval, _MOST_STEPS_UNRATED)
        return _Schedule(used, interval, step + interval)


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
        self._bracketing = Bracketing(self.constraints, variable, start)
        # By an edge and a direction, the constraint that blocks just beyond it.
        self._edges: dict[tuple[float, int], Constraint] = {}

    def nearest(self) -> float | None:
        """The passing value nearest to the start, or the least one if there is no start."""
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
        constraints, ahead = self.constraints, self._beyond(inside, way)
        schedules = {
            each: _Schedule.at_start(constraints.rating(each, inside).used)
            for each in constraints.costly
        }
        passing = inside  # the last value at which every constraint was rated
        for step, value in enumerate(ahead, start=1):
            due = [c for c, when in schedules.items() if when.due <= step or step == len(ahead)]
            if constraints.first_blocking(value, among=[*constraints.cheap, *due]):
                last = self._first_passing(value, passing)
                return self.point(passing if last is None else last, rounding)
            for each in due:
                schedules[each] = schedules[each].after(step, constraints.rating(each, value).used)
            if len(due) == len(schedules):
                passing = value
        return None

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
            around = (
                self._bracketing.middle(best, each) for each in values[max(at - 1, 0) : at + 2]
            )
            values = sorted({*values, *(each for each in around if each is not None)})
            for value in values:
                self.constraints.first_blocking(value)
        assert best is not None
        options = roundings(self._variable, best, "nearest")
        shown = next(each for each in options if not self.constraints.blocks(POSSIBLE, each))
        bounds = set(filter(math.isfinite, map(self._utilisation_at_least, values)))
        return self._described(best, best, shown), len(bounds) != 1

    def _advance(self, path: _Path) -> None:
        """Takes the next step along a path, or first puts in a value where a pass may hide."""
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
        """A value to try between the second and third, if the first two point to a pass there.

        The utilisation may fall below 1 and jump back up before the third value.
        """
        if (
            constraint := self.constraints.first_blocking(second)
        ) is None or constraint is POSSIBLE:
            return None
        if self.constraints.blocks(POSSIBLE, first):
            return None
        crossing = self._bracketing.crossing(constraint, first, second)
        is_between = crossing is not None and min(second, third) <= crossing <= max(second, third)
        return self._bracketing.middle(second, third) if is_between else None

    def _first_passing(self, near: float, far: float) -> float | None:
        """The first passing value from `near` to `far`, if no constraint has two edges between."""
        constraints = self.constraints
        for _ in range(_MOST_CONSTRAINTS_IN_A_STEP):
            if (constraint := constraints.first_blocking(near)) is None:
                return near
            cheap = constraints.first_blocking(far, among=constraints.cheap)
            if cheap and not constraints.blocks(cheap, near):
                far = self._edge_of(cheap, near, far)
            elif cheap or constraints.blocks(constraint, far):
                return None
            else:
                near = self._edge_of(constraint, far, near)
        return None

    def _edge_of(self, constraint: Constraint, clear: float, blocked: float) -> float:
        edge = self._bracketing.edge(constraint, clear, blocked)
        self._edges[edge, 1 if blocked > clear else -1] = constraint
        return edge

    def _beyond(self, value: float, way: int) -> list[float]:
        """The trial values past this one, upwards if `way` is 1 and downwards if it is -1."""
        return [each for each in self.values[::way] if way * (each - value) > 0]

    def passes(self, value: float) -> bool:
        """Whether nothing blocks the value, and at least one requirement applies."""
        if self.constraints.first_blocking(value):
            return False
        return any(
            each.verdict == Verdict.PASS for each in self.constraints.reported(value).values()
        )

    def _described(self, value: float, exact: float, shown: float) -> Point:
        rated = {
            c.name: each.used
            for c, each in self.constraints.reported(value).items()
            if each.used >= 0
        }
        name = max(rated, key=rated.__getitem__, default=None)
        return Point(exact, shown, name, rated[name] if name else None)

    def _utilisation_at_least(self, value: float) -> float:
        """The highest utilisation rated so far at a value, or infinity if it cannot be judged."""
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
        """The value whose utilisation is least. Only those that could be are rated in full."""
        whole: set[float] = set()
        while True:
            best = min(
                values, key=lambda v: (self._utilisation_at_least(v), abs(v - (self._start or 0)))
            )
            if math.isinf(self._utilisation_at_least(best)) or not self.constraints.reported(best):
                return None
            if best in whole:
                return best
            whole.add(best)
