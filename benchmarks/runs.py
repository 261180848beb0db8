"""A whole `dg03 check` of a campaign: against a script with pCrunch and rainflow, and in scale."""

import json
import sys
import tempfile
from pathlib import Path

import numpy as np
import yaml

from benchmarks.synthetic_runs import outb, pitch_run
from benchmarks.timing import best_times, peak_megabytes, report, run_python
from dg03 import bundled

# As large as a usual ten-minute run of the NREL 5 MW turbine: 6,001 steps of 112 channels.
SPARE_CHANNELS = 93
GIGABYTE_STEPS, TEXT_CHANNELS = 1_000_000, 72

# It counts each blade and finds its largest moment. It hashes nothing and rates nothing.
PEER = """
import glob, json, sys
import numpy as np, rainflow
from pCrunch import OpenFASTBinary

rows = []
for path in sorted(glob.glob(sys.argv[1])):
    run = OpenFASTBinary(path)
    for n in (1, 2, 3):
        pitch = run[f"BldPitch{n}"]
        ranges, counts = np.array(rainflow.count_cycles(pitch)).T
        moves = abs(np.diff(pitch))
        weights = np.append(moves, 0) + np.append(0, moves) + 1e-30
        loads = [np.hypot(run[f"Root{kind}xc{n}"], run[f"Root{kind}yc{n}"]) for kind in "FM"]
        loads.append(abs(run[f"RootFzc{n}"]))
        means = [np.average(x**3, weights=weights) ** (1 / 3) for x in loads]
        rows.append([counts[ranges > 0].sum(), loads[1].max(), *means])
first = np.mean([row[0] for row in rows[::3]]) / 10
print(json.dumps([first, float(max(row[1] for row in rows))]))
"""


def spec_for(folder, pattern):
    spec = yaml.safe_load((bundled.SPECS / "simulated" / "pitch.yaml").read_bytes())
    del spec["limit_loads"]
    path = folder / f"{len(list(folder.glob('*.yaml')))}.yaml"
    path.write_text(yaml.safe_dump(spec | {"duty_cycle": {"runs": pattern, "share": "100 %"}}))
    return path


def check(spec, *more):
    return run_python("-m", "dg03", "check", spec, "--jobs", "1", *more)


def campaign(folder):
    for index in range(1000):
        run = pitch_run(3 + 2 * (index % 12), index, spare_channels=SPARE_CHANNELS, blades=3)
        (folder / f"{index:03}.outb").write_bytes(outb(run))
    small, large = spec_for(folder, "[01]??.outb"), spec_for(folder, "*.outb")

    def peer():
        return run_python("-c", PEER, folder / "[01]??.outb", python=sys.executable)

    found = json.loads(check(small, "--format", "json"))["results"][0]["quantities"]
    ours = found["N_ave"]["value"], max(found["M_peak_k"]["value"])
    np.testing.assert_allclose(ours, json.loads(peer()), rtol=1e-5)
    mine, theirs = best_times(15, lambda: check(small), peer)
    details = f"{mine:.2f} s against {theirs:.2f} s, on one core each"
    report("dg03 check of 200 runs", f"{theirs / mine:.1f} × as fast as pCrunch", "≥ 2", details)

    few, many = (peak_megabytes("check", spec, "--jobs", "1") for spec in (small, large))
    details = f"{many:.0f} MB against {few:.0f} MB"
    report("Memory for 1,000 runs against 200", f"{many / few:.2f} ×", "flat", details)


def long_text(folder):
    run = pitch_run(14, 0, duration=999.9, spare_channels=TEXT_CHANNELS - 20, blades=3)
    data = np.array([values for _, values in run.values()]).T
    cells = ["".join(f" {value:13.6E}" for value in row[1:]) for row in data]
    with (folder / "long.out").open("w") as file:
        print(*run, file=file)
        print(*(f"({unit})" for unit, _ in run.values()), file=file)
        for step in range(GIGABYTE_STEPS):
            print(f"{step / 10:.1f}{cells[step % len(cells)]}", file=file)
    size = (folder / "long.out").stat().st_size / 1e9
    memory = peak_megabytes("check", spec_for(folder, "long.out"))
    report("Memory for a text run of 1 GB", f"{memory:.0f} MB", "< 500 MB", f"{size:.2f} GB")


def main():
    for measure in (campaign, long_text):
        with tempfile.TemporaryDirectory() as scratch:
            measure(Path(scratch))


if __name__ == "__main__":
    main()
