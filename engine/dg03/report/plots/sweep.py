"""The picture of a sweep over one input or two."""

import math
from typing import Any

import numpy as np
from matplotlib.colors import ListedColormap, to_rgb
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from numpy.typing import NDArray

from dg03.errors import printable, refusal
from dg03.evaluation.arrays import Value, VerdictCodes
from dg03.evaluation.verdicts import Verdict
from dg03.explore.space import Space, SweepAxis
from dg03.explore.sweep import IMPOSSIBLE, Chunk
from dg03.report.plots.canvas import GREY, INK, SERIES, legend_beside, titled_picture

_MOST_POINTS = 500  # along a side; a picture can show no more
_MOST_TICKS = 30
_MOST_MARKERS = 40  # on a line
_HIGHEST_LINEAR = 300  # per cent; a higher utilisation makes the axis logarithmic
_COLOURS = [*(look["color"] for look in SERIES[:5]), "#00838f", "#ad1457", "#5d4037", "#827717"]
_PASS_GREEN = "#e3f2e6"


class SweepPlot:
    """Collects an even sample of a sweep's designs, chunk by chunk, and then draws it."""

    def __init__(self, space: Space) -> None:
        if len(space.axes) > 2:
            raise refusal(None, f"--plot draws over one input or two, not {len(space.axes)}")
        self._space = space
        self._strides = [math.ceil(size / _MOST_POINTS) for size in space.shape]
        self._verdicts: list[VerdictCodes] = []
        self._governing: list[NDArray[np.object_]] = []
        self._utilisations: dict[str, list[Value]] = {}

    def add(self, chunk: Chunk) -> None:
        designs = np.arange(chunk.designs.start, chunk.designs.stop)
        points = np.unravel_index(designs, self._space.shape)
        kept = np.all([p % stride == 0 for p, stride in zip(points, self._strides, strict=True)], 0)
        self._verdicts.append(chunk.outcomes.verdict[kept])
        self._governing.append(chunk.outcomes.governing.taken(kept).cells)
        for name, values in chunk.outcomes.utilisations.items():
            self._utilisations.setdefault(name, []).append(values[kept])

    def picture(self, title: str, kind: str) -> bytes:
        return titled_picture(self._draw, title, kind)

    def _draw(self, figure: Figure) -> None:
        axes = figure.subplots()
        sides = zip(self._space.axes, self._strides, (axes.xaxis, axes.yaxis), strict=False)
        places = [_lay_out_axis(*side) for side in sides]
        orders = [place.argsort() for place in places]

        def arranged(parts: list[NDArray[Any]]) -> NDArray[Any]:
            return np.concatenate(parts).reshape(list(map(len, places)))[np.ix_(*orders)]

        verdicts, edges = arranged(self._verdicts), [_edges(np.sort(place)) for place in places]
        if len(places) == 1:
            utilisations = {name: arranged(parts) for name, parts in self._utilisations.items()}
            is_to_scale = _is_to_scale(self._space.axes[0])
            _draw_lines(axes, np.sort(places[0]), edges[0], verdicts, utilisations, is_to_scale)
        else:
            _draw_regions(axes, edges, verdicts.T, arranged(self._governing).T)
            if max(map(len, places)) <= _MOST_TICKS:
                # On a coarse grid a cell's edge is far from any design that was checked.
                x, y = np.meshgrid(*places)
                axes.scatter(x, y, s=7, c="white", edgecolors=INK, linewidths=0.6)


def _is_to_scale(axis: SweepAxis) -> bool:
    """Whether a sweep's axis is one numeric input, and so can be drawn to scale."""
    first, *others = axis.inputs
    is_plain = not (others or axis.carried) and first.variable.entry.type.kind == "number"
    return is_plain and bool(np.isfinite(first.values).all())


def _lay_out_axis(axis: SweepAxis, stride: int, side: Any) -> Value:
    """Labels an axis of the plot, and returns the position of each point along it."""
    points = np.arange(0, len(axis), stride)
    column = axis.inputs[0].column(points)
    if _is_to_scale(axis):
        side.set_label_text(column.heading)
        side.get_major_locator().set_params(integer=axis.inputs[0].variable.entry.form == "integer")
        return column.values
    is_catalogue = len(axis.inputs) > 1 or axis.carried
    if axis.carried:
        names = axis.carried[0].cells[points]
    else:
        names = points + 1 if is_catalogue else column.cells
    step = math.ceil(len(points) / _MOST_TICKS)
    labels = [printable(str(name))[:24] for name in names[::step]]
    slant = {"rotation": 30, "ha": "right"} if side.axis_name == "x" and axis.carried else {}
    side.set_ticks(points[::step], labels, **slant)
    side.set_label_text("design" if is_catalogue else column.heading)
    return points.astype(float)


def _edges(places: Value) -> Value:
    """The edges of the cells around these sorted positions, halfway between neighbours."""
    if places[0] == places[-1]:
        return float(places[0]) + np.linspace(-0.5, 0.5, len(places) + 1)
    middles = (places[1:] + places[:-1]) / 2
    return np.array([2 * places[0] - middles[0], *middles, 2 * places[-1] - middles[-1]])


def _draw_lines(
    axes: Any,
    places: Value,
    edges: Value,
    verdicts: VerdictCodes,
    utilisations: dict[str, Value],
    joins_points: bool,
) -> None:
    """Draws a sweep over one input: each utilisation as a line, over bands for the verdicts."""
    drawn = {
        name: 100 * values for name, values in utilisations.items() if np.isfinite(values).any()
    }
    for index, (name, values) in enumerate(drawn.items()):
        look = {"color": _COLOURS[index % len(_COLOURS)], "marker": "osD^v<>"[index % 7]}
        look["linestyle"] = SERIES[index % len(SERIES)]["linestyle"] if joins_points else ""
        has_markers = len(places) <= _MOST_MARKERS or not joins_points
        axes.plot(places, values, label=name, markersize=4 if has_markers else 0, **look)
    axes.axhline(100, color=INK, linewidth=1)
    bands = {Verdict.PASS: _PASS_GREEN, Verdict.UNDETERMINED: "#fdf3d8", IMPOSSIBLE: "#e4e4e4"}
    for (verdict, colour), label in zip(
        bands.items(), ("passes", "undetermined", "impossible"), strict=True
    ):
        if (verdicts == verdict).any():
            band = (verdicts == verdict).astype(float)
            across = axes.get_xaxis_transform()
            axes.stairs(
                band, edges, fill=True, color=colour, label=label, transform=across, zorder=0
            )
    highest = max((np.nanmax(values) for values in drawn.values()), default=0)
    axes.set(
        ylabel="Utilisation [%]",
        xlim=(edges[0], edges[-1]),
        ylim=(0, np.clip(1.05 * highest, 120, _HIGHEST_LINEAR)),
    )
    if highest > _HIGHEST_LINEAR:
        # A life far from its target would otherwise leave the picture, or flatten all the rest.
        axes.set_yscale("symlog", linthresh=100, linscale=1.5)
        axes.set_ylim(0, 1.3 * highest)
        decades = [10**power for power in range(3, math.floor(math.log10(1.3 * highest)) + 1)]
        ticks = [tick for tick in (0, 25, 50, 75, 100, 200, 500, *decades) if tick <= 1.3 * highest]
        axes.set_ylabel("Utilisation [%], logarithmic above 100")
        axes.set_yticks(ticks, [f"{tick:,}" for tick in ticks])
    if axes.get_legend_handles_labels()[0]:
        legend_beside(axes)


def _draw_regions(
    axes: Any, edges: list[Value], verdicts: VerdictCodes, governing: NDArray[np.object_]
) -> None:
    """Draws a sweep over two inputs: a map coloured by verdict and governing criterion."""
    names = sorted(set(governing[(verdicts == Verdict.PASS) | (verdicts == Verdict.FAIL)]))
    regions = []
    for verdict, words, strength in (
        (Verdict.PASS, "passes; {} governs", 1),
        (Verdict.FAIL, "fails {}", 0.22),
    ):
        for index, name in enumerate(names):
            colour = 1 - strength * (1 - np.array(to_rgb(_COLOURS[index % len(_COLOURS)])))
            regions.append(
                (words.format(name), colour, (verdicts == verdict) & (governing == name))
            )
    regions.append(("undetermined", to_rgb("#c9ccd1"), verdicts == Verdict.UNDETERMINED))
    regions.append(("impossible", to_rgb("white"), verdicts == IMPOSSIBLE))
    labels, colours, masks = zip(*(region for region in regions if region[2].any()), strict=True)
    palette = ListedColormap(colours)
    axes.grid(False)
    axes.pcolormesh(
        *edges, np.argmax(masks, 0), cmap=palette, vmin=-0.5, vmax=len(masks) - 0.5, rasterized=True
    )
    handles: list[Any] = [
        Patch(facecolor=colour, edgecolor=GREY, linewidth=0.5, label=label)
        for label, colour in zip(labels, colours, strict=True)
    ]
    # An outline tells passing from failing without the colours.
    passes, (x, y) = np.pad(verdicts == Verdict.PASS, 1), edges
    row, column = np.nonzero(np.diff(passes, axis=1)[1:-1])
    axes.vlines(x[column], y[row], y[row + 1], INK, linewidth=1.2, capstyle="projecting")
    row, column = np.nonzero(np.diff(passes, axis=0)[:, 1:-1])
    axes.hlines(y[row], x[column], x[column + 1], INK, linewidth=1.2, capstyle="projecting")
    if not passes.any():
        handles.insert(0, Line2D([], [], linestyle="", label="no design passes"))
    axes.legend(handles=handles, loc="center left", bbox_to_anchor=(1.01, 0.5))
