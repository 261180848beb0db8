"""Reference values for iso-281 and three-row-roller, and the closed forms of ISO 281's tables."""

from math import radians, sin

import numpy as np

from tests.support import assess, calculate, example_data


def thrust_balls(gamma, alpha):
    ratio = (1 - gamma) / (1 + gamma)
    lead = 98.0665 * 0.9 * (1 - sin(alpha) / 3) * (1.07 / 0.07) ** 0.41
    shape = gamma**0.3 * (1 - gamma) ** 1.39 / (1 + gamma) ** (1 / 3)
    return lead * shape / (1 + ratio ** (1.72 * 10 / 3)) ** 0.3


def thrust_rollers(g):
    return 472.45388 * 0.73 * 0.85 * g ** (2 / 9)


def radial_rollers(g):
    shape = g ** (2 / 9) * (1 - g) ** (29 / 27) / (1 + g) ** 0.25
    outer = (1.04 * ((1 - g) / (1 + g)) ** (143 / 108)) ** 4.5
    return 551.13373 * 0.377 * 0.83 * shape / (1 + outer) ** (2 / 9)


CLOSED_FORMS = {
    "table_f_c": ("iso-281", thrust_balls),
    "table_f_c_axial": ("three-row-roller", thrust_rollers),
    "table_f_c_radial": ("three-row-roller", radial_rollers),
}


def cells_off_their_closed_form(table):
    """The cells that lie further from it than the 0.1 in which they are printed."""
    closed_form = CLOSED_FORMS[table.name][1]
    down, *across = table.axes
    printed = np.arange(1, 11) / 100, [*map(radians, (45, 60, 75))]
    if not all(map(np.allclose, (axis.points for axis in table.axes), printed)):
        return ["an axis has other points than the standard's"]
    return [
        (point, cell)
        for point, cells in zip(down.points, table.columns["f_c"].cells, strict=True)
        for column, cell in enumerate(cells)
        if abs(cell - closed_form(point, *(axis.points[column] for axis in across))) > 0.1
    ]


def _balls(diameter, ball, count, angle):
    sizes = {"pitch_diameter": diameter, "ball_diameter": ball, "balls_per_row": count}
    kind = {"type": "four-point-ball", "contact_angle": angle, "conformity": 0.53}
    return {"bearing": sizes | kind}


def three_rows(**bearing):
    """The bearing and the loads of the separate calculation. None leaves a key out."""
    spec = example_data("pitch-three-row")
    rows = [("60 %", 1, 2, 300, 700, 9000), ("40 %", 1.5, 6, 400, 800, 12000)]
    duty = [
        {
            "time": time,
            "speed": f"{speed} opm",
            "swing": f"{swing} deg",
            "radial": f"{radial} kN",
            "axial": f"{axial} kN",
            "moment": f"{moment} kNm",
        }
        for time, speed, swing, radial, axial, moment in rows
    ]
    return spec | {"duty_cycle": duty, "bearing": spec["bearing"] | bearing}


def _by_row(name, *values):
    return dict(
        zip((f"{name}_{row}" for row in ("main", "retaining", "radial")), values, strict=True)
    )


KN, MPA, HOUR = 1e3, 1e6, 3600
TIGHT = {"axial_clearance": 0, "radial_clearance": 0}
_UNDER_THRUST = three_rows(thrust_on=None, retaining_row=three_rows()["bearing"]["main_row"]) | {
    "duty_cycle": [
        {"time": "50 %", "speed": speed, "radial": 0, "axial": "2000 kN", "moment": 0}
        for speed in ("1 rpm", "0 rpm")
    ]
}
# Each is a spec, a unit in SI, a tolerance, and values by name. But for the standards' own example
# and Keller and Guo's bearing, they are from a separate calculation.
REFERENCES = {
    "iso-281": [
        (
            _balls(f"{7.5 * 0.5 / 0.046} mm", "7.5 mm", 27, "60 deg"),
            1,
            1e-4,
            {"f_c": 61.12, "C_a": 28_663, "C_0a": 76_049},
        ),
        (example_data("pitch-keller-guo"), KN, 3e-3, {"C_a": 1210, "C_0a": 17_680}),
        (_balls("6 m", "60 mm", 270, "65 deg"), KN, 5e-4, {"C_a": 2136, "C_0a": 53_970}),
    ],
    "three-row-roller": [
        (
            three_rows(),
            KN,
            5e-3,
            _by_row("C", 8781, 6493, 1842) | _by_row("C_0", 121_000, 95_040, 11_480),
        ),
        (three_rows(**TIGHT), KN, 5e-3, _by_row("Q_max_limit", 144.5, 118.2, 8.75)),
        (three_rows(), KN, 5e-3, _by_row("Q_max_limit", 180.5, 147.6, 15.06)),
        (
            three_rows(),
            MPA,
            5e-3,
            _by_row("S_max_limit", 2284, 2581, 1323) | _by_row("tau_limit", 193.2, 197.9, 33.1),
        ),
        (
            three_rows(**TIGHT),
            HOUR,
            0.015,
            _by_row("L_10h", 447_700, 277_500, 66.6e6) | {"L_10h": 184_200},
        ),
        (three_rows(), HOUR, 0.015, _by_row("L_10h", 184_100, 127_400, 11.6e6) | {"L_10h": 80_890}),
        (three_rows(thrust_on=None), HOUR, 0.015, {"L_10h": 58_800}),
        # Thrust alone on two equal rows, by eq. 8 and 9. Half of the time the bearing stands still.
        (_UNDER_THRUST, HOUR, 1e-3, {"L_10h": 2e6 / 60 * (8781 / 2000) ** (10 / 3)}),
        (_UNDER_THRUST, 1, 0, {"thrust_direction": 1}),
    ],
}


def missed(rules, reference):
    """The values that these rules do not give, each with what they give instead."""
    spec, unit, within, values = reference
    assessment = assess(spec, rules)
    found = {name: calculate(assessment, name)[0] / unit for name in values}
    return {
        name: each for name, each in found.items() if not abs(each / values[name] - 1) <= within
    }
