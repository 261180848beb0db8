"""A refusal at a limit names it, and input within the limits works in every format."""

import csv
import io
import subprocess
import sys

import numpy as np
import pytest

import dg03
from dg03.report.data.csv_format import csv_text, text_cell
from dg03.spec import writer
from tests.support import example, flat, run, write


@pytest.mark.parametrize(
    ("constant", "said"),
    [
        ("elements_per_ball: {value: 17", "limit of 16 elements to a ball"),
        ("waves_most: {value: 101", "limit of 1 to 100"),
    ],
)
def test_a_limit_of_the_elastic_model_is_named(constant, said, tmp_path):
    text = f"extends: flexible-ring\nconstants:\n  {constant}, source: s}}"
    result = dg03.check(example("pitch-elastic-rings"), write(tmp_path / "h.yaml", text))
    assert said in result.reason("static-capacity")


def test_too_many_balls_are_named():
    changes = {"bearing.balls_per_row": 10_001, "bearing.pitch_diameter": "200 m"}
    result = dg03.check(example("pitch-eight-point"), "rigid-ring", overrides=changes)
    assert "20,002 balls pass the model's limit of 20,000" in result.reason("static-capacity")


def test_the_deepest_derivation_works_in_every_format(tmp_path):
    steps = "".join(f"  q_{n}: {{source: s, formula: q_{n - 1}}}\n" for n in range(1, 246))
    text = f"inputs: {{q_0: {{key: q}}}}\nquantities:\n{steps}"
    rules = write(tmp_path / "deep.yaml", text + "criteria: {c: {require: q_245 < 2, source: s}}")
    given = [str(write(tmp_path / "a.yaml", "q: 1")), "--rules", str(rules)]
    endings = ("html", "json", "xlsx", "md", "xml", "txt")
    commands = [["check", *given, "-o", str(tmp_path / f"r.{each}")] for each in endings]
    commands += [["explain", *given, "c"], ["solve", *given, "--for", "q"]]
    # In a process of its own, since pytest and Hypothesis make room for recursion themselves.
    script = (
        "import sys, dg03.cli\n"
        f"for words in {commands!r}:\n"
        "    sys.argv[1:] = words; sys.setrecursionlimit(1000)\n"
        "    try: dg03.cli.main()\n"
        "    except SystemExit as end: assert not end.code, words"
    )
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (ran.returncode, ran.stderr) == (0, "")


def long_spec(folder, rows):
    loads = np.random.default_rng(0).random((rows, 3)) * [100, 200, 2000]
    heading = "radial [kN],axial [kN],moment [kNm]"
    np.savetxt(folder / "l.csv", loads, "%.10f", ",", header=heading, comments="")
    spec = example("yaw-demo").read_text("utf-8") + "peak_loads: l.csv\n"
    return write(folder / "a.yaml", spec)


def test_duty_writes_no_spec_that_would_be_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(writer, "MOST_NODES", 500)
    ran = run("duty", long_spec(tmp_path, 100), "-o", tmp_path / "out.yaml")
    assert (ran.code, "limit of 64 MB or 500 values" in flat(ran.err)) == (2, True)
    assert not (tmp_path / "out.yaml").exists()


@pytest.mark.external
def test_the_spec_that_duty_writes_of_50_000_rows_is_read(tmp_path):
    spec, again = long_spec(tmp_path, 50_000), tmp_path / "again.yaml"
    assert run("duty", spec, "-o", again).code == 0
    first, second = (dg03.check(each)["S_max_peak"].m for each in (spec, again))
    assert second == pytest.approx(first, rel=1e-9)


@pytest.mark.parametrize("text", ["a;=2+2", 'a;"=2+2', "a; @x", "=1;+1", 'a,"b"'])
@pytest.mark.parametrize("separator", ",;")
def test_no_cell_is_a_formula_whichever_the_separator(text, separator):
    written = csv_text([["1", text_cell(text)], [text_cell(text), "1"]])
    cells = [cell for row in csv.reader(io.StringIO(written), delimiter=separator) for cell in row]
    assert not [cell for cell in cells if cell.lstrip().startswith(("=", "+", "-", "@"))]
