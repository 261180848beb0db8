"""The page and its parts, from the workbench's templates and the report's."""

from collections.abc import Mapping
from functools import cache, cached_property
from pathlib import Path

from jinja2 import ChoiceLoader, Environment, FileSystemLoader
from msgspec.structs import replace

from dg03.compare.diff import diff_rules
from dg03.errors import quoted, refusal
from dg03.evaluation.design import Question
from dg03.evaluation.verdicts import Scope
from dg03.explore.remedies import remedies
from dg03.explore.solve import solve_for
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name, Reference
from dg03.report.breakdowns import breakdown_blocks
from dg03.report.documents.blocks import Block, Grid, Heading
from dg03.report.documents.diff import diff_blocks, effect_blocks
from dg03.report.figures import ReportFigure
from dg03.report.html import pages
from dg03.report.html.calculation import CalculationReport, DerivationSection, InputLine
from dg03.report.plots.canvas import canvas, picture
from dg03.report.text.solution import answer_lines, solution_notes
from dg03.spec.checking import Checked
from dg03.web import folder, sizing
from dg03.web.answers import answer_edits
from dg03.web.draft import SpecDraft
from dg03.web.form import SpecForm
from dg03.workers import report_progress


def render(template: str, **context: object) -> str:
    return _environment().get_template(template).render(context)


@cache
def _environment() -> Environment:
    reports = pages.environment()
    assert reports.loader
    own = FileSystemLoader(Path(__file__).with_name("templates"))
    return reports.overlay(loader=ChoiceLoader([own, reports.loader]))


class CriterionReport(CalculationReport):
    """The part of the report that one criterion rests on, with the criterion first."""

    def __init__(self, checked: Checked, name: str) -> None:
        self._name = name
        steps = checked.assessment.trace.derivation(Name(name))
        self.used: set[Reference] = {step.reference for step in steps}
        super().__init__(checked, 1)

    @cached_property
    def topics(self) -> dict[str, list[DerivationSection]]:
        topics: dict[str, list[DerivationSection]] = {"The criterion": []}
        for topic, passages in super().topics.items():
            for passage in passages:
                if passage.chain[0].reference == Name(self._name):
                    topics["The criterion"].append(passage)
                elif any(step.reference in self.used for step in passage.chain):
                    topics.setdefault(topic, []).append(passage)
        return topics

    @cached_property
    def inputs(self) -> list[InputLine]:
        return [given for given in super().inputs if given.step.reference in self.used]

    @cached_property
    def constants(self) -> list[InputLine]:
        return [given for given in super().constants if given.step.reference in self.used]


def derivation_view(checked: Checked, name: str, form: SpecForm) -> str:
    calc = CriterionReport(checked, name)
    tables = [(table, grid) for table, grid, _ in calc.tables if _is_used(table.name, calc)]
    return render(
        "criterion.html",
        calc=calc,
        assessment=checked.assessment,
        form=form,
        tables=tables,
    )


def _is_used(table: str, calc: CriterionReport) -> bool:
    return any(table in calc.checked.rules.extent(reference) for reference in calc.used)


def breakdowns(checked: Checked) -> list[Block]:
    return list(breakdown_blocks(checked.assessment, level=2))


def drawn_figures(checked: Checked) -> list[tuple[str, bytes]]:
    """The report's figures, each as its caption and its SVG."""
    rules, drawn = checked.rules, []
    figures = [
        f
        for f in rules.plugins_of(ReportFigure)
        if not f.missing_name_message(rules.name, rules.entries)
    ]
    for done, each in enumerate(figures):
        report_progress("Drawing the figures", done, len(figures))
        with canvas() as figure:
            if caption := each.draw(figure, checked.assessment):
                drawn.append((caption, picture(figure, "svg")))
    return drawn


def solution_view(checked: Checked, key: str, form: SpecForm) -> str:
    """The HTML that answers "What would pass?" for one input."""
    solution = solve_for(checked, key)
    value = ""
    if solution.found and not solution.start_passes:
        value = solution.variable.text(solution.found.shown)
    return render(
        "solution.html",
        field=form.link_to(key),
        findings=[line.text for line in answer_lines(solution)],
        notes=solution_notes(solution),
        value=value,
    )


def remedies_view(checked: Checked, name: str, form: SpecForm) -> str:
    """The HTML that answers "What would pass?" for one failed criterion."""
    return render("remedies.html", remedies=remedies(checked, name), form=form)


def sizes_view(checked: Checked, form: SpecForm, where: Path, asked: Mapping[str, str]) -> str:
    """The HTML of a catalogue's ranking, or else of a map over the ranges that are asked for."""
    if name := asked.get("catalogue"):
        if name not in folder.files_under(where, folder.TABLE_SUFFIXES):
            raise refusal(None, f"the folder has no table {quoted(name)}")
        ranking = sizing.ranking(checked, where / name, form.keys)
        most = sizing.MOST_CANDIDATES_SHOWN
        return render("sizes.html", ranking=ranking, name=name, form=form, most=most)
    ranges = [
        (form.numbers[asked[way]], asked.get(f"{way}-from", ""), asked.get(f"{way}-to", ""))
        for way in ("across", "down")
        if asked.get(way) in form.numbers
    ]
    if not ranges:
        raise refusal(None, "choose an input to vary")
    return render("sizes.html", map=sizing.size_map(checked, ranges))


def can_answer(draft: SpecDraft | None, checked: Checked | None, question: Question) -> bool:
    """Whether the page can write a question's answer into the spec itself."""
    assert draft
    assert checked
    return bool(answer_edits(draft, checked.assessment.design, question, question.answers[0]))


def comparison_view(checked: Checked, other: RuleSet) -> str:
    spec = checked.spec
    diff = diff_rules(checked.rules, other, [spec], {}, Scope(), None, spec.workers)
    _, *blocks = diff_blocks(replace(diff, rewordings=[]), wording=False)
    effect = list(effect_blocks(diff))
    changes = [block for block in blocks if block not in effect]
    return render(
        "comparison.html",
        effect=map(_within_page, effect),
        changes=list(map(_within_page, changes)),
    )


def _within_page(block: Block) -> Block:
    """A block fitted to the page: headings one level down, and every column with a heading.

    A screen reader needs those column headings.
    """
    if isinstance(block, Grid):
        return replace(block, headings=[text or "Name" for text in block.headings])
    return replace(block, level=block.level + 1) if isinstance(block, Heading) else block
