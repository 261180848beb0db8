"""A design's values as figures need them."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from dg03.bearing import names
from dg03.evaluation.arrays import Indexes, Value
from dg03.evaluation.assessment import Assessment
from dg03.evaluation.program import Evaluation
from dg03.language.tree import Name
from dg03.report.plots.canvas import GREY, INK
from dg03.units.unit import parse_unit

_MOST_POINTS = 1000
_GRID_CELLS = 45  # along each axis


class FigureValues:
    """A design's values by name, in a figure's units.

    A call gives NaN if the value is undetermined, not in the rules, or of another dimension.
    """

    def __init__(self, assessment: Assessment) -> None:
        self.assessment = assessment
        self.evaluation = assessment.evaluation

    def has(self, name: str) -> bool:
        return name in self.assessment.rules.entries

    def is_given(self, name: str) -> bool:
        return name in self.assessment.design.values

    def __call__(self, name: str, unit: str, evaluation: Evaluation | None = None) -> Value:
        wanted = parse_unit(unit)
        entry: Any = self.assessment.rules.entries.get(name)
        if not hasattr(entry, "type") or entry.type.dimension != wanted.dimension:
            return np.full(1, np.nan)
        return (
            np.ravel((self.evaluation if evaluation is None else evaluation).evaluate(Name(name)))
            / wanted.factor
        )


def mark_load_cases(axes: Axes, values: FigureValues) -> None:
    """Marks the rows of the three load tables on axes of moment over axial load."""
    for (axial_name, moment_name), label, marker, colour in (
        ((names.F_a_k, names.M_k), "duty cycle", "o", GREY),
        ((names.F_a_peak_k, names.M_peak_k), "peak loads", "+", GREY),
        ((names.F_a_limit_k, names.M_limit_k), "limit loads", "X", INK),
    ):
        axial, moment = np.broadcast_arrays(values(axial_name, "kN"), values(moment_name, "kNm"))
        if np.isfinite(axial + moment).any():
            shown = visible_points(axial, moment)
            axes.plot(
                axial[shown],
                moment[shown],
                marker,
                color=colour,
                markersize=marker_size(axial),
                label=label,
                clip_on=False,
            )
    axes.set(xlabel="Axial load [kN]", ylabel="Moment [kNm]", xlim=(0, None), ylim=(0, None))


def visible_points(x: Value | Indexes, y: Value) -> Indexes:
    """The indexes of the finite points. If there are many, only one in each cell of a grid."""
    known = np.flatnonzero(np.isfinite(x + y))
    if len(known) <= _MOST_POINTS:
        return known
    across, up = (
        np.round(_GRID_CELLS * (axis - axis.min()) / (np.ptp(axis) or 1))
        for axis in (x[known], y[known])
    )
    return known[np.unique(across * (_GRID_CELLS + 1) + up, return_index=True)[1]]


def marker_size(points: Value | Indexes) -> float:
    return 5.5 if len(points) <= 40 else 2.5
