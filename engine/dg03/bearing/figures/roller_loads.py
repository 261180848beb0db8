"""The roller loads of each of three rows round the ring."""

import numpy as np
from matplotlib.figure import Figure

from dg03.bearing import names
from dg03.bearing.figures.values import FigureValues
from dg03.bearing.mechanics import roller_loads as mechanics
from dg03.bearing.mechanics.roller_solvers import axial_problem, radial_problem
from dg03.evaluation.assessment import Assessment
from dg03.language.models import Model
from dg03.report.plots.canvas import SERIES, legend_beside
from dg03.units.display import format_number


def roller_loads(figure: Figure, assessment: Assessment) -> str | None:
    values, model = FigureValues(assessment), assessment.rules.get(names.ROLLERS, Model)
    settings = {
        name: np.ravel(values.evaluation.evaluate(node)) for name, node in model.settings.items()
    }
    axes, caption_parts = figure.subplots(), []
    for index, (name, look) in enumerate(zip(names.ROLLER_ROWS, SERIES, strict=False)):
        heaviest, radial, axial, moment = np.broadcast_arrays(
            values(f"Q_limit_k_{name}", "N"),
            values(names.F_r_limit_k, "N"),
            values(names.F_a_limit_k, "N"),
            values(names.M_limit_k, "N*m"),
        )
        if np.isnan(heaviest).all():
            continue
        case = [int(np.nanargmax(heaviest))]
        if name == "radial":
            given = {"F_r": radial[case], "clearance": values(names.RADIAL_CLEARANCE, "m")}
            problems, index = [radial_problem(settings | given)], 0
        else:
            given = {"M": moment[case], "clearance": values(names.AXIAL_CLEARANCE, "m")}
            problems = [
                axial_problem(settings | given | {"F_a": way * axial[case]}) for way in (1, -1)
            ]
        solved = (
            mechanics.loads_round_the_ring(
                problem, problem.rows[index], mechanics.positions(problem)
            )
            for problem in problems
        )
        loads = max(solved, key=np.max) / 1e3
        angles = (np.arange(len(loads)) * 360 / len(loads) + 90) % 360 - 90
        order = angles.argsort()
        axes.plot(angles[order], loads[order], label=f"{name} row", **look)
        caption_parts.append(
            f"{format_number(loads.max())} kN in the {name} row, under row {case[0] + 1}"
        )
    if not caption_parts:
        return None
    axes.set(
        xlabel="Place round the ring [°]",
        ylabel="Roller load [kN]",
        xlim=(-90, 270),
        ylim=(0, None),
    )
    axes.set_xticks(range(-90, 271, 45))
    legend_beside(axes)
    return (
        "Each row's roller loads under its worst limit load, with the axial load in its worse"
        f" direction. The largest are {'; '.join(caption_parts)}."
    )
