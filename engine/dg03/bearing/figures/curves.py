"""The pictures of `dg03 curves`."""

import textwrap
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from dg03.bearing.figures.values import FigureValues, mark_load_cases
from dg03.bearing.studies.curves import MAP_POINTS, LimitCurve, Spring, TorqueMap
from dg03.bundled import DEFAULT_RULES
from dg03.report.plots.canvas import BLUE, INK, SERIES, legend_beside
from dg03.units.display import format_number


def draw_capacity(figure: Figure, curves: list[LimitCurve], values: FigureValues) -> None:
    axes = figure.subplots()
    radials = list(dict.fromkeys(curve.radial for curve in curves))
    for curve in curves:
        colour = SERIES[radials.index(curve.radial) % len(SERIES)]["color"]
        look: dict[str, Any] = {"label": f"radial load {format_number(curve.radial / 1e3)} kN"}
        if curve.rules == DEFAULT_RULES:
            look = {"linestyle": ":"}
        axes.plot(curve.axial / 1e3, curve.moment / 1e3, color=colour, **look)
    axes.plot([], [], ":", color=INK, label="the same by DG03's eq. 29")
    mark_load_cases(axes, values)
    axes.set_title("Static capacity")
    legend_beside(axes)


def draw_springs(figure: Figure, springs: list[Spring], caution: str = "") -> None:
    figure.set_figwidth(2.25 * len(springs))
    for (above, below), spring in zip(figure.subplots(2, len(springs)).T, springs, strict=True):
        for axes, column in ((above, spring.load), (below, spring.stiffness)):
            axes.plot(spring.shift.values, column.values, color=BLUE)
            axes.set(xlabel=spring.shift.heading, ylabel=column.heading, xlim=0, ylim=0)
        above.set_title("One contact diagonal" if spring.name == "contact" else spring.name.title())
        if law := spring.law:
            label = f"{format_number(law.C, 3)} δ^{law.n:.2f}"
            above.plot(spring.shift.values, law.load.values, label=label, **SERIES[1])
            above.legend(loc="upper left", handlelength=1.4)
    if caution:
        figure.supxlabel(textwrap.fill(caution, 170), fontsize=8, color=INK)


def draw_torque_maps(figure: Figure, maps: list[TorqueMap]) -> None:
    """Draws the model's map beside the guideline's, in the same colours."""
    figure.set_figheight(0.3 + 3.5 * len(maps))
    for row, each in zip(figure.subplots(len(maps), 2, squeeze=False), maps, strict=True):
        axial, moment, *torques = (
            column.values.reshape(MAP_POINTS, MAP_POINTS)
            for column in (each.axial, each.moment, each.model, each.guideline)
        )
        is_within = each.is_within.cells.reshape(axial.shape) == "true"
        largest = np.nanmax([torque[is_within] for torque in torques])
        levels = MaxNLocator(14).tick_values(0, largest)
        radial = (
            f"{each.radial.name} {format_number(each.radial.values[0])} {each.radial.unit.text}"
        )
        for axes, torque, title in zip(row, torques, ("Model", "DG03's eq. 47"), strict=True):
            axes.grid(False)
            axes.set(xlabel=each.axial.heading, ylabel=each.moment.heading)
            axes.set_title(f"{title}, {radial}")
            if np.isnan(torque).all():
                axes.text(
                    0.5, 0.5, "needs bearing.separator", ha="center", transform=axes.transAxes
                )
                continue
            filled = axes.contourf(axial, moment, np.minimum(torque, levels[-1]), levels)
            x, y = each.limit
            outside = [*x, axial.max(), axial.max(), 0], [*y, 0, moment.max(), moment.max()]
            axes.fill(*outside, color="white", zorder=2)
            axes.plot(x, y, color=INK, linewidth=1, zorder=3)
        figure.colorbar(filled, ax=row, label=each.model.heading.replace("T_model", "torque"))
