"""`dg03 inspect` and `dg03 duty`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dg03.bundled import DEFAULT_RULES
from dg03.cli import options
from dg03.cli.output import render_blocks, write_notes, write_output
from dg03.errors import Place, listed, quoted, refusal
from dg03.report.text.terminal import Line

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from dg03.spec.checking import Checked

_PICTURES = ("png", "svg", "pdf")
# Formats that a spec can read back. No question is asked then, so they must not hold a guess that
# favours the design.
_READ_BACK_FORMATS = ("csv", "yaml")
_FORMATS = ("csv", "text", "markdown", "yaml", *_PICTURES)


def inspect(
    files: Annotated[
        list[str], typer.Argument(metavar="FILE", help="A workbook, a table or a simulation run.")
    ],
    application: Annotated[
        str,
        typer.Option(
            "--application", metavar="pitch|yaw", help="Default: each whose loads are there."
        ),
    ] = "",
    rules: options.Rules = None,
) -> None:
    """Show what a file of loads holds, and the lines that a spec needs to read it.

    It lists the sheets, tables and channels with their units, and what each is taken for.
    """
    from dg03.bearing.inspection.file import inspect_file
    from dg03.bearing.inspection.text import contents_lines
    from dg03.bearing.inspection.trials import APPLICATIONS
    from dg03.bearing.plugins import INSPECTION, load_rules

    if application and application not in APPLICATIONS:
        wanted = listed(APPLICATIONS)
        raise refusal(None, f"--application must be {wanted}, not {quoted(application)}")
    rule_set = load_rules(DEFAULT_RULES if rules is None else rules)
    rule_set.require(INSPECTION)
    for index, file in enumerate(files):
        lines = contents_lines(inspect_file(file, rule_set, application))
        write_output([*([Line()] if index else []), *lines])


def duty(
    spec: options.SpecArgument,
    rules: options.Rules = None,
    overrides: options.Overrides = None,
    output_format: Annotated[str | None, options.format_option(_FORMATS)] = None,
    output: options.Output = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Show the loads as understood, and where the damage comes from.

    A spec can use the CSV as its duty_cycle, limit and peak loads. The YAML is the whole spec.
    Text and Markdown add the damage by group, wind speed and run. A picture shows the cycles.
    """
    from msgspec.structs import replace

    from dg03.bearing.loads.writer import tables_csv
    from dg03.language.entries import Input
    from dg03.report.breakdowns import breakdown_blocks
    from dg03.report.documents.input_tables import table_blocks
    from dg03.spec.writer import spec_data, spec_text

    chosen = options.chosen_format(output_format, output, _FORMATS)
    checked = options.checked_spec(spec, rules, overrides, options.workers(jobs, scheduler))
    assessment, design = checked.assessment, checked.assessment.design
    if not design.rows:
        raise refusal(Place(str(spec)), "this spec has no loads")
    evaluation = assessment.evaluation
    if chosen in _READ_BACK_FORMATS and any(each.is_withheld for each in assessment.requirements):
        required = [each.criterion for each in assessment.requirements]
        design, evaluation = assessment.readings.harshest(required)
    asked = [
        each
        for each in assessment.questions
        if each.criteria or (chosen in _READ_BACK_FORMATS and each.question.kind != "safe")
    ]
    lines = {each.text: each.answers[index] for each, index in design.answers.items()}
    texts = (each.question.text for each in asked if each.question.text in lines)
    notes = [
        *design.warnings,
        *(f"{text} These rows are those of '{lines[text]}'." for text in texts),
        *(f"{key} is left out: {why}." for key, why in design.unknown.items()),
    ]
    if chosen == "csv":
        # A table cannot say that it stands for calendar time, so it gets the speeds as scaled.
        inputs = (each for each in checked.rules.all(Input) if each.name in design.values)
        scaled = {each.name: evaluation[each.name] for each in inputs if each.times}
        write_output(
            tables_csv(checked.rules, replace(design, values=design.values | scaled)), output
        )
    elif chosen == "yaml":
        is_default = checked.rules.identity.argument == DEFAULT_RULES
        named = {} if is_default else {"rules": _rules_from(output, checked)}
        write_output(
            spec_text(checked.spec.name, named | spec_data([(checked.rules, design)])), output
        )
    elif chosen in _PICTURES:
        write_output(_picture(checked, chosen), output)
    else:
        blocks = [*breakdown_blocks(assessment, whole=True), *table_blocks(checked.rules, design)]
        write_output(render_blocks(blocks, chosen), output)
    notes += [
        f"{source.table} is understood to cover {period}."
        for source in design.sources
        if (period := source.settings.get("period"))
    ]
    if design.breakdowns and chosen in ("csv", "yaml"):
        notes.append("'--format text' also shows where the damage comes from.")
    write_notes(notes)


def _rules_from(output: Path | None, checked: "Checked") -> str:
    """The name or path of a check's rules, as a spec in the file `output` would give it."""
    from dg03.spec.named_rules import rules_reference

    return rules_reference(checked.rules, output.parent if output else Path())


def _picture(checked: "Checked", kind: str) -> bytes:
    from dg03.bearing.figures.cycles import draw_cycles
    from dg03.report.plots.canvas import titled_picture

    def draw(figure: "Figure") -> None:
        if not draw_cycles(figure, checked.assessment):
            raise refusal(None, "this duty cycle has no cycles of known swing and load to draw")

    return titled_picture(draw, f"{checked.spec.name}: cycles. Area shows the damage.", kind)
