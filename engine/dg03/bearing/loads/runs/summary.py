"""All that a duty cycle or a table of extreme loads needs from one run."""

import math
from pathlib import Path

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from dg03.bearing.loads.runs.channels import Selection
from dg03.bearing.loads.runs.cycles import count_cycles
from dg03.bearing.loads.runs.extremes import worst_case_candidates
from dg03.bearing.loads.runs.formats import Run, run_path
from dg03.bearing.loads.runs.formats.recording import Signal
from dg03.bearing.loads.runs.pooling import Pool, pool_cycles, to_power
from dg03.bearing.loads.runs.settings import Settings
from dg03.bearing.loads.runs.signals import BladeSignals, Signals, read_signals
from dg03.errors import InputError, Place, refusal


class Duty(Struct, frozen=True):
    """What one bearing goes through in one run."""

    blade: int
    span: float  # from the least angle to the largest
    mean_angle: float
    cycles: float
    swing: float  # the mean over the cycles
    travel: float  # before the gate
    means: tuple[
        float, ...
    ]  # of each of `LOADS`: power means, or time averages if `average` is not damage
    pool: Pool | None
    without_gate: "Duty | None" = None  # the same with all cycles, if the gate leaves any out


class RunSummary(Struct, frozen=True):
    path: Path
    hashes: dict[Path, str]
    selection: Selection
    unitless_clock: str  # the heading of a time that is taken to be in seconds
    start: float
    end: float
    duration: float  # after the skip
    step: float
    mean_wind: float
    widest_span: float  # of the angle of any blade
    fault: str  # why a load cannot be trusted, to be followed by the run's name
    larger_moment: str  # a channel that is not read, and could be the bearing's moment
    duties: list[Duty]  # of each blade that has data
    instants: Signal  # that could be the worst; rows: each of `LOADS`, the time, and the blade


def summarise(run: Run, settings: Settings) -> RunSummary:
    signals = read_signals(run, settings)
    time, by_time = signals.time, _time_weights(signals.time)
    first, *others = signals.blades
    # A rotor of two blades may have columns of zeros for a third.
    others = [
        b for b in others if settings.pools_blades or (settings.counts_blades and b.loads[-1].any())
    ]
    duties = [_duty(blade, time, by_time, settings) for blade in (first, *others)]
    return RunSummary(
        path=run_path(run),
        hashes=signals.hashes,
        selection=signals.selection,
        unitless_clock=signals.unitless_clock,
        start=signals.start,
        end=float(time[-1]),
        duration=float(time[-1] - time[0]),
        step=_usual_step(time),
        mean_wind=math.nan if signals.wind is None else abs(float(signals.wind @ by_time)),
        widest_span=max(signals.other_span, *(duty.span for duty in duties)),
        fault=signals.fault,
        larger_moment=signals.larger_moment,
        duties=duties,
        instants=_instants(signals),
    )


def summary_or_error(settings: Settings, run: Run) -> RunSummary | InputError:
    """A run's summary, or its error: returned, not raised, so that one bad file hides no other."""
    try:
        return summarise(run, settings)
    except InputError as error:
        return error
    except MemoryError:
        message = "there is not enough memory for this run; split it, or use fewer --jobs"
        return refusal(Place(str(run_path(run))), message)


def _instants(signals: Signals) -> Signal:
    """The instants of all blades that could be the worst, as `RunSummary.instants` holds them.

    A load that a blade borrows from the first is taken at its largest throughout.
    """
    blades = [*signals.blades, *signals.lower_bounds]
    sizes = np.hstack([blade.loads for blade in blades])
    np.abs(sizes, out=sizes)
    for start, blade in zip(range(0, sizes.shape[1], len(signals.time)), blades, strict=True):
        for row in blade.borrowed:
            own = sizes[row, start : start + len(signals.time)]
            own.fill(own.max())
    worst = worst_case_candidates(sizes)
    index, step = np.divmod(worst, len(signals.time))
    numbers = np.array([each.number for each in blades])
    return np.vstack([sizes[:, worst], signals.time[step], numbers[index]])


def _duty(blade: BladeSignals, time: Signal, by_time: Signal, settings: Settings) -> Duty:
    angle = np.zeros_like(time) if blade.angle is None else blade.angle
    if (span := np.ptp(angle)) > np.pi:
        angle = np.unwrap(angle)
        span = np.ptp(angle)
    cycles = count_cycles(angle, settings.gate)
    power, bins = settings.exponent, settings.bins
    if power is None or bins:
        means = abs(blade.loads @ by_time)
    else:
        # Damage comes with travel. Each sample stands for half of the move before and after it.
        moves = abs(np.diff(angle))
        weights = np.append(moves, 0) + np.append(0, moves) if cycles.count else by_time
        means = (to_power(abs(blade.loads), power) @ weights / weights.sum()) ** (1 / power)
    is_gated = settings.gate and not math.isclose(cycles.travels.sum(), cycles.whole_travel)
    return Duty(
        blade=blade.number,
        span=float(span),
        mean_angle=float(angle @ by_time),
        cycles=cycles.count,
        swing=cycles.mean_swing,
        travel=cycles.whole_travel,
        means=tuple(means.tolist()),
        pool=pool_cycles(time, angle, blade.loads, cycles, bins) if bins else None,
        without_gate=_duty(blade, time, by_time, replace(settings, gate=0)) if is_gated else None,
    )


def _usual_step(time: Signal) -> float:
    """The mean time step, weighted by time so that dense bursts hide no long steps between them."""
    steps, duration = np.diff(time), time[-1] - time[0]
    # A rounded clock shows the same time for several rows, and says nothing of each step.
    return float(steps @ steps / duration if steps.all() else duration / len(steps))


def _time_weights(time: Signal) -> Signal:
    """Each sample's share of the run's time. They are equal, unless the steps clearly differ."""
    mean_step = (time[-1] - time[0]) / (len(time) - 1)
    if np.diff(time).max() < 2.01 * mean_step:
        return np.full(len(time), 1 / len(time))
    weights = np.gradient(time)
    shares: Signal = weights / weights.sum()
    return shares
