"""One run as the few signals that a bearing feels, in SI and checked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from dg03.bearing.loads.channels import PAIRED_ROLES, Pick, channel_label, pick_channels
from dg03.bearing.loads.formats import open_recording
from dg03.bearing.loads.formats.files import Files
from dg03.bearing.loads.formats.recording import Signal
from dg03.bearing.names import LOADS
from dg03.errors import Place, Problems, located, refusal

_FROZEN_STEPS = 10
_LARGEST_VALUE = 1e15  # in SI; only damage or a diverged solver gives more


@dataclass(frozen=True, slots=True)
class Signals:
    time: Signal
    values: dict[str, Signal]  # by role; the radial load and the moment are resultants
    channels: dict[str, list[str]]
    hashes: dict[Path, str]


def read_signals(
    path: Path,
    roles: Sequence[str],
    application: str,
    blade: int,
    mapped: Mapping[str, str],
    skip: float,
    hashed: bool = True,
) -> Signals:
    files, place = Files(hashed, mapped.get("time", "")), Place(str(path))
    # A damaged file gives infinities and NaN on the way, which are reported below.
    with np.errstate(all="ignore"):
        recording = open_recording(path, files)
        with located(place):
            channels = tuple(recording.channels)
            picks = pick_channels(channels, tuple(roles), application, blade, tuple(mapped.items()))
        wanted = [c for each in picks.values() for p in each for c in (p.channel, *p.twins)]
        time, columns = recording.decode(wanted)
        start = _start(time, skip, place)
    time, decoded = (
        time[start:],
        {c: column[start:] for c, column in zip(wanted, columns, strict=True)},
    )
    problems = Problems()

    def checked(pick: Pick) -> Signal:
        values, name = decoded[pick.channel], pick.channel.name
        is_sound = abs(values) < _LARGEST_VALUE / pick.unit.factor
        if not is_sound.all():
            problems.add(place, f"{name} has no valid number at {time[is_sound.argmin()]:.6g} s")
            return np.zeros_like(values)
        if not all(np.array_equal(values, decoded[twin]) for twin in pick.twins):
            numbers = ", ".join(str(each.number) for each in (pick.channel, *pick.twins))
            problems.add(
                place, f"the channels {numbers} are all called {name} but differ; give one's number"
            )
        return values * pick.unit.factor

    values = {}
    for role, each in picks.items():
        parts = [checked(pick) for pick in each]
        values[role] = (
            np.sqrt(sum(part * part for part in parts)) if role in PAIRED_ROLES else parts[0]
        )
    problems.raise_any()
    _require_alive(time, [abs(values[load]) for load in LOADS if load in values], place)
    names = {
        role: [f"{channel_label(p.channel)} [{p.unit.text}]" for p in each]
        for role, each in picks.items()
    }
    names |= {"time": list(recording.assumed)} if recording.assumed else {}
    return Signals(time, values, names, files.hashes)


def _start(time: Signal, skip: float, place: Place) -> int:
    """The first step that counts."""
    if len(time) < 2:
        raise refusal(place, f"the run has {len(time)} steps; it needs at least 2")
    advances = (
        (np.diff(time) >= 0) & (abs(time[1:]) < _LARGEST_VALUE) & (abs(time[0]) < _LARGEST_VALUE)
    )
    if not advances.all() or time[-1] == time[0]:
        raise refusal(place, f"its time stops advancing after {time[advances.argmin()]:.6g} s")
    # Times are stored with some rounding, so a step that is nearly there counts.
    slack = 1e-3 * (time[-1] - time[0]) / len(time)
    start = int(np.searchsorted(time, time[0] + skip - slack))
    if start >= len(time) or time[start] == time[-1]:
        raise refusal(place, f"the run stops at {time[-1]:.6g} s, and 'skip' leaves nothing of it")
    return start


def _require_alive(time: Signal, loads: list[Signal], place: Place) -> None:
    """A run that was aborted may be padded with zeros up to its planned end."""
    if loads and all(load[-1] < 1e-4 * load.max() for load in loads):
        moving = np.flatnonzero(sum(load != load[-1] for load in loads))[-1]
        if len(time) - moving > _FROZEN_STEPS:
            raise refusal(
                place, f"the run stops at {time[moving]:.6g} s, and all its loads are 0 after"
            )
