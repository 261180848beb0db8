"""Each format, and each thing that real files are known to do."""

import json
import math
import struct

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

from benchmarks.synthetic_runs import outb
from dg03.bearing.loads.runs.cycles import count_cycles
from dg03.bearing.loads.runs.dead_channels import DeadLimits
from dg03.bearing.loads.runs.formats import open_recording
from dg03.bearing.loads.runs.formats.files import Files
from dg03.bearing.loads.runs.settings import Settings
from dg03.bearing.loads.runs.signals import read_signals
from dg03.bearing.loads.runs.summary import summarise
from tests.bearing.runs import (
    REAL,
    columns,
    csv_text,
    fast_text,
    limits_of,
    needs_real_runs,
    sine_run,
)
from tests.support import check, problems

PITCH = Settings("pitch", counts_cycles=True, needs_wind=True, dead_limits=limits_of(DeadLimits))
FACTS = json.loads((REAL / "facts.json").read_bytes()) if REAL.is_dir() else {}


def saved(tmp_path, content, name="run.outb"):
    (tmp_path / name).write_bytes(content)
    return tmp_path / name


def assert_is_the_sine(path, settings=PITCH):
    run = summarise(path, settings)
    (duty,) = run.duties
    assert (run.duration, duty.cycles, math.degrees(duty.swing)) == approx((60, 12, 4), rel=1e-4)
    assert duty.means == approx((50e3, 100e3, 500e3), rel=1e-4)


def message(path, settings=PITCH):
    return " ".join(problem.message for problem in problems(summarise, path, settings))


@needs_real_runs
@pytest.mark.parametrize("name", FACTS)
def test_facts_that_other_readers_measured(name):
    facts = FACTS[name]
    settings = replace(PITCH, constants=(("radial", 0), ("axial", 0)))
    # The facts have the wind along x, where a run has y too.
    run = read_signals(REAL / name, settings)
    along_x = replace(
        settings, channels=(("wind", run.selection.labels["wind"][0].partition(" [")[0]),)
    )
    if len(run.selection.labels["wind"]) > 1 or "magnitude" in run.selection.labels["wind"][0]:
        run = read_signals(REAL / name, along_x)
    blade = run.blades[0]
    assert {
        "n_samples": len(run.time),
        "duration_s": run.time[-1] - run.time[0],
        "mean_wind_m_s": run.wind.mean(),
        "max_resultant_root_moment_kNm": blade.loads[2].max() / 1e3,
        "mean_axial_force_kN": blade.loads[1].mean() / 1e3,
        "pitch_travel_deg": math.degrees(abs(np.diff(blade.angle)).sum()),
        "rainflow_cycles_range_gt_0": count_cycles(blade.angle).count,
        "rainflow_cycles_range_ge_0p1deg": count_cycles(blade.angle, math.radians(0.1)).count,
    } == approx({key: value or 0 for key, value in facts.items()}, rel=1e-6)


@needs_real_runs
def test_one_run_as_text_and_as_binary():
    text, binary = (
        summarise(REAL / "openfast" / f"monopile.{end}", PITCH).duties[0] for end in ("out", "outb")
    )
    assert (text.cycles, text.swing, *text.means) == approx(
        (binary.cycles, binary.swing, *binary.means), rel=0.005
    )


@needs_real_runs
def test_a_missing_channel_is_named():
    said = message(REAL / "openfast" / "no-root-forces.outb")
    assert all(name in said for name in ("RootFxc1 and RootFyc1", "RootFzc1", "beside 'runs'"))


@needs_real_runs
def test_bladed_text_in_three_dimensions():
    run = summarise(REAL / "bladed" / "Bladed_out_ascii.$PJ", PITCH)
    # Bladed's own statistics in the header: the largest and the mean Mxy at the root.
    assert (run.instants[2].max(), run.duties[0].means[2]) == approx(
        (7.1302885e6, 6.0608755e6), rel=1e-4
    )


@needs_real_runs
def test_hawc2_as_text_and_as_binary():
    text, binary = (
        open_recording(REAL / "hawc2" / f"HAWC2_out_{k}.sel", Files()) for k in ("ascii", "bin")
    )
    (time, (first,)), (packed_time, (second,)) = (r.decode([r.channels[2]]) for r in (text, binary))
    assert (time[0], time[-1], first[0]) == approx((0.025, 20, -55.0392))
    assert packed_time == approx(time)
    assert second == approx(first, abs=0.0903)  # the channel's scale factor


@needs_real_runs
@pytest.mark.parametrize("name", ["openfast/nrel5mw-12ms.outb", "bladed/Steady_8ms.$PJ"])
def test_a_yaw_angle_that_only_vibrates(name):
    result = check("yaw-demo", {"duty_cycle": {"runs": str(REAL / name)}})
    assert "turns by less than 0.5 deg" in result.reason("fatigue-life")


@pytest.mark.parametrize("kind", [1, 2, 3, 4])
def test_binary_ids_with_bytes_after_the_data(tmp_path, kind):
    assert_is_the_sine(saved(tmp_path, outb(sine_run(), kind) + b"more"))


@pytest.mark.parametrize("unit", ["kN·m", "kN-m", "kNm"])
def test_latin_1_and_spellings_of_units(tmp_path, unit):
    run = sine_run(RootMyc1=(unit, 400), Wind1VelX=("m/sec", 9), Time=("sec", lambda t: t))
    assert_is_the_sine(saved(tmp_path, fast_text(run), "run.out"))


def test_rounded_time_takes_its_duration_from_the_ends(tmp_path):
    run = sine_run(Time=("s", lambda t: np.round(t / 4, 3)))
    assert summarise(saved(tmp_path, fast_text(run), "run.out"), PITCH).duration == 15


def test_an_exponent_without_its_letter(tmp_path):
    text = fast_text(sine_run(Wind1VelX=("m/s", 77))).replace(b"7.7000000E+01", b"1.234-100")
    assert summarise(saved(tmp_path, text, "run.out"), PITCH).mean_wind == approx(
        1.234e-100, rel=1e-9, abs=0
    )


@pytest.mark.parametrize(("delimiter", "mark"), [(",", "."), (";", ","), ("\t", ".")])
def test_csv(tmp_path, delimiter, mark):
    assert_is_the_sine(saved(tmp_path, csv_text(sine_run(), delimiter, mark), "run.csv"))


def test_csv_with_mapped_channels_and_units_in_the_spec(tmp_path):
    text = (
        csv_text(sine_run())
        .replace(b"Time [s]", b"Zeitpunkt")
        .replace(b"BldPitch1 [deg]", b"Winkel")
    )
    mapped = (("time", "Zeitpunkt"), ("angle", "Winkel [deg]"))
    path = saved(tmp_path, text, "run.csv")
    assert_is_the_sine(path, Settings("pitch", channels=mapped, counts_cycles=True))
    assert "no unit" in message(
        path, Settings("pitch", channels=(mapped[0], ("angle", "3")), counts_cycles=True)
    )


def test_aliases_negated_names_and_names_cut_to_ten_characters(tmp_path):
    run = sine_run()
    names = {"BldPitch1": "mPtchPMzc1", "RootMxc1": "-RootMIP1", "RootMyc1": "_RootMOoP1"}
    run = {names.get(name, name): channel for name, channel in run.items()}
    run |= {"LongSpareName1": run["RootFxc1"], "LongSpareName2": run["RootFyc1"]}
    assert_is_the_sine(saved(tmp_path, outb(run)))


def test_x_and_y_must_come_from_one_frame(tmp_path):
    run = sine_run(RootMyc1=None, RootMyb1=("kN-m", 400))
    assert "no channel RootMyc1" in message(saved(tmp_path, outb(run)))


def test_invalid_channels_give_way_to_beamdyn(tmp_path):
    own = {name: ("INVALID", 0) for name in sine_run() if name.startswith("Root")}
    values = {"Fx": 30e3, "Fy": 40e3, "Fz": 100e3, "Mx": 300e3, "My": 400e3}
    beamdyn = {f"B1Root{k}r": ("N" if k[0] == "F" else "N-m", v) for k, v in values.items()}
    assert_is_the_sine(saved(tmp_path, outb(sine_run(**own, **beamdyn))))


def test_a_repeated_name_matters_only_if_its_columns_differ(tmp_path):
    def twice(value):
        return saved(
            tmp_path, outb(sine_run(RootFzc9=("kN", value))).replace(b"RootFzc9", b"RootFzc1")
        )

    assert_is_the_sine(twice(100))
    assert "all called RootFzc1 but differ" in message(twice(101))


@pytest.mark.parametrize("junk", [b"NaN", b"*********"])
def test_no_number_matters_only_in_a_needed_channel(tmp_path, junk):
    def spoilt(name):
        run = sine_run(**{name: ("kN", lambda t: np.where(t == 30, 77, 100))})
        return saved(tmp_path, fast_text(run).replace(b"7.7000000E+01", junk), "run.out")

    assert_is_the_sine(spoilt("Spare"))
    assert "RootFzc1 has no valid number at 30 s" in message(spoilt("RootFzc1"))


def test_a_scale_that_is_not_a_number(tmp_path):
    content = bytearray(outb(sine_run()))
    content[30:34] = struct.pack("<f", math.nan)
    assert "BldPitch1 has no valid number" in message(saved(tmp_path, content))


def test_a_file_cut_short_says_where_it_stops(tmp_path):
    assert "stops at 55 s" in message(saved(tmp_path, outb(sine_run())[: -100 * 7 * 2]))
    text = fast_text(sine_run())
    assert "starts with 5.9950000E+01" in message(saved(tmp_path, text[:-40], "run.out"))
    assert "cut short" in message(saved(tmp_path, text[:-2], "run.out"))
    lines = text.splitlines(keepends=True)
    assert "missing after 5 s" in message(
        saved(tmp_path, b"".join(lines[:106] + lines[200:]), "run.out")
    )


def test_an_aborted_run_padded_with_zeros(tmp_path):
    run = {
        name: (unit, values if name == "Time" else values * (np.arange(1201) <= 400))
        for name, (unit, values) in sine_run().items()
    }
    assert "stops at 20 s" in message(saved(tmp_path, outb(run)))


@pytest.mark.parametrize(
    ("start", "patch", "cause"),
    [
        (0, b"\x09\x00", "format id is 9"),
        (2, b"\xff\xff\xff\x7f", "claims more"),
        (6, b"\xff\xff\xff\x7f", "cut short"),
    ],
)
def test_a_header_that_lies(tmp_path, start, patch, cause):
    content = outb(sine_run())
    assert cause in message(
        saved(tmp_path, content[:start] + patch + content[start + len(patch) :])
    )


def test_a_yaw_angle_that_wraps(tmp_path):
    loads = {
        f"YawBr{kind}{axis}p": (unit, 1)
        for kind, unit in (("F", "kN"), ("M", "kNm"))
        for axis in "xyz"
    }
    run = sine_run(NacYaw=("deg", lambda t: 10 * np.cos(2 * np.pi * t / 30) % 360), **loads)
    summary = summarise(saved(tmp_path, outb(run, 3)), Settings("yaw", counts_cycles=True))
    assert (summary.duties[0].cycles, math.degrees(summary.duties[0].swing)) == approx((2, 20))


@pytest.mark.parametrize(("gap", "form"), [("\t", "R*4"), ("   ", "R*8"), (" ", "text")])
def test_bladed_in_si_with_radians(tmp_path, gap, form):
    data = columns(sine_run())[:, 1:] * [1, math.pi / 180, 1e3, 1e3, 1e3, 1e3, 1e3]
    loads = " ".join(f"'Blade root 1 {name}'" for name in ("Fx", "Fy", "Fz", "Mx", "My"))
    header = {
        "ACCESS": "S" if form == "text" else "D",
        "FORMAT": "R*4" if form == "text" else form,
        "DIMENS": f"7{gap}1201",
        "VARIAB": f"'Hub wind speed magnitude' 'Blade 1 pitch angle'\n {loads}",
        "VARUNIT": "L/T A F F F FL FL",
        "AXISLAB": "'Time'",
        "MIN": "0",
        "STEP": "5.0E-002",
    }
    (tmp_path / "run.%01").write_text("".join(f"{k}{gap}{v}\n" for k, v in header.items()))
    if form == "text":
        np.savetxt(tmp_path / "run.$01", data)
    else:
        data.astype(f"<f{form[-1]}").tofile(tmp_path / "run.$01")
    assert_is_the_sine(tmp_path / "run.$PJ")


def test_hawc2_channels_go_by_number_or_description(tmp_path):
    run = sine_run()
    listing = "".join(
        f"{number:6}      {'Time' if number == 1 else 'Same name':31}{unit:11}Sensor of {name}\n"
        for number, (name, (unit, _)) in enumerate(run.items(), start=1)
    )
    path = saved(
        tmp_path,
        f" Scans Channels Time Format\n 1201 8 60.0 ASCII\n\n{listing}".encode(),
        "run.sel",
    )
    np.savetxt(tmp_path / "run.dat", columns(run))
    mapped = {"angle": "3", "radial_x": "4", "radial_y": "5", "axial": "Sensor of RootFzc1"}
    mapped |= {"moment_x": "RootMxc1", "moment_y": "8"}
    assert_is_the_sine(path, Settings("pitch", channels=tuple(mapped.items()), counts_cycles=True))
    vague = Settings("pitch", channels=tuple((mapped | {"axial": "Same name"}).items()))
    assert "fits 7 channels" in message(path, vague)


def test_a_logger_that_drops_out_or_wraps_the_pitch(tmp_path):
    lines = csv_text(sine_run()).splitlines(keepends=True)
    assert "missing after" in message(
        saved(tmp_path, b"".join(lines[:200] + lines[900:]), "run.csv")
    )
    wrapping = sine_run(BldPitch1=("deg", lambda t: 2 * np.cos(2 * np.pi * t / 5) % 360))
    assert_is_the_sine(saved(tmp_path, csv_text(wrapping), "run.csv"))


def test_mapped_channels_must_not_mix_frames(tmp_path):
    path = saved(tmp_path, outb(sine_run(RootMxb1=("kN-m", 1))))
    mixed = Settings("pitch", channels=(("moment_x", "RootMxb1"), ("moment_y", "RootMyc1")))
    assert "not the x and y of one frame" in message(path, mixed)
