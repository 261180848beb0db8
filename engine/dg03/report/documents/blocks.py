"""A document as plain blocks, so that one description serves text, Markdown and HTML."""

import re
from collections.abc import Iterable, Iterator

from msgspec import Struct

from dg03.errors import printable
from dg03.report.text.terminal import WIDTH, Line, columns

_MARKDOWN_SIGNS = re.compile(
    r"[\\`*\[\]|~$]|(?<![^\W_])_|_(?![^\W_])|^[-+#=>]|(?<=^\d)[.)](?= )|:(?=//)"
)


class Heading(Struct, frozen=True):
    text: str
    level: int = 2


class Paragraph(Struct, frozen=True):
    text: str


class Bullets(Struct, frozen=True):
    items: list[str]


class Code(Struct, frozen=True):
    lines: list[str]
    language: str = "text"


class Grid(Struct, frozen=True):
    headings: list[str]
    rows: list[list[str]]
    align: str  # < or > for each column


Block = Heading | Paragraph | Bullets | Code | Grid


def as_lines(blocks: Iterable[Block]) -> Iterator[Line]:
    indent = ""
    for index, block in enumerate(blocks):
        match block:
            case Heading(text, level):
                if index:
                    yield Line()
                yield Line(text, 2, "bold")
                if level <= 2:
                    yield Line(("=" if level == 1 else "-") * min(len(text), WIDTH))
                indent = "  " if level > 2 else ""
            case Paragraph(text):
                yield Line(indent + text, len(indent) + 2)
            case Bullets(items):
                yield from (Line(f"{indent}  - {item}", len(indent) + 4) for item in items)
            case Code(lines, language):
                styles = {"-": "red", "+": "green"} if language == "diff" else {}
                for line in lines:
                    yield Line(f"{indent}  {line}", len(indent) + 8, styles.get(line[:1], ""))
            case Grid(headings, rows, align):
                first, *others = columns([headings, *rows], align, len(indent) + 2)
                yield Line(first, 8, "dim")
                yield from (Line(row, 8) for row in others)


def as_markdown(blocks: Iterable[Block]) -> str:
    return "\n\n".join(map(_markdown, blocks)) + "\n"


def _markdown(block: Block) -> str:
    match block:
        case Heading(text, level):
            return f"{'#' * level} {_escaped(text)}"
        case Paragraph(text):
            return _escaped(text)
        case Bullets(items):
            return "\n".join(f"- {_escaped(item)}" for item in items)
        case Code(lines, language):
            text = "\n".join(map(printable, lines))
            fence = "`" * max([3, *(len(ticks) + 1 for ticks in re.findall("`+", text))])
            return f"{fence}{language}\n{text}\n{fence}"
        case Grid(headings, rows, align):
            rule = ["---:" if side == ">" else "---" for side in align]
            cells = [
                [*map(_escaped, row), *[""] * (len(align) - len(row))] for row in (headings, *rows)
            ]
            return "\n".join(f"| {' | '.join(row)} |" for row in (cells[0], rule, *cells[1:]))


def _escaped(text: str) -> str:
    plain = _MARKDOWN_SIGNS.sub(r"\\\g<0>", printable(text).strip())
    return plain.replace("&", "&amp;").replace("<", "&lt;")
