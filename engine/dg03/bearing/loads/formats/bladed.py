"""Bladed's output: for each group of channels a header `RUN.%NN` and its data `RUN.$NN`."""

import glob
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from dg03.bearing.loads.formats.recording import (
    Channel,
    Files,
    Recording,
    Signal,
    cut_short,
    text_columns,
)
from dg03.errors import Place, refusal
from dg03.files.disk import read_bytes

SUFFIX = re.compile(r"\.[$%](\d+|[a-z]{2})", re.IGNORECASE)
_UNITS = {"F": "N", "FL": "Nm", "A": "rad", "L/T": "m/s", "T": "s", "L": "m", "A/T": "rad/s"}
_STORED = {"R*4": "<f4", "R*8": "<f8", "I*4": "<i4"}
_HEADER_MEGABYTES = 50


@dataclass(frozen=True, slots=True)
class _Group:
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
    """`path` is any file of the run."""
    headers = sorted(path.parent.glob(f"{glob.escape(path.stem)}.%[0-9]*"))
    groups = [group for header in headers if (group := _read_header(header))]
    if not groups:
        raise refusal(Place(str(path)), f"no header {path.stem}.%NN of a time series is beside it")
    channels: list[Channel] = []
    homes = {}
    for group in groups:
        for station, suffix in enumerate(group.stations):
            for index, (name, unit) in enumerate(group.variables):
                channels.append(Channel(len(channels) + 1, name + suffix, _UNITS.get(unit, unit)))
                homes[channels[-1]] = (group.header, station, index)

    def decode(wanted: Sequence[Channel]) -> tuple[Signal, list[Signal]]:
        decoded: dict[Channel, Signal] = {}
        used = [group for group in groups if any(homes[c][0] == group.header for c in wanted)]
        for group in used:
            own = [channel for channel in wanted if homes[channel][0] == group.header]
            files.read(group.header)
            decoded |= zip(own, _decode(group, [homes[c][1:] for c in own], files), strict=True)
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

    return Recording(path, channels, decode)


def _read_header(path: Path) -> _Group | None:
    """Nothing for a group that is not a time series."""
    fields: dict[str, list[str]] = {}
    key = ""
    for line in read_bytes(path, _HEADER_MEGABYTES).decode("latin-1").splitlines():
        if named := re.match(r"([A-Z]+)(?:\s+|$)(.*)", line):
            key = named[1]
            if key == "ULOADS":
                break
            # The last axis is time, so a repeated key keeps its last value.
            fields[key] = []
        fields.setdefault(key, []).extend(re.findall(r"'[^']*'|\S+", named[2] if named else line))
    try:
        if fields["AXISLAB"][0].strip("'").lower() != "time":
            return None
        count, *middle, steps = map(int, fields["DIMENS"])
        variables = list(
            zip((n.strip("'") for n in fields["VARIAB"]), fields["VARUNIT"], strict=True)
        )
        points = fields.get("AXIVAL") or fields.get("AXITICK") or [] if middle else ["0"]
        if len(variables) != count or len(points) != math.prod(middle) or min(count, steps) < 1:
            raise ValueError
        # The station at 0, a blade's root, goes by the plain name.
        stations = [
            "" if re.fullmatch(r"[0.]+(E.*)?", p) else f" at {p.strip(chr(39))}" for p in points
        ]
        stored = None if fields["ACCESS"] == ["S"] else _STORED[fields["FORMAT"][0]]
        start, step = float(fields["MIN"][0]), float(fields["STEP"][0])
    except (KeyError, IndexError, ValueError):
        raise refusal(
            Place(str(path)), "this header is damaged, or of a kind that we cannot read"
        ) from None
    return _Group(path, variables, stations, steps, start, step, stored)


def _decode(group: _Group, wanted: list[tuple[int, int]], files: Files) -> list[Signal]:
    content, width, stations = files.read(group.data), len(group.variables), len(group.stations)
    if group.stored:
        stored = np.dtype(group.stored)
        lines = len(content) // (width * stored.itemsize)
        data = np.frombuffer(content, stored, lines * width).reshape(lines, width)
        columns = [data[:, index] for _, index in wanted]
    else:
        columns = text_columns(content, group.data, 1, width, [index for _, index in wanted])
    held = len(columns[0]) // stations
    if held < group.steps:
        raise cut_short(group.data, held, group.steps, group.start + group.step * (held - 1))
    return [
        column[station::stations][: group.steps].astype(float)
        for column, (station, _) in zip(columns, wanted, strict=True)
    ]
