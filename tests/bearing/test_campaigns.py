"""Groups of runs, their weights, and what keeps a campaign from standing for a year."""

import json
import math

import numpy as np
import pytest
import yaml
from pytest import approx

from benchmarks.synthetic_runs import outb
from tests.bearing.runs import pitch_spec, sine_run
from tests.support import check, example, flat, problems, run, write

SITE = {"mean": "8.5 m/s"}
GRID = range(3, 26, 2)
PARKED = {"BldPitch1": ("deg", 90), "RootMxc1": ("kN-m", 30), "RootMyc1": ("kN-m", 40)}


def group(tmp_path, name, winds=(9,), **changes):
    for wind in winds:
        channels = sine_run(**{"Wind1VelX": ("m/s", wind)} | changes)
        (tmp_path / f"{name}-{wind:02}.outb").write_bytes(outb(channels, 3))
    return {"runs": f"{tmp_path}/{name}-*.outb"}


def cycles_per_year(result):
    return result["N_ave"].m_as("opm") * 525_600


def between(low, high):
    return math.exp(-math.pi / 4 * (low / 8.5) ** 2) - math.exp(-math.pi / 4 * (high / 8.5) ** 2)


def life_reason(duty_cycle, **more):
    result = check(pitch_spec(duty_cycle, **more))
    assert result.criteria["fatigue-life"].verdict == "undetermined"
    return result.reason("fatigue-life")


def test_shares_hours_and_events_add_up(tmp_path):
    groups = [
        group(tmp_path, "production", GRID) | {"wind": SITE, "share": "97.5 %"},
        group(tmp_path, "idling", GRID, **PARKED) | {"wind": SITE, "share": "2.5 %"},
        group(tmp_path, "fault", (9, 11)) | {"time_per_year": "50 h"},
        group(tmp_path, "stop", (9, 11)) | {"events_per_year": 1100},
    ]
    result = check(pitch_spec(groups))
    parts = [0.975 * between(2, 26) * 12 * 525_600, 0, 50 * 60 * 12, 1100 * 12]
    assert cycles_per_year(result) == approx(sum(parts))
    by_group, by_wind, by_run = (each["parts"] for each in result.to_dict()["breakdowns"])
    assert [part["damage [%]"] for part in by_group] == approx(100 * np.array(parts) / sum(parts))
    assert by_wind[0]["name"].endswith("2.0 to 4.0 m/s")
    assert (by_wind[0]["runs"], by_wind[0]["time [%]"]) == (1, approx(97.5 * between(2, 4)))
    assert sum(part["damage [%]"] for part in by_run) == approx(100)
    assert check(pitch_spec(groups), {"duty_cycle.4.events_per_year": 0})["N_ave"] < result["N_ave"]


@pytest.mark.parametrize("average", ["cycles", "damage"])
def test_events_past_a_full_year_keep_their_damage(tmp_path, average):
    stops = group(tmp_path, "stop") | {"events_per_year": 26_280, "average": average}
    result = check(pitch_spec([group(tmp_path, "all") | {"average": average}, stops]))
    assert (result["t_total"].m, cycles_per_year(result)) == approx((100, 1.05 * 12 * 525_600))


def test_groups_that_overlap_or_lack_a_weight_are_refused(tmp_path):
    first, second = (group(tmp_path, name, GRID) | {"wind": SITE} for name in "ab")
    assert "each need their 'share'" in problems(check, pitch_spec([first, second]))[0].message
    unweighted = pitch_spec([first, {"runs": second["runs"]}])
    assert "how much this group counts" in problems(check, unweighted)[0].message


def test_a_weibull_scale(tmp_path):
    runs = group(tmp_path, "a", GRID) | {"wind": {"scale": "9.6 m/s", "shape": 2.2}}
    covered = math.exp(-((2 / 9.6) ** 2.2)) - math.exp(-((26 / 9.6) ** 2.2))
    assert check(pitch_spec(runs))["t_total"].m_as("") == approx(covered)


def test_a_table_of_weights(tmp_path):
    runs = group(tmp_path, "a", (9, 11)) | {"weights": str(tmp_path / "cases.csv")}
    heading = "Load case;Hours per year;Occurrences per year\n"

    def spec(rows):
        write(tmp_path / "cases.csv", heading + rows)
        return pitch_spec(runs)

    result = check(spec("a-09;8000,5;\nA-11.outb;;600"))
    assert cycles_per_year(result) == approx(12 * (8000.5 * 60 + 600))
    assert result.to_dict()["data"][0]["files"][-1]["path"].endswith("cases.csv")
    for rows, cause in [
        ("a-09;8000;", "no row weights"),
        ("a-09;8000;\na-11;1;\na-13;1;", "no run 'a-13'"),
        ("a-09;8000;\na-11;1;1", "either its hours or"),
        ("a-11;;\na-09;8000;", "either its hours or"),
        ("a-09;8000;\na-11;-1;", "0 or more"),
        ("a-09;8000;\na-09;1;", "has a row already"),
    ]:
        assert cause in problems(check, spec(rows))[0].message


@pytest.mark.parametrize(
    ("headings", "below"),
    [
        ("Hours per year,Occurrences [1/year]", ""),
        ("Stunden pro Jahr / Hours per year,No. of events per year", ""),
        ("Hours per year,Occurrences per year", "Total,8000,600\n#N/A,#N/A,0\n\nSource: report 12"),
    ],
)
def test_tables_of_weights_as_they_are_written(tmp_path, headings, below):
    write(tmp_path / "cases.csv", f"Load case,{headings}\na-09,8000,0\na-11,0,600\n{below}")
    runs = group(tmp_path, "a", (9, 11)) | {"weights": str(tmp_path / "cases.csv")}
    assert cycles_per_year(check(pitch_spec(runs))) == approx(12 * (8000 * 60 + 600))


def test_weights_under_an_unknown_heading_are_not_lost(tmp_path):
    runs = group(tmp_path, "a", (9, 11)) | {"weights": str(tmp_path / "cases.csv")}
    write(tmp_path / "cases.csv", "Load case,Hours per year,Stops\na-09,8000,0\na-11,0,600")
    assert "'Stops' seems to weight the runs" in problems(check, pitch_spec(runs))[0].message
    write(tmp_path / "cases.csv", "Load case,Hours per year,Wind\na-09,8000,9\na-11,0,11")
    assert cycles_per_year(check(pitch_spec(runs))) == approx(12 * 8000 * 60)


def test_parked_runs_in_the_bins_of_production_leave_the_life_undetermined(tmp_path):
    both = [group(tmp_path, "a", GRID)["runs"], group(tmp_path, "b", GRID, **PARKED)["runs"]]
    assert "make each load case a group" in life_reason({"runs": both, "wind": SITE})
    # A seed below rated wind does not pitch either, but it is no other load case.
    group(tmp_path, "b", GRID, BldPitch1=("deg", 0))
    assert check(pitch_spec({"runs": both, "wind": SITE}))["N_ave"].m == approx(6 * between(2, 26))


@pytest.mark.parametrize(
    ("winds", "cause"),
    [
        ([w for w in GRID if w not in (11, 13)], "no run at 11 and 13 m/s in which"),
        ([3, 25], "22.0 m/s wide"),
        (range(3, 26, 5), "such as at 5.5, 10.5, 15.5 and 20.5 m/s"),
    ],
)
def test_missing_winds_are_named(tmp_path, winds, cause):
    runs = group(tmp_path, "a", winds) | {"wind": SITE}
    assert cause in life_reason(runs, unlisted_time="standstill")


def test_high_winds_that_are_left_out(tmp_path):
    runs = group(tmp_path, "a", range(1, 16, 2)) | {"wind": SITE}
    assert "leave out the wind above 16.0 m/s" in life_reason(runs)
    stated = check(pitch_spec(runs, unlisted_time="standstill")).to_dict()
    assert "above 16.0 m/s" in " ".join(stated["warnings"])


def test_another_group_may_fill_a_hole(tmp_path):
    outer = group(tmp_path, "a", [w for w in GRID if w not in (11, 13)]) | {"wind": SITE}
    result = check(pitch_spec([outer, group(tmp_path, "b", (11, 13)) | {"wind": SITE}]))
    assert result["t_total"].m_as("") == approx(between(2, 26))


def test_dead_channels_are_named(tmp_path):
    calm = group(tmp_path, "a", GRID, Wind1VelX=("m/s", 0)) | {"wind": SITE}
    assert "(Wind1VelX [m/s]) is 0" in life_reason(calm, unlisted_time="standstill")
    assert "unlisted_time" not in life_reason(calm)
    unloaded = group(tmp_path, "b", RootMxc1=("kN-m", 0), RootMyc1=("kN-m", 0))
    assert "is 0 throughout" in life_reason(unloaded)
    limits = check(pitch_spec(group(tmp_path, "c"), limit_loads=unloaded))
    assert limits.criteria["static-capacity"].verdict == "undetermined"


def three_blades(tmp_path, without=()):
    more = {
        name.replace("1", str(blade)): (unit, values * (blade if name.startswith("RootM") else 1))
        for blade in (2, 3)
        for name, (unit, values) in list(sine_run().items())[2:]
    }
    return group(tmp_path, "a", **{name: v for name, v in more.items() if name not in without})


def test_extremes_take_every_blade_and_fatigue_the_one_that_is_named(tmp_path):
    runs = three_blades(tmp_path)

    def moments(**options):
        result = check(pitch_spec(runs | options, limit_loads=runs | options))
        return [list(result[name].m) for name in ("M_k", "M_peak_k", "M_limit_k")]

    assert moments() == [approx([500]), approx([1500]), approx([1500])]
    assert moments(blade=2) == [approx([1000])] * 3
    assert moments(blade="all")[0] == approx([500, 1000, 1500])
    assert check(pitch_spec(runs | {"blade": "all"}))["N_ave"].m == approx(12)
    by_number = {"moment_x": "RootMxc{n}", "moment_y": "RootMyc{n}"}
    assert moments(channels=by_number) == moments()
    one = check(pitch_spec(runs | {"channels": {"moment_x": "RootMxc1", "moment_y": "RootMyc1"}}))
    assert "come from one blade" in flat(str(one))
    assert "at 0 s, blade 3" in flat(str(check(pitch_spec(runs, limit_loads=runs))))


def test_a_blade_with_only_some_channels(tmp_path):
    result = check(pitch_spec(three_blades(tmp_path, ("RootFzc2", "RootMxc3"))))
    # Blade 3 has only its 1,200 kNm about y, and blade 2 borrows the axial load of blade 1.
    assert result["M_peak_k"].m == approx([1200, 1000])
    assert result["F_a_peak_k"].m == approx([0, 100])
    assert "no axial load of blade 2" in flat(str(result))
    assert "only one component of the moment of blade 3" in flat(str(result))


def test_one_value_for_a_channel_that_the_runs_lack(tmp_path):
    runs = group(tmp_path, "a", RootFxc1=None) | {"radial": "300 kN", "axial": "1 kN"}
    result = check(pitch_spec(runs, limit_loads=runs | {"factor": 2}))
    loads = [result[name].m[0] for name in ("F_r_k", "F_a_k", "F_r_limit_k")]
    assert loads == approx([300, 100, 600])
    assert "the value in the spec is not used" in flat(str(result))


def yaw_group(tmp_path, angle):
    loads = {f"YawBr{k}{a}p": (unit, 90) for k, unit in (("F", "kN"), ("M", "kNm")) for a in "xyz"}
    return group(tmp_path, "yaw", NacYawP=("deg", angle), **loads)


def test_the_yaw_travel_of_a_year(tmp_path):
    runs = yaw_group(tmp_path, 0) | {"travel_per_year": "360000 deg"}
    assert check("yaw-demo", {"duty_cycle": runs})["n_ave"].m == approx(1000 / 525_600)
    swinging = check("yaw-demo", {"duty_cycle": runs | {"swing": "9 deg"}})
    assert cycles_per_year(swinging) == approx(20_000)


def test_one_manoeuvre_does_not_hide_the_towers_vibration(tmp_path):
    runs = yaw_group(tmp_path, lambda t: 0.05 * np.sin(2 * np.pi * t) + (t - 59).clip(0, 1) * 10)
    result = check("yaw-demo", {"duty_cycle": runs})
    assert "of the damage. In a simulated yaw angle" in flat(str(result))
    assert "vibration" not in str(check("yaw-demo", {"duty_cycle": runs | {"gate": "0.2 deg"}}))


def test_dither_is_told_as_shares_of_the_cycles_and_of_the_travel(tmp_path):
    def angle(time):  # five cycles of 4 deg, and then 45 of 0.01 deg
        size = np.where(time < 15, 2, 0.005)
        return size * (1 - np.cos(2 * np.pi * np.where(time < 15, time / 3, time)))

    result = check(pitch_spec(group(tmp_path, "a", BldPitch1=("deg", angle))))
    assert "dithers in 90 % of the cycles, with 2.2 % of the travel" in flat(str(result))


def test_skip_is_said_to_count_from_the_first_step(tmp_path):
    runs = group(tmp_path, "a", Time=("s", lambda t: t + 30)) | {"skip": "10 s"}
    assert "starts at 30 s, so it is read from 40 s" in flat(str(check(pitch_spec(runs))))


def test_a_long_campaign_is_summarised_and_given_whole_once(tmp_path):
    runs = {"runs": [group(tmp_path, name, GRID)["runs"] for name in "abcd"], "wind": SITE}
    spec = write(tmp_path / "spec.yaml", yaml.safe_dump(pitch_spec(runs | {"average": "damage"})))
    run("check", spec, "-o", tmp_path / "report.html")
    body, appendix = (tmp_path / "report.html").read_text("utf-8").split('id="s1--rows"')
    assert "These are the largest 12 of 48" in body
    assert (body.count("<td>d-25.outb"), appendix.count("<td>d-25.outb")) == (0, 2)


def test_duty_shows_where_the_damage_comes_from(tmp_path):
    spec = example("simulated/pitch")
    text = run("duty", spec, "--format", "text").out
    assert all(f"Damage by {part}" in text for part in ("group", "wind speed", "run"))
    assert run("duty", spec, "-o", tmp_path / "cycles.png").code == 0
    assert (tmp_path / "cycles.png").read_bytes().startswith(b"\x89PNG")
    assert "no cycles" in run("duty", example("yaw-demo"), "-o", tmp_path / "none.png").err
    (result,) = json.loads(run("check", spec, "--format", "json").out)["results"]
    assert result["inputs"]["life_sum"]["value"] == "rows"


def test_idling_runs_fill_no_hole_in_production(tmp_path):
    working = group(tmp_path, "a", [w for w in GRID if w not in (11, 13)])["runs"]
    idling = group(tmp_path, "b", (11, 13), **PARKED)["runs"]
    assert "no run at 11 and 13 m/s" in life_reason({"runs": [working, idling], "wind": SITE})
    only_idling = group(tmp_path, "c", GRID, **PARKED) | {"wind": SITE}
    events = group(tmp_path, "d") | {"time_per_year": "50 h"}
    assert "leave out the wind from 6.0 to 18.0" in life_reason([only_idling, events])


def test_a_calm_site_needs_no_word_on_its_calms(tmp_path):
    runs = group(tmp_path, "a", range(4, 25, 2)) | {"wind": {"mean": "7.5 m/s"}}
    assert check(pitch_spec(runs))["t_total"].m == approx(88.17, abs=0.01)
    slip = pitch_spec(runs | {"share": "0.975 %"})
    assert "their shares leave out the wind" in problems(check, slip)[0].message


def test_each_group_of_a_yaw_bearing_needs_its_motion(tmp_path):
    runs = yaw_group(tmp_path, 0)
    groups = [runs | {"share": "90 %"}, runs | {"share": "10 %", "travel_per_year": "10 rev"}]
    assert "do not show how" in check("yaw-demo", {"duty_cycle": groups}).reason("fatigue-life")


def test_an_undetermined_campaign_reads_back_undetermined(tmp_path):
    calm = group(tmp_path, "a", Wind1VelX=("m/s", 0)) | {"wind": SITE}
    spec = write(tmp_path / "spec.yaml", yaml.safe_dump(pitch_spec(calm)))
    assert "is 0 in" in flat(run("duty", spec, "-o", tmp_path / "loads.csv").err)
    assert "duty_cycle.time" in life_reason(str(tmp_path / "loads.csv"))
