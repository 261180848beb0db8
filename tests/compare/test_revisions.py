"""A real revision: renames and rewrites are told from the changes that count."""

import json

import pytest
from pytest import approx

import dg03
from tests.compare.revisions import RENAMES, REWRITES, realistic_revision, revised
from tests.support import example, example_data, flat, problems, rules, run, write


def changes(difference, **wanted):
    found = difference.to_dict()["changes"]
    return {c["name"]: c for c in found if all(c[key] == value for key, value in wanted.items())}


def test_the_one_real_change_comes_first_and_all_fits_on_a_screen(tmp_path):
    revision = realistic_revision(tmp_path)
    ran = run("diff", "dg03-2009", revision)
    assert (ran.code, len(ran.out.splitlines()) <= 45) == (1, True)
    assert "d_m → D_pw, Z → z_count, C_a → C_dyn" in ran.out
    real, *others = json.loads(run("diff", "dg03-2009", revision, "--format", "json").out)[
        "changes"
    ]
    assert (real["name"], real["equivalent"]) == ("axial_rating", False)
    assert all(each["equivalent"] for each in others)
    assert [each["name"] for each in others if each["kind"] == "renamed"] == [*RENAMES.values()]
    element, diameter = real["size"]["at"]
    assert element == "element = roller"
    assert real["size"]["ratio"] == approx(float(diameter.split()[2]) ** (1.07 - 29 / 27), rel=1e-6)


def test_on_a_spec_the_move_is_laid_at_the_real_change(tmp_path):
    difference = dg03.diff(rules(), realistic_revision(tmp_path), example("yaw-demo"))
    (effect,) = difference.to_dict()["specs"]
    ((name, life),) = effect["criteria"].items()
    assert (name, [cause["changes"] for cause in life["causes"]]) == (
        "fatigue-life",
        [["axial_rating"]],
    )
    ratio = life["new"]["utilisation"] / life["old"]["utilisation"]
    assert ratio == approx(44.45 ** ((29 / 27 - 1.07) * 10 / 3))
    assert effect["warnings"] == effect["assumptions"] == {"lost": [], "gained": []}
    assert "C_dyn" in effect["quantities"]


@pytest.mark.parametrize("rewrite", REWRITES)
def test_a_rewrite_is_proved_either_way(tmp_path, rewrite):
    revision = dg03.load_rules(revised(tmp_path, REWRITES[rewrite]))
    assert dg03.diff(rules(), revision).same
    assert dg03.diff(revision, rules()).same


SMALL = """
inputs:
  x: {key: x, unit: mm}
  y: {key: y, unit: mm, above: 0 mm}
  angle: {key: angle, unit: deg}
  kind: {key: kind, choices: [a, b]}
  rows: {key: rows, type: rows}
  v: {key: rows.v, unit: mm}
quantities:
  q: {unit: mm, source: s, FIELDS}
criteria:
  small: {require: 'q <= 100[mm]', source: s}
"""


def between(tmp_path, old, new, old_more="", new_more=""):
    def rule_set(name, fields, more):
        is_formula = not fields.startswith(("cases", "formula"))
        text = SMALL.replace("FIELDS", f"formula: '{fields}'" if is_formula else fields)
        return write(tmp_path / name, text + more)

    return dg03.diff(rule_set("old.yaml", old, old_more), rule_set("new.yaml", new, new_more))


@pytest.mark.parametrize(
    ("old", "new", "shown_by"),
    [
        ("(x + y)**2 / y", "x*x/y + 2*x + y", "algebra"),
        ("x * y / (x + y)", "x - x**2 / (y + x)", "algebra"),
        ("sqrt(4 * y * y)", "2 * y", "algebra"),
        ("2 * (x if x < y else y)", "2*y if 2*x >= 2*y else x + x", "algebra"),
        ('x if kind == "a" else y', 'y if kind == "b" else x', "algebra"),
        ("sum(2 * v + v)", "sum(3 * v)", "algebra"),
        (
            "formula: 2 * y**2, empirical: {y: mm, result: mm}",
            "formula: 2000 * y**2, empirical: {y: m, result: m}",
            "algebra",
        ),
        ("y * (sin(angle)**2 + cos(angle)**2)", "y + 0 * y * sin(angle)", "trials"),
        ("x if x < y else y", "min(x, y)", "trials"),
        ("3 * max(2 * x, y)", "max(6 * x, 3 * y)", "trials"),
        # Each of these would pass for the same with a little less care.
        ("sqrt(x * x)", "x", None),
        ("x * y / x", "y", None),
        ("y + x - x", "y", None),
        ("x if x < 7[mm] else y", "x if x <= 7[mm] else y", None),
        ("x if x < 7000[mm] else y", "x if x < 7001[mm] else y", None),
        ("min(y, 9e9[mm])", "min(y, 9.001e9[mm])", None),
        ("sum(v if v > y else 0[mm])", "sum(v) if max(v) > y else 0[mm]", None),
        ("sum(v * v) / y", "sum(v) * sum(v) / y", None),
    ],
)
def test_what_is_proved_what_is_only_tried_and_what_is_real(tmp_path, old, new, shown_by):
    difference = between(tmp_path, old, new)
    change = changes(difference)["q"]
    assert (change["equivalent"], change["shown_by"]) == (shown_by is not None, shown_by)
    assert difference.same == (shown_by == "algebra")


def test_trials_alone_never_give_exit_code_0(tmp_path):
    between(tmp_path, "x if x < y else y", "min(x, y)")
    ran = run("diff", tmp_path / "old.yaml", tmp_path / "new.yaml")
    assert (ran.code, "Equal in every trial, but not proved: q" in ran.out) == (1, True)


TABLE = """
tables:
  squares: {source: s, axes: {side: {unit: mm}}, columns: {area: {unit: mm^2}},
            rows: [[10, 100], [20, 400], [40, 1600], [50, 2500]]}
"""


def test_a_table_against_its_closed_form_gets_its_largest_deviation(tmp_path):
    size = changes(between(tmp_path, "squares.area(y) / y", "y", TABLE))["q"]["size"]
    # A chord from a to 2a lies furthest above the parabola, by 9/8, at 4a/3.
    assert size["ratio"] == approx(8 / 9, rel=2e-3)
    assert float(size["at"][0].split()[2]) in (approx(40 / 3, rel=0.05), approx(80 / 3, rel=0.05))


def test_of_new_rows_only_the_one_off_the_line_is_shown(tmp_path):
    finer = TABLE.replace("[20, 400],", "[15, 250], [20, 400], [30, 900],")
    (change,) = changes(between(tmp_path, *["squares.area(y) / y"] * 2, TABLE, finer)).values()
    assert [each["what"] for each in change["details"]] == ["area at side = 30 mm"]
    assert (change["size"]["ratio"], change["size"]["at"]) == (approx(0.9), ["side = 30 mm"])


def test_a_tables_parts_can_be_renamed_too(tmp_path):
    other = TABLE.replace("squares", "table_1").replace("side", "a").replace("area", "A")
    difference = between(tmp_path, "squares.area(y) / y", "table_1.A(a=y) / y", TABLE, other)
    assert (difference.same, [each.kind for each in difference.changes]) == (True, ["renamed"])


def test_a_rule_that_is_renamed_and_changed_is_both(tmp_path):
    revision = revised(
        tmp_path,
        [("critical_swing(Z, gamma)", "critical_swing(Z, 1.1 * gamma)")],
        {"theta_crit": "theta_c"},
    )
    found = [
        (each.name, each.kind, each.equivalent) for each in dg03.diff(rules(), revision).changes
    ]
    assert found == [("theta_c", "changed", False), ("theta_c", "renamed", True)]


WARNED = "formula: x, guards: [{when: 'x > 5[mm]', warning: It is long.}]"


@pytest.mark.parametrize(
    ("new", "is_same"),
    [
        (WARNED.replace("It is long", "Mind the length"), True),
        (WARNED.replace("x > 5[mm]", "0.01[m] < 2 * x"), True),
        ("cases: [{when: 'x > 5[mm]', formula: x, warning: It is long.}, {formula: x}]", True),
        (WARNED.replace("5[mm]", "5.001[mm]"), False),
        (WARNED.replace("warning", "assumption"), False),
        ("x", False),
    ],
)
def test_a_warning_has_meaning_but_its_words_have_none(tmp_path, new, is_same):
    assert between(tmp_path, WARNED, new).same == is_same


def test_a_warning_that_a_spec_loses_is_shown(tmp_path):
    quiet = write(
        tmp_path / "quiet.yaml",
        """
        extends: dg03-2009
        quantities:
          Q_max_limit:
            cases:
              - {when: has_operating_loads and Q_max_peak > max(Q_limit_k), formula: Q_max_peak}
              - formula: max(Q_limit_k)
        remove: [fatigue-life.no-idle-time]
        """,
    )
    spec = [example("yaw-demo"), "--set", "limit_loads.moment=200 kNm"]
    ran = run("diff", "dg03-2009", quiet, *spec)
    assert (ran.code, "- warning: when has_operating_loads" in ran.out) == (1, True)
    assert "Lost - Assumption: The duty cycle holds no idle time" in flat(ran.out)
    back = json.loads(run("diff", quiet, "dg03-2009", *spec, "--format", "json").out)
    assert len(back["specs"][0]["assumptions"]["gained"]) == 1


def test_a_renamed_key_is_a_real_change_unless_it_is_declared(tmp_path):
    key = "d_m: {key: bearing.pitch_diameter,"
    undeclared = revised(tmp_path / "a", [("bearing.pitch_diameter", "ring.diameter")])
    assert not dg03.diff(rules(), undeclared).same
    declared = revised(
        tmp_path / "b",
        [
            (key, "d_m: {key: ring.diameter, formerly: bearing.pitch_diameter,"),
            ("raising: bearing.pitch_diameter", "raising: d_m"),
        ],
    )
    difference = dg03.diff(rules(), declared, example("yaw-demo"))
    assert (difference.same, difference.to_dict()["specs"][0]["criteria"]) == (True, {})
    assert "bearing.pitch_diameter → ring.diameter" in str(difference)
    result = dg03.check(example("yaw-demo"), declared, overrides={"bearing.pitch_diameter": "2 m"})
    assert result["d_m"].m_as("m") == 2
    [problem] = problems(
        dg03.check, example_data("yaw-demo") | {"ring": {"diameter": "1 m"}}, declared
    )
    assert problem.message == "ring.diameter is given twice"


@pytest.mark.parametrize("rows", ["[{force: 1 kN}, {force: 4 kN}]", "old.csv"])
def test_an_old_spec_opens_after_its_table_and_column_are_renamed(tmp_path, rows):
    new = """
    inputs:
      cases: {key: loads.cases, type: rows, formerly: rows}
      F: {key: loads.cases.load, unit: kN, formerly: [rows.force]}
    criteria: {light: {require: 'F <= 5[kN]', source: s}}
    """
    write(tmp_path / "old.csv", "force [kN]\n1\n4\n")
    spec, rule_set = (
        write(tmp_path / "spec.yaml", f"rows: {rows}"),
        write(tmp_path / "new.yaml", new),
    )
    assert dg03.check(spec, rule_set).criteria["light"].utilisation == approx(0.8)
    assert dg03.check(spec, rule_set, overrides={"rows.1.force": "6 kN"}).verdict == "fail"


WARNING = """
formulas:
  f: {takes: {a: mm}, unit: mm, formula: a, source: s,
      guards: [{when: 'a > 5[mm]', warning: Long.}]}
"""

HELD = TABLE.replace("unit: mm}", "unit: mm, above: hold}")
TWO = """formula: x,
      guards: [{when: 'x > 5[mm]', warning: FIRST}, {when: 'x < 1[mm]', warning: SECOND}]"""
STEP = "formulas: {ratio: {formula: y / x, source: s}}\n"


@pytest.mark.parametrize(
    ("old", "new", "old_more", "new_more"),
    [
        (*["squares.side(area=y * y)"] * 2, HELD, HELD.replace("2500]]", "2500], [60, 2500]]")),
        ("y / (1 + y / x)", "y / (1 + ratio())", "", STEP),
        (
            "f(x) + y",
            "x + h(y)",
            WARNING,
            WARNING.replace("f:", "h:").replace("formula: a", "formula: 1 * a"),
        ),
        (
            TWO,
            TWO.replace("FIRST", "was").replace("SECOND", "FIRST").replace("was", "SECOND"),
            "",
            "",
        ),
    ],
    ids=[
        "a table read backwards",
        "a division by zero",
        "a warning's argument",
        "swapped warnings",
    ],
)
def test_a_change_that_hides_in_a_rewrite(tmp_path, old, new, old_more, new_more):
    difference = between(tmp_path, old, new, old_more, new_more)
    assert not all(change.equivalent for change in difference.changes)


def test_a_step_that_a_rule_solves_for_cannot_be_written_in(tmp_path):
    is_peak = "has_operating_loads and Q_max_peak > max(Q_limit_k)"
    written_in = f"core_shear(Q_max_peak if {is_peak} else max(Q_limit_k))"
    revision = revised(tmp_path, [("formula: core_shear(Q_max_limit)", f"formula: {written_in}")])
    assert not dg03.diff(rules(), revision).same
