"""Ball loads between elastic rings, against CalculiX on the deck that dg03 exports for them."""

import os
import shutil
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import yaml

import dg03
from benchmarks.assemblies import LARGE_LOAD, SMALL, SMALL_LOAD, assembly, spec
from benchmarks.timing import best_times, report, run_python
from dg03.bearing.mechanics import elastic_solvers
from dg03.bearing.mechanics.compliance import centre_compliance
from dg03.bearing.mechanics.elastic_loads import solve_elastic_loads

EXAMPLE = Path(__file__).parents[1] / "specs" / "pitch-elastic-rings.yaml"
CASES, ROWS = 200, 300


def calculix(folder):
    """CalculiX's processor time, and the heaviest contact that dg03 reads from its results."""
    described, path = spec(SMALL, SMALL_LOAD), folder / "small.yaml"
    path.write_text(yaml.safe_dump(described))
    senses = ("--axial", "tension", "--radial", "with")
    run_python("-m", "dg03", "export", path, *senses, "-o", folder / "a.inp")
    started = os.times().children_user
    subprocess.run(["ccx", "a"], cwd=folder, check=True, capture_output=True)
    seconds = os.times().children_user - started
    described["limit_loads"][0]["calculix"] = "a.dat"
    path.write_text(yaml.safe_dump(described))
    return seconds, dg03.check(path, "flexible-ring")["Q_max_limit"].m_as("N")


def against_calculix(folder):
    if not shutil.which("ccx"):
        report("Elastic rings against CalculiX", "not run", "", "install calculix-ccx")
        return
    peer, heaviest = calculix(folder)
    rules = dg03.load_rules("flexible-ring")
    cases = np.random.default_rng(0).uniform(0, 1, (CASES, 3)) * np.abs(SMALL_LOAD)
    many = [{"radial": f"{r} N", "axial": f"{a} N", "moment": f"{m} Nm"} for r, a, m in cases]

    def heaviest_load(described):
        elastic_solvers._solved.cache_clear()  # or a repeat would time only a look-up
        return dg03.check(described, rules, only="static-capacity")["Q_max_limit"].m_as("N")

    def from_scratch():
        centre_compliance.cache_clear()
        return heaviest_load(spec(SMALL, SMALL_LOAD))

    def further():
        assert heaviest_load(spec(SMALL, SMALL_LOAD) | {"limit_loads": many}) > 0

    # The deck has one sense of the load, and a check takes the worst of them all.
    one_sense = solve_elastic_loads(assembly(SMALL), *SMALL_LOAD).loads.max()
    np.testing.assert_allclose(one_sense, heaviest, 0.03)
    assert from_scratch() >= 0.999 * one_sense
    first, each = best_times(5, from_scratch, further)
    each /= CASES
    for work, own, target in (
        ("one case from scratch", first, 100),
        ("each further case", each, 10_000),
    ):
        figure = f"{float(f'{peer / own:.2g}'):,.0f} × as fast as CalculiX"
        times = f"{1e3 * own:.3g} ms against {peer:.0f} s"
        report(f"Elastic rings, {work}", figure, f"≥ {target:,}", times)


def whole_check(folder):
    described = yaml.safe_load(EXAMPLE.read_text(encoding="utf-8"))
    motion = described["duty_cycle"][0] | {"time": f"{100 / ROWS} %"}
    described["duty_cycle"] = [
        motion | {"axial": f"{axial} N", "radial": f"{radial} N", "moment": f"{moment} N*m"}
        for axial, radial, moment in np.random.default_rng(0).uniform(0.1, 0.6, (ROWS, 3))
        * LARGE_LOAD
    ]
    (folder / "large.yaml").write_text(yaml.safe_dump(described))
    check = partial(run_python, "-m", "dg03", "check", folder / "large.yaml", "--rules")
    flexible, rigid = best_times(2, partial(check, "flexible-ring"), partial(check, "rigid-ring"))
    work = f"`dg03 check` of {ROWS} rows between elastic rings"
    times = f"{flexible:.1f} s against {rigid:.1f} s"
    report(work, f"{flexible / rigid:.1f} × the time of `rigid-ring`", "about 10 s", times)


def main():
    with tempfile.TemporaryDirectory() as folder:
        against_calculix(Path(folder))
        whole_check(Path(folder))


if __name__ == "__main__":
    main()
