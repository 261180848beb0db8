"""Everything that `dg03 rules test` tries on a rule set."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

from msgspec import Struct

from dg03 import bundled
from dg03.errors import InputError, Problem, listed
from dg03.evaluation.arrays import Value
from dg03.evaluation.examples import example_failure
from dg03.evaluation.wording import value_text
from dg03.language.entries import Calculation, Criterion, Quantity
from dg03.language.ruleset import RuleSet
from dg03.language.tables import Table
from dg03.lint.gaps import find_gap
from dg03.lint.invariance import unit_dependent
from dg03.lint.omissions import Loophole, loopholes
from dg03.spec.binding import bind
from dg03.spec.source import open_spec


class Review(Struct, frozen=True):
    rules: RuleSet
    examples_passed: int
    findings: dict[str, list[Problem]]  # by the name of the test
    notes: list[str]

    @property
    def is_clean(self) -> bool:
        return not any(self.findings.values())


def review(rules: RuleSet) -> Review:
    failures = [
        Problem(example.place, failure)
        for example in rules.examples
        if (failure := example_failure(rules, example))
    ]
    own_failures = [each for each in failures if each.place and rules.owns(each.place)]
    examples = list(_example_designs(rules))
    findings = {
        "examples": own_failures,
        "unused entries": [
            Problem(entry.place, f"nothing uses {entry.name}") for entry in rules.unused()
        ],
        "trends of tables": [
            found for table in rules.all(Table) for found in _broken_trends(table)
        ],
        "gaps between cases": [
            Problem(entry.place, f"no case of {entry.name} covers {gap}")
            for entry in rules.all(Calculation)
            if (gap := find_gap(rules, entry))
        ],
        "units of the inputs": [
            Problem(
                entry.place,
                f"{entry.name} changes with the units that the inputs are typed in;"
                " compare two values with each other, not their difference with zero",
            )
            for entry in unit_dependent(rules, examples)
        ],
        "names that dg03 relies on": [Problem(None, text) for text in rules.complaints()],
        "inputs left out": list(_by_input(loopholes(rules, examples))),
    }
    notes = [
        f"An inherited example no longer holds: {failure.message}."
        for failure in failures
        if failure not in own_failures
    ]
    if idle := _only_reported(rules):
        notes.append(f"Reported, but used by no criterion: {listed(idle, 'and')}.")
    return Review(rules, len(rules.examples) - len(failures), findings, notes)


def _example_designs(rules: RuleSet) -> Iterator[dict[str, Value]]:
    """The inputs of the bundled specs, as far as these rules can read them."""
    for name in bundled.example_names():
        with suppress(InputError):
            if values := bind(open_spec(bundled.SPECS / f"{name}.yaml"), rules).values:
                yield values


def _by_input(found: list[Loophole]) -> Iterator[Problem]:
    for entry in dict.fromkeys(each.left_out for each in found):
        own = [each for each in found if each.left_out is entry]
        turns = listed((f"{each.criterion.name} into {each.verdict!s}" for each in own), "and")
        yield Problem(
            entry.place,
            f"leaving out {entry.key} turns a failed {turns}, and no assumption says so; make that"
            " undetermined, or say under this input's 'absent' what leaving it out means",
            own[0].criterion.place,
        )


def _only_reported(rules: RuleSet) -> list[str]:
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
