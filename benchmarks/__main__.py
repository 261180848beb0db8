"""Every benchmark in one run, as the rows of the table in docs/speed.md."""

from benchmarks import runs, startup

print("| Work | Result | Target | Times |\n|---|---|---|---|")
for benchmark in (startup, runs):
    benchmark.main()
