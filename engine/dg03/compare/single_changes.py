"""Applies the changes between two rule sets one at a time, to tell what each does to a spec."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache, partial

from msgspec.structs import replace

from dg03.compare.changes import Change
from dg03.compare.effects import Effect, effect
from dg03.compare.renames import Renames
from dg03.errors import InputError
from dg03.evaluation.assessment import Assessment
from dg03.evaluation.program import Evaluation, start
from dg03.evaluation.verdicts import Scope
from dg03.files.nodes import Node
from dg03.language.entries import Input
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name
from dg03.spec.binding import bind
from dg03.spec.source import Spec


class RuleSetPair:
    def __init__(
        self, old: RuleSet, new: RuleSet, renames: Renames, changes: list[Change], scope: Scope
    ) -> None:
        self._old, self._new, self._renames = old, new, renames
        self._changed = {
            each.name: each
            for each in changes
            if each.kind == "changed" and each.name in new.entries
        }
        self._scope = _under_both_names(scope, renames.names)
        self._changed_rules = cache(self._rules_with_change)

    def effect(self, spec: Spec, overrides: Mapping[str, Node]) -> Effect:
        keys = {entry.key for rules in (self._old, self._new) for entry in rules.all(Input)}
        old, new = (
            Assessment(rules, bind(spec, rules, overrides, keys), self._scope.within(rules))
            for rules in (self._old, self._new)
        )
        return effect(spec, old, new, partial(self._single_changes, old, new), self._renames.names)

    def _single_changes(
        self, old: Assessment, new: Assessment, criterion: str
    ) -> Iterator[tuple[tuple[str, ...], Evaluation | None]]:
        """For each real change that reaches a criterion, the design under that change alone."""
        old_values = {
            self._renames.new_name(name): value for name, value in old.design.values.items()
        }
        sides = (self._renames.aligned, old_values), (self._new, new.design.values)
        reaching = (e.name for e in self._changed.values() if e.is_real and criterion in e.criteria)
        for group, rules in dict(map(self._changed_rules, reaching)).items():
            given = {
                name: value
                for side, values in sides
                for name, value in values.items()
                if rules and rules.entries.get(name) is side.entries.get(name)
            }
            yield group, start(rules, given) if rules else None

    def _rules_with_change(self, name: str) -> tuple[tuple[str, ...], RuleSet | None]:
        """The names changed and the old rules with one change, plus any without which they fail.

        The rule set is None if it does not load even with all the linked changes.
        """
        group = [name]
        while True:
            with suppress(InputError):
                return tuple(sorted(group)), self._with_changes(group)
            outside = (other for other in self._changed if other not in group)
            tied = [
                other for other in outside if any(self._are_linked(other, each) for each in group)
            ]
            if not tied:
                return tuple(sorted(group)), None
            group += tied

    def _are_linked(self, first: str, second: str) -> bool:
        """Whether one of two entries uses the other directly, in either rule set."""
        return any(
            first in rules.uses[second] or second in rules.uses[first]
            for rules in (self._renames.aligned, self._new)
        )

    def _with_changes(self, names: Iterable[str]) -> RuleSet:
        """The old rules with the new versions of these entries, and any added ones they need."""
        new, entries, pending = self._new, dict(self._renames.aligned.entries), list(names)
        for name in pending:
            entry = entries[name] = new.entries[name]
            needed = [*new.uses[name], *(mention.name for mention in entry.mentions())]
            if isinstance(entry, Input):
                needed += new.extent(Name(name))
            pending += [other for other in needed if other not in entries and other not in pending]
        identity = replace(new.identity, files=(frozenset(),))
        return RuleSet(identity, entries, new.plugins, new.declarations)


def _under_both_names(scope: Scope, renames: Mapping[str, str]) -> Scope:
    """The scope with each renamed criterion under both its old and its new name."""
    others = {**renames, **{now: was for was, now in renames.items()}}
    only, skip = (
        [*each, *filter(None, map(others.get, each))] for each in (scope.only, scope.skip)
    )
    return Scope(only, skip, scope.strict)
