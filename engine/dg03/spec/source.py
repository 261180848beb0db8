"""A spec as written, from a file or from a Python mapping, before any rule set reads it."""

import hashlib
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from dg03.errors import Place, refusal
from dg03.files.frames import frame_of, holds_columns, is_data_frame
from dg03.files.nodes import ListNode, MapNode, Node, Scalar, require_format
from dg03.files.yaml_reader import MOST_NESTING, MOST_NODES, read_yaml
from dg03.units.quantity import is_pint, split_pint
from dg03.workers import Workers

FORMAT = 1
_DATA_PLACE = re.compile(r"\.(table|weights)$|\.runs[.\[]")


class Spec(Struct, frozen=True, eq=False):
    """One design and its loads. It can be checked against any rule set."""

    name: str
    path: Path | None
    sha256: str
    root: MapNode
    notes: list[str]
    workers: Workers
    # Whether to hash bulk data. That takes as long as reading it, so some commands skip it.
    hashes_data: bool
    # A cache of what the sources of rows have read, so that a second check opens no file again.
    memory: dict[object, Any] = {}

    def __repr__(self) -> str:
        return f"<Spec {self.name!r}>"


SpecSource = Spec | str | os.PathLike[str] | Mapping[str, Any]


def open_spec(source: SpecSource, workers: Workers | None = None, hashes_data: bool = True) -> Spec:
    """A `Spec` from a file's path or from a mapping. A `Spec` itself only gets the new workers."""
    if isinstance(source, Spec):
        return replace(source, workers=workers or source.workers)
    if isinstance(source, Mapping):
        converter = _NodeMaker()
        root, path, notes = converter.node(source, "spec"), None, []
        assert isinstance(root, MapNode)
        sha256 = converter.digest.hexdigest()
    else:
        path = Path(source)
        document = read_yaml(path)
        root, sha256, notes = document.root, document.sha256, document.notes
    require_format(root, FORMAT)
    return Spec(
        root.text("name", path.stem if path else "spec"),
        path,
        sha256,
        root,
        notes,
        workers or Workers(),
        hashes_data,
    )


def override_nodes(overrides: Mapping[str, Any], origin: str) -> dict[str, Node]:
    """Overrides from Python values, as nodes. `origin` is the place that their errors name."""
    return {key: _NodeMaker().node(value, origin) for key, value in overrides.items()}


class _NodeMaker:
    """Turns Python values into the nodes that a file would give, so that one reader serves both."""

    def __init__(self) -> None:
        self.digest = hashlib.sha256()
        self._count = 0

    def node(self, value: object, path: str, depth: int = 0) -> Node:
        place = Place(path)
        self._count += 1
        if depth > MOST_NESTING or self._count > MOST_NODES:
            message = f"this passes the limit of {MOST_NESTING} levels or {MOST_NODES:,} values"
            raise refusal(place, message)
        if isinstance(value, str):
            return self._scalar(value, place)
        # A mapping of arrays could also be one row with lists, so only its key marks it as a table.
        if is_data_frame(value) or (_DATA_PLACE.search(path) and holds_columns(value)):
            frame = frame_of(value, place)
            self.digest.update(repr((path, frame.sha256)).encode())
            return frame
        if is_pint(value):
            magnitude, unit = split_pint(value)
            texts = [f"{float(number)!r} {unit}".strip() for number in np.ravel(magnitude)]
            value = texts if np.ndim(magnitude) else texts[0]
        elif isinstance(value, np.ndarray | np.generic):
            value = value.tolist()
        if isinstance(value, Mapping):
            values = {str(key): self.node(value[key], f"{path}.{key}", depth + 1) for key in value}
            return MapNode(place, values, {key: node.place for key, node in values.items()})
        if isinstance(value, list | tuple):
            items = [self.node(item, f"{path}[{at}]", depth + 1) for at, item in enumerate(value)]
            return ListNode(place, items)
        return self._scalar("" if value is None else str(value), place)

    def _scalar(self, text: str, place: Place) -> Scalar:
        self.digest.update(repr((place.path, str(text))).encode())
        return Scalar(place, str(text), is_blank=not text.strip())
