"""`dg03.check` under `rigid-ring` against SciPy, on the bearing of Escanciano's Table 4.4.

Our time is the whole check's, from reading the table of loads to the result. SciPy has only to
solve the model. It takes the rows one by one, so it is timed on the first few.
"""

import math
import tempfile
from pathlib import Path

import numpy as np

import dg03
from benchmarks import plain_mechanics as plain
from benchmarks.timing import best_times, report
from dg03.bearing.mechanics.bearing import Bearing

BEARING = Bearing(125, 1, 0.035, 1.5, math.radians(45), 1 / 1.88, 1 / 1.88, 200e9, 0.3, 10e-6)
SPEC = {
    "format": 1,
    "bearing": {
        "type": "four-point-ball",
        "balls_per_row": BEARING.Z,
        "ball_diameter": f"{BEARING.D} m",
        "pitch_diameter": f"{BEARING.d_m} m",
        "contact_angle": f"{BEARING.alpha} rad",
        "conformity": BEARING.f_i,
        "youngs_modulus": f"{BEARING.E} Pa",
        "preload": f"{BEARING.preload} m",
    },
    "friction": {"coefficient": 0.1},
}
ROWS = 5000
CAMPAIGN = 51_184


def load_cases(count):
    """Rows of radial load, axial load and moment, out to about the static capacity."""
    return np.round(np.random.default_rng(0).random((count, 3)) * [1.2e6, 3e6, 1.2e6])


def checker(folder, count, name, unit, **options):
    """A call that checks a table of so many rows, and reads one value for each."""
    table = folder / f"{count}.csv"
    header = "radial [N],axial [N],moment [Nm]"
    np.savetxt(table, load_cases(count), "%d", ",", header=header, comments="")
    spec, rules = SPEC | {"limit_loads": str(table)}, dg03.load_rules("rigid-ring")
    return lambda: dg03.check(spec, rules, **options)[name].m_as(unit)


def compare(work, ours, solve_row, sample, within, target):
    def theirs():
        return [solve_row(*row) for row in load_cases(sample)]

    np.testing.assert_allclose(ours()[:sample], theirs(), within)
    own, peer = best_times(3, ours, theirs)
    own, peer = own / ROWS, peer / sample
    times = f"{1e6 * own:.0f} µs a row against {1e3 * peer:.1f} ms"
    report(f"{work} for {ROWS:,} rows", f"{peer / own:,.0f} × as fast as SciPy", target, times)


def loads(folder):
    def largest(radial, axial, moment):
        senses = (plain.ball_loads(BEARING, axial, sense * radial, moment) for sense in (1, -1))
        return max(found.max() for found, _ in senses)

    ours = checker(folder, ROWS, "Q_limit_k", "N", only=["static-capacity"])
    compare("Ball loads", ours, largest, 500, 1e-7, "")


def torques(folder):
    def torque(*row):
        return SPEC["friction"]["coefficient"] * plain.worst_torque(BEARING, *row)

    ours = checker(folder, ROWS, "T_model_limit_k", "Nm")
    compare("Friction torque", ours, torque, 5, 0.003, "≥ 3,000")


def campaign(folder):
    ours = checker(folder, CAMPAIGN, "T_model_limit_k", "Nm")
    assert np.isfinite(ours()).all()
    (seconds,) = best_times(1, ours)
    work = f"Loads and torque for {CAMPAIGN:,} rows"
    report(work, f"{seconds:.0f} s", "", "Escanciano (2024) took three months")


def main():
    with tempfile.TemporaryDirectory() as folder:
        for benchmark in (loads, torques, campaign):
            benchmark(Path(folder))


if __name__ == "__main__":
    main()
