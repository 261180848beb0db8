"""Bladed's output: for each group of channels a header `RUN.%NN` and its data `RUN.$NN`."""

import math
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from msgspec import Struct

from dg03.bearing.loads.runs.formats.bladed_headers import headers_of
from dg03.bearing.loads.runs.formats.files import Files, read_run_file
from dg03.bearing.loads.runs.formats.recording import (
    Channel,
    Recording,
    Signal,
    cut_short,
)
from dg03.bearing.loads.runs.formats.text import text_columns
from dg03.errors import Place, refusal

SUFFIX = re.compile(r"\.[$%](\d+|[a-z]{2})", re.IGNORECASE)
_UNITS = {"F": "N", "FL": "Nm", "A": "rad", "L/T": "m/s", "T": "s", "L": "m", "A/T": "rad/s"}
_STORED = {"R*4": "<f4", "R*8": "<f8", "I*4": "<i4"}
_HEADER_MEGABYTES = 50
# A line that starts with none of these continues the one above it.
_KEY = re.compile(
    r"(ACCESS|AXI[A-Z]+|CONFIG|CONTENT|DIMENS|FILE|FORM|FORMAT|GENLAB|HEADREC|M(?:AX|IN)(?:TIME)?"
    r"|MEAN|NDIMENS|NVARS|RECL|STEP|ULOADS|VAR(?:IAB|UNIT|OFFSET|SCALE)|VERSION)(?:\s+|$)(.*)"
)


class _ChannelGroup(Struct, frozen=True):
    """What one header says about its data file."""

    header: Path
    variables: list[tuple[str, str]]  # name and unit
    stations: list[str]  # what to add to a name at each point of a middle axis
    steps: int
    start: float
    step: float
    stored: str | None  # None for text

    @property
    def data(self) -> Path:
        return self.header.with_suffix(f".${self.header.suffix[2:]}")


def open_run(path: Path, files: Files) -> Recording:
    """Opens a Bladed run, given any one of its files."""
    groups: list[_ChannelGroup] = []
    damaged = []
    for header in headers_of(path):
        text = read_run_file(header, _HEADER_MEGABYTES).decode("latin-1")
        try:
            groups += filter(None, [_read_header(header, text)])
        except (KeyError, IndexError, ValueError):
            damaged.append(header)
    if damaged and not groups:
        raise refusal(Place(str(damaged[0])), "this header is damaged, or of a kind unknown to us")
    if not groups:
        raise refusal(Place(str(path)), f"no header {path.stem}.%NN of a time series is beside it")
    channels: list[Channel] = []
    locations = {}
    for group in groups:
        for station, suffix in enumerate(group.stations):
            for index, (name, unit) in enumerate(group.variables):
                channels.append(Channel(len(channels) + 1, name + suffix, _UNITS.get(unit, unit)))
                locations[channels[-1]] = (group.header, station, index)

    def decode(wanted: Sequence[Channel]) -> tuple[Signal, list[Signal]]:
        decoded: dict[Channel, Signal] = {}
        used = [group for group in groups if any(locations[c][0] == group.header for c in wanted)]
        for group in used:
            in_group = [channel for channel in wanted if locations[channel][0] == group.header]
            files.read(group.header)
            decoded |= zip(
                in_group, _decode(group, [locations[c][1:] for c in in_group], files), strict=True
            )
            if (group.steps, group.start, group.step) != (
                used[0].steps,
                used[0].start,
                used[0].step,
            ):
                raise refusal(
                    Place(str(group.header)), f"its times are not those of {used[0].header}"
                )
        time = used[0].start + used[0].step * np.arange(used[0].steps, dtype=float)
        return time, [decoded[channel] for channel in wanted]

    unread = tuple(header.name for header in damaged)
    return Recording(path, channels, decode, unread=unread)


def _read_header(path: Path, text: str) -> _ChannelGroup | None:
    """The group of channels that a header describes, or None if it is not a time series."""
    fields = _fields(text)
    # The last axis is time, and the keys of an axis are repeated for each.
    if fields["AXISLAB"][-1].lower() != "time":
        return None
    count, *middle, steps = map(int, fields["DIMENS"])
    variables = list(zip(fields["VARIAB"], fields["VARUNIT"], strict=True))
    stations = _stations(fields) if middle else [""]
    if len(variables) != count or len(stations) != math.prod(middle) or min(count, steps) < 1:
        raise ValueError(path)
    stored = None if fields["ACCESS"] == ["S"] else _STORED[fields["FORMAT"][0]]
    start, step = float(fields["MIN"][-1]), float(fields["STEP"][-1])
    return _ChannelGroup(path, variables, stations, steps, start, step, stored)


def _fields(header: str) -> dict[str, list[str]]:
    """The words of each key, without their quotes."""
    texts: dict[str, str] = {}
    key = ""
    for line in header.splitlines():
        if named := _KEY.match(line):
            key = named[1]
        if key == "ULOADS":
            break
        texts[key] = f"{texts.get(key, '')} {named[2] if named else line}"
    return {
        key: [" ".join(word.strip("'").split()) for word in re.findall(r"'[^']*'|\S+", text)]
        for key, text in texts.items()
    }


def _stations(fields: dict[str, list[str]]) -> list[str]:
    """What to add to a name at each station. Only a blade's root goes by the plain name."""
    if "AXIVAL" not in fields:
        return [f" at {tick}" for tick in fields["AXITICK"]]
    unit = " m" if fields.get("AXIUNIT", [""])[0] == "L" else ""
    is_blade = "blade" in fields["AXISLAB"][0].lower()
    points = map(float, fields["AXIVAL"])
    return ["" if is_blade and point == 0 else f" at {point:.7g}{unit}" for point in points]


def _decode(group: _ChannelGroup, wanted: list[tuple[int, int]], files: Files) -> list[Signal]:
    """The values of some of a group's channels. `wanted` has the station and variable of each."""
    width, stations = len(group.variables), len(group.stations)
    with files.stream(group.data) as stream:
        if group.stored:
            step_size = width * stations * np.dtype(group.stored).itemsize
            held = min(group.steps, stream.size // step_size)
            indexes = [station * width + index for station, index in wanted]
            columns = list(
                stream.columns_stored_by_row(group.stored, held, width * stations, indexes)
            )
        else:
            indexes = [index for _, index in wanted]
            lines = text_columns(stream.lines(), group.data, 1, width, indexes)
            held = len(lines[0]) // stations
            columns = [
                column[station::stations][: group.steps].copy()
                for column, (station, _) in zip(lines, wanted, strict=True)
            ]
    if held < group.steps:
        raise cut_short(group.data, held, group.steps, group.start + group.step * (held - 1))
    return columns
