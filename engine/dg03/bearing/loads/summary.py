"""All that a duty cycle or a table of extreme loads needs from one run."""

import math
from dataclasses import dataclass
from functools import reduce
from pathlib import Path

import numpy as np

from dg03.bearing.loads.cycles import count_and_mean_range
from dg03.bearing.loads.extremes import contenders
from dg03.bearing.loads.formats.recording import Signal
from dg03.bearing.loads.signals import read_signals
from dg03.bearing.names import LOADS
from dg03.errors import InputError

LEAST_MOTION = math.radians(0.5)  # a smaller span is vibration or noise, and no manoeuvre
_VIBRATION_PASSES = 4


@dataclass(frozen=True, slots=True)
class Settings:
    application: str
    blade: int = 1
    channels: tuple[tuple[str, str], ...] = ()
    skip: float = 0
    gate: float = 0
    counts_cycles: bool = False
    needs_wind: bool = False
    hashed: bool = True
    exponent: float | None = None  # of the power mean; None for plain means over time


@dataclass(frozen=True, slots=True)
class RunSummary:
    path: Path
    hashes: dict[Path, str]
    channels: dict[str, list[str]]
    steps: int
    end: float
    duration: float
    mean_wind: float
    travel: float
    span: float
    cycles: float
    swing: float
    means: tuple[float, ...]  # of each of `LOADS`
    instants: Signal  # that could be the worst; rows: each of `LOADS`, then the time

    @property
    def only_vibrates(self) -> bool:
        back_and_forth = self.travel > _VIBRATION_PASSES * self.span
        return self.cycles > 0 and self.span < LEAST_MOTION and back_and_forth


def summarise(path: Path, settings: Settings) -> RunSummary:
    roles = [*LOADS, *["angle"] * settings.counts_cycles, *["wind"] * settings.needs_wind]
    mapped = dict(settings.channels)
    signals = read_signals(
        path, roles, settings.application, settings.blade, mapped, settings.skip, settings.hashed
    )
    time, loads = signals.time, np.array([signals.values[load] for load in LOADS])
    angle = signals.values.get("angle", np.zeros(2))
    if np.ptp(angle) > np.pi:
        angle = np.unwrap(angle)
    cycles, swing = count_and_mean_range(angle, settings.gate)
    moves = abs(np.diff(angle))

    by_time = _time_weights(time)
    # Damage comes with travel. Each sample stands for half of the move before and after it.
    by_travel = cycles and settings.exponent is not None
    weights = np.append(moves, 0) + np.append(0, moves) if by_travel else by_time
    power, sizes = settings.exponent, abs(loads)
    if power is None:
        means = abs(loads @ weights / weights.sum())
    else:
        means = (_raised(sizes, power) @ weights / weights.sum()) ** (1 / power)
    worst = contenders(sizes)
    wind = signals.values.get("wind")
    return RunSummary(
        path=path,
        hashes=signals.hashes,
        channels=signals.channels,
        steps=len(time),
        end=float(time[-1]),
        duration=float(time[-1] - time[0]),
        mean_wind=math.nan if wind is None else abs(float(wind @ by_time / by_time.sum())),
        travel=float(moves.sum()),
        span=float(np.ptp(angle)),
        cycles=cycles,
        swing=swing,
        means=tuple(means.tolist()),
        instants=np.vstack([sizes[:, worst], time[worst]]),
    )


def summary_or_error(settings: Settings, path: Path) -> RunSummary | InputError:
    """One bad file must not hide the others, so its error is returned and not raised."""
    try:
        return summarise(path, settings)
    except InputError as error:
        return error


def _raised(sizes: Signal, power: float) -> Signal:
    # For a whole power, multiplying is several times as fast.
    return reduce(np.multiply, [sizes] * int(power)) if power in (2, 3, 4) else sizes**power


def _time_weights(time: Signal) -> Signal:
    """Equal, unless the steps differ by more than the rounding of printed times explains."""
    steps = np.diff(time)
    return np.ones(len(time)) if steps.max() < 2.01 * steps.mean() else np.gradient(time)
