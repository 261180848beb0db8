"""A whole `dg03 check` of a long table, against a script that only reads its numbers."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import yaml

from benchmarks.timing import best_times, report, run_python
from dg03 import bundled

ROWS = 50_000
HEADINGS = "Load case,Time [%],Speed [opm],Swing [deg],Radial [kN],Axial [kN],Moment [kNm]"
BASELINE = """
import csv, sys, numpy
rows = list(csv.reader(open(sys.argv[1])))[1:]
print(numpy.array([[float(cell) for cell in row[1:]] for row in rows]).sum(0))
"""


def write_spec(folder):
    numbers = np.random.default_rng(0).uniform(
        [1, 0.1, 10, 20, 50], [20, 20, 60, 90, 200], (ROWS, 5)
    )
    lines = [
        f"case {index},{100 / ROWS},{','.join(f'{value:.3f}' for value in row)}"
        for index, row in enumerate(numbers)
    ]
    (folder / "loads.csv").write_text("\n".join([HEADINGS, *lines]))
    spec = yaml.safe_load((bundled.SPECS / "pitch-eight-point.yaml").read_bytes())
    (folder / "spec.yaml").write_text(yaml.safe_dump(spec | {"duty_cycle": "loads.csv"}))
    return folder / "spec.yaml"


def main():
    with tempfile.TemporaryDirectory() as scratch:
        spec, kinds = write_spec(Path(scratch)), {"text": "txt", "JSON": "json", "HTML": "html"}
        checks = [
            partial(run_python, "-m", "dg03", "check", spec, "-o", spec.with_name(f"result.{end}"))
            for end in kinds.values()
        ]
        reading = partial(run_python, "-c", BASELINE, spec.with_name("loads.csv"))
        *times, baseline = best_times(3, *checks, reading)
    for kind, time in zip(kinds, times, strict=True):
        figure, details = (
            f"{time / baseline:.1f} × reading it",
            f"{time:.2f} s against {baseline:.2f} s",
        )
        report(f"`dg03 check` of {ROWS:,} rows, as {kind}", figure, "", details)


if __name__ == "__main__":
    main()
