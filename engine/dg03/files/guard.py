"""Prevents any output from overwriting a user's input.

Every file that is read is noted by `record_input`, and none of those is ever replaced. A command
whose input was refused has not read all of its files, and cannot know them. So it replaces only a
file whose content shows it to be an earlier result.
"""

import json
import os
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from msgspec import Struct

from dg03.errors import Place, refusal
from dg03.files.nodes import ListNode, MapNode, Node

YAML_SUFFIXES = (".yaml", ".yml")
_RESULT_SUFFIXES = (".json", ".xml", ".html", ".htm", ".md", ".txt", ".csv", ".png", ".svg", ".pdf")
_LARGEST_JSON_INPUT = 64 * 2**20


class _Claims(Struct):
    """The inputs that a command has read so far, and its tests for recognising other files."""

    is_input_json: Callable[[Collection[str]], bool]
    files: set[Path] = set()
    documents: dict[Path, Node] = {}
    is_result: Callable[[Path], bool] | None = None  # set once `files` is known to be incomplete


_claims: ContextVar[_Claims | None] = ContextVar("claims", default=None)


@contextmanager
def guarding_inputs(is_input_json: Callable[[Collection[str]], bool]) -> Iterator[None]:
    """Protects inputs from being overwritten within the block.

    `is_input_json` tells from its keys whether a JSON file that was not read is an input.
    """
    token = _claims.set(_Claims(is_input_json))
    try:
        yield
    finally:
        _claims.reset(token)


def record_input(path: Path, document: Node | None = None) -> None:
    """Records a file as an input. The files that its `document` names are protected too."""
    if claims := _claims.get():
        claims.files.add(path)
        if document:
            claims.documents[path] = document


def replace_only(is_result: Callable[[Path], bool]) -> None:
    """From now on, lets an existing file be replaced only if it is empty or passes `is_result`.

    This is for a command that still writes its output after it has refused some input.
    """
    if claims := _claims.get():
        claims.is_result = is_result


def require_no_input(target: Path) -> None:
    """Refuses to write to `target` if that existing file is, or may be, an input."""
    claims = _claims.get()
    if claims is None or not os.path.isfile(target):  # noqa: PTH113 (Path.is_file can raise)
        return
    files = list(claims.files)
    # A file that a document names is protected even if --set replaced it, so that it was not read.
    for path, root in claims.documents.items():
        texts = (text.strip().replace("\\", "/") for text in _texts(root))
        files += [path.parent / text for text in texts if text.endswith(target.name)]
    if target.suffix.lower() not in _RESULT_SUFFIXES:
        # Some data come as several files with one stem, and another process may read the others.
        files += [file.with_name(file.stem + target.suffix) for file in files if file.name]
    if (
        target.suffix.lower() in YAML_SUFFIXES
        or any(_is_same_file(target, file) for file in files)
        or (target.suffix.lower() == ".json" and claims.is_input_json(_json_keys(target)))
    ):
        raise refusal(Place(str(target)), "this would overwrite an input; choose another name")
    if claims.is_result and target.stat().st_size and not claims.is_result(target):
        message = "this is no earlier result, and may be an input; it is left as it is"
        raise refusal(Place(str(target)), message)


def _texts(node: Node) -> Iterator[str]:
    if isinstance(node, MapNode | ListNode):
        for child in node.values.values() if isinstance(node, MapNode) else node.items:
            yield from _texts(child)
    else:
        yield node.text


def _is_same_file(first: Path, second: Path) -> bool:
    with suppress(OSError, ValueError):
        return first.samefile(second)
    return False


def _json_keys(path: Path) -> Collection[str]:
    with suppress(OSError, ValueError, RecursionError):
        if path.stat().st_size <= _LARGEST_JSON_INPUT:
            document = json.loads(path.read_bytes())
            return document if isinstance(document, dict) else ()
    return ()
