"""`dg03.check` of a three-row bearing against SciPy, which has only to solve the roller loads."""

import numpy as np
import yaml

import dg03
from benchmarks import plain_rollers as plain
from benchmarks.timing import best_times, report
from dg03 import bundled

ROWS, SAMPLE = 5000, 300
CASES = np.round(np.random.default_rng(0).random((ROWS, 3)) * [9e5, 1.2e6, 3e7])
MAIN, RETAINING, RADIAL = (4000, 50, 220), (4020, 40, 270), (4150, 25, 420)


def theirs():
    found = []
    for radial, axial, moment in CASES[:SAMPLE]:
        both = [
            plain.axial_loads(MAIN, RETAINING, 0.3, way * axial, 1e3 * moment) for way in (1, -1)
        ]
        largest = [max(loads[row].max() for loads in both) for row in (0, 1)]
        found.append([*largest, plain.radial_loads(RADIAL, 0.2, radial).max()])
    return found


def main():
    table = dict(zip(("radial [N]", "axial [N]", "moment [Nm]"), CASES.T, strict=True))
    spec = yaml.safe_load((bundled.SPECS / "pitch-three-row.yaml").read_bytes())
    spec, rules = spec | {"limit_loads": {"table": table}}, dg03.load_rules("three-row-roller")

    def ours():
        result = dg03.check(spec, rules, only=["static-capacity"])
        return [result[f"Q_limit_k_{row}"].m_as("N") for row in ("main", "retaining", "radial")]

    np.testing.assert_allclose(np.transpose(ours())[:SAMPLE], theirs(), 1e-6)
    own, peer = best_times(9, ours, theirs)
    own, peer = own / ROWS, peer / SAMPLE
    times = f"{1e6 * own:.0f} µs a row against {1e3 * peer:.1f} ms"
    report(f"Roller loads for {ROWS:,} rows", f"{peer / own:.0f} × as fast as SciPy", "≥ 50", times)


if __name__ == "__main__":
    main()
