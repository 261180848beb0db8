"""What differs between two rule sets, entry by entry."""

from msgspec import Struct
from msgspec.structs import replace

from dg03.compare.details import Detail, aspects, differences, formula_details, wording
from dg03.errors import distinct
from dg03.language.entries import Calculation, Entry, Quantity
from dg03.language.ruleset import RuleSet


class Change(Struct, frozen=True):
    old: Entry | None
    new: Entry | None
    details: list[Detail]
    criteria: list[str]  # that it reaches, in either rule set
    quantities: list[str]

    @property
    def entry(self) -> Entry:
        entry = self.new or self.old
        assert entry
        return entry

    @property
    def name(self) -> str:
        return self.entry.name

    @property
    def kind(self) -> str:
        if self.old and self.new:
            return "changed"
        return "added" if self.new else "removed"


def compare(old: RuleSet, new: RuleSet) -> tuple[list[Change], list[Change]]:
    """The changes of meaning, and those of wording alone."""
    changes, rewordings = [], []
    for name in old.entries | new.entries:
        before, after = old.entries.get(name), new.entries.get(name)
        if _is_kept_formula(name, old, new) or _is_kept_formula(name, new, old):
            continue
        details = list(differences(aspects(old, before), aspects(new, after)))
        details += formula_details(old, before, new, after)
        if details:
            reached = _reached(old, name) + _reached(new, name)
            judged = old.criteria_reached(name) + new.criteria_reached(name)
            criteria = distinct(each.name for each in judged)
            quantities = distinct(each.name for each in reached if isinstance(each, Quantity))
            changes.append(Change(before, after, details, criteria, quantities))
        elif details := list(differences(wording(before), wording(after))):
            rewordings.append(Change(before, after, details, [], []))
    return changes, rewordings


def _reached(rules: RuleSet, name: str) -> list[Entry]:
    dependents = rules.dependents(name)
    return [entry for entry in rules.entries.values() if entry.name in dependents]


def _is_kept_formula(name: str, base: RuleSet, overlay: RuleSet) -> bool:
    """Whether this is only the base's own formula, which the overlay replaces and still calls."""
    former, kept = base.entries.get(name.partition("@")[0]), overlay.entries.get(name)
    if name in base.entries or not (isinstance(former, Calculation) and kept):
        return False
    return not any(formula_details(base, replace(former, when=None), overlay, kept))
