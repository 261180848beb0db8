"""A rule set's sketch as SVG."""

import math
from collections.abc import Iterator

from markupsafe import Markup
from msgspec import Struct

from dg03.evaluation.program import Evaluation
from dg03.language.entries import Calculation, Input
from dg03.language.ruleset import RuleSet
from dg03.language.tree import named_entry, walk
from dg03.report.sketch import Callout, Drawing, Point, drawing_of

_WIDTH, _HEIGHT = 420, 250
_MARGIN_ACROSS, _MARGIN_DOWN = 100, 36  # for the dimensions' text
_TICK = 3
_LOOKS = {
    "part": 'fill="#e3e8ef" stroke="#44506a"',
    "layer": 'fill="#a9b8cf"',
    "gap": 'fill="#fff"',
    "body": 'fill="#fff" stroke="#1b2333" stroke-width="1.3"',
    "centre": 'fill="none" stroke="#44506a" stroke-width="0.6" stroke-dasharray="8 2 1.5 2"',
}


class Picture(Struct, frozen=True):
    caption: str
    svg: Markup


def sketch_of(evaluation: Evaluation) -> Picture | None:
    if (drawing := drawing_of(evaluation)) is None:
        return None
    return Picture(drawing.caption, _Plotter(drawing, evaluation.program.rules).svg())


class _Plotter:
    def __init__(self, drawing: Drawing, rules: RuleSet) -> None:
        self._drawing, self._rules = drawing, rules
        across, up = zip(
            *(point for each in drawing.outlines for point in each.points), strict=True
        )
        self._middle = (min(across) + max(across)) / 2, (min(up) + max(up)) / 2
        self._scale = min(
            (_WIDTH - 2 * _MARGIN_ACROSS) / (max(across) - min(across)),
            (_HEIGHT - 2 * _MARGIN_DOWN) / (max(up) - min(up)),
        )

    def svg(self) -> Markup:
        head = Markup(
            '<svg class="sketch" viewBox="0 0 {} {}" role="img" aria-label="{}" font-size="11.5">'
        ).format(_WIDTH, _HEIGHT, self._drawing.caption)
        return head + Markup("").join(self._parts()) + Markup("</svg>")

    def _parts(self) -> Iterator[Markup]:
        for outline in self._drawing.outlines:
            path = _path([self._pixel(point) for point in outline.points])
            if outline.look != "centre":
                path += "Z"  # closes the shape
            yield Markup(f'<path d="{path}" {_LOOKS[outline.look]}/>')
        yield from map(self._measure, self._drawing.measures)

    def _pixel(self, point: Point, offset: Point = (0, 0)) -> Point:
        x, y = (
            self._scale * (coordinate - middle)
            for coordinate, middle in zip(point, self._middle, strict=True)
        )
        return _WIDTH / 2 + x + offset[0], _HEIGHT / 2 - y - offset[1]

    def _measure(self, measure: Callout) -> Markup:
        ends = [measure.start, *filter(None, [measure.end])]
        moved = [self._pixel(end, measure.offset) for end in ends]
        lines = [[self._pixel(end), to] for end, to in zip(ends, moved, strict=True)]
        if measure.end:
            lines += [moved, *([(x - _TICK, y + _TICK), (x + _TICK, y - _TICK)] for x, y in moved)]
        x, y = (sum(axis) / len(moved) for axis in zip(*moved, strict=True))
        across, up = measure.offset
        if abs(across) > abs(up):
            anchor, x, y = "start" if across > 0 else "end", x + math.copysign(5, across), y + 3.5
        else:
            anchor, y = "middle", y - 5 if up > 0 else y + 13
        return Markup(
            '<g class="measure" data-keys="{}" color="#1b2333">'
            '<path d="{}" fill="none" stroke="currentColor" stroke-width="0.6"/>'
            '<text x="{:.1f}" y="{:.1f}" text-anchor="{}" fill="currentColor">{}</text></g>'
        ).format(
            " ".join(self._keys(measure.name)),
            "".join(map(_path, lines)),
            x,
            y,
            anchor,
            measure.text,
        )

    def _keys(self, name: str) -> list[str]:
        """The spec keys behind a value: its own, or those of the inputs that its formulas name."""
        entry = self._rules.entries[name]
        formulas = [case.formula for case in entry.cases] if isinstance(entry, Calculation) else []
        names = [name, *(named_entry(node) for each in formulas if each for node in walk(each))]
        inputs = (self._rules.entries.get(each or "") for each in names)
        return sorted({each.key for each in inputs if isinstance(each, Input)})


def _path(pixels: list[Point]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in pixels)
