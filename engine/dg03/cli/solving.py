"""`dg03 solve`."""

from typing import Annotated

import typer

from dg03.cli import options
from dg03.cli.output import FAILED, PASSED, UNDETERMINED, write_output

_FORMATS = ("text", "json")


def solve(
    spec: options.SpecArgument,
    key: Annotated[
        str,
        typer.Option("--for", metavar="KEY", help="An input's key, or load-factor for all loads."),
    ],
    rules: options.Rules = None,
    overrides: options.Overrides = None,
    only: options.Only = None,
    skip: options.Skip = None,
    strict: options.Strict = False,
    output_format: Annotated[str | None, options.format_option(_FORMATS)] = None,
    output: options.Output = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Find the nearest value of one input that passes.

    Exit code: 0 found, 1 no value passes, 2 bad input, 3 nothing can be decided.
    """
    from dg03.explore.solve import solve_for
    from dg03.report.data.json_format import dumps
    from dg03.report.text.solution import solution_document, solution_lines

    chosen = options.chosen_format(output_format, output, _FORMATS)
    scope = options.scope(only, skip, strict)
    checked = options.checked_spec(spec, rules, overrides, options.workers(jobs, scheduler), scope)
    solution = solve_for(checked, key)
    write_output(
        dumps(solution_document(solution)) if chosen == "json" else solution_lines(solution), output
    )
    if solution.found:
        raise typer.Exit(PASSED)
    raise typer.Exit(FAILED if solution.closest else UNDETERMINED)
