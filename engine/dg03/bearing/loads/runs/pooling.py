"""Pools the cycles of any number of runs into bins of swing and of load, each one a row.

The rules rate the rows. To sort and to average, this module needs only a measure of how heavy a
load is, and takes the forces that statics gives: size = F_r + F_a + 2 M / d_m. A bin's three loads
are chosen so that their size is the p-th power mean over the bin's travel. Any equivalent load that
is a weighted sum of the three then has its own power mean too, to first order. The second order is
small, because a bin holds only loads of a like mix.
"""

import math
from collections.abc import Sequence
from functools import lru_cache, reduce

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from dg03.bearing.loads.runs.cycles import LEAST_TRAVEL, Cycles
from dg03.bearing.loads.runs.formats.recording import Signal

# The sizes of the bins set how finely a sum is taken, as a mesh does. They judge nothing, and so
# are not in `rules/`; docs/campaigns.md gives the error that they leave.
MOST_BINS = 300
STANDSTILL = -1  # the key of the bin for the time without cycles

# Swing bins are narrow near the critical swing, since a sweep moves it without counting again.
_NARROW_RATIO, _NARROW_BINS = 2 ** (1 / 8), 12  # on each side
_WIDE_RATIO, _WIDE_BINS = 2 ** (2 / 3), 36
_LOAD_RATIO, _LOAD_BINS = 1.4, 128
_MIXES = 3  # how many classes the radial load's part of the size has, and the moment's too
_KEYS_PER_SWING = 1 + _LOAD_BINS * _MIXES**2  # the first of them is for any load

# The rows of `Pool.sums`. The weight is the travel, and at standstill the time.
TIME, CYCLES, WEIGHT, DAMAGE = range(4)
_SUMS = 7
_LOAD_SUMS = slice(4, _SUMS)
_Keys = NDArray[np.int64]


class Bins(Struct, frozen=True):
    """What fixes the bins of swing and load, and the exponent of the power mean within each."""

    critical_swing: float
    pitch_diameter: float
    exponent: float

    def label(self, key: int) -> str:
        """The range of a bin's swings."""
        if key == STANDSTILL:
            return "standstill"
        edges, index = _swing_edges(self.critical_swing), key // _KEYS_PER_SWING
        return f"{math.degrees(edges[index]):.3g} to {math.degrees(edges[index + 1]):.3g}°"


class Pool(Struct, frozen=True):
    """Sums for each bin: the time, the cycles, the weight w, w·size^p, and w·size^(p-1)·load."""

    keys: _Keys
    sums: Signal

    @property
    def moving_damage(self) -> float:
        return float(self.sums[DAMAGE] @ (self.keys != STANDSTILL))

    def scaled(self, factor: float) -> "Pool":
        return Pool(self.keys, self.sums * factor)

    def loads(self, exponent: float) -> Signal:
        """The radial load, the axial load and the moment that stand for each bin."""
        damage = self.sums[DAMAGE]
        size = (damage / self.sums[WEIGHT]) ** (1 / exponent)
        loads: Signal = self.sums[_LOAD_SUMS] * size / np.where(damage > 0, damage, 1)
        return loads


def size_factors(pitch_diameter: float) -> Signal:
    """What each of the three loads adds to the size."""
    return np.array([1, 1, 2 / pitch_diameter])


def pool_cycles(time: Signal, angle: Signal, loads: Signal, cycles: Cycles, bins: Bins) -> Pool:
    """Sums one run's cycles into bins of swing and load, with one more for its standstill.

    `loads` has a row each for the radial load, the axial load and the moment.
    """
    step_times = _step_times(time)
    steps, travels = cycles.steps, cycles.travels
    times = (step_times / np.maximum(abs(angle[1:] - angle[:-1]), LEAST_TRAVEL))[steps] * travels
    rests = np.maximum(step_times - np.bincount(steps, times, len(step_times)), 0)

    loads, to_size = abs(loads), size_factors(bins.pitch_diameter)
    keys, bin_indexes = _unique_with_inverse(
        _bin_keys(cycles, bins, _step_means(loads) * to_size[:, None])
    )
    weighted_loads = _step_means(loads * to_power(to_size @ loads, bins.exponent - 1))

    sums = np.zeros((_SUMS, len(keys) + 1))
    still, moving = sums[:, 0], sums[:, 1:]
    moving[TIME] = np.bincount(bin_indexes, times)
    moving[CYCLES] = np.bincount(bin_indexes, travels / cycles.swings) / 2
    moving[WEIGHT] = np.bincount(bin_indexes, travels)
    moving[_LOAD_SUMS] = [
        np.bincount(bin_indexes, load[steps] * travels) for load in weighted_loads
    ]
    still[TIME] = still[WEIGHT] = rests.sum()
    still[_LOAD_SUMS] = weighted_loads @ rests
    # The size is a sum of the loads, so its own sums follow from theirs.
    sums[DAMAGE] = to_size @ sums[_LOAD_SUMS]
    if still[TIME] < 1e-6 * (time[-1] - time[0]):
        return Pool(keys, moving)
    return Pool(np.append(STANDSTILL, keys), sums)


def _bin_keys(cycles: Cycles, bins: Bins, forces: Signal) -> _Keys:
    """The key of each stretch's bin, from its cycle's swing and its load's size and mix."""
    radial, axial, couple = forces
    size = np.maximum(radial + axial + couple, 1)
    level = np.log(size) / math.log(_LOAD_RATIO)
    by_load = np.minimum(level, _LOAD_BINS - 1).astype(np.int32)
    to_mix = (_MIXES - 1e-9) / size
    for force in (radial, couple):
        by_load = by_load * _MIXES + (force * to_mix).astype(np.int32)
    by_swing = _swing_edges(bins.critical_swing).searchsorted(cycles.half_swings, "right") - 1
    keys: _Keys = (by_swing * _KEYS_PER_SWING + 1)[cycles.owners] + by_load[cycles.steps]
    return keys


def _step_means(samples: Signal) -> Signal:
    """The value in each time step: the mean of the samples at its two ends."""
    means = samples[:, :-1] + samples[:, 1:]
    means *= 0.5
    return means


def joined(pools: Sequence[Pool]) -> Pool:
    keys = np.concatenate([pool.keys for pool in pools])
    return _summed(keys, np.hstack([pool.sums for pool in pools]))


def limit_bins(pool: Pool) -> tuple[Pool, NDArray[np.intp]]:
    """The pool reduced to at most `MOST_BINS` bins, and the new index of each old bin.

    The bins that do the least damage are merged with others of the same swing.
    """
    keys = pool.keys.copy()
    if len(keys) > MOST_BINS:
        by_swing = np.where(keys == STANDSTILL, keys, keys - keys % _KEYS_PER_SWING)
        lightest = np.argsort(-pool.sums[DAMAGE])[MOST_BINS - len(np.unique(by_swing)) :]
        keys[lightest] = by_swing[lightest]
    fewer = _summed(keys, pool.sums)
    return fewer, np.searchsorted(fewer.keys, keys)


def to_power(sizes: Signal, power: float) -> Signal:
    # For a whole power, multiplying is several times as fast.
    return reduce(np.multiply, [sizes] * int(power)) if power in (2, 3, 4) else sizes**power


def _summed(keys: _Keys, rows: Signal) -> Pool:
    distinct, bin_indexes = _unique_with_inverse(keys - STANDSTILL)  # which makes the least key 0
    return Pool(distinct + STANDSTILL, np.array([np.bincount(bin_indexes, row) for row in rows]))


def _unique_with_inverse(keys: _Keys) -> tuple[_Keys, NDArray[np.intp]]:
    """As `np.unique` with its inverse, but by a look-up table, which is faster for small keys."""
    is_used = np.zeros(keys.max(initial=0) + 1, bool)
    is_used[keys] = True
    distinct, bin_indexes = np.flatnonzero(is_used), np.empty(len(is_used), np.intp)
    bin_indexes[distinct] = np.arange(len(distinct))
    return distinct, bin_indexes[keys]


def _step_times(time: Signal) -> Signal:
    """The duration of each time step, never 0.

    Printed times are rounded, and a step that seems to take no time must keep its cycles.
    """
    duration = time[-1] - time[0]
    steps = np.maximum(time[1:] - time[:-1], 1e-3 * duration / len(time))
    times: Signal = steps * (duration / steps.sum())
    return times


@lru_cache(maxsize=8)
def _swing_edges(critical_swing: float) -> Signal:
    ratios = np.cumprod([_NARROW_RATIO] * _NARROW_BINS + [_WIDE_RATIO] * _WIDE_BINS)
    edges: Signal = np.concatenate([[0], 1 / ratios[::-1], [1], ratios, [np.inf]])
    return critical_swing * edges
