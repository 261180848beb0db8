"""Finds the files that a pattern means, however their names are stored."""

import os
import re
from collections.abc import Iterator
from fnmatch import fnmatch
from pathlib import Path
from unicodedata import normalize

from dg03.bearing.loads.runs.formats.bladed_headers import forget_listings
from dg03.errors import Place, quoted, refusal

_WILDCARD = re.compile(r"[*?[]")
_BRACKETS = re.compile(r"\[[^\[\]]*\]")
# Hidden files, the notes that macOS puts beside a file, and the lock files of Excel.
_IGNORED_PREFIXES = (".", "._", "~$")
_LiteralBrackets = tuple[str, ...]  # the brackets of a pattern that stand for themselves


def find_files(pattern: str, folder: Path) -> list[Path]:
    """The files that match a pattern, sorted.

    Brackets may be a choice of characters or part of a name. A pattern that matches in both ways is
    refused.
    """
    forget_listings()
    # A file may have [ or * in its own name.
    if os.path.isfile(folder / pattern):  # noqa: PTH113 (Path.is_file can raise)
        return [folder / pattern]
    if "\0" in pattern or pattern.endswith("/"):
        return []
    found = dict(sorted(_walk(folder, Path(pattern).parts, ())))
    examples = {reading: path for path, reading in reversed(found.items())}
    if len(examples) > 1:
        first, second, *_ = (examples[reading] for reading in sorted(examples, key=len))
        raise refusal(
            None,
            f"the brackets in {quoted(pattern)} fit {first} as a choice of characters, and"
            f" {second} as part of a name; write [[] for a [ in a name, or list the choices apart",
        )
    return list(found)


def _walk(
    path: Path, parts: tuple[str, ...], reading: _LiteralBrackets
) -> Iterator[tuple[Path, _LiteralBrackets]]:
    """The files that match the pattern's `parts`, each with the brackets that it took literally."""
    if not parts:
        # A broken link is kept, so that reading it says what is wrong.
        if not os.path.isdir(path):  # noqa: PTH112 (Path.is_dir can raise)
            yield path, reading
    elif parts[0] == "**":
        for folder in _folders_from(path, set()):
            yield from _walk(folder, parts[1:] or ("*",), reading)
    else:
        for name, literal in _matches(path, parts[0]):
            yield from _walk(path / name, parts[1:], reading + literal)


def _folders_from(folder: Path, seen: set[str]) -> Iterator[Path]:
    """A folder and all unhidden folders below it, each once, since a link may lead back up."""
    if (real := os.path.realpath(folder)) not in seen:
        seen.add(real)
        yield folder
        for name in _names(folder):
            if not name.startswith(".") and os.path.isdir(folder / name):  # noqa: PTH112
                yield from _folders_from(folder / name, seen)


def _matches(folder: Path, part: str) -> Iterator[tuple[str, _LiteralBrackets]]:
    """The names in a folder that match one part of a pattern, with the brackets taken literally.

    macOS stores an ö as an o and its dots, so names are compared in their composed form.
    """
    wanted = normalize("NFC", part)
    if not _WILDCARD.search(part):
        # A folder on the way may be one that can be entered but not listed.
        spellings = (wanted, normalize("NFD", part), part)
        # Where several spellings lead to one file, it must count only once.
        existing = {
            (folder / name).lstat().st_ino: name
            for name in spellings
            if os.path.lexists(folder / name)
        }
        if existing or part.isascii():
            yield from ((name, ()) for name in existing.values())
            return
    ignored = tuple(start for start in _IGNORED_PREFIXES if not part.startswith(start))
    brackets = _BRACKETS.findall(wanted)
    for stored in _names(folder):
        name = normalize("NFC", stored)
        if name.startswith(ignored):
            continue
        literal = tuple(each for each in brackets if each in name)
        if fnmatch(name, wanted):
            yield stored, ()
        elif literal and fnmatch(name, _escaped(wanted, literal)):
            yield stored, literal


def _escaped(part: str, literal: _LiteralBrackets) -> str:
    return _BRACKETS.sub(
        lambda found: f"[[]{found[0][1:]}" if found[0] in literal else found[0], part
    )


def _names(folder: Path) -> list[str]:
    try:
        return sorted(os.listdir(folder))  # noqa: PTH208 (only the names are needed)
    except OSError as error:
        if not os.path.isdir(folder):  # noqa: PTH112
            return []
        # Skipping an unreadable folder could leave runs out.
        message = f"cannot look for runs in this folder: {error.strerror}"
        raise refusal(Place(str(folder)), message) from None
