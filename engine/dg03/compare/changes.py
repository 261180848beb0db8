"""What differs between two rule sets, entry by entry."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from dg03.compare.details import Detail, aspects, differences, formula_details, sources, wording
from dg03.compare.equivalence import REAL, Comparer, Equivalence, weakest
from dg03.compare.expansion import Expansion, value_of
from dg03.compare.renames import Renames
from dg03.errors import distinct
from dg03.evaluation.wording import value_text
from dg03.language.entries import Calculation, Constant, Entry, Formula, Input, Quantity
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Number, named_entry, walk
from dg03.language.values import number_of


class Change(Struct, frozen=True):
    """One difference between two rule sets or two specs, and whether it changes the meaning."""

    name: str
    kind: str  # added, removed, changed or renamed
    section: str
    details: list[Detail]
    judgement: Equivalence = REAL
    title: str = ""
    sources: tuple[str | None, str | None] = (None, None)  # old and new
    criteria: list[str] = []  # those that depend on it, in either version
    quantities: list[str] = []
    part_of: str = ""  # for a step that is added or removed, the change that uses it

    @property
    def is_real(self) -> bool:
        return not self.judgement.is_equivalent


def change_kind(is_in_old: bool, is_in_new: bool) -> str:
    if is_in_old == is_in_new:
        return "changed"
    return "added" if is_in_new else "removed"


def compare(original: RuleSet, new: RuleSet, renames: Renames) -> tuple[list[Change], list[Change]]:
    """The changes, with the real ones first, and the changes of wording alone."""
    old = renames.aligned
    details_by_name = {
        name: _details(name, old, new)
        for name in old.entries | new.entries
        if not (_is_kept_formula(name, old, new) or _is_kept_formula(name, new, old))
    }
    comparer = Comparer(old, new, [name for name, details in details_by_name.items() if details])
    changes, rewordings = {}, []
    for name in (name for name in details_by_name if name in old.entries and name in new.entries):
        before, after = old.entries[name], new.entries[name]
        judgement, details = comparer.judge_remarks(name)
        if details_by_name[name]:
            value_judgement, value_details = comparer.judge_entry(
                before, after, details_by_name[name]
            )
            judgement, details = weakest([value_judgement, judgement]), value_details + details
        if details and not details_by_name[name]:  # a warning changes no verdict
            change = _change(name, old, new, details, judgement)
            changes[name] = replace(change, criteria=[], quantities=[])
        elif details:
            changes[name] = _change(name, old, new, details, judgement)
        elif details := list(differences(wording(before), wording(after))):
            rewording = _change(name, old, new, details, Equivalence("structure"))
            rewordings.append(replace(rewording, criteria=[], quantities=[]))
    for name in [
        name for name, details in details_by_name.items() if details and name not in changes
    ]:
        changes[name] = _change(name, old, new, details_by_name[name], REAL)
    _judge_steps(changes, comparer.expansion)
    all_changes = [
        *(changes[name] for name in details_by_name if name in changes),
        *_unit_changes(old, new),
    ]
    for change in _warning_changes(old, new):
        (all_changes if change.is_real else rewordings).append(change)
    all_changes += _rename_changes(original, new, renames)
    return sorted(all_changes, key=lambda change: not change.is_real), rewordings


def _details(name: str, old: RuleSet, new: RuleSet) -> list[Detail]:
    before, after = old.entries.get(name), new.entries.get(name)
    return [
        *differences(aspects(old, before), aspects(new, after)),
        *formula_details(old, before, new, after),
    ]


def _change(
    name: str, old: RuleSet, new: RuleSet, details: list[Detail], judgement: Equivalence
) -> Change:
    before, after = old.entries.get(name), new.entries.get(name)
    entry = after or old.entries[name]
    dependents = old.dependents(name) | new.dependents(name)
    quantities = (each.name for rules in (old, new) for each in rules.all(Quantity))
    return Change(
        name,
        change_kind(before is not None, after is not None),
        entry.section,
        details,
        judgement,
        entry.title,
        (sources(before) if before else None, sources(after) if after else None),
        distinct(each.name for rules in (old, new) for each in rules.criteria_reached(name)),
        distinct(each for each in quantities if each in dependents),
    )


def _judge_steps(changes: dict[str, Change], expansion: Expansion) -> None:
    """Gives each added or removed entry the judgement on the change that uses it, in place."""
    for kind, rules, other in (
        ("added", expansion.new, expansion.old),
        ("removed", expansion.old, expansion.new),
    ):
        on_this_side = [each for each in changes.values() if each.name in rules.entries]
        steps = {each.name: expansion.one_sided_steps(rules, each.name) for each in on_this_side}
        roots = [each for each in on_this_side if each.kind == "changed"]
        roots += [
            each
            for each in on_this_side
            if each.kind == kind and not any(each.name in s for s in steps.values())
        ]
        for step in (each for each in on_this_side if each.kind == kind):
            users = [each for each in roots if step.name in steps[each.name]]
            if not users:
                continue
            user = max(users, key=lambda each: (each.judgement.is_proved, not each.is_real))
            judgement = Equivalence(user.judgement.shown_by)
            entry = rules.entries[step.name]
            if isinstance(entry, Input):
                judgement = REAL
            elif (
                user.is_real
                and user.kind == "changed"
                and _has_only_known_parts(entry, other, user.name, expansion)
            ):
                judgement = Equivalence("structure")
            changes[step.name] = replace(step, judgement=judgement, part_of=user.name)


def _has_only_known_parts(step: Entry, rules: RuleSet, user: str, expansion: Expansion) -> bool:
    """Whether all of a step's names and numbers are in the version of `user` in `rules`."""

    def parts(entry: Entry) -> set[str]:
        if not isinstance(entry, Calculation | Constant):
            return {entry.name}
        nodes = list(walk(value_of(entry)))
        numbers = {f"{n.unit.to_si(n.number):.9g}" for n in nodes if isinstance(n, Number)}
        names = set(filter(None, map(named_entry, nodes)))
        names -= set(entry.takes if isinstance(entry, Formula) else ())
        return numbers | set(filter(expansion.is_shared, names))

    known_parts = (
        parts(rules.entries[name]) for name in (user, *expansion.one_sided_steps(rules, user))
    )
    return parts(step) <= set().union(*known_parts)


def _rename_changes(old: RuleSet, new: RuleSet, renames: Renames) -> Iterator[Change]:
    """A change for each entry whose name, key, axes or columns were renamed."""
    for before in old.entries.values():
        name = renames.new_name(before.name)
        if name not in new.entries:
            continue
        details = [Detail("name", before.name, name)] if name != before.name else []
        details += [Detail("part", *pair) for pair in renames.parts.get(before.name, {}).items()]
        aligned = renames.aligned.entries[name]
        if isinstance(before, Input) and isinstance(aligned, Input) and aligned.key != before.key:
            details.append(Detail("key", before.key, aligned.key))
        if details:
            change = _change(name, renames.aligned, new, details, Equivalence("structure"))
            yield replace(change, kind="renamed", criteria=[], quantities=[])


def _unit_changes(old: RuleSet, new: RuleSet) -> Iterator[Change]:
    """A change for each declared unit that is removed or resized, which alters what specs mean."""
    before, after = (
        {
            unit.name: value_text(unit.factor, number_of(unit.dimension).customary, 9)
            for unit in rules.declarations.units
        }
        for rules in (old, new)
    )
    for name in before:
        if before[name] != after.get(name):
            kind = "changed" if name in after else "removed"
            yield Change(name, kind, "units", [Detail("size", before[name], after.get(name))])


def _warning_changes(old: RuleSet, new: RuleSet) -> Iterator[Change]:
    """A change in the warnings that every result gives: a real one if there are more or fewer."""
    before, after = (rules.declarations.warnings for rules in (old, new))
    details = [Detail("warning", text, None) for text in before if text not in after]
    details += [Detail("warning", None, text) for text in after if text not in before]
    if len(before) != len(after):
        yield Change("in every result", "changed", "warnings", details)
    elif details:
        yield Change("in every result", "changed", "warnings", details, Equivalence("structure"))


def _is_kept_formula(name: str, base: RuleSet, overlay: RuleSet) -> bool:
    """Whether `name` is just the base's formula, which the overlay replaces but still calls."""
    former, kept = base.entries.get(name.partition("@")[0]), overlay.entries.get(name)
    if name in base.entries or not (isinstance(former, Calculation) and kept):
        return False
    return not any(formula_details(base, replace(former, when=None), overlay, kept))
