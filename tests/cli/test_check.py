import json
import subprocess
import sys

import jsonschema
import pytest

from dg03 import bundled
from tests.support import example, flat, run, write

DEMO, FAILING = example("yaw-demo"), example("yaw-appendix-a")


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ([DEMO], 0),
        ([FAILING], 1),
        ([DEMO, "--strict"], 1),
        ([DEMO, "--set", "bearing.case_depth=4 mm"], 1),
        ([DEMO, "--set", "drive_torque="], 3),
        ([FAILING, "--skip", "core-yield"], 3),
        ([FAILING, "--skip", "core-yield,drive-torque"], 0),
        ([FAILING, "--only", "fatigue-life", "--only", "static-capacity"], 0),
        ([DEMO, FAILING], 1),
        ([DEMO, "--only", "fatigue"], 2),
        ([DEMO, "--set", "nothing"], 2),
        ([DEMO, "--rules", "dg03-2099"], 2),
        ([DEMO, "--format", "pdf"], 2),
        ([DEMO, "--no-such-flag"], 2),
        (["absent.yaml"], 2),
        ([], 2),
    ],
)
def test_exit_codes(arguments, code):
    ran = run("check", *arguments)
    assert ran.code == code
    assert (bool(ran.out), bool(ran.err)) == (code != 2, code == 2)


def test_a_failure_says_what_governs_and_what_to_change():
    text = flat(run("check", FAILING).out)
    assert "✗ core-yield 379.7 MPa ≤ 346.5 MPa 110 % §6.4" in text
    assert "FAIL core-yield governs" in text
    assert "at least 5.09 mm deep" in text
    assert "dg03 explain" in text


def test_one_bad_file_does_not_stop_the_rest(tmp_path):
    bad = write(tmp_path / "bad.yaml", "bearing:\n  case_depth: 5\n")
    ran = run("check", bad, FAILING, "--format", "json")
    document = json.loads(ran.out)
    assert (ran.code, [result["verdict"] for result in document["results"]]) == (2, ["fail"])
    assert document["errors"][0]["line"] == 2
    assert ran.err.splitlines()[1:] == ["  2 |   case_depth: 5", "    |               ^"]


def test_json_follows_its_schema(tmp_path):
    nearly_empty = write(tmp_path / "empty.yaml", "format: 1")
    specs = [*map(example, bundled.example_names()), nearly_empty]
    document = json.loads(run("check", *specs, "--format", "json").out)
    jsonschema.validate(document, json.loads(run("schema", "result").out))
    result = document["results"][specs.index(FAILING)]
    assert result["quantities"]["C_a"]["value"] == pytest.approx(1587.5, abs=0.05)
    assert "f_cm" in result["quantities"]["C_a"]["uses"]
    assert result["quantities"]["C_a"]["source"] == "§4.3, eq. 3"
    assert len(result["quantities"]["P_ea_k"]["value"]) == 6
    assert result["criteria"]["drive-torque"]["missing"] == ["drive_torque"]
    assert document["results"][-1]["verdict"] == "undetermined"


@pytest.mark.parametrize("kind", ["spec", "rules", "result"])
def test_schemas_are_valid(kind):
    assert jsonschema.Draft202012Validator.check_schema(json.loads(run("schema", kind).out)) is None


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "cp437", "ascii"])
@pytest.mark.parametrize("command", [["check", FAILING], ["explain", FAILING, "core-yield"]])
def test_any_console_gets_100_columns_without_colour(command, encoding):
    out = run(*command, encoding=encoding).out
    assert "346.5 MPa" in out
    assert max(len(line) for line in out.splitlines() if "dg03 explain" not in line) <= 100
    assert "\x1b" not in out
    assert "\\u" not in out


def test_a_users_text_cannot_steer_the_terminal(tmp_path):
    spec = write(tmp_path / "s.yaml", 'name: "[red]x\\e[2J\\nPASS"')
    assert run("check", spec).out.startswith("[red]x\\x1b[2J\\nPASS")
    bad = write(tmp_path / "t.yaml", '"\\e[2J": 1')
    assert "\x1b" not in run("check", bad).err


def test_output_goes_whole_to_a_file_and_never_over_an_input(tmp_path):
    assert run("check", FAILING, "-o", tmp_path / "r.json").code == 1
    assert json.loads((tmp_path / "r.json").read_text())["results"][0]["verdict"] == "fail"
    spec = tmp_path / "b.yaml"
    assert run("new", "-o", spec).code == 0
    assert [run(*words, "-o", spec).code for words in (["check", spec], ["new"])] == [2, 2]
    assert run("check", FAILING, "-o", spec).code == 2
    assert spec.read_text(encoding="utf-8") == run("new").out
    assert run("check", DEMO, "-o", tmp_path / "absent" / "r.txt").code == 2


def test_explain_suggests_a_name():
    ran = run("explain", DEMO, "Ca")
    assert (ran.code, "did you mean 'C_a'?" in ran.err) == (2, True)


def test_a_closed_pipe_keeps_the_exit_code():
    command = [sys.executable, "-m", "dg03", "check", DEMO, "--format", "json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_help_does_not_load_the_numerical_libraries():
    program = "import sys, dg03.cli; print({'numpy', 'pint'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"
