import pytest

import dg03
from tests.support import example, flat, problems, write

DEMO = example("yaw-demo")


def overlay(tmp_path, text, name="house", base="dg03-2009"):
    return write(tmp_path / f"{name}.yaml", f"extends: {base}\n{text}\n")


def test_fields_are_replaced_entries_added_and_removed(tmp_path):
    text = """
constants: {SF_advised: {value: 2}}
criteria: {wear: {require: 'S_max_mean <= 1[GPa]', source: House 1}}
remove: [dither]
"""
    result = dg03.check(DEMO, overlay(tmp_path, text))
    assert result.criteria["static-margin"].utilisation == pytest.approx(2 / 1.4405, rel=1e-4)
    assert (result.governing, "dither" in result.criteria) == ("wear", False)


def test_a_trace_names_the_rule_set_of_each_step():
    text = flat(dg03.check(example("pitch-keller-guo"), "nrel-2022-menck").explain("L_nm"))
    for origin in ("[nrel-2022: Keller and Guo, eq. 23]", "[nrel-2022-menck: ", "[dg03-2009: "):
        assert origin in text


def test_layers_find_each_other_from_their_own_folder_and_cells_add_up(tmp_path):
    cell = "tables: {{table_9: {{cells: [{{at: {}, value: {}}}]}}}}"
    overlay(tmp_path / "a", cell.format("roller", "3 GPa"), "group")
    top = overlay(tmp_path / "b", cell.format("ball", 3500), base="../a/group.yaml")
    allowed = [
        dg03.check(example(s), top)["S_allowable"].m for s in ("yaw-demo", "pitch-four-point")
    ]
    assert allowed == pytest.approx([3000, 3500])


def test_a_formula_takes_the_place_of_cases(tmp_path):
    path = overlay(tmp_path, "quantities: {C_a: {formula: '1[MN]', source: Test rig}}")
    assert dg03.check(DEMO, path)["C_a"].m_as("kN") == pytest.approx(1000)


def test_a_removed_name_can_be_defined_anew(tmp_path):
    path = overlay(tmp_path, "remove: a_4\nconstants: {a_4: {value: 0.425, source: FE model}}")
    assert dg03.check(DEMO, path)["L_nm"].m_as("h") == pytest.approx(116_020 / 2, rel=1e-4)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("constants: {SF_advised: {value: 2 mm}}", "changing SF_advised breaks static-margin"),
        ("inputs: {d_m: {unit: kN}}", "changing d_m breaks"),
        ("quantities: {C_a: {unit: mm}}", "changing C_a breaks"),
        ("quantities: {gamma: {formula: f_cm}}", "depend on each other"),
        ("remove: [a_5]", "removing a_5 breaks L_nm"),
        ("remove: [dithre]", "did you mean 'dither'?"),
        ("constants: {SF_adviced: {value: 2}}", "has no 'source'"),
        ("constants: {SF_advised: 2}", "{value: ...}"),
        ("constants: {C_a: {value: 1 kN}}", "one of the quantities"),
        ("tables: {table_1: {cells: [{at: [0.075, 45], value: 1}]}}", "no such point"),
    ],
)
def test_errors_point_into_the_overlay(tmp_path, text, cause):
    path = overlay(tmp_path, text)
    found = problems(dg03.load_rules, path)
    assert {(problem.place.path, problem.place.line) for problem in found} == {(str(path), 2)}
    assert cause in found[0].message


def test_a_fault_in_the_base_stays_there(tmp_path):
    base = overlay(tmp_path, "constants: {x: {value: 1}}", "base")
    (problem,) = problems(dg03.load_rules, overlay(tmp_path, "", base="base.yaml"))
    assert problem.place.path == str(base)


@pytest.mark.parametrize(
    ("base", "cause"), [("house.yaml", "extends itself"), ("dg03", "no rule set")]
)
def test_a_bad_base(tmp_path, base, cause):
    (problem,) = problems(dg03.load_rules, overlay(tmp_path, "", base=base))
    assert (cause in problem.message, problem.place.line) == (True, 1)


def test_the_hash_covers_every_layer(tmp_path):
    top, hashes = overlay(tmp_path, "", base="base.yaml"), set()
    for value in (2, 3):
        overlay(tmp_path, f"constants: {{SF_advised: {{value: {value}}}}}", "base")
        hashes.add(dg03.load_rules(top).sha256)
    assert len(hashes) == 2


def test_a_misspelt_name_that_changes_nothing_is_noted_in_the_result(tmp_path):
    path = overlay(tmp_path, "constants: {SF_adviced: {value: 2, source: House 1}}")
    assert "nothing uses it; did you mean 'SF_advised'?" in flat(str(dg03.check(DEMO, path)))


def test_guards_add_up(tmp_path):
    text = "quantities: {a_3: {guards: [{when: 'true', warning: Ask the tribologist.}]}}"
    house = overlay(tmp_path, text)
    assert dg03.check(DEMO, house).to_dict()["warnings"] == ["Ask the tribologist."]
    assert dg03.check(DEMO, house, overrides={"lubrication.life_factor": 10})["a_3"] is None
