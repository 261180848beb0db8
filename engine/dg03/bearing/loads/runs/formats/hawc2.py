"""HAWC2's output: the header `RUN.sel` and its data `RUN.dat`, as text or binary."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from dg03.bearing.loads.runs.formats.files import Files
from dg03.bearing.loads.runs.formats.recording import (
    Channel,
    Recording,
    Signal,
    cut_short,
)
from dg03.bearing.loads.runs.formats.text import text_columns
from dg03.errors import Place, refusal

_SIZES = re.compile(
    r"Scans.*\n\s*(\d{1,9})\s+(\d{1,6})\s+(\d+\.?\d*)\s+(ASCII|BINARY)", re.IGNORECASE
)
_NAME_COLUMNS, _UNIT_COLUMNS = slice(12, 43), slice(43, 54)


def open_run(path: Path, files: Files) -> Recording:
    header = files.read(path).decode("latin-1")
    sizes = _SIZES.search(header)
    if sizes is None:
        raise refusal(Place(str(path)), "it does not give its scans, channels, time and format")
    steps, count, is_binary = int(sizes[1]), int(sizes[2]), sizes[4].upper() == "BINARY"
    listing, _, scaling = header[sizes.end() :].partition("Scale factors:")
    channels = [
        _channel(line) for line in listing.splitlines() if re.match(r"\s*\d{1,6}\s+\S", line)
    ]
    scales = re.findall(r"^\s*(-?\d+\.\d*[eE][-+]\d\d+|NaN)\s*$", scaling, re.MULTILINE)
    if [c.number for c in channels] != [*range(1, count + 1)] or (
        is_binary and len(scales) != count
    ):
        raise refusal(Place(str(path)), f"it does not list each of its {count} channels once")
    data = path.with_suffix(".DAT" if path.suffix.isupper() else ".dat")

    def decode(wanted: Sequence[Channel]) -> tuple[Signal, list[Signal]]:
        indexes = [0, *(channel.number - 1 for channel in wanted)]
        with files.stream(data) as stream:
            if not is_binary:
                first, *values = text_columns(stream.lines(), data, 1, count, indexes)
            elif stream.size == 2 * steps * count:
                columns = stream.columns_stored_by_column("<i2", steps, indexes)
                for column, index in zip(columns, indexes, strict=True):
                    column *= float(scales[index])
                first, *values = columns
            else:
                # One channel follows another, so a wrong size would shift all but the first.
                message = f"it has {stream.size:,} bytes, not {2 * steps * count:,}"
                raise refusal(Place(str(data)), f"{message}: it is cut short or damaged")
        has_time = channels[0].name.lower() == "time" and len(first) > 0
        if len(first) < steps:
            raise cut_short(data, len(first), steps, first[-1] if has_time else None)
        # Packed into 16 bits, the time is too coarse to use between its ends.
        ends = (
            (first[0], first[-1])
            if has_time
            else (float(sizes[3]) / max(steps, 1), float(sizes[3]))
        )
        return np.linspace(ends[0], ends[1], len(first)), values

    return Recording(path, channels, decode)


def _channel(line: str) -> Channel:
    """The channel that a line of the header describes.

    The line is cut at fixed columns, since a name may hold two spaces and may fill its column.
    """
    number, rest = line.split(maxsplit=1)
    parts = [line[_NAME_COLUMNS], line[_UNIT_COLUMNS], line[_UNIT_COLUMNS.stop :]]
    if "\t" in line or line[: _NAME_COLUMNS.start].strip() != number:
        # An editor or a script has moved the columns.
        parts = [*re.split(r"\s{2,}|\t", rest.strip(), maxsplit=2), "", ""][:3]
    name, unit, description = (" ".join(part.split()) for part in parts)
    return Channel(int(number), name, unit.strip("[]"), description)
