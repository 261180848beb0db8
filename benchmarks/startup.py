"""One whole `dg03 check` against importing the libraries that such a tool needs."""

import subprocess
import sys
from functools import partial

from benchmarks.timing import best_times, report
from dg03 import bundled

BASELINE = [sys.executable, "-c", "import pint, yaml, jsonschema, rich.console"]
CHECK = [sys.executable, "-m", "dg03", "check", str(bundled.SPECS / "yaw-demo.yaml")]


def main():
    commands = (partial(subprocess.check_output, each) for each in (CHECK, BASELINE))
    check, baseline = best_times(21, *commands)
    details = f"{check:.2f} s against {baseline:.2f} s"
    report(
        "One `dg03 check`, whole process", f"{check / baseline:.2f} × the imports", "≤ 1.5", details
    )


if __name__ == "__main__":
    main()
