"""A run that a program hands over in memory: a data frame, or arrays under their headings."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dg03.bearing.loads.runs.formats.delimited import TimeSeries
from dg03.bearing.loads.runs.formats.files import Files
from dg03.bearing.loads.runs.formats.recording import Channel, Recording, Signal
from dg03.files.frames import Frame
from dg03.tables.sheet import Sheet


def open_frame(frame: Frame, files: Files) -> Recording:
    """Opens a data frame as a run. Its headings are read as those of a CSV file are."""
    headings = [
        f"{text} [s]" if values.dtype.kind in "Mm" else text for text, values in frame.columns
    ]
    series = TimeSeries.of(Sheet(frame.text, [headings, ["0"] * len(headings)]), files.time_name)

    def decode(wanted: Sequence[Channel]) -> tuple[Signal, list[Signal]]:
        files.hashes[Path(frame.text)] = frame.sha256
        return series.signals([_numbers(frame.columns[at][1]) for at in series.columns(wanted)])

    return Recording(Path(frame.text), series.channels, decode, series.unitless_clock)


def _numbers(values: NDArray[Any]) -> Signal:
    """A column as floats, with times as seconds from the first.

    A value that is not a number becomes NaN, which is refused in a channel that is needed.
    """
    if values.dtype.kind in "Mm":
        seconds: Signal = (values - values[:1]) / np.timedelta64(1, "s")
        return seconds
    if values.dtype.kind == "f":
        return values.copy()
    return np.array([each if isinstance(each, int | float) else np.nan for each in values], float)
