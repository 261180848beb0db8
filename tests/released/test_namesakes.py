"""Overlays of the first release that happen to use a name which our rules gained later."""

import pytest

import dg03
from dg03.errors import Problems
from dg03.language.layers import find_layers
from dg03.language.overlay import merge
from dg03.language.releases import is_after
from dg03.language.removals import _names_used
from tests.released.calls import FOLDERS
from tests.support import check, example, example_data, flat, problems, run, write

FIRST = dg03.load_rules(FOLDERS["0.1"] / "rules" / "dg03-2009")
LATER = sorted(dg03.load_rules().entries.keys() - FIRST.entries.keys())
SPEC = example("pitch-eight-point")


def overlay(tmp_path, text, pin=None):
    written_for = f"written_for: '{pin}'\n" if pin else ""
    return write(tmp_path / "house.yaml", f"extends: dg03-2009\n{written_for}{text}")


def verdicts(result):
    return {name: (each.verdict, each.utilisation) for name, each in result.criteria.items()}


@pytest.mark.parametrize("release", FOLDERS)
def test_each_entry_says_since_when_it_is_there(release):
    for folder in (FOLDERS[release] / "rules").glob("*/"):
        then, now = (
            {name: draft for layer in find_layers(each) for name, draft in layer.drafts.items()}
            for each in (folder, folder.name)
        )
        own = find_layers(folder)[-1].drafts.keys() | find_layers(folder.name)[-1].drafts.keys()
        base = {name for layer in find_layers(folder.name)[:-1] for name in layer.drafts}
        for name in own - base:
            assert is_after(now[name].since, release) == (name not in then), name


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


# With the support's factor at 0.3 in place of 0.85, the demo's life is too short.
STRICTER = "quantities: {a_4_tabulated: {formula: 0.3, source: House standard 3}}"


@pytest.mark.parametrize(
    ("pin", "verdict", "a_4"), [("0.1", "pass", 0.85), ("0.2", "fail", 0.3), ("0.3", "fail", 0.3)]
)
def test_a_name_is_ours_if_the_pinned_release_had_it(tmp_path, pin, verdict, a_4):
    result = dg03.check(example("yaw-demo"), overlay(tmp_path, STRICTER, pin))
    assert (result.verdict, result["a_4"].magnitude) == (verdict, a_4)


def test_without_a_pin_it_is_a_question_whose_answers_are_the_pins(tmp_path):
    ran = run("check", example("yaw-demo"), "--rules", overlay(tmp_path, STRICTER))
    assert ran.code == 3
    assert all(f"written_for: '{pin}'" in flat(ran.out) for pin in ("0.1", "0.2"))


def test_nobody_is_asked_for_a_pin_that_changes_no_verdict(tmp_path):
    house = overlay(tmp_path, STRICTER.replace("0.3", "0.84"))
    ran = run("check", example("yaw-demo"), "--rules", house)
    assert (ran.code, "no other answer would earn or lose a pass" in flat(ran.out)) == (0, True)


def test_a_pinned_overlay_changes_a_constant_of_its_release(tmp_path):
    house = overlay(tmp_path, "constants: {peak_ratio_most: {value: 1.01, source: ours}}", "0.2")
    assert dg03.load_rules(house).entries["peak_ratio_most"].value == 1.01


def test_a_name_that_moved_to_the_base_is_ours_under_the_rule_set_that_had_it(tmp_path):
    text = "extends: rigid-ring\nwritten_for: '0.1'\ninputs: {Q_limit_j: {title: Ball loads}}"
    rules = dg03.load_rules(write(tmp_path / "house.yaml", text))
    assert rules.entries["Q_limit_j"].key == "limit_loads.element_loads"


def test_a_pin_must_be_a_release(tmp_path):
    [problem] = problems(dg03.load_rules, overlay(tmp_path, STRICTER, "7.0"))
    assert (problem.place.line, "0.3" in problem.message) == (2, True)


@pytest.mark.parametrize("release", FOLDERS)
def test_each_entry_that_came_to_use_more_names_says_so(release):
    def names(entry):
        return {name for name, _ in _names_used(entry)}

    unsaid = set()
    for folder in (FOLDERS[release] / "rules").glob("*/"):
        if folder.name not in ("dg03-2009", "rigid-ring", "flexible-ring"):
            continue
        then, now = dg03.load_rules(folder), dg03.load_rules(folder.name)
        drafts, _ = merge(find_layers(folder.name), Problems())
        for name in then.entries.keys() & drafts.keys():
            gained = names(now.entries[name]) - names(then.entries[name])
            is_said = is_after(drafts[name].fields.text("revised", "0.1"), release)
            if not is_said and any(not is_after(drafts[each].since, release) for each in gained):
                unsaid.add(name)
    assert unsaid == set()


def test_a_key_result_stays_ours_where_an_overlay_has_its_name(tmp_path):
    house = overlay(tmp_path, "quantities: {L_years: {formula: 99, source: ours}}", pin="0.2")
    shown = [each.name for each in dg03.load_rules(house).declarations.key_results]
    assert "L_years_dg03" in shown
    assert "L_years" not in shown
