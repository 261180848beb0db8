"""What the benchmarks share: timing rivals in turns, and printing a ratio beside its target."""

import os
import re
import subprocess
import sys
import time


def best_times(rounds, *rivals):
    """The shortest time of each. They take turns, so that a busy moment slows all alike."""

    def seconds(work):
        started = time.perf_counter()
        work()
        return time.perf_counter() - started

    every = [[seconds(work) for work in rivals] for _ in range(rounds)]
    return [min(times) for times in zip(*every, strict=True)]


def user_python():
    """The Python of the plain install that `make bench` makes, without the peers' libraries."""
    return os.environ.get("DG03_PLAIN_PYTHON", sys.executable)


def run_python(*arguments, python=None):
    command = [python or user_python(), *map(str, arguments)]
    ran = subprocess.run(command, capture_output=True, check=False)
    assert ran.returncode in (0, 1, 3), ran.stderr
    assert b"Traceback" not in ran.stderr, ran.stderr
    return ran.stdout


def report(work, figure, target, details):
    print(f"| {work} | {figure} | {target} | {details} |", flush=True)


def peak_megabytes(*arguments):
    """Of one dg03 command. Linux only: a child's own figure would count its parent's memory."""
    program = (
        "import atexit, sys, dg03.cli\n"
        "atexit.register(lambda: print(open('/proc/self/status').read(), file=sys.stderr))\n"
        "dg03.cli.main()"
    )
    command = [user_python(), "-c", program, *map(str, arguments)]
    status = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    assert status.returncode != 2, status.stderr
    return int(re.search(r"VmHWM:\s*(\d+)", status.stderr)[1]) / 1024
