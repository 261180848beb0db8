"""Columns of numbers in text, parted by white space, as Fortran programs write them."""

import io
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np

from dg03.bearing.loads.runs.formats.recording import Signal
from dg03.errors import Place, refusal

_FORTRAN_EXPONENT = re.compile(rb"(?<=[\d.])(?:[dD]|(?=[-+]\d{3}$))")
_WHOLE_EXPONENT = re.compile(rb"[-+]\d\d+$")


def text_columns(
    pieces: Iterable[bytes], path: Path, first_line: int, width: int, wanted: Sequence[int]
) -> list[Signal]:
    """The wanted columns of a text that comes in pieces of whole lines.

    A cell that is not a number becomes NaN. A file that is cut short is refused.
    """
    blocks = []
    last_lines: list[bytes] = []
    piece = b""
    for piece in pieces:
        block = _plain_block(piece, width, wanted)
        if block is None:
            _require_width(piece, path, first_line, width, last_lines)
            rows = filter(None, map(bytes.split, piece.splitlines()))
            block = np.array([[_number(row[index]) for index in wanted] for row in rows])
        blocks.append(block.reshape(-1, len(wanted)))
        first_line += piece.count(b"\n")
        ending = [line for line in piece.rstrip().rsplit(b"\n", 2)[-2:] if line.strip()]
        last_lines = [*last_lines, *ending][-2:]
    if len(last_lines) == 2 and not piece[-1:].isspace():
        above, last = (line.split() for line in last_lines)
        if _is_cut(last[-1], above[-1]):
            start = last[0].decode("latin-1")
            message = f"the file is cut short in the row that starts with {start}"
            raise refusal(Place(str(path)), message)
    return joined_columns(blocks, len(wanted))


def joined_columns(blocks: list[Signal], width: int) -> list[Signal]:
    """The columns of blocks of rows. Empties `blocks`, so that no value is in memory twice."""
    end = sum(map(len, blocks))
    columns = [np.empty(end) for _ in range(width)]
    while blocks:
        block = blocks.pop()
        for column, values in zip(columns, block.T, strict=True):
            column[end - len(block) : end] = values
        end -= len(block)
    return columns


def _plain_block(piece: bytes, width: int, wanted: Sequence[int]) -> Signal | None:
    """The wanted columns, read quickly by NumPy. None unless all rows are whole and plain."""
    is_space = np.frombuffer(b" " + piece, np.uint8) <= ord(" ")
    cells = np.count_nonzero(is_space[:-1] > is_space[1:])
    with suppress(ValueError):
        if cells:
            columns = (*wanted, width - 1)  # a row that lacks the last one is too short
            block = np.loadtxt(
                io.BytesIO(piece), usecols=columns, comments=None, ndmin=2, encoding="latin-1"
            )
            return block[:, :-1] if len(block) * width == cells else None
    return None


def _require_width(
    piece: bytes, path: Path, first_line: int, width: int, lines_before: list[bytes]
) -> None:
    last = lines_before[-1].split() if lines_before else []
    for number, line in enumerate(piece.splitlines(), start=first_line):
        cells = line.split()
        if cells and len(cells) != width:
            after = f", after the row that starts with {last[0].decode('latin-1')}" if last else ""
            message = f"this row has {len(cells)} values, not {width}: the file is cut or damaged"
            raise refusal(Place(str(path), number), message + after)
        last = cells or last


def _is_cut(number: bytes, above: bytes) -> bool:
    """Whether the file's last number is cut off: shorter than the fixed-format one above it."""
    is_shorter = len(number.lstrip(b"-")) < len(above.lstrip(b"-"))
    return is_shorter and bool(_WHOLE_EXPONENT.search(above))


def _number(text: bytes) -> float:
    try:
        return float(text)
    except ValueError:
        # Fortran drops the E from an exponent of three digits, as in 1.234-100.
        with suppress(ValueError):
            return float(_FORTRAN_EXPONENT.sub(b"E", text))
    return np.nan
