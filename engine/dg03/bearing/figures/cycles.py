"""The cycles of a duty cycle, over their swing and their load."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from dg03.bearing import names
from dg03.bearing.figures.values import FigureValues, visible_points
from dg03.evaluation.assessment import Assessment
from dg03.report.plots.canvas import GREY, INK
from dg03.units.display import format_number
from dg03.units.unit import parse_unit

_LEAST_ROWS = 8  # with fewer, the figure of each row's swing is enough
_COLOURS = 16
_SMALLEST_AREA, _LARGEST_AREA = 6, 260  # of a marker, in square points


def cycles_over_swing_and_load(figure: Figure, assessment: Assessment) -> str | None:
    """As `draw_cycles`, for a report: it draws nothing for a duty cycle of few rows."""
    rows = assessment.design.rows.get(names.duty_cycle, ())
    return draw_cycles(figure, assessment) if len(rows) >= _LEAST_ROWS else None


def draw_cycles(figure: Figure, assessment: Assessment) -> str | None:
    values = FigureValues(assessment)
    speed, time, swing, load, damage = np.broadcast_arrays(
        values(names.N_k, "opm"),
        values(names.t_k, ""),
        values(names.theta_k, "deg"),
        values(names.P_ea_k, "kN"),
        np.nan_to_num(values(names.damage_share_k, "")),
    )
    per_year = speed * time * parse_unit("opm").factor * parse_unit("year").factor
    shown = np.flatnonzero((per_year > 0) & (swing > 0) & np.isfinite(load))
    if not len(shown):
        return None
    shown = shown[np.argsort(-damage[shown], kind="stable")]  # small markers lie on large ones
    shown = shown[np.sort(visible_points(np.log(swing[shown]), load[shown]))]
    axes: Any = figure.subplots()
    counts = per_year[shown]
    points = axes.scatter(
        swing[shown],
        load[shown],
        s=_SMALLEST_AREA + _LARGEST_AREA * damage[shown] / (damage.max() or 1),
        c=counts,
        norm=LogNorm(counts.min() / 1.5, counts.max() * 1.5),
        cmap=colormaps["viridis"].resampled(_COLOURS),
        edgecolors=GREY,
        linewidths=0.3,
    )
    bar = figure.colorbar(
        points, ax=axes, label="Cycles in a year of this duty", pad=0.02, format="{x:,.10g}"
    )
    if bar.solids:
        bar.solids.set_rasterized(False)  # a report holds vector graphics only
        bar.solids.set_edgecolor("face")
    bar.ax.minorticks_off()
    if np.isfinite(critical := values(names.theta_crit, "deg")[0]):
        label = f"critical swing, {format_number(critical, 3)}°"
        axes.axvline(critical, color=INK, linestyle="--", linewidth=1, label=label)
        axes.legend(loc="lower left")
    axes.set(xscale="log", xlabel="Swing from end to end [°]", ylabel="Equivalent load [kN]")
    axes.set_ylim(0, 1.12 * load[shown].max() or 1)
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.minorticks_off()
    return (
        "The cycles over swing and load, with a marker for each row. Its colour is the number of"
        " cycles, and its area grows with the share of the damage."
    )
