"""Lines of text for a terminal or a pipe: wrapped, safe to print, and in the stream's encoding."""

import os
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import TextIO

from msgspec import Struct

from dg03.errors import printable

WIDTH = 100
_FALLBACKS = {
    "✓": "+", "✗": "x", "–": "-", "·": "-", "≥ ": ">=", "≤ ": "<=", "≠ ": "!=",
    "§": "sec. ", "°": " deg", "µ": "u", "μ": "u", "→": "->", "«": "<<", "»": ">>", "█": "#",
}  # fmt: skip


class Line(Struct, frozen=True):
    text: str = ""
    hanging_indent: int = 0  # the indent of the lines that it wraps onto
    style: str = ""
    styled_length: int = WIDTH  # how many of its first characters take the style
    wraps: bool = True  # a command must stay on one line, to be copied


def columns(rows: Sequence[Sequence[str]], align: str, indent: int = 2) -> list[str]:
    """Cells padded into columns. `align` has < or > for each; a row may stop early."""
    rows = [[printable(cell) for cell in row] for row in rows]
    widths = [
        max((len(row[index]) for row in rows if len(row) == len(align)), default=0)
        for index in range(len(align))
    ]
    widths[0] = max((len(row[0]) for row in rows), default=0)
    return [
        " " * indent + "  ".join(map("{:{}{}}".format, row, align, widths)).rstrip() for row in rows
    ]


def encodable(text: str, encoding: str) -> str:
    """The text with stand-ins for what the encoding, such as a Windows console's, cannot hold."""
    if _fits(text, encoding):
        return text
    for sign, plain in _FALLBACKS.items():
        if not _fits(sign, encoding):
            text = text.replace(sign, plain)
    return text.encode(encoding, "backslashreplace").decode(encoding)


def _fits(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def _wrapped(lines: Iterable[Line], encoding: str) -> Iterator[tuple[str, Line | None]]:
    """Each line of output, with the `Line` that it starts, or None if it continues one."""
    for line in lines:
        text = encodable(printable(line.text), encoding)
        wide = 0 if text.isascii() else sum(unicodedata.east_asian_width(c) in "WF" for c in text)
        if len(text) + wide <= WIDTH or not line.wraps:
            yield text, line
            continue
        first, *others = textwrap.wrap(
            text,
            max(WIDTH - wide, WIDTH // 2),
            subsequent_indent=" " * min(line.hanging_indent, WIDTH // 3),
            break_on_hyphens=False,
        ) or [""]
        yield first, line
        yield from ((other, None) for other in others)


def plain_text(lines: Iterable[Line], encoding: str = "utf-8") -> str:
    return "".join(f"{text}\n" for text, _ in _wrapped(lines, encoding))


def write_lines(lines: Iterable[Line], stream: TextIO) -> None:
    encoding = stream.encoding or "utf-8"
    if not stream.isatty() or os.environ.get("NO_COLOR"):
        stream.write(plain_text(lines, encoding))
        return
    from rich.console import Console
    from rich.text import Text

    console = Console(file=stream, soft_wrap=True)
    for text, line in _wrapped(lines, encoding):
        styled = Text(text)
        if line and line.style:
            styled.stylize(line.style, 0, line.styled_length)
        console.print(styled)
