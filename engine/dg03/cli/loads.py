"""`dg03 duty`."""

from typing import Annotated

from dg03.bundled import DEFAULT_RULES
from dg03.cli import options
from dg03.cli.output import deliver, render_blocks, write_notes
from dg03.errors import Place, refusal

_FORMATS = ("csv", "text", "markdown", "yaml")


def duty(
    spec: options.SpecArgument,
    rules: options.Rules = DEFAULT_RULES,
    overrides: options.Overrides = None,
    output_format: Annotated[str | None, options.format_option(_FORMATS)] = None,
    output: options.Output = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Print the tables of loads that a spec resolves to.

    The CSV reads back as a duty_cycle, with its limit and peak loads. The YAML is the whole spec.
    """
    from dg03.bearing.loads.writer import tables_csv
    from dg03.report.documents.input_tables import table_blocks
    from dg03.spec.writer import spec_data, spec_text

    chosen = options.chosen_format(output_format, output, _FORMATS)
    checked = options.checked_spec(spec, rules, overrides, options.workers(jobs, scheduler))
    resolved = checked.rules, checked.assessment.design
    if not resolved[1].rows:
        raise refusal(Place(str(spec)), "this spec has no loads")
    if chosen == "csv":
        deliver(tables_csv(*resolved), output)
    elif chosen == "yaml":
        deliver(spec_text(checked.spec.name, spec_data([resolved])), output)
    else:
        deliver(render_blocks(table_blocks(*resolved), chosen), output)
    write_notes(resolved[1].warnings)
