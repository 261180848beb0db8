"""Results as blocks: the Markdown format, and what a notebook shows."""

from collections.abc import Collection, Iterator, Sequence

from dg03.errors import Problem, distinct
from dg03.report.description import Description, describe
from dg03.report.documents.blocks import Block, Bullets, Grid, Heading, Paragraph
from dg03.spec.checking import Checked

REFUSED_HEADING = "Specs that could not be checked"


def results_blocks(results: Sequence[Checked], problems: Sequence[Problem] = ()) -> Iterator[Block]:
    yield from overview_blocks(results, problems)
    for checked in results:
        yield from result_blocks(checked)


def overview_blocks(results: Sequence[Checked], problems: Sequence[Problem]) -> Iterator[Block]:
    """What comes before the results: a comparison if there are several, and the refused specs."""
    if len(results) > 1:
        described = [describe(checked) for checked in results]
        yield Heading("Comparison")
        yield Grid(
            ["Design", "Verdict", "Governs", "Used"], list(map(_comparison_row, described)), "<<<>"
        )
        cells = [
            {line.name: f"{line.used} {line.mark}".strip() for line in result.criteria}
            for result in described
        ]
        names = distinct(name for by_criterion in cells for name in by_criterion)
        rows = [[name, *(by_criterion.get(name, "") for by_criterion in cells)] for name in names]
        yield Grid(
            ["Criterion", *(each.spec.name for each in results)], rows, "<" + ">" * len(results)
        )
    if problems:
        yield Heading(REFUSED_HEADING)
        yield Bullets([problem.first_line for problem in problems])


def result_blocks(checked: Checked, only_sections: Collection[str] = ()) -> Iterator[Block]:
    result = describe(checked)
    yield Heading(f"{result.verdict.upper()}: {checked.spec.name}")
    yield Paragraph(f"{result.headline} Rules: {checked.rules.label}.")
    rows = [
        [
            f"{line.mark} {line.status}",
            line.name,
            line.outcome.level,
            line.text,
            line.used,
            line.source,
        ]
        for line in result.criteria
    ]
    yield Grid(["Verdict", "Criterion", "Level", "Result", "Used", "Source"], rows, "<<<<><")
    if result.needing_action:
        yield Bullets([f"{line.name}: {line.finding}" for line in result.needing_action])
    if result.questions:
        yield Heading("Open questions", 3)
    for each in result.questions:
        yield Paragraph(f"{', '.join(each.criteria)}: {each.request}")
        rows = [[answer.line, answer.outcome] for answer in each.answers]
        yield Grid(["Line to add", "Outcome"], rows, "<<")
    for heading, items in result.sections.items():
        if items and (heading in only_sections or not only_sections):
            yield from (Heading(heading, 3), Bullets(items))


def _comparison_row(result: Description) -> list[str]:
    """A design's row in the table that compares several."""
    governing = [result.governing.name, result.governing.used] if result.governing else ["", ""]
    return [result.checked.spec.name, f"{result.mark} {result.verdict}", *governing]
