"""Columns that a program hands over in memory, where a spec would name a file."""

import hashlib
from collections.abc import Iterator, Mapping, Sized
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dg03.errors import Place, refusal
from dg03.files.nodes import Scalar

Columns = list[tuple[str, NDArray[Any]]]  # each column's heading, with its unit, and its cells


class Frame(Scalar, kw_only=True):
    """A table in memory, as a scalar node whose text is the table's name.

    Its columns are copies, so that they cannot change after they were hashed.
    """

    columns: Columns
    sha256: str


def is_data_frame(value: object) -> bool:
    """Whether a value is a table of pandas or pCrunch, found without importing either."""
    kinds = (("columns", "index", "items"), ("channels", "units", "data"))
    return any(all(hasattr(value, name) for name in names) for names in kinds)


def holds_columns(value: object) -> bool:
    """Whether a value is a mapping from headings to arrays."""
    columns = list(value.values()) if isinstance(value, Mapping) else []
    return bool(columns) and all(
        isinstance(each, Sized) and not isinstance(each, str | Mapping) for each in columns
    )


def frame_of(value: Any, place: Place) -> Frame:
    columns = [_column(heading, cells) for heading, cells in _items(value)]
    if not columns or {cells.shape for _, cells in columns} != {(columns[0][1].size,)}:
        raise refusal(place, "the columns must have one dimension, and all be of one length")
    digest = hashlib.sha256()
    for heading, cells in columns:
        content = cells.tobytes() if cells.dtype.kind == "f" else repr(cells.tolist()).encode()
        digest.update(repr((heading, len(content))).encode() + content)
    return Frame(place, place.path, columns=columns, sha256=digest.hexdigest())


def _items(value: Any) -> Iterator[tuple[object, Any]]:
    """The heading and cells of each column of a pCrunch table, a data frame or a mapping."""
    if hasattr(value, "channels"):
        units = value.units if value.units is not None else [""] * len(value.channels)
        yield from zip(zip(value.channels, units, strict=True), value.data.T, strict=True)
        return
    if not isinstance(value, Mapping):
        # The index is a column too, unless it only numbers the rows.
        index = np.asarray(value.index)
        if value.index.name or index.dtype.kind not in "iu":
            yield value.index.name or ("name" if index.dtype.kind == "O" else "Time"), value.index
    yield from value.items()


def _column(heading: object, cells: Any) -> tuple[str, NDArray[Any]]:
    """A column as a heading with its unit in brackets, and a copy of its cells.

    The heading may come as a pair of a name and a unit, and the cells as a pint quantity.
    """
    name, *below = map(str, heading if isinstance(heading, tuple) else [heading])
    cells = getattr(getattr(cells, "values", None), "quantity", cells)  # as pint-pandas keeps it
    if hasattr(cells, "unit_items"):
        below, cells = [f"{cells.units:~C}"], cells.magnitude
    units = [f"[{unit.strip('()[] ')}]" for unit in below if unit.strip("()[] ")]
    if np.ma.isMaskedArray(cells):
        cells = np.ma.filled(cells.astype(float), np.nan)
    array = np.array(cells)
    return " ".join([name, *units]), array.astype(float) if array.dtype.kind in "iuf" else array
