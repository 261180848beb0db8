"""Finds a rule set's files, and those of the rule sets that it extends."""

import hashlib
import os
from functools import cache
from pathlib import Path

from dg03 import bundled
from dg03.errors import InputError, Place, Problems, did_you_mean, listed, located, quoted, refusal
from dg03.files.nodes import as_map, require_format
from dg03.files.yaml_reader import Document, read_yaml
from dg03.language.fields import checked_map
from dg03.language.models import ModelKind
from dg03.language.overlay import Layer, blame_overlay, merge, read_layer
from dg03.language.plugins import Plugin
from dg03.language.reader import read_entry
from dg03.language.released import later_uses, names_used
from dg03.language.ruleset import Identity, RuleSet

FORMAT = 1
MOST_FILES = 200
MOST_LAYERS = 20
HEAD_FILE = "ruleset.yaml"
_HEAD_KEYS = ("name", "title", "extends")


def load_rules(name_or_path: str | os.PathLike[str], plugins: tuple[Plugin, ...]) -> RuleSet:
    """Load and check a bundled rule set by its name, or any other by its folder or file."""
    layers = _layers(_locate(name_or_path, Path()), [])
    try:
        return _build(layers, str(name_or_path), plugins)
    except InputError as error:
        if len(layers) == 1:
            raise
        # If the base is sound, the overlay is at fault, wherever the fault shows.
        load_rules(layers[-2].path, plugins)
        raise blame_overlay(error, layers) from None


@cache
def bundled_keys() -> frozenset[str]:
    """The spec keys that any bundled rule set declares."""
    return frozenset(
        as_map(node, name).text("key")
        for rule_set in bundled.rule_set_names()
        for document in _read_documents(bundled.RULES / rule_set)
        for name, node in document.root.section("inputs").values.items()
    )


def _build(layers: list[Layer], argument: str, plugins: tuple[Plugin, ...]) -> RuleSet:
    kinds = [plugin for plugin in plugins if isinstance(plugin, ModelKind)]
    problems = Problems()
    entries = {}
    drafts, removed = merge(layers, problems)
    for draft in drafts.values():
        with problems.collecting():
            entries[draft.name] = read_entry(draft, kinds)
    problems.raise_any()
    needed = sorted(set().union(*map(later_uses, entries.values()))) if removed else []
    for name in needed:
        if name in removed and name not in entries:
            entries[name] = read_entry(removed[name], kinds)
            needed += [used for used, _ in names_used(entries[name])]
    top = layers[-1]
    hashes = "".join(document.sha256 for layer in layers for document in layer.documents)
    identity = Identity(
        name=top.name,
        title=top.head.text("title", top.name),
        sha256=hashlib.sha256(hashes.encode()).hexdigest(),
        argument=argument,
        bases=tuple(layer.name for layer in reversed(layers[:-1])),
        own_files=frozenset(top.files),
    )
    return RuleSet(identity, entries, plugins)


def _layers(path: Path, above: list[Path]) -> list[Layer]:
    """A rule set after all that it extends."""
    layer = read_layer(path, _read_documents(path))
    extends = layer.head.get("extends")
    if extends is None:
        return [layer]
    folder = path if path.is_dir() else path.parent
    with located(extends.place):
        base = _locate(layer.head.text("extends"), folder)
    chain = [*above, path.resolve()]
    if base.resolve() in chain:
        raise refusal(extends.place, "this rule set extends itself, directly or through others")
    if len(chain) == MOST_LAYERS:
        raise refusal(extends.place, f"rule sets extend each other at most {MOST_LAYERS} deep")
    below = _layers(base, chain)
    if layer.name in [each.name for each in below]:
        place = layer.head.key_places.get("name", extends.place)
        raise refusal(place, f"'{layer.name}' is the name of a rule set that this one extends")
    return [*below, layer]


def _locate(name_or_path: str | os.PathLike[str], folder: Path) -> Path:
    names = bundled.rule_set_names()
    if isinstance(name_or_path, str) and name_or_path in names:
        return bundled.RULES / name_or_path
    path = folder / name_or_path
    if not (name_or_path and os.path.exists(path)):  # noqa: PTH110 (Path.exists can raise)
        hint = did_you_mean(str(name_or_path), names) or f"; dg03 has {listed(names, 'and')}"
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
            root = document.root
            require_format(root, FORMAT)
            checked_map(root, "file")
            for key in root.values.keys() & _HEAD_KEYS if file != files[0] else ():
                problems.add(root.key_places[key], f"'{key}' belongs in {HEAD_FILE}")
            documents.append(document)
    problems.raise_any()
    return documents
