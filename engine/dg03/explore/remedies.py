"""What would mend one failed requirement: the nearest passing value of each input behind it."""

import math

from msgspec import Struct
from msgspec.structs import replace

from dg03.evaluation.assessment import Assessment
from dg03.evaluation.verdicts import Scope, Verdict
from dg03.explore.solution import PassingValue
from dg03.explore.solve import solve_for
from dg03.language.entries import Input
from dg03.language.tree import Name
from dg03.spec.checking import Checked
from dg03.workers import as_one_step


class Remedies(Struct, frozen=True):
    found: list[PassingValue]  # the smallest change first
    in_vain: list[Input]  # no value of one of these alone is enough
    other_failures: list[str]  # requirements that fail as well, and are left aside


def remedies(checked: Checked, name: str) -> Remedies:
    """For each number that the spec gives, the value that mends `name` and fails nothing else."""
    assessment, rules = checked.assessment, checked.rules
    failed = (each.name for each in assessment.requirements if each.verdict == Verdict.FAIL)
    others = [each for each in failed if each != name]
    narrowed = replace(checked, assessment=Assessment(rules, assessment.design, Scope(skip=others)))
    behind = {step.entry.name for step in assessment.trace.derivation(Name(name))}
    inputs = [
        entry
        for entry in rules.all(Input)
        if entry.name in behind & assessment.design.typed.keys()
        and entry.form in ("number", "integer")
        and not rules.extent(Name(entry.name))
        and name in (each.name for each in rules.criteria_reached(entry.name))
    ]
    found, in_vain = [], []
    for done, entry in enumerate(inputs):
        with as_one_step("Trying the inputs", done, len(inputs)):
            solution = solve_for(narrowed, entry.key)
        if solution.found and not solution.start_passes and name not in solution.undecided:
            found.append(solution)
        else:
            in_vain.append(entry)
    return Remedies(sorted(found, key=_size_of_change), in_vain, others)


def _size_of_change(solution: PassingValue) -> float:
    assert solution.found
    ratio = solution.found.value / solution.start if solution.start else 0
    return abs(math.log(ratio)) if ratio > 0 else math.inf
