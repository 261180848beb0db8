"""`dg03 check` and `dg03 explain`."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dg03.bundled import DEFAULT_RULES
from dg03.cli import options
from dg03.cli.output import (
    BAD_INPUT,
    VERDICT_CODES,
    complain,
    deliver,
    protect,
    render_blocks,
    worst_code,
)
from dg03.errors import InputError, Problem
from dg03.report.terminal import Line

if TYPE_CHECKING:
    from dg03.spec.checking import Checked

_FORMATS = ("text", "json", "html", "markdown", "junit")


def check(
    specs: Annotated[list[Path], typer.Argument(metavar="SPEC...", help="Bearings' spec files.")],
    rules: options.Rules = DEFAULT_RULES,
    overrides: options.Overrides = None,
    only: options.Only = None,
    skip: options.Skip = None,
    strict: options.Strict = False,
    output_format: Annotated[str | None, options.format_option(_FORMATS)] = None,
    output: options.Output = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Give a verdict on each criterion.

    Exit code: 0 passes, 1 fails, 2 bad input, 3 undetermined.
    """
    from dg03.language.loader import load_rules
    from dg03.spec.checking import check_spec
    from dg03.spec.source import open_spec

    chosen = options.chosen_format(output_format, output, _FORMATS)
    changes = options.parse_overrides(overrides)
    rule_set = load_rules(rules)
    scope = options.scope(only, skip, strict)
    scope.criteria(rule_set)
    protect(output, specs)

    results: list[Checked] = []
    problems: list[Problem] = []
    for path in specs:
        try:
            results.append(
                check_spec(
                    open_spec(path, options.workers(jobs, scheduler)), rule_set, changes, scope
                )
            )
        except InputError as error:
            complain(error)
            problems += error.problems
    if results:
        protect(output, [file for checked in results for file in checked.files])
        deliver(_render(chosen, results, problems), output)
    codes = [VERDICT_CODES[str(checked.assessment.verdict)] for checked in results]
    raise typer.Exit(worst_code([*codes, *([BAD_INPUT] if problems else [])]))


def _render(chosen: str, results: "list[Checked]", problems: list[Problem]) -> str | Iterable[Line]:
    if chosen == "json":
        from dg03.report.json_format import dumps, results_document

        return dumps(results_document(results, problems))
    if chosen == "html":
        from dg03.report.html.pages import report_page

        return report_page(results, problems)
    if chosen == "junit":
        from dg03.report.junit import junit_text

        return junit_text(results, problems)
    if chosen == "markdown":
        from dg03.report.summary import results_blocks

        return render_blocks(results_blocks(results, problems), chosen)
    from dg03.report.text import results_lines

    return results_lines(results)


def explain(
    spec: options.SpecArgument,
    name: Annotated[str, typer.Argument(metavar="NAME", help="A quantity or a criterion.")],
    depth: Annotated[
        int | None, typer.Option(metavar="N", min=0, help="Stop N steps below NAME.")
    ] = None,
    rules: options.Rules = DEFAULT_RULES,
    overrides: options.Overrides = None,
    output: options.Output = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Derive one quantity or criterion, down to the inputs."""
    from dg03.report.explanation import explanation_lines

    checked = options.checked_spec(spec, rules, overrides, output, options.workers(jobs, scheduler))
    deliver(list(explanation_lines(checked.assessment, name, depth)), output)
