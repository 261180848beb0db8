"""The one guard against writing over a user's input.

Every file that is read is claimed, and none of those is ever replaced. A command that was refused
has not read all of its inputs, and cannot know them. So it replaces only what shows by its own
content that it is an earlier result.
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
    is_input_json: Callable[[Collection[str]], bool]
    files: set[Path] = set()
    documents: dict[Path, Node] = {}
    is_result: Callable[[Path], bool] | None = None  # once the claims are known to be incomplete


_claims: ContextVar[_Claims | None] = ContextVar("claims", default=None)


@contextmanager
def guarding_inputs(is_input_json: Callable[[Collection[str]], bool]) -> Iterator[None]:
    """Puts the guard up. `is_input_json` tells from its keys if an unread JSON file is an input."""
    token = _claims.set(_Claims(is_input_json))
    try:
        yield
    finally:
        _claims.reset(token)


def claim(path: Path, document: Node | None = None) -> None:
    if claims := _claims.get():
        claims.files.add(path)
        if document:
            claims.documents[path] = document


def replace_only(is_result: Callable[[Path], bool]) -> None:
    """For a command that still writes after it has refused some input."""
    if claims := _claims.get():
        claims.is_result = is_result


def require_no_input(target: Path) -> None:
    claims = _claims.get()
    if claims is None or not os.path.isfile(target):  # noqa: PTH113 (Path.is_file can raise)
        return
    files = list(claims.files)
    # A file that --set has taken the place of is not read, and is still worth keeping.
    for path, root in claims.documents.items():
        texts = (text.strip().replace("\\", "/") for text in _texts(root))
        files += [path.parent / text for text in texts if text.endswith(target.name)]
    if target.suffix.lower() not in _RESULT_SUFFIXES:
        # Some data come as several files of one name, of which another process may read the rest.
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
