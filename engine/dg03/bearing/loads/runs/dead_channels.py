"""Signs that a load was not recorded, although its channels hold valid numbers.

A made-up or steady run may hold all its loads constant, so that alone is no such sign.
"""

import numpy as np
from msgspec import Struct

from dg03.bearing.loads.runs.formats.recording import Signal
from dg03.bearing.names import LOADS, MOMENT
from dg03.units.display import exceeds


class DeadLimits(Struct, frozen=True):
    """The limits for finding dead channels. The rules explain each, under the same name."""

    dead_steps_least: float
    dead_share_least: float
    dead_load_most: float
    live_change_least: float
    abrupt_change_least: float


def load_fault(
    loads: Signal, components: dict[str, list[Signal]], limits: DeadLimits
) -> tuple[str, str] | None:
    """Which of one blade's loads is wrong, and how. `components` are the channels of each load."""
    if MOMENT not in components:
        return None
    if wrong := _moment_fault(loads, components[MOMENT], limits):
        return MOMENT, wrong
    for role, force in zip(LOADS, loads[:-1], strict=False):
        if role in components and not (force[0] or force.any() or _is_constant(loads[-1])):
            return role, "is 0 throughout"
    return None


def last_live_step(loads: list[Signal], limits: DeadLimits) -> int | None:
    """The last step with real loads, if the run was aborted and padded with zeros. Else None."""
    if loads and all(abs(load[-1]) < limits.dead_load_most * abs(load).max() for load in loads):
        moving = int(np.flatnonzero(sum(load != load[-1] for load in loads))[-1])
        if len(loads[0]) - moving > limits.dead_steps_least:
            return moving
    return None


def _moment_fault(loads: Signal, components: list[Signal], limits: DeadLimits) -> str:
    """How the moment seems not to be recorded, in words that the run's name will follow, or ""."""
    radial, _, moment = loads
    least, most = moment.min(), moment.max()
    longest = int(max(limits.dead_steps_least, round(limits.dead_share_least * len(moment), 9), 1))
    if not most:
        return "is 0 throughout"
    if least == most and exceeds(np.ptp(radial), limits.live_change_least * radial.max()):
        return "is stuck while the forces change in"
    if least <= limits.dead_load_most * most and np.count_nonzero(moment == least) > longest:
        return "is 0 for a long stretch of"
    if _freezes(loads, longest, limits):
        return "and the forces freeze before the end of"
    if len(components) == 2 and _lacks_main_component([c[-longest:] for c in components], limits):
        return "has a component that stays at 0 in"
    return ""


def _is_constant(values: Signal) -> bool:
    return bool(values[0] == values[-1] and (values == values[0]).all())


def _freezes(loads: Signal, longest: float, limits: DeadLimits) -> bool:
    """Whether the loads stop changing abruptly, as in an aborted run padded with its last values.

    A run that settles slows down first. `longest` is how many constant steps are allowed.
    """
    moment = loads[-1]
    if moment[-1] != moment[-2]:
        return False
    changing = np.flatnonzero((loads != loads[:, -1:]).any(0))
    steps = max(int(limits.dead_steps_least), 1)
    if len(changing) < steps or len(moment) - changing[-1] <= longest:
        return False
    last_moves = abs(np.diff(moment[: changing[-1] + 2]))[-steps:]
    return exceeds(float(np.median(last_moves)), limits.abrupt_change_least * np.ptp(moment))


def _lacks_main_component(components: list[Signal], limits: DeadLimits) -> bool:
    """Whether the moment's component that carries the wind load stays at 0 while the other moves.

    That component is mostly y. It is x in some frames, and y then swings through zero.
    """
    x, y = components
    is_x_constant, is_y_constant = _is_constant(x), _is_constant(y)
    if is_x_constant == is_y_constant:
        return False
    dead, live = (x, y) if is_x_constant else (y, x)
    is_zero = abs(dead[0]) <= limits.dead_load_most * abs(live).max()
    return bool(is_zero and (is_y_constant or live.min() < 0 < live.max()))
