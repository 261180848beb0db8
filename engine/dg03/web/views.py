"""The page and its parts, from the workbench's templates and the report's."""

from functools import cache, cached_property
from itertools import takewhile
from pathlib import Path

from jinja2 import ChoiceLoader, Environment, FileSystemLoader
from msgspec.structs import replace

from dg03.compare.diff import diff_rules
from dg03.evaluation.verdicts import Scope
from dg03.evaluation.wording import value_text
from dg03.explore.solve import solve_for
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name, Reference
from dg03.report.breakdowns import breakdown_blocks
from dg03.report.documents.blocks import Block, Grid, Heading
from dg03.report.documents.diff import diff_blocks
from dg03.report.figures import ReportFigure
from dg03.report.html import pages
from dg03.report.html.calculation import CalculationReport, Given, Passage
from dg03.report.html.mathml import symbol
from dg03.report.plots.canvas import canvas, picture
from dg03.report.text.solution import solution_lines
from dg03.spec.checking import Checked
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
    def topics(self) -> dict[str, list[Passage]]:
        topics: dict[str, list[Passage]] = {"The criterion": []}
        for topic, passages in super().topics.items():
            for passage in passages:
                if passage.chain[0].reference == Name(self._name):
                    topics["The criterion"].append(passage)
                elif any(step.reference in self.used for step in passage.chain):
                    topics.setdefault(topic, []).append(passage)
        return topics

    @cached_property
    def inputs(self) -> list[Given]:
        return [given for given in super().inputs if given.step.reference in self.used]

    @cached_property
    def constants(self) -> list[Given]:
        return [given for given in super().constants if given.step.reference in self.used]


def derivation_view(checked: Checked, name: str, form: SpecForm) -> str:
    calc = CriterionReport(checked, name)
    tables = [(table, grid) for table, grid, _ in calc.tables if _is_used(table.name, calc)]
    return render(
        "criterion.html",
        calc=calc,
        assessment=checked.assessment,
        symbol=symbol,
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
    figures = [f for f in rules.plugged(ReportFigure) if not f.complaint(rules.name, rules.entries)]
    for done, each in enumerate(figures):
        report_progress("Drawing the figures", done, len(figures))
        with canvas() as figure:
            if caption := each.draw(figure, checked.assessment):
                drawn.append((caption, picture(figure, "svg")))
    return drawn


def solution_view(checked: Checked, key: str, form: SpecForm) -> str:
    solution = solve_for(checked, key)
    lines = [line.text.strip() for line in solution_lines(solution)][2:]
    said = list(takewhile(bool, lines))
    value = ""
    if solution.found and not solution.start_passes:
        value = value_text(solution.found.shown, solution.variable.entry.type, 12, grouped=False)
    return render(
        "solution.html",
        field=form.pointer_to(key),
        said=said,
        notes=[line.removeprefix("- ") for line in lines[len(said) + 2 :]],
        value=value,
    )


def comparison_view(checked: Checked, other: RuleSet) -> str:
    spec = checked.spec
    diff = diff_rules(checked.rules, other, [spec], {}, Scope(), None, spec.workers)
    _, *blocks = diff_blocks(replace(diff, rewordings=[]), wording=False)
    effect = list(takewhile(lambda block: block != Heading("Changes"), blocks))
    lowered = list(map(_within_page, blocks))
    return render("comparison.html", effect=lowered[: len(effect)], changes=lowered[len(effect) :])


def _within_page(block: Block) -> Block:
    """Headings go one level down, and a screen reader needs one for every column."""
    if isinstance(block, Grid):
        return replace(block, headings=[text or "Name" for text in block.headings])
    return replace(block, level=block.level + 1) if isinstance(block, Heading) else block
