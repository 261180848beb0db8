import hashlib
import json
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import yaml
from pytest import approx

import dg03
from benchmarks.synthetic_runs import outb
from tests.bearing.runs import fast_text, pitch_spec, sine_run
from tests.support import ROOT, check, problems, rules, run, write

EXAMPLE = ROOT / "specs" / "simulated" / "pitch.yaml"


def runs_of(tmp_path, **runs):
    for name, channels in runs.items():
        (tmp_path / f"{name}.outb").write_bytes(outb(channels, 3))
    return {"runs": str(tmp_path / "*.outb")}


def test_a_sine_of_known_swing_and_rate(tmp_path):
    result = check(pitch_spec(runs_of(tmp_path, a=sine_run())))
    assert (result["N_ave"].m_as("opm"), result["theta_e"].m_as("deg")) == approx((12, 4))
    assert result["P_ea"].m_as("kN") == approx(0.75 * 50 + 100 + 2 * 500 / 0.94)


def test_loads_weigh_by_travel_unless_plain_means_are_asked_for(tmp_path):
    pitch = ("deg", lambda t: np.cos(2 * np.pi * np.minimum(t, 30) / 5))
    axial = ("kN", lambda t: np.where(t <= 30, 100, 300))
    runs = runs_of(tmp_path, a=sine_run(BldPitch1=pitch, RootFzc1=axial))
    assert check(pitch_spec(runs | {"average": "damage"}))["F_a_k"].m == approx([100])
    pooled = check(pitch_spec(runs))
    assert (pooled["t_k"].m, pooled["F_a_k"].m[1]) == (approx([50, 50]), approx(100))
    plain = check(pitch_spec(runs | {"average": "time"}))
    assert plain["F_a_k"].m == approx([(601 * 100 + 600 * 300) / 1201])


def test_a_loaded_run_that_never_pitches_leaves_the_life_undetermined(tmp_path):
    axial = ("kN", lambda t: np.where(t <= 30, 100, 300))
    runs = runs_of(tmp_path, a=sine_run(BldPitch1=("deg", 0), RootFzc1=axial))
    assert "less than 0.5 deg" in check(pitch_spec(runs)).reason("fatigue-life")
    result = check(pitch_spec(runs | {"average": "damage"}))
    assert "less than 0.5 deg" in result.reason("fatigue-life")
    assert result["F_a_k"].m == approx([((601 * 100**3 + 600 * 300**3) / 1201) ** (1 / 3)])


def test_skip_gate_and_blade(tmp_path):
    start_up = ("kN", lambda t: np.where(t < 10, np.nan, 100))
    runs = runs_of(
        tmp_path, a={k.replace("1", "2"): v for k, v in sine_run(RootFzc1=start_up).items()}
    )
    runs |= {"blade": 2, "skip": "10 s"}
    assert check(pitch_spec(runs))["N_ave"].m == approx(12)
    assert check(pitch_spec(runs), {"duty_cycle.gate": "5 deg"})["motion"] == "still"


def test_extreme_loads_are_single_instants_and_are_named(tmp_path):
    thrust = ("kN", lambda t: np.where(t == 10, 4000, 100))
    tilt = ("kN-m", lambda t: np.where(t == 20, 900, 10))
    runs = runs_of(
        tmp_path, a=sine_run(RootFzc1=thrust), b=sine_run(RootMxc1=("kN-m", 0), RootMyc1=tilt)
    )
    result = check(pitch_spec(runs, limit_loads=runs | {"factor": 1.35}))
    worst = 0.55 * (2 * 50 + 4000 + 4 * 500 / 0.94) / (65 * 0.5**0.5)
    assert (result["Q_max_peak"].m, result["Q_max_limit"].m) == approx((worst, 1.35 * worst))
    described = result.to_dict()
    assert described["criteria"]["static-capacity"]["governing_row"]["name"].endswith(
        "a.outb at 10 s"
    )
    (file, _), settings = described["data"][1]["files"], described["data"][1]["settings"]
    assert file["sha256"] == hashlib.sha256((tmp_path / "a.outb").read_bytes()).hexdigest()
    assert file["read"]["moment"] == ["RootMxc1 [kN-m]", "RootMyc1 [kN-m]"]
    assert (settings["factor"], settings["skip"]) == ("1.35", "0 s")


def test_a_yaw_bearing_that_vibrates_needs_its_speed(tmp_path):
    loads = {
        f"YawBr{k}{axis}p": (unit, 9) for k, unit in (("F", "kN"), ("M", "kNm")) for axis in "xyz"
    }
    runs = runs_of(tmp_path, a=sine_run(NacYaw=("deg", lambda t: 0.025 * np.sin(8 * t)), **loads))
    for gate in (0, "0.1 deg"):
        locked = check("yaw-demo", {"duty_cycle": runs | {"gate": gate}})
        assert locked.verdict == "undetermined"
        assert "give its 'speed'" in locked.reason("fatigue-life")
    turning = check("yaw-demo", {"duty_cycle": runs | {"speed": "0.285 rpm"}})
    assert (turning["n_ave"].m, "vibration" in str(turning)) == (approx(0.285), False)


def test_a_run_that_counts_twice_leaves_the_life_undetermined(tmp_path):
    runs_of(tmp_path, a=sine_run(), b=sine_run())
    (tmp_path / "a.out").write_bytes(fast_text(sine_run()))
    result = check(pitch_spec({"runs": f"{tmp_path}/*.out*"}))
    assert "seems to count twice" in result.reason("fatigue-life")


def test_a_short_run_is_flagged_and_weighs_less(tmp_path):
    short = {name: (unit, values[:401]) for name, (unit, values) in sine_run().items()}
    result = check(pitch_spec(runs_of(tmp_path, a=sine_run(), b=short) | {"average": "damage"}))
    assert result["t_k"].m == approx([75, 25])
    assert "b.outb stops at 20 s" in " ".join(result.to_dict()["notes"])


def test_wind_bins_that_cover_too_little_need_unlisted_time(tmp_path):
    runs = runs_of(tmp_path, a=sine_run()) | {"wind": {"mean": "8.5 m/s"}}
    assert "unlisted_time" in problems(check, pitch_spec(runs))[0].message
    result = check(pitch_spec(runs | {"unlisted_time": "standstill"}))
    assert result["t_total"].m_as("") == approx(
        np.exp(-np.pi / 4) - np.exp(-np.pi / 4 * (9.5 / 8.5) ** 2)
    )
    assert result["L_required"].m == approx(175_200)


def test_all_bad_files_are_reported_together(tmp_path):
    runs = runs_of(tmp_path, a=sine_run(RootFzc1=None), b=sine_run())
    (tmp_path / "c.outb").write_bytes(b"")
    (tmp_path / "d.log").write_bytes(b"")
    found = problems(check, pitch_spec({"runs": [runs["runs"], str(tmp_path / "*")]}))
    assert [problem.place.path[-6:].lstrip("/") for problem in found] == [
        "a.outb",
        "c.outb",
        "d.log",
    ]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"runs": "absent/*.outb"}, "no file matches"),
        ({"skipp": "1 s"}, "did you mean 'skip'?"),
        ({"skip": "10"}, "needs a unit"),
        ({"skip": "2 min"}, "leaves nothing"),
        ({"gate": "-1 deg"}, "at least 0"),
        ({"factor": 1.35}, "no key 'factor'"),
        ({"blade": 2}, "no channel BldPitch2"),
        ({"wind": {"shape": 2}}, "needs a mean"),
        ({"wind": {"mean": "8 m/s", "scale": "9 m/s"}}, "or else a scale"),
        ({"share": 97.5}, "needs its % sign"),
        ({"share": "5 %", "events_per_year": 3}, "only one of"),
        ({"wind": {"mean": "8 m/s"}, "time_per_year": "3 h"}, "only one of"),
        ({"speed": "1 rpm", "travel_per_year": "3 deg"}, "only one of"),
        ({"speed": "1 rpm", "average": "cycles"}, "no cycles to count"),
        ({"blade": 1.5}, "whole number"),
        ({"radial": 300}, "needs a unit"),
        ({"channels": {"moment_x": "RootMxc1"}}, "both moment_x and moment_y"),
        ({"channels": {"axial": "RootMxc1"}}, "is a moment"),
    ],
)
def test_bad_options(tmp_path, options, cause):
    found = problems(check, pitch_spec(runs_of(tmp_path, a=sine_run()) | options))
    assert any(cause in problem.message for problem in found)


def test_processes_and_a_callers_executor_give_the_serial_result():
    serial = dg03.check(EXAMPLE, rules()).to_dict()
    assert json.loads(run("check", EXAMPLE, "--jobs", 2, "--format", "json").out)["results"] == [
        serial
    ]
    with ThreadPoolExecutor(2) as pool:
        assert dg03.check(EXAMPLE, rules(), jobs=pool).to_dict() == serial


@pytest.mark.parametrize("suffix", ["csv", "yaml"])
def test_what_duty_writes_reads_back_to_the_same_verdicts(tmp_path, suffix):
    written = tmp_path / f"resolved.{suffix}"
    assert run("duty", EXAMPLE, "-o", written).code == 0
    if suffix == "csv":
        spec = yaml.safe_load(EXAMPLE.read_bytes()) | {
            "duty_cycle": written.name,
            "limit_loads": None,
        }
        written = write(tmp_path / "spec.yaml", yaml.safe_dump(spec))
    # The loads are written with 12 digits.
    for name, outcome in check(EXAMPLE).criteria.items():
        again = check(written).criteria[name]
        assert (again.verdict, again.utilisation) == (
            outcome.verdict,
            outcome.utilisation and approx(outcome.utilisation, rel=1e-10),
        )
