"""Signs that a load was not recorded, although its channels hold valid numbers.

A made-up or steady run may hold all its loads constant, so that alone is no such sign.
"""

import numpy as np

from dg03.bearing.loads.runs.formats.recording import Signal
from dg03.bearing.names import LOADS, MOMENT

FROZEN_STEPS = 10
NEARLY_ZERO = 1e-4  # of the largest value, since a packed file cannot store 0 exactly
_LEAST_SHARE = 0.05  # of a run's steps
_LEAST_CHANGE = 0.05  # of the largest force
_ABRUPT = 1e-3  # of the range, in one step


def load_fault(loads: Signal, components: dict[str, list[Signal]]) -> tuple[str, str] | None:
    """Which of one blade's loads is wrong, and how. `components` are the channels of each load."""
    if MOMENT not in components:
        return None
    if wrong := _moment_fault(loads, components[MOMENT]):
        return MOMENT, wrong
    for role, force in zip(LOADS, loads[:-1], strict=False):
        if role in components and not (force[0] or force.any() or _is_constant(loads[-1])):
            return role, "is 0 throughout"
    return None


def _moment_fault(loads: Signal, components: list[Signal]) -> str:
    radial, _, moment = loads
    least, most = moment.min(), moment.max()
    longest = max(FROZEN_STEPS, int(_LEAST_SHARE * len(moment)))
    if not most:
        return "is 0 throughout"
    if least == most and np.ptp(radial) > _LEAST_CHANGE * radial.max():
        return "is stuck while the forces change in"
    if least <= NEARLY_ZERO * most and np.count_nonzero(moment == least) > longest:
        return "is 0 for a long stretch of"
    if _freezes(loads, longest):
        return "and the forces freeze before the end of"
    if len(components) == 2 and _lacks_main_component(*(each[-longest:] for each in components)):
        return "has a component that stays at 0 in"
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


def _lacks_main_component(x: Signal, y: Signal) -> bool:
    """The wind's moment is mostly y. It is x in some frames, and y then swings through zero."""
    is_x_constant, is_y_constant = _is_constant(x), _is_constant(y)
    if is_x_constant == is_y_constant:
        return False
    dead, live = (x, y) if is_x_constant else (y, x)
    is_zero = abs(dead[0]) <= NEARLY_ZERO * abs(live).max()
    return bool(is_zero and (is_y_constant or live.min() < 0 < live.max()))
