"""Sketches of a bearing's section. Balls and rollers are to scale, the rings only schematic."""

import math

from dg03.bearing import names
from dg03.evaluation.arrays import element
from dg03.evaluation.program import Evaluation
from dg03.evaluation.wording import value_text
from dg03.language.tree import Name
from dg03.language.values import word_code
from dg03.report.sketch import Callout, Drawing, Look, Outline, Point

_CAPTION_NOTE = "The rings' outlines are only suggested, and the axis lies to the left."
_USUAL_ANGLE = math.pi / 4  # for the drawing alone, until the spec gives one


class _Sizes:
    """A design's values by name, for a sketch. A call gives `otherwise` for an unknown one."""

    def __init__(self, evaluation: Evaluation) -> None:
        self._evaluation, self._rules = evaluation, evaluation.program.rules

    def __call__(self, name: str, otherwise: float = math.nan) -> float:
        if name not in self._rules.entries:
            return otherwise
        value = element(self._evaluation.evaluate(Name(name)), ())
        return otherwise if math.isnan(value) else value

    def measure(
        self, name: str, label: str, start: Point, end: Point | None, offset: Point
    ) -> Callout:
        """A callout that shows a value, or "?" if it is unknown, at the {} in `label`."""
        value = self(name)
        text = "?" if math.isnan(value) else value_text(value, self._rules.type_of(Name(name)), 5)
        return Callout(name, label.format(text.replace(" deg", "°")), start, end, offset)


def one_raceway(evaluation: Evaluation) -> Drawing | None:
    """The section of a bearing with one or two rows of balls, or with crossed rollers."""
    sizes = _Sizes(evaluation)
    if math.isnan(sizes(names.element)):
        return None
    is_ball = sizes(names.element) == word_code("ball")
    rows = 2 if sizes(names.i) == 2 else 1
    size, angle = sizes(names.D, 1), sizes(names.alpha, _USUAL_ANGLE)
    length, case = min(sizes(names.l_e, size), 2 * size), min(sizes(names.h_e, 0), size / 2)
    spacing = min(sizes(names.row_spacing, 0), 6 * size) or 1.45 * size
    centres = [(0.0, spacing * (row - (rows - 1) / 2)) for row in range(rows)]
    top, edge, gap = centres[-1][1] + 1.15 * size, 1.2 * size, 0.07 * size
    low, high = centres[0], centres[-1]
    along = math.cos(angle), math.sin(angle)  # the line of contact

    def body(centre: Point, more: float) -> list[Point]:
        if is_ball:
            return _circle(centre, size / 2 + more)
        return _box(centre, size + 2 * more, length + 2 * more, angle)

    def at(centre: Point, distance: float, x: float, y: float) -> Point:
        return centre[0] + distance * x, centre[1] + distance * y

    outlines = [
        Outline(_box((x * (edge + gap) / 2, 0), edge - gap, 2 * top), "part") for x in (-1, 1)
    ]
    outlines += [Outline(body(centre, case), "layer") for centre in centres if case]
    outlines.append(Outline(_box((0, 0), 1.9 * gap, 2 * top), "gap"))
    outlines += [Outline(body(centre, 0), "body") for centre in centres]
    outlines.append(Outline([(0, -top), (0, top)], "centre"))
    for centre in centres:
        for x in (1, -1) if is_ball else (1,):
            ends = [at(centre, way * 0.8 * size, x * along[0], along[1]) for way in (-1, 1)]
            outlines.append(Outline(ends, "centre"))
    measures = [
        sizes.measure(names.d_m, "pitch ⌀ {}", (0, top), None, (0, 14)),
        sizes.measure(
            names.alpha, "contact angle {}", at(high, 0.8 * size, *along), None, (62, 14)
        ),
        sizes.measure(
            names.h_e,
            "case {}",
            at(high, size / 2 + case / 2, -along[1], along[0]),
            None,
            (-78, 16),
        ),
    ]
    if is_ball:
        sides = at(low, size / 2, -1, 0), at(low, size / 2, 1, 0)
        measures += [
            sizes.measure(names.D, "ball ⌀ {}", *sides, (0, -100 + 34 * (rows - 1))),
            sizes.measure(
                names.Z, f"{rows} × {{}} balls" if rows > 1 else "{} balls", low, None, (-104, -8)
            ),
            sizes.measure(
                names.f_o, "conformity {}", at(low, size / 2, along[0], -along[1]), None, (72, -10)
            ),
        ]
    else:
        corners = body(low, 0)
        measures += [
            sizes.measure(names.D, "roller ⌀ {}", corners[0], corners[1], (67, -63)),
            sizes.measure(names.l_e, "length {}", corners[3], corners[0], (-67, -63)),
            sizes.measure(names.Z, "2 × {} rollers", low, None, (0, -98)),
        ]
    return Drawing(f"Section through the bearing. {_CAPTION_NOTE}", outlines, measures)


def three_rows(evaluation: Evaluation) -> Drawing | None:
    """The section of a three-row roller bearing, or None while one of its sizes is unknown."""
    sizes = _Sizes(evaluation)
    main, retaining, radial = rows = [
        [sizes(f"{size}_{row}") for size in ("d_m", "D", "L")] for row in names.ROLLER_ROWS
    ]
    if math.isnan(sum(map(sum, rows))):
        return None
    # One ring has a nose between the two axial rows, and the radial row runs on its tip.
    out = 1 if radial[0] > main[0] else -1  # +1 if the nose points away from the axis
    nose = max(0.8 * radial[2], 0.5 * main[1])  # half of its height
    centres = [
        (main[0] / 2, nose + main[1] / 2),
        (retaining[0] / 2, -nose - retaining[1] / 2),
        (radial[0] / 2, 0.0),
    ]
    wall = 0.8 * main[1]
    tip, far = (radial[0] / 2 + way * out * radial[1] / 2 for way in (-1, 1))
    root = (
        out * min(out * d / 2 - length / 2 for d, _, length in (main, retaining)) - out * wall / 6
    )
    top, bottom = nose + main[1], -nose - retaining[1]
    back, lip, end = root - out * wall, root + out * wall / 8, far + out * wall
    nose_ring = [
        (back, top + wall), (root, top + wall), (root, nose), (tip, nose), (tip, -nose),
        (root, -nose), (root, bottom - wall), (back, bottom - wall),
    ]  # fmt: skip
    other_ring = [
        (lip, top + wall), (end, top + wall), (end, bottom - wall), (lip, bottom - wall),
        (lip, bottom), (far, bottom), (far, top), (lip, top),
    ]  # fmt: skip
    bodies = [
        _box(centres[0], main[2], main[1]),
        _box(centres[1], retaining[2], retaining[1]),
        _box(centres[2], radial[1], radial[2]),
    ]
    looks: list[tuple[list[Point], Look]] = [(nose_ring, "part"), (other_ring, "part")]
    outlines = [Outline(*each) for each in looks] + [Outline(each, "body") for each in bodies]
    measures = []
    for name, centre, box, (x, y) in zip(
        names.ROLLER_ROWS, centres, bodies, ((-1, 1), (-1, -1), (1, 0)), strict=True
    ):
        left_low, right_low, right_high, left_high = box
        outlines.append(Outline([(centre[0], left_low[1]), (centre[0], left_high[1])], "centre"))
        if y:
            level = (left_high, right_high) if y > 0 else (left_low, right_low)
            measures += [
                sizes.measure(f"D_{name}", "⌀ {}", left_low, left_high, (-58, 0)),
                sizes.measure(f"L_{name}", "length {}", *level, (0, y * 44)),
                sizes.measure(f"d_m_{name}", "pitch ⌀ {}", centre, None, (108, y * 24)),
                sizes.measure(f"Z_{name}", f"{name} row: {{}}", centre, None, (108, y * 38)),
            ]
        else:
            measures += [
                sizes.measure(f"Z_{name}", f"{name} row: {{}}", centre, None, (x * 48, 21)),
                sizes.measure(f"d_m_{name}", "pitch ⌀ {}", centre, None, (x * 48, 7)),
                sizes.measure(f"D_{name}", "⌀ {}", centre, None, (x * 48, -7)),
                sizes.measure(f"L_{name}", "length {}", centre, None, (x * 48, -21)),
            ]
    return Drawing(
        f"Section through the three rows of rollers. {_CAPTION_NOTE}", outlines, measures
    )


def _circle(centre: Point, radius: float) -> list[Point]:
    angles = (math.tau * step / 48 for step in range(48))
    return [
        (centre[0] + radius * math.cos(each), centre[1] + radius * math.sin(each))
        for each in angles
    ]


def _box(centre: Point, width: float, height: float, turn: float = 0) -> list[Point]:
    """A rectangle's corners, anticlockwise from the one at the lower left before it is turned."""
    cos, sin = math.cos(turn), math.sin(turn)
    corners = ((x * width / 2, y * height / 2) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1)))
    return [(centre[0] + x * cos - y * sin, centre[1] + x * sin + y * cos) for x, y in corners]
