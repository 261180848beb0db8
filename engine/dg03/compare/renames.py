"""Finds the entries that only have another name, and gives the old rule set the new names."""

from collections import Counter
from collections.abc import Collection, Mapping
from itertools import product

from msgspec.structs import replace

from dg03.language.entries import (
    Calculation,
    Check,
    Condition,
    Constant,
    Criterion,
    Entry,
    Formula,
    Input,
    Sentence,
)
from dg03.language.models import Model
from dg03.language.ruleset import RuleSet
from dg03.language.tables import Table
from dg03.language.tree import (
    Apply,
    Call,
    Expr,
    Lookup,
    Name,
    Number,
    Word,
    map_children,
    named_entry,
)
from dg03.spec.layout import Keys

_UNMATCHED = "?"
_CERTAIN = 100  # a likeness above any that the traits can add up to


class Renames:
    """The entries that were renamed between two rule sets.

    `names` maps old names to new ones, and `aligned` is the old rule set under the new names.
    """

    def __init__(self, old: RuleSet, new: RuleSet) -> None:
        self.names = _RenameMatcher(old, new).renames
        self._keys = Keys.of(new)
        # The renamed axes and columns of each table, by the table's old name.
        self.parts = {
            table.name: parts
            for table in old.all(Table)
            if (parts := _renamed_parts(table, new.entries.get(self.new_name(table.name))))
        }
        self.aligned = old
        if self.names or self.parts or self._keys.former:
            entries = {
                self.new_name(name): self._renamed_entry(each) for name, each in old.entries.items()
            }
            declarations = replace(old.declarations, properties={})
            self.aligned = RuleSet(old.identity, entries, old.plugins, declarations, is_proved=True)

    def new_name(self, name: str) -> str:
        return self.names.get(name, name)

    def _renamed_entry(self, entry: Entry) -> Entry:
        name = self.new_name(entry.name)
        entry = replace(entry, name=name, title=name if entry.title == entry.name else entry.title)
        match entry:
            case Input():
                times = entry.times and self._renamed_expression(entry.times)
                return replace(entry, key=self._keys.current(entry.key), times=times)
            case Table():
                return self._renamed_table(entry)
            case Model():
                settings = {
                    each: self._renamed_expression(node) for each, node in entry.settings.items()
                }
                return replace(entry, settings=settings)
            case Calculation():
                return self._renamed_calculation(entry)
        return entry

    def _renamed_table(self, table: Table) -> Table:
        parts = next((p for old, p in self.parts.items() if self.new_name(old) == table.name), {})
        axes = tuple(replace(axis, name=parts.get(axis.name, axis.name)) for axis in table.axes)
        columns = (
            replace(each, name=parts.get(name, name)) for name, each in table.columns.items()
        )
        return replace(table, axes=axes, columns={each.name: each for each in columns})

    def _renamed_calculation(self, entry: Calculation) -> Calculation:
        arguments = entry.takes if isinstance(entry, Formula) else ()

        def renamed(node: Expr | None) -> Expr | None:
            return node and self._renamed_expression(node, arguments)

        def worded(sentences: tuple[Sentence, ...]) -> tuple[Sentence, ...]:
            return tuple(
                tuple(p if isinstance(p, str) else replace(p, name=renamed(p.name)) for p in parts)
                for parts in sentences
            )

        cases = (replace(c, when=renamed(c.when), formula=renamed(c.formula)) for c in entry.cases)
        guards = (
            replace(each, when=renamed(each.when), sentences=worded(each.sentences))
            for each in entry.guards
        )
        entry = replace(
            entry, when=renamed(entry.when), cases=tuple(cases), guards=tuple(guards), examples=()
        )
        if isinstance(entry, Condition):
            entry = replace(entry, sentences=worded(entry.sentences))
        if isinstance(entry, Criterion):
            entry = replace(entry, remark=worded(entry.remark))
        if isinstance(entry, Check):
            entry = replace(entry, blame=tuple(map(renamed, entry.blame)))
        return entry

    def _renamed_expression(self, node: Expr, arguments: Collection[str] = ()) -> Expr:
        if isinstance(node, Call) or (isinstance(node, Name) and node.name not in arguments):
            node = replace(node, name=self.new_name(node.name))
        elif isinstance(node, Lookup):
            parts = self.parts.get(node.table, {})
            column, *keywords = (parts.get(each, each) for each in (node.column, *node.keywords))
            table = self.new_name(node.table)
            node = replace(node, table=table, column=column, keywords=tuple(keywords))
        return map_children(node, lambda child: self._renamed_expression(child, arguments))


def _renamed_parts(old: Table, new: Entry | None) -> dict[str, str]:
    """The new name of each of a table's axes and columns that was renamed, by its old one."""
    if not isinstance(new, Table):
        return {}
    found: dict[str, str] = {}
    kinds = zip(
        *(([axis.name for axis in t.axes], list(t.columns)) for t in (old, new)), strict=True
    )
    for before, after in kinds:
        only_old = [name for name in before if name not in new.types]
        only_new = [name for name in after if name not in old.types]
        if len(only_old) == len(only_new):
            pairs = zip(only_old, only_new, strict=True)
            found |= {was: now for was, now in pairs if old.types[was].accepts(new.types[now])}
    return found


class _RenameMatcher:
    """Pairs the entries that only the old rule set has with those that only the new one has.

    The surest pairs come first, since each pair that is known helps to tell others apart.
    """

    def __init__(self, old: RuleSet, new: RuleSet) -> None:
        self._old, self._new = old, new
        self.renames: dict[str, str] = {}
        while pairs := self._surest_pairs():
            self.renames |= pairs

    def _surest_pairs(self) -> dict[str, str]:
        old, new = self._old, self._new
        known = {name: name for name in old.entries if name in new.entries} | self.renames
        only_old = _unmatched(old, known)
        only_new = _unmatched(new, {name: name for name in known.values()})
        keys = Keys.of(new)
        scores = {
            (before.entry.name, after.entry.name): score
            for before, after in product(only_old, only_new)
            if (score := _likeness(before, after, keys))
        }
        best = max(scores.values(), default=0)
        found: dict[str, str] = {}
        for (was, now), score in scores.items():
            if score == best and was not in found and now not in found.values():
                found[was] = now
        return found


class _Traits:
    """What tells an entry from others, in the names that both rule sets have."""

    def __init__(self, entry: Entry, rules: RuleSet, known: Mapping[str, str]) -> None:
        self.entry = entry
        self.uses = {known[name] for name in rules.uses[entry.name] if name in known}
        self.users = {known[name] for name in known if entry.name in rules.uses[name]}
        self.contents: object
        match entry:
            case Constant():
                self.contents = f"{entry.value:.9g}"
            case Table():
                cells = (cell for c in entry.columns.values() for row in c.cells for cell in row)
                self.contents = [f"{cell:.9g}" for cell in cells]
            case Input():
                self.contents = entry.form
            case _:
                self.contents = Counter(_token(node, known) for node in entry.nodes())


def _unmatched(rules: RuleSet, known: Mapping[str, str]) -> list[_Traits]:
    entries = (e for name, e in rules.entries.items() if name not in known and "@" not in name)
    return [_Traits(entry, rules, known) for entry in entries]


def _token(node: Expr, known: Mapping[str, str]) -> str:
    """What one node adds to an entry's contents: its matched name, number, operator or word."""
    if name := named_entry(node):
        return known.get(name, _UNMATCHED)
    if isinstance(node, Number):
        return f"{node.unit.to_si(node.number):.9g}"
    if isinstance(node, Apply):
        return node.op
    return node.text if isinstance(node, Word) else ""


def _likeness(before: _Traits, after: _Traits, keys: Keys) -> float:
    """A score for how surely two entries are the same one. 0 if they cannot be."""
    old, new = before.entry, after.entry
    if old.section != new.section:
        return 0
    typed = (Input, Constant, Calculation)
    if isinstance(old, typed) and isinstance(new, typed):
        kinds = {(each.type.kind, each.type.dimension) for each in (old, new)}
        if len(kinds) > 1:
            return 0
    if isinstance(old, Input) and isinstance(new, Input) and keys.current(old.key) == new.key:
        return _CERTAIN
    same_contents = before.contents == after.contents
    same_title, same_source = old.title == new.title, old.source == new.source
    same_users = before.users == after.users
    same_uses = bool(before.uses) and before.uses == after.uses
    # Many constants have one value, and many inputs one type, so that alone says too little.
    is_input_or_constant = isinstance(old, Input | Constant)
    has_unmatched_names = isinstance(before.contents, Counter) and _UNMATCHED in before.contents
    is_alike = same_contents and (
        bool(before.users & after.users)
        if is_input_or_constant
        else same_source or not has_unmatched_names
    )
    if not (same_title or is_alike or (same_uses and same_users and same_source)):
        return 0
    return 4 * same_contents + 4 * same_title + 2 * same_users + 2 * same_uses + same_source
