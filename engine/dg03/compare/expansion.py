"""Two versions of a rule as expressions over the names that both rule sets have.

A step that only one of them has is inlined into the rule that uses it. A name that both have stays
a name, so that a change shows where it arises and not in all that follows from it.
"""

import math
from collections.abc import Iterator
from functools import cache, partial, reduce
from itertools import islice

from dg03.evaluation.verdicts import Sides
from dg03.language.entries import Calculation, Constant, Criterion, Entry, Formula, Input
from dg03.language.ruleset import RuleSet
from dg03.language.tree import (
    Apply,
    Call,
    Expr,
    Name,
    Number,
    Truth,
    map_children,
    named_entry,
    substitute,
    walk,
)

UNDETERMINED = Number(math.nan, text="undetermined")
ARGUMENT_SUFFIX = "@argument"  # tells a formula's argument from an entry of the same name
_MOST_LEVELS = 4
_MOST_TERMS = 3000

Pair = tuple[Expr, Expr]


def value_of(entry: Entry) -> Expr:
    """A constant or a calculation as one expression, with its cases and its guards."""
    if isinstance(entry, Constant):
        unit = entry.type.unit
        if entry.type.kind == "number":
            return Number(unit.from_si(entry.value), unit)
        return Number(entry.value)
    assert isinstance(entry, Calculation)
    value: Expr = UNDETERMINED
    for case in reversed(entry.cases):
        formula = case.formula or UNDETERMINED
        value = Apply("if", (case.when, formula, value)) if case.when else formula
    for guard in (each for each in entry.guards if each.effect == "undetermined"):
        if isinstance(entry, Criterion):
            value = Apply("and", (value, Apply("if", (guard.when, UNDETERMINED, Truth(True)))))
        else:
            value = Apply("if", (guard.when, UNDETERMINED, value))
    return Apply("if", (entry.when, value, UNDETERMINED)) if entry.when else value


def utilisation_of(rules: RuleSet, condition: Expr) -> Expr:
    """A criterion's condition as an expression for its utilisation: demand over capacity."""
    match condition:
        case Apply("<" | "<=" | ">" | ">="):
            sides = Sides.of(rules, condition)
            return Apply("/", (sides.demand, sides.capacity))
        case Apply("and" | "or" as op, parts):
            ratios = tuple(utilisation_of(rules, part) for part in parts)
            return Apply("max" if op == "and" else "min", ratios)
        case Apply("if", (test, *branches)):
            return Apply("if", (test, *(utilisation_of(rules, each) for each in branches)))
    return Number(0)


def all_in_turn(conditions: list[Expr | None]) -> Expr:
    """A condition that holds where all these do. Each is asked only if those before it hold."""
    *first, last = [each for each in conditions if each] or [Truth(True)]
    return reduce(lambda rest, each: Apply("if", (each, rest, Truth(False))), first[::-1], last)


class Expansion:
    """Inlines entries into two versions of an expression, to make them comparable."""

    def __init__(self, old: RuleSet, new: RuleSet) -> None:
        self.old, self.new = old, new
        self.is_shared = cache(self._is_shared)
        self._never_inlined = {name for rules in (old, new) for name in _names_never_inlined(rules)}

    def _is_shared(self, name: str) -> bool:
        """Whether both rule sets have this name, with the same type and types of arguments."""
        before, after = self.old.entries.get(name), self.new.entries.get(name)
        return bool(before and after) and _signature(before) == _signature(after)

    def one_sided_steps(self, rules: RuleSet, name: str) -> list[str]:
        """The unshared entries that an entry uses, directly or through other unshared ones."""
        found = [name]
        for each in found:
            found += [
                used for used in rules.uses[each] if not (self.is_shared(used) or used in found)
            ]
        return found[1:]

    def levels(self, pair: Pair, shared_from: tuple[RuleSet, RuleSet]) -> Iterator[Pair]:
        """The pair with more and more names inlined, for as long as that may make them alike.

        `shared_from` are the rule sets from which each side takes a shared name that is inlined.
        """
        rule_sets = (self.old, self.new)
        names: set[str] = set()
        for _ in range(_MOST_LEVELS):
            first, second = map(partial(self._inlined, names), pair, rule_sets, shared_from)
            if names and any(
                next(islice(walk(e), _MOST_TERMS, None), None) for e in (first, second)
            ):
                return
            yield first, second
            if not (more := self._names_to_inline(first, second, shared_from) - names):
                return
            names |= more

    def _names_to_inline(
        self, first: Expr, second: Expr, shared_from: tuple[RuleSet, RuleSet]
    ) -> set[str]:
        """The names that one side uses and whose formula or value the other may have spelt out."""
        used = names_in(first), names_in(second)
        one_sided, to_inline = used[0] ^ used[1], set()
        for names, other_names, rules in zip(used, used[::-1], shared_from, strict=True):
            for name in names - self._never_inlined:
                entry = rules.entries.get(name)
                sought = other_names if name in one_sided else one_sided
                if isinstance(entry, Calculation):
                    is_self_contained = not rules.uses[name] and name in one_sided
                    if is_self_contained or rules.dependencies([name]) & sought:
                        to_inline.add(name)
                elif isinstance(entry, Constant) and name in one_sided:
                    to_inline.add(name)
        return (to_inline & one_sided) or to_inline

    def _inlined(
        self, names: set[str], node: Expr, own_rules: RuleSet, shared_from: RuleSet
    ) -> Expr:
        """`node` with unshared names inlined from `own_rules`, and `names` from `shared_from`."""

        def inlined(part: Expr, rules: RuleSet) -> Expr:
            if isinstance(part, Name | Call):
                source = shared_from if part.name in names else rules
                entry = source.entries.get(part.name)
                is_to_inline = part.name in names or not self.is_shared(part.name)
                if is_to_inline and isinstance(entry, Calculation | Constant):
                    body = inlined(with_marked_arguments(entry, value_of(entry)), source)
                    if entry.type.kind == "number":
                        body = Apply("finite", (body,))
                    takes = entry.takes if isinstance(entry, Formula) else ()
                    given = (inlined(each, rules) for each in getattr(part, "args", ()))
                    return substitute(
                        body, {n + ARGUMENT_SUFFIX: a for n, a in zip(takes, given, strict=True)}
                    )
            if isinstance(part, Apply) and part.op == "solve":  # its unknown stays a name
                unknown, *rest = part.args
                return Apply("solve", (unknown, *(inlined(each, rules) for each in rest)))
            return map_children(part, lambda child: inlined(child, rules))

        return inlined(node, own_rules)


def with_marked_arguments(entry: Entry, node: Expr, named_as: Entry | None = None) -> Expr:
    """An expression of a formula, with a suffix on its arguments to tell them from entries.

    The arguments take the names of those of `named_as`, if that is given.
    """
    if not isinstance(entry, Formula):
        return node
    names = named_as.takes if isinstance(named_as, Formula) else entry.takes
    pairs = zip(entry.takes, names, strict=False)
    return substitute(node, {own: Name(name + ARGUMENT_SUFFIX) for own, name in pairs})


def _names_never_inlined(rules: RuleSet) -> Iterator[str]:
    """The names that a rule solves for, and the formulas whose every use may warn."""
    for entry in rules.all(Calculation):
        for node in entry.nodes():
            if isinstance(node, Apply) and node.op == "solve":
                yield from names_in(node.args[0])
        effects = {guard.effect for guard in entry.guards} - {"undetermined"}
        if isinstance(entry, Formula) and (
            effects or any(c.warning + c.assumption for c in entry.cases)
        ):
            yield entry.name


def names_in(node: Expr) -> set[str]:
    return set(filter(None, map(named_entry, walk(node))))


def _signature(entry: Entry | None) -> object:
    """What must be equal in two entries for one to stand in the place of the other."""
    if not isinstance(entry, Input | Constant | Calculation):
        return entry and entry.section
    takes = entry.takes.values() if isinstance(entry, Formula) else None
    return entry.type.kind, entry.type.dimension, takes and [each.dimension for each in takes]
