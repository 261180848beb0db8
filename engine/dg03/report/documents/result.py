"""Results as blocks: the Markdown format, and what a notebook shows."""

from collections.abc import Iterator, Sequence

from dg03.errors import Problem
from dg03.evaluation.assessment import Assessment, Outcome
from dg03.evaluation.causes import summary
from dg03.evaluation.verdicts import Verdict
from dg03.report import phrases
from dg03.report.documents.blocks import Block, Bullets, Grid, Heading, Paragraph
from dg03.report.text.result import MARKS
from dg03.spec.checking import Checked


def results_blocks(results: Sequence[Checked], problems: Sequence[Problem] = ()) -> Iterator[Block]:
    yield from overview_blocks(results, problems)
    for checked in results:
        yield from summary_blocks(checked)
        assessment = checked.assessment
        for heading, items in (
            ("Notes", phrases.notes(checked)),
            ("Data", [phrases.source_summary(source) for source in assessment.design.sources]),
            ("Assumptions", assessment.assumptions),
        ):
            yield from (Heading(heading, 3), Bullets(items)) if items else ()


def overview_blocks(results: Sequence[Checked], problems: Sequence[Problem]) -> Iterator[Block]:
    """What comes before several results."""
    if len(results) > 1:
        rows = []
        for checked in results:
            verdict, governing = str(checked.assessment.verdict), checked.assessment.governing
            used = (
                [governing.name, phrases.percent(governing.utilisation)] if governing else ["", ""]
            )
            rows.append([checked.spec.name, f"{MARKS[verdict]} {verdict}", *used])
        yield from (
            Heading("Comparison"),
            Grid(["Bearing", "Verdict", "Governs", "Used"], rows, "<<<>"),
        )
        first = results[0].assessment.outcomes
        names = sorted(first, key=lambda name: first[name].level == "advice")
        cells = [[name, *(_brief(c.assessment.outcomes[name]) for c in results)] for name in names]
        headings = ["Criterion", *(checked.spec.name for checked in results)]
        yield Grid(headings, cells, "<" + ">" * len(results))
    if problems:
        yield Heading("Specs that could not be checked")
        yield Bullets([str(problem).partition("\n")[0] for problem in problems])


def summary_blocks(checked: Checked) -> Iterator[Block]:
    assessment = checked.assessment
    yield Heading(f"{str(assessment.verdict).upper()}: {checked.spec.name}")
    yield Paragraph(f"{phrases.headline(assessment)} Rules: {checked.rules.name}.")
    rows = [
        [
            f"{MARKS[phrases.status(o)]} {phrases.status(o)}",
            o.name,
            o.level,
            outcome_text(assessment, o),
            phrases.percent(o.utilisation),
            o.criterion.source,
        ]
        for o in sorted(assessment.outcomes.values(), key=lambda o: o.level == "advice")
    ]
    yield Grid(["Verdict", "Criterion", "Level", "Result", "Used", "Source"], rows, "<<<<><")
    if todo := [f"{o.name}: {phrases.finding(assessment, o)}" for o in phrases.to_mend(assessment)]:
        yield Bullets(todo)
    if warnings := phrases.warnings(checked):
        yield from (Heading("Warnings", 3), Bullets(warnings))


def outcome_text(assessment: Assessment, outcome: Outcome) -> str:
    if outcome.verdict == Verdict.UNDETERMINED:
        return summary(outcome.causes)
    if outcome.verdict == Verdict.NOT_APPLICABLE:
        return ""
    if outcome.comparison is None:
        return phrases.plain_outcome(assessment, outcome)
    return " ".join(phrases.sides(outcome.comparison))


def _brief(outcome: Outcome) -> str:
    return f"{phrases.percent(outcome.utilisation)} {MARKS[phrases.status(outcome)]}".strip()
