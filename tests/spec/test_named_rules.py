"""A spec that names its rule set, and the blank spec of any rule set."""

import re

import pytest
import yaml

import dg03
from dg03 import bundled
from dg03.language.entries import Input
from tests.support import example, flat, problems, rules, run, write

HOUSE = """
name: house
extends: dg03-2009
criteria: {small: {require: 'd_m <= 1[m]', source: House standard 1}}
"""


@pytest.fixture
def spec(tmp_path):
    write(tmp_path / "our rules" / "house.yaml", HOUSE)
    demo = example("yaw-demo").read_text(encoding="utf-8")
    return write(tmp_path / "specs" / "a.yaml", f"{demo}rules: ../our rules/house.yaml\n")


def test_a_path_starts_from_the_specs_folder(spec):
    ran = run("check", spec)
    assert (ran.code, "small governs" in ran.out, "names the rules" in ran.out) == (1, True, False)
    assert dg03.check(spec).governing == "small"
    assert dg03.check(dg03.load_spec(spec)).governing == "small"
    assert list(dg03.sweep(spec, {"bearing.case_depth [mm]": [6]})["governing"]) == ["small"]
    assert run("explain", spec, "small").code == 0


@pytest.mark.parametrize("output_format", ["text", "markdown", "html", "json"])
def test_the_flag_overrides_it_and_the_result_says_so(spec, output_format):
    ran = run("check", spec, "--rules", "dg03-2009", "--format", output_format)
    assert ran.code == 0
    assert "rules/house.yaml, but it is checked by dg03-2009" in flat(ran.out)


def test_the_flag_with_the_same_rules_overrides_nothing(spec):
    ran = run("check", spec, "--rules", spec.parents[1] / "our rules" / "house.yaml")
    assert "names the rules" not in ran.out


def test_each_spec_of_one_command_gets_its_own_rules(spec):
    ran = run("check", spec, example("yaw-demo"), "--format", "json")
    names = [each["rules"]["name"] for each in yaml.safe_load(ran.out)["results"]]
    assert names == ["house", "dg03-2009"]
    compared = run("check", spec, example("yaw-demo"), "--format", "markdown").out
    assert "| small | 145 % ✗ |  |" in compared


def test_rules_that_are_not_there_are_refused_at_their_line(tmp_path):
    [problem] = problems(dg03.check, write(tmp_path / "a.yaml", "name: a\nrules: rigid-rings\n"))
    assert (problem.place.line, "rigid-ring" in problem.message) == (2, True)


def test_the_elastic_example_needs_no_flag():
    assert "· flexible-ring" in run("check", example("pitch-elastic-rings")).out


@pytest.mark.parametrize("name", bundled.rule_set_names())
def test_a_blank_spec_has_every_key_and_passes_nothing(tmp_path, name):
    blank = tmp_path / "blank.yaml"
    assert run("new", "--rules", name, "-o", blank).code == 0
    ran = run("check", blank)
    assert (ran.code, f"· {name}" in ran.out) == (3, True)
    with_rows = yaml.safe_load(re.sub(r"(?m)^#(?=  )", "", blank.read_text(encoding="utf-8")))
    for entry in rules(name).all(Input):
        found = with_rows
        for part in entry.key.split("."):
            found = (found[0] if isinstance(found, list) else found)[part]


def test_a_blank_spec_finds_its_rules_from_its_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    title = 'inputs: {x: {key: site.x, unit: degC, title: "Cold: it\'s\\n# cold"}}'
    write(tmp_path / "our rules.yaml", HOUSE + title)
    (tmp_path / "specs").mkdir()
    run("new", "--rules", "our rules.yaml", "-o", "specs/new.yaml")
    assert "# Cold: it's # cold: such as in degC" in (tmp_path / "specs/new.yaml").read_text()
    assert "small" in dg03.check(tmp_path / "specs" / "new.yaml").criteria
