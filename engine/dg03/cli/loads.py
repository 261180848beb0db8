"""`dg03 duty`."""

from typing import TYPE_CHECKING, Annotated

from dg03.bundled import DEFAULT_RULES
from dg03.cli import options
from dg03.cli.output import deliver, render_blocks, write_notes
from dg03.errors import Place, refusal

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from dg03.spec.checking import Checked

_PICTURES = ("png", "svg", "pdf")
_FORMATS = ("csv", "text", "markdown", "yaml", *_PICTURES)


def duty(
    spec: options.SpecArgument,
    rules: options.Rules = DEFAULT_RULES,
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
    from dg03.bearing.loads.writer import tables_csv
    from dg03.report.breakdowns import breakdown_blocks
    from dg03.report.documents.input_tables import table_blocks
    from dg03.spec.writer import spec_data, spec_text

    chosen = options.chosen_format(output_format, output, _FORMATS)
    checked = options.checked_spec(spec, rules, overrides, options.workers(jobs, scheduler))
    assessment, design = checked.assessment, checked.assessment.design
    if not design.rows:
        raise refusal(Place(str(spec)), "this spec has no loads")
    notes = [
        *design.warnings,
        *(f"{key} is left out: {why}." for key, why in design.unknown.items()),
    ]
    if chosen == "csv":
        deliver(tables_csv(checked.rules, design), output)
    elif chosen == "yaml":
        deliver(spec_text(checked.spec.name, spec_data([(checked.rules, design)])), output)
    elif chosen in _PICTURES:
        deliver(_picture(checked, chosen), output)
    else:
        blocks = [*breakdown_blocks(assessment, whole=True), *table_blocks(checked.rules, design)]
        deliver(render_blocks(blocks, chosen), output)
    notes += [
        f"{source.table} is understood to cover {period}."
        for source in design.sources
        if (period := source.settings.get("period"))
    ]
    if design.breakdowns and chosen in ("csv", "yaml"):
        notes.append("'--format text' also shows where the damage comes from.")
    write_notes(notes)


def _picture(checked: "Checked", kind: str) -> bytes:
    from dg03.bearing.figures.cycles import draw_cycles
    from dg03.report.plots.canvas import titled_picture

    def draw(figure: "Figure") -> None:
        if not draw_cycles(figure, checked.assessment):
            raise refusal(None, "this duty cycle has no cycles of known swing and load to draw")

    return titled_picture(draw, f"{checked.spec.name}: cycles. Area shows the damage.", kind)
