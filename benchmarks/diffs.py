"""The diff of a realistic revision, against one check."""

import tempfile
from functools import partial
from pathlib import Path

from benchmarks.timing import best_times, report, run_python
from dg03 import bundled
from tests.compare.revisions import realistic_revision


def main():
    with tempfile.TemporaryDirectory() as scratch:
        diff = partial(
            run_python, "-m", "dg03", "diff", "dg03-2009", realistic_revision(Path(scratch))
        )
        assert b"1 change of meaning" in diff()
        check = partial(run_python, "-m", "dg03", "check", bundled.SPECS / "yaw-demo.yaml")
        compared, checked = best_times(9, diff, check)
    details = f"{compared:.2f} s against {checked:.2f} s"
    report("`dg03 diff` of a revision", f"{compared / checked:.1f} × one check", "≤ 10", details)


if __name__ == "__main__":
    main()
