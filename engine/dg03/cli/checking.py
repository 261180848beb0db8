"""`dg03 check` and `dg03 explain`."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dg03.cli import options
from dg03.cli.earlier_results import is_result_of_check
from dg03.cli.output import (
    BAD_INPUT,
    VERDICT_CODES,
    print_error,
    render_blocks,
    worst_code,
    write_output,
)
from dg03.errors import InputError, Place, Problem, refusal
from dg03.files.guard import replace_only
from dg03.report.text.terminal import Line

if TYPE_CHECKING:
    from dg03.spec.checking import Checked

_FORMATS = ("text", "json", "html", "markdown", "junit", "xlsx")


def check(
    specs: Annotated[list[Path], typer.Argument(metavar="SPEC...", help="Bearings' spec files.")],
    rules: options.Rules = None,
    overrides: options.Overrides = None,
    only: options.Only = None,
    skip: options.Skip = None,
    strict: options.Strict = False,
    output_format: Annotated[str | None, options.format_option(_FORMATS)] = None,
    output: options.Output = None,
    short: Annotated[
        bool,
        typer.Option("--short", help="Leave the figures and the derivation out of the report."),
    ] = False,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Give a verdict on each criterion.

    Exit code: 0 passes, 1 fails, 2 bad input, 3 undetermined.
    """
    from dg03.bearing.plugins import load_rules, rules_for
    from dg03.spec.checking import check_spec
    from dg03.spec.source import open_spec

    chosen = options.chosen_format(output_format, output, _FORMATS)
    if short and chosen != "html":
        raise refusal(None, "--short goes with the report: add -o report.html")
    if chosen == "xlsx":
        _require_place_for_workbook(output)
    results: list[Checked] = []
    problems: list[Problem] = []

    @contextmanager
    def reporting() -> Iterator[None]:
        try:
            yield
        except InputError as error:
            print_error(error)
            problems.extend(error.problems)

    opened = []
    for path in specs:
        with reporting():
            opened.append(open_spec(path))
    with reporting():
        if chosen == "xlsx" and len(specs) > 1:
            raise refusal(None, "a workbook holds one spec; check each with an -o of its own")
        changes, scope = options.parse_overrides(overrides), options.scope(only, skip, strict)
        pool = options.workers(jobs, scheduler)
        asked = None if rules is None else load_rules(rules)
        if asked:
            scope.criteria(asked)
        for spec in opened:
            with reporting():
                results.append(
                    check_spec(open_spec(spec, pool), rules_for(spec, asked), changes, scope)
                )
    if problems:
        replace_only(is_result_of_check)
    # A file is written even if nothing was checked, so that no older result stays in its place.
    if chosen == "xlsx":
        from dg03.report.workbook import refusal_bytes, workbook_bytes

        with reporting():
            books = [workbook_bytes(checked) for checked in results]
        write_output(refusal_bytes(problems) if problems else books[0], output)
    elif chosen == "html":
        from dg03.report.html.pages import report_page

        write_output(report_page(results, problems, short), output)
    elif results or output or chosen != "text":
        write_output(_render(chosen, results, problems), output)
    codes = [VERDICT_CODES[str(checked.assessment.verdict)] for checked in results]
    raise typer.Exit(worst_code([*codes, *([BAD_INPUT] if problems else [])]))


def _require_place_for_workbook(output: Path | None) -> None:
    """Refuses unless -o names a file that is new, empty, or an earlier workbook of dg03's."""
    from dg03.report.workbook import is_our_workbook

    if output is None:
        raise refusal(None, "a workbook needs a file: add -o calculation.xlsx")
    if output.is_file() and output.stat().st_size and not is_our_workbook(output):
        message = "this would overwrite a file that is no workbook of dg03's; choose another name"
        raise refusal(Place(str(output)), message)


def _render(chosen: str, results: "list[Checked]", problems: list[Problem]) -> str | Iterable[Line]:
    if chosen == "json":
        from dg03.report.data.json_format import dumps, results_document

        return dumps(results_document(results, problems))
    if chosen == "junit":
        from dg03.report.data.junit import junit_text

        return junit_text(results, problems)
    if chosen == "markdown":
        from dg03.report.documents.result import results_blocks

        return render_blocks(results_blocks(results, problems), chosen)
    from dg03.report.text.result import results_lines

    return results_lines(results, problems)


def explain(
    spec: options.SpecArgument,
    name: Annotated[str, typer.Argument(metavar="NAME", help="A quantity or a criterion.")],
    depth: Annotated[
        int | None, typer.Option(metavar="N", min=0, help="Stop N steps below NAME.")
    ] = None,
    rules: options.Rules = None,
    overrides: options.Overrides = None,
    output: options.Output = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Derive one quantity or criterion, down to the inputs."""
    from dg03.report.text.explanation import explanation_lines

    checked = options.checked_spec(spec, rules, overrides, options.workers(jobs, scheduler))
    write_output(list(explanation_lines(checked.assessment, name, depth)), output)
