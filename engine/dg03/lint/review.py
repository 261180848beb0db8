"""Everything that `dg03 rules test` tries on a rule set."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from msgspec import Struct

from dg03 import bundled
from dg03.errors import Problem, listed
from dg03.evaluation.design import Design
from dg03.evaluation.examples import example_failure
from dg03.evaluation.wording import value_text
from dg03.explore.samples import example_designs
from dg03.language.entries import Calculation, Criterion, Quantity
from dg03.language.properties import Property
from dg03.language.ruleset import RuleSet
from dg03.language.tables import Table
from dg03.lint import unit_slips
from dg03.lint.findings import unless_accepted
from dg03.lint.gaps import find_gap
from dg03.lint.inherited import broken_examples, changes_behind, unaccepted_changes
from dg03.lint.invariance import unit_dependent
from dg03.lint.omissions import Loophole, loopholes


class Review(Struct, frozen=True):
    """The outcome of `dg03 rules test` on one rule set."""

    rules: RuleSet
    is_strict: bool
    examples_passed: int
    properties_tried: int
    findings: dict[str, list[Problem]]  # by the name of the test
    suspicions: dict[str, list[Problem]]  # by the name of the test; they fail only a strict review
    counter_examples: dict[Problem, str]  # the spec that shows each broken property
    notes: list[str]

    @property
    def is_clean(self) -> bool:
        is_suspect = self.is_strict and any(self.suspicions.values())
        return not (is_suspect or any(self.findings.values()))


def review(rules: RuleSet, is_strict: bool = False) -> Review:
    failures = [(each, text) for each in rules.examples if (text := example_failure(rules, each))]
    own_failures = [Problem(each.place, text) for each, text in failures if rules.owns(each.place)]
    designs = list(example_designs(rules))
    examples = [design.values for design in designs]
    own_claims = [each for each in rules.properties if rules.owns(each.place)]
    inherited_claims = list(_properties_at_risk(rules)) if is_strict else []
    broken = _broken_properties(rules, own_claims, designs)
    broken_inherited = _broken_properties(rules, inherited_claims, designs)
    findings = {
        "examples": own_failures,
        "properties": list(broken),
        "unused entries": [
            Problem(entry.place, f"nothing uses {entry.name}") for entry in rules.unused()
        ],
        "trends of tables": [
            problem
            for table in rules.all(Table)
            for found in _broken_trends(table)
            for problem in (unless_accepted("trend", found, [table]) if is_strict else [found])
        ],
        "gaps between cases": [
            *(
                Problem(entry.place, f"no case of {entry.name} covers {gap}")
                for entry in rules.all(Calculation)
                if (gap := find_gap(rules, entry))
            ),
            *rules.declarations.uncovered,
        ],
        "units of the inputs": [
            Problem(
                entry.place,
                f"{entry.name} changes with the units that the inputs are typed in;"
                " compare two values with each other, not their difference with zero",
            )
            for entry in unit_dependent(rules, examples)
        ],
        "names that dg03 relies on": [
            Problem(None, text) for text in rules.missing_name_messages()
        ],
        "inputs left out": list(_loophole_problems(loopholes(rules, examples))),
    }
    inherited_failures = (failure for failure in failures if not rules.owns(failure[0].place))
    suspicions = {
        "inherited examples": list(broken_examples(rules, inherited_failures)),
        **({"inherited properties": list(broken_inherited)} if is_strict else {}),
        "examples of fitted formulas": list(unit_slips.fits_without_example(rules)),
        "conversions by hand": list(unit_slips.conversions_by_hand(rules)),
        "percentages": list(unit_slips.plain_against_percentage(rules)),
        "sizes of a criterion's sides": list(unit_slips.sides_far_apart(rules, examples)),
        "changes that may not take effect": list(_caveats(rules)),
    }
    only_reported = _only_reported(rules)
    return Review(
        rules,
        is_strict,
        len(rules.examples) - len(failures),
        len(own_claims),
        findings,
        suspicions,
        broken | broken_inherited,
        [f"Reported, but used by no criterion: {listed(only_reported, 'and')}."]
        if only_reported
        else [],
    )


def _properties_at_risk(rules: RuleSet) -> Iterator[Property]:
    """The inherited properties that rest on a change whose author has not accepted the risk."""
    for claim in rules.properties:
        changed = changes_behind(rules, claim.names, claim.place)
        if unaccepted_changes(rules, changed, "inherited-property"):
            yield claim


def _broken_properties(
    rules: RuleSet, claims: Sequence[Property], examples: Sequence[Design]
) -> dict[Problem, str]:
    """A problem for each property that is broken or cannot be tried, with the spec to show it."""
    if not claims:
        return {}
    from dg03.lint.counter_examples import PropertySearch  # hypothesis is slow to import

    broken: dict[Problem, str] = {}
    for claim in claims:
        search, is_own = PropertySearch(rules, claim, examples), rules.owns(claim.place)
        if found := search.found:
            message = f"{claim.name} does not hold: in the spec below, {found.text}"
            problem = Problem(claim.place, message)
            if not is_own:
                changed = changes_behind(rules, claim.names, claim.place)
                unaccepted = unaccepted_changes(rules, changed, "inherited-property")
                problem = Problem(unaccepted[0].place, message, claim.place)
                [problem] = unless_accepted("inherited-property", problem, unaccepted)
            broken[problem] = found.spec
        elif is_own and not search.is_tried:
            message = (
                f"no design was found on which {claim.name} can be judged; check its 'when', and"
                " give the inputs that it needs in an example of a rule"
            )
            broken[Problem(claim.place, message)] = ""
    return broken


def _caveats(rules: RuleSet) -> Iterator[Problem]:
    """The changes of an overlay that may not do what they seem to."""
    for caveat in rules.declarations.caveats:
        entries = (entry for entry in rules.entries.values() if entry.place == caveat.place)
        yield from unless_accepted("caveat", caveat, entries)
    for name, place in rules.release_doubt.doubtful.items() if rules.release_doubt else ():
        yield Problem(
            place,
            f"{name} may be this rule set's own, or a change of the one that dg03 has since gained;"
            f" add \"written_for: '{bundled.RELEASES[-1]}'\", or the release that it is from",
        )


def _loophole_problems(all_loopholes: list[Loophole]) -> Iterator[Problem]:
    """One problem for each input whose omission improves a verdict."""
    for entry in dict.fromkeys(each.left_out for each in all_loopholes):
        of_input = [each for each in all_loopholes if each.left_out is entry]
        turns = listed((f"{each.criterion.name} into {each.verdict!s}" for each in of_input), "and")
        yield Problem(
            entry.place,
            f"leaving out {entry.key} turns a failed {turns}, and no assumption says so; make that"
            " undetermined, or say under this input's 'absent' what leaving it out means",
            of_input[0].criterion.place,
        )


def _only_reported(rules: RuleSet) -> list[str]:
    """The names of the rule set's own quantities that no criterion uses."""
    criteria = {criterion.name for criterion in rules.all(Criterion)}
    own = (entry.name for entry in rules.all(Quantity) if rules.owns(entry.place))
    return [name for name in own if criteria.isdisjoint(rules.dependents(name))]


def _broken_trends(table: Table) -> Iterator[Problem]:
    down, *across = table.axes
    for column in (column for column in table.columns.values() if column.trend != "none"):
        sign = 1 if column.trend == "rising" else -1
        for row, (above, below) in enumerate(pairwise(column.cells)):
            for position, pair in enumerate(zip(above, below, strict=True)):
                if sign * (pair[1] - pair[0]) < 0:
                    first, second = (
                        f"{value_text(cell, column.type, 7)} at {down.name} ="
                        f" {value_text(down.points[row + offset], down.type, 7)}"
                        for offset, cell in enumerate(pair)
                    )
                    where = "".join(
                        f" for {axis.name} = {value_text(axis.points[position], axis.type)}"
                        for axis in across
                    )
                    message = f"{column.name} of {table.name} is not {column.trend}{where}"
                    yield Problem(table.place, f"{message}: {first}, then {second}")
