"""What `solve` found, as text and as JSON."""

from collections.abc import Iterator

from dg03.errors import distinct, listed
from dg03.evaluation.causes import summary
from dg03.explore.solution import PassingValue, Point
from dg03.report import phrases
from dg03.report.data.json_format import FORMAT, Json, rules_json, spec_json
from dg03.report.text.result import STYLES, bullets, question_lines
from dg03.report.text.terminal import Line
from dg03.spec.load_factor import LOAD_FACTOR, unmarked_loads_warnings
from dg03.units.display import in_unit


def solution_lines(solution: PassingValue) -> Iterator[Line]:
    yield from (Line(solution.checked.title, style="bold"), Line())
    yield from answer_lines(solution)
    yield from question_lines([q for q in solution.checked.assessment.questions if q.criteria])
    yield from bullets("Notes", solution_notes(solution))


def answer_lines(solution: PassingValue) -> Iterator[Line]:
    """The value and what there is to say about it, or why there is none."""
    checked, key, found = solution.checked, solution.variable.key, solution.found
    text = solution.variable.text
    if solution.unsound:
        yield Line(f"No value of {key} can be shown to pass.", 2, STYLES["undetermined"])
        yield Line("Mend what the notes name, or leave those requirements out with --skip.", 2)
    elif solution.is_unconfirmed:
        yield Line(f"No value of {key} can be shown to pass.", 2, STYLES["undetermined"])
        yield Line("A whole check does not pass the value that the search found.", 2)
    elif found is None:
        yield Line(f"No value of {key} passes.", 2, STYLES["fail"])
        if (closest := solution.closest) and not solution.has_effect:
            yield Line(f"It makes no difference. {_governs(closest)}".strip(), 2)
        elif closest and closest.governing:
            yield Line(f"The closest is {text(closest.shown)}. {_governs(closest)}", 2)
    else:
        yield Line(f"{key} = {text(found.shown)}", 2, "bold green")
        if solution.variable.entry is LOAD_FACTOR:
            limit = "the largest" if solution.edges[1] else "the largest that was tried as a"
            yield Line(f"This is {limit} factor on all loads at which no requirement fails.", 2)
        elif solution.start is None:
            yield Line("It is not given. This is the least value that passes.", 2)
        elif solution.start_passes:
            yield Line("No requirement fails as it is.", 2)
        else:
            yield Line(f"From {text(solution.start)}, this is the nearest value that passes.", 2)
        if checked.assessment.readings.meant[1:]:
            yield Line("It holds under every answer to the open questions.", 2)
        if found.governing and not any(each.criteria for each in checked.assessment.questions):
            yield Line(_governs(found), 2)
        if solution.beyond:
            yield Line(f"Just beyond it, {solution.beyond.rstrip('.')}.", 2)
        ends = zip(("down to", "up to"), solution.edges, strict=True)
        reach = [
            f"{way} {text(edge.shown)}"
            for way, edge in ends
            if edge and (solution.start_passes or edge.value != found.value)
            if edge.shown > 1e-5 * found.shown
        ]
        if reach and solution.variable.entry is not LOAD_FACTOR:
            yield Line(f"None fails {listed(reach, 'and')}.", 2)


def solution_notes(solution: PassingValue) -> list[str]:
    checked = solution.checked
    notes = phrases.remarks(checked)
    if solution.variable.is_load_factor:
        notes = distinct(
            [*notes, *unmarked_loads_warnings(checked.rules, checked.assessment.design.values)]
        )
    for name in solution.undecided:
        # Its remedy is left out, since the numbers in that are those of the spec as it stands.
        reason = f"{summary(checked.assessment.outcomes[name].causes)}."
        if name in solution.unsound:
            reason = f"{solution.unsound[name]}."
        notes.append(f"{name} stays undetermined, whatever the value: {reason}")
    return notes


def _governs(point: Point) -> str:
    if point.governing is None:
        return ""
    return f"{point.governing} then governs, at {phrases.percent(point.utilisation, decimals=1)}."


def solution_document(solution: PassingValue) -> Json:
    checked, unit = solution.checked, solution.variable.entry.type.unit

    def number(value: float | None) -> float | None:
        if value is None:
            return None
        return int(value) if solution.variable.entry.form == "integer" else in_unit(value, unit)

    def described(point: Point | None) -> Json:
        return {
            "value": number(point.value if point else None),
            "governing": point.governing if point else None,
            "utilisation": point.utilisation if point else None,
        }

    return {
        "format": FORMAT,
        "spec": spec_json(checked.spec) | {"overrides": checked.overrides},
        "rules": rules_json(checked.rules),
        "key": solution.variable.key,
        "unit": unit.text,
        **described(solution.found),
        "start": number(solution.start),
        "start_passes": solution.start_passes,
        "range": [number(edge.value if edge else None) for edge in solution.edges],
        "closest": described(solution.closest) if solution.closest else None,
        "undetermined": solution.undecided,
    }
