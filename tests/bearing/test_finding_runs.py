"""Which files a pattern of runs means."""

import glob
import itertools
import os
from types import SimpleNamespace
from unicodedata import normalize
from unittest.mock import patch

import pytest

from benchmarks.synthetic_runs import outb
from dg03.bearing.loads.runs.file_patterns import find_files
from dg03.bearing.loads.runs.formats.bladed_headers import headers_of
from dg03.web.offers import matching_files
from tests.bearing.runs import pitch_spec, sine_run
from tests.support import check, problems, write

needs_links = pytest.mark.skipif(os.name == "nt", reason="links need special rights on Windows")


def made(folder, *names):
    return sorted(write(folder / name, "") for name in names)


@pytest.mark.parametrize(
    ("pattern", "meant", "others"),
    [
        ("Loads [rev2]/*.outb", ["Loads [rev2]/a.outb"], ["Loads [rev1]/a.outb"]),
        ("[01]??.outb", ["012.outb", "112.outb"], ["212.outb", "01.outb"]),
        ("[!0]*.outb", ["1.outb"], ["0.outb"]),
        ("Loads [rev2]/[01].outb", ["Loads [rev2]/0.outb"], ["Loads [rev2]/2.outb"]),
        ("a [v2]_[01]*.outb", ["a [v2]_0.outb", "a [v2]_1x.outb"], ["a [v2]_2.outb"]),
        ("Loads [[]2]/*.outb", ["Loads [2]/a.outb"], ["Loads 2/a.outb"]),
        ("a[1].outb", ["a[1].outb"], ["a1.outb"]),
        ("**/*.outb", ["a.outb", "b/c [x]/d.outb"], [".git/a.outb", "b/e.out", "f.outb/g"]),
        ("**/c [x]/**", ["b/c [x]/d.outb", "c [x]/e/f.outb"], ["b/d.outb"]),
        ("*.xlsx", ["run.xlsx", "~run.xlsx"], ["~$run.xlsx", "._run.xlsx"]),
        (".*.outb", [".run.outb"], ["._run.outb"]),
        ("~$*.outb", ["~$run.outb"], ["run.outb"]),
        ("*/a.outb", ["b/a.outb"], ["a.outb", "c/b.outb"]),
        ("absent/*.outb", [], ["a.outb"]),
        ("a\0*", [], ["a"]),
        ("", [], ["a"]),
    ],
)
def test_a_pattern_finds_just_what_it_means(tmp_path, pattern, meant, others):
    made(tmp_path, *others)
    expected = made(tmp_path, *meant)
    assert find_files(pattern, tmp_path) == expected
    assert matching_files(tmp_path, [pattern, pattern]) == expected


@pytest.mark.parametrize(("typed", "stored"), list(itertools.product(["NFC", "NFD"], repeat=2)))
@pytest.mark.parametrize(
    "pattern", ["Größe/Böe-*.outb", "Grö*/B?e-1.outb", "Größe/Böe-1.outb", "**/B[äö]e-1.outb"]
)
def test_composed_and_decomposed_letters_are_the_same(tmp_path, pattern, typed, stored):
    (run,) = made(tmp_path, normalize(stored, "Größe/Böe-1.outb"))
    (found,) = find_files(normalize(typed, pattern), tmp_path)
    assert found.samefile(run)


def test_runs_are_found_under_both_spellings_at_once(tmp_path):
    made(tmp_path, *(normalize(form, f"Böe/Böe-{form}.outb") for form in ("NFC", "NFD")))
    found = find_files("Böe/Böe-*.outb", tmp_path)
    assert sorted(path.stem[-3:] for path in found) == ["NFC", "NFD"]


def test_absolute_patterns_and_those_that_go_up(tmp_path):
    (run,) = made(tmp_path, "Loads [2]/a.outb")
    (tmp_path / "specs").mkdir()
    for start in (tmp_path.as_posix(), glob.escape(tmp_path.as_posix()), ".."):
        (found,) = find_files(f"{start}/Loads [2]/*.outb", tmp_path / "specs")
        assert found.samefile(run)
        assert matching_files(tmp_path / "specs", [f"{start}/Loads [2]/*.outb"]) == []


def test_brackets_that_fit_both_ways_are_refused(tmp_path):
    runs = made(tmp_path, "Loads [2]/a.outb", "Loads 2/a.outb")
    (problem,) = problems(check, pitch_spec({"runs": f"{tmp_path}/Loads [2]/*.outb"}))
    assert problem.place
    assert f"{runs[0]} as a choice of characters, and {runs[1]} as part of a name" in str(problem)
    assert matching_files(tmp_path, ["Loads [2]/*.outb"]) == []


def test_a_spec_reads_the_run_and_not_its_lock_file(tmp_path):
    run, _ = made(
        tmp_path, normalize("NFD", "Loads [rev2]/Böe-1.outb"), "Loads [rev2]/~$Böe-1.outb"
    )
    run.write_bytes(outb(sine_run()))
    check(pitch_spec({"runs": f"{tmp_path}/Loads [rev2]/*Böe-*.outb"}))


def test_a_folder_that_cannot_be_listed_is_not_passed_over(tmp_path):
    with patch("os.listdir", side_effect=PermissionError(13, "Permission denied")):
        (problem,) = problems(find_files, "**/*.outb", tmp_path)
    assert str(problem) == f"{tmp_path}: cannot look for runs in this folder: Permission denied"


@needs_links
def test_links_are_followed_once_and_a_broken_one_is_kept(tmp_path):
    made(tmp_path, "sims/a.outb", "far/b.outb")
    sims = tmp_path / "sims"
    for name, target in {"back": sims, "more": tmp_path / "far", "gone.outb": "none"}.items():
        (sims / name).symlink_to(target)
    assert find_files("**/*.outb", sims) == [
        sims / n for n in ("a.outb", "gone.outb", "more/b.outb")
    ]


def test_each_search_sees_new_bladed_headers_where_a_folder_keeps_no_times(tmp_path):
    frozen = SimpleNamespace(st_dev=2, st_ino=tmp_path.stat().st_ino, st_mtime_ns=0, st_ctime_ns=0)
    clock = itertools.count(step=10)
    with patch("pathlib.Path.stat", return_value=frozen), patch("time.monotonic", clock.__next__):
        for _ in range(2):  # the second listing is kept
            assert headers_of(tmp_path / "run.$PJ") == []
        (tmp_path / "run.%01").touch()
        find_files("*.%01", tmp_path)
        assert headers_of(tmp_path / "run.$PJ") == [tmp_path / "run.%01"]
