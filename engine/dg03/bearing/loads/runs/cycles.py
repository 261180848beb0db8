"""Rainflow counting of an angle (ASTM E1049), which also says where each cycle's travel lies.

A closed cycle takes its own leg and the first stretch of the next one. Each leg that is left over
is a half cycle. So every bit of travel belongs to exactly one cycle.
"""

import math

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from dg03.bearing.loads.runs.formats.recording import Signal
from dg03.units.display import RELATIVE_TOLERANCE

# No sensor or bearing resolves less. A smaller swing is the rounding of a solver or of a file.
LEAST_SWING = math.radians(1e-6)
LEAST_TRAVEL = LEAST_SWING / 100  # a stretch with less travel is dropped


class Cycles(Struct, frozen=True):
    """The cycles that count. A stretch is the part of one time step that one cycle takes."""

    half_swings: Signal  # the swing of each half cycle; a closed cycle is there twice
    steps: NDArray[np.intp]  # the index of the time step that each stretch lies in
    travels: Signal  # the angle travelled in each stretch
    owners: NDArray[np.intp]  # the index of each stretch's half cycle
    whole_travel: float  # including that of the cycles that do not count

    @property
    def swings(self) -> Signal:
        """The swing of each stretch's cycle."""
        return self.half_swings[self.owners]

    @property
    def count(self) -> float:
        return len(self.half_swings) / 2

    @property
    def mean_swing(self) -> float:
        return float(self.half_swings.mean()) if len(self.half_swings) else 0


def count_cycles(angle: Signal, gate: float = 0) -> Cycles:
    """The cycles of an angle. One that swings less than the gate is left out, with its travel."""
    moves = angle[1:] - angle[:-1]
    turns = _turning_points(moves)
    travelled = np.zeros(len(angle))
    np.cumsum(abs(moves), out=travelled[1:])
    swings, ends, owners = _rainflow(angle[turns].tolist(), travelled[turns].tolist())

    # Cutting the travel at every sample, and wherever its half cycle changes, gives the stretches.
    cuts = np.concatenate([travelled, ends])
    order = cuts.argsort(kind="stable")
    travels = np.diff(cuts[order])
    ends_passed = np.cumsum(order[:-1] >= len(travelled))
    counts = swings >= max(gate, LEAST_SWING) * (1 - RELATIVE_TOLERANCE)
    numbers = np.where(counts, np.cumsum(counts) - 1, -1)
    owners = np.append(numbers[owners], -1)[ends_passed]
    kept = np.flatnonzero((travels > LEAST_TRAVEL) & (owners >= 0))
    steps = kept - ends_passed[kept]
    return Cycles(swings[counts], steps, travels[kept], owners[kept], float(travelled[-1]))


def _turning_points(moves: Signal) -> NDArray[np.intp]:
    """The indexes of the first sample, of each one where the direction changes, and of the last."""
    moving = np.flatnonzero(moves != 0)
    rises = moves[moving] > 0
    return np.concatenate([[0], moving[1:][rises[1:] != rises[:-1]], [len(moves)]])


def _rainflow(
    levels: list[float], travelled: list[float]
) -> tuple[Signal, Signal, NDArray[np.intp]]:
    """The four-point method on the turning points. Each point starts one half cycle.

    It gives the swing of each point's half cycle. Then it divides the travel into pieces, and
    gives where each piece ends and the point whose half cycle owns it.
    """
    swings = [0.0] * len(levels)  # while a point is unclosed: its distance from the next such point
    ends, owners = [], []
    unclosed = [0]
    for newest, level in enumerate(levels[1:], 1):
        last = unclosed[-1]
        reach = abs(level - levels[last])
        while len(unclosed) >= 3:
            first = unclosed[-2]
            swing = swings[first]
            if swing > reach or swing > swings[unclosed[-3]]:
                break
            swings[last] = swing
            # The cycle closes where the angle gets back to its first point.
            ends.append(travelled[newest] - abs(level - levels[first]))
            owners.append(last)
            del unclosed[-2:]
            last = unclosed[-1]
            reach = abs(level - levels[last])
        swings[last] = reach
        ends.append(travelled[newest])
        owners.append(last)
        unclosed.append(newest)
    return np.array(swings), np.maximum.accumulate(ends), np.array(owners)
