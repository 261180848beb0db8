"""The polar plot of the ball loads, for rules that have a model."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from dg03.bearing import names
from dg03.bearing.figures.values import FigureValues
from dg03.bearing.mechanics.solvers import both_senses
from dg03.bearing.studies.ring import design_bearing, has_elastic_rings
from dg03.evaluation.assessment import Assessment
from dg03.report.plots.canvas import SERIES
from dg03.units.display import format_number


def ball_loads(figure: Figure, assessment: Assessment) -> str | None:
    values = FigureValues(assessment)
    heaviest, *applied = np.broadcast_arrays(
        values(names.Q_limit_k, "N"),
        values(names.F_r_limit_k, "N"),
        values(names.F_a_limit_k, "N"),
        values(names.M_limit_k, "N*m"),
    )
    bearing = design_bearing(values.assessment)
    if bearing is None or not np.nan_to_num(heaviest).any():
        return None
    row = int(np.nanargmax(heaviest))
    listed = values(names.Q_limit_j, "N").reshape(
        -1, len(heaviest) if values.is_given(names.Q_limit_j) else 1
    )
    if listed.shape[1] > row and not np.isnan(listed[0, row]):
        loads = listed[~np.isnan(listed[:, row]), row]
        origin = "as the spec lists them"
    elif has_elastic_rings(assessment.rules):
        return None  # elastic rings have a figure of their own
    else:
        senses = both_senses(bearing, *(load[row : row + 1] for load in applied))
        worse = max(senses, key=lambda each: each.loads.max())
        loads = worse.loads[:, worse.balls.representative]
        origin = "as solved, before the allowance for two rows; the moment's plane is at 0°"
    axes = figure.add_subplot(projection="polar")
    figure.set_figheight(3.6)
    angles = np.linspace(0, 2 * np.pi, bearing.Z + 1)
    for index, ring in enumerate(loads.reshape(-1, bearing.Z) / 1e3):
        diagonal, ball_row = divmod(index, bearing.rows)
        label = f"diagonal {diagonal + 1}" + (f", row {ball_row + 1}" if bearing.rows > 1 else "")
        look = SERIES[diagonal + 2 * ball_row]
        axes.plot(angles, [*ring, ring[0]], marker=".", markersize=3, label=label, **look)
    axes.yaxis.set_major_locator(MaxNLocator(4))
    axes.yaxis.set_major_formatter("{x:g} kN")
    axes.set_rlabel_position(90)  # type: ignore[attr-defined]
    axes.legend(loc="center left", bbox_to_anchor=(1.15, 0.5))
    return (
        f"The ball loads under row {row + 1} of the limit loads, {origin}."
        f" The largest is {format_number(loads.max() / 1e3)} kN."
    )
