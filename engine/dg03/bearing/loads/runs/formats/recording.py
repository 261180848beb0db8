"""One run's channels, whatever program wrote them."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from dg03.errors import Place, refusal

Signal = NDArray[np.float64]


class Channel(NamedTuple):
    number: int  # from 1
    name: str
    unit: str
    description: str = ""


class Recording(Struct, frozen=True):
    """An opened run: its channels, and a function that reads their values.

    `decode` gives the time in seconds, and the values of just the channels asked for.
    """

    path: Path
    channels: Sequence[Channel]
    decode: Callable[[Sequence[Channel]], tuple[Signal, list[Signal]]]
    unitless_clock: str = ""  # the heading of a time that is taken to be in seconds
    unread: tuple[str, ...] = ()  # damaged files of the run, whose channels are not known


def require_no_gap(time: Signal, path: Path, longest: float) -> None:
    """Refuses a run in which one time step lasts more than `longest` usual steps."""
    steps = np.diff(time)
    ticks = steps[steps > 0]
    if not len(ticks):
        return
    # A rounded clock shows the same time for several rows, and a logger may stamp them in bursts.
    usual = np.median(steps) or max(np.median(ticks), steps.mean())
    if ticks.max() > longest * usual > 0:
        raise refusal(Place(str(path)), f"rows are missing after {time[steps.argmax()]:.6g} s")


def cut_short(path: Path, held: int, claimed: int, stops_at: float | None = None) -> Exception:
    where = "" if stops_at is None else f", and stops at {stops_at:.6g} s"
    message = f"the file is cut short: it holds {held:,} of its {claimed:,} steps{where}"
    return refusal(Place(str(path)), message)
