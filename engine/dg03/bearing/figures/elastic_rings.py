"""The figures of elastic rings, under the limit load at which an ellipse reaches furthest."""

import math
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from dg03.bearing import names
from dg03.bearing.figures.values import FigureValues
from dg03.bearing.mechanics.arrays import Array
from dg03.bearing.mechanics.ball_loads import Distribution, solve_loads
from dg03.bearing.mechanics.section import Section, meshed
from dg03.bearing.studies.ring import has_elastic_rings
from dg03.evaluation.assessment import Assessment
from dg03.report.plots.canvas import AMBER, BLUE, GREY, INK, RED
from dg03.units.display import format_number

if TYPE_CHECKING:
    from dg03.bearing.studies.elastic import LimitState

_MM = 1e3
_FILLS = {"ring": "#c9d8ea", "plate": "#e6d3ae", "tube": "#e9edf3"}
_SHOWN_SHIFT = 0.1  # of the rings' height: the most that a magnified shift takes up
_SCALES = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)


def sections(figure: Figure, assessment: Assessment) -> str | None:
    """Draws the deformed section of the rings on the tension and on the compression side."""
    if (state := _furthest_reaching(assessment)) is None:
        return None
    inner, outer = bodies = state.assembly.bodies
    meshes = [meshed(body, 2) for body in bodies]
    shifts = [state.section_shifts(*each) for each in zip(bodies, meshes, strict=True)]
    ring_shifts = np.hstack(
        [each[:, mesh.grids["ring"].ravel()] for each, mesh in zip(shifts, meshes, strict=True)]
    )
    largest = float(np.linalg.norm(ring_shifts, axis=-1).max())
    scale = max([1, *(each for each in _SCALES if each * largest <= _SHOWN_SHIFT * inner.height)])
    figure.set_figheight(3.9)
    titles = ("Tension side, at 0°", "Compression side, at 180°")
    for side, (axes, title) in enumerate(
        zip(figure.subplots(1, 2, sharey=True), titles, strict=True)
    ):
        moved = [scale * each[side] for each in shifts]
        for mesh, body_shifts in zip(meshes, moved, strict=True):
            _draw_body(axes, mesh, body_shifts)
        _draw_balls(axes, state, meshes, moved, side * (state.assembly.bearing.Z // 2))
        margin, reach = (
            0.25 * inner.height,
            inner.height + max(b.support.plate_thickness for b in bodies),
        )
        axes.set(
            title=title, xlabel="Radius [mm]", aspect="equal", ylim=(-_MM * reach, _MM * reach)
        )
        axes.set_xlim(_MM * (inner.back - margin), _MM * (outer.back + margin))
        axes.grid(False)
    figure.axes[0].set_ylabel("Height [mm]")
    return (
        f"The section to scale under {state.label}. Dashed lines are the unloaded shape. Shifts"
        f" are drawn at {scale} times their size, with the outer tube's far end held; the rings'"
        f" largest is {format_number(_MM * largest, 3)} mm. Red lines are the loaded contacts,"
        " at their true angles."
    )


def _draw_body(axes: Axes, mesh: Section, moved: Array) -> None:
    for part in mesh.grids:
        outline = mesh.outline(part)
        loaded = _MM * (mesh.points + moved)[outline].T
        axes.fill(*loaded, facecolor=_FILLS[part], edgecolor=BLUE, linewidth=0.9)
        axes.plot(*_MM * mesh.points[outline].T, "--", color=GREY, linewidth=0.7)


def _draw_balls(
    axes: Axes, state: "LimitState", meshes: list[Section], moved: list[Array], ball: int
) -> None:
    body, (loads, angles) = state.assembly.inner, _by_ball(state.solved, state)
    for row, height in enumerate(body.row_heights):
        # A ball is drawn in the middle of the four patches of raceway round it.
        patches = [
            body_shifts[tie.nodes].mean(0)
            for mesh, body_shifts in zip(meshes, moved, strict=True)
            for tie in mesh.ties[row :: len(body.row_heights)]
        ]
        centre = _MM * (np.mean(patches, axis=0) + np.array([body.pitch_radius, height]))
        radius = _MM * body.D / 2
        axes.add_patch(Circle(tuple(centre), radius, fill=False, color=INK, linewidth=0.7))
        for sense, load, angle in zip(
            (1, -1), loads[:, row, ball], angles[:, row, ball], strict=True
        ):
            if load > 0:
                half = radius * np.array([math.cos(angle), sense * math.sin(angle)])
                axes.plot(*np.column_stack([centre - half, centre + half]), color=RED)


def contacts(figure: Figure, assessment: Assessment) -> str | None:
    """Draws the contact loads and angles round the ring, for elastic and for rigid rings."""
    if (state := _furthest_reaching(assessment)) is None:
        return None
    bearing = state.assembly.bearing
    rigid = solve_loads(bearing, *state.applied)
    figure.set_figheight(4.2)
    grid = figure.subplots(2, bearing.rows, sharex=True, sharey="row", squeeze=False)
    # The plane of the moment goes in the middle, so that neither loaded zone is cut in two.
    order = np.roll(np.arange(bearing.Z), bearing.Z // 4)
    azimuths = 360 * (np.arange(bearing.Z) - bearing.Z // 4) / bearing.Z
    for rings, solved, dashes in (("elastic", state.solved, "-"), ("rigid", rigid, ":")):
        loads, angles = (each[..., order] for each in _by_ball(solved, state))
        shown = loads / 1e3, np.where(loads > 0, np.degrees(angles), np.nan)
        for line, values in zip(grid, shown, strict=True):
            for row, axes in enumerate(line):
                for diagonal, colour in enumerate((BLUE, AMBER)):
                    label = f"diagonal {diagonal + 1}, {rings}"
                    axes.plot(azimuths, values[diagonal, row], dashes, color=colour, label=label)
    titles = ("Row 1, nearer the outer tube", "Row 2, nearer the inner tube")
    for (above, below), title in zip(grid.T, titles, strict=False):
        above.set_title(title if bearing.rows > 1 else "")
        below.set(xlabel="Angle from the tension side [°]", xticks=range(-90, 271, 90))
    grid[0, 0].set_ylabel("Contact load [kN]")
    grid[1, 0].set_ylabel("Contact angle [°]")
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return (
        f"The contacts round the ring under {state.label}, before the allowance for two rows. Here"
        f" an ellipse reaches furthest, to {format_number(math.degrees(state.reach), 3)}°, and the"
        f" heaviest contact carries {format_number(state.heaviest / 1e3)} kN."
    )


def _by_ball(solved: Distribution, state: "LimitState") -> tuple[Array, Array]:
    """The loads and the angles, by diagonal, row and ball."""
    shape = (2, state.assembly.bearing.rows, -1)
    every = solved.balls.representative
    return solved.loads[:, every].reshape(shape), solved.angles[:, every].reshape(shape)


def _furthest_reaching(assessment: Assessment) -> "LimitState | None":
    """The state under the limit load at which a contact ellipse reaches furthest.

    Rows whose contact loads the spec lists are left out. It is None if there is nothing to draw.
    """
    if not has_elastic_rings(assessment.rules):
        return None
    # Imported here, so that other rule sets' reports do not load the finite-element code.
    from dg03.bearing.studies.elastic import design_assembly, limit_states

    values, assembly = FigureValues(assessment), design_assembly(assessment)
    reaches = values(names.alpha_reach_limit_k, "deg")
    if values.is_given(names.Q_limit_j):
        first_listed = values(names.Q_limit_j, "N")[: len(reaches)]
        reaches = np.where(np.isnan(first_listed), reaches, np.nan)
    if assembly is None or not (reaches > 0).any():
        return None
    states = limit_states(assessment, assembly, int(np.nanargmax(reaches)))
    return max(states, key=lambda each: each.reach)
