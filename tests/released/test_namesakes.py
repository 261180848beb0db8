"""Overlays of the first release that happen to use a name which our rules gained later."""

import json

import pytest

import dg03
from dg03 import bundled
from tests.released.calls import FOLDERS
from tests.support import check, example, example_data, flat, run, write

FOLDER = FOLDERS["0.1"]
NAMES = json.loads((bundled.RULES / "released-names.json").read_bytes())
LATER = sorted(dg03.load_rules().entries.keys() - set(NAMES["dg03-2009"]))
SPEC = example("pitch-eight-point")


def overlay(tmp_path, text):
    return write(tmp_path / "house.yaml", f"extends: dg03-2009\n{text}")


def verdicts(result):
    return {name: (each.verdict, each.utilisation) for name, each in result.criteria.items()}


def test_the_list_is_that_of_the_releases_own_rules():
    assert NAMES["dg03-2009"] == sorted(dg03.load_rules(FOLDER / "rules" / "dg03-2009").entries)


def test_quantities_of_all_later_names_stay_the_users_and_change_no_verdict(tmp_path):
    symbols = [name for name in LATER if "-" not in name]
    lines = "".join(f"  {name}: {{unit: mm, formula: 2 * D, source: ours}}\n" for name in symbols)
    house = overlay(tmp_path, f"quantities:\n{lines}")
    result = dg03.check(SPEC, house)
    assert [result[name].m_as("mm") for name in symbols] == pytest.approx([70] * len(symbols))
    assert verdicts(result) == verdicts(check(SPEC))
    assert run("check", SPEC, "--rules", house, "-o", tmp_path / "report.html").code == 1


def test_a_criterion_of_a_later_name_stands_beside_ours_and_the_result_says_so(tmp_path):
    house = overlay(tmp_path, "criteria:\n  catalogue-rating: {require: Z > 999, source: ours}")
    criteria = dg03.check(SPEC, house).criteria
    assert criteria["catalogue-rating"].verdict == "fail"
    assert criteria["catalogue-rating_dg03"].verdict == "not-applicable"
    said = flat(run("check", SPEC, "--rules", house).out)
    assert "its own catalogue-rating, so that of its base is called catalogue-rating_dg03" in said


@pytest.mark.parametrize("name", ["support_factor", "stiffness_class"])
def test_a_later_key_stays_with_the_users_input(tmp_path, name):
    house = overlay(
        tmp_path,
        f"inputs:\n  {name}: {{key: support_factor}}\n"
        f"criteria:\n  stiff: {{require: {name} >= 2, source: ours}}",
    )
    result = dg03.check(example_data("pitch-eight-point") | {"support_factor": 4}, house)
    assert result.criteria["stiff"].utilisation == 0.5
    assert result["a_4"].magnitude == 0.85


@pytest.mark.parametrize(
    "change",
    [
        "quantities: {a_4_tabulated: {formula: 0.5}}",
        "quantities: {a_4_tabulated: {formula: 'min(0.5, replaced())', source: ours}}",
        "remove: [a_4_tabulated]\nquantities: {a_4_tabulated: {formula: 0.5, source: ours}}",
    ],
)
def test_a_later_entry_can_still_be_changed(tmp_path, change):
    assert dg03.check(SPEC, overlay(tmp_path, change))["a_4"].magnitude == 0.5


def test_a_later_criterion_can_be_made_a_requirement_with_a_source(tmp_path):
    house = overlay(tmp_path, "criteria: {catalogue-rating: {level: requirement, source: ours}}")
    result = dg03.check(SPEC, house, overrides={"bearing.dynamic_rating": "1200 kN"})
    criterion = result.criteria["catalogue-rating"]
    assert (criterion.level, criterion.verdict) == ("requirement", "fail")


def test_a_later_constant_that_the_overlay_does_not_use_itself_is_changed(tmp_path):
    house = overlay(tmp_path, "constants: {peak_ratio_most: {value: 1.01, source: ours}}")
    assert dg03.load_rules(house).entries["peak_ratio_most"].value == 1.01
