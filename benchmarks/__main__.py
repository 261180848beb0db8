"""Every benchmark in one run, as the rows of the table in docs/speed.md."""

from benchmarks import (
    diffs,
    elastic_rings,
    engines,
    mechanics,
    questions,
    runs,
    startup,
    sweeps,
    tables,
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
    elastic_rings,
):
    benchmark.main()
