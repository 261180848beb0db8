"""Finds a rule set's files, and those of the rule sets that it extends."""

import os
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from pathlib import Path

from msgspec import Struct

from dg03 import bundled
from dg03.errors import InputError, Place, Problems, did_you_mean, listed, located, quoted, refusal
from dg03.files.nodes import ListNode, MapNode, Node, as_map, as_scalar, map_text, require_format
from dg03.files.yaml_reader import Document, parse_yaml, read_yaml
from dg03.language.entries import SECTIONS
from dg03.language.examples import deferred_examples
from dg03.language.reader import CALCULATION_FIELDS, Draft

FORMAT = 1
MOST_FILES = 200
MOST_LAYERS = 20
HEAD_FILE = "ruleset.yaml"
_HEAD_KEYS = (
    "name",
    "title",
    "extends",
    "written_for",
    "plugins",
    "covers",
    "moved_to_base",
    "keep",
    "warning",
    "key_results",
)


class Layer(Struct, frozen=True, eq=False):
    """The contents of one rule set's own files, without those of its bases.

    A stack that is named as `a+b` gets an empty top layer, which has no files.
    """

    name: str
    title: str
    path: Path | None
    extends_place: Place | None
    base_names: frozenset[str]  # the names of all that it extends, however indirectly
    documents: list[Document]
    drafts: dict[str, Draft]
    removals: dict[str, Place]
    written_for: str = ""  # the release of dg03 that it was written for, if it says
    since: str = bundled.RELEASES[0]  # if it is bundled, the release that added it
    moved_to_base: tuple[str, ...] = ()  # if it is bundled, names that it had before its base did
    plugins: list[Node] | None = None
    keep: list[Node] | None = None  # if set, it inherits only these entries and their dependencies
    warning: str = ""  # shown in every result
    key_results: dict[str, Node] = {}
    units: dict[str, Node] = {}
    properties: dict[str, MapNode] = {}

    @property
    def is_bundled(self) -> bool:
        return bool(self.documents) and bundled.is_bundled_file(self.documents[0].root.place.path)

    @property
    def files(self) -> list[str]:
        return [document.root.place.path for document in self.documents]


def find_layers(name_or_path: str | os.PathLike[str], folder: Path = Path()) -> list[Layer]:
    """The layers of a rule set, each after all that it extends. A shared base is listed once."""
    finder = _LayerFinder()
    tops = finder.add(name_or_path, folder, [])
    layers = list(finder.layers.values())
    if len(tops) == 1:
        return layers
    name, title = "+".join(top.name for top in tops), "; ".join(top.title for top in tops)
    everything = frozenset(layer.name for layer in layers)
    return [*layers, Layer(name, title, None, Place(str(name_or_path)), everything, [], {}, {})]


class _LayerFinder:
    """Reads layers depth first, so that `layers` holds each after its bases."""

    def __init__(self) -> None:
        self.layers: dict[Path, Layer] = {}

    def add(self, named: str | os.PathLike[str], folder: Path, above: list[Path]) -> list[Layer]:
        return [self._layer(path, above) for path in locate_all(named, folder)]

    def _layer(self, path: Path, above: list[Path]) -> Layer:
        resolved = path.resolve()
        if resolved in above:
            raise refusal(None, "this rule set extends itself, directly or through others")
        if resolved not in self.layers:
            if len(above) + len(self.layers) >= MOST_LAYERS:
                raise refusal(None, f"a rule set has at most {MOST_LAYERS} layers")
            documents = read_documents(path)
            head, bases = documents[0].root, []
            for node in head.items("extends"):
                with located(node.place):
                    folder = path if path.is_dir() else path.parent
                    bases += self.add(
                        as_scalar(node, "extends").text.strip(), folder, [*above, resolved]
                    )
            layer = _read_layer(path, documents, bases)
            if layer.name in (other.name for other in self.layers.values()):
                place = head.key_places.get("name", layer.extends_place or head.place)
                raise refusal(place, f"'{layer.name}' is the name of another rule set in this one")
            self.layers[resolved] = layer
        return self.layers[resolved]


def locate_all(named: str | os.PathLike[str], folder: Path) -> list[Path]:
    """The path of the rule set that is named, or of each in a stack such as `a+b`."""
    is_stack = isinstance(named, str) and "+" in named and not os.path.exists(folder / named)  # noqa: PTH110
    parts = [part.strip() for part in str(named).split("+")] if is_stack else [named]
    return [_locate(part, folder) for part in dict.fromkeys(parts)]


def _locate(name_or_path: str | os.PathLike[str], folder: Path) -> Path:
    names = bundled.rule_set_names()
    if isinstance(name_or_path, str) and name_or_path in names:
        return bundled.RULES / name_or_path
    path = folder / name_or_path
    if not (name_or_path and os.path.exists(path)):  # noqa: PTH110 (Path.exists can raise)
        hint = did_you_mean(str(name_or_path), names) or f"; dg03 has {listed(names, 'and')}"
        raise refusal(None, f"there is no rule set, file or folder {quoted(str(path))}{hint}")
    return path.parent if path.name == HEAD_FILE else path


def read_documents(path: Path) -> list[Document]:
    """A rule set's files in the order of their names, after the head file."""
    files = [path]
    if path.is_dir():
        if not (path / HEAD_FILE).is_file():
            raise refusal(Place(str(path)), f"a rule set's folder must hold a {HEAD_FILE}")
        found = (file for file in path.iterdir() if file.suffix.lower() in (".yaml", ".yml"))
        files = [file for file in found if not file.name.startswith(".")]
        files.sort(key=lambda file: (file.name != HEAD_FILE, file.name))
    if len(files) > MOST_FILES:
        raise refusal(Place(str(path)), f"a rule set has at most {MOST_FILES} files")
    problems = Problems()
    documents = []
    for file in files:
        with problems.collecting():
            document = read_yaml(file, _parsed, any_line_ends=True)
            root = document.root
            if file != files[0]:
                for key in root.values.keys() & _HEAD_KEYS:
                    problems.add(root.key_places[key], f"'{key}' belongs in {HEAD_FILE}")
            documents.append(document)
    problems.raise_any()
    return documents


@lru_cache(maxsize=100)  # by the file's whole text, so no edit is missed
def _parsed(text: str, path: str) -> MapNode:
    root = parse_yaml(deferred_examples(text) if bundled.is_bundled_file(path) else text, path)
    require_format(root, FORMAT)
    # The tests validate the bundled files, so that start-up need not import jsonschema.
    if not bundled.is_bundled_file(path):
        from dg03.language.structure import structural_problems

        if mistakes := list(structural_problems(root)):
            raise InputError(*mistakes)
    return root


def expand_for_each(root: MapNode) -> Iterator[MapNode]:
    """The file itself, or a copy for each item of its `for_each` with the `<key>`s filled in."""
    if not root.items("for_each"):
        yield root
    for item in root.items("for_each"):
        words = as_map(item, "for_each")
        fill = partial(_filled, {f"<{key}>": words.text(key) for key in words.values})
        yield as_map(map_text(root, fill), "a file")


def _filled(words: dict[str, str], text: str) -> str:
    for placeholder, word in words.items():
        text = text.replace(placeholder, word)
    return text


def _read_layer(path: Path, documents: list[Document], bases: Sequence[Layer]) -> Layer:
    head = documents[0].root
    name = head.text("name", path.resolve().stem)
    base_names = frozenset(each for base in bases for each in (base.name, *base.base_names))
    title, extends_place = head.text("title", name), head.key_places.get("extends")
    layer = Layer(
        name, title, path, extends_place, base_names, documents, drafts={}, removals={},
        written_for=_release(head, "written_for", ""),
        since=_release(head, "since", bundled.RELEASES[0]),
        moved_to_base=tuple(as_scalar(each, "a name").text for each in head.items("moved_to_base")),
        plugins=head.items("plugins") if "plugins" in head.values else None,
        keep=head.items("keep") if "keep" in head.values else None,
        warning=head.text("warning"), key_results=head.section("key_results").values,
    )  # fmt: skip
    problems = Problems()
    for root in (each for document in documents for each in expand_for_each(document.root)):
        for node in root.items("remove"):
            layer.removals[as_scalar(node, "a name to remove").text] = node.place
        layer.units.update(root.section("units").values)
        for label, fields in _properties(root, name, len(layer.properties)):
            if label in layer.properties:
                problems.add(
                    fields.place, f"{label} is defined twice", layer.properties[label].place
                )
            layer.properties[label] = fields
        for section in (key for key in root.values if key in SECTIONS):
            for entry in root.section(section).values:
                with problems.collecting():
                    draft = _draft(section, entry, root, layer)
                    if earlier := layer.drafts.get(entry):
                        raise refusal(draft.place, f"{entry} is defined twice", earlier.place)
                    layer.drafts[entry] = draft
    problems.raise_any()
    return layer


def _draft(section: str, name: str, file: MapNode, layer: Layer) -> Draft:
    """The draft of one entry of a file.

    Its file's `since` and the head file's `covers` apply where the entry does not give its own.
    """
    written, head = file.section(section), layer.documents[0].root
    fields = as_map(written.values[name], name)
    if head.get("covers") and not fields.values.keys().isdisjoint(CALCULATION_FIELDS):
        covers = head.section("covers").updated(fields.section("covers"))
        fields = fields.updated(MapNode(fields.place, {"covers": covers}, {"covers": covers.place}))
    _release(fields, "revised", "")  # only to refuse an unknown release
    since = _release(fields, "since", _release(file, "since", layer.since))
    topic = file.text("topic", layer.name)
    return Draft(
        section, name, written.key_places[name], fields, layer.name, layer.name, topic, since
    )


def _properties(file: MapNode, layer: str, before: int) -> Iterator[tuple[str, MapNode]]:
    """A file's properties with their names. Those in a list are numbered on from `before`."""
    if isinstance(listing := file.get("properties"), ListNode):
        named = {f"{layer} {n}": item for n, item in enumerate(listing.items, start=before + 1)}
    else:
        named = file.section("properties").values
    return ((name, as_map(node, "a property")) for name, node in named.items())


def _release(fields: MapNode, key: str, otherwise: str) -> str:
    """The release under a key, or `otherwise` if there is none. '0.2.1' counts as 0.2."""
    if not (written := fields.text(key)):
        return otherwise
    release = ".".join(written.split(".")[:2])
    if release not in bundled.RELEASES:
        message = f"{key} must be {listed(bundled.RELEASES)}, not {quoted(written)}"
        raise refusal(fields.values[key].place, f"{message}; a later release needs a later dg03")
    return release
