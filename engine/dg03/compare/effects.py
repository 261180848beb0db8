"""What the changes between two rule sets do to one design, and which change does how much."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from dg03.compare.changes import Change
from dg03.errors import InputError
from dg03.evaluation import verdicts
from dg03.evaluation.arrays import element
from dg03.evaluation.assessment import Assessment, Outcome
from dg03.evaluation.program import start
from dg03.evaluation.verdicts import Scope, Verdict
from dg03.files.nodes import Node
from dg03.language.entries import Criterion, Input
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name
from dg03.spec.binding import bind
from dg03.spec.source import Spec
from dg03.units.display import RELATIVE_TOLERANCE, are_close

# Below this share of the whole move, what the single changes leave unexplained is not mentioned.
_NEGLIGIBLE_INTERACTION = 1e-3


class Contribution(Struct, frozen=True):
    """What a change does when it is the only one made. Some cannot be made but together."""

    changes: tuple[str, ...]
    verdict: Verdict | None
    shift: float | None  # of the utilisation


class Move(Struct, frozen=True):
    """A criterion that comes out differently."""

    name: str
    old: Outcome | None
    new: Outcome | None
    contributions: list[Contribution]

    @property
    def flips(self) -> bool:
        return not (self.old and self.new and self.old.verdict == self.new.verdict)

    @property
    def shift(self) -> float | None:
        if not (self.old and self.new):
            return None
        return _difference(self.old.utilisation, self.new.utilisation)

    @property
    def interaction(self) -> float | None:
        """The part of the shift that arises only when the changes act together."""
        shifts = [each.shift for each in self.contributions if each.shift is not None]
        if self.shift is None or len(shifts) < len(self.contributions):
            return None
        rest = self.shift - sum(shifts)
        return rest if abs(rest) > _NEGLIGIBLE_INTERACTION * abs(self.shift) else 0.0


class Effect(Struct, frozen=True):
    spec: Spec
    old: Assessment
    new: Assessment
    moves: list[Move]
    moved_quantities: list[str]


class RuleSetPair:
    """Two rule sets, and those between them that have one change each."""

    def __init__(self, old: RuleSet, new: RuleSet, changes: list[Change], scope: Scope) -> None:
        self.old, self.new = old, new
        self._changes = {change.name: change for change in changes}
        self._scope = scope
        self._step = cache(self._make_step)

    def effect(self, spec: Spec, overrides: Mapping[str, Node]) -> Effect:
        keys = {entry.key for rules in (self.old, self.new) for entry in rules.all(Input)}
        old, new = (
            Assessment(rules, bind(spec, rules, overrides, keys), self._scope.within(rules))
            for rules in (self.old, self.new)
        )
        moves = []
        for name in old.outcomes | new.outcomes:
            was, now = old.outcomes.get(name), new.outcomes.get(name)
            if not (was and now):
                moves.append(Move(name, was, now, [Contribution((name,), None, None)]))
            elif was.level != now.level or _differs(was, now.verdict, now.utilisation):
                moves.append(Move(name, was, now, self._contributions(name, old, new)))
        moved = [
            name for name in old.quantities if name in new.quantities and _moves(name, old, new)
        ]
        return Effect(spec, old, new, moves, moved)

    def _contributions(self, name: str, old: Assessment, new: Assessment) -> list[Contribution]:
        was, found = old.outcomes[name], {}
        for change in self._changes.values():
            if change.kind != "changed" or name not in change.criteria:
                continue
            group, rules = self._step(change.name)
            if rules is None:
                found[group] = Contribution(group, None, None)
                continue
            given = {
                entry.name: side.design.values[entry.name]
                for side in (old, new)
                for entry in side.rules.all(Input)
                if rules.entries.get(entry.name) is entry and entry.name in side.design.values
            }
            evaluation, criterion = start(rules, given), rules.get(name, Criterion)
            verdict = verdicts.single_verdict(evaluation, criterion)
            ratio = element(verdicts.utilisation(evaluation, criterion), ())
            utilisation = None if np.isnan(ratio) else ratio
            if _differs(was, verdict, utilisation) or criterion.level != was.criterion.level:
                found[group] = Contribution(
                    group, verdict, _difference(was.utilisation, utilisation)
                )
        return sorted(found.values(), key=lambda each: -abs(each.shift or 0))

    def _make_step(self, name: str) -> tuple[tuple[str, ...], RuleSet | None]:
        """The old rules with one change, or with the fewest that can stand together."""
        changed = [each for each, change in self._changes.items() if change.kind == "changed"]
        group = [name]
        while True:
            with suppress(InputError):
                return tuple(sorted(group)), self._with_changes(group)
            outside = (other for other in changed if other not in group)
            tied = [other for other in outside if any(self._touch(other, each) for each in group)]
            if not tied:
                return tuple(sorted(group)), None
            group += tied

    def _touch(self, first: str, second: str) -> bool:
        return any(
            first in rules.uses[second] or second in rules.uses[first]
            for rules in (self.old, self.new)
        )

    def _with_changes(self, names: Iterable[str]) -> RuleSet:
        entries, pending = dict(self.old.entries), list(names)
        for name in pending:
            entry = entries[name] = self.new.entries[name]
            needed = [*self.new.uses[name], *(mention.name for mention in entry.mentions())]
            if isinstance(entry, Input):
                needed += self.new.extent(Name(name))
            pending += [other for other in needed if other not in entries and other not in pending]
        identity = replace(self.new.identity, files=(frozenset(),))
        return RuleSet(identity, entries, self.new.plugins, self.new.declarations)


def _difference(old: float | None, new: float | None) -> float | None:
    return None if old is None or new is None else new - old


def _differs(was: Outcome, verdict: Verdict, utilisation: float | None) -> bool:
    if was.utilisation is None or utilisation is None:
        return (was.verdict, was.utilisation) != (verdict, utilisation)
    return was.verdict != verdict or not are_close(was.utilisation, utilisation)


def _moves(name: str, old: Assessment, new: Assessment) -> bool:
    before, after = (
        list(map(step.at, step.positions)) for step in (old.quantities[name], new.quantities[name])
    )
    return len(before) != len(after) or not np.allclose(
        before, after, RELATIVE_TOLERANCE, 0, equal_nan=True
    )
