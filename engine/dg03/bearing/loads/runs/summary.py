"""All that a duty cycle or a table of extreme loads needs from one run."""

import math
from itertools import chain
from pathlib import Path

import numpy as np
from msgspec import Struct

from dg03.bearing.loads.runs.cycles import count_cycles
from dg03.bearing.loads.runs.extremes import contenders
from dg03.bearing.loads.runs.formats.recording import Signal
from dg03.bearing.loads.runs.pooling import Pool, pool_cycles, raised
from dg03.bearing.loads.runs.settings import Settings
from dg03.bearing.loads.runs.signals import BladeSignals, Signals, read_signals
from dg03.errors import InputError, Place, refusal

LEAST_MOTION = math.radians(0.5)  # a smaller span is vibration or noise, and no manoeuvre
_CLEAR_MOTION = 4 * LEAST_MOTION


class Duty(Struct, frozen=True):
    """What one bearing goes through in one run."""

    blade: int
    span: float
    mean_angle: float
    cycles: float
    swing: float
    travel: float  # before the gate
    means: tuple[float, ...]  # of each of `LOADS`; plain ones beside a pool
    pool: Pool | None

    @property
    def is_still(self) -> bool:
        return self.span < LEAST_MOTION


class RunSummary(Struct, frozen=True):
    path: Path
    hashes: dict[Path, str]
    channels: dict[str, list[str]]
    doubts: tuple[str, ...]  # about its channels
    blades: tuple[int, ...]  # whose extremes are looked at
    start: float
    end: float
    duration: float  # after the skip
    mean_wind: float
    has_stuck_blade: bool  # one whose cycles count stands still, while another pitches
    fault: str  # of a load, to be followed by its name
    mistake: str  # in the choice of its channels
    duties: list[Duty]  # one, unless the blades are pooled
    instants: Signal  # that could be the worst; rows: each of `LOADS`, the time, and the blade

    @property
    def is_still(self) -> bool:
        return all(duty.is_still for duty in self.duties)


def summarise(path: Path, settings: Settings) -> RunSummary:
    signals = read_signals(path, settings)
    time, by_time = signals.time, _time_weights(signals.time)
    sampled = signals.blades if settings.pools_blades else signals.blades[:1]
    duties = [_duty(blade, time, by_time, settings) for blade in sampled]
    is_one_still = any(duty.is_still for duty in duties)
    spans = chain((duty.span for duty in duties), map(np.ptp, signals.other_angles))
    return RunSummary(
        path=path,
        hashes=signals.hashes,
        channels=signals.channels,
        doubts=signals.doubts,
        blades=tuple(blade.number for blade in signals.blades),
        start=signals.start,
        end=float(time[-1]),
        duration=float(time[-1] - time[0]),
        mean_wind=math.nan if signals.wind is None else abs(float(signals.wind @ by_time)),
        has_stuck_blade=is_one_still and any(span > _CLEAR_MOTION for span in spans),
        fault=signals.fault,
        mistake=signals.mistake,
        duties=duties,
        instants=_instants(signals),
    )


def summary_or_error(settings: Settings, path: Path) -> RunSummary | InputError:
    """One bad file must not hide the others, so its error is returned and not raised."""
    try:
        return summarise(path, settings)
    except InputError as error:
        return error
    except MemoryError:
        message = "there is not enough memory for this run; split it, or use fewer --jobs"
        return refusal(Place(str(path)), message)


def _instants(signals: Signals) -> Signal:
    sizes = np.hstack([blade.loads for blade in signals.blades])
    np.abs(sizes, out=sizes)
    worst = contenders(sizes)
    blade, step = np.divmod(worst, len(signals.time))
    numbers = np.array([each.number for each in signals.blades])
    return np.vstack([sizes[:, worst], signals.time[step], numbers[blade]])


def _duty(blade: BladeSignals, time: Signal, by_time: Signal, settings: Settings) -> Duty:
    angle = np.zeros_like(time) if blade.angle is None else blade.angle
    if (span := np.ptp(angle)) > np.pi:
        angle = np.unwrap(angle)
        span = np.ptp(angle)
    cycles = count_cycles(angle, settings.gate)
    if (power := settings.exponent) is None or settings.bins:
        means = abs(blade.loads @ by_time)
    else:
        # Damage comes with travel. Each sample stands for half of the move before and after it.
        moves = abs(np.diff(angle))
        weights = np.append(moves, 0) + np.append(0, moves) if cycles.count else by_time
        means = (raised(abs(blade.loads), power) @ weights / weights.sum()) ** (1 / power)
    return Duty(
        blade=blade.number,
        span=float(span),
        mean_angle=float(angle @ by_time),
        cycles=cycles.count,
        swing=cycles.mean_swing,
        travel=cycles.whole_travel,
        means=tuple(means.tolist()),
        pool=pool_cycles(time, angle, blade.loads, cycles, settings.bins)
        if settings.bins
        else None,
    )


def _time_weights(time: Signal) -> Signal:
    """They add up to 1. They are equal, unless the steps differ by more than rounding explains."""
    mean_step = (time[-1] - time[0]) / (len(time) - 1)
    if np.diff(time).max() < 2.01 * mean_step:
        return np.full(len(time), 1 / len(time))
    weights = np.gradient(time)
    shares: Signal = weights / weights.sum()
    return shares
