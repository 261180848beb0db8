"""One run's channels, whatever program wrote them."""

import hashlib
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dg03.errors import Place, refusal
from dg03.files.disk import read_bytes

MOST_MEGABYTES = 2000
Signal = NDArray[np.float64]

_FORTRAN_EXPONENT = re.compile(rb"(?<=[\d.])(?:[dD]|(?=[-+]\d{3}$))")
_WHOLE_EXPONENT = re.compile(rb"[-+]\d\d+$")


class Channel(NamedTuple):
    number: int  # from 1
    name: str
    unit: str
    description: str = ""


class Files:
    """Reads a run's files, and keeps the hash of each."""

    def __init__(self, hashed: bool = True, time_name: str = "") -> None:
        self.time_name = (
            time_name  # of the channel that is the clock, where a format leaves that open
        )
        self._hashed = hashed
        self.hashes: dict[Path, str] = {}

    def read(self, path: Path) -> bytes:
        content = read_bytes(path, MOST_MEGABYTES)
        self.hashes[path] = hashlib.sha256(content).hexdigest() if self._hashed else ""
        return content


@dataclass(frozen=True, slots=True)
class Recording:
    """`decode` gives the time in seconds, and the values of just the channels asked for."""

    path: Path
    channels: Sequence[Channel]
    decode: Callable[[Sequence[Channel]], tuple[Signal, list[Signal]]]
    assumed: tuple[str, ...] = ()  # about its time


def text_columns(
    content: bytes, path: Path, first_line: int, width: int, wanted: Sequence[int]
) -> list[Signal]:
    """Columns of numbers parted by white space. What is no number becomes NaN."""
    rows: list[list[bytes]] = []
    last: list[bytes] = []
    before = last
    for number, line in enumerate(content.splitlines(), start=first_line):
        cells = line.split()
        if len(cells) == width:
            rows.append([cells[column] for column in wanted])
            before, last = last, cells
        elif cells:
            after = f", after the row that starts with {last[0].decode('latin-1')}" if last else ""
            message = f"this row has {len(cells)} values, not {width}: the file is cut or damaged"
            raise refusal(Place(str(path), number), message + after)
    if before and not content[-1:].isspace() and _is_cut(last[-1], before[-1]):
        start = last[0].decode("latin-1")
        raise refusal(
            Place(str(path)), f"the file is cut short in the row that starts with {start}"
        )
    return [np.array([_number(row[index]) for row in rows]) for index in range(len(wanted))]


def _is_cut(number: bytes, above: bytes) -> bool:
    """In a column of fixed format, the very last number is shorter than the one above it."""
    return bool(_WHOLE_EXPONENT.search(above)) and len(number.lstrip(b"-")) < len(
        above.lstrip(b"-")
    )


def _number(text: bytes) -> float:
    try:
        return float(text)
    except ValueError:
        # Fortran drops the E from an exponent of three digits, as in 1.234-100.
        with suppress(ValueError):
            return float(_FORTRAN_EXPONENT.sub(b"E", text))
    return np.nan


def require_no_gap(time: Signal, path: Path, longest: float) -> None:
    """`longest` is how many usual steps one step may last."""
    steps = np.diff(time)
    if len(steps) and steps.max() > longest * np.median(steps) > 0:
        raise refusal(Place(str(path)), f"rows are missing after {time[steps.argmax()]:.6g} s")


def cut_short(path: Path, held: int, claimed: int, stops_at: float | None = None) -> Exception:
    where = "" if stops_at is None else f", and stops at {stops_at:.6g} s"
    message = f"the file is cut short: it holds {held:,} of its {claimed:,} steps{where}"
    return refusal(Place(str(path)), message)
