"""`dg03 curves`, `dg03 fit-torque` and `dg03 export`."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dg03.bearing.names import ELASTIC_RULES, MODEL_RULES
from dg03.cli import options
from dg03.cli.output import write_notes, write_output
from dg03.errors import Place, listed, located, quoted, refusal
from dg03.files.guard import YAML_SUFFIXES

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from dg03.spec.checking import Checked
    from dg03.workers import Workers

_KINDS = ("capacity", "stiffness", "torque")
_CURVE_FORMATS = ("csv", *options.PICTURES)
_FIT_FORMATS = ("text", "json")
_MOST_RADIALS = 12
_AXIAL_SENSES = {"tension": 1, "compression": -1}
_RADIAL_SENSES = {"with": 1, "against": -1}


def curves(
    spec: options.SpecArgument,
    kind: Annotated[str, typer.Argument(metavar="KIND", help=f"{listed(_KINDS)}.")],
    radial: Annotated[
        list[str] | None,
        typer.Option("--radial", metavar="LOAD", help='A radial load, as in "200 kN". Repeat it.'),
    ] = None,
    normalised: Annotated[
        bool, typer.Option("--normalised", "--normalized", help="A torque map without units.")
    ] = False,
    rules: options.Rules = None,
    overrides: options.Overrides = None,
    output_format: Annotated[str | None, options.format_option(_CURVE_FORMATS)] = None,
    output: options.Output = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Tabulate or draw a ball bearing's curves.

    These are its static capacity, its stiffness or its torque map. -o picks CSV or a picture.
    """
    from dg03.units.quantity import parse_si
    from dg03.units.unit import parse_unit

    if kind not in _KINDS:
        raise refusal(None, f"the curves are {listed(_KINDS)}, not {quoted(kind)}")
    if normalised and kind != "torque":
        raise refusal(None, "--normalised is for the torque map")
    if len(radial or ()) > (0 if kind == "stiffness" else _MOST_RADIALS):
        raise refusal(None, f"--radial is for capacity and torque, up to {_MOST_RADIALS} times")
    radials = []
    for text in radial or ():
        with located(Place(f"--radial {text}")):
            radials.append(abs(parse_si(text, parse_unit("kN"))))
    chosen = options.chosen_format(output_format, output, _CURVE_FORMATS)
    pool = options.workers(jobs, scheduler)
    checked = options.checked_spec(spec, rules, overrides, pool, None, MODEL_RULES)
    write_output(_curves(checked, kind, radials, normalised, pool, chosen), output)


def _curves(
    checked: "Checked",
    kind: str,
    radials: list[float],
    normalised: bool,
    pool: "Workers",
    form: str,
) -> bytes:
    from dg03.bearing.figures import curves as plots
    from dg03.bearing.figures.values import FigureValues
    from dg03.bearing.studies import curves as studies
    from dg03.bearing.studies.ring import has_elastic_rings
    from dg03.report.data.csv_format import columns_csv
    from dg03.report.plots.canvas import titled_picture

    draw: Callable[[Figure], None]
    if kind == "capacity":
        limits = studies.capacity_curves(checked, radials)
        parts = [studies.capacity_columns(limits)]
        draw = partial(plots.draw_capacity, curves=limits, values=FigureValues(checked.assessment))
    elif kind == "stiffness":
        if has_elastic_rings(checked.rules):
            from dg03.bearing.studies.elastic_springs import CAUTION, elastic_springs, law_notes

            springs, caution = elastic_springs(checked), CAUTION
            write_notes([*law_notes(springs), caution])
        else:
            springs, caution = studies.springs(checked), ""
        parts = [[column for each in springs for column in each.columns]]
        draw = partial(plots.draw_springs, springs=springs, caution=caution)
    else:
        maps = studies.torque_maps(checked, radials, normalised, pool)
        parts = [each.columns for each in maps]
        draw = partial(plots.draw_torque_maps, maps=maps)
    if form == "csv":
        return b"".join(columns_csv(parts))
    return titled_picture(draw, checked.title, form)


def export(
    spec: options.SpecArgument,
    row: Annotated[
        int | None,
        typer.Option("--row", metavar="N", help="The limit load. Default: the heaviest contact's."),
    ] = None,
    axial: Annotated[
        str | None,
        typer.Option("--axial", metavar="|".join(_AXIAL_SENSES), help="The axial load's sense."),
    ] = None,
    radial: Annotated[
        str | None,
        typer.Option(
            "--radial",
            metavar="|".join(_RADIAL_SENSES),
            help="'with' points the radial load towards the side that the moment lifts.",
        ),
    ] = None,
    rules: options.Rules = None,
    overrides: options.Overrides = None,
    output: options.Output = None,
) -> None:
    """Write the assembly as a solid model for CalculiX.

    It carries one limit load, by default in the direction that gives the highest ball load.
    """
    from dg03.bearing.studies.export import export_deck

    if output is not None and str(output) != "-" and output.suffix != ".inp":
        raise refusal(Place(str(output)), "CalculiX reads only files that end in .inp")
    signs = _sign("--axial", axial, _AXIAL_SENSES), _sign("--radial", radial, _RADIAL_SENSES)
    checked = options.checked_spec(
        spec, rules, overrides, options.workers(None, None), None, ELASTIC_RULES
    )
    deck, notes = export_deck(checked, row, signs, output.stem if output else "model")
    write_output(deck, output)
    write_notes(notes)


def _sign(flag: str, word: str | None, senses: dict[str, int]) -> int | None:
    if word is not None and word not in senses:
        raise refusal(None, f"{flag} is {listed(senses)}, not {quoted(word)}")
    return None if word is None else senses[word]


def fit_torque(
    spec: options.SpecArgument,
    measurements: Annotated[
        Path,
        typer.Argument(
            metavar="MEASUREMENTS", help="A table of torque, and of radial, axial or moment."
        ),
    ],
    fixed: Annotated[
        list[str] | None,
        typer.Option(
            "--fix", metavar="KEY[=VALUE]", help="Hold a parameter, at the spec's value or this."
        ),
    ] = None,
    rules: options.Rules = None,
    overrides: options.Overrides = None,
    output_format: Annotated[str | None, options.format_option(_FIT_FORMATS)] = None,
    output: options.Output = None,
) -> None:
    """Fit the friction model to measured torques.

    It prints the friction coefficient, constant torque, preload and scatter as keys for the spec.
    """
    from dg03.bearing.studies import torque_fit
    from dg03.bearing.studies.fit_report import fit_document, fit_text
    from dg03.bearing.studies.measurements import read_measurements
    from dg03.report.data.json_format import dumps

    is_yaml = output is not None and output.suffix.lower() in YAML_SUFFIXES
    chosen = options.chosen_format(output_format, None if is_yaml else output, _FIT_FORMATS)
    held, settings = [], list(overrides or ())
    for each in fixed or ():
        name, equals, value = each.partition("=")
        held.append(torque_fit.parameter_key(name.strip()))
        if equals:
            settings.append(f"{held[-1]}={value}")
    checked = options.checked_spec(
        spec, rules, settings, options.workers(None, None), None, MODEL_RULES
    )
    fit = torque_fit.fit_torque(checked, read_measurements(measurements), held)
    write_output(
        dumps(fit_document(checked, fit)) if chosen == "json" else fit_text(checked, fit), output
    )
