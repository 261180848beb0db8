"""What a user can choose from in a file: its sheets, its headings, or its channels.

The lists do not depend on reading the loads, since they are needed most when that has failed. A
file that cannot be opened offers nothing, and the check says why.
"""

import os
import re
from collections import Counter
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from string import ascii_uppercase

from dg03.bearing.loads.runs.file_patterns import find_files
from dg03.bearing.loads.runs.formats import main_file, open_recording
from dg03.bearing.loads.runs.formats.files import Files
from dg03.errors import InputError
from dg03.files.confinement import is_under
from dg03.files.disk import read_bytes
from dg03.tables.delimited import read_delimited
from dg03.tables.header import HEADER_SEARCH_ROWS
from dg03.tables.headings import unit_in
from dg03.tables.sheet import MOST_MEGABYTES, STARTS_AS_NUMBER, Sheet, column_letters
from dg03.tables.workbook import Workbook, is_workbook

Stamp = tuple[int, int]
BY_LETTER = "column "
_NUMBER = re.compile(r"[-+−]?[\d.,][\d.,' ]*([eE][-+]?\d+)? ?%?")


def stamp(path: Path) -> Stamp:
    """A file's size and time of modification, to notice a change. Zeros if it is not there."""
    with suppress(OSError, ValueError):
        status = path.stat()
        return status.st_size, status.st_mtime_ns
    return 0, 0


def headings_by_sheet(folder: Path, name: str) -> dict[str, dict[str, str]]:
    """For each sheet, its headings with their labels. A text file's one sheet has no name."""
    path = folder / name.replace("\\", "/")
    return _headings(path, stamp(path)) if _is_file_under(folder, path) else {}


def matching_files(folder: Path, patterns: list[str]) -> list[Path]:
    paths = []
    for pattern in (each.replace("\\", "/") for each in patterns):
        if is_under(folder, folder / pattern):
            with suppress(InputError):
                paths += find_files(pattern, folder)
    return [path for path in dict.fromkeys(paths) if _is_file_under(folder, path)]


def channels_of(run: Path) -> dict[str, str]:
    """The label of each channel of a run, by its name, or by its number if it shares the name."""
    return _channels(main_file(run), stamp(run))


def with_headings(pasted: str) -> str:
    """Pasted cells, with a row of headings added if they have none, to choose columns by."""
    rows = [line.split("\t") for line in pasted.splitlines() if line.strip()]
    if not rows or len(rows[0]) < 2 or any(map(_could_be_headings, rows)):
        return pasted
    headings = (f"Column {letter}" for letter in ascii_uppercase[: max(map(len, rows))])
    return "\t".join(headings) + f"\n{pasted}"


def _is_file_under(folder: Path, path: Path) -> bool:
    return is_under(folder, path) and os.path.isfile(path)  # noqa: PTH113 (Path.is_file can raise)


@lru_cache(maxsize=8)
def _headings(path: Path, _: Stamp) -> dict[str, dict[str, str]]:
    try:
        content = read_bytes(path, MOST_MEGABYTES)
        if is_workbook(content, str(path)):
            sheets = Workbook(content, str(path)).visible_sheets()
        else:
            sheets = [read_delimited(content, str(path), lambda _: None)]
    except InputError:
        return {}
    return {sheet.name: _labelled_headings(sheet) for sheet in sheets}


def _labelled_headings(sheet: Sheet) -> dict[str, str]:
    """The label of each column, with its first value, by the name that a spec would give it.

    That name is its heading, or its letter if it has several headings or shares one.
    """
    rows = sheet.rows[:HEADER_SEARCH_ROWS]
    texts: dict[int, dict[str, int]] = {}  # by column: each heading, with its row
    for row, cells in enumerate(rows):
        for column, text in enumerate(cells if _could_be_headings(cells) else ()):
            if text and text[0] not in "([" and not (column in texts and unit_in(text)):
                texts.setdefault(column, {}).setdefault(text, row)
    uses = Counter(text for headings in texts.values() for text in headings)
    data = [row for row, cells in enumerate(rows) if any(map(_NUMBER.fullmatch, cells))]
    labels = {}
    for column, headings in sorted(texts.items()):
        name = label = " / ".join(headings)
        if len(headings) > 1 or uses[name] > 1:
            name = f"{BY_LETTER}{column_letters(column)}"
            label = f"{column_letters(column)}: {label}"
        below = (sheet.cell(row, column) for row in data if row > min(headings.values()))
        labels[name] = f"{label} — {first[:20]}" if (first := next(below, "")) else label
    return labels


def _could_be_headings(cells: list[str]) -> bool:
    words = [text for text in cells if text.strip() and not STARTS_AS_NUMBER.match(text)]
    return len(words) > 1 and not any(_NUMBER.fullmatch(text.strip()) for text in cells)


@lru_cache(maxsize=16)
def _channels(path: Path, _: Stamp) -> dict[str, str]:
    try:
        channels = open_recording(path, Files()).channels
    except InputError:
        return {}
    uses = Counter(channel.name for channel in channels)
    labels = {}
    for each in channels:
        label = f"{each.name} [{each.unit}] {each.description}".replace(" []", "").strip()
        if uses[each.name] > 1:
            labels[str(each.number)] = f"{each.number}: {label}"
        else:
            labels[each.name] = label
    return labels
