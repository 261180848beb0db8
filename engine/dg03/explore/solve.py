"""The nearest value of one input at which no requirement fails."""

import math
from functools import cache

from msgspec.structs import replace

from dg03.errors import InputError, refusal
from dg03.evaluation.verdicts import Verdict
from dg03.explore.scan import scanned
from dg03.explore.solution import SHOWN_DIGITS, PassingValue, Point
from dg03.explore.variable import find_variables
from dg03.spec.checking import Checked
from dg03.units.display import rounded

_CONFIRMING_STEPS = (3e-4, 1e-3, 3e-3, 1e-2, 3e-2)  # of the value


def solve_for(checked: Checked, key: str) -> PassingValue:
    variable = find_variables(checked.rules, checked.assessment.design, key)[0]
    if variable.entry.type.kind != "number":
        raise refusal(None, f"{key} is not a number; try each choice with --set")
    return _confirmed(scanned(checked, variable))


def _confirmed(solution: PassingValue) -> PassingValue:
    """Holds the answer against a whole check, in which a source may group its rows anew.

    If that moves the edge a little, the answer follows it, towards the values that pass.
    """
    found, (low, high) = solution.found, solution.edges
    if found is None or found.value == solution.start:
        return solution
    unit = solution.variable.entry.type.unit
    way = 1 if found is low else -1
    points = [found, replace(found, value=found.shown)]
    for step in _CONFIRMING_STEPS if found in (low, high) else ():
        moved = found.shown + way * step * abs(found.shown)
        if solution.variable.entry.form == "integer":
            moved = found.shown + way * math.ceil(step * abs(found.shown))
        moved = unit.to_si(
            float(rounded(unit.from_si(moved), SHOWN_DIGITS, "up" if way > 0 else "down"))
        )
        points.append(replace(found, value=moved, shown=moved))

    @cache
    def rating(value: float) -> Point | None:
        return _whole_check(solution, value)

    for point in points:
        if (checked := rating(point.value)) and rating(point.shown):
            point = found if point is found else replace(checked, shown=point.shown)
            edges = (point if low is found else low, point if high is found else high)
            return replace(solution, found=point, edges=edges)
    return replace(solution, found=None, edges=(None, None), is_unconfirmed=True)


def _whole_check(solution: PassingValue, value: float) -> Point | None:
    """The point at this value, if `check` passes every requirement that some value decides."""
    try:
        assessment = solution.checked.with_overrides(solution.variable.override(value)).assessment
    except InputError:
        return None
    decided = [each for each in assessment.requirements if each.name not in solution.undecided]
    if any(each.verdict > Verdict.PASS for each in decided):
        return None
    most_used = max(decided, key=lambda each: each.utilisation or 0)
    name = None if most_used.utilisation is None else most_used.name
    return Point(value, value, name, most_used.utilisation)
