"""Two bearings between elastic rings, for the benchmark and the tests. Sizes are in mm and GPa."""

import math

from dg03.bearing.mechanics.assembly import assembly_from
from dg03.bearing.mechanics.solvers import bearing_from

_COMMON = {
    "rows": 2, "alpha": math.radians(45), "f_i": 0.53, "f_o": 0.53, "E": 200, "nu": 0.3,
    "preload": 0, "scatter": 0, "seed": 0, "waves": 16, "outer_E": 200,
    "inner_plate_thickness": 0, "inner_plate_bore": 0,
    "outer_plate_thickness": 0, "outer_plate_bore": 0,
}  # fmt: skip
SMALL = _COMMON | {
    "d_m": 420, "D": 25, "Z": 40, "row_spacing": 40, "mesh_size": 25 / 3,
    "height": 90, "bore": 330, "outside": 510, "gap": 4,
    "inner_diameter": 360, "inner_wall": 20, "inner_length": 120, "inner_E": 30,
    "outer_diameter": 485, "outer_wall": 15, "outer_length": 80,
}  # fmt: skip
LARGE = _COMMON | {
    "d_m": 4690, "D": 80, "Z": 147, "row_spacing": 120, "mesh_size": 80 / 3,
    "height": 300, "bore": 4380, "outside": 5000, "gap": 10,
    "inner_diameter": 4520, "inner_wall": 140, "inner_length": 3000, "inner_E": 25,
    "outer_diameter": 4880, "outer_wall": 100, "outer_length": 1000,
}  # fmt: skip
# Axial, radial and moment, in N and Nm.
SMALL_LOAD, LARGE_LOAD = (100e3, 60e3, 120e3), (1e6, 1e6, 25e6)
_PLAIN = ("rows", "alpha", "f_i", "f_o", "nu", "seed", "waves", "Z")


def assembly(sizes, **changes):
    settings = {
        name: value * (1 if name in _PLAIN else 1e9 if name.endswith("E") else 1e-3)
        for name, value in (sizes | changes).items()
    }
    return assembly_from(bearing_from(settings), settings)


def spec(sizes, load, **changes):
    """The same assembly under one limit load, as a user would describe it."""
    s = sizes | changes

    def mm(**keys):
        return {key: f"{s[name]} mm" for key, name in keys.items() if s[name]}

    def support(ring):
        keys = ("diameter", "wall", "length", "plate_thickness", "plate_bore")
        modulus = {"youngs_modulus": f"{s[f'{ring}_E']} GPa"}
        return mm(**{key: f"{ring}_{key}" for key in keys}) | modulus

    return {
        "format": 1,
        "bearing": {
            "type": "eight-point-ball" if s["rows"] == 2 else "four-point-ball",
            "balls_per_row": s["Z"],
            "conformity": s["f_i"],
            "contact_angle": f"{math.degrees(s['alpha'])} deg",
            "youngs_modulus": f"{s['E']} GPa",
            **mm(
                pitch_diameter="d_m",
                ball_diameter="D",
                row_spacing="row_spacing",
                preload="preload",
            ),
        },
        "rings": mm(height="height", bore="bore", outside_diameter="outside", gap="gap"),
        "supports": {"inner": support("inner"), "outer": support("outer")},
        "limit_loads": [
            {"axial": f"{load[0]} N", "radial": f"{load[1]} N", "moment": f"{load[2]} N*m"}
        ],
    }
