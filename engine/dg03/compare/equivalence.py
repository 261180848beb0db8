"""Whether two versions of one entry mean the same, and how far they differ if they do not."""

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
    with_own_arguments,
)
from dg03.compare.population import Population
from dg03.compare.remarks import Remark, matched, remarks_of
from dg03.compare.signs import PositiveValues
from dg03.compare.trials import PairTrials, Size
from dg03.errors import InputError
from dg03.evaluation.wording import value_text
from dg03.language.entries import Calculation, Condition, Constant, Criterion, Entry, Input
from dg03.language.models import Model
from dg03.language.ruleset import RuleSet
from dg03.language.tables import Table
from dg03.language.tree import Expr, Name, Number, Truth, map_children, walk
from dg03.language.values import BOOLEAN, PLAIN_NUMBER, ValueType

ShownBy = Literal["structure", "algebra", "trials"]
# These fields are no expressions, so any difference in them is a real one.
_PLAIN_FIELDS = ("level", "gives", "takes", "model")
_NEARLY = 0.1


class Equivalence(Struct, frozen=True):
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
    """The judgement on several parts together."""
    order = (None, "trials", "algebra", "structure")
    return min(judgements, key=lambda each: (order.index(each.shown_by), each.size is None))


class Comparer:
    """Both rule sets have the same names. `changed` are the entries that read differently."""

    def __init__(self, old: RuleSet, new: RuleSet, changed: Collection[str]) -> None:
        self.expansion = Expansion(old, new)
        self._old, self._new, self._changed = old, new, set(changed)
        self._populations = Population(old), Population(new)
        self._signs = PositiveValues(old), PositiveValues(new)

    def entry(
        self, before: Entry, after: Entry, details: list[Detail]
    ) -> tuple[Equivalence, list[Detail]]:
        """The judgement, and the details that bear on it."""
        if isinstance(before, Table) and isinstance(after, Table):
            if not tables.are_comparable(before, after):
                return REAL, details
            size, agreeing = tables.table_difference(before, after)
            if size is None:
                return Equivalence("algebra"), details
            return Equivalence(None, size), tables.without_agreeing(details, agreeing)
        if isinstance(before, Constant) and isinstance(after, Constant):
            is_ratio = self.expansion.is_shared(after.name) and after.type.kind == "number"
            is_ratio = is_ratio and before.value * after.value > 0 and not after.type.is_temperature
            return Equivalence(
                None, Size(after.value / before.value, [], True) if is_ratio else None
            ), details
        if not self._are_calculated_alike(before, after):
            return REAL, details
        judgements = list(self._expressions(before, after))
        if before.section == after.section and any(each.what in _PLAIN_FIELDS for each in details):
            judgements.append(REAL)
        return weakest(judgements), details

    def _are_calculated_alike(self, before: Entry, after: Entry) -> bool:
        if isinstance(before, Model) and isinstance(after, Model):
            return before.kind.name == after.kind.name
        is_same_kind = before.section == after.section or not any(
            isinstance(each, Input | Condition | Model | Table) for each in (before, after)
        )
        return (
            is_same_kind and not isinstance(after, Input) and self.expansion.is_shared(after.name)
        )

    def _expressions(self, before: Entry, after: Entry) -> Iterator[Equivalence]:
        def judged(first: Expr, second: Expr, kind: ValueType, subject: str) -> Equivalence:
            pair = with_own_arguments(before, first, after), with_own_arguments(after, second)
            return replace(self._pair(pair, after, kind), subject=subject)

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

    def remarks(self, name: str) -> tuple[Equivalence, list[Detail]]:
        """On an entry's warnings and assumptions, with those of the steps that only it has."""
        before, after = self._old.entries[name], self._new.entries[name]

        def of(rules: RuleSet) -> list[Remark]:
            entries = (rules.entries[each] for each in (name, *self.expansion.steps(rules, name)))
            return [
                replace(
                    remark,
                    condition=with_own_arguments(
                        entry, remark.condition, after if entry is before else None
                    ),
                )
                for entry in entries
                if isinstance(entry, Calculation)
                for remark in remarks_of(entry)
            ]

        def likeness(field: str, was: Remark, now: Remark) -> bool:
            value = getattr(was, field)
            return was.effect == now.effect and bool(value) and value == getattr(now, field)

        fields = ("condition", "name", "text", "when")
        found = matched(of(self._old), of(self._new), *(partial(likeness, each) for each in fields))
        details = [Detail(each.effect, str(each), None) for each in found.lost]
        details += [Detail(each.effect, None, str(each)) for each in found.gained]
        judgements = [REAL if details else Equivalence("structure")]
        for was, now in found.pairs:
            if was.condition != now.condition:
                judgement = self._pair((was.condition, now.condition), after, BOOLEAN)
                if not judgement.is_proved:
                    judgements.append(replace(judgement, subject=f"{now.effect}'s condition"))
                    details.append(Detail(now.effect, str(was), str(now)))
        return weakest(judgements), details

    def _pair(self, pair: Pair, subject: Entry, kind: ValueType) -> Equivalence:
        """A name that is written out on one side may be the old or the new version of it."""
        old, new = self._old, self._new
        ways = [list(self.expansion.levels(pair, (old, new)))]
        written = set().union(*map(names_in, chain(*ways[0])))
        if len(ways[0]) > 1 and not self._changed.isdisjoint(written):
            ways += [list(self.expansion.levels(pair, (each, each))) for each in (new, old)]
        if any(algebra.are_equal(*each, self._is_positive, self._choices) for each in chain(*ways)):
            return Equivalence("algebra")
        sizes = []
        for levels in ways:
            tried = next(
                (each for each in levels if names_in(each[0]) == names_in(each[1])), levels[0]
            )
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
        knowing = [signs for rules, signs in sides if names_in(node) <= rules.entries.keys()]
        return bool(knowing) and all(signs.is_positive(node) for signs in knowing)

    def _choices(self, node: Name) -> list[str]:
        entries = (rules.entries.get(node.name) for rules in (self._old, self._new))
        typed = (each.type for each in entries if isinstance(each, Input | Calculation))
        return list(dict.fromkeys(word for kind in typed for word in kind.choices))


def _has_a_changed_number(first: Expr, second: Expr) -> bool:
    """Trials can miss the place where a number counts, and rewriting changes none just a little."""

    def numbers(node: Expr) -> set[float]:
        found = (each.unit.to_si(each.number) for each in walk(node) if isinstance(each, Number))
        return {float(f"{number:.9g}") for number in found if number == number}

    def masked(node: Expr) -> Expr:
        return Number(0) if isinstance(node, Number) else map_children(node, masked)

    old, new = numbers(first), numbers(second)
    if masked(first) == masked(second):
        return first != second
    pairs = ((one, other) for one in old ^ new for other in (new if one in old else old))
    return any(abs(one - other) < _NEARLY * abs(other) for one, other in pairs)
