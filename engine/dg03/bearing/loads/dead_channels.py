"""Signs that a moment was not recorded, although its channels hold valid numbers.

A made-up or steady run may hold all its loads constant, so that alone is no such sign.
"""

from collections.abc import Sequence

import numpy as np

from dg03.bearing.loads.formats.recording import Signal

FROZEN_STEPS = 10
NEARLY_ZERO = 1e-4  # of the largest value, since a packed file cannot store 0 exactly
_LEAST_SHARE = 0.05  # of a run's steps
_ABRUPT = 1e-3  # of the range, in one step


def moment_fault(time: Signal, loads: Signal, components: Sequence[Signal]) -> str:
    """What is wrong with one blade's moment, to follow the words "the moment", or nothing."""
    radial, _, moment = loads
    least, most = moment.min(), moment.max()
    longest = max(FROZEN_STEPS, _LEAST_SHARE * len(time))
    if not most:
        return "is 0 throughout"
    if least == most and not _is_constant(radial):
        return "is stuck while the forces change in"
    if least <= NEARLY_ZERO * most and np.count_nonzero(moment == least) > longest:
        return "is 0 for a long stretch of"
    if _freezes(loads, longest):
        return "and the forces freeze before the end of"
    if len(components) == 2 and _lacks_main_component(components):
        return "has a component that is constant throughout"
    return ""


def _is_constant(values: Signal) -> bool:
    return bool(values[0] == values[-1] and (values == values[0]).all())


def _freezes(loads: Signal, longest: float) -> bool:
    """An aborted run may be padded with its last values. One that settles slows down first."""
    moment = loads[-1]
    if moment[-1] != moment[-2]:
        return False
    changing = np.flatnonzero((loads != loads[:, -1:]).any(0))
    if len(changing) < FROZEN_STEPS or len(moment) - changing[-1] <= longest:
        return False
    last_moves = abs(np.diff(moment[: changing[-1] + 2]))[-FROZEN_STEPS:]
    return bool(np.median(last_moves) > _ABRUPT * np.ptp(moment))


def _lacks_main_component(components: Sequence[Signal]) -> bool:
    """A moment that only swings through zero is gravity's, without that of the wind."""
    live = [each for each in components if not _is_constant(each)]
    return len(live) == 1 and live[0].min() < 0 < live[0].max()
