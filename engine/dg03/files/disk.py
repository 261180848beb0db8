"""Read files however they were saved, and write them whole or not at all."""

import codecs
import os
import re
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from dg03.errors import InputError, Place, refusal
from dg03.files.confinement import require_inside, require_readable
from dg03.files.guard import record_input, require_no_input

MEGABYTE = 2**20
_WRITE_BITS = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_GARBLED = re.compile(rb"[\x80-\xff]{3}|\xc3[\x80-\xbf]")
# UTF-32 comes first: its little-endian mark starts with UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@contextmanager
def file_errors(path: Path, action: str = "read") -> Iterator[None]:
    """Report the operating system's complaint about a file as bad input."""
    try:
        yield
    except OSError as error:
        reason = "it is a folder" if os.path.isdir(path) else error.strerror or str(error)  # noqa: PTH112
        raise refusal(Place(str(path)), f"cannot {action} this file: {reason}") from None


@contextmanager
def open_file(path: Path) -> Iterator[BinaryIO]:
    """Opens a file to read, and records it as an input. Every input is opened through this."""
    if "\0" in str(path):
        raise refusal(Place(str(path)), "this is not a file's name")
    require_readable(path)
    record_input(path)
    with file_errors(path), path.open("rb") as file:
        yield file


def size_and_mtime(path: Path) -> tuple[int, int]:
    """A file's size and modification time in nanoseconds, or zeros if there is no such file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return 0, 0
    return status.st_size, status.st_mtime_ns


def read_bytes(path: Path, most_megabytes: int) -> bytes:
    with open_file(path) as file:
        size, limit = os.fstat(file.fileno()).st_size, most_megabytes * MEGABYTE
        # A pipe or a device has no size to ask for.
        content = b"" if size > limit else file.read(size or limit + 1)
    if max(size, len(content)) > limit:
        raise refusal(Place(str(path)), f"the file is larger than the limit of {most_megabytes} MB")
    return content


def decode(content: bytes, path: str) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, with plain line ends."""
    for encoding in _likely_encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeError:
            continue
        if "\0" not in text:
            # A final Ctrl-Z is the end-of-file mark of old Windows programs.
            return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise _not_text(path)


def encoding_doubt(content: bytes, path: str) -> list[str]:
    """A warning if a file that is read as Windows-1252 seems to be in another encoding."""
    try:
        content.decode()
    except UnicodeError:
        if not is_wide_text(content) and _GARBLED.search(content):
            return [f"{path} is read as Windows-1252. If its text looks wrong, save it as UTF-8."]
    return []


def is_wide_text(content: bytes) -> bool:
    """Whether a text is in UTF-16 or UTF-32."""
    return "utf-8" not in _likely_encodings(content)


def as_utf8_chunks(pieces: Iterator[bytes], path: Path) -> Iterator[bytes]:
    """The chunks of a text file, converted to UTF-8 if the file is in UTF-16 or UTF-32."""
    first = next(pieces, b"")
    pieces = chain([first], pieces)
    if not is_wide_text(first):
        yield from pieces
        return
    try:
        for text in codecs.iterdecode(pieces, _likely_encodings(first)[0]):
            yield text.replace("\ufeff", "").rstrip("\x1a").encode()
    except UnicodeError:
        raise _not_text(str(path)) from None


def _not_text(path: str) -> InputError:
    return refusal(Place(path), "this is not a text file; save it as UTF-8")


def _likely_encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return (encoding,)
    if content[:1] == b"\0":
        return ("utf-16-be",)
    if content[1:2] == b"\0":
        return ("utf-16-le",)
    return ("utf-8", "cp1252")


@contextmanager
def whole_file(path: Path) -> Iterator[BinaryIO]:
    """Opens a temporary file beside `path`, which replaces it only once everything is written."""
    require_inside(path)
    require_no_input(path)
    with file_errors(path, "write"):
        if path.exists() and not stat.S_ISREG(path.stat().st_mode):
            # A device or a pipe must be written to, not replaced.
            with path.open("wb") as stream:
                yield stream
            return
        target = Path(os.path.realpath(path))
        _require_writable(target, path)
        draft = target.with_name(f".{target.name[:50]}.{os.getpid()}.part")
        try:
            with draft.open("wb") as file:
                yield file
                # Without this, a power cut could leave an empty file in place of the old one.
                file.flush()
                os.fsync(file.fileno())
            # Long work may have read more files by now.
            require_no_input(path)
            _require_writable(target, path)
            if target.exists():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            _replace(draft, target, path)
        finally:
            draft.unlink(missing_ok=True)


def _require_writable(target: Path, named: Path) -> None:
    """Refuses a write-protected file.

    The system would not: replacing a file needs only permission for its folder, and an
    administrator may write to any file.
    """
    if target.exists() and not (target.stat().st_mode & _WRITE_BITS and os.access(target, os.W_OK)):
        raise refusal(Place(str(named)), "this file is write-protected; choose another name")


def _replace(draft: Path, target: Path, named: Path) -> None:
    try:
        draft.replace(target)
    except PermissionError:
        # Windows replaces no file that a program such as Excel has open.
        message = "cannot replace this file; if another program has it open, close it there"
        raise refusal(Place(str(named)), message) from None
