"""Formats and scalings that are written here from their descriptions, and read in pieces."""

import itertools
import math
import os
import struct
import time
import tracemalloc
from datetime import datetime, timedelta
from types import SimpleNamespace
from unittest.mock import patch

import h5py
import numpy as np
import openpyxl
import pytest
from msgspec.structs import replace
from pytest import approx

from benchmarks.synthetic_runs import outb
from dg03.bearing.loads.runs.formats import FORMATS, files, open_recording
from dg03.bearing.loads.runs.formats.bladed_headers import headers_of
from dg03.bearing.loads.runs.settings import Settings
from dg03.bearing.loads.runs.summary import summarise, summary_or_error
from tests.bearing.runs import columns, csv_text, fast_text, sine_run
from tests.bearing.test_run_formats import PITCH, assert_is_the_sine, message, saved
from tests.support import problems

NAMES = list(sine_run())[1:]
UNITS = [unit for unit, _ in sine_run().values()][1:]
VALUES = columns(sine_run())[:, 1:]
SCALES = abs(VALUES).max(0) / 32_000
SINCE_1970 = 1.7e9  # s


def hawc2_header(labels, kind):
    listing = "".join(
        f"{number:6}      {name:31}{unit:11}{description}\n"
        for number, (name, unit, description) in enumerate(labels, start=1)
    )
    return f" Scans Channels Time Format\n 1201 {len(labels)} 60.0 {kind}\n\n{listing}"


def test_hawc2_binary_is_the_stored_integer_times_the_scale(tmp_path):
    data = columns(sine_run())
    scales = abs(data).max(0) / 32_000
    header = hawc2_header([(n, u, n) for n, (u, _) in sine_run().items()], "BINARY")
    header += "Scale factors:\n" + "".join(f"  {scale:.6E}\n" for scale in scales)
    np.round(data / scales).astype("<i2").T.tofile(tmp_path / "run.dat")
    assert_is_the_sine(saved(tmp_path, header.encode(), "run.sel"))


def test_hawc2_names_may_hold_two_spaces_and_fill_their_column(tmp_path):
    labels = [("Ae  rot.  power", "kW", "Aero  power"), ("x" * 31, "m/s", "Long")]
    path = saved(tmp_path, hawc2_header(labels, "ASCII").encode(), "run.sel")
    assert [each[1:] for each in open_recording(path, files.Files()).channels] == [
        ("Ae rot. power", "kW", "Aero power"),
        ("x" * 31, "m/s", "Long"),
    ]


def test_hawc2_channels_are_suggested_by_unit_and_description(tmp_path):
    labels = [("Time", "s", "Time"), ("bea1 angle", "deg", "shaft_rot angle")]
    labels += [("bea2 angle", "deg", "pitch1 angle"), ("Mx coo", "kNm", "blade 1 root")]
    said = message(saved(tmp_path, hawc2_header(labels, "ASCII").encode(), "run.sel"))
    assert "likeliest are 3: pitch1 angle [deg] and 2" in said
    assert "RootMxc1" not in said


def hdf5(path, spoil=None):
    """Three blocks: packed with times, packed with a start and a step, and one row of floats."""
    offsets, gains = VALUES.min(0) - 1, (np.ptp(VALUES, axis=0) + 2) / 60_000
    packed = np.round((VALUES - offsets) / gains).astype("<u2")
    if spoil:
        packed[spoil] = 65_535
    with h5py.File(path, "w") as file:
        file.attrs["no_blocks"] = [3]
        file["attribute_names"], file["attribute_units"] = np.bytes_(NAMES), np.bytes_(UNITS)
        for name, rows in (("block0000", packed[:500]), ("block0001", packed[500:-1])):
            file[f"{name}/data"], file[f"{name}/gains"] = rows, gains
            file[f"{name}/offsets"] = offsets
        file["block0000/time"] = np.arange(500) * 0.05
        file["block0001"].attrs.update(time_start=[25.0], time_step=[0.05])
        file["block0002/data"] = VALUES[-1]
        file["block0002"].attrs.update(time_start=[60.0], time_step=[0.05])
    return path


def test_hdf5_in_blocks(tmp_path):
    assert_is_the_sine(hdf5(tmp_path / "run.hdf5"))
    assert "RootFzc1 has no valid number at 30 s" in message(hdf5(tmp_path / "a.hdf5", (600, 4)))


def plain_hdf5(path, run, time=None, **clock):
    with h5py.File(path, "w") as file:
        file.attrs["no_blocks"] = 1
        file["attribute_names"] = np.bytes_(list(run))
        file["attribute_units"] = np.bytes_([unit for unit, _ in run.values()])
        file["block0000/data"] = columns(run)
        file["block0000"].attrs.update(clock)
        if time is not None:
            file["block0000/time"] = time
    return path


@pytest.mark.parametrize("run", [sine_run(), sine_run(Time=None)])
def test_hdf5_counts_the_time_as_channel_1_whether_it_is_an_attribute_or_not(tmp_path, run):
    roles = ("angle", "radial_x", "radial_y", "axial", "moment_x", "moment_y")
    numbered = replace(PITCH, channels=tuple(zip(roles, "345678", strict=True)))
    assert_is_the_sine(plain_hdf5(tmp_path / "run.hdf5", run, time_step=0.05), numbered)


def test_hdf5_time_in_float32_is_added_to_its_start_in_float64(tmp_path):
    time, run = sine_run()["Time"][1].astype("f4"), sine_run(Time=None)
    assert_is_the_sine(plain_hdf5(tmp_path / "run.hdf5", run, time, time_start=SINCE_1970))


def test_hdf5_time_that_float32_has_already_collapsed_is_refused(tmp_path):
    time = (SINCE_1970 + 10 * sine_run()["Time"][1]).astype("f4")
    path = plain_hdf5(tmp_path / "run.hdf5", sine_run(Time=None), time)
    (problem,) = problems(summarise, path, PITCH)
    assert "run.hdf5: its time is stored as float32, too coarse for 1.7e+09" in str(problem)


@pytest.mark.parametrize("clock", [("s", lambda t: t), ("ms", lambda t: 1000 * t)])
def test_hdf5_whose_only_clock_is_its_first_attribute(tmp_path, clock):
    assert_is_the_sine(plain_hdf5(tmp_path / "run.hdf5", sine_run(Time=clock)))


def test_hdf5_that_is_damaged_or_points_elsewhere(tmp_path):
    assert "damaged" in message(saved(tmp_path, b"no such format", "run.hdf5"))
    with h5py.File(hdf5(tmp_path / "run.hdf5"), "a") as file:
        del file["block0001"]
        file["block0001"] = h5py.ExternalLink(hdf5(tmp_path / "other.hdf5"), "block0001")
    assert "damaged" in message(tmp_path / "run.hdf5")


def flex(tmp_path, version, start=0):
    numbers = [10 * n for n in range(1, 8)]
    head = (
        bytes(76) + struct.pack("<8i", 7, *numbers) + struct.pack("<iiff", 0, version, start, 0.05)
    )
    packed = np.round(VALUES / SCALES).astype("<i2")
    body = (packed.T if version == 3 else packed).tobytes()
    lines = [f" {n} 1.0 0.0 0.0 1.0 {u} {m}" for n, u, m in zip(numbers, UNITS, NAMES, strict=True)]
    (tmp_path / "sensor").write_text("\n".join(["Title", "No gain offset", *reversed(lines)]))
    return saved(tmp_path, head + SCALES.astype("<f4").tobytes() + body, "run.int")


@pytest.mark.parametrize("version", [0, 2, 3])
def test_flex(tmp_path, version):
    assert_is_the_sine(flex(tmp_path, version))


def test_other_formats_that_start_in_seconds_since_1970(tmp_path):
    assert_is_the_sine(flex(tmp_path, 3, SINCE_1970))
    late = sine_run(Time=("s", lambda t: SINCE_1970 + t))
    for kind in (2, 3, 4):
        assert_is_the_sine(saved(tmp_path, outb(late, kind)))


@pytest.mark.parametrize(
    ("layout", "names"),
    [
        ("{:4}    1.0    0.0    0.00    1.0    kNm    {:8}{}", ["Mx coo:", "Mx root1", "RootMxc1"]),
        ("{:3}  1.000   0.000   1.00   0.00     kNm {:8} {}", ["M x", "Mx root1", "BldPitch10"]),
        ("{:3} 1.0 0.0 0.0 1.0 kNm {} {}", ["Mx1", "Mx11r", "BldPitch10"]),
        ("{}\t1.0\t0.0\t0.0\t1.0\tkNm\t{}\t{}", ["Mx1", "Mx11r", "BldPitch10"]),
    ],
)
def test_flex_names_have_eight_characters_in_columns_and_one_word_otherwise(
    tmp_path, layout, names
):
    path = flex(tmp_path, 3)
    labels = [(name, "Flap moment") for name in (*names, "V", "Time", "My")] + [("Mz", "")]
    lines = [layout.format(10 * n, *label) for n, label in enumerate(labels, start=1)]
    (tmp_path / "sensor").write_text("\n".join(["Title", "No gain offset", *lines]))
    channels = open_recording(path, files.Files()).channels
    assert [(each.name, each.description) for each in channels] == labels


def test_flex_that_cannot_be_read(tmp_path):
    assert "version is 12" in message(flex(tmp_path, 12))
    path = flex(tmp_path, 3)
    (tmp_path / "sensor").unlink()
    assert "no file 'sensor'" in message(path)
    assert "cut short" in message(saved(tmp_path, path.read_bytes()[:-3], "run.int"))


def test_xlsx(tmp_path):
    book = openpyxl.Workbook()
    book.active.append([f"{name}_[{unit}]" for name, (unit, _) in sine_run().items()])
    for row in columns(sine_run()).tolist():
        book.active.append(row)
    book.save(tmp_path / "run.xlsx")
    assert_is_the_sine(tmp_path / "run.xlsx")


def test_a_clock_of_dates_or_of_seconds_since_long_ago(tmp_path):
    heading, *lines = csv_text(sine_run()).decode().splitlines()

    def with_clock(name, clock):
        rows = [f"{clock(n / 20)},{line.partition(',')[2]}" for n, line in enumerate(lines)]
        return saved(
            tmp_path, "\n".join([heading.replace("Time [s]", name), *rows]).encode(), "a.csv"
        )

    new_year = datetime(2021, 12, 31, 23, 59, 30)
    assert_is_the_sine(with_clock("Time", lambda t: new_year + timedelta(seconds=t)))
    assert_is_the_sine(with_clock("Time [S]", lambda t: 3.7e9 + t))
    assert summarise(tmp_path / "a.csv", PITCH).end == approx(60)
    assert "unlikely in seconds" in message(with_clock("Time", lambda t: 1.7e12 + 1000 * t))
    assert "year first" in message(with_clock("Time", lambda t: f"01/02/2022 10:00:{t:05.2f}"))


def test_units_in_the_heading_and_below_it_must_agree(tmp_path):
    heading, rest = csv_text(sine_run()).split(b"\n", 1)
    units = ",".join(["s", *UNITS]).encode()
    assert_is_the_sine(saved(tmp_path, b"\n".join([heading, units, rest]), "run.csv"))
    other = b"\n".join([heading, units.replace(b"deg", b"rad"), rest])
    assert "deg or rad" in message(saved(tmp_path, other, "run.csv"))
    dashed = b"\n".join([heading, units.replace(b"deg", b"-"), rest])
    assert_is_the_sine(saved(tmp_path, dashed, "run.csv"))


@pytest.mark.parametrize(
    ("above", "below"), [("deg", "-"), ("deg", "[-]"), ("deg", ""), ("-", "deg")]
)
def test_a_dash_for_a_unit_gives_way_to_the_unit_that_is_stated(tmp_path, above, below):
    heading, rest = csv_text(sine_run()).decode().split("\n", 1)
    lines = [heading.replace("deg", above), ",".join(["s", *UNITS]).replace("deg", below), rest]
    assert_is_the_sine(saved(tmp_path, "\n".join(lines).encode(), "run.csv"))


def test_units_of_one_size_but_two_kinds_disagree(tmp_path):
    heading, rest = csv_text(sine_run(RootMyc1=("kN", 400))).decode().split("\n", 1)
    text = "\n".join([heading, ",".join(["s", *UNITS]), rest])
    assert "'kN or kN-m'" in message(saved(tmp_path, text.encode(), "run.csv"))


def tower(tmp_path):
    header = (
        "ACCESS S\nDIMENS 3 2 4\nVARIAB 'Tower Mxy' 'Tower Fxy'\n'Tower Fz'\nVARUNIT FL\nF F\n"
        "AXISLAB 'Tower station height'\nAXIUNIT L\nAXIVAL 0.000\n80.000\n"
        "AXISLAB 'Time'\nAXIUNIT T\nMIN 0\nSTEP 1\n"
    )
    (tmp_path / "run.%25").write_text(header)
    (tmp_path / "run.%26").write_text("AXISLAB 'Time'\nDIMENS none")
    (tmp_path / "run.$25").write_text("9 9 9\n3 1 2\n" * 4)
    return tmp_path / "run.$PJ"


@pytest.mark.parametrize("station", [" at 80 m", " at 80.000", ""])
def test_bladed_stations_wrapped_lines_and_a_damaged_group(tmp_path, station):
    names = {"radial": "Tower Fxy", "axial": "Tower Fz", "moment": "Tower Mxy"}
    settings = Settings("yaw", channels=tuple((k, name + station) for k, name in names.items()))
    if station:
        assert summarise(tower(tmp_path), settings).duties[0].means == approx((1, 2, 3))
    else:
        assert "at 0 m or 80 m; say at which station" in message(tower(tmp_path), settings)


def test_a_bladed_folder_is_not_listed_for_each_run(tmp_path, monkeypatch):
    for number in range(50):
        (tmp_path / f"run{number}.%101").touch()
    monkeypatch.setattr(time, "monotonic", itertools.count(step=10).__next__)
    with patch("os.listdir", wraps=os.listdir) as listing:
        for number in range(50):
            assert headers_of(tmp_path / f"run{number}.$PJ") == [tmp_path / f"run{number}.%101"]
    assert listing.call_count == 2  # before the clock has moved on, and after


@pytest.mark.parametrize("pause", [0, 0.05])
def test_bladed_headers_that_come_and_go_are_seen_at_once(tmp_path, pause):
    run, headers = tmp_path / "run.$PJ", [tmp_path / f"run.%0{n}" for n in range(3)]
    for count, header in enumerate(headers, start=1):
        header.touch()
        assert headers_of(run) == headers[:count]
        time.sleep(pause)
        assert headers_of(run) == headers[:count]
    headers.pop().unlink()
    assert headers_of(run) == headers


def test_bladed_headers_that_come_within_one_tick_of_a_coarse_clock(tmp_path):
    frozen = SimpleNamespace(st_dev=1, st_ino=tmp_path.stat().st_ino, st_mtime_ns=0, st_ctime_ns=0)
    with patch("pathlib.Path.stat", return_value=frozen):
        for _ in range(2):
            assert headers_of(tmp_path / "run.$PJ") == []
        (tmp_path / "run.%01").touch()
        assert headers_of(tmp_path / "run.$PJ") == [tmp_path / "run.%01"]


LFS_POINTER = b"version https://git-lfs.github.com/spec/v1\noid sha256:%064d\nsize 12345\n" % 0
BY_NUMBER = Settings("yaw", channels=(("radial", "2"), ("axial", "3"), ("moment", "1")))


def assert_is_called_a_pointer(run, name, settings=PITCH):
    saved(run.parent, LFS_POINTER, name)
    (problem,) = problems(summarise, run, settings)
    assert f"{name}: this is a Git LFS pointer" in str(problem)
    assert "git lfs pull" in problem.message


@pytest.mark.parametrize("ending", sorted(FORMATS.keys() - {".$pj"}))
def test_a_git_lfs_pointer_in_place_of_a_run(tmp_path, ending):
    assert_is_called_a_pointer(tmp_path / f"run{ending}", f"run{ending}")


def test_a_git_lfs_pointer_in_place_of_another_file_of_a_run(tmp_path):
    assert_is_called_a_pointer(flex(tmp_path, 3), "sensor")
    header = hawc2_header([(n, u, n) for n, (u, _) in sine_run().items()], "ASCII")
    assert_is_called_a_pointer(saved(tmp_path, header.encode(), "run.sel"), "run.dat")
    for name in ("run.$25", "run.%25"):
        assert_is_called_a_pointer(tower(tmp_path), name, BY_NUMBER)


def test_a_bare_pitch_is_not_guessed_at(tmp_path):
    def renamed(name, **more):
        run = {(name if key == "BldPitch1" else key): v for key, v in sine_run(**more).items()}
        return saved(tmp_path, csv_text(run), "run.csv")

    assert_is_the_sine(renamed("Pitch"))
    assert_is_the_sine(renamed("Pitch Angle Blade 1", Pitch=("deg", 1)))
    assert "could each be the angle" in message(renamed("B1 pitch pos", Pitch=("deg", 1)))
    assert "platform" in message(renamed("Pitch", Surge=("m", 1)))


def test_the_wind_is_the_horizontal_resultant(tmp_path):
    turned = sine_run(Wind1VelX=("m/s", 10 * math.cos(0.5)), Wind1VelY=("m/s", 10 * math.sin(0.5)))
    assert summarise(saved(tmp_path, outb(turned, 3)), PITCH).mean_wind == approx(10)


@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("run.out", fast_text),
        ("run.outb", outb),
        ("run.csv", csv_text),
        ("run.csv", lambda run: csv_text(run, ";", ",").replace(b"\n", b"\r\n")),
        ("run.txt", lambda run: csv_text(run, "\t").decode().encode("utf-16")),
    ],
)
def test_small_pieces_give_the_same_run_and_hash(tmp_path, monkeypatch, name, write):
    path = saved(tmp_path, write(sine_run()), name)
    whole = summarise(path, PITCH).hashes
    monkeypatch.setattr(files, "PIECE", 1000)
    assert_is_the_sine(path)
    assert summarise(path, PITCH).hashes == whole


def test_a_wide_text_run_is_never_in_memory_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "PIECE", 2**17)
    monkeypatch.setattr("dg03.bearing.loads.runs.formats.openfast.PIECE", 2**17)
    path = saved(tmp_path, fast_text(sine_run(**{f"S{n}": ("m", n) for n in range(400)})), "a.out")
    summarise(path, replace(PITCH, hashed=False))
    tracemalloc.start()
    assert_is_the_sine(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < path.stat().st_size / 4


def test_a_run_in_utf_16_is_read_in_pieces(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "PIECE", 1001)
    text = csv_text(sine_run()).decode().replace("Time", "Tíme")
    path = saved(tmp_path, text.encode("utf-16"), "a.csv")
    with files.Files().stream(path) as stream:
        pieces = list(stream.lines())
    assert b"".join(pieces).decode() == text
    assert max(map(len, pieces)) < 1001


def test_a_run_in_utf_16_that_ends_within_a_character_is_refused(tmp_path):
    path = saved(tmp_path, csv_text(sine_run()).decode().encode("utf-16")[:-1], "a.csv")
    assert "this is not a text file" in problems(summarise, path, PITCH)[0].message


def test_a_lack_of_memory_names_the_run(tmp_path, monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr(files.Stream, "read", exhausted)
    error = summary_or_error(PITCH, saved(tmp_path, outb(sine_run())))
    assert "run.outb: there is not enough memory" in str(error)
