"""Finds a record's spec and rules, which it names without their folders."""

import hashlib
import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice, product
from pathlib import Path, PurePosixPath

from dg03 import bundled
from dg03.errors import InputError, listed, quoted, refusal
from dg03.files.disk import MEGABYTE, open_file
from dg03.files.guard import YAML_SUFFIXES
from dg03.files.yaml_reader import read_yaml
from dg03.language.layers import HEAD_FILE
from dg03.language.loader import load_rules
from dg03.language.plugins import Plugin
from dg03.language.ruleset import RuleSet
from dg03.spec.named_rules import load_spec_rules
from dg03.spec.source import Spec
from dg03.verify.record import Record

_MOST_FOLDERS = 3000  # that are searched below each one that is given
_MOST_STACKS = 20


def file_hash(path: Path) -> str | None:
    """A file's SHA-256, or None if it cannot be read."""
    with suppress(InputError), open_file(path) as file:
        digest = hashlib.sha256()
        while piece := file.read(MEGABYTE):
            digest.update(piece)
        return digest.hexdigest()
    return None


class Locator:
    """Searches some folders, and those below them, for the files that a record names."""

    def __init__(self, folders: Sequence[Path], plugins: tuple[Plugin, ...]) -> None:
        self._folders, self._plugins = list(dict.fromkeys(folders)), plugins

    @cached_property
    def _files(self) -> list[Path]:
        found = []
        for top in self._folders:
            for folder, below, names in islice(os.walk(top), _MOST_FOLDERS):
                below[:] = sorted(name for name in below if not name.startswith("."))
                found += [Path(folder, name) for name in sorted(names)]
        return found

    def spec(self, record: Record) -> Path:
        """The spec at the recorded path, or else the file of that name that fits most hashes."""
        typed = PurePosixPath(record.spec_path.replace("\\", "/"))
        direct = (folder / each for folder in self._folders for each in (typed, typed.name))
        # An absolute path must not lead out of the folders that were named.
        inside = filter(self._is_in_folders, direct)
        at_its_place = [path for path in inside if os.path.isfile(path)]  # noqa: PTH113

        def agreement(path: Path) -> tuple[bool, int]:
            loads = (file_hash(path.parent / name) == each for name, each in record.files.items())
            return file_hash(path) == record.spec_sha256, sum(loads)

        best: tuple[tuple[bool, int], Path] | None = None
        for path in at_its_place or (each for each in self._files if each.name == typed.name):
            if (score := agreement(path)) == (True, len(record.files)):
                return path
            if best is None or score > best[0]:
                best = score, path
        if best is None:
            raise self._not_found(f"the spec {quoted(typed.name)}", "--in FOLDER")
        return best[1]

    def copy_of_spec(self, record: Record) -> Path | None:
        """Any file with the spec's name and its recorded hash."""
        name = PurePosixPath(record.spec_path.replace("\\", "/")).name
        namesakes = (path for path in self._files if path.name == name)
        return next((path for path in namesakes if file_hash(path) == record.spec_sha256), None)

    def _is_in_folders(self, path: Path) -> bool:
        return any(path.absolute().is_relative_to(each.absolute()) for each in self._folders)

    def rules(self, record: Record, spec: Spec) -> RuleSet:
        """The rule set with the record's hash, or else the first with its name."""
        namesake = None
        for rules in self._candidate_rule_sets(record.rules_name, spec):
            if rules.sha256 == record.rules_sha256:
                return rules
            if rules.name == record.rules_name:
                namesake = namesake or rules
        if namesake is None:
            what = f"a rule set {quoted(record.rules_name)} that loads"
            raise self._not_found(what, "--rules NAME-OR-PATH")
        return namesake

    def _candidate_rule_sets(self, name: str, spec: Spec) -> Iterator[RuleSet]:
        with suppress(InputError):
            yield load_spec_rules(spec, self._plugins, bundled.DEFAULT_RULES)
        parts = name.split("+")
        if set(parts) <= set(bundled.rule_set_names()):
            yield load_rules(name, self._plugins)
        for stack in islice(product(*map(self._layers_named, parts)), _MOST_STACKS):
            with suppress(InputError):
                yield load_rules("+".join(stack), self._plugins)

    def _layers_named(self, name: str) -> list[str]:
        found = [name] if name in bundled.rule_set_names() else []
        for path in (each for each in self._files if each.suffix.lower() in YAML_SUFFIXES):
            with suppress(InputError):
                stem = path.resolve().parent.name if path.name == HEAD_FILE else path.stem
                if read_yaml(path).root.text("name", stem) == name:
                    found.append(str(path.absolute()))
        return found

    def _not_found(self, what: str, flag: str) -> InputError:
        folders = listed(quoted(str(folder)) for folder in self._folders)
        return refusal(None, f"{what} is not in or below {folders}; say where it is with {flag}")
