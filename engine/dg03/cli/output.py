"""Where a command's output and errors go, and its exit code."""

import errno
import sys
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, TypeGuard

from dg03 import bundled
from dg03.cli.process import discard
from dg03.cli.progress import without_progress
from dg03.errors import InputError, refusal
from dg03.files.disk import whole_file
from dg03.report.text.terminal import Line, encodable, plain_text, write_lines

if TYPE_CHECKING:
    from dg03.report.documents.blocks import Block

PASSED, FAILED, BAD_INPUT, UNDETERMINED = 0, 1, 2, 3
_KEYS_OF_RESULTS = ("$schema", "results", "changes", "parameters", "spec")
VERDICT_CODES = {"pass": PASSED, "fail": FAILED, "undetermined": UNDETERMINED}


def worst_code(codes: Iterable[int]) -> int:
    return min(codes, key=(BAD_INPUT, FAILED, UNDETERMINED, PASSED).index)


def print_error(error: InputError) -> None:
    """Print an error to standard error."""
    lines = str(error).split("\n")
    text = "\n".join(line if line.startswith((" ", "...")) else f"error: {line}" for line in lines)
    with without_progress():
        print(encodable(text, sys.stderr.encoding or "utf-8"), file=sys.stderr)


def render_blocks(blocks: "Iterable[Block]", chosen: str) -> str | Iterable[Line]:
    from dg03.report.documents.blocks import as_lines, as_markdown

    return as_markdown(blocks) if chosen == "markdown" else list(as_lines(blocks))


def write_output(content: str | bytes | Iterable[Line], path: Path | None = None) -> None:
    """Write a document, or lines for a terminal, to a file or to standard output."""
    if not isinstance(content, str | bytes) and not _is_file(path):
        lines = list(content)
        with _standard_output(), without_progress():
            write_lines(lines, sys.stdout)
        return
    if not isinstance(content, bytes):
        # A document is UTF-8 whatever the console's code page, as it would be in a file.
        text = content if isinstance(content, str) else plain_text(content)
        content = text.encode(errors="backslashreplace")
    with nullcontext() if _is_file(path) else without_progress():
        stream([content], path)


def stream(parts: Iterable[bytes], path: Path | None) -> None:
    """Write parts as they come. A file appears only once its last part is written."""
    if _is_file(path):
        with whole_file(path) as file:
            file.writelines(parts)
    else:
        with _standard_output(), without_progress() if sys.stdout.isatty() else nullcontext():
            sys.stdout.buffer.writelines(parts)


def write_notes(notes: Iterable[str]) -> None:
    with without_progress():
        write_lines((Line(f"note: {note}", hanging_indent=6) for note in notes), sys.stderr)


def _is_file(path: Path | None) -> TypeGuard[Path]:
    return path is not None and str(path) != "-"


@contextmanager
def _standard_output() -> Iterator[None]:
    if sys.stdout is None:
        raise refusal(None, "cannot write the output: standard output is closed")
    try:
        yield
        sys.stdout.flush()
    except OSError as error:
        discard(sys.stdout)
        # A reader that has seen enough, such as `head`, changes nothing about the verdict.
        # Windows reports that as an invalid argument.
        is_closed = sys.platform == "win32" and error.errno == errno.EINVAL
        if not (is_closed or isinstance(error, BrokenPipeError)):
            raise refusal(None, f"cannot write the output: {error.strerror}") from None


def is_input_json(keys: Collection[str]) -> bool:
    """Whether a JSON file with these keys is a spec or a rule file, and none of our results."""
    from dg03.language.loader import bundled_keys

    inputs = {
        *bundled.schema("rules")["properties"],
        *(key.partition(".")[0] for key in bundled_keys()),
    }
    return not inputs.isdisjoint(keys) and set(keys).isdisjoint(_KEYS_OF_RESULTS)
