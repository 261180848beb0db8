"""From `.outb` files to a duty cycle on one core: against pCrunch with rainflow, and in scale."""

import tempfile
from pathlib import Path

import numpy as np
import rainflow
import yaml

import dg03
from benchmarks.synthetic_runs import outb, pitch_run
from benchmarks.timing import best_times, peak_megabytes, report
from dg03 import bundled
from dg03.spec.binding import bind
from dg03.spec.source import open_spec

# As large as a usual ten-minute run of the NREL 5 MW turbine: 6,001 steps of 112 channels.
SPARE_CHANNELS = 105
EXPONENT = 3


def spec_for(pattern):
    spec = yaml.safe_load((bundled.SPECS / "simulated" / "pitch.yaml").read_bytes())
    del spec["limit_loads"]
    return spec | {"duty_cycle": {"runs": str(pattern)}}


def peer(paths):
    """Speed, swing and moment of each run. It hashes nothing and looks for no peaks."""
    from pCrunch import OpenFASTBinary

    rows = []
    for path in paths:
        run = OpenFASTBinary(str(path))
        pitch, time = run["BldPitch1"], run["Time"]
        ranges, counts = np.array(rainflow.count_cycles(pitch)).T
        cycles = counts[ranges > 0].sum()
        moves = abs(np.diff(pitch))
        weights = np.append(moves, 0) + np.append(0, moves) if cycles else np.ones(len(time))
        loads = [np.hypot(run[f"Root{kind}xc1"], run[f"Root{kind}yc1"]) for kind in "FM"]
        means = [
            np.average(x**EXPONENT, weights=weights) ** (1 / EXPONENT)
            for x in (*loads, abs(run["RootFzc1"]))
        ]
        rows.append(
            [
                cycles / (time[-1] - time[0]),
                np.radians(ranges @ counts / (cycles or 1)),
                1e3 * means[1],
            ]
        )
    return np.array(rows)


def main():
    rules = dg03.load_rules()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for index in range(1000):
            run = pitch_run(3 + 2 * (index % 12), seed=index, spare_channels=SPARE_CHANNELS)
            (folder / f"{index:03}.outb").write_bytes(outb(run))

        hundred, thousand = (spec_for(folder / pattern) for pattern in ("0??.outb", "*.outb"))

        def ours(spec=hundred, hashes_data=False):
            values = bind(open_spec(spec, hashes_data=hashes_data), rules).values
            return np.hstack([values[name] for name in ("N_k", "theta_k", "moment_k")])

        paths = sorted(folder.glob("0??.outb"))
        np.testing.assert_allclose(ours(), peer(paths), rtol=1e-5)
        mine, hashed, theirs = best_times(
            7, ours, lambda: ours(hashes_data=True), lambda: peer(paths)
        )
        details = f"{mine:.2f} s against {theirs:.2f} s; {theirs / hashed:.1f} × with the hashes"
        report(
            "100 runs to a duty cycle", f"{theirs / mine:.1f} × as fast as pCrunch", "≥ 2", details
        )

        small, large = best_times(5, ours, lambda: ours(thousand))
        (folder / "spec.yaml").write_text(yaml.safe_dump(thousand))
        memory = peak_megabytes("check", folder / "spec.yaml", "--jobs", "1")
        details = f"{large:.1f} s; a whole check peaks at {memory:.0f} MB"
        report(
            "1,000 runs against 100", f"{large / small:.1f} × the time", "≤ 11; < 500 MB", details
        )


if __name__ == "__main__":
    main()
