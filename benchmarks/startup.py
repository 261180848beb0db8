"""One whole `dg03 check` against importing the libraries that such a tool needs."""

from functools import partial

from benchmarks.timing import best_times, report, run_python
from dg03 import bundled


def main():
    check, baseline = best_times(
        15,
        partial(run_python, "-m", "dg03", "check", bundled.SPECS / "pitch-eight-point.yaml"),
        partial(run_python, "-c", "import pint, yaml, jsonschema, rich.console"),
    )
    details = f"{check:.2f} s against {baseline:.2f} s"
    figure = f"{check / baseline:.2f} × the imports"
    report("One `dg03 check`, whole process", figure, "≤ 1.25", details)


if __name__ == "__main__":
    main()
