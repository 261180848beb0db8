"""Several rule sets as one, and formulas that call the one that they replace."""

import pytest
from pytest import approx

import dg03
from tests.support import example, flat, problems, rules, run, write

BASE = """
inputs: {x: {key: x, unit: mm}}
constants:
  a: {value: 2, source: base}
  b: {value: 3, source: base}
tables:
  t: {source: base, axes: {u: {unit: 1}}, columns: {v: {unit: 1}}, rows: [[0, 1], [1, 1]]}
formulas:
  f: {takes: {z: mm}, unit: mm, formula: a * z, source: base eq. 1}
quantities:
  y: {unit: mm, formula: f(x) * b * t.v(0.5), source: base eq. 2}
  spare: {formula: 1, source: base}
criteria:
  small: {require: 'y <= 100[mm]', source: base}
"""
CELL = "tables: {t: {cells: [{at: %s, value: %s}]}}"


@pytest.fixture
def stack(tmp_path):
    """Two overlays on one base, under a file that stacks them."""

    def make(left, right, top=""):
        write(tmp_path / "base.yaml", BASE)
        write(tmp_path / "left.yaml", f"extends: base.yaml\n{left}")
        write(tmp_path / "right.yaml", f"extends: base.yaml\n{right}")
        return write(tmp_path / "top.yaml", f"extends: [left.yaml, right.yaml]\n{top}")

    return make


def y(rule_set):
    return dg03.check({"x": "1 mm"}, rule_set)["y"].m_as("mm")


@pytest.mark.parametrize(
    ("left", "right", "expected"),
    [
        ("constants: {a: {value: 5}}", "constants: {b: {value: 7}}", 35),
        ("constants: {a: {value: 5}}", "constants: {a: {value: 5, title: A}}", 15),
        (CELL % (0, 3), CELL % (1, 5), 24),
        ("remove: spare", "remove: spare", 6),
    ],
)
def test_each_layer_has_its_say_and_the_base_counts_once(stack, left, right, expected):
    top = stack(left, right)
    assert y(top) == y(f"{top.parent}/right.yaml+{top.parent}/left.yaml") == approx(expected)


@pytest.mark.parametrize(
    ("left", "right", "decision", "expected"),
    [
        (
            "constants: {a: {value: 5}}",
            "constants: {a: {value: 7}}",
            "constants: {a: {value: 4}}",
            12,
        ),
        (
            "formulas: {f: {formula: z}}",
            "formulas: {f: {cases: [{formula: 9 * z}]}}",
            "formulas: {f: {formula: replaced(z) / 3}}",
            9,
        ),
        (CELL % (0, 3), CELL % ("0.0", 5), CELL % (0, 7), 24),
        ("remove: spare", "quantities: {spare: {formula: 2}}", "remove: spare", 6),
        ("quantities: {spare: {formula: 2}}", "remove: spare", "remove: spare", 6),
    ],
)
def test_a_conflict_shows_both_places_unless_it_is_decided(stack, left, right, decision, expected):
    (problem,) = problems(dg03.load_rules, stack(left, right))
    places = {
        (place.path.rpartition("/")[2], place.line) for place in (problem.place, problem.other)
    }
    assert places == {("left.yaml", 2), ("right.yaml", 2)}
    assert y(stack(left, right, decision)) == approx(expected)


def test_a_layer_that_uses_what_the_other_removes_is_refused(stack):
    top = stack("remove: spare", "quantities: {more: {formula: spare, source: right}}")
    assert "unknown name 'spare'" in problems(dg03.load_rules, top)[0].message


def test_a_formula_a_quantity_and_a_criterion_call_what_they_replace(stack, tmp_path):
    stack("formulas: {f: {formula: 10 * replaced(z), source: left eq. 1}}", "")
    text = """
        extends: left.yaml
        formulas: {f: {formula: 'replaced(z + 1[mm])', source: house eq. 1}}
        quantities: {y: {formula: replaced() / 2}}
        criteria: {small: {require: 'replaced() and x > 2[mm]'}}
    """
    result = dg03.check({"x": "1 mm"}, write(tmp_path / "house.yaml", text))
    assert (result["y"].m_as("mm"), result.verdict) == (approx(10 * 2 * 2 * 3 / 2), "fail")
    trace = flat(result.explain("y"))
    for layer in ("house", "left", "base"):
        assert f"[{layer}: {layer} eq. 1]" in trace
    changes = dg03.diff(tmp_path / "base.yaml", tmp_path / "left.yaml").changes
    assert [(change.name, change.kind) for change in changes] == [("f", "changed")]


def test_a_new_entry_replaces_nothing(stack):
    top = stack("quantities: {new: {formula: replaced(), source: left}}", "")
    assert "replaces no formula" in problems(dg03.load_rules, top)[0].message


def test_keller_and_guos_rating_with_solved_ball_loads():
    spec = example("pitch-keller-guo")
    both, rated, solved = (
        dg03.check(spec, rules(name))
        for name in ("nrel-2022+rigid-ring", "nrel-2022", "rigid-ring")
    )
    assert (both["C_a"], both["P_ea"]) == (rated["C_a"], solved["P_ea"])
    assert both.to_dict()["rules"]["name"] == "nrel-2022+rigid-ring"
    assert both.to_dict()["quantities"]["f_cm"]["rules"] == "nrel-2022"


def test_two_equivalent_loads_are_a_conflict():
    ran = run("check", example("yaw-demo"), "--rules", "nrel-2022-menck+rigid-ring")
    assert (ran.code, "change the formula of equivalent_load differently" in ran.err) == (2, True)


def test_a_file_is_repeated_for_each_item(tmp_path):
    text = """
        for_each: [{side: left}, {side: right}]
        inputs:
          F_<side>: {key: <side>.load, unit: kN}
        criteria:
          <side>-holds: {require: 'F_<side> <= 1[kN]', source: made up}
    """
    spec = {"left": {"load": "1 kN"}, "right": {"load": "2 kN"}}
    assert dg03.check(spec, write(tmp_path / "r.yaml", text)).governing == "right-holds"


GUARDED = """
inputs: {x: {key: x}}
criteria:
  ok: {source: s, require: x < 10, guards: [{name: too_big, when: x > 4, undetermined: off}]}
"""
TIGHTER = "criteria: {ok: {guards: [{name: too_big, when: x > 2, undetermined: off}]}}"


def guard_stacks(tmp_path, loose):
    """An overlay that tightens a guard and one that loosens it, stacked in both orders."""
    write(tmp_path / "base.yaml", GUARDED)
    one = write(tmp_path / "tight.yaml", f"extends: base.yaml\n{TIGHTER}")
    other = write(tmp_path / "loose.yaml", f"extends: base.yaml\n{loose}")
    return f"{one}+{other}", f"{other}+{one}"


@pytest.mark.parametrize("name", ["too-big", "too_big", "Too_Big"])
def test_removing_a_guard_that_another_changes_is_a_conflict_in_any_spelling(tmp_path, name):
    for stacked in guard_stacks(tmp_path, f"remove: [ok.{name}]"):
        (problem,) = problems(dg03.load_rules, stacked)
        assert "change the guard too-big of ok differently" in problem.message


@pytest.mark.parametrize("nothing", ["null", "[]"])
def test_dropping_all_guards_leaves_those_of_a_sibling_in_either_order(tmp_path, nothing):
    for stacked in guard_stacks(tmp_path, f"criteria: {{ok: {{guards: {nothing}}}}}"):
        assert dg03.check({"x": 5}, stacked).verdict == "undetermined"
    assert dg03.check({"x": 5}, tmp_path / "loose.yaml").verdict == "pass"
