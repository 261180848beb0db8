"""One whole `dg03 check` against importing the libraries that such a tool needs."""

import statistics
import subprocess
import sys
import time

from dg03 import bundled

ROUNDS = 21
BASELINE = [sys.executable, "-c", "import pint, yaml, jsonschema, rich.console"]
CHECK = [sys.executable, "-m", "dg03", "check", str(bundled.SPECS / "yaw-demo.yaml")]


def seconds(command: list[str]) -> float:
    started = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - started


def main() -> None:
    # In turns, so that a busy moment slows both alike.
    pairs = [(seconds(CHECK), seconds(BASELINE)) for _ in range(ROUNDS)]
    check, baseline = (statistics.median(times) for times in zip(*pairs, strict=True))
    print(f"check {check:.3f} s, imports {baseline:.3f} s: {check / baseline:.2f} times as long")


if __name__ == "__main__":
    main()
