"""Finds a rule set's files and gathers their entries."""

import hashlib
import os
from pathlib import Path

from dg03 import bundled
from dg03.errors import Place, Problems, did_you_mean, listed, quoted, refusal
from dg03.files.nodes import MapNode, as_map, require_format
from dg03.files.yaml_reader import Document, read_yaml
from dg03.language.fields import checked_map
from dg03.language.reader import SECTIONS, Draft, read_entry
from dg03.language.ruleset import Identity, RuleSet

FORMAT = 1
MOST_FILES = 200
HEAD_FILE = "ruleset.yaml"
_HEAD_KEYS = ("name", "title")


def load_rules(name_or_path: str | os.PathLike[str] = bundled.DEFAULT_RULES) -> RuleSet:
    """Load and check a bundled rule set by its name, or any other by its folder or file."""
    path = _locate(name_or_path)
    documents = _read_documents(path)
    head = documents[0].root
    name = head.text("name", path.stem)
    problems = Problems()
    drafts = _drafts([document.root for document in documents], name, problems)
    entries = {}
    for draft in drafts.values():
        with problems.collecting():
            entries[draft.name] = read_entry(draft)
    problems.raise_any()
    digest = hashlib.sha256("".join(document.sha256 for document in documents).encode())
    files = tuple(Path(document.root.place.path) for document in documents)
    identity = Identity(
        name, head.text("title", name), digest.hexdigest(), str(name_or_path), files
    )
    return RuleSet(identity, entries)


def _locate(name_or_path: str | os.PathLike[str]) -> Path:
    names = bundled.rule_set_names()
    if isinstance(name_or_path, str) and name_or_path in names:
        return bundled.RULES / name_or_path
    path = Path(name_or_path)
    if not (name_or_path and os.path.exists(path)):  # noqa: PTH110 (Path.exists can raise)
        hint = did_you_mean(str(path), names) or f"; dg03 comes with {listed(names, 'and')}"
        raise refusal(None, f"there is no rule set, file or folder {quoted(str(path))}{hint}")
    return path.parent if path.name == HEAD_FILE else path


def _read_documents(path: Path) -> list[Document]:
    """A rule set's files in the order of their names, after the head file."""
    files = [path]
    if path.is_dir():
        if not (path / HEAD_FILE).is_file():
            raise refusal(Place(str(path)), f"a rule set's folder must hold a {HEAD_FILE}")
        found = (f for f in path.iterdir() if f.suffix.lower() in (".yaml", ".yml"))
        files = [f for f in found if not f.name.startswith(".")]
        files.sort(key=lambda file: (file.name != HEAD_FILE, file.name))
    if len(files) > MOST_FILES:
        raise refusal(Place(str(path)), f"a rule set has at most {MOST_FILES} files")
    problems = Problems()
    documents = []
    for file in files:
        with problems.collecting():
            document = read_yaml(file)
            require_format(document.root, FORMAT)
            checked_map(document.root, "file")
            documents.append(document)
    problems.raise_any()
    return documents


def _drafts(roots: list[MapNode], origin: str, problems: Problems) -> dict[str, Draft]:
    drafts: dict[str, Draft] = {}
    for root in roots[1:]:
        for key in root.values.keys() & _HEAD_KEYS:
            problems.add(root.key_places[key], f"'{key}' belongs in {HEAD_FILE}")
    for root in roots:
        for section in (key for key in root.values if key in SECTIONS):
            with problems.collecting():
                written = root.section(section)
                for name, node in written.values.items():
                    place = written.key_places[name]
                    if name in drafts:
                        problems.add(place, f"{name} is defined twice", drafts[name].place)
                    else:
                        drafts[name] = Draft(section, name, place, as_map(node, name), origin)
    return drafts
