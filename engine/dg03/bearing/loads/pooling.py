"""Pools the cycles of any number of runs into bins of swing and of load, each one a row.

The rules rate the rows. To sort and to average, this module needs only a measure of how heavy a
load is, and takes the forces that statics gives: size = F_r + F_a + 2 M / d_m. A bin's three loads
are chosen so that their size is the p-th power mean over the bin's travel. Any equivalent load that
is a weighted sum of the three then has its own power mean too, to first order. The second order is
small, because a bin holds only loads of a like mix.
"""

from collections.abc import Sequence
from functools import lru_cache, reduce

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from dg03.bearing.loads.cycles import Cycles
from dg03.bearing.loads.formats.recording import Signal

MOST_BINS = 300
STANDSTILL = -1  # the key of the bin for the time without cycles

# Swing bins are narrow near the critical swing, since a sweep moves it without counting again.
_NARROW_RATIO, _NARROW_BINS = 2 ** (1 / 8), 12  # on each side
_WIDE_RATIO, _WIDE_BINS = 2 ** (2 / 3), 36
_LOAD_RATIO, _LOAD_BINS = 1.4, 128
_MIXES = 3  # classes of the radial load's part of the size, and of the moment's
_KEYS_PER_SWING = 1 + _LOAD_BINS * _MIXES**2  # the first of them is for any load

# The rows of `Pool.sums`. The weight is the travel, and at standstill the time.
TIME, CYCLES, WEIGHT, DAMAGE = range(4)
_LOAD_SUMS = slice(4, 7)
_Keys = NDArray[np.int64]


class Bins(Struct, frozen=True):
    critical_swing: float
    pitch_diameter: float
    exponent: float

    def swing_range(self, key: int) -> tuple[float, float]:
        edges, index = _swing_edges(self.critical_swing), key // _KEYS_PER_SWING
        return float(edges[index]), float(edges[index + 1])


class Pool(Struct, frozen=True):
    """Sums for each bin: the time, the cycles, the weight w, w·size^p, and w·size^(p-1)·load."""

    keys: _Keys
    sums: Signal

    def scaled(self, factor: float) -> "Pool":
        return Pool(self.keys, self.sums * factor)

    def loads(self, exponent: float) -> Signal:
        """The radial load, the axial load and the moment that stand for each bin."""
        damage = self.sums[DAMAGE]
        size = (damage / self.sums[WEIGHT]) ** (1 / exponent)
        loads: Signal = self.sums[_LOAD_SUMS] * size / np.where(damage > 0, damage, 1)
        return loads


def pool_cycles(time: Signal, angle: Signal, loads: Signal, cycles: Cycles, bins: Bins) -> Pool:
    """`loads` has a row each for the radial load, the axial load and the moment."""
    step_times = _step_times(time)
    steps, travels = cycles.steps, cycles.travels
    times = step_times[steps] * travels / abs(np.diff(angle))[steps]
    rests = (step_times - np.bincount(steps, times, len(step_times))).clip(min=0)

    radial, axial, moment = abs(loads)
    couple = moment * (2 / bins.pitch_diameter)
    size = radial + axial + couple
    keys = _keys(cycles, bins, size, [radial, couple])
    # Neighbouring stretches mostly share their bin. Adding those up first leaves little to sort.
    starts = np.flatnonzero(np.diff(keys, prepend=STANDSTILL))
    moving = [
        np.add.reduceat(row, starts) for row in (times, travels / (2 * cycles.swings), travels)
    ]
    still = [rests.sum(), 0, rests.sum()]
    leverage = raised(size, bins.exponent - 1)
    for load in (size, radial, axial, moment):
        by_step = _by_step(leverage * load)
        moving.append(np.add.reduceat(by_step[steps] * travels, starts))
        still.append(by_step @ rests)
    if rests.sum() < 1e-6 * step_times.sum():
        return _summed(keys[starts], moving)
    return _summed(np.append(keys[starts], STANDSTILL), np.column_stack([moving, still]))


def _keys(cycles: Cycles, bins: Bins, size: Signal, parts: list[Signal]) -> _Keys:
    """Each stretch's bin: by its cycle's swing, its step's size, and the parts of that size."""
    step_size = _by_step(size).clip(min=1)
    by_load = (np.log(step_size) / np.log(_LOAD_RATIO)).astype(np.int64).clip(max=_LOAD_BINS - 1)
    for part in parts:
        mix = ((_MIXES - 1e-9) * _by_step(part) / step_size).astype(np.int64)
        by_load = by_load * _MIXES + mix
    by_swing = np.searchsorted(_swing_edges(bins.critical_swing), cycles.swings, "right") - 1
    keys: _Keys = by_swing * _KEYS_PER_SWING + 1 + by_load[cycles.steps]
    return keys


def _by_step(samples: Signal) -> Signal:
    """A step takes the mean of the samples at its two ends."""
    return (samples[:-1] + samples[1:]) / 2


def joined(pools: Sequence[Pool]) -> Pool:
    keys = np.concatenate([pool.keys for pool in pools])
    return _summed(keys, np.hstack([pool.sums for pool in pools]))


def thinned(pool: Pool) -> tuple[Pool, NDArray[np.intp]]:
    """At most `MOST_BINS` bins, and for each old bin the index of its new one.

    The bins that do the least damage are joined with others of the same swing.
    """
    keys = pool.keys.copy()
    if len(keys) > MOST_BINS:
        by_swing = np.where(keys == STANDSTILL, keys, keys - keys % _KEYS_PER_SWING)
        lightest = np.argsort(-pool.sums[DAMAGE])[MOST_BINS - len(np.unique(by_swing)) :]
        keys[lightest] = by_swing[lightest]
    fewer = _summed(keys, pool.sums)
    return fewer, np.searchsorted(fewer.keys, keys)


def raised(sizes: Signal, power: float) -> Signal:
    # For a whole power, multiplying is several times as fast.
    return reduce(np.multiply, [sizes] * int(power)) if power in (2, 3, 4) else sizes**power


def _summed(keys: _Keys, rows: Sequence[Signal] | Signal) -> Pool:
    distinct, homes = np.unique(keys, return_inverse=True)
    return Pool(distinct, np.array([np.bincount(homes, row, len(distinct)) for row in rows], float))


def _step_times(time: Signal) -> Signal:
    """Printed times are rounded, and a step that seems to take no time must keep its cycles."""
    duration = time[-1] - time[0]
    steps = np.diff(time).clip(min=1e-3 * duration / len(time))
    times: Signal = steps * (duration / steps.sum())
    return times


@lru_cache(maxsize=8)
def _swing_edges(critical_swing: float) -> Signal:
    ratios = np.cumprod([_NARROW_RATIO] * _NARROW_BINS + [_WIDE_RATIO] * _WIDE_BINS)
    edges: Signal = np.concatenate([[0], 1 / ratios[::-1], [1], ratios, [np.inf]])
    return critical_swing * edges
