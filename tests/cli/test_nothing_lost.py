"""No command harms an input, leaves a stale result, or ends with the wrong exit code."""

import errno
import io
import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
import yaml
from hypothesis import example as hypothesis_example
from hypothesis import given, settings
from hypothesis import strategies as st

from dg03.cli import output
from dg03.cli.earlier_results import is_result_of_check
from tests.support import ROOT, example, example_data, flat, run, write

DEMO = example("yaw-demo")
DG03 = [sys.executable, "-m", "dg03"]
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it looks at /proc and /dev/full")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "specs" / "spreadsheet", tmp_path, dirs_exist_ok=True)
    spec = (tmp_path / "yaw.yaml").read_text(encoding="utf-8")
    write(tmp_path / "refused.yaml", spec.replace("1454 mm", "1454").replace("speed:", "sped:"))
    write(tmp_path / "broken.yaml", spec + "\n  - [")
    write(tmp_path / "runs.yaml", "duty_cycle: {runs: 'run?.sel'}")
    write(tmp_path / "run1.sel", "damaged")
    write(tmp_path / "run1.dat", "1 2 3")
    write(tmp_path / "house.yaml", "extends: dg03-2009")
    write(tmp_path / "spec.json", json.dumps(example_data("yaw-demo")))
    os.link(tmp_path / "loads.csv", tmp_path / "linked.txt")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    "command",
    [
        "schema spec -o yaw.yaml --format json",
        "schema spec -o yaw.yaml",
        "schema spec --rules house.yaml -o house.yaml",
        "schema spec -o spec.json",
        "diff dg03-2009 nrel-2022 yaw.yaml --format text -o loads.csv",
        "check yaw.yaml -o linked.txt",
        "check refused.yaml --format json -o loads.csv",
        "check broken.yaml spec.json --format text -o loads.csv",
        "check runs.yaml -o run1.dat",
        "check yaw.yaml --rules none --format junit -o loads.csv",
        "check yaw.yml --format text -o loads.csv",
        "duty yaw.yaml -o loads.csv",
        "duty spec.json --set duty_cycle=loads.csv -o loads.csv",
        "sweep yaw.yaml --vary load-factor=1,2 -o loads.csv",
    ],
)
def test_no_command_overwrites_an_input(folder, command):
    before = {path: path.read_bytes() for path in folder.iterdir()}
    assert run(*command.split()).code == 2
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


@pytest.mark.parametrize(
    "command",
    ["check yaw.yaml -o loads.json", "schema spec -o s.json", "duty yaw.yaml -o duty.csv"],
)
def test_an_earlier_result_is_replaced(folder, command):
    assert [run(*command.split()).err for _ in range(2)] == ["", ""]


@pytest.mark.parametrize("name", ["r.json", "r.xml", "r.html", "r.md", "r.txt"])
@pytest.mark.parametrize("bad", ["refused.yaml", "spec.json --rules none"])
def test_an_old_pass_does_not_outlive_a_refusal(folder, name, bad):
    assert run("check", DEMO, "-o", name).code == 0
    assert run("check", *bad.split(), "-o", name).code == 2
    text = flat((folder / name).read_text(encoding="utf-8"))
    assert "needs a unit" in text or "there is no rule set" in text
    assert "core-yield" not in text


def test_junit_tells_specs_of_one_name_apart_and_explains_a_failure(folder):
    shutil.copy("yaw.yaml", "copy.yaml")
    ran = run("check", "yaw.yaml", "copy.yaml", "copy.yaml", "refused.yaml", "--format", "junit")
    root = ElementTree.fromstring(ran.out)
    ids = [(case.get("classname"), case.get("name")) for case in root.iter("testcase")]
    assert len(set(ids)) == len(ids)
    assert "The case must be at least" in next(root.iter("failure")).text


@pytest.mark.parametrize("depth", ['0.18"', "4.572 mm"])
@pytest.mark.skipif(os.name == "nt", reason="it splits the command as a POSIX shell does")
def test_the_printed_explain_command_runs(depth):
    settings = ["--set", f"bearing.case_depth={depth}", "--set", "requirements.reliability=90 %"]
    (line,) = (t for t in run("check", DEMO, *settings).out.splitlines() if "dg03 explain" in t)
    assert shlex.split(line) == ["dg03", "explain", str(DEMO), "core-yield", *settings]


def test_a_plot_of_one_input_may_pass_300_per_cent(tmp_path):
    vary, plot = "bearing.ball_diameter=30 mm:40 mm:5", tmp_path / "q.png"
    assert run("sweep", example("pitch-eight-point"), "--vary", vary, "--plot", plot).code == 0
    assert plot.read_bytes().startswith(b"\x89PNG")


@on_linux
@pytest.mark.parametrize("redirection", ["2>/dev/full", "2>&-"])
@pytest.mark.parametrize(
    ("words", "code"),
    [
        (["check", "absent.yaml"], 2),
        (["check", "--no"], 2),
        (["sweep", DEMO, "--vary", "load-factor=1"], 0),
    ],
)
def test_an_unwritable_standard_error_changes_no_exit_code(redirection, words, code):
    command = f"{shlex.join([*DG03, *map(str, words)])} >/dev/null {redirection}"
    assert subprocess.run(command, shell=True).returncode == code


def processes_of(group):
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            state, _, own_group = stat.read_text().rpartition(")")[2].split()[:3]
            if int(own_group) == group and state != "Z":
                found.append(stat.parent.name)
    return found


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@on_linux
@pytest.mark.parametrize("moment", ["starting", "working"])
@pytest.mark.parametrize("stop", ["SIGTERM", "Ctrl-C twice"])
def test_a_stopped_command_leaves_no_worker_and_no_part_of_a_file(tmp_path, stop, moment):
    vary = ["--vary", "load-factor=0.5:2:50000", "--vary", "bearing.case_depth=3 mm:7 mm:50000"]
    command = [*DG03, "sweep", DEMO, *vary, "--jobs", "2", "-o", tmp_path / "all.csv"]
    with subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        start_new_session=True,
        # A test run in the background inherits an ignored Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        wait_until(lambda: len(processes_of(process.pid)) >= 3)
        if moment == "working":
            wait_until(lambda: any(path.stat().st_size for path in tmp_path.iterdir()))
        if stop == "SIGTERM":
            process.terminate()
        for _ in range(0 if stop == "SIGTERM" else 2):
            os.killpg(process.pid, signal.SIGINT)
            time.sleep(0.01)
        try:
            _, complaints = process.communicate(timeout=30)
        finally:
            process.kill()
        assert (complaints, process.returncode) == (b"", 143 if stop == "SIGTERM" else 130)
    wait_until(lambda: not processes_of(process.pid))
    assert list(tmp_path.iterdir()) == []


def test_jobs_in_a_script_without_a_main_guard_says_so(tmp_path):
    script = f"import dg03\ndg03.check({str(example('simulated/pitch'))!r}, jobs=2)"
    ran = subprocess.run([sys.executable, write(tmp_path / "s.py", script)], capture_output=True)
    assert 'if __name__ == "__main__":' in ran.stderr.decode().splitlines()[-1]


TABLE = b"time [%],speed [rpm],radial [kN],axial [kN],moment [kNm]\n100,0.3,30,226,90\n"
NAMES = st.text("a 1'\"[]{},#:&*?!-~é風", min_size=1, max_size=8).map(lambda stem: f"a{stem}.txt")
STAGES = {
    "none": lambda text: (text, []),
    "the options": lambda text: (text, ["--set", "nonsense"]),
    "the rules": lambda text: (text, ["--rules", "typo"]),
    "the scope": lambda text: (text, ["--only", "typo"]),
    "the YAML": lambda text: (text + "\n  - [", []),
    "the encoding": lambda text: (text + "\0", []),
    "a value": lambda text: (text.replace("1454 mm", "1454"), []),
    "the table's key": lambda text: (text.replace("duty_cycle", "duty_cylce"), []),
    "another spec": lambda text: (text, ["absent.yaml"]),
}


@pytest.mark.skipif(os.name == "nt", reason="Windows allows few of these names")
@pytest.mark.parametrize("stage", STAGES)
@settings(max_examples=4)
@given(name=NAMES, form=st.sampled_from(["text", "json", "markdown", "junit"]))
@hypothesis_example(name="supplier's [2] loads.txt", form="text")
def test_a_table_of_any_name_outlives_a_failure_at_any_stage(tmp_path_factory, stage, name, form):
    table = tmp_path_factory.mktemp("lost") / name
    table.write_bytes(TABLE)
    text, more = STAGES[stage](yaml.safe_dump(example_data("yaw-demo") | {"duty_cycle": name}))
    spec = write(table.with_name("spec.yaml"), text)
    assert run("check", spec, *more, "--format", form, "-o", table).code == 2
    assert table.read_bytes() == TABLE


@pytest.mark.parametrize("name", ["r.json", "r.xml", "r.html", "r.md", "r.txt", "r.xlsx"])
def test_each_kind_of_earlier_result_is_known_for_one(folder, name):
    for specs in (
        [DEMO, DEMO],
        ["refused.yaml"],
        [DEMO, "refused.yaml"],
        [DEMO, "--only", "dither"],
    ):
        run("check", *specs, "-o", name)
        assert is_result_of_check(folder / name), specs


def test_a_write_protected_file_stays(folder):
    (kept := write(folder / "signed.txt", "Signed.")).chmod(0o444)
    ran = run("check", DEMO, "-o", kept)
    assert (ran.code, "write-protected" in ran.err, kept.read_text()) == (2, True, "Signed.")


def test_a_file_is_on_the_disk_before_it_replaces_another(folder, monkeypatch):
    old, seen = write(folder / "r.txt", "Old."), []
    monkeypatch.setattr(
        os, "fsync", lambda file: seen.append((os.fstat(file).st_size, old.read_text()))
    )
    run("check", DEMO, "-o", old)
    assert seen == [(old.stat().st_size, "Old.")]


def test_a_closed_pipe_on_windows_changes_no_exit_code(monkeypatch):
    def closed(*_):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(output, "write_lines", closed)
    monkeypatch.setattr(output, "sys", SimpleNamespace(platform="win32", stdout=io.StringIO()))
    assert run("check", DEMO).code == 0
