"""Runs that hold valid numbers, but cannot be what the turbine went through."""

import numpy as np
import pytest
import yaml
from pytest import approx

from benchmarks.synthetic_runs import outb, pitch_run
from tests.bearing.runs import csv_text, pitch_spec, sine_run
from tests.bearing.test_campaigns import GRID, PARKED, SITE, between, group, life_reason
from tests.support import check, flat, problems, run, write

STILL = {"BldPitch1": ("deg", 0)}


def changed(tmp_path, names, change):
    """A run of three blades, with a change to each channel whose name starts with one of these."""
    channels = {
        name: (unit, change(values.copy()) if name.startswith(names) else values)
        for name, (unit, values) in pitch_run(14, seed=1, duration=60, blades=3).items()
    }
    (tmp_path / "run.outb").write_bytes(outb(channels))
    return {"runs": str(tmp_path / "run.outb")}


def zeroed(steps):
    def change(values):
        values[steps] = 0
        return values

    return change


def held_from(step):
    return lambda values: np.append(values[:step], np.full(len(values) - step, values[step]))


@pytest.mark.parametrize(
    ("names", "change", "cause"),
    [
        (("RootMxc2", "RootMyc2"), zeroed(slice(None)), "RootMyc2 [kN-m]) is 0 throughout"),
        (("RootMxc3", "RootMyc3"), zeroed(slice(300, None)), "0 for a long stretch"),
        (("RootM",), zeroed(slice(100, None)), "0 for a long stretch"),
        (("Root",), zeroed(slice(400)), "0 for a long stretch"),
        (("RootMyc1",), zeroed(slice(None)), "a component that stays at 0"),
        (("RootMyc1",), zeroed(slice(100, None)), "a component that stays at 0"),
        (("RootFzc1",), zeroed(slice(None)), "axial load (RootFzc1 [kN]) is 0 throughout"),
        (("RootM",), held_from(0), "stuck while the forces change"),
        (("Root", "BldPitch"), held_from(100), "freeze before the end"),
    ],
)
def test_a_load_that_was_not_recorded(tmp_path, names, change, cause):
    runs = changed(tmp_path, names, change)
    assert cause in life_reason(runs)
    limits = check(pitch_spec(group(tmp_path, "sound"), limit_loads=runs))
    assert limits.criteria["static-capacity"].verdict != "pass"


def test_sound_runs_that_look_a_little_like_those(tmp_path):
    def settling(values):
        return 100 + values * np.exp(-np.arange(len(values)) / 20)

    for names, change in [
        (("Root",), settling),
        (("Root",), zeroed(slice(8))),
        (("RootMx",), zeroed(slice(None))),
    ]:
        assert check(pitch_spec(changed(tmp_path, names, change)))["L_design"].m > 0


@pytest.mark.parametrize(
    ("channels", "cause"),
    [
        ({"moment": "RootMyc{n}"}, "RootMyc1 goes with RootMxc1"),
        ({"radial": "RootFxc{n}"}, "only one component of the radial load"),
        ({"moment_x": "RootMxc{n}", "moment_y": "RootMyc1"}, "mixes two blades"),
    ],
)
def test_channels_that_give_only_part_of_a_load(tmp_path, channels, cause):
    assert cause in life_reason(changed(tmp_path, (), None) | {"channels": channels})


def test_a_dead_angle_is_not_hidden_by_stops_or_by_other_blades(tmp_path):
    production = group(tmp_path, "a", GRID, **STILL)
    stops = group(tmp_path, "stop") | {"events_per_year": 1100}
    assert "take only 0.2 % of the year" in life_reason([production, stops])
    rows = "".join(f"a-{wind:02},730,\n" for wind in GRID)
    table = write(tmp_path / "w.csv", f"Case,Hours per year,Events per year\n{rows}stop-09,,1100")
    in_one = {"runs": [production["runs"], stops["runs"]], "weights": str(table)}
    assert "take only 0.2 % of the year" in life_reason(in_one)
    group(tmp_path, "a", [wind for wind in GRID if wind != 15])
    assert "at 15 m/s, where a working turbine pitches" in life_reason(production | {"wind": SITE})
    pooled = changed(tmp_path, ("BldPitch2",), zeroed(slice(None))) | {"blade": "all"}
    assert "stands still while another pitches" in life_reason(pooled)
    dead = changed(tmp_path, ("BldPitch1",), zeroed(slice(None))) | {"share": "10 %"}
    sound = group(tmp_path, "sound")
    assert "(10.0 % of the year)" in life_reason([sound | {"share": "90 %"}, dead])
    as_fault_case = [sound | {"share": "99.7 %"}, dead | {"share": "0.3 %"}]
    assert check(pitch_spec(as_fault_case))["N_ave"].m == approx(0.997 * 12)


def test_the_spec_may_call_runs_idealised(tmp_path):
    runs = changed(tmp_path, ("RootMxc3", "RootMyc3"), zeroed(slice(None))) | {"idealised": True}
    result = check(pitch_spec(runs))
    assert result["L_design"].m > 0
    assert "so it is accepted that the moment (RootMxc3" in flat(str(result))
    unloaded = changed(tmp_path, ("RootM",), zeroed(slice(None))) | {"idealised": True}
    assert life_reason(unloaded).count("is 0 throughout") == 1


@pytest.mark.parametrize("available", [85, 90])
def test_idling_makes_up_for_a_low_availability(tmp_path, available):
    groups = [
        group(tmp_path, "a", GRID) | {"wind": SITE, "share": f"{available} %"},
        group(tmp_path, "b", GRID, **PARKED) | {"wind": SITE, "share": f"{100 - available} %"},
    ]
    assert check(pitch_spec(groups))["N_ave"].m == approx(0.12 * available * between(2, 26))


def test_idling_at_fine_pitch_is_sound_with_its_share(tmp_path):
    groups = [
        group(tmp_path, "a", GRID) | {"wind": SITE, "share": "97.5 %"},
        group(tmp_path, "b", GRID, **STILL) | {"wind": SITE, "share": "2.5 %"},
    ]
    assert check(pitch_spec(groups))["L_design"].m > 0


def test_an_aborted_run_cannot_stand_for_its_bin_or_its_hours(tmp_path):
    runs = group(tmp_path, "a", GRID)
    group(tmp_path, "a", [13], Time=("s", lambda time: time / 20))
    assert "a-13.outb: a run of under 10 %" in life_reason(runs | {"wind": SITE})
    rows = "".join(f"a-{wind:02},730\n" for wind in GRID)
    weights = {"weights": str(write(tmp_path / "w.csv", f"Load case,Hours per year\n{rows}"))}
    assert "a-13.outb: a run of under 10 %" in life_reason(runs | weights)
    write(tmp_path / "w.csv", f"Load case,Hours per year\n{rows.replace('13,730', '13,15')}")
    assert check(pitch_spec(runs | weights))["L_design"].m > 0
    group(tmp_path, "a-seed", [13])
    assert check(pitch_spec(runs | {"wind": SITE}))["L_design"].m > 0


def test_a_short_run_is_told_the_length_of_those_it_is_held_against(tmp_path):
    runs = group(tmp_path, "a", (9, 11))
    group(tmp_path, "a", [13], Time=("s", lambda time: time / 3))
    group(tmp_path, "a-stop", (3, 5, 7, 9), Time=("s", lambda time: time / 6))
    rows = [f"a-{wind:02},2900," for wind in (9, 11, 13)] + [
        f"a-stop-0{n},,1" for n in (3, 5, 7, 9)
    ]
    table = write(tmp_path / "w.csv", "\n".join(["Case,Hours per year,Events per year", *rows]))
    said = flat(str(check(pitch_spec(runs | {"weights": str(table)}))))
    assert "stops at 20 s. It is much shorter than the other runs (60 s)" in said


def test_a_group_that_stops_short_is_not_hidden_by_another(tmp_path):
    whole, short = group(tmp_path, "a", GRID), group(tmp_path, "b", range(3, 14, 2))
    groups = [each | {"wind": SITE, "share": "50 %"} for each in (whole, short)]
    assert "leave out the wind from 14.0 to 26.0 m/s" in life_reason(groups)


def test_parked_runs_among_others_where_the_spec_gives_the_speed(tmp_path):
    light = {"RootMxc1": ("kN-m", 30), "RootMyc1": ("kN-m", 40)}
    both = [group(tmp_path, "a", GRID)["runs"], group(tmp_path, "b", GRID, **light)["runs"]]
    assert "parked turbine" in life_reason({"runs": both, "wind": SITE, "speed": "0.1 rpm"})


def test_too_few_hours_are_not_offered_a_way_to_pass(tmp_path):
    (problem,) = problems(check, pitch_spec(group(tmp_path, "a") | {"time_per_year": "1 h"}))
    assert "only 0.0114 % of the year" in problem.message
    assert "unlisted_time" not in problem.message


def test_a_gate_says_how_much_travel_it_leaves_out(tmp_path):
    def angle(time):  # five cycles of 4 deg, and then 45 of 1 deg
        size = np.where(time < 15, 2, 0.5)
        return size * (1 - np.cos(2 * np.pi * np.where(time < 15, time / 3, time)))

    runs = group(tmp_path, "a", BldPitch1=("deg", angle))
    said = flat(str(check(pitch_spec(runs | {"gate": "2 deg"}))))
    assert f"leaves out {100 * 45 / 65:.1f} % of the travel" in said
    assert "The gate" not in str(check(pitch_spec(runs | {"gate": "0.5 deg"})))


def test_a_gap_is_found_behind_a_rounded_clock(tmp_path):
    clock = ("s", lambda time: np.floor(time) + 3000 * (time > 30))
    (tmp_path / "a.csv").write_bytes(csv_text(sine_run(Time=clock)))
    (problem,) = problems(check, pitch_spec({"runs": str(tmp_path / "a.csv")}))
    assert "rows are missing after 30 s" in problem.message


def test_what_is_wrong_with_every_run_is_said_once(tmp_path):
    (problem,) = problems(check, pitch_spec(group(tmp_path, "a", GRID, RootFzc1=None)))
    assert "(in all 12 runs)" in problem.message


def test_the_calms_of_a_campaign_read_back(tmp_path):
    spec = pitch_spec(group(tmp_path, "a", range(4, 25, 2)) | {"wind": {"mean": "7.5 m/s"}})
    run("duty", write(tmp_path / "a.yaml", yaml.safe_dump(spec)), "-o", tmp_path / "rows.csv")
    again = check(pitch_spec(str(tmp_path / "rows.csv")))
    assert again["L_design"].m == approx(check(spec)["L_design"].m)
