"""Whole commands against one `dg03 check`, and how their times grow with a campaign.

`python -m benchmarks.waits all` prints every command under every bundled rule set.
"""

import sys
import tempfile
from functools import partial
from pathlib import Path

import yaml

from benchmarks.synthetic_runs import example_runs, outb
from benchmarks.timing import best_times, report, run_python
from dg03 import bundled

CAMPAIGN, ELASTIC = (
    bundled.SPECS / "simulated/pitch.yaml",
    bundled.SPECS / "pitch-elastic-rings.yaml",
)
SOLVES = {
    "between rigid rings, on runs": (
        [CAMPAIGN, "--rules", "rigid-ring", "--set", "load-factor=1.15"],
        "bearing.pitch_diameter",
    ),
    "between elastic rings": ([ELASTIC], "rings.height"),
}
# These rule sets need another bearing than the campaign's.
BEARINGS = {"flexible-ring": ELASTIC, "three-row-roller": bundled.SPECS / "pitch-three-row.yaml"}


def command(*words):
    return partial(run_python, "-m", "dg03", *words)


def campaign(folder, rules, times):
    """The bundled campaign with so many seeds of each run."""
    runs = folder / f"x{times}" / "synthetic"
    if not runs.exists():
        runs.mkdir(parents=True)
        for seed in range(times):
            for name, run in example_runs(100 * seed).items():
                (runs / f"{name}-{seed}.outb").write_bytes(outb(run))
    spec = yaml.safe_load(BEARINGS.get(rules, CAMPAIGN).read_bytes())
    spec["duty_cycle"] = yaml.safe_load(CAMPAIGN.read_bytes())["duty_cycle"]
    spec |= {"rules": rules, "limit_loads": {"runs": "synthetic/gust-*.outb"}}
    spec["requirements"].pop("operating_share", None)
    path = runs.with_name(f"{rules}.yaml")
    path.write_text(yaml.safe_dump(spec), encoding="utf-8")
    return path


def commands(spec, rules):
    # Two rule sets can be compared only on a bearing that both know.
    other = rules if rules == "three-row-roller" else "nrel-2022"
    return {
        "check": ["check", spec],
        "report": ["check", spec, "-o", spec.with_suffix(".html")],
        "workbook": ["check", spec, "-o", spec.with_suffix(".xlsx")],
        "explain": ["explain", spec, "fatigue-life"],
        "duty": ["duty", spec],
        "solve": ["solve", spec, "--for", "load-factor"],
        "sweep": ["sweep", spec, "--vary", "load-factor=0.8:1.2:5"],
        "search": ["diff", other, rules, spec, "--search"],
    }


def growth(rule_sets, only=()):
    with tempfile.TemporaryDirectory() as folder:
        for rules in rule_sets:
            small, large = (commands(campaign(Path(folder), rules, n), rules) for n in (1, 10))
            for name in only or small:
                one, ten = best_times(1, command(*small[name]), command(*large[name]))
                work, times = (
                    f"`{name}` under `{rules}`, ten times the runs",
                    f"{ten:.1f} s against {one:.1f} s",
                )
                report(work, f"{ten / one:.1f} × the time", "≤ 10", times)


def longest_waits():
    """The slowest model on the campaign, where a single check takes seconds."""
    with tempfile.TemporaryDirectory() as folder:
        every = commands(campaign(Path(folder), "flexible-ring", 1), "flexible-ring")
        check, *others = best_times(1, *(command(*every[n]) for n in ("check", "solve", "search")))
    for name, seconds in zip(("solve", "diff --search"), others, strict=True):
        work = f"`dg03 {name}` between elastic rings, on runs"
        report(
            work, f"{seconds / check:.1f} × one check", "", f"{seconds:.0f} s against {check:.1f} s"
        )


def main():
    for title, (given, key) in SOLVES.items():
        solve, check = best_times(
            2, command("solve", *given, "--for", key), command("check", *given)
        )
        times = f"{solve:.1f} s against {check:.2f} s"
        report(f"`dg03 solve` {title}", f"{solve / check:.1f} × one check", "≤ 8", times)
    longest_waits()
    growth(["rigid-ring"], ["check", "report", "sweep", "search"])


if __name__ == "__main__":
    if sys.argv[1:2] == ["all"]:
        growth(sys.argv[2:] or bundled.rule_set_names())
    else:
        main()
