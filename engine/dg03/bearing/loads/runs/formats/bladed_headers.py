"""Finds a Bladed run's headers, without listing a campaign's folder once for each of its runs."""

import os
import re
import time
import unicodedata
from functools import lru_cache
from pathlib import Path

_HEADER = re.compile(r"(.*)\.%[0-9][^.]*")
_FINE_TICK, _COARSE_TICK = 0.03, 2.0  # s; how long a file system's clock may show the same time
_Stamp = tuple[int, ...]


def headers_of(run: Path) -> list[Path]:
    """A run's header files. The folder's listing is cached until its time stamps change."""
    folder = run.parent
    try:
        status = folder.stat()
        stamp = (status.st_dev, status.st_ino, status.st_mtime_ns, status.st_ctime_ns)
        tick = _FINE_TICK if status.st_mtime_ns % 10**9 else _COARSE_TICK
        # Until the clock has moved on, another change could leave the same stamp.
        is_settled = time.monotonic() - _first_seen(stamp) > tick
        names = _cached_listing(folder, stamp) if is_settled else _listing(folder)
    except (OSError, ValueError):
        return []
    return sorted(folder / name for name in names.get(_key(run.stem), ()))


def forget_listings() -> None:
    """Clears the cache before a campaign, since some file systems never change a folder's times."""
    _cached_listing.cache_clear()


@lru_cache(maxsize=64)
def _first_seen(_: _Stamp) -> float:
    """When this stamp was first seen, by this process's clock: a file server's may be off."""
    return time.monotonic()


@lru_cache(maxsize=8)
def _cached_listing(folder: Path, _: _Stamp) -> dict[str, list[str]]:
    return _listing(folder)


def _listing(folder: Path) -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    for header in filter(None, map(_HEADER.fullmatch, os.listdir(folder))):  # noqa: PTH208 (speed)
        names.setdefault(_key(header[1]), []).append(header[0])
    return names


def _key(stem: str) -> str:
    return os.path.normcase(unicodedata.normalize("NFC", stem))
