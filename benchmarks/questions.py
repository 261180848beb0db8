"""What open questions cost: against the same spec with its answers, and against release 0.2."""

import json
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import yaml

from benchmarks.synthetic_runs import outb, pitch_run
from benchmarks.timing import best_times, report, run_python
from dg03 import bundled

RELEASE = "b491e25"  # the last one that asked no questions
ROWS = 5000
CHECKOUT = Path(__file__).parents[1]
FROM_FOLDER = "import sys; sys.path.insert(0, sys.argv.pop(1)); import dg03.cli; dg03.cli.main()"


def saved(folder, name, **loads):
    spec = yaml.safe_load((bundled.SPECS / "simulated" / "pitch.yaml").read_bytes())
    (folder / name).write_text(yaml.safe_dump(spec | loads))
    return folder / name


def doubtful_tables(folder):
    """Counts over an unknown time, amplitudes, and limit loads with a column of safety factors."""
    rows = np.random.default_rng(1).integers(1, [900, 9, 90, 300, 900], (ROWS, 5))
    headings = "Cycles,Amplitude [deg],Fr [kN],Fa [kN],M [kNm]"
    np.savetxt(folder / "duty.csv", rows, "%d", ",", header=headings, comments="")
    (folder / "limit.csv").write_text("Fr [kN],Fa [kN],M [kNm],Safety factor\n90,400,1700,1.35")
    answers = {"counts_over": "20 years", "amplitude": "swing"}, {"factor": 1}
    return [
        saved(
            folder,
            name,
            duty_cycle={"table": "duty.csv"} | duty,
            limit_loads={"table": "limit.csv"} | limit,
        )
        for name, (duty, limit) in (("open.yaml", ({}, {})), ("answered.yaml", answers))
    ]


def doubtful_runs(folder):
    """Three blades, no weights, and a gate that leaves out much of the travel."""
    for index in range(200):
        (folder / f"{index:03}.outb").write_bytes(outb(pitch_run(14, index, blades=3)))
    runs, answers = {"runs": "*.outb", "gate": "2 deg"}, {"blade": 1, "share": "100 %"}
    limits = [{"radial": "90 kN", "axial": "400 kN", "moment": "1700 kNm"}]
    return [
        saved(folder, name, duty_cycle=runs | more, limit_loads=limits)
        for name, more in (("open.yaml", {}), ("answered.yaml", answers | {"below_gate": "noise"}))
    ]


def check(spec, *more):
    return run_python("-m", "dg03", "check", spec, "--jobs", "1", *more)


def with_questions(work, open_spec, answered_spec):
    results = (json.loads(check(each, "--format", "json")) for each in (open_spec, answered_spec))
    assert [len(each["results"][0]["questions"]) for each in results] == [3, 0]
    asked, answered = best_times(7, partial(check, open_spec), partial(check, answered_spec))
    details = f"{asked:.2f} s against {answered:.2f} s"
    report(f"Three open questions on {work}", f"{asked / answered:.2f} × none", "≤ 2", details)


def against_the_release(folder):
    trees = [folder / name for name in (RELEASE, "HEAD")]
    for tree in trees:
        tree.mkdir()
        archive = subprocess.check_output(["git", "archive", tree.name], cwd=CHECKOUT)
        subprocess.run(["tar", "-x", "-C", tree], input=archive, check=True)
        run_python("-m", "compileall", "-q", tree / "engine")
    specs = trees[-1] / "specs"
    for work, words in (
        ("a table", [specs / "spreadsheet" / "yaw.yaml"]),
        ("runs", [specs / "simulated" / "pitch.yaml", "--set", "duty_cycle.blade=1"]),
    ):
        rivals = (
            partial(run_python, "-c", FROM_FOLDER, t / "engine", "check", *words) for t in trees
        )
        then, now = best_times(25, *rivals)
        details = f"{now:.2f} s against {then:.2f} s"
        report(f"No open question on {work}", f"{now / then:.2f} × release 0.2", "≤ 1", details)


def main():
    for work, make in ((f"{ROWS:,} rows", doubtful_tables), ("200 runs", doubtful_runs)):
        with tempfile.TemporaryDirectory() as scratch:
            with_questions(work, *make(Path(scratch)))
    with tempfile.TemporaryDirectory() as scratch:
        against_the_release(Path(scratch))


if __name__ == "__main__":
    main()
