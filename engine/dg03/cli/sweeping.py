"""`dg03 sweep`."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dg03.bundled import DEFAULT_RULES
from dg03.cli import options
from dg03.cli.output import FAILED, UNDETERMINED, protect, stream, write_notes
from dg03.errors import Place, listed, refusal
from dg03.files.disk import whole_file

if TYPE_CHECKING:
    from dg03.analysis.sweep import Chunk
    from dg03.report.plots.sweep import SweepPlot
    from dg03.spec.checking import Checked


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
            help="List only the passing designs with the least of this.",
        ),
    ] = None,
    top: Annotated[
        int, typer.Option("--top", metavar="N", min=1, help="How many --minimise lists.")
    ] = 10,
    plot: Annotated[
        Path | None,
        typer.Option("--plot", metavar="FILE", help="Draw one or two inputs: .png, .svg or .pdf."),
    ] = None,
    rules: options.Rules = DEFAULT_RULES,
    overrides: options.Overrides = None,
    only: options.Only = None,
    skip: options.Skip = None,
    strict: options.Strict = False,
    output: options.Output = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Check many variants of a spec, and write a line of CSV for each.

    Exit code: 0 done, 2 bad input. With --minimise: 1 none passes, 3 none can be decided.
    """
    from dg03.analysis import sweep as sweeping
    from dg03.analysis.axes import read_axis, read_catalogue
    from dg03.analysis.shown import read_wanted
    from dg03.analysis.space import Space
    from dg03.report.csv_format import columns_csv

    options.chosen_format(None, output, ["csv"])
    pool, scope = options.workers(jobs, scheduler), options.scope(only, skip, strict)
    checked = options.checked_spec(spec, rules, overrides, output, pool, scope)
    base, read = checked.assessment, [*checked.files, *filter(None, [designs])]
    for target in (output, plot):
        protect(target, read)
    axes = [read_catalogue(base, designs)] if designs else []
    axes += [read_axis(base, *options.split_assignment("--vary", each)) for each in vary or ()]
    space = Space(axes)
    shown = read_wanted(base, minimise, [n for each in show or () for n in _split(each)], "--")

    tally = _Tally()
    with ExitStack() as stack:
        if plot:
            from dg03.report.plots.sweep import SweepPlot

            form = _picture_format(plot, output)
            tally.plot = SweepPlot(space)
            # Opened now, so that a bad path shows before the work and not after it.
            picture = stack.enter_context(whole_file(plot))
        keeps = bool(plot) and len(axes) == 1
        chunks = tally.counted(
            stack.enter_context(closing(sweeping.sweep(base, space, shown, pool, keeps)))
        )
        parts = (c.columns for c in chunks) if minimise is None else [sweeping.best(chunks, top)]
        stream(columns_csv(parts), output)
        if tally.plot:
            for _ in chunks:  # a reader such as `head` may have left early
                pass
            picture.write(_picture(tally.plot, checked, form))
    notes = [*base.design.notes, *(note for axis in axes for note in axis.notes)]
    write_notes([*notes, *tally.summary(space.count)])
    if minimise is not None and not tally.verdicts["pass"]:
        raise typer.Exit(UNDETERMINED if tally.verdicts["undetermined"] else FAILED)


def _split(names: str) -> list[str]:
    """Commas part names, as in other options, but not the arguments of a function."""
    return [names] if "(" in names else options.split_names([names])


def _picture_format(plot: Path, output: Path | None) -> str:
    if plot.suffix.lower()[1:] not in options.PICTURES:
        endings = listed(f".{each}" for each in options.PICTURES)
        raise refusal(Place(f"--plot {plot}"), f"a picture's name ends in {endings}")
    if output and os.path.realpath(output) == os.path.realpath(plot):
        raise refusal(Place(str(plot)), "-o and --plot name the same file")
    return plot.suffix.lower()[1:]


def _picture(plot: "SweepPlot", checked: "Checked", form: str) -> bytes:
    from dg03.report.plots.canvas import canvas, titled_picture

    with canvas(9, 5) as figure:
        plot.draw(figure)
        return titled_picture(figure, f"{checked.spec.name} · {checked.rules.name}", form)


class _Tally:
    def __init__(self) -> None:
        self.verdicts: Counter[str] = Counter()
        self.plot: SweepPlot | None = None
        self._open: Counter[str] = Counter()

    def counted(self, chunks: Iterable["Chunk"]) -> Iterator["Chunk"]:
        for chunk in chunks:
            self.verdicts += chunk.outcomes.verdict_column.counts()
            self._open += chunk.outcomes.open_remarks.counts()
            if self.plot:
                self.plot.add(chunk)
            yield chunk

    def summary(self, count: int) -> Iterator[str]:
        if self.verdicts.total() < count:
            return
        counts = (f"{n:,} {verdict}" for verdict, n in self.verdicts.most_common())
        yield f"Of {count:,} design{'s' * (count > 1)}: {listed(counts, 'and')}."
        for remark, _ in self._open.most_common(0 if self.verdicts["pass"] else 1):
            if remark:
                yield f"Some fail nothing, but have {remark}. Use dg03 check to see why, or --skip."
