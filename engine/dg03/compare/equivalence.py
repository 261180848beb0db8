"""Whether two versions of one entry mean the same, and how far they differ if they do not."""

import math
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from itertools import chain
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from dg03.compare import algebra, tables
from dg03.compare.bench import Bench
from dg03.compare.details import Detail
from dg03.compare.expansion import (
    Expansion,
    Pair,
    names_in,
    utilisation_of,
    value_of,
    with_marked_arguments,
)
from dg03.compare.population import Population
from dg03.compare.remarks import Remark, matched, remarks_of
from dg03.compare.signs import PositiveValues
from dg03.compare.trials import PairTrials, Size
from dg03.errors import InputError
from dg03.evaluation.wording import value_text
from dg03.language.entries import Calculation, Condition, Constant, Criterion, Entry, Formula, Input
from dg03.language.models import Model
from dg03.language.ruleset import RuleSet
from dg03.language.tables import Table
from dg03.language.tree import (
    Call,
    Expr,
    Lookup,
    Name,
    Number,
    Truth,
    children,
    map_children,
    substitute,
    walk,
)
from dg03.language.values import BOOLEAN, PLAIN_NUMBER, ValueType
from dg03.units.display import are_close

ShownBy = Literal["structure", "algebra", "trials"]
# These fields are no expressions, so any difference in them is a real one.
_PLAIN_FIELDS = ("level", "gives", "takes", "model")
_SMALL_CHANGE = 0.1  # as a share of the number
_MOST_TERMS_TRIED = 600  # a rule that is rewritten beyond this is another rule


class Equivalence(Struct, frozen=True):
    """A judgement on two versions: how they were shown to mean the same, or how far they differ."""

    shown_by: ShownBy | None  # None for a real change
    size: Size | None = None
    subject: str = "value"  # what the size is of

    @property
    def is_equivalent(self) -> bool:
        return self.shown_by is not None

    @property
    def is_proved(self) -> bool:
        return self.shown_by in ("structure", "algebra")


REAL = Equivalence(None)


def weakest(judgements: Sequence[Equivalence]) -> Equivalence:
    """The judgement on several parts together, which is that on the least surely equivalent."""
    order = (None, "trials", "algebra", "structure")
    return min(judgements, key=lambda each: (order.index(each.shown_by), each.size is None))


class Comparer:
    """Judges whether the old and the new version of an entry mean the same.

    `old` must already have the new names. `changed` are the entries that read differently.
    """

    def __init__(self, old: RuleSet, new: RuleSet, changed: Collection[str]) -> None:
        self.expansion = Expansion(old, new)
        self._old, self._new, self._changed = old, new, set(changed)
        self._populations = Population(old), Population(new)
        self._signs = PositiveValues(old), PositiveValues(new)

    def judge_entry(
        self, before: Entry, after: Entry, details: list[Detail]
    ) -> tuple[Equivalence, list[Detail]]:
        """The judgement on an entry's value, and those of the details that bear on it."""
        if isinstance(before, Table) and isinstance(after, Table):
            if not tables.are_comparable(before, after):
                return REAL, details
            size, agreeing = tables.table_difference(before, after)
            if size is None and self._has_other_ends(before, after):
                return REAL, details
            if size is None:
                return Equivalence("algebra"), details
            return Equivalence(None, size), tables.without_agreeing(details, agreeing)
        if isinstance(before, Constant) and isinstance(after, Constant):
            is_ratio = self.expansion.is_shared(after.name) and after.type.kind == "number"
            is_ratio = is_ratio and before.value * after.value > 0 and not after.type.is_temperature
            if not is_ratio:
                return REAL, details
            return Equivalence(None, Size(after.value / before.value, is_uniform=True)), details
        if not self._are_calculated_alike(before, after):
            return REAL, details
        judgements = list(self._judge_expressions(before, after))
        if before.section == after.section and any(each.what in _PLAIN_FIELDS for each in details):
            judgements.append(REAL)
        return weakest(judgements), details

    def _has_other_ends(self, before: Table, after: Table) -> bool:
        """Whether a table is read backwards, from a column to its axis, and an end has moved.

        Read forwards, an end beyond which the value is held can move without changing anything.
        """
        old, new = (each.axes[0] for each in (before, after))
        nodes = (node for entry in self._new.entries.values() for node in entry.nodes())
        lookups = (node for node in nodes if isinstance(node, Lookup))
        is_read_backwards = any((e.table, e.column) == (after.name, new.name) for e in lookups)
        return is_read_backwards and not all(
            are_close(old.points[n], new.points[n]) for n in (0, -1)
        )

    def _are_calculated_alike(self, before: Entry, after: Entry) -> bool:
        """Whether the two are of kinds whose expressions can be compared with each other."""
        if isinstance(before, Model) and isinstance(after, Model):
            return before.kind.name == after.kind.name
        is_same_kind = before.section == after.section or not any(
            isinstance(each, Input | Condition | Model | Table) for each in (before, after)
        )
        return (
            is_same_kind and not isinstance(after, Input) and self.expansion.is_shared(after.name)
        )

    def _judge_expressions(self, before: Entry, after: Entry) -> Iterator[Equivalence]:
        def judged(first: Expr, second: Expr, kind: ValueType, subject: str) -> Equivalence:
            pair = with_marked_arguments(before, first, after), with_marked_arguments(after, second)
            return replace(self._judge_pair(pair, after, kind), subject=subject)

        if isinstance(before, Model) and isinstance(after, Model):
            for name, setting in after.settings.items():
                yield judged(before.settings[name], setting, after.types[name], name)
            return
        assert isinstance(after, Calculation | Constant)
        if isinstance(before, Criterion) and isinstance(after, Criterion):
            old, new = (
                utilisation_of(self._old, before.require),
                utilisation_of(self._new, after.require),
            )
            yield judged(old, new, PLAIN_NUMBER, "utilisation")
        if isinstance(before, Condition) and isinstance(after, Condition):
            yield judged(before.when or Truth(True), after.when or Truth(True), BOOLEAN, "'when'")
        subject = "condition" if isinstance(after, Condition) else "value"
        yield judged(value_of(before), value_of(after), after.type, subject)

    def judge_remarks(self, name: str) -> tuple[Equivalence, list[Detail]]:
        """The judgement on an entry's warnings and assumptions, and those that differ.

        Those of the unshared steps that the entry uses count as its own.
        """
        after = self._new.entries[name]

        def remarks_in(rules: RuleSet) -> Iterator[Remark]:
            entry = rules.entries[name]
            for remark in self._remarks_with_steps(rules, entry):
                yield replace(
                    remark, condition=with_marked_arguments(entry, remark.condition, after)
                )

        def agree_in(fields: list[str], was: Remark, now: Remark) -> bool:
            values = [(getattr(was, field), getattr(now, field)) for field in ("effect", *fields)]
            return all(old and old == new for old, new in values)

        # Match by text first, so that two warnings which swap conditions are no mere rewording.
        tests = (["text", "condition"], ["text"], ["name"], ["condition"], ["when"])
        matching = matched(
            [*remarks_in(self._old)],
            [*remarks_in(self._new)],
            *(partial(agree_in, each) for each in tests),
        )
        lost, gained = (
            {each.text: each for each in side}.values() for side in (matching.lost, matching.gained)
        )
        details = [Detail(each.effect, str(each), None) for each in lost]
        details += [Detail(each.effect, None, str(each)) for each in gained]
        judgements = [REAL if details else Equivalence("structure")]
        for was, now in matching.pairs:
            if was.condition != now.condition:
                judgement = self._judge_pair((was.condition, now.condition), after, BOOLEAN)
                if not judgement.is_proved:
                    judgements.append(replace(judgement, subject=f"{now.effect}'s condition"))
                    details.append(Detail(now.effect, str(was), str(now)))
        return weakest(judgements), details

    def _remarks_with_steps(self, rules: RuleSet, entry: Entry) -> Iterator[Remark]:
        if isinstance(entry, Calculation):
            yield from remarks_of(entry)
        nodes = dict.fromkeys(entry.nodes())
        for node in (each for each in nodes if isinstance(each, Name | Call)):
            if node.name in rules.uses[entry.name] and not self.expansion.is_shared(node.name):
                step = rules.entries[node.name]
                takes = step.takes if isinstance(step, Formula) else ()
                given = dict(zip(takes, children(node), strict=True))
                for remark in dict.fromkeys(self._remarks_with_steps(rules, step)):
                    yield replace(remark, condition=substitute(remark.condition, given))

    def _judge_pair(self, pair: Pair, subject: Entry, kind: ValueType) -> Equivalence:
        """The judgement on two expressions: by algebra, and where that fails by trials.

        A name that one side spells out may stand for its old or its new version, so both are tried.
        """
        old, new = self._old, self._new
        expansions = [list(self.expansion.levels(pair, (old, new)))]
        names_used = set().union(*map(names_in, chain(*expansions[0])))
        if len(expansions[0]) > 1 and not self._changed.isdisjoint(names_used):
            expansions += [list(self.expansion.levels(pair, (each, each))) for each in (new, old)]
        alike = (each for each in chain(*expansions) if names_in(each[0]) == names_in(each[1]))
        if any(algebra.are_equal(*each, self._is_positive, self._choices) for each in alike):
            return Equivalence("algebra")
        sizes = []
        for levels in expansions:
            tried = next(
                (each for each in levels if names_in(each[0]) == names_in(each[1])), levels[0]
            )
            if sum(1 for each in tried for _ in walk(each)) > _MOST_TERMS_TRIED:
                return REAL
            try:
                trial = PairTrials(Bench(tried, subject, self._populations), kind.kind == "number")
                sizes.append(trial.difference(partial(value_text, kind=kind)))
            except InputError:  # such as rows of two tables in one expression
                return REAL
            if sizes[-1] is None:
                return REAL if _has_a_changed_number(*tried) else Equivalence("trials")
        return Equivalence(None, sizes[0] if sizes[0] != Size() else None)

    def _is_positive(self, node: Expr) -> bool:
        sides = zip((self._old, self._new), self._signs, strict=True)
        using_units = [signs for rules, signs in sides if names_in(node) <= rules.entries.keys()]
        return bool(using_units) and all(signs.is_positive(node) for signs in using_units)

    def _choices(self, node: Name) -> list[str]:
        entries = (rules.entries.get(node.name) for rules in (self._old, self._new))
        typed = (each.type for each in entries if isinstance(each, Input | Calculation))
        return list(dict.fromkeys(word for kind in typed for word in kind.choices))


def _has_a_changed_number(first: Expr, second: Expr) -> bool:
    """Whether the two differ only in their numbers, or one number has changed a little.

    Trials can miss the place where a number counts, and a mere rewrite changes none by a little.
    """

    def numbers(node: Expr) -> set[float]:
        found = (each.unit.to_si(each.number) for each in walk(node) if isinstance(each, Number))
        return {float(f"{number:.9g}") for number in found if not math.isnan(number)}

    def masked(node: Expr) -> Expr:
        return Number(0) if isinstance(node, Number) else map_children(node, masked)

    old, new = numbers(first), numbers(second)
    if masked(first) == masked(second):
        return first != second
    pairs = ((one, other) for one in old ^ new for other in (new if one in old else old))
    return any(abs(one - other) < _SMALL_CHANGE * abs(other) for one, other in pairs)
