"""The one guard against writing over a user's input.

While it is up, every file that is read is claimed, and so is every file that a YAML file names,
since a spec that is refused never gets as far as reading its tables.
"""

import glob
import json
import os
import re
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from msgspec import Struct

from dg03.errors import Place, refusal

YAML_SUFFIXES = (".yaml", ".yml")
_RESULT_SUFFIXES = (".json", ".xml", ".html", ".htm", ".md", ".txt", ".csv", ".png", ".svg", ".pdf")
_COMMENT = re.compile(r"(?:^|\s)#.*")
_BETWEEN_VALUES = re.compile(r"""[\n,\[\]{}"']|:\s|\s-\s|^-\s""", re.MULTILINE)
_LARGEST_JSON_INPUT = 4 * 2**20


class _Claims(Struct):
    is_input_json: Callable[[Collection[str]], bool]
    files: set[Path] = set()
    documents: dict[Path, str] = {}  # the text of each YAML file


_claims: ContextVar[_Claims | None] = ContextVar("claims", default=None)


@contextmanager
def guarding_inputs(is_input_json: Callable[[Collection[str]], bool]) -> Iterator[None]:
    """Puts the guard up. `is_input_json` tells from its keys if an unread JSON file is an input."""
    token = _claims.set(_Claims(is_input_json))
    try:
        yield
    finally:
        _claims.reset(token)


def claim(path: Path, yaml_text: str = "") -> None:
    if claims := _claims.get():
        claims.files.add(path)
        if yaml_text:
            claims.documents[path] = yaml_text


def require_no_input(target: Path) -> None:
    claims = _claims.get()
    if claims is None or not os.path.isfile(target):  # noqa: PTH113 (Path.is_file can raise)
        return
    named = [file for path, text in claims.documents.items() for file in _named_in(path, text)]
    if target.suffix.lower() not in _RESULT_SUFFIXES:
        # Some data come as several files of one name, of which a spec names only one.
        named += [file.with_suffix(target.suffix) for file in named]
    if (
        target.suffix.lower() in YAML_SUFFIXES
        or any(_is_same_file(target, file) for file in (*claims.files, *named))
        or (target.suffix.lower() == ".json" and claims.is_input_json(_json_keys(target)))
    ):
        raise refusal(Place(str(target)), "this would overwrite an input; choose another name")


def _named_in(path: Path, text: str) -> Iterator[Path]:
    """The files that a document's values name or match. It need not be valid YAML."""
    for value in set(_BETWEEN_VALUES.split(_COMMENT.sub("", text))):
        name = re.sub(r"\\+", "/", value.strip())
        if re.search(r"[.*][\w$%*?]*$", name) and not re.fullmatch(r"[\d.]+", name):
            matches = glob.glob(name, root_dir=path.parent, recursive="**/" in name)  # noqa: PTH207
            yield from (path.parent / match for match in matches)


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
