"""HAWC2's HDF5 output, in DTU's General Time Series Data Format."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from dg03.bearing.loads.runs.formats.files import PIECE, Files, open_run_file
from dg03.bearing.loads.runs.formats.recording import Channel, Recording, Signal, require_no_gap
from dg03.bearing.loads.runs.formats.text import joined_columns
from dg03.errors import InputError, Place, located, refusal
from dg03.tables.headings import unit_in
from dg03.units.unit import Unit

_LONGEST_STEP = 3  # in usual steps; a longer one means that rows are missing
_COARSEST_CLOCK = 1e-3  # of a block's duration
_Node = Any  # h5py has no type annotations


def open_run(path: Path, files: Files) -> Recording:
    with _opened(path) as file:
        names = _texts(file, "attribute_names")
        units, descriptions = (
            _texts(file, key) if key in file else [""] * len(names)
            for key in ("attribute_units", "attribute_descriptions")
        )
        # HAWC2 counts the time as channel 1, although it stores it apart from the others.
        stores_time = names[0].lower() == "time"
        first = 1 if stores_time else 2
        labels = enumerate(zip(names, units, descriptions, strict=True), start=first)
        channels = [
            Channel(number, name, unit.strip("[]"), description)
            for number, (name, unit, description) in labels
        ]

    clock_unit = unit_in(channels[0].unit or "s") if stores_time else None

    def decode(wanted: Sequence[Channel]) -> tuple[Signal, list[Signal]]:
        indexes = [channel.number - first for channel in wanted]
        with files.stream(path), _opened(path) as file:
            pieces = [
                piece
                for number in range(int(_attribute(file, "no_blocks", np.nan)))
                for piece in _pieces(
                    _member(file, f"block{number:04}"), len(names), indexes, clock_unit
                )
            ]
        time, *values = joined_columns(pieces, 1 + len(indexes))
        require_no_gap(time, path, _LONGEST_STEP)
        return time, values

    return Recording(path, channels, decode)


@contextmanager
def _opened(path: Path) -> Iterator[_Node]:
    import h5py

    with open_run_file(path) as stream:
        try:
            with located(Place(str(path))), h5py.File(stream, "r") as file:
                yield file
        except InputError:
            raise
        except (OSError, KeyError, IndexError, ValueError, TypeError, RuntimeError, AttributeError):
            message = "this is damaged, or is not HDF5 with HAWC2's time series (GTSDF) in it"
            raise refusal(Place(str(path)), message) from None


def _member(group: _Node, name: str) -> _Node:
    """A member of an HDF5 group. Links into other files are refused: they would not be hashed."""
    import h5py

    if not isinstance(group.get(name, getlink=True), h5py.HardLink):
        raise KeyError(name)
    member = group[name]
    if isinstance(member, h5py.Dataset) and (member.external or member.is_virtual):
        raise KeyError(name)
    return member


def _texts(file: _Node, key: str) -> list[str]:
    return [" ".join(text.decode("latin-1").split()) for text in _member(file, key)[:]]


def _attribute(group: _Node, name: str, default: float) -> float:
    """An attribute as a float. HAWC2 writes a number as an array of one."""
    return float(np.ravel(group.attrs.get(name, default))[0])


def _time_as_float64(ticks: Signal, stored: np.dtype[Any]) -> Signal:
    """The stored times as float64. Refuses them if their own type was too coarse.

    In float32, for example, the seconds since 1970 come in steps of 128.
    """
    wide = ticks.astype(float)
    if stored.kind == "f" and (np.diff(wide) == 0).any():
        resolution = np.spacing(abs(wide).max().astype(stored))
        if resolution > _COARSEST_CLOCK * np.ptp(wide):
            message = f"its time is stored as {stored.name}, too coarse for {wide[0]:.6g}"
            raise refusal(None, f"{message}; store it as float64, or count it from 0")
    return wide


def _pieces(
    block: _Node, width: int, indexes: list[int], clock_unit: Unit | None
) -> Iterator[Signal]:
    """Rows that hold the time, and then each wanted channel.

    `clock_unit` is that of the first attribute, if that is the time.
    """
    data = _member(block, "data")
    if data.shape[-1] != width:
        raise ValueError(data.shape)
    steps = data.size // width
    if "time" in block:
        stored_time = _member(block, "time")
        ticks = _time_as_float64(np.ravel(stored_time[()]), stored_time.dtype)
    elif clock_unit and "time_step" not in block.attrs:
        stored_time = np.concatenate([rows[:, 1] for rows in _pieces(block, width, [0], None)])
        ticks = _time_as_float64(stored_time, data.dtype) * clock_unit.factor
    else:
        ticks = np.arange(steps, dtype=float)
    time = ticks * _attribute(block, "time_step", 1) + _attribute(block, "time_start", 0)
    gains, offsets = (
        np.ravel(_member(block, key)[()])[indexes] if key in block else default
        for key, default in (("gains", 1.0), ("offsets", 0.0))
    )
    at_once = max(1, PIECE // (width * data.dtype.itemsize))
    for start in range(0, steps, at_once):
        # A block of one step may be stored as a plain list.
        rows = data[start : start + at_once] if data.ndim > 1 else data[:][None]
        stored = rows[:, indexes]
        values = stored.astype(float) * gains + offsets
        if stored.dtype.kind in "iu":
            values[stored == np.iinfo(stored.dtype).max] = np.nan
        yield np.column_stack([time[start : start + at_once], values])
