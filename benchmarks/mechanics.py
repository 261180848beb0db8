"""The ball-load and friction solvers against SciPy, on the bearing of the thesis's Table 4.4."""

import math
import time

import numpy as np

from benchmarks import plain_mechanics as plain
from benchmarks.timing import best_times, report
from dg03.bearing.mechanics.ball_loads import solve_loads
from dg03.bearing.mechanics.bearing import Bearing
from dg03.bearing.mechanics.friction import ball_torques, bearing_torque

BEARING = Bearing(125, 1, 0.035, 1.5, math.radians(45), 1 / 1.88, 1 / 1.88, 200e9, 0.3, 10e-6)
CAMPAIGN = 51_184


def load_cases(count):
    """Axial, radial and moment, out to about the static capacity."""
    return np.random.default_rng(0).uniform(-1, 1, (3, count)) * [[3e6], [1.2e6], [1.2e6]]


def loads():
    cases = load_cases(10_000)

    def ours():
        return solve_loads(BEARING, *cases).loads.max((0, 1))

    def theirs():
        return [plain.ball_loads(BEARING, *case)[0].max() for case in cases.T]

    np.testing.assert_allclose(ours(), theirs(), 1e-7)
    own, peer = best_times(2, ours, theirs)
    own = min(own, *best_times(5, ours))
    times = f"{own:.3f} s against {peer:.1f} s"
    report("Ball loads for 10,000 cases", f"{peer / own:.0f} × as fast as SciPy", "≥ 50", times)


def torques():
    solved = solve_loads(BEARING, *load_cases(20))
    each_ball = [values.reshape(2, -1).T for values in (solved.loads, solved.angles)]

    def ours():
        return ball_torques(BEARING, solved.loads, solved.angles).ravel()

    def theirs():
        return [plain.ball_torque(BEARING, *ball) for ball in zip(*each_ball, strict=True)]

    np.testing.assert_allclose(ours(), theirs(), 0.006)
    own, peer = best_times(2, ours, theirs)
    own = min(own, *best_times(5, ours))
    count = len(each_ball[0])
    times = f"{1e6 * own / count:.0f} µs a ball against {1e3 * peer / count:.1f} ms"
    report(f"Torque of {count:,} balls", f"{peer / own:.0f} × as fast as SciPy", "≥ 100", times)


def campaign():
    """Each case once, with the signs of its loads, as in the thesis."""
    started = time.perf_counter()
    for part in np.array_split(load_cases(CAMPAIGN), 50, axis=1):
        assert np.isfinite(bearing_torque(BEARING, solve_loads(BEARING, *part))).all()
    seconds = time.perf_counter() - started
    report(
        f"Loads and torque for {CAMPAIGN:,} cases",
        f"{seconds:.0f} s",
        "",
        "the thesis took three months",
    )


def main():
    loads()
    torques()
    campaign()


if __name__ == "__main__":
    main()
