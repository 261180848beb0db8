"""Reads the files of a run in pieces, so that a large one is never in memory whole."""

import hashlib
import os
import struct
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from dg03.bearing.loads.runs.formats.recording import Signal
from dg03.errors import Place, refusal
from dg03.files.disk import MEGABYTE, as_utf8_chunks, open_file, read_bytes

PIECE = 4 * MEGABYTE
_CACHED_BYTES = 2**18  # so many stay in the processor's cache while they are hashed and sorted
_MOST_MEGABYTES_AT_ONCE = 500
_LFS_POINTER = b"version https://git-lfs.github.com/spec/"


@contextmanager
def open_run_file(path: Path) -> Iterator[BinaryIO]:
    with open_file(path) as file:
        if file.seekable():
            _require_no_pointer(file.read(len(_LFS_POINTER)), path)
            file.seek(0)
        yield file


def read_run_file(path: Path, most_megabytes: int) -> bytes:
    content = read_bytes(path, most_megabytes)
    _require_no_pointer(content, path)
    return content


def _require_no_pointer(start: bytes, path: Path) -> None:
    if start.startswith(_LFS_POINTER):
        message = "this is a Git LFS pointer, not the file itself"
        raise refusal(Place(str(path)), f"{message}; run 'git lfs pull' in its repository")


class Stream:
    """An open file that is read from its start to its end."""

    def __init__(self, file: BinaryIO, path: Path, hashed: bool) -> None:
        self.size, self.offset = os.fstat(file.fileno()).st_size, 0
        self._file, self._path = file, path
        self._hash = hashlib.sha256() if hashed else None

    def read(self, size: int) -> bytes:
        """Fewer bytes at the end of the file."""
        content = self._file.read(size)
        self.offset += len(content)
        if self._hash:
            self._hash.update(content)
        return content

    def take(self, size: int) -> bytes:
        """Exactly `size` bytes. Refuses a file that has fewer left."""
        if not 0 <= size <= self.size - self.offset:
            raise refusal(Place(str(self._path)), "its header claims more than the file holds")
        return self.read(size)

    def unpack(self, layout: str) -> tuple[Any, ...]:
        return struct.unpack(f"<{layout}", self.take(struct.calcsize(f"<{layout}")))

    def skip(self, size: int) -> None:
        while size > 0 and (content := self.read(min(size, PIECE))):
            size -= len(content)

    def lines(self) -> Iterator[bytes]:
        """The rest of the file in pieces of whole lines, recoded if a digit takes several bytes."""
        rest = b""
        for content in as_utf8_chunks(iter(partial(self.read, PIECE), b""), self._path):
            end = content.rfind(b"\n") + 1 or content.rfind(b"\r") + 1
            if end:
                yield rest + content[:end]
                rest = b""
            rest += content[end:]
            if len(rest) > PIECE:
                raise refusal(Place(str(self._path)), "this is not text: its lines have no end")
        if rest:
            yield rest

    def columns_stored_by_row(
        self, stored: str, steps: int, width: int, wanted: Sequence[int]
    ) -> Signal:
        """The wanted columns of binary numbers stored step after step, as an array's rows."""
        row_size, indexes = width * np.dtype(stored).itemsize, np.array(wanted, np.intp)
        columns, at_once = np.empty((len(wanted), steps), stored), max(1, _CACHED_BYTES // row_size)
        for start in range(0, steps, at_once):
            count = min(at_once, steps - start)
            rows = np.frombuffer(self.take(count * row_size), stored).reshape(count, width)
            columns[:, start : start + count] = rows.T[indexes]
        return columns.astype(float, copy=False)

    def columns_stored_by_column(
        self, stored: str, steps: int, wanted: Sequence[int]
    ) -> list[Signal]:
        """The wanted columns of binary numbers stored column after column."""
        start, size, found = self.offset, steps * np.dtype(stored).itemsize, {}
        for index in sorted(set(wanted)):
            self.skip(start + index * size - self.offset)
            found[index] = np.frombuffer(self.take(size), stored)
        return [found[index].astype(float) for index in wanted]

    def digest(self) -> str:
        if self._hash is None:
            return ""
        self.skip(self.size - self.offset)
        return self._hash.hexdigest()


class Files:
    """Opens a run's files, and keeps the hash of each."""

    def __init__(self, hashed: bool = True, time_name: str = "") -> None:
        """`time_name` is the channel that is the clock, where a format leaves that open."""
        self.time_name = time_name
        self.hashes: dict[Path, str] = {}
        self._hashed = hashed

    def read(self, path: Path) -> bytes:
        content = read_run_file(path, _MOST_MEGABYTES_AT_ONCE)
        self.hashes[path] = hashlib.sha256(content).hexdigest() if self._hashed else ""
        return content

    @contextmanager
    def stream(self, path: Path) -> Iterator[Stream]:
        with open_run_file(path) as file:
            stream = Stream(file, path, self._hashed)
            yield stream
            self.hashes[path] = stream.digest()

    @contextmanager
    def peek(self, path: Path) -> Iterator[Stream]:
        """Opens a file to read its header. The file is hashed later, when its values are read."""
        with open_run_file(path) as file:
            yield Stream(file, path, hashed=False)
