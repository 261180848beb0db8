"""OpenFAST's and FAST's output: `.outb` of ids 1 to 4, and `.out`."""

import re
import struct
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from dg03.bearing.loads.formats.recording import (
    Channel,
    Files,
    Recording,
    Signal,
    cut_short,
    require_no_gap,
    text_columns,
)
from dg03.errors import Place, refusal

_WITH_PACKED_TIME, _UNPACKED, _WITH_NAME_LENGTH = 1, 3, 4
_LONGEST_STEP = 3  # FAST writes equal steps, but rounds them
_HEADINGS = re.compile(
    rb"^[ \t]*(Time\s.*)\r?\n[ \t]*(\(.*)(?:\r?\n|$)", re.MULTILINE | re.IGNORECASE
)


class _Cursor:
    def __init__(self, content: bytes, path: Path) -> None:
        self.content, self.offset, self._path = content, 0, path

    def take(self, size: int) -> bytes:
        if not 0 <= size <= len(self.content) - self.offset:
            raise refusal(Place(str(self._path)), "its header claims more than the file holds")
        self.offset += size
        return self.content[self.offset - size : self.offset]

    def unpack(self, layout: str) -> tuple[Any, ...]:
        return struct.unpack(f"<{layout}", self.take(struct.calcsize(f"<{layout}")))


def open_binary(path: Path, files: Files) -> Recording:
    cursor = _Cursor(files.read(path), path)
    (kind,) = cursor.unpack("h")
    if kind not in (1, 2, 3, 4):
        raise refusal(Place(str(path)), f"its format id is {kind}; those of .outb files are 1 to 4")
    (length,) = cursor.unpack("h") if kind == _WITH_NAME_LENGTH else (10,)
    count, steps, first, second = cursor.unpack("iidd")
    if min(count, length) <= 0 or steps < 0:
        raise refusal(Place(str(path)), "its header is damaged")
    scaling = np.frombuffer(cursor.take(0 if kind == _UNPACKED else 8 * count), "<f4")
    cursor.take(*cursor.unpack("i"))
    channels = _labelled(cursor.take(2 * (count + 1) * length), length)

    packed_time = np.frombuffer(cursor.take(4 * steps if kind == _WITH_PACKED_TIME else 0), "<i4")
    stored = np.dtype("<f8" if kind == _UNPACKED else "<i2")
    held = min(steps, (len(cursor.content) - cursor.offset) // (count * stored.itemsize))
    time = (
        (packed_time - second) / first
        if kind == _WITH_PACKED_TIME
        else first + second * np.arange(held)
    )
    if held < steps:
        raise cut_short(path, held, steps, time[held - 1] if held else None)
    data = np.frombuffer(cursor.content, stored, steps * count, cursor.offset).reshape(steps, count)

    def column(index: int) -> Signal:
        values: Signal = data[:, index].astype(float)
        if kind == _UNPACKED:
            return values
        scale, offset = float(scaling[index]), float(scaling[count + index])
        return (values - offset) / (scale if np.isfinite(scale) else np.nan)

    return Recording(path, channels, lambda wanted: (time, [column(c.number - 2) for c in wanted]))


def open_text(path: Path, files: Files) -> Recording:
    content = files.read(path)
    found = _HEADINGS.search(content)
    if found is None:
        raise refusal(Place(str(path)), "no line of names starts with Time, above a line of units")
    line = content.count(b"\n", 0, found.start()) + 1
    names = found[1].decode("latin-1").split()
    units = re.findall(r"\([^()]*\)|\S+", found[2].decode("latin-1"))
    if len(names) != len(units):
        raise refusal(
            Place(str(path), line), f"there are {len(names)} names but {len(units)} units"
        )

    def decode(wanted: Sequence[Channel]) -> tuple[Signal, list[Signal]]:
        columns = [0, *(channel.number - 1 for channel in wanted)]
        time, *values = text_columns(content[found.end() :], path, line + 2, len(names), columns)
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
