"""Keeps reading and writing within one folder, for a server that acts on requests."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from dg03 import bundled
from dg03.errors import Place, refusal

_BUNDLED_FOLDERS = (Path(bundled.__file__).parent, bundled.RULES, bundled.UNITS)
_folder: ContextVar[Path | None] = ContextVar("folder", default=None)


@contextmanager
def confined_to(folder: Path | None) -> Iterator[None]:
    """Refuses files outside `folder` within the block. None lifts the limit.

    This applies to the current thread only, so confined work must not go to other processes.
    """
    token = _folder.set(folder)
    try:
        yield
    finally:
        _folder.reset(token)


def is_under(folder: Path, path: Path) -> bool:
    """Whether a path stays in a folder once its links and `..` are followed."""
    if "\0" in str(path):
        return False
    return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder))


def require_readable(path: Path) -> None:
    """As `require_inside`, but dg03's own files are allowed too."""
    if _folder.get() is not None and not any(is_under(own, path) for own in _BUNDLED_FOLDERS):
        require_inside(path)


def require_inside(path: Path) -> None:
    """Refuses a path outside the folder of `confined_to`, if one is set."""
    folder = _folder.get()
    if folder is not None and not is_under(folder, path):
        raise refusal(Place(str(path)), "this lies outside the spec's folder; copy it there")
