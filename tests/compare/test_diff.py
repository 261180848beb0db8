import json
import shutil

import numpy as np
import pytest

import dg03
from dg03.evaluation import models
from tests.support import ROOT, example, flat, rules, run, write

DEMO = example("yaw-demo")


def against(tmp_path, text, *specs, **options):
    path = write(tmp_path / "house.yaml", f"extends: dg03-2009\n{text}\n")
    return dg03.diff(rules(), path, specs, **options)


@pytest.mark.parametrize(
    "text",
    [
        "tables: {table_9: {columns: {S_allowable: {unit: GPa}}, rows: [[roller,4],[ball,4.2]]}}",
        "constants: {regreasing_interval_most: {value: 1 day}}",
        "formulas: {equivalent_load: {formula: '(F_a+((2*M)/d_m))  +  F_r*0.75'}}",
        "formulas: {groove_term: {takes: {x: 1}, formula: (2*x / (2*x - 1))**0.41, examples: []}}",
        "quantities: {theta_crit: {unit: rad, formula: '2[rev] / Z / (1 + gamma)'}}",
        "criteria: {core-yield: {require: tau_yield >= tau_limit}}",
        "quantities: {a_1: {formula: table_3.a_1(reliability=reliability)}}",
    ],
)
def test_the_same_meaning_is_no_difference(tmp_path, text):
    assert against(tmp_path, text).same


def test_a_rule_moved_to_another_file_is_no_difference(tmp_path):
    folder = shutil.copytree(ROOT / "rules" / "dg03-2009", tmp_path / "moved")
    (folder / "16-friction.yaml").rename(folder / "00-first.yaml")
    assert run("diff", "dg03-2009", folder).code == 0


def test_wording_is_listed_apart_and_on_request(tmp_path):
    text = "constants: {SF_advised: {source: House 4}}"
    assert "House 4" not in str(against(tmp_path, text))
    listed = against(tmp_path, text, wording=True)
    assert (listed.same, "+ source: House 4" in str(listed)) == (True, True)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("constants: {SF_advised: {value: 2}}", "- value: 1.5 + value: 2"),
        ("inputs: {reliability: {default: 95 %}}", "+ default: 95 %"),
        ("criteria: {dither: {level: requirement}}", "- level: advice + level: requirement"),
        ("criteria: {dither: {require: theta_k >= theta_dith_k}}", "«theta_k >= theta_dith_k»"),
        ("remove: [dither]", "removed criterion dither"),
        (
            "tables: {table_3: {cells: [{at: 95, value: 0.62}]}}",
            "+ a_1 at reliability = 0.95: 0.62",
        ),
        ("tables: {table_3: {axes: {reliability: {unit: '%'}}}}", "between: linear"),
        ("quantities: {L_nm: {formula: a_1*a_2*a_3*a_4*L_10h}}", "a_3 * a_4 * «a_5» * L_10h"),
        ("formulas: {equivalent_load: {formula: 0.75*F_r + F_a + 3*M/d_m}}", "F_a + «3» * M / d_m"),
        ("quantities: {eta: {empirical: {d_m: in}}}", "(empirical, with d_m in in)"),
    ],
)
def test_a_change_is_shown(tmp_path, text, line):
    assert line in flat(str(against(tmp_path, text)))


def test_the_printed_edition_differs_in_one_cell_and_one_formula():
    cell, depth = dg03.diff(rules(), "dg03-2009-printed").to_dict()["changes"]
    where = "f_cm at gamma = 0.07, alpha = 45 deg"
    assert cell["details"] == [{"what": where, "old": "81.53", "new": "85.53"}]
    assert (cell["criteria"], depth["name"], depth["criteria"]) == (
        ["catalogue-rating", "fatigue-life"],
        "case_depth_min",
        [],
    )


def test_each_change_gets_its_share_and_the_rest_is_interaction(tmp_path):
    text = """
inputs: {lubrication_factor: {default: 0.08}}
tables: {table_5: {cells: [{at: tubular-tower, value: 0.68}]}}
constants: {SF_advised: {value: 2}}
"""
    difference = against(tmp_path, text, DEMO)
    (effect,) = difference.to_dict()["specs"]
    life, before = effect["criteria"]["fatigue-life"], 87_600 / 116_020
    assert (effect["verdict"], life["flips"]) == ({"old": "pass", "new": "fail"}, True)
    assert [cause["shift"] for cause in life["causes"]] == pytest.approx([before / 4] * 2, rel=1e-4)
    assert life["interaction"] == pytest.approx(before / 16, rel=1e-4)
    assert effect["criteria"]["static-margin"]["interaction"] == 0
    assert "none of them alone gives the new verdict" in str(difference)


def test_changes_that_cannot_stand_alone_are_applied_together(tmp_path):
    text = """
constants: {SF_advised: {value: 3 MPa}}
criteria: {static-margin: {require: 'SF * 1[MPa] >= SF_advised'}}
"""
    (cause,) = against(tmp_path, text, DEMO).to_dict()["specs"][0]["criteria"]["static-margin"][
        "causes"
    ]
    assert cause["changes"] == ["SF_advised", "static-margin"]


def test_a_key_of_either_rule_set_is_accepted(tmp_path):
    text = """
inputs: {extra: {key: house.margin}}
criteria: {static-capacity: {require: SF >= extra}}
"""
    (effect,) = against(tmp_path, text, DEMO, overrides={"house.margin": 2}).to_dict()["specs"]
    assert effect["criteria"]["static-capacity"]["causes"][0]["verdict"] == "fail"


def test_a_search_writes_a_spec_that_shows_the_difference(tmp_path):
    found = tmp_path / "found.yaml"
    spec = [DEMO, "--set", "requirements.service_life=5 years"]
    assert run("diff", "nrel-2022", "nrel-2022-menck", *spec, "--search", "-o", found).code == 1
    assert [run("check", found, "--rules", r).code for r in ("nrel-2022", "nrel-2022-menck")] == [
        0,
        1,
    ]


def test_a_search_finds_the_misprinted_cell_and_repeats_itself():
    def search():
        options = {"search": True, "skip": ["drive-torque", "bolting"]}
        return dg03.diff(rules(), "dg03-2009-printed", example("pitch-eight-point"), **options)

    found = search().to_dict()["search"]
    assert found["verdict"] == {"old": "fail", "new": "pass"}
    assert found == search().to_dict()["search"]


def test_finding_none_is_no_proof(tmp_path):
    difference = against(tmp_path, "constants: {SF_advised: {value: 2}}", DEMO, search=True)
    assert difference.to_dict()["search"]["designs_tried"] < 200_000
    assert "no proof" in flat(str(difference))


@pytest.fixture
def designs_solved(monkeypatch):
    """How many designs each call of the ball model was given."""
    counts, solve = [], models.solve

    def counting(solver, settings, arguments):
        found = solve(solver, settings, arguments)
        counts.append(np.atleast_1d(next(iter(found.values()))).shape[-1])
        return found

    monkeypatch.setattr(models, "solve", counting)
    return counts


def test_a_search_solves_no_model_anew_if_another_input_shows_the_difference(
    designs_solved, tmp_path
):
    halved = "criteria: {fatigue-life: {require: L_design >= 2 * L_required}}"
    stricter = write(tmp_path / "r.yaml", f"extends: rigid-ring\nwritten_for: '0.3'\n{halved}")
    spec = example("pitch-eight-point")
    life = dg03.check(spec, "rigid-ring")["L_design"].m_as("hour")
    options = {
        "only": ["fatigue-life"],
        "overrides": {"requirements.service_life": f"{life / 9} h"},
    }
    found = dg03.diff("rigid-ring", stricter, spec, search=True, **options).to_dict()["search"]
    assert found["verdict"] == {"old": "pass", "new": "fail"}
    assert max(designs_solved) <= 4  # the diff's own trials have four designs


def test_a_search_keeps_to_the_budget_of_elastic_rings():
    spec, only = example("pitch-elastic-rings"), ["static-capacity"]
    said = str(dg03.diff("flexible-ring", "flexible-ring", spec, search=True, only=only))
    assert "Only 20 of them vary the inputs of a model" in flat(said)


def test_formats_and_exit_codes(tmp_path):
    spec = write(tmp_path / "s.yaml", "name: '<b>*x*</b> | [y](z)'")
    assert json.loads(run("diff", "nrel-2022", "nrel-2022", "--format", "json").out)["same"]
    ran = run("diff", "dg03-2009", "nrel-2022", spec, "--format", "markdown")
    assert ran.code == 1
    assert r"## Results of &lt;b>\*x\*&lt;/b> \| \[y\](z)" in ran.out
    assert run("diff", "dg03-2009", "absent").code == 2
    assert run("diff", "dg03-2009", "nrel-2022", "--search").code == 2


def test_other_words_in_a_rule_sets_own_warning_are_listed_as_wording(tmp_path):
    old, new = (
        write(tmp_path / f"{name}.yaml", f"extends: dg03-2009\nwarning: {text}")
        for name, text in (("a", "Only for onshore use."), ("b", "It is withdrawn."))
    )
    assert "It is withdrawn." in run("diff", old, new, "--wording").out
    assert run("diff", old, new).code == 0
