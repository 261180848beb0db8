"""Opens a table other than the spec's, such as one with a design or a measurement in each row."""

from collections.abc import Callable
from itertools import chain
from pathlib import Path

from dg03.errors import quoted, refusal
from dg03.files.disk import read_bytes
from dg03.files.frames import Frame
from dg03.files.nodes import Scalar
from dg03.tables.headings import HeadingReading, readings
from dg03.tables.sheet import MOST_MEGABYTES
from dg03.tables.table import SheetTable, TableSearch, frame_tables, open_table


def open_plain_table(
    source: Path | Frame,
    key_of: Callable[[str], str | None],
    example: str,
    sheet: Scalar | None = None,
    spellings: Callable[[str], list[str]] = lambda text: [text],
) -> SheetTable:
    """Opens a table, and refuses it if a known column is hidden or occurs twice.

    `key_of` gives the key for a heading's folded name. `example` is a heading to suggest if none is
    known. `spellings` gives the texts to try for a heading.
    """

    def recognise(text: str) -> tuple[str, HeadingReading] | None:
        for reading in chain.from_iterable(map(readings, spellings(text))):
            # What is in brackets may be a misspelt unit, and is then reported as one.
            names_to_try = 2 if reading.bracketed else 1  # the whole name, then its first part
            for name in reading.names[:names_to_try]:
                if key := key_of(name):
                    return key, reading
        return None

    search = TableSearch(recognise, f", such as {quoted(example)}", sheet=sheet)
    if isinstance(source, Frame):
        table = frame_tables(source, search)[0]
    else:
        table = open_table(read_bytes(source, MOST_MEGABYTES), str(source), search)
    known = [column for column in table.header.columns if column.key]
    for index, column in enumerate(known):
        if column.key in (earlier.key for earlier in known[:index]):
            raise refusal(table.place(column), f"this is a second column for {column.key}")
    table.require_visible(known, "show or remove it")
    return table
