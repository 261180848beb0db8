import csv
import io
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pint
import pytest
from pytest import approx

import dg03
from benchmarks.sweeps import random_designs, require_same_answers
from dg03.explore import sweep as sweeping
from tests.support import example, example_data, flat, problems, rules, run, write

YAW, PITCH = example("yaw-demo"), example("pitch-eight-point")
DEPTHS = "bearing.case_depth=4 mm:6 mm:5"


@pytest.fixture
def small_chunks(monkeypatch):
    monkeypatch.setattr(sweeping, "_MOST_PER_CHUNK", 7)


def rows(*arguments):
    ran = run("sweep", *arguments)
    assert ran.code == 0, ran.err
    return list(csv.DictReader(io.StringIO(ran.out)))


def test_the_rules_agree_with_numpy_written_by_hand():
    require_same_answers(random_designs(5000))


def test_appendix_a_needs_a_case_of_5_09_mm():
    found = rows(YAW, "--vary", DEPTHS, "--show", "z_core,core-yield")
    assert list(found[0]) == [
        "bearing.case_depth [mm]", "verdict", "governing", "utilisation", "z_core [mm]",
        "core-yield", "remark",
    ]  # fmt: skip
    assert [row["verdict"] for row in found] == ["fail"] * 3 + ["pass"] * 2
    assert [row["z_core [mm]"] for row in found] == ["4.4", "4.95", "5.5", "6.05", "6.6"]
    assert found[0]["governing"] == "core-yield"


@pytest.mark.parametrize(
    ("rule_set", "count"), [("dg03-2009", 400), ("nrel-2022", 400), ("rigid-ring", 12)]
)
def test_each_design_gets_what_a_check_of_it_would(rule_set, count):
    random = np.random.default_rng(1)
    designs = {
        "bearing.type": random.choice(["four-point-ball", "eight-point-ball"], count),
        "bearing.ball_diameter [mm]": random.choice([20, 25.4, 35, 60, 90], count),
        "bearing.pitch_diameter [m]": random.choice([0.5, 0.94, 2, 3], count),
        "bearing.balls_per_row": random.choice([2, 30, 65, 65, 90], count),
        "bearing.contact_angle [deg]": random.choice([30, 45, 45, 60], count),
        "bearing.core_hardness [HRC]": random.choice([15, 25, 30, 35], count),
        "duty_cycle.2.swing [deg]": random.choice([0, 1, 40], count),
        "load-factor": random.choice([0.3, 1, 2], count),
    }
    given = {"drive_torque": "30 kNm", "confirmed.bolting": "report 7"}
    found = dg03.sweep(PITCH, rules=rules(rule_set), designs=designs, overrides=given, show="P_ea")
    for row in range(min(count, 40)):
        own = {
            k.split()[0]: f"{v[row]} {k.partition('[')[2][:-1]}".strip() for k, v in designs.items()
        }
        if found["verdict"][row] == "impossible":
            assert problems(dg03.check, PITCH, rules(rule_set), overrides=given | own)
            continue
        result = dg03.check(PITCH, rules(rule_set), overrides=given | own)
        assert (found["verdict"][row], found["governing"][row]) == (
            result.verdict,
            result.governing,
        )
        used = result.criteria[result.governing].utilisation
        assert found["utilisation"][row] == approx(used or np.nan, nan_ok=True)
        assert found["P_ea [kN]"][row] == approx(result["P_ea"].m_as("kN"))


@pytest.mark.parametrize(
    ("key", "value"),
    [("limit_loads.moment", "2430 kNm"), ("load-factor", "1.05"), ("drive_torque", "36 kNm")],
)
def test_a_varied_value_acts_as_one_that_is_set(key, value):
    factor = {"load-factor": 1.05 if key != "load-factor" else 3}
    found = dg03.sweep(YAW, {key: [value]}, rules(), overrides=factor, show="core-yield")
    alone = dg03.check(YAW, rules(), overrides=factor | {key: value})
    assert found["core-yield"] == approx([alone.criteria["core-yield"].utilisation])


@pytest.mark.parametrize("key", ["limit_loads.moment", "load-factor"])
def test_solve_does_too(key):
    solved = dg03.solve(YAW, key, rules(), overrides={"load-factor": 1.05}).value
    result = dg03.check(YAW, rules(), overrides={"load-factor": 1.05, key: solved})
    assert result.criteria["core-yield"].utilisation == approx(1, abs=1e-6)


def test_short_headings_and_names(tmp_path):
    catalogue = write(tmp_path / "c.csv", "service life [years],remark\n50,mine\n")
    (row,) = rows(YAW, "--designs", catalogue)
    assert (row["verdict"], row["remark (catalogue)"]) == ("fail", "mine")
    found = dg03.sweep(YAW, rules=rules(), designs={"name": ["a"], "load-factor": [1]})
    assert list(found["name"]) == ["a"]


def test_bad_designs_are_marked_in_their_rows():
    vary = ["bearing.rollers_per_direction=2,40.5,40,400", "bearing.contact_angle=45 deg,50 deg"]
    found = rows(YAW, "--vary", vary[0], "--vary", vary[1], "--show", "C_a")
    assert [(row["verdict"], row["remark"].split(": T")[0]) for row in found[::2]] == [
        ("impossible", "bearing.rollers_per_direction must be at least 3"),
        ("impossible", "bearing.rollers_per_direction must be a whole number"),
        ("pass", ""),
        ("impossible", "rollers-fit"),
    ]
    assert (found[0]["C_a [kN]"], found[0]["utilisation"], found[0]["governing"]) == ("", "", "")
    assert (found[5]["verdict"], found[5]["remark"]) == (
        "undetermined",
        "undetermined: fatigue-life, static-capacity, core-yield, core-fatigue and drive-torque",
    )


def test_chunks_and_workers_change_nothing(small_chunks, monkeypatch):
    vary = {
        "bearing.case_depth [mm]": np.linspace(-1, 8, 10),
        "bearing.contact_angle": ["45 deg", "50 deg", "95 deg"],
    }
    with ThreadPoolExecutor(3) as pool:
        results = [dg03.sweep(YAW, vary, rules(), show="SF", jobs=jobs) for jobs in (1, 2, pool)]
    monkeypatch.undo()
    for result in results:
        np.testing.assert_equal(result, dg03.sweep(YAW, vary, rules(), show="SF"))


def test_minimise_lists_the_best_passing_designs(small_chunks):
    vary = ["--vary", "bearing.roller_diameter=40 mm:50 mm:6", "--vary", DEPTHS]
    every = [row for row in rows(YAW, *vary) if row["verdict"] == "pass"]
    sizes = sorted(
        float(r["bearing.roller_diameter [mm]"]) + float(r["bearing.case_depth [mm]"])
        for r in every
    )
    best = rows(YAW, *vary, "--minimise", "D + bearing.case_depth", "--top", 4)
    assert [float(row["D + bearing.case_depth [mm]"]) for row in best] == sizes[:4]
    assert all({key: row[key] for key in every[0]} in every for row in best)


def test_minimise_says_why_nothing_passes():
    ran = run("sweep", PITCH, "--vary", "load-factor=0.2,0.3", "--minimise", "D")
    assert (ran.code, ran.out.count("\n")) == (3, 1)
    assert "drive-torque and bolting" in flat(ran.err)
    assert run("sweep", YAW, "--vary", "load-factor=2,3", "--minimise", "D").code == 1
    assert run("sweep", YAW, "--vary", "load-factor=1", "--minimise", "D_ball").code == 3


def test_a_catalogue_keeps_its_text_as_text(tmp_path):
    catalogue = write(
        tmp_path / "c.csv",
        """
        name;Roller diameter (in);bearing.case_depth [mm];price
        =HYPERLINK("x");1,75;5,2;-1
        "B, ""wide""\";1,75;;7
        """,
    )
    first, second = rows(YAW, "--designs", catalogue, "--show", "D")
    assert (first["name"], first["price"], second["name"]) == (
        '\'=HYPERLINK("x")',
        "'-1",
        'B, "wide"',
    )
    assert (first["D [mm]"], first["bearing.roller_diameter [in]"]) == ("44.45", "1.75")
    assert (first["verdict"], second["verdict"]) == ("pass", "undetermined")
    assert len(rows(YAW, "--designs", catalogue, "--vary", "load-factor=1,2,3")) == 6


def test_a_sweep_reads_back_as_a_catalogue(tmp_path):
    run("sweep", YAW, "--vary", DEPTHS, "-o", tmp_path / "s.csv")
    assert rows(YAW, "--designs", tmp_path / "s.csv") == rows(YAW, "--vary", DEPTHS)


def test_arrays_with_units_from_any_registry():
    depths = pint.UnitRegistry().Quantity([0.15, 0.25], "inch")
    found = dg03.sweep(
        example_data("yaw-demo"), {"bearing.case_depth": depths}, rules(), show="z_core"
    )
    assert found["bearing.case_depth [mm]"] == approx([3.81, 6.35])
    assert found["z_core [mm]"] == approx(1.1 * 25.4 * depths.magnitude)
    assert list(found["verdict"]) == ["fail", "pass"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"vary": {"bearing.case_depth": np.ones(2)}}, "these need a unit"),
        ({"vary": {"bearing.case_depth [kN]": [1]}}, "but a length"),
        ({"vary": {"bearing.case_depth [mm]": []}}, "at least one value"),
        ({"vary": {"bearing.case_depth": "4 mm"}}, "a list or an array"),
        ({"designs": {"load-factor": [1], "bearing.case_depth": ["4 mm", "5 mm"]}}, "same length"),
    ],
)
def test_mistakes_in_arrays(options, message):
    assert message in str(problems(dg03.sweep, YAW, rules=rules(), **options)[0])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "needs an input to vary"),
        (["--vary", "bearing.case_dept=4 mm,5 mm"], "did you mean 'case_depth'"),
        (["--vary", "bearing.case_depth=4:6:3"], "needs a unit"),
        (["--vary", "bearing.case_depth=4 mm:6 mm"], "FROM:TO:COUNT"),
        (["--vary", "bearing.case_depth=4 mm:6 mm:0.5 mm"], "COUNT is how many values"),
        (["--vary", "bearing.case_depth=4 mm,5 kN"], "is a force"),
        (["--vary", DEPTHS, "--vary", DEPTHS], "varied twice"),
        (["--vary", "duty_cycle.axial=0,1 kN", "--set", "duty_cycle.2.axial=5 kN"], "would undo"),
        (["--vary", "bearing.preload=0,1 µm"], "another rule set has it"),
        (["--vary", DEPTHS, "--top", 3], "goes with --minimise"),
        (["--vary", DEPTHS, "--show", "P_ea_k"], "ask for max(P_ea_k)"),
        (["--vary", DEPTHS, "--minimise", "D + Z"], "is a length"),
        (["--vary", DEPTHS, "--minimise", "element"], "only a number"),
        (["--vary", DEPTHS, "--plot", "map.gif"], ".png, .svg or .pdf"),
        (["--vary", DEPTHS, "--jobs", 2, "--scheduler", "x"], "not both"),
    ],
)
def test_mistakes(arguments, message):
    ran = run("sweep", YAW, *arguments)
    assert (ran.code, ran.out) == (2, "")
    assert message in ran.err


@pytest.mark.parametrize(
    "heading", ["bearing.case_dept [mm]", "Roler diameter [mm]", "moment [kNm]", "D [mm]"]
)
def test_a_mistyped_heading_is_not_passed_over(tmp_path, heading):
    catalogue = write(tmp_path / "c.csv", f"pitch_diameter [m],{heading}\n1.5,5\n")
    ran = run("sweep", YAW, "--designs", catalogue)
    assert ran.code == 2
    assert "c.csv:1:" in ran.err
    assert "did you mean" in ran.err or "use its key" in ran.err


def test_plots_name_what_governs(tmp_path):
    picture = tmp_path / "p.svg"
    rows(YAW, "--vary", DEPTHS, "--plot", picture)
    assert all(f">{text}<" in picture.read_text() for text in ("core-yield", "passes"))
    rows(
        YAW, "--vary", DEPTHS, "--vary", "bearing.rollers_per_direction=30:60:7", "--plot", picture
    )
    labels = ("passes; core-yield governs", "fails core-yield", "impossible")
    assert all(f">{text}<" in picture.read_text() for text in labels)


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_ctrl_c_leaves_the_old_file(tmp_path):
    target = write(tmp_path / "s.csv", "old")
    ranges = ["--vary", "bearing.case_depth=4 mm:6 mm:10000", "--vary", "load-factor=1:2:10000"]
    command = [sys.executable, "-m", "dg03", "sweep", YAW, *ranges, "--jobs", "2", "-o", target]
    with subprocess.Popen(
        command, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        while process.poll() is None and not any(
            p.stat().st_size for p in tmp_path.glob(".*.part")
        ):
            time.sleep(0.02)
        process.send_signal(signal.SIGINT)
    assert process.returncode == 130
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
