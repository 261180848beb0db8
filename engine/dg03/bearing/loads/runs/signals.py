"""One run as the few signals that a bearing feels, in SI and checked."""

from pathlib import Path

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from dg03.bearing.loads.runs.channel_finder import ROLE_WORDS, Pick, pick_label
from dg03.bearing.loads.runs.channels import PAIRED_ROLES, Picks, Selection, select_channels
from dg03.bearing.loads.runs.dead_channels import last_live_step, load_fault
from dg03.bearing.loads.runs.formats import Run, open_recording, run_path
from dg03.bearing.loads.runs.formats.files import Files
from dg03.bearing.loads.runs.formats.recording import Channel, Signal
from dg03.bearing.loads.runs.settings import Settings
from dg03.bearing.names import LOADS
from dg03.errors import Place, Problems, listed, located, refusal
from dg03.units.display import exceeds

_LARGEST_VALUE = 1e15  # in SI; only damage or a diverged solver gives more
_LATEST_START = 1e6  # s; a later one is the reading of a clock, such as the seconds since 1970
_Decoded = dict[Channel, Signal]


class BladeSignals(Struct, frozen=True):
    """The loads and the angle of one bearing over time. A yaw bearing counts as blade 1."""

    number: int
    loads: Signal  # a row for each of `LOADS`; the radial load and the moment are resultants
    angle: Signal | None = None
    borrowed: tuple[int, ...] = ()  # the rows that are the first blade's, for lack of its own


class Signals(Struct, frozen=True):
    """All that is read from one run, from the end of `skip` onwards."""

    start: float  # the time of the first stored step, before the skip
    time: Signal
    wind: Signal | None
    blades: list[BladeSignals]
    lower_bounds: list[BladeSignals]  # of blades that have only one component of their moment
    other_span: float  # the widest of the other blades' angles
    selection: Selection
    unitless_clock: str
    fault: str  # why a load cannot be trusted, to be followed by the run's name
    larger_moment: str  # a channel that is not read, and could be the bearing's moment
    hashes: dict[Path, str]


def read_signals(run: Run, settings: Settings) -> Signals:
    files = Files(settings.hashed, dict(settings.channels).get("time", ""))
    place = Place(str(run_path(run)))
    # A damaged file gives infinities and NaN on the way, which are reported below.
    with np.errstate(all="ignore"):
        recording = open_recording(run, files)
        with located(place):
            selection = select_channels(tuple(recording.channels), settings, recording.unread)
        wanted = selection.channels
        time, columns = recording.decode(wanted)
        if len(time) and _LATEST_START < time[0] < _LARGEST_VALUE:
            time = time - time[0]
        first = _first_step(time, settings.skip, place)
        start, time = float(time[0]), time[first:]
        decoded = {each: column[first:] for each, column in zip(wanted, columns, strict=True)}
        _require_valid(selection.picks, decoded, time, place)
        # No verdict needs another blade's angle, so one that is not sound is passed over.
        angles = {
            number: _signal(decoded, "angle", [pick])
            for number, pick in selection.other_angles.items()
            if _first_invalid(decoded[pick.channel], _LARGEST_VALUE) is None
        }
    blades: list[BladeSignals] = []
    for number, picks in selection.blades.items():
        blade = _blade(number, picks, decoded, len(time), settings, blades[0] if blades else None)
        blades.append(replace(blade, angle=angles[number]) if number in angles else blade)
    first_picks = selection.blades[blades[0].number]
    measured = [
        load for role, load in zip(LOADS, blades[0].loads, strict=True) if role in first_picks
    ]
    if (
        settings.dead_limits
        and (last := last_live_step(measured, settings.dead_limits)) is not None
    ):
        raise refusal(place, f"the run stops at {time[last]:.6g} s, and all its loads are 0 after")
    return Signals(
        start=start,
        time=time,
        wind=_signal(decoded, "wind", first_picks["wind"]) if "wind" in first_picks else None,
        blades=blades,
        lower_bounds=[_lower_bound(n, picks, decoded) for n, picks in selection.partial.items()],
        other_span=max(map(np.ptp, angles.values()), default=0),
        selection=selection,
        unitless_clock=recording.unitless_clock,
        fault=_fault(blades, selection, decoded, settings),
        larger_moment=_larger_moment(blades[0], selection.rivals, decoded),
        hashes=files.hashes,
    )


def _larger_moment(blade: BladeSignals, rivals: tuple[Pick, ...], decoded: _Decoded) -> str:
    """The label of an unread moment channel that exceeds the moment which is read, or ""."""
    for pick in rivals:
        largest = np.fmax.reduce(abs(decoded[pick.channel])) * pick.unit.factor
        # A rival may be the resultant of the components that are read, rounded.
        if exceeds(largest, blade.loads[-1].max()) and not np.allclose(
            abs(decoded[pick.channel]) * pick.unit.factor, blade.loads[-1], rtol=1e-2
        ):
            return pick_label(pick)
    return ""


def _signal(decoded: _Decoded, role: str, picks: list[Pick], out: Signal | None = None) -> Signal:
    """A role's values in SI. For a paired role, they are the resultant of its components."""
    # Working in place spares an array for each step.
    x: Signal = np.multiply(decoded[picks[0].channel], picks[0].unit.factor, out=out)
    if role not in PAIRED_ROLES:
        return x
    x *= x
    for pick in picks[1:]:
        y = decoded[pick.channel] * pick.unit.factor
        x += np.square(y, out=y)
    return np.sqrt(x, out=x)


def _blade(
    number: int,
    picks: Picks,
    decoded: _Decoded,
    steps: int,
    settings: Settings,
    first: BladeSignals | None,
) -> BladeSignals:
    constants, borrowed = dict(settings.constants), []
    loads = np.empty((len(LOADS), steps))
    for row, role in enumerate(LOADS):
        if role in picks:
            _signal(decoded, role, picks[role], out=loads[row])
        elif role in constants or first is None:
            loads[row] = constants[role]
        else:
            loads[row] = first.loads[row]
            borrowed.append(row)
    angle = first.angle if first else None
    if "angle" in picks:
        angle = _signal(decoded, "angle", picks["angle"])
    return BladeSignals(number, loads, angle, tuple(borrowed))


def _lower_bound(number: int, picks: list[Pick], decoded: _Decoded) -> BladeSignals:
    """The least loads that a blade can have, where only components of its moment are known."""
    moment = np.max([abs(decoded[pick.channel]) * pick.unit.factor for pick in picks], axis=0)
    return BladeSignals(number, np.array([0 * moment, 0 * moment, moment]))


def _fault(
    blades: list[BladeSignals], selection: Selection, decoded: _Decoded, settings: Settings
) -> str:
    """The first sign that a blade's load was not recorded, in words, or ""."""
    for blade, picks in zip(blades, selection.blades.values(), strict=True):
        read = {role: [decoded[pick.channel] for pick in each] for role, each in picks.items()}
        if settings.dead_limits and (found := load_fault(blade.loads, read, settings.dead_limits)):
            role, wrong = found
            return f"the {ROLE_WORDS[role]} ({listed(map(pick_label, picks[role]), 'and')}) {wrong}"
    return ""


def _require_valid(picks: list[Pick], decoded: _Decoded, time: Signal, place: Place) -> None:
    """Refuses channels with invalid numbers, and channels of one name whose values differ."""
    problems = Problems()
    for pick in picks:
        values, name = decoded[pick.channel], pick.channel.name
        largest = _LARGEST_VALUE / pick.unit.factor
        if (first_bad := _first_invalid(values, largest)) is not None:
            problems.add(place, f"{name} has no valid number at {time[first_bad]:.6g} s")
        elif pick.twins and not all(np.array_equal(values, decoded[twin]) for twin in pick.twins):
            numbers = ", ".join(str(each.number) for each in (pick.channel, *pick.twins))
            message = f"the channels {numbers} are all called {name} but differ"
            problems.add(place, f"{message}; give one's number")
    problems.raise_any()


def _first_invalid(values: Signal, largest: float) -> int | None:
    """The index of the first value that is NaN or reaches `largest` in size, if there is one."""
    if values.dot(values) < largest**2:  # the fastest way to see that all are within
        return None
    is_within = abs(values) < largest
    return None if is_within.all() else int(is_within.argmin())


def _first_step(time: Signal, skip: float, place: Place) -> int:
    """The index of the first step after `skip`. Refuses a time that is invalid or goes back."""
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
