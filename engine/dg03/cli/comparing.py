"""`dg03 diff`."""

from pathlib import Path
from typing import Annotated

import typer

from dg03.cli import options
from dg03.cli.output import render_blocks, write_output
from dg03.files.guard import YAML_SUFFIXES

_FORMATS = ("text", "markdown", "json", "html")


def diff(
    old: Annotated[
        str, typer.Argument(metavar="OLD", help="A rule set's name or path, or a spec.")
    ],
    new: Annotated[str, typer.Argument(metavar="NEW", help="The one to compare it with.")],
    specs: Annotated[
        list[Path] | None, typer.Argument(metavar="[SPEC]...", help="Bearings to check under both.")
    ] = None,
    wording: Annotated[
        bool, typer.Option("--wording", help="Also list changes of wording or source alone.")
    ] = False,
    search: Annotated[
        bool,
        typer.Option(
            "--search",
            help="Look near SPEC for a bearing that passes one and fails the other."
            " -o FILE.yaml writes it.",
        ),
    ] = False,
    seed: Annotated[int, typer.Option(metavar="N", min=0, help="The search's seed.")] = 0,
    rules: Annotated[
        str | None,
        typer.Option("--rules", metavar="NAME-OR-PATH", help="The rule set for two specs."),
    ] = None,
    overrides: options.Overrides = None,
    only: options.Only = None,
    skip: options.Skip = None,
    strict: options.Strict = False,
    output_format: Annotated[str | None, options.format_option(_FORMATS)] = None,
    output: options.Output = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Compare two rule sets and their effect on specs, or two specs.

    Exit code: 0 the same, 1 different, 2 bad input.
    """
    from dg03.bearing.plugins import PLUGINS
    from dg03.compare.request import DiffRequest, answer
    from dg03.report.data.diff_json import diff_document
    from dg03.report.data.json_format import dumps
    from dg03.report.documents.diff import diff_blocks

    writes_spec = bool(search and output and output.suffix.lower() in YAML_SUFFIXES)
    chosen = options.chosen_format(output_format, None if writes_spec else output, _FORMATS)
    request = DiffRequest(
        old,
        new,
        specs or (),
        rules,
        options.parse_overrides(overrides),
        options.scope(only, skip, strict),
        seed if search else None,
        options.workers(jobs, scheduler),
    )
    comparison = answer(request, PLUGINS)

    if writes_spec and comparison.search and comparison.search.finding:
        write_output(comparison.search.finding.spec_text, output)
    blocks = diff_blocks(comparison, wording, show_found_spec=not writes_spec)
    target = None if writes_spec else output
    if chosen == "json":
        write_output(dumps(diff_document(comparison, wording)), target)
    elif chosen == "html":
        from dg03.report.html.pages import diff_page

        write_output(diff_page(comparison, blocks), target)
    else:
        write_output(render_blocks(blocks, chosen), target)
    raise typer.Exit(0 if comparison.is_same else 1)
