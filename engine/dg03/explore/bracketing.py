"""Converges on the value at which one constraint begins to block, in as few trials as it can."""

import math

from dg03.explore.constraints import Constraint, Constraints
from dg03.explore.trial_values import edge_tolerance
from dg03.explore.variable import Variable

# Where a costly utilisation jumps, only halving finds the edge, and that is slow. After so many
# trials it is enough to know the edge to this share of its value.
_PATIENT_TRIALS, _ROUGH_TOLERANCE = 12, 1e-5
_LARGEST_EXPONENT = 100  # that cannot overflow


class Bracketing:
    def __init__(self, constraints: Constraints, variable: Variable, start: float | None) -> None:
        self._constraints, self._variable, self._start = constraints, variable, start
        self._is_whole = variable.entry.form == "integer"

    def edge(self, constraint: Constraint, clear: float, blocked: float) -> float:
        """The last value that meets a constraint, on the way from `clear` to `blocked`.

        It follows the utilisation's trend while that narrows the bracket quickly, and else halves.
        """
        clear, blocked = self._narrowed(constraint, clear, blocked)
        trials, widths = [blocked, clear], [math.inf] * 3
        while (trial := self.middle(clear, blocked)) is not None:
            width = abs(blocked - clear)
            is_taking_long = not constraint.is_cheap and len(trials) >= _PATIENT_TRIALS
            if is_taking_long and width < _ROUGH_TOLERANCE * abs(clear):
                break
            is_converging = width < widths[-3] / 2
            crossing = self.crossing(constraint, *trials[-2:]) if is_converging else None
            if crossing is not None and self._is_on_edge(constraint, clear, crossing):
                break
            if (
                crossing is not None
                and (aimed := self._aimed(crossing, clear, blocked)) is not None
            ):
                trial = aimed
            if self._constraints.blocks(constraint, trial):
                blocked = trial
            else:
                clear = trial
            trials.append(trial)
            widths.append(width)
        return clear

    def crossing(self, constraint: Constraint, first: float, second: float) -> float | None:
        """Where a power law through two values has a utilisation of 1."""
        uses = [self._constraints.rating(constraint, value).used for value in (first, second)]
        if not all(0 < each < math.inf for each in uses) or math.isclose(*uses, rel_tol=1e-13):
            return None
        share = math.log(uses[0]) / math.log(uses[0] / uses[1])
        if first * second <= 0:
            return first + share * (second - first)
        return first * math.exp(min(share * math.log(second / first), _LARGEST_EXPONENT))

    def middle(self, first: float, second: float) -> float | None:
        """The value halfway between two, or None if they are too close to tell apart."""
        if abs(first - second) <= self._resolution(first):
            return None
        middle = (first + second) / 2
        return float(round(middle)) if self._is_whole else middle

    def _narrowed(
        self, constraint: Constraint, clear: float, blocked: float
    ) -> tuple[float, float]:
        """The bracket round the first edge that the ratings so far show."""
        low, high = sorted((clear, blocked))
        between = [each for each in self._constraints.rated_at(constraint) if low < each < high]
        for value in between if clear < blocked else reversed(between):
            if self._constraints.blocks(constraint, value):
                return clear, value
            clear = value
        return clear, blocked

    def _is_on_edge(self, constraint: Constraint, clear: float, crossing: float) -> bool:
        if self._is_whole or abs(crossing - clear) >= self._resolution(clear):
            return False
        return abs(self._constraints.rating(constraint, clear).used - 1) < _ROUGH_TOLERANCE

    def _aimed(self, crossing: float, clear: float, blocked: float) -> float | None:
        """The value to try for a crossing that is expected there, if the bracket has room."""
        low, high = sorted((clear, blocked))
        least_step = self._resolution(clear)
        if high - low <= 2 * least_step or not low - least_step < crossing < high + least_step:
            return None
        if self._is_whole:
            crossing = round(crossing)
        elif abs(crossing - clear) >= least_step:
            # A little short of it, so that the last trial is one that meets the constraint.
            crossing -= math.copysign(least_step / 2, blocked - clear)
        return min(max(crossing, low + least_step), high - least_step)

    def _resolution(self, value: float) -> float:
        return 1 if self._is_whole else edge_tolerance(self._variable, self._start, value)
