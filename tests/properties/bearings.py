"""Random valid bearings of all three types. A value with a unit is a (number, unit) pair."""

import math

from hypothesis import strategies as st

# Each unit that the bearings use, and others of its kind with their size in the first.
OTHER_UNITS = {
    "mm": {"m": 1000, "in": 25.4, "ft": 304.8, "µm": 0.001},
    "µm": {"mm": 1000, "µin": 0.0254},
    "kN": {"N": 0.001, "MN": 1000, "lbf": 0.0044482216152605, "kip": 4.4482216152605},
    "kNm": {"N*m": 0.001, "Nmm": 1e-6, "kip-ft": 1.3558179483314004},
    "deg": {"rad": 180 / math.pi, "rev": 360},
    "rpm": {"deg/s": 1 / 6, "rad/s": 30 / math.pi},
    "opm": {"osc/s": 60, "osc/h": 1 / 60},
    "h": {"years": 8760, "day": 24, "s": 1 / 3600},
    "%": {"": 100},
}


def between(low, high, unit, *edges):
    """Now and then exactly on a threshold, where a conversion's last digit could tip a verdict."""
    numbers = st.floats(low, high).map(lambda number: float(f"{number:.5g}"))
    return st.tuples(numbers | st.sampled_from([low, high, *edges]), st.just(unit))


@st.composite
def loads(draw, scale):
    return {
        "radial": draw(between(0.01 * scale, 0.1 * scale, "kN")),
        "axial": draw(between(0.02 * scale, 0.5 * scale, "kN")),
        "moment": draw(between(0.02 * scale, scale, "kNm")),
    }


@st.composite
def geometry(draw):
    kind = draw(st.sampled_from(["four-point-ball", "eight-point-ball", "cross-roller"]))
    pitch, size = draw(between(700, 4000, "mm")), draw(between(20, 70, "mm", 25.4))
    count = int(draw(st.floats(0.6, 0.95)) * math.pi * pitch[0] / size[0])
    common = {
        "type": kind,
        "pitch_diameter": pitch,
        "raceway_hardness": draw(between(50, 62, "HRC", 58)),
        "core_hardness": draw(between(226, 371, "HB", 250, 300) | between(20, 40, "HRC")),
        "case_depth": draw(between(0.2, 9, "mm")),
    }
    if kind == "cross-roller":
        return common | {
            "roller_diameter": size,
            "roller_length": (0.85 * size[0], "mm"),
            "rollers_per_direction": count // 2,
            "contact_angle": (45, "deg"),
        }
    conformity = st.sampled_from([0.51, 0.52, 0.525, 0.53, 0.55])
    return common | {
        "ball_diameter": size,
        "balls_per_row": count,
        "inner_conformity": draw(conformity),
        "outer_conformity": draw(conformity),
        "separator": draw(st.sampled_from(["cage", "spacers"])),
        "contact_angle": draw(between(45, 60, "deg")),
    }


@st.composite
def bearings(draw):
    bearing = draw(geometry())
    scale = draw(st.floats(0.1, 1.5)) * bearing["pitch_diameter"][0] ** 2 / 2000
    is_pitch = draw(st.booleans())
    weights = draw(st.lists(st.integers(1, 20), min_size=1, max_size=4))
    rows = []
    for index, weight in enumerate(weights):
        motion = {"speed": draw(between(0.05, 2, "rpm"))}
        if index and draw(st.integers(0, 4)) == 0:
            motion = {"speed": 0}
        elif is_pitch:
            motion = {"speed": draw(between(1, 40, "opm")), "swing": draw(between(0.05, 40, "deg"))}
        rows.append({"time": (100 * weight / sum(weights), "%"), **motion, **draw(loads(scale))})
    lubrication = {
        "regreasing_swing": draw(between(5, 120, "deg", 90)),
        "regreasing_interval": draw(between(1, 48, "h", 24)),
    }
    if draw(st.booleans()):
        lubrication["film_thickness"] = draw(between(0.02, 0.2, "µm"))
        lubrication |= {"raceway_roughness": (0.4, "µm"), "element_roughness": (0.3, "µm")}
    return {
        "application": "pitch" if is_pitch else "yaw",
        "mounting": "hub"
        if is_pitch
        else draw(st.sampled_from(["tubular-tower", "four-leg-tower"])),
        "bearing": bearing,
        "requirements": {
            "service_life": draw(between(1000, 200_000, "h")),
            "operating_share": draw(between(10, 100, "%")),
            "reliability": draw(between(90, 99.95, "%", 95, 99)),
            "life_method": draw(st.sampled_from(["ansi", "iso", "stress-life"])),
        },
        "duty_cycle": rows,
        "limit_loads": draw(st.lists(loads(3 * scale), min_size=1, max_size=2)),
        "drive_torque": draw(between(5, 500, "kNm")),
        "lubrication": lubrication,
        "bolts": {"count": draw(st.integers(20, 120)), "preload": draw(between(50, 900, "kN"))},
        "confirmed": dict.fromkeys(["grease", "seals", "separators", "bolting"], "Report 1"),
    }


def written(value, pick=None):
    """A bearing as a spec. `pick` chooses one from a list of other units."""
    if isinstance(value, dict):
        return {key: written(item, pick) for key, item in value.items()}
    if isinstance(value, list):
        return [written(item, pick) for item in value]
    if not isinstance(value, tuple):
        return value
    number, unit = value
    if pick and unit in OTHER_UNITS:
        unit, size = pick(list(OTHER_UNITS[unit].items()))
        number /= size
    return f"{number!r} {unit}"
