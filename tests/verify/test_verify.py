"""A signed report or result, held against its files."""

import json
import shutil
from pathlib import Path

import pytest

import dg03
from dg03 import bundled
from tests.released.calls import FOLDERS
from tests.support import ROOT, example, example_data, flat, run, write

BOTH = pytest.mark.parametrize("name", ["signed.html", "signed.json"])
HOUSE = "name: house\nextends: dg03-2009\nconstants: {SF_advised: {value: 2, source: ours}}\n"


@pytest.fixture
def project(tmp_path, monkeypatch):
    """A spec with a table of loads, in a folder below the working one."""
    monkeypatch.chdir(tmp_path)
    return shutil.copytree(ROOT / "specs" / "spreadsheet", tmp_path / "project" / "rev A")


def sign(name, *more):
    assert run("check", "project/rev A/yaw.yaml", "-o", name, *more).code in (0, 1, 3)


def edit(path, old, new):
    content = path.read_bytes()
    assert old.encode() in content
    path.write_bytes(content.replace(old.encode(), new.encode(), 1))


def verified(*words):
    ran = run("verify", *words)
    return ran.code, flat(ran.out + ran.err)


@BOTH
def test_it_agrees_with_the_same_options_and_writes_nothing(project, tmp_path, name):
    write(tmp_path / "our rules" / "2024.yaml", HOUSE)
    options = ["--set", "bearing.case_depth=5.2 mm", "--set", "mounting=", "--strict"]
    sign(name, *options, "--skip", "grease,seals", "--rules", "our rules/2024.yaml+nrel-2022")
    before = {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*")}
    code, said = verified(name)
    assert (code, "AGREES" in said) == (0, True), said
    assert before == {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*")}


@BOTH
def test_a_flag_says_where_the_files_lie_now(project, tmp_path, name, monkeypatch):
    # This makes a warning that names the file with its folder.
    edit(project / "yaw.yaml", "name: ", "# ÄÖÜ\nname: ")
    (project / "yaw.yaml").write_bytes((project / "yaw.yaml").read_text("utf-8").encode("cp1252"))
    (tmp_path / "sent").mkdir()
    sign(f"sent/{name}", "--only", "core-yield")
    project.parent.rename(tmp_path / "archive")
    monkeypatch.chdir(tmp_path / "sent")
    code, said = verified(name)
    assert (code, "say where it is with --in FOLDER" in said) == (2, True)
    assert verified(name, "--in", tmp_path / "archive")[0] == 0


@BOTH
@pytest.mark.parametrize(
    ("file", "old", "new", "finding"),
    [
        ("yaw.yaml", "4.572 mm", "5.2 mm", "yaw.yaml differs"),
        ("yaw.yaml", "name: ", "# A remark\nname: ", "yaw.yaml differs"),
        ("loads.csv", "2430", "2400", "loads.csv differs"),
        ("loads.csv", "2430", "much", "loads.csv differs"),
        ("house.yaml", "value: 2", "value: 1", "house.yaml differs"),
    ],
)
def test_a_changed_input_is_named(project, name, file, old, new, finding):
    sign(name, "--rules", write(project / "house.yaml", HOUSE))
    edit(project / file, old, new)
    code, said = verified(name)
    assert (code, finding in said) == (1, True), said


def test_runs_that_are_missing_or_new_are_named(tmp_path):
    folder = shutil.copytree(ROOT / "specs" / "simulated", tmp_path / "a")
    run("check", folder / "pitch.yaml", "-o", folder / "signed.json")
    assert verified(folder / "signed.json")[0] == 0
    first = sorted((folder / "synthetic").glob("*1*.outb"))[0]
    first.rename(first.with_stem(f"{first.stem}b"))
    code, said = verified(folder / "signed.json")
    assert (code, f"{first.name} is missing" in said) == (1, True)


@pytest.mark.parametrize(
    ("name", "old", "new", "finding"),
    [
        ("signed.html", "✗ FAIL", "✓ PASS", "has '✓ PASS', and the calculation gives '✗ FAIL'"),
        ("signed.html", ">110 %<", ">99 %<", "core-yield ✗ fail 379.7 MPa > 346.5 MPa 99 %"),
        ("signed.html", "1,588 kN", "1,688 kN", "1,688 kN"),
        ("signed.html", "</style>", ".fail {display: none}</style>", "display: none"),
        ("signed.html", 'class="verdict fail"', 'class="verdict pass"', "the layout differs"),
        ("signed.html", "</article>", "<p>Approved</p></article>", "Approved"),
        ("signed.html", "Spec yaw.yaml", "Spec Approved /yaw.yaml", "Approved /yaw.yaml"),
        ("signed.html", '<path d="M ', '<path d="M 1', "a figure differs"),
        ("signed.json", '"verdict": "fail"', '"verdict": "pass"', "verdict: the file has pass"),
        ("signed.json", '"value": 1454', '"value": 1455', "inputs.d_m.value: the file has 1455"),
        ("signed.json", '"grease": {', '"greasy": {', "criteria.grease: the file has nothing"),
    ],
)
def test_an_edit_of_the_file_itself_is_shown(project, tmp_path, name, old, new, finding):
    sign(name)
    edit(tmp_path / name, old, new)
    code, said = verified(name)
    assert (code, "changed after it was made" in said) == (1, True)
    assert finding.replace(" > ", " ≤ ") in said, said


def test_the_word_nothing_is_not_taken_for_a_cleared_key(project):
    sign("report.html", "--set", "document.customer=nothing", "--set", "mounting=")
    code, said = verified("report.html")
    assert (code, "AGREES" in said) == (0, True), said


def test_other_line_ends_are_no_edit(project, tmp_path):
    sign("signed.html")
    report = tmp_path / "signed.html"
    report.write_bytes(report.read_bytes().replace(b"\n", b"\r\n"))
    assert verified(report)[0] == 0


@BOTH
def test_several_specs_of_which_one_was_refused(project, name):
    shutil.copy(example("yaw-demo"), project)
    run("check", project / "yaw.yaml", "none.yaml", project / "yaw-demo.yaml", "-o", name)
    assert verified(name)[0] == 0
    edit(
        Path(name),
        *{"l": (">✗ fail<", ">✓ pass<"), "n": ('"format"', '"verdict": "pass", "format"')}[
            name[-1]
        ],
    )
    assert verified(name)[0] == 1


def test_a_table_that_was_set_is_found_from_the_named_folder(project, tmp_path, monkeypatch):
    shutil.copytree(project, "B")
    sign("signed.json", "--set", "duty_cycle.table=B/loads.csv")
    monkeypatch.chdir(project)
    assert verified(tmp_path / "signed.json", "--in", tmp_path)[0] == 0


@BOTH
def test_a_later_version_says_what_it_changes(project, tmp_path, name):
    sign(name)
    signed = tmp_path / name
    signed.write_bytes(signed.read_bytes().replace(bundled.VERSION.encode(), b"0.2.9"))
    code, said = verified(name)
    assert (code, "made by dg03 0.2.9" in said, "changes no verdict" in said) == (0, True, True)
    edit(signed, *{".html": (">110 %<", ">99 %<"), ".json": ('"fail"', '"pass"')}[signed.suffix])
    code, said = verified(name)
    assert (code, "Either this version gives other results" in said) == (1, True)


@BOTH
def test_a_result_of_the_last_release_that_was_corrected_since(name):
    """Release 0.2 wrote these. The report is kept without its figures and formulas."""
    code, said = verified(FOLDERS["0.2"] / "signed" / name, "--in", FOLDERS["0.2"] / "specs")
    assert (code, "made by dg03 0.1 or 0.2" in said, "✓ The spec" in said) == (1, True, True)
    assert "criteria.static-capacity" in said
    assert "gives undetermined" in said


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("<html><p>Hello</p></html>", "this is no report"),
        ("PK\x03\x04", "this is no report"),
        ('{"results": []}', "it holds no result"),
        ('{"results": [{"verdict": "pass"}]}', "it lacks 'spec'"),
        ('{"results": 3}', "this is no report"),
        ('{"results": [', "this is not whole JSON"),
        ("<article><p>PASS</p></article>", "it lacks its record of hashes"),
        (json.dumps(dg03.check(example_data("yaw-demo")).to_dict()), "was a mapping in Python"),
    ],
    ids=range(8),
)
def test_a_file_that_holds_too_little(tmp_path, content, reason):
    code, said = verified(write(tmp_path / "signed.txt", content))
    assert (code, reason in said) == (2, True)


def test_a_report_names_no_folder(project, tmp_path):
    sign("signed.html", "--rules", write(tmp_path / "secret" / "house.yaml", HOUSE))
    page = (tmp_path / "signed.html").read_text(encoding="utf-8")
    assert ("secret" in page, "rev A" in page) == (False, False)


def test_the_version_stands_in_one_place():
    assert run("--version").out == f"dg03 {bundled.VERSION}\n"
    assert bundled.VERSION not in (ROOT / "pyproject.toml").read_text(encoding="utf-8")
