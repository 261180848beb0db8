"""FLEX's output: `RUN.int` or `RUN.res`, with the channels' names in a file `sensor` beside it."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from dg03.bearing.loads.runs.formats.files import Files
from dg03.bearing.loads.runs.formats.recording import Channel, Recording, Signal
from dg03.errors import Place, refusal

_TITLE_BYTES = 76
_BY_STEP, _BY_CHANNEL = (0, 2), 3  # the versions of the layout
_SENSOR_HEADING_LINES = 2
_SENSOR = re.compile(r"\s*(?P<number>\d+)(?P<lead>(?:\s+\S+){4}\s+(?P<unit>\S+)\s+)(?P<label>\S.*)")
_NAME_WIDTH = 8
_PADDED_NAME = re.compile(r".{6}  \S")  # its description follows the eight characters at once


def open_run(path: Path, files: Files) -> Recording:
    place = Place(str(path))
    with files.peek(path) as header:
        header.take(_TITLE_BYTES)
        (count,) = header.unpack("i")
        numbers = np.frombuffer(header.take(4 * count), "<i4").tolist()
        _, version, start, step = header.unpack("iiff")
        scales = np.frombuffer(header.take(4 * count), "<f4")
    if version not in (*_BY_STEP, _BY_CHANNEL) or not count:
        raise refusal(place, f"its FLEX version is {version}; those that we read are 0, 2 and 3")
    steps, spare = divmod(header.size - header.offset, 2 * count)
    if spare:
        raise refusal(place, "it does not hold a whole number of steps: it is cut short or damaged")
    sensors = _sensors(path, files)
    if lacking := [number for number in numbers if number not in sensors]:
        raise refusal(place, f"the file 'sensor' beside it does not list sensor {lacking[0]}")

    def decode(wanted: Sequence[Channel]) -> tuple[Signal, list[Signal]]:
        indexes = [numbers.index(channel.number) for channel in wanted]
        with files.stream(path) as stream:
            stream.skip(header.offset)
            if version == _BY_CHANNEL:
                columns = stream.columns_stored_by_column("<i2", steps, indexes)
            else:
                columns = list(stream.columns_stored_by_row("<i2", steps, count, indexes))
        for column, index in zip(columns, indexes, strict=True):
            column *= float(scales[index])
        return start + step * np.arange(steps), columns

    return Recording(path, [sensors[number] for number in numbers], decode)


def _sensors(run: Path, files: Files) -> dict[int, Channel]:
    """The channels that the file `sensor` beside a run lists, by their numbers.

    A line has the number, gain, offset, correction, voltage, unit, name and description. The gain
    and the offset are those of the measuring chain, and the stored values already hold them.
    """
    spellings = (run.with_name(name) for name in ("sensor", "Sensor", "SENSOR"))
    path = next(filter(os.path.isfile, spellings), None)
    if path is None:
        raise refusal(Place(str(run)), "no file 'sensor' with its channels' names is beside it")
    lines = list(enumerate(files.read(path).decode("latin-1").splitlines(), start=1))
    rows = []
    for line_number, line in lines[_SENSOR_HEADING_LINES:]:
        if row := _SENSOR.match(line):
            rows.append(row)
        elif line.strip():
            raise refusal(Place(str(path), line_number), "this line describes no sensor")
    are_names_padded = any(_PADDED_NAME.match(row["label"]) for row in rows)
    return {int(row["number"]): _channel(row, are_names_padded) for row in rows}


def _channel(row: re.Match[str], are_names_padded: bool) -> Channel:
    """The channel that a line of `sensor` describes.

    In fixed columns, a name has eight characters and may hold a space. Scripts also write lists
    with one space between values, or longer names. There the name is one word.
    """
    label = row["label"]
    is_in_columns = "  " in row["lead"] and "\t" not in label
    fits = (
        are_names_padded or " " in label.ljust(_NAME_WIDTH + 1)[_NAME_WIDTH - 1 : _NAME_WIDTH + 1]
    )
    end = _NAME_WIDTH if is_in_columns and fits else len(label.split()[0])
    name, description = (" ".join(part.split()) for part in (label[:end], label[end:]))
    return Channel(int(row["number"]), name, row["unit"].strip("[]"), description)
