"""Where a command's output and errors go, and its exit code."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, TypeGuard

from dg03.errors import InputError, Place, refusal
from dg03.files.disk import whole_file
from dg03.report.terminal import Line, encodable, plain_text, write_lines

if TYPE_CHECKING:
    from dg03.report.blocks import Block

PASSED, FAILED, BAD_INPUT, UNDETERMINED = 0, 1, 2, 3
YAML_SUFFIXES = (".yaml", ".yml")
VERDICT_CODES = {"pass": PASSED, "fail": FAILED, "undetermined": UNDETERMINED}


def worst_code(codes: Iterable[int]) -> int:
    return min(codes, key=(BAD_INPUT, FAILED, UNDETERMINED, PASSED).index)


def complain(error: InputError) -> None:
    lines = str(error).split("\n")
    text = "\n".join(line if line.startswith((" ", "...")) else f"error: {line}" for line in lines)
    print(encodable(text, sys.stderr.encoding or "utf-8"), file=sys.stderr)


def render_blocks(blocks: "Iterable[Block]", chosen: str) -> str | Iterable[Line]:
    from dg03.report.blocks import as_lines, as_markdown

    return as_markdown(blocks) if chosen == "markdown" else list(as_lines(blocks))


def deliver(content: str | bytes | Iterable[Line], path: Path | None = None) -> None:
    """Write a document, or lines for a terminal, to a file or to standard output."""
    if not isinstance(content, str | bytes) and not _is_file(path):
        with _standard_output():
            write_lines(content, sys.stdout)
        return
    if not isinstance(content, bytes):
        # A document is UTF-8 whatever the console's code page, as it would be in a file.
        text = content if isinstance(content, str) else plain_text(content)
        content = text.encode(errors="backslashreplace")
    stream([content], path)


def stream(parts: Iterable[bytes], path: Path | None) -> None:
    """A file appears only once its last part is written."""
    if _is_file(path):
        with whole_file(path) as file:
            file.writelines(parts)
    else:
        with _standard_output():
            sys.stdout.buffer.writelines(parts)


def write_notes(notes: Iterable[str]) -> None:
    write_lines((Line(f"note: {note}", hang=6) for note in notes), sys.stderr)


def _is_file(path: Path | None) -> TypeGuard[Path]:
    return path is not None and str(path) != "-"


@contextmanager
def _standard_output() -> Iterator[None]:
    try:
        yield
        sys.stdout.flush()
    except OSError as error:
        # What is still buffered must go nowhere, or Python complains again as it exits.
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        # A reader that has seen enough, such as `head`, changes nothing about the verdict.
        if not isinstance(error, BrokenPipeError):
            raise refusal(None, f"cannot write the output: {error.strerror}") from None


def protect(path: Path | None, inputs: Iterable[Path]) -> None:
    """Refuse to write over a file that the command reads, or over any spec or rule file."""
    if path is None or not os.path.isfile(path):  # noqa: PTH113 (Path.is_file can raise)
        return
    is_input = os.path.realpath(path) in map(os.path.realpath, inputs)
    if is_input or path.suffix.lower() in YAML_SUFFIXES:
        raise refusal(Place(str(path)), "this would overwrite an input; choose another name")
