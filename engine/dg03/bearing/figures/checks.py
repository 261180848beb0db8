"""The figures of a calculation report."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from dg03.bearing import names
from dg03.bearing.figures.values import FigureValues, mark_load_cases, marker_size, visible_points
from dg03.bearing.studies import capacity
from dg03.evaluation.arrays import Indexes, scalar
from dg03.evaluation.assessment import Assessment
from dg03.report.plots.canvas import BLUE, GREY, INK, RED, SERIES, legend_beside
from dg03.units.display import format_number
from dg03.units.unit import parse_unit

_MOST_STEPS = 400  # in a stair plot
_MOST_LABELLED = 14  # rows that each get a bar and a label


def shear_over_depth(figure: Figure, assessment: Assessment) -> str | None:
    values = FigureValues(assessment)
    case, core, needed = (
        values(name, "mm")[0] for name in (names.h_e, names.z_core, names.core_depth_min)
    )
    reach = np.fmax.reduce([1.6 * core, 1.3 * needed, 6 * values(names.b_limit, "mm")[0]])
    if np.isnan(reach):
        return None
    depths = np.linspace(0, reach, 241)
    # The rules take the largest stress below a depth; the figure wants that at the depth itself.
    evaluation = values.evaluation.changed(
        {names.z_core: depths * parse_unit("mm").factor, names.z_b_peak: scalar(0)}
    )
    axes = figure.subplots()
    loads = {
        names.tau_limit: "limit load",
        names.tau_peak: "operating peak",
        names.tau_equivalent: "equivalent load",
    }
    for (name, label), look in zip(loads.items(), SERIES, strict=False):
        if len(stress := values(name, "MPa", evaluation)) == len(depths):
            axes.plot(depths, stress, label=label, **look)
    start = 0 if np.isnan(core) else core
    for name, label, width in (
        (names.tau_yield, "yield", 2.2),
        (names.tau_fatigue, "fatigue", 1.0),
    ):
        if np.isfinite(strength := values(name, "MPa")[0]):
            label = f"core's {label} strength, {format_number(strength)} MPa"
            axes.plot([start, reach], [strength] * 2, color=RED, linewidth=width, label=label)
    if np.isfinite(case):
        axes.axvspan(0, case, color="#e9edf3", zorder=0, label=f"case, {format_number(case)} mm")
        axes.axvline(core, color=INK, linewidth=0.8, label=f"core starts, {format_number(core)} mm")
    axes.set(
        xlabel="Depth below the raceway [mm]",
        ylabel="Shear stress [MPa]",
        xlim=(0, reach),
        ylim=(0, None),
    )
    legend_beside(axes)
    return (
        "Shear stress over depth. Where the core starts, the limit load's curve must lie below the"
        " yield strength, and that of the load checked in fatigue below the fatigue strength."
    )


def damage_shares(figure: Figure, assessment: Assessment) -> str | None:
    values = FigureValues(assessment)
    damage, time = values(names.damage_share_k, "%"), values(names.t_k, "%")
    if np.isnan(damage).all() or len(damage) != len(time) or not damage.any():
        return None
    axes, rows = figure.subplots(), np.arange(1, len(damage) + 1)
    if len(rows) <= _MOST_LABELLED:
        bars = axes.bar(rows - 0.2, damage, 0.4, color=BLUE, label="share of the damage")
        axes.bar_label(bars, fmt="%.1f", padding=2, fontsize=7.5)
        axes.bar(
            rows + 0.2,
            time,
            0.4,
            color="white",
            edgecolor=GREY,
            hatch="////",
            label="share of the time",
        )
    else:
        # If there are more rows than the page can show, each step is the mean of a few.
        starts = np.arange(0, len(rows), math.ceil(len(rows) / _MOST_STEPS))
        edges = np.append(starts, len(rows)) + 0.5
        damage, time = (np.add.reduceat(each, starts) / np.diff(edges) for each in (damage, time))
        axes.stairs(damage, edges, fill=True, color=BLUE, label="share of the damage")
        axes.stairs(time, edges, color=INK, label="share of the time")
    _set_row_axes(axes, rows, "Share [%]")
    axes.margins(y=0.12)
    return "Each row's share of the fatigue damage, beside its share of the time."


def swings(figure: Figure, assessment: Assessment) -> str | None:
    values = FigureValues(assessment)
    swing, weight = values(names.theta_k, "deg"), values(names.w_k, "")
    if len(swing) != len(weight) or not ((swing > 0) & (weight > 0)).any():
        return None
    axes, rows = figure.subplots(), np.arange(1, len(swing) + 1)
    moving = np.flatnonzero((swing > 0) & (weight > 0))
    swings_shown = moving[visible_points(moving, np.log(swing[moving]))]
    dither = np.broadcast_to(values(names.theta_dith_k, "deg"), swing.shape)
    axes.plot(
        rows[swings_shown],
        swing[swings_shown],
        "o",
        color=BLUE,
        markersize=marker_size(rows),
        label="swing",
    )
    dithers_shown = moving[visible_points(moving, dither[moving])]
    axes.plot(
        rows[dithers_shown],
        dither[dithers_shown],
        "_",
        color=RED,
        markersize=3 * marker_size(rows),
        markeredgewidth=1.6,
        label="dither angle",
    )
    limits = {names.theta_crit: "critical swing", names.theta_fretting: "fretting possible below"}
    for (name, label), look in zip(limits.items(), SERIES[2:0:-1], strict=True):
        if np.isfinite(angle := values(name, "deg")[0]):
            axes.axhline(angle, label=f"{label}, {format_number(angle, 3)}°", **look)
    axes.set_yscale("log")
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.minorticks_off()
    _set_row_axes(axes, rows, "Angle from end to end [°]")
    return "Each oscillating row's swing against its dither angle and the critical swing."


def limit_curves(figure: Figure, assessment: Assessment) -> str | None:
    values = FigureValues(assessment)
    radial = values(names.F_r_limit_k, "N")
    loads = np.broadcast_to(np.nan_to_num(values(names.Q_limit_k, "kN")), radial.shape)
    if np.isnan(radial[loads.argmax()]):
        return None
    axes, worst = figure.subplots(), radial[loads.argmax()]
    for name, look in zip(
        filter(values.has, (names.static_capacity, names.static_margin, names.core_yield)),
        SERIES,
        strict=False,
    ):
        axial, moment = capacity.limit_curve(values.evaluation, name, worst)
        if len(axial):
            axes.plot(axial / 1e3, moment / 1e3, label=name, **look)
    if not axes.lines:
        return None
    mark_load_cases(axes, values)
    legend_beside(axes)
    return (
        "The load cases inside the limit curves. Each curve is where that criterion is just met, at"
        f" the radial load of the worst limit load, {format_number(worst / 1e3)} kN."
    )


def _set_row_axes(axes: Axes, rows: Indexes, quantity: str) -> None:
    """Sets up axes that show a quantity over the rows of the duty cycle."""
    axes.xaxis.set_major_locator(MaxNLocator(_MOST_LABELLED, integer=True, min_n_ticks=1))
    axes.set(xlabel="Row of the duty cycle", ylabel=quantity, xlim=(0.4, len(rows) + 0.6))
    axes.grid(False, axis="x")
    legend_beside(axes)
