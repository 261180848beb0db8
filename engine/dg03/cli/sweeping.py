"""`dg03 sweep`."""

import os
from contextlib import closing, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dg03.cli import options
from dg03.cli.output import FAILED, UNDETERMINED, stream, write_notes
from dg03.errors import Place, listed, refusal
from dg03.files.disk import whole_file

if TYPE_CHECKING:
    from dg03.explore.space import Space
    from dg03.report.plots.sweep import SweepPlot


def sweep(
    spec: options.SpecArgument,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            "--vary",
            metavar="KEY=VALUES",
            help='FROM:TO:COUNT or A,B,C, as in "bearing.ball_diameter=30 mm:50 mm:5". Repeat it.',
        ),
    ] = None,
    designs: Annotated[
        Path | None,
        typer.Option("--designs", metavar="TABLE", help="A catalogue, with a candidate per row."),
    ] = None,
    show: Annotated[
        list[str] | None,
        typer.Option("--show", metavar="NAME", help="Add a quantity, expression or utilisation."),
    ] = None,
    minimise: Annotated[
        str | None,
        typer.Option(
            "--minimise",
            "--minimize",
            metavar="EXPRESSION",
            help="List only the passing designs for which this is smallest.",
        ),
    ] = None,
    top: Annotated[
        int | None,
        typer.Option("--top", metavar="N", min=1, help="How many --minimise lists. Default: 10."),
    ] = None,
    plot: Annotated[
        Path | None,
        typer.Option("--plot", metavar="FILE", help="Draw one or two inputs: .png, .svg or .pdf."),
    ] = None,
    rules: options.Rules = None,
    overrides: options.Overrides = None,
    only: options.Only = None,
    skip: options.Skip = None,
    strict: options.Strict = False,
    output: options.Output = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Check many variants of a spec, to CSV or a map.

    Exit code: 0 done, 2 bad input. With --minimise: 1 none passes, 3 none can be decided.
    """
    from dg03.explore import sweep as sweeping
    from dg03.explore.axes import read_axis, read_catalogue
    from dg03.explore.shown import read_wanted
    from dg03.explore.space import Space
    from dg03.report import phrases
    from dg03.report.data.csv_format import columns_csv
    from dg03.report.text.tally import Tally

    options.chosen_format(None, output, ["csv"])
    if top and minimise is None:
        raise refusal(None, "--top goes with --minimise")
    form = _picture_format(plot, output) if plot else ""
    pool, scope = options.workers(jobs, scheduler), options.scope(only, skip, strict)
    checked = options.checked_spec(spec, rules, overrides, pool, scope)
    base = checked.assessment
    with base.rules.using_own_units():
        axes = [read_catalogue(base, designs)] if designs else []
        axes += [read_axis(base, *options.split_assignment("--vary", each)) for each in vary or ()]
        wanted = [name for each in show or () for name in _split(each)]
        shown = read_wanted(base, minimise, wanted, "--")
    space = Space(axes)

    tally, drawing = Tally(), _drawing(space) if plot else None

    def watched(chunk: sweeping.Chunk) -> sweeping.Chunk:
        tally.add(chunk)
        if drawing:
            drawing.add(chunk)
        return chunk

    # The picture's file is opened first, so that a bad path shows before the work.
    with (
        whole_file(plot) if plot else nullcontext() as picture,
        closing(
            sweeping.sweep(checked, space, shown, pool, bool(plot) and len(axes) == 1)
        ) as results,
    ):
        chunks = map(watched, results)
        best = None if minimise is None else sweeping.best(chunks, top or sweeping.TOP)
        stream(columns_csv([best] if best else (chunk.columns for chunk in chunks)), output)
        if drawing and picture:
            for _ in chunks:  # a reader such as `head` may have left early
                pass
            picture.write(drawing.picture(checked.title, form))
    notes = [*base.design.warnings, *(note for axis in axes for note in axis.notes)]
    write_notes([*phrases.rule_set_remarks(checked), *notes, *tally.lines(space.count)])
    if best and not len(best[0].values):
        if tally.verdicts["pass"]:
            write_notes([f"{minimise} has no value in any that passes."])
        is_open = tally.verdicts["pass"] or tally.verdicts["undetermined"]
        raise typer.Exit(UNDETERMINED if is_open else FAILED)


def _split(names: str) -> list[str]:
    """Splits names at commas, as other options do, but not the arguments of a function."""
    return [names] if "(" in names else options.split_names([names])


def _picture_format(plot: Path, output: Path | None) -> str:
    if plot.suffix.lower()[1:] not in options.PICTURES:
        endings = listed(f".{each}" for each in options.PICTURES)
        raise refusal(Place(f"--plot {plot}"), f"a picture's name ends in {endings}")
    if output and os.path.realpath(output) == os.path.realpath(plot):
        raise refusal(Place(str(plot)), "-o and --plot name the same file")
    return plot.suffix.lower()[1:]


def _drawing(space: "Space") -> "SweepPlot":
    from dg03.report.plots.sweep import SweepPlot

    return SweepPlot(space)
