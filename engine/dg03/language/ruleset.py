"""A rule set that has passed every check."""

import pickle
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import AbstractContextManager
from functools import cached_property, lru_cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Any, TypeVar

from msgspec import Struct
from msgspec.structs import replace

from dg03 import bundled
from dg03.errors import Place, Problems, refusal
from dg03.files.nodes import Node
from dg03.language.checker import Checker
from dg03.language.declarations import Declarations
from dg03.language.entries import Calculation, Condition, Criterion, Entry, Formula, Input, Quantity
from dg03.language.examples import Example, read_example, written_examples
from dg03.language.linker import Definition, Extent, Linker
from dg03.language.models import Model
from dg03.language.plugins import Plugin
from dg03.language.properties import Property, read_property
from dg03.language.releases import NAMESAKE_SUFFIX
from dg03.language.tree import Apply, Expr, Lookup, Name, Reference, named_entry
from dg03.language.values import ValueType
from dg03.units.unit import using_units

EntryT = TypeVar("EntryT", bound=Entry)
PluginT = TypeVar("PluginT", bound=Plugin)


class Identity(Struct, frozen=True):
    """Which rule set this is: its name, its hash, and the files and bases that it came from."""

    name: str
    title: str
    sha256: str
    argument: str  # the name or path that loads it
    paths: tuple[Path, ...]  # the paths of the rule sets that `argument` names
    bases: tuple[str, ...]  # what it extends, the nearest first
    files: tuple[frozenset[str], ...]  # the paths of its own files, and then those of each base
    edited: tuple[str, ...] = ()  # layers named like a bundled rule set, but with other contents
    namesakes: tuple[str, ...] = ()  # bundled names and keys, renamed as an overlay has its own


class ReleaseDoubt(Struct, frozen=True):
    """The other readings of an overlay whose meaning depends on the `written_for` that it lacks."""

    doubtful: dict[str, Place]  # its entries that may be new ones, or changes to bundled ones
    shown: str  # the release that gives the reading in use, or empty if none does
    others: dict[str, "RuleSet"]  # the rule set as it reads under each other release


class RuleSet:
    """Entries that are checked and linked. Making one raises `InputError` with every mistake."""

    def __init__(
        self,
        identity: Identity,
        entries: Mapping[str, Entry],
        plugins: tuple[Plugin, ...],
        declarations: Declarations,
        is_proved: bool = False,
    ) -> None:
        """`plugins` are all the available ones. `plugged` gives those that the rule set uses.

        `is_proved` skips the checks, for entries without examples that were made from checked ones.
        """
        self.identity = identity
        self.plugins = plugins
        self.declarations = declarations
        self.release_doubt: ReleaseDoubt | None = None
        self.name = identity.name
        self.label = f"{self.name} (edited)" if identity.edited else self.name
        self.title = identity.title
        self.sha256 = identity.sha256
        self.entries = dict(entries)
        self.uses = {entry.name: names_used(entry) for entry in entries.values()}
        self._checker = Checker(self.entries)
        # Caches: the entries never change, and every result makes the same queries.
        self._extents: dict[Expr, Extent] = {}
        self._types: dict[Expr, ValueType] = {}
        self._kinds: dict[type[Entry], list[Any]] = {}

        problems = Problems()
        if not is_proved:
            self._prove(problems)
        self._checker.is_proved = True
        self._linker = Linker(self.entries)
        for entry in self.all(Calculation):
            if not isinstance(entry, Formula):
                with problems.collecting():
                    self._linker.define(Name(entry.name))
        problems.raise_any()
        # A property or a sweep may link further calls later. Those are no part of any result.
        self.definitions = list(self._linker.definitions.values())
        for exponent in self._checker.variable_exponents:
            if self.extent(exponent):
                problems.add(
                    exponent.place, "the exponent of a value with a unit cannot vary by row"
                )
        # The bundled examples are tested, so they are read only on demand.
        self._read_examples(problems, lambda node: not bundled.is_bundled_file(node.place.path))
        self._read_properties(
            problems,
            lambda node: self.owns(node.place) and not bundled.is_bundled_file(node.place.path),
        )
        problems.raise_any()

    @cached_property
    def examples(self) -> list[Example]:
        problems = Problems()
        examples = self._read_examples(problems, lambda _: True)
        problems.raise_any()
        return examples

    @cached_property
    def properties(self) -> list[Property]:
        problems = Problems()
        properties = self._read_properties(problems, lambda _: True)
        problems.raise_any()
        return properties

    def using_own_units(self) -> AbstractContextManager[None]:
        """A context in which text is parsed with the rule set's own units too."""
        return using_units(self.declarations.units)

    def _read_properties(
        self, problems: Problems, is_wanted: Callable[[Node], bool]
    ) -> list[Property]:
        properties = []
        for name, fields in self.declarations.properties.items():
            # An inherited property may name what an overlay removed, so its problems are dropped.
            collector = problems if self.owns(fields.place) else Problems()
            with collector.collecting(), self.using_own_units():
                if is_wanted(fields):
                    found = read_property(name, fields, self.entries)
                    self.extent(Apply("and", tuple(filter(None, (found.subject, found.when)))))
                    properties.append(found)
        return properties

    def _read_examples(
        self, problems: Problems, is_wanted: Callable[[Node], bool]
    ) -> list[Example]:
        examples = []
        for entry in self.all(Calculation):
            for fields in written_examples(filter(is_wanted, entry.examples)):
                # An inherited example may name a removed entry, so its problems are dropped.
                collector = problems if self.owns(fields.place) else Problems()
                with collector.collecting(), self.using_own_units():
                    examples.append(read_example(fields, entry, self.entries))
                    self._check_rows(examples[-1], problems)
        return examples

    def __repr__(self) -> str:
        return f"<RuleSet {self.name}>"

    def __reduce__(self) -> tuple[object, ...]:
        """Pickles to bytes, by which a worker caches the rules that come with each task."""
        return _unpickled, (self._pickled,)

    @cached_property
    def _pickled(self) -> bytes:
        return pickle.dumps((self.identity, self.entries, self.plugins, self.declarations))

    def owns(self, place: Place) -> bool:
        """Whether a place is in the rule set's own files, and not in those of a base."""
        return self.depth(place) == 0

    def depth(self, place: Place) -> int:
        """0 for a place in its own files, 1 for one in its nearest base, and so on."""
        files = self.identity.files
        return next((depth for depth, each in enumerate(files) if place.path in each), len(files))

    def dependents(self, name: str) -> set[str]:
        """The names of an entry and of all that depend on it, directly or indirectly."""
        return _reached([name], self._users) & self.entries.keys()

    def criteria_reached(self, name: str) -> list[Criterion]:
        """The criteria whose verdicts may depend on an entry.

        A use in a guard that only adds a warning or an assumption does not count.
        """
        reached = _reached([name], self._deciding_users)
        return [criterion for criterion in self.all(Criterion) if criterion.name in reached]

    @cached_property
    def _users(self) -> dict[str, list[str]]:
        return _reversed(self.uses)

    @cached_property
    def _deciding_users(self) -> dict[str, list[str]]:
        """As `_users`, but without the uses in guards that only add a warning or an assumption."""

        def deciding(entry: Entry) -> Entry:
            if not isinstance(entry, Calculation):
                return entry
            guards = tuple(guard for guard in entry.guards if guard.effect == "undetermined")
            return replace(entry, guards=guards)

        return _reversed(
            {name: names_used(deciding(entry)) for name, entry in self.entries.items()}
        )

    def dependencies(self, names: Iterable[str], excluding: Collection[str] = ()) -> set[str]:
        """These entries and all that they depend on, directly or indirectly.

        The search neither includes nor goes past the names in `excluding`.
        """
        return _reached([name for name in names if name in self.uses], self.uses, excluding)

    def unused(self) -> list[Entry]:
        """Its own inputs, constants, tables and formulas that nothing names."""
        used = {name for names in self.uses.values() for name in names}
        used |= {mention.name for entry in self.entries.values() for mention in entry.mentions()}
        used |= {name for plugin in self.plugins for name in plugin.uses}
        for column in (entry for entry in self.all(Input) if entry.name in used):
            used.update(self.extent(Name(column.name)))  # its table is used too
        idle = (entry for entry in self.entries.values() if entry.name not in used)
        own = (entry for entry in idle if self.owns(entry.place))
        return [entry for entry in own if not isinstance(entry, Quantity | Condition)]

    def all(self, kind: type[EntryT]) -> list[EntryT]:
        if kind not in self._kinds:
            self._kinds[kind] = [each for each in self.entries.values() if isinstance(each, kind)]
        return self._kinds[kind].copy()

    def plugins_of(self, kind: type[PluginT]) -> list[PluginT]:
        """The plugins of this kind that the rule set uses: all of them, if it names no groups."""
        named = self.declarations.plugins
        return [
            p for p in self.plugins if isinstance(p, kind) and (named is None or p.group in named)
        ]

    def counterpart(self, criterion: Criterion) -> Criterion | None:
        """This rule set's version of a criterion from another reading of the same files."""
        names = (criterion.name, criterion.name.removesuffix(NAMESAKE_SUFFIX))
        found = next(filter(None, map(self.entries.get, names)), None)
        return found if isinstance(found, Criterion) else None

    def require(self, plugin: Plugin, place: Place | None = None) -> None:
        """Refuses a plugin that needs a name which the rule set does not define."""
        if complaint := plugin.missing_name_message(self.name, self.entries):
            raise refusal(place, complaint)

    def missing_name_messages(self, kind: type[Plugin] = Plugin) -> list[str]:
        """A message for each plugin that is meant for this rule set, but needs names it lacks."""
        is_named = self.declarations.plugins is not None
        meant = (
            each for each in self.plugins_of(kind) if is_named or each.is_meant_for(self.entries)
        )
        return list(
            filter(None, (plugin.missing_name_message(self.name, self.entries) for plugin in meant))
        )

    def get(self, name: str, kind: type[EntryT]) -> EntryT:
        entry = self.entries[name]
        assert isinstance(entry, kind)
        return entry

    def definition(self, reference: Reference) -> Definition | None:
        """How a value is calculated, or None for an input or a constant."""
        is_calculated = isinstance(self.entries[reference.name], Calculation)
        return self._linker.define(reference) if is_calculated else None

    def extent(self, node: Expr) -> Extent:
        if (extent := self._extents.get(node)) is None:
            extent = self._extents[node] = self._linker.extent(node)
        return extent

    def needs(self, node: Expr) -> frozenset[str]:
        """The slots of all the values that an expression depends on, directly or indirectly."""
        return self._linker.needs(node)

    def model(self, node: Expr) -> Model | None:
        """The model that this node itself calls, if it is such a call."""
        entry = self.entries[node.table] if isinstance(node, Lookup) else None
        return entry if isinstance(entry, Model) else None

    @cached_property
    def model_dependencies(self) -> frozenset[str]:
        """Every value that a call of a model depends on. Changing any other needs no new solve."""
        nodes = (node for each in self.definitions for node in each.entry.nodes())
        calls = filter(self.model, nodes)
        return frozenset().union(*map(self.needs, calls))

    def type_of(self, node: Expr) -> ValueType:
        if (kind := self._types.get(node)) is None:
            kind = self._types[node] = self._checker.type_of(node)
        return kind

    def _prove(self, problems: Problems) -> None:
        """Checks the keys, cycles, names and dimensions of all entries, and raises any problems."""
        self._check_keys(problems)
        with problems.collecting():
            self._check_cycles()
        for given in self.all(Input):
            self._checker.check_factor(given, problems)
        for model in self.all(Model):
            self._checker.check_model(model, problems)
        for entry in self.all(Calculation):
            self._checker.check(entry, problems)
        problems.raise_any()

    def _check_cycles(self) -> None:
        try:
            TopologicalSorter(self.uses).prepare()
        except CycleError as error:
            cycle = error.args[1][::-1]
            place = self.uses[cycle[0]][cycle[1]].place
            raise refusal(place, f"these depend on each other: {' -> '.join(cycle)}") from None

    def _check_rows(self, example: Example, problems: Problems) -> None:
        """Checks that an example gives lists only for values with rows, and of equal lengths."""
        lengths: dict[Extent, int] = {}
        for name, value in example.given.items():
            extent = self.extent(Name(name))
            if isinstance(value, tuple) and not extent:
                problems.add(example.place, f"{name} has one value, not a list")
            elif isinstance(value, tuple) and lengths.setdefault(extent, len(value)) != len(value):
                problems.add(example.place, f"{name} has another number of rows than the others")

    def _check_keys(self, problems: Problems) -> None:
        """Reports spec keys that clash. Inputs may share one only if units tell them apart."""
        inputs = self.all(Input)
        keys = {entry.key for entry in inputs}
        for index, entry in enumerate(inputs):
            for key in keys.intersection(entry.former_keys):
                problems.add(entry.place, f"{key} is still a key, so it cannot be a former one")
            for other in inputs[:index]:
                if not (entry.key.startswith(other.key) or other.key.startswith(entry.key)):
                    continue
                outer, inner = sorted((entry, other), key=lambda each: len(each.key))
                is_column = outer.form == "rows" and inner.key.rpartition(".")[0] == outer.key
                if entry.key == other.key:
                    clash = {entry.form, other.form} != {"number"} or entry.type.accepts(other.type)
                else:
                    clash = inner.key.startswith(f"{outer.key}.") and (
                        not is_column or inner.form == "rows" or inner.key.endswith(".name")
                    )
                if clash:
                    message = f"the key {entry.key} clashes with that of {other.name}"
                    problems.add(entry.place, message, other.place)


@lru_cache(maxsize=4)
def _unpickled(pickled: bytes) -> RuleSet:
    return RuleSet(*pickle.loads(pickled))


def _reversed(uses: Mapping[str, Collection[str]]) -> dict[str, list[str]]:
    users: dict[str, list[str]] = {}
    for user, used in uses.items():
        for name in used:
            users.setdefault(name, []).append(user)
    return users


def _reached(
    starts: Iterable[str], links: Mapping[str, Collection[str]], excluding: Collection[str] = ()
) -> set[str]:
    """The names that can be reached from `starts` along `links`, avoiding those in `excluding`."""
    found, pending = set(), list(starts)
    while pending:
        if (name := pending.pop()) not in found and name not in excluding:
            found.add(name)
            pending += links.get(name, ())
    return found


def names_used(entry: Entry) -> dict[str, Expr]:
    """The entries that an entry names directly, each with the node that names it."""
    parameters = entry.takes if isinstance(entry, Formula) else {}
    return {
        name: node
        for node in entry.nodes()
        if (name := named_entry(node)) and not (isinstance(node, Name) and name in parameters)
    }
