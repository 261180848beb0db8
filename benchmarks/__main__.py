"""Every benchmark in one run, as the rows of the table in docs/speed.md."""

from benchmarks import (
    diffs,
    elastic_rings,
    engines,
    mechanics,
    questions,
    rollers,
    runs,
    startup,
    sweeps,
    tables,
    waits,
)

print("| Work | Result | Target | Times |\n|---|---|---|---|")
for benchmark in (
    sweeps,
    engines,
    startup,
    diffs,
    tables,
    runs,
    questions,
    mechanics,
    rollers,
    elastic_rings,
    waits,
):
    benchmark.main()
