"""The spec's folder: the specs, rule sets and data in it, and new files that come to it."""

import glob
import os
import re
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import count, islice
from pathlib import Path, PurePosixPath

from werkzeug.utils import secure_filename

from dg03 import bundled
from dg03.errors import InputError, listed, refusal
from dg03.files.confinement import is_under
from dg03.files.disk import read_bytes, whole_file
from dg03.files.guard import YAML_SUFFIXES
from dg03.files.yaml_reader import read_yaml
from dg03.language.entries import SECTIONS
from dg03.language.layers import HEAD_FILE
from dg03.web.offers import matching_files

SPEC_SUFFIXES = (*YAML_SUFFIXES, ".json")
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
MOST_UPLOAD_MEGABYTES = 50
MOST_FILES_LISTED = 5000
_MOST_FOLDERS_SEARCHED = 2000
_MOST_DOCUMENTS_READ = 200


def files_under(folder: Path, suffixes: Collection[str]) -> list[str]:
    """The relative paths of the files with these suffixes, in the folder and below it.

    Hidden files and links that lead out of the folder are left out.
    """

    def found() -> Iterator[str]:
        for parent, folders, files in islice(os.walk(folder), _MOST_FOLDERS_SEARCHED):
            folders[:] = sorted(name for name in folders if not name.startswith("."))
            for name in sorted(name for name in files if not name.startswith((".", "~$"))):
                path = Path(parent, name)
                if path.suffix.lower() in suffixes and path.is_file() and is_under(folder, path):
                    yield path.relative_to(folder).as_posix()

    return list(islice(found(), MOST_FILES_LISTED))


def specs_and_rule_sets(folder: Path) -> tuple[list[str], list[str]]:
    """The specs in the folder itself, and the house rules in it or one level below."""
    specs, rule_sets = [], []
    files = sorted(path for path in folder.glob("[!.]*") if path.suffix.lower() in SPEC_SUFFIXES)
    for path in filter(Path.is_file, files[:_MOST_DOCUMENTS_READ]):
        keys: Collection[str] = ()
        # A broken spec is listed too, and opening it says what is wrong.
        with suppress(InputError):
            keys = read_yaml(path).root.values
        if "extends" in keys or path.name == HEAD_FILE:
            rule_sets.append(path.name)
        elif is_under(folder, path) and not SECTIONS.keys() & keys:
            specs.append(path.name)
    rule_sets += sorted(path.parent.name for path in folder.glob(f"[!.]*/{HEAD_FILE}"))
    taken = bundled.rule_set_names()
    return specs, [f"./{name}" if name in taken else name for name in rule_sets]


def by_pattern(files: list[str]) -> dict[str, list[str]]:
    """Files in families, such as `sims/dlc12_*.outb`, each under its pattern.

    A family shares its folder, its ending, and the first word of its names.
    """
    families = Counter(_pattern(name, has_first_word=True) for name in files)
    groups: dict[str, list[str]] = {}
    for name in files:
        has_family = families[_pattern(name, has_first_word=True)] > 1
        groups.setdefault(_pattern(name, has_family), []).append(name)
    return groups


def _pattern(name: str, has_first_word: bool) -> str:
    path = PurePosixPath(name)
    word = re.match(r"[^-_ ]+[-_ ]|\D*(?=\d)", path.stem)
    start = glob.escape(word[0]) if word and has_first_word else ""
    return str(PurePosixPath(glob.escape(str(path.parent)), f"{start}*{path.suffix}"))


def shortest_patterns(folder: Path, chosen: list[str]) -> list[str]:
    """The pattern of each family, if it matches just the chosen files, or else their names."""
    patterns = []
    for pattern, names in by_pattern(chosen).items():
        matches = {
            path.relative_to(folder).as_posix() for path in matching_files(folder, [pattern])
        }
        patterns += [pattern] if len(names) > 1 and matches == set(names) else names
    return patterns


def free_path(folder: Path, stem: str, suffix: str, content: bytes | None = None) -> Path:
    """A path that no file has yet, or that of a file with this very content."""

    def is_free(path: Path) -> bool:
        if content is not None and path.is_file():
            with suppress(InputError):
                return read_bytes(path, MOST_UPLOAD_MEGABYTES) == content
        return not os.path.lexists(path)

    names = (f"{stem}-{number}{suffix}" if number > 1 else stem + suffix for number in count(1))
    return next(filter(is_free, (folder / name for name in names)))


def save_table(folder: Path, name: str, content: bytes) -> str:
    """Puts an uploaded table beside the spec, never over another file, and gives its name."""
    stem, suffix = PurePosixPath(name).stem, PurePosixPath(name).suffix.lower()
    if suffix not in TABLE_SUFFIXES:
        raise refusal(None, f"the name of a table ends in {listed(TABLE_SUFFIXES)}")
    if not content.strip():
        raise refusal(None, "this table is empty")
    path = free_path(folder, secure_filename(stem)[:80] or "loads", suffix, content)
    if not path.exists():
        with whole_file(path) as file:
            file.write(content)
    return path.name
