"""The nearest value of one input at which no requirement fails."""

import math
from functools import cache

from msgspec.structs import replace

from dg03.errors import InputError, refusal
from dg03.evaluation.assessment import Assessment
from dg03.evaluation.causes import summary
from dg03.evaluation.verdicts import Scope, Verdict
from dg03.explore.scan import scanned
from dg03.explore.solution import PassingValue, Point
from dg03.explore.stepping import stepped
from dg03.explore.trial_values import SHOWN_DIGITS
from dg03.explore.variable import Variable, find_variables
from dg03.language.models import Model
from dg03.language.tree import Name
from dg03.spec.checking import Checked
from dg03.units.display import rounded

_CONFIRMING_STEPS = (3e-4, 1e-3, 3e-3, 1e-2, 3e-2)  # of the value
_AT_ITS_LIMIT = 0.995  # a utilisation
_JUST_BEYOND = 1e-3  # of the value, and so more than its shown digits hide


def solve_for(checked: Checked, key: str) -> PassingValue:
    variable = find_variables(checked.rules, checked.assessment.design, key)[0]
    if variable.entry.type.kind != "number":
        raise refusal(None, f"{key} is not a number; try each choice with --set")
    search = stepped if _is_each_value_costly(checked, variable) else scanned
    solution = _confirmed(search(checked, variable))
    return replace(solution, beyond=_what_ends_the_stretch(solution))


def _is_each_value_costly(checked: Checked, variable: Variable) -> bool:
    """Whether the files must be read again for each value, or a slow model solved anew."""
    rules, base = checked.rules, checked.assessment
    if variable.is_read_with_files(rules, base.design):
        return True
    models = [each for each in rules.all(Model) if each.kind.is_slow]
    if models and variable.current(base.design) is not None:
        steps = base.trace.derivation(*(Name(each.name) for each in base.requirements))
        called = {call.model.name for step in steps for call in step.model_calls}
        models = [each for each in models if each.name in called]
    settings = [part for each in models for part in each.expressions()]
    is_setting = any(variable.entry.name in rules.needs(each) for each in settings)
    return is_setting or (bool(models) and (variable.is_load_factor or variable.is_load))


def _confirmed(solution: PassingValue) -> PassingValue:
    """The answer once a whole check has passed it. That check may group a file's rows anew.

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


def _what_ends_the_stretch(solution: PassingValue) -> str:
    """What is wrong just past the answer, where the governing requirement is not at its limit."""
    found, (low, high) = solution.found, solution.edges
    if found is None or found not in (low, high) or (found.utilisation or 0) > _AT_ITS_LIMIT:
        return ""
    is_whole = solution.variable.entry.form == "integer"
    step = 1 if is_whole else _JUST_BEYOND * abs(found.value)
    value = found.value + (step if found is high else -step)
    try:
        beyond = solution.checked.with_overrides(solution.variable.override(value)).assessment
    except InputError as error:
        return f"the spec would be refused: {error.problems[0].message}"
    decided = [each for each in beyond.requirements if each.name not in solution.undecided]
    if failing := [each.name for each in decided if each.verdict == Verdict.FAIL]:
        return "" if found.governing in failing else f"{failing[0]} fails"
    for each in decided:
        if each.verdict == Verdict.UNDETERMINED and not each.is_withheld:
            return f"{each.name} cannot be decided: {summary(each.causes)}"
    return ""


def _whole_check(solution: PassingValue, value: float) -> Point | None:
    """The point at this value, if `check` passes every requirement that some value decides."""
    try:
        assessment = solution.checked.with_overrides(solution.variable.override(value)).assessment
    except InputError:
        return None
    # The governing requirement is the likeliest to fail, and alone it may take far less time.
    if solution.found and (governing := solution.found.governing):
        scope = Scope(only=[governing], strict=assessment.scope.strict)
        alone = Assessment(assessment.rules, assessment.design, scope)
        if alone.requirements[0].verdict > Verdict.PASS:
            return None
        assessment.evaluation.update(alone.evaluation)
    decided = [each for each in assessment.requirements if each.name not in solution.undecided]
    if assessment.verdict == Verdict.FAIL or any(each.verdict > Verdict.PASS for each in decided):
        return None
    most_used = max(decided, key=lambda each: each.utilisation or 0)
    name = None if most_used.utilisation is None else most_used.name
    return Point(value, value, name, most_used.utilisation)
