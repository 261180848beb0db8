"""Two specs compared, as revision B with revision A."""

import json
import shutil

import pytest
from pytest import approx

import dg03
from tests.support import ROOT, example, example_data, flat, run, write

DEMO = example("yaw-demo")


def edited(path, *pairs, source=DEMO):
    text = source.read_text(encoding="utf-8")
    for old, new in pairs:
        assert old in text
        text = text.replace(old, new)
    return write(path, text)


def test_other_units_and_a_default_left_out_are_no_difference(tmp_path):
    pairs = ("1454 mm", "1.454 m"), ("44.45 mm", "1.75 in"), ("2430 kNm", "2.43 MNm")
    other = edited(tmp_path / "b.yaml", *pairs, ("life_method: ansi", ""))
    ran = run("diff", DEMO, other)
    assert (ran.code, "No difference in meaning" in ran.out) == (0, True)


def test_each_input_gets_its_share_of_a_move(tmp_path):
    other = edited(tmp_path / "b.yaml", ("20 years", "30 years"), ("share: 50 %", "share: 60 %"))
    ran = run("diff", DEMO, other, "--format", "json")
    document = json.loads(ran.out)
    assert (ran.code, document["same"]) == (1, False)
    names = ["requirements.service_life", "requirements.operating_share"]
    assert [change["name"] for change in document["changes"]] == names
    ((name, life),) = document["specs"][0]["criteria"].items()
    before = 87_600 / 116_020  # Appendix A.5
    assert (name, life["flips"]) == ("fatigue-life", True)
    assert [cause["shift"] for cause in life["causes"]] == approx(
        [before / 2, before / 5], rel=1e-4
    )
    assert life["interaction"] == approx(before / 10, rel=1e-4)


def test_a_cell_is_named_by_its_row_and_evidence_by_its_text(tmp_path):
    other = edited(tmp_path / "b.yaml", ("2430 kNm", "2.5 MNm"), ("B-114", "B-115"))
    said = flat(str(dg03.diff(DEMO, other)))
    assert "limit_loads.moment, row 1 (storm) 2,430 kNm 2,500 kNm" in said
    assert "B-114 Example bolt calculation B-115" in said


def test_inputs_that_are_impossible_alone_are_changed_together():
    old = example_data("yaw-demo")
    new = old | {"bearing": old["bearing"] | {"pitch_diameter": "2 m", "rollers_per_direction": 60}}
    moves = dg03.diff(old, new).to_dict()["specs"][0]["criteria"]
    groups = {tuple(cause["changes"]) for cause in moves["core-yield"]["causes"]}
    diameter = "bearing.pitch_diameter"
    assert groups == {(diameter,), (diameter, "bearing.rollers_per_direction")}


@pytest.fixture
def folders(tmp_path):
    return [shutil.copytree(ROOT / "specs" / "spreadsheet", tmp_path / name) for name in "ab"]


def test_a_load_file_that_differs_is_named_with_what_differs_in_it(folders):
    table = folders[1] / "loads.csv"
    table.write_bytes(table.read_bytes().replace(b"2430", b"2500"))
    ran = run("diff", *(folder / "yaw.yaml" for folder in folders))
    assert ran.code == 1
    assert all(
        text in flat(ran.out)
        for text in ("duty_cycle, file loads.csv sha256", "2,430 kNm 2,500 kNm")
    )


def test_a_load_file_that_was_only_saved_again_is_no_real_change(folders):
    table = folders[1] / "loads.csv"
    table.write_bytes(table.read_bytes() + b"\n")
    difference = dg03.diff(*(folder / "yaw.yaml" for folder in folders))
    assert difference.same
    assert (
        [each.equivalent for each in difference.changes] == [True] * len(difference.changes) != []
    )


def test_the_same_runs_are_no_change_although_they_are_pooled_for_another_bearing(tmp_path):
    spec = shutil.copytree(ROOT / "specs" / "simulated", tmp_path / "a") / "pitch.yaml"
    other = edited(spec.with_name("b.yaml"), ("1900 mm", "2000 mm"), source=spec)
    assert [each.name for each in dg03.diff(spec, other).changes] == ["bearing.pitch_diameter"]


def test_specs_that_name_other_rules_differ_by_that(tmp_path):
    other = edited(tmp_path / "b.yaml", ("format: 1", "format: 1\nrules: nrel-2022"))
    assert [each.name for each in dg03.diff(DEMO, other).changes] == ["rules"]
    assert dg03.diff(DEMO, other, rules="dg03-2009").same


@pytest.mark.parametrize("output_format", ["text", "markdown", "html"])
def test_a_users_text_stays_text(tmp_path, output_format):
    other = edited(tmp_path / "b.yaml", ("Example bolt calculation B-114", "'<b>B|115</b>'"))
    ran = run("diff", DEMO, other, "--format", output_format)
    assert (ran.code, "<b>B|115" in ran.out) == (1, output_format == "text")


@pytest.mark.parametrize(
    ("words", "error"),
    [
        ([DEMO, "dg03-2009"], "is a spec, but 'dg03-2009' is a rule set"),
        ([ROOT / "rules" / "nrel-2022" / "ruleset.yaml", DEMO], "is a rule set, but"),
        ([DEMO, DEMO, DEMO], "are for comparing two rule sets"),
        ([DEMO, "none.yaml"], "none.yaml: cannot read this file"),
        ([DEMO, DEMO, "--only", "life"], "there is no criterion 'life'"),
        (["dg03-2009", "nrel-2022", "--rules", "rigid-ring"], "is for comparing two specs"),
    ],
)
def test_mistakes(words, error):
    ran = run("diff", *words)
    assert (ran.code, error in flat(ran.err)) == (2, True)
