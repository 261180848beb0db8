"""OpenFAST's and FAST's output: `.outb` of ids 1 to 4, and `.out`."""

import re
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np

from dg03.bearing.loads.runs.formats.files import PIECE, Files
from dg03.bearing.loads.runs.formats.recording import (
    Channel,
    Recording,
    Signal,
    cut_short,
    require_no_gap,
)
from dg03.bearing.loads.runs.formats.text import text_columns
from dg03.errors import Place, refusal

_WITH_PACKED_TIME, _UNPACKED, _WITH_NAME_LENGTH = 1, 3, 4
_LONGEST_STEP = 3  # in usual steps; FAST writes equal steps, but rounds them
_HEADINGS = re.compile(
    rb"^[ \t]*(Time\s.*)\r?\n[ \t]*(\(.*)(?:\r?\n|$)", re.MULTILINE | re.IGNORECASE
)


def open_binary(path: Path, files: Files) -> Recording:
    with files.peek(path) as header:
        (kind,) = header.unpack("h")
        if kind not in (1, 2, 3, 4):
            message = f"its format id is {kind}; those of .outb files are 1 to 4"
            raise refusal(Place(str(path)), message)
        (length,) = header.unpack("h") if kind == _WITH_NAME_LENGTH else (10,)
        count, steps, first, second = header.unpack("iidd")
        if min(count, length) <= 0 or steps < 0:
            raise refusal(Place(str(path)), "its header is damaged")
        scaling = np.frombuffer(header.take(0 if kind == _UNPACKED else 8 * count), "<f4")
        header.take(*header.unpack("i"))
        channels = _labelled(header.take(2 * (count + 1) * length), length)
        packed_time = header.take(4 * steps if kind == _WITH_PACKED_TIME else 0)

    stored = "<f8" if kind == _UNPACKED else "<i2"
    held = min(steps, (header.size - header.offset) // (count * np.dtype(stored).itemsize))
    if kind == _WITH_PACKED_TIME:
        time = (np.frombuffer(packed_time, "<i4") - second) / first
    else:
        time = first + second * np.arange(held, dtype=float)
    if held < steps:
        raise cut_short(path, held, steps, time[held - 1] if held else None)

    def decode(wanted: Sequence[Channel]) -> tuple[Signal, list[Signal]]:
        indexes = [channel.number - 2 for channel in wanted]
        with files.stream(path) as stream:
            stream.skip(header.offset)
            columns = stream.columns_stored_by_row(stored, steps, count, indexes)
        if kind != _UNPACKED:
            scales, offsets = scaling.reshape(2, count, 1)[:, indexes].astype(float)
            columns -= offsets
            columns *= np.where(np.isfinite(scales), 1 / scales, np.nan)
        return time, list(columns)

    return Recording(path, channels, decode)


def open_text(path: Path, files: Files) -> Recording:
    with files.peek(path) as header:
        head = header.read(PIECE)
    found = _HEADINGS.search(head)
    if found is None:
        raise refusal(Place(str(path)), "no line of names starts with Time, above a line of units")
    line = head.count(b"\n", 0, found.start()) + 1
    names = found[1].decode("latin-1").split()
    units = re.findall(r"\([^()]*\)|\S+", found[2].decode("latin-1"))
    if len(names) != len(units):
        message = f"there are {len(names)} names but {len(units)} units"
        raise refusal(Place(str(path), line), message)

    def decode(wanted: Sequence[Channel]) -> tuple[Signal, list[Signal]]:
        columns = [0, *(channel.number - 1 for channel in wanted)]
        with files.stream(path) as stream:
            stream.skip(found.end())
            time, *values = text_columns(stream.lines(), path, line + 2, len(names), columns)
        require_no_gap(time, path, _LONGEST_STEP)
        return time, values

    return Recording(path, _channels(names, units)[1:], decode)


@lru_cache(maxsize=8)  # the runs of a campaign share their labels
def _labelled(labels: bytes, length: int) -> tuple[Channel, ...]:
    texts = [
        labels[start : start + length].decode("latin-1") for start in range(0, len(labels), length)
    ]
    return tuple(_channels(texts[: len(texts) // 2], texts[len(texts) // 2 :])[1:])


def _channels(names: list[str], units: list[str]) -> list[Channel]:
    # A file that was saved again as UTF-8 has two bytes for the dot in kN·m.
    return [
        Channel(number, name.strip(" \0"), unit.strip(" \0()").replace("Â", ""))
        for number, (name, unit) in enumerate(zip(names, units, strict=True), start=1)
    ]
