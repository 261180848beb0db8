"""The derivation of one quantity or criterion, as text."""

from collections.abc import Iterator

from dg03.errors import did_you_mean, quoted, refusal
from dg03.evaluation.assessment import Assessment
from dg03.evaluation.causes import summary
from dg03.evaluation.trace import Step, Trace
from dg03.evaluation.verdicts import Verdict
from dg03.evaluation.wording import row_list
from dg03.language.entries import Condition, Constant, Criterion, Input, Quantity
from dg03.language.printer import show
from dg03.language.tree import Apply, Name, Reference
from dg03.report import phrases, working
from dg03.report.text.result import bullets
from dg03.report.text.terminal import Line, columns
from dg03.report.working import Working

_MOST_READINGS = 6


def explanation_lines(assessment: Assessment, name: str, depth: int | None) -> Iterator[Line]:
    trace = assessment.trace
    start = find_name(assessment, name)
    steps = _depth_first(trace, start, depth)
    for step in (step for step in steps if step.definition):
        yield from _step(trace, step)
        if outcome := assessment.outcomes.get(step.entry.name):
            utilisation = phrases.percent(outcome.utilisation)
            verdict = f"{phrases.status(outcome)} ({outcome.level})"
            yield _indented(
                f"verdict: {verdict}{f', utilisation {utilisation}' if utilisation else ''}"
            )
            needs_action = outcome.verdict == Verdict.FAIL or outcome.is_withheld
            phrase_of = phrases.finding if needs_action else phrases.rows_phrase
            if text := phrase_of(assessment, outcome):
                yield _indented(text)
        yield Line()
    if given := [step for step in steps if not step.definition]:
        yield Line("Inputs and constants", style="bold")
        for step in given:
            value, origin = working.given_text(trace, step)
            yield _indented(f"{step.entry.name} = {value}  ({step.entry.title}; {origin})")
    yield from bullets("Warnings", assessment.rules.declarations.warnings)


def find_name(assessment: Assessment, typed: str) -> Name:
    """The value that a user means by a name or an input's key. Raises `InputError` if none."""
    rules = assessment.rules
    kinds = Input | Constant | Quantity | Criterion
    known = {name: name for name, entry in rules.entries.items() if isinstance(entry, kinds)}
    for entry in rules.all(Input):
        if entry.key not in known or entry.name in assessment.design.values:
            known[entry.key] = entry.name
    if typed not in known:
        hint = did_you_mean(typed, known)
        raise refusal(None, f"{rules.name} has no quantity or criterion {quoted(typed)}{hint}")
    return Name(known[typed])


def _depth_first(trace: Trace, start: Reference, depth: int | None) -> list[Step]:
    unseen = {step.reference: step for step in trace.derivation(start, depth=depth)}
    ordered, pending = [], [start]
    while pending:
        if step := unseen.pop(pending.pop(), None):
            ordered.append(step)
            pending += reversed(step.uses)
    return ordered


def _step(trace: Trace, step: Step) -> Iterator[Line]:
    label = show(step.reference)
    yield Line(
        f"{label}: {step.entry.title}  [{step.entry.origin}: {step.source}]", 8, "bold", len(label)
    )
    if step.definition and step.definition.entry.when:
        yield _indented(f"applies when {show(step.definition.entry.when)}")
    for worked in working.workings(trace, step):
        yield from _branch(trace, step, worked)
    yield from (_indented(f"assumed: {text}") for text in step.assumptions)
    yield from (_indented(f"warning: {text}", "yellow") for text in step.warnings)
    for reading in step.readings[:_MOST_READINGS]:
        yield _indented(working.reading_title(reading))
        yield from _cells(working.reading_cells(reading))
    for used in step.model_calls:
        yield _indented(working.model_title(trace, used))
        yield from _cells(working.model_cells(trace, used))
    notes = dict.fromkeys(note for reading in step.readings for note in reading.notes)
    if step.causes:
        yield _indented(f"no value: {summary(step.causes)}", "magenta")
    for note in filter(None, [*notes, step.entry.note, step.entry.misprint]):
        yield _indented(f"note: {note}", "dim")


def _branch(trace: Trace, step: Step, worked: Working) -> Iterator[Line]:
    case = worked.branch.case
    if step.rows and len(worked.branch.positions) < len(step.rows):
        yield _indented(f"in {row_list([step.rows[row] for (row,) in worked.branch.positions])}:")
    for test in worked.tests:
        numbers = f"  ({show(test.numbers)})" if test.numbers else ""
        word = "true here" if test.holds else "false here"
        yield _indented(f"{word}: {show(test.symbols)}{numbers}", "dim")
    if case.formula is None:
        return
    equals = "" if isinstance(step.entry, Condition) else "= "
    yield _indented(f"{equals}{show(case.formula)}")
    if worked.units_note:
        yield _indented(f"  ({worked.units_note})", "dim")
    for line in worked.lines:
        numbers = show(line.numbers) if line.numbers else ""
        if line.row:
            joint = " = " if equals else ": "
            working_out = numbers + joint if numbers else ""
            yield _indented(f"  {line.row}: {working_out}{line.result}")
        else:
            if numbers:
                yield _indented(f"{equals}{numbers}")
            if line.result != show(case.formula):
                yield _indented(f"{equals}{line.result}", "bold")
    if worked.rows_left_out:
        yield _indented(f"  and {worked.rows_left_out:,} more rows, which --format json lists")
    picks = isinstance(case.formula, Apply) and case.formula.op in ("min", "max")
    if picks and not step.rows and (row := trace.governing_row(case.formula)):
        yield _indented(f"from {row} of {row.table}")


def _cells(cells: list[list[str]]) -> Iterator[Line]:
    return (Line(row, 8) for row in columns(cells, ">" * len(cells[0]), indent=8))


def _indented(text: str, style: str = "") -> Line:
    return Line(f"    {text}", 8, style)
