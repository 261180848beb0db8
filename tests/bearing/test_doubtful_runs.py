"""Runs that can mean two things pass only under both, and sound runs get their result."""

import math

import numpy as np
import pytest
from pytest import approx

import dg03
from tests.bearing.doubts import BEARING, asked, life_used, saved_run, with_loads
from tests.bearing.runs import csv_text, sine_run
from tests.bearing.test_campaigns import PARKED, between, group
from tests.support import flat, problems, write

LIGHT = {"RootMxc1": ("kN-m", 0), "RootMyc1": ("kN-m", 10), "RootFzc1": ("kN", 10)}
LIGHT |= {"RootFxc1": ("kN", 1), "RootFyc1": ("kN", 1)}
SITE = {"mean": "8.5 m/s"}


def blade(number, channels):
    return {name.replace("1", str(number)): each for name, each in list(channels.items())[2:]}


def test_each_blade_has_a_life_of_its_own(tmp_path):
    heavy = life_used(with_loads(duty_cycle=saved_run(tmp_path, "heavy")))
    runs = saved_run(tmp_path, **LIGHT, **blade(2, sine_run(**LIGHT)), **blade(3, sine_run()))
    result = with_loads(duty_cycle=runs)
    assert asked(result) == {"blade: 1": "pass", "blade: 2": "pass", "blade: 3": "fail"}
    assert life_used(with_loads(duty_cycle=runs | {"blade": "worst"})) == approx(heavy)


def test_blades_that_all_pass_raise_no_question(tmp_path):
    result = with_loads(duty_cycle=saved_run(tmp_path, **LIGHT, **blade(2, sine_run(**LIGHT))))
    assert (result.verdict, asked(result)) == ("pass", {})


def test_the_only_blade_is_read_whatever_its_number(tmp_path):
    first = dict.fromkeys(list(sine_run())[2:])
    result = with_loads(limit_loads=saved_run(tmp_path, **blade(2, sine_run()), **first))
    assert result["M_limit_k"].m == approx([500])


@pytest.mark.parametrize(("flap", "verdict"), [(600, "undetermined"), (38_000, "fail")])
def test_one_component_can_fail_a_bearing_but_cannot_pass_it(tmp_path, flap, verdict):
    result = with_loads(limit_loads=saved_run(tmp_path, RootMyc3=("kN-m", flap)))
    assert (result.verdict, result["M_limit_k"].m.max()) == (verdict, approx(flap))


@pytest.mark.parametrize(("other", "verdict"), [(900, "undetermined"), (500, "pass"), (20, "pass")])
def test_a_larger_moment_beside_plainly_named_ones_withholds_a_pass(other, verdict):
    loads = {"Fr [kN]": 90, "Fa [kN]": 400, "Mx [kNm]": 300, "My [kNm]": 400, "Mz [kNm]": other}
    run = {"Time [s]": np.arange(9) / 10} | {key: np.full(9, each) for key, each in loads.items()}
    assert with_loads(limit_loads={"runs": {"a": run}}).verdict == verdict
    named = {"runs": {"a": run}, "channels": {"moment_x": "Mx", "moment_y": "My"}}
    assert with_loads(limit_loads=named).verdict == "pass"


def test_runs_without_weights_may_not_share_the_time_equally(tmp_path):
    production = saved_run(tmp_path, "a-0", **LIGHT | {"RootMyc1": ("kN-m", 550)})
    for seed in range(1, 4):
        saved_run(tmp_path, f"a-{seed}", **PARKED)
    result = with_loads(duty_cycle={"runs": f"{tmp_path}/a-*.outb"})
    assert asked(result) == {"share: 100 %": "pass", f"runs: {production['runs']}": "fail"}


def test_a_short_record_that_stands_for_the_life_is_pointed_out(tmp_path):
    said = flat(str(with_loads(duty_cycle=saved_run(tmp_path, **LIGHT))))
    assert "holds 60 s, which is under 24 h (record_least)" in said


@pytest.mark.parametrize(
    ("step", "verdict", "is_warned"),
    [(1, "pass", False), (5, "pass", True), (600, "undetermined", False)],
)
def test_the_time_step(tmp_path, step, verdict, is_warned):
    runs = saved_run(tmp_path, Time=("s", lambda time: time * step / 0.05), **LIGHT)
    result = with_loads(duty_cycle=runs)
    assert (result.verdict, "may be missed" in flat(str(result))) == (verdict, is_warned)
    assert verdict == "pass" or "is 600 s" in result.reason("fatigue-life")
    assert with_loads(duty_cycle=runs | {"idealised": True}).verdict == "pass"


def test_a_house_rule_set_changes_a_limit_of_the_readers(tmp_path):
    house = "extends: dg03-2009\nconstants:\n  time_step_most: {value: 0.02 s, source: House 1}"
    spec = BEARING | {"duty_cycle": saved_run(tmp_path, **LIGHT)}
    result = dg03.check(spec, write(tmp_path / "house.yaml", house))
    assert "is 0.05 s, which is over 0.02 s (time_step_most)" in result.reason("fatigue-life")


def test_what_a_large_gate_leaves_out_may_be_motion(tmp_path):
    angle = ("deg", lambda t: 3 * np.sin(2 * np.pi * t / 60) + 0.4 * np.sin(2 * np.pi * t))
    runs = saved_run(tmp_path, BldPitch1=angle, **LIGHT | {"RootMyc1": ("kN-m", 350)})
    assert asked(with_loads(duty_cycle=runs | {"gate": "1 deg"})) == {
        "below_gate: noise": "pass",
        "below_gate: motion": "fail",
    }


def test_a_short_run_among_limit_loads_may_have_been_aborted(tmp_path):
    runs = group(tmp_path, "a", (9, 11))
    group(tmp_path, "a", [13], Time=("s", lambda time: time / 2))
    assert asked(with_loads(limit_loads=runs))["short_runs: complete"] == "pass"
    assert with_loads(limit_loads=runs | {"short_runs": "complete"}).verdict == "pass"


def test_a_time_without_a_unit_may_be_in_milliseconds(tmp_path):
    channels = sine_run(Time=("s", lambda time: 20 * time), **LIGHT | {"RootMyc1": ("kN-m", 250)})
    (tmp_path / "run.csv").write_bytes(csv_text(channels).replace(b"Time [s]", b"Time"))
    lines = asked(with_loads(duty_cycle={"runs": str(tmp_path / "run.csv")}))
    assert list(lines.values()) == ["pass", "fail"]
    assert "[ms]" in list(lines)[1]


def test_idling_runs_stand_for_the_wind_outside_the_production(tmp_path):
    groups = [group(tmp_path, "a", range(4, 25, 2)), group(tmp_path, "b", (2, 30), **PARKED)]
    result = with_loads(duty_cycle=[each | {"wind": SITE} for each in groups])
    assert (result["N_ave"].m, result["t_total"].m) == approx((12 * between(3, 25), 100))


def test_the_wind_past_cut_out_is_standstill_on_any_site(tmp_path):
    runs = group(tmp_path, "a", range(4, 25, 2)) | {"wind": {"mean": "12 m/s"}}
    working = math.exp(-math.pi / 4 * (3 / 12) ** 2) - math.exp(-math.pi / 4 * (25 / 12) ** 2)
    assert with_loads(duty_cycle=runs)["N_ave"].m == approx(12 * working)


def test_a_group_may_state_its_bins(tmp_path):
    runs = group(tmp_path, "a", range(4, 25, 2)) | {"wind": SITE | {"bin_width": "2 m/s"}}
    assert with_loads(duty_cycle=runs)["N_ave"].m == approx(12 * between(3, 25))


def test_weights_may_be_probabilities(tmp_path):
    group(tmp_path, "a", [11], **PARKED)
    weights = write(tmp_path / "w.csv", "Load case,Probability\na-09,0.75\na-11,0.25")
    result = with_loads(duty_cycle=group(tmp_path, "a") | {"weights": str(weights)})
    assert result["N_ave"].m == approx(9)


def test_yaw_manoeuvres_alone_need_unlisted_time(tmp_path):
    loads = {f"YawBr{k}{a}p": (u, 50) for k, u in (("F", "kN"), ("M", "kNm")) for a in "xyz"}
    runs = saved_run(tmp_path, NacYaw=("deg", lambda time: time / 6), **loads)
    spec = {"application": "yaw", "mounting": "tubular-tower"}
    spec["duty_cycle"] = runs | {"events_per_year": 8760}
    assert "add 'unlisted_time: standstill'" in problems(with_loads, **spec)[0].message
    assert with_loads(unlisted_time="standstill", **spec)["N_ave"].m == approx(0.5 / 60)


def test_the_names_of_qblade(tmp_path):
    names = {
        "BldPitch1": "Pitch Angle Blade 1",
        **{f"RootF{a}c1": f"{a.upper()}_c Root For. BLD 1" for a in "xyz"},
        "RootMxc1": "X_c RootBend. Mom. (IP) BLD 1",
        "RootMyc1": "Y_c RootBend. Mom. (OOP) BLD 1",
    }
    channels = {names.get(name, name): each for name, each in sine_run().items()}
    (tmp_path / "run.txt").write_bytes(csv_text(channels, "\t"))
    result = with_loads(duty_cycle={"runs": str(tmp_path / "run.txt")})
    assert life_used(result) == approx(life_used(with_loads(duty_cycle=saved_run(tmp_path))))


def test_very_many_peaks_are_rounded_up_to_a_bounded_number(tmp_path):
    time = np.linspace(0, 600, 24_001)
    loads = 1000 + 300 * np.sin(time[None] + np.array([[0], [2.1], [4.2]]))
    headings = ("Fr [kN]", "Fa [kN]", "M [kNm]")
    run = {"Time [s]": time} | dict(zip(headings, loads, strict=True))
    result = with_loads(limit_loads={"runs": {"steady": run}})
    kept = np.array([result[name].m for name in ("F_r_limit_k", "F_a_limit_k", "M_limit_k")])
    assert kept.shape[1] <= 1024
    assert (kept[:, :, None] >= loads[:, None, ::7] - 1e-9).all(0).any(0).all()
    assert kept.max(1) == approx(loads.max(1), rel=0.01)
