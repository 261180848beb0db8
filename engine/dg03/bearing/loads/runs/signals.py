"""One run as the few signals that a bearing feels, in SI and checked."""

from pathlib import Path

import numpy as np
from msgspec import Struct

from dg03.bearing.loads.runs.channel_finder import ROLE_WORDS, Pick, pick_label
from dg03.bearing.loads.runs.channels import PAIRED_ROLES, select_channels
from dg03.bearing.loads.runs.dead_channels import FROZEN_STEPS, NEARLY_ZERO, load_fault
from dg03.bearing.loads.runs.formats import open_recording
from dg03.bearing.loads.runs.formats.files import Files
from dg03.bearing.loads.runs.formats.recording import Channel, Signal
from dg03.bearing.loads.runs.settings import Settings
from dg03.bearing.names import LOADS
from dg03.errors import Place, Problems, listed, located, refusal

_LARGEST_VALUE = 1e15  # in SI; only damage or a diverged solver gives more
_LATEST_START = 1e6  # s; a later one is the reading of a clock, such as the seconds since 1970


class BladeSignals(Struct, frozen=True):
    """A yaw bearing counts as blade 1."""

    number: int
    loads: Signal  # a row for each of `LOADS`; the radial load and the moment are resultants
    angle: Signal | None


class Signals(Struct, frozen=True):
    start: float  # before the skip
    time: Signal
    wind: Signal | None
    blades: list[BladeSignals]
    other_angles: list[Signal]  # of blades whose cycles are not counted; they may hold anything
    channels: dict[str, list[str]]
    doubts: tuple[str, ...]
    fault: str  # why a load cannot be trusted, to be followed by the run's name
    mistake: str  # in the spec's choice of channels, which leaves the loads too low
    hashes: dict[Path, str]


def read_signals(path: Path, settings: Settings) -> Signals:
    files = Files(settings.hashed, dict(settings.channels).get("time", ""))
    place = Place(str(path))
    # A damaged file gives infinities and NaN on the way, which are reported below.
    with np.errstate(all="ignore"):
        recording = open_recording(path, files)
        with located(place):
            selection = select_channels(tuple(recording.channels), settings, recording.unread)
        wanted = selection.channels
        time, columns = recording.decode(wanted)
        if len(time) and _LATEST_START < time[0] < _LARGEST_VALUE:
            time = time - time[0]
        first = _start(time, settings.skip, place)
        start, time = float(time[0]), time[first:]
        decoded = {each: column[first:] for each, column in zip(wanted, columns, strict=True)}
        _require_sound(selection.picks, decoded, time, place)

    def signal(role: str, picks: list[Pick], out: Signal | None = None) -> Signal:
        # Working in place spares an array for each step.
        x: Signal = np.multiply(decoded[picks[0].channel], picks[0].unit.factor, out=out)
        if role not in PAIRED_ROLES:
            return x
        x *= x
        for pick in picks[1:]:
            y = decoded[pick.channel] * pick.unit.factor
            x += np.square(y, out=y)
        return np.sqrt(x, out=x)

    blades: list[BladeSignals] = []
    fault = ""
    for number, picks in selection.blades.items():
        loads = np.empty((len(LOADS), len(time)))
        for row, role in enumerate(LOADS):
            if role in picks:
                signal(role, picks[role], out=loads[row])
            elif role in dict(settings.constants):
                loads[row] = dict(settings.constants)[role]
            else:
                loads[row] = abs(blades[0].loads[row]).max()
        read = {role: [decoded[pick.channel] for pick in each] for role, each in picks.items()}
        if not fault and (found := load_fault(loads, read)):
            role, wrong = found
            fault = (
                f"the {ROLE_WORDS[role]} ({listed(map(pick_label, picks[role]), 'and')}) {wrong}"
            )
        angle = signal("angle", picks["angle"]) if "angle" in picks else None
        blades.append(BladeSignals(number, loads, angle))
    own = selection.blades[blades[0].number]
    measured = [load for role, load in zip(LOADS, blades[0].loads, strict=True) if role in own]
    _require_alive(time, measured, place)
    wind = signal("wind", own["wind"]) if "wind" in own else None

    other_angles = [signal("angle", [pick]) for pick in selection.other_angles]
    names = selection.labels | ({"time": list(recording.assumed)} if recording.assumed else {})
    return Signals(
        start,
        time,
        wind,
        blades,
        other_angles,
        names,
        selection.doubts,
        fault,
        selection.mistake,
        files.hashes,
    )


def _require_sound(
    picks: list[Pick], decoded: dict[Channel, Signal], time: Signal, place: Place
) -> None:
    problems = Problems()
    for pick in picks:
        values, name = decoded[pick.channel], pick.channel.name
        largest = _LARGEST_VALUE / pick.unit.factor
        if (first_bad := _first_beyond(values, largest)) is not None:
            problems.add(place, f"{name} has no valid number at {time[first_bad]:.6g} s")
        elif pick.twins and not all(np.array_equal(values, decoded[twin]) for twin in pick.twins):
            numbers = ", ".join(str(each.number) for each in (pick.channel, *pick.twins))
            message = f"the channels {numbers} are all called {name} but differ"
            problems.add(place, f"{message}; give one's number")
    problems.raise_any()


def _first_beyond(values: Signal, largest: float) -> int | None:
    if values.dot(values) < largest**2:  # the fastest way to see that all are within
        return None
    is_within = abs(values) < largest
    return None if is_within.all() else int(is_within.argmin())


def _start(time: Signal, skip: float, place: Place) -> int:
    """The first step that counts."""
    if len(time) < 2:
        raise refusal(place, f"the run has {len(time)} steps; it needs at least 2")
    if not np.isfinite(time[0]):
        raise refusal(place, "its first step has no valid time")
    advances = (time[1:] >= time[:-1]) & (time[1:] < _LARGEST_VALUE)
    advances[0] &= time[0] > -_LARGEST_VALUE
    if not advances.all() or time[-1] == time[0]:
        raise refusal(place, f"its time stops advancing after {time[advances.argmin()]:.6g} s")
    # Times are stored with some rounding, so a step that is nearly there counts.
    slack = 1e-3 * (time[-1] - time[0]) / len(time)
    start = int(time.searchsorted(time[0] + skip - slack))
    if start >= len(time) or time[start] == time[-1]:
        raise refusal(place, f"the run stops at {time[-1]:.6g} s, and 'skip' leaves nothing of it")
    return start


def _require_alive(time: Signal, loads: list[Signal], place: Place) -> None:
    """A run that was aborted may be padded with zeros up to its planned end."""
    if loads and all(abs(load[-1]) < NEARLY_ZERO * abs(load).max() for load in loads):
        moving = np.flatnonzero(sum(load != load[-1] for load in loads))[-1]
        if len(time) - moving > FROZEN_STEPS:
            raise refusal(
                place, f"the run stops at {time[moving]:.6g} s, and all its loads are 0 after"
            )
