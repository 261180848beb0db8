import pytest

from dg03 import bundled
from tests.support import flat, run, write

BASE = """
inputs:
  d: {key: d, unit: mm, above: 0 mm}
  e: {key: e, unit: mm}
  n: {key: n, type: integer}
  kind: {key: kind, choices: [a, b, c]}
criteria:
  all: {require: 'd + e > n * 1[mm] or kind == "a"', source: s}
"""


def review(tmp_path, more):
    return run("rules", "test", write(tmp_path / "rules.yaml", BASE + more))


def cases(*conditions):
    listed = "".join(f"      - when: {condition}\n        formula: 1\n" for condition in conditions)
    return f"quantities:\n  q:\n    source: s\n    cases:\n{listed}"


SLOW = ("rigid-ring", "flexible-ring", "nrel-2022-menck", "dg03-2009-printed")


@pytest.mark.parametrize(
    "name",
    [pytest.param(n, marks=[pytest.mark.external] * (n in SLOW)) for n in bundled.rule_set_names()],
)
def test_a_bundled_rule_set_passes_the_strict_test(name):
    ran = run("rules", "test", name, "--strict")
    assert (ran.code, "✗" in ran.out) == (0, False)


def test_without_strict_the_printed_edition_fails_on_its_misprint():
    ran = run("rules", "test", "dg03-2009-printed")
    assert (ran.code, "85.53 at gamma = 0.07" in flat(ran.out)) == (1, True)


@pytest.mark.parametrize(
    ("more", "finding"),
    [
        ("constants: {spare: {value: 1, source: s}}", "nothing uses spare"),
        ("quantities: {q: {formula: 1, source: s, examples: [{expect: 2}]}}", "q is 1, not 2"),
        (cases("d < 1[in]", "d > 25.4[mm]"), "no case of q covers d = 1 in"),
        (cases("d < e", "e < d"), "covers d == e"),
        (cases('kind == "a"', 'kind == "b"'), 'covers kind == "c"'),
        (cases("given(e) and n > 3", "not given(e)"), "covers given(e) and n ="),
        (
            "  edge:\n    require: d - 76.2[mm] >= 0[mm]\n    source: s\n",
            "edge changes with the units",
        ),
    ],
)
def test_findings(tmp_path, more, finding):
    ran = review(tmp_path, more)
    assert (ran.code, finding in flat(ran.out)) == (1, True)


@pytest.mark.parametrize(
    "more",
    [
        cases("d <= 1[in]", "d > 25.4[mm]"),
        cases("d > 0[mm]"),
        cases("n <= 3", "n >= 4"),
        cases('kind == "a"', 'kind != "a" and d < e', "d >= e"),
        "  edge:\n    require: d >= 76.2[mm]\n    source: s\n",
    ],
)
def test_no_false_alarm(tmp_path, more):
    assert review(tmp_path, more).code == 0


def test_an_inherited_example_that_an_overlay_outdates_is_only_noted(tmp_path):
    text = "extends: dg03-2009\nformulas: {equivalent_load: {formula: F_r + F_a + 3*M/d_m}}"
    ran = run("rules", "test", write(tmp_path / "house.yaml", text))
    assert (ran.code, "With --strict, these fail too" in ran.out) == (0, True)


def test_list_and_show():
    assert all(name in run("rules", "list").out for name in bundled.rule_set_names())
    manual = run("rules", "show", "nrel-2022").out
    assert max(map(len, manual.splitlines())) <= 100
    assert "0.07 81.53 75.87" in flat(manual)
    one = flat(run("rules", "show", "dg03-2009", "axial_rating").out)
    assert "[§4.3, eq. 2]" in one
    assert "Reaches: catalogue-rating and fatigue-life" in one
    assert run("rules", "show", "dg03-2009", "Ca").code == 2


LIFT = """
inputs:
  lifts: {key: lifts, type: rows}
  F_k: {key: lifts.load, unit: kN}
  F_shock: {key: shock, unit: kN%s}
criteria:
  holds: {%s, source: s}
"""


@pytest.mark.parametrize(
    ("more", "criterion", "finding"),
    [
        (
            "",
            "when: given(F_shock), require: 'F_shock <= max(F_k)'",
            "shock turns a failed holds into not-",
        ),
        (
            "",
            "require: 'not (known(F_k) and F_k > F_shock)'",
            "lifts.load turns a failed holds into pass",
        ),
        (", absent: No shock.", "when: given(F_shock), require: 'F_shock <= max(F_k)'", None),
        (", default: 0 kN", "require: 'F_shock <= max(F_k)'", None),
        (
            "",
            "require: 'not given(F_shock) or F_shock <= max(F_k)',"
            " guards: [{when: not given(F_shock), assumption: No shock.}]",
            None,
        ),
        (
            "",
            "require: 'not given(F_shock) or F_shock <= max(F_k)',"
            " guards: [{when: 'true', assumption: It is dry.}]",
            "shock turns a failed holds into pass",
        ),
    ],
)
def test_less_information_must_not_give_a_better_verdict(tmp_path, more, criterion, finding):
    ran = run("rules", "test", write(tmp_path / "lift.yaml", LIFT % (more, criterion)))
    assert ran.code == bool(finding)
    assert (finding or "") in flat(ran.out)


def test_a_peak_that_hides_behind_a_missing_cell_is_found(tmp_path):
    text = """
        extends: dg03-2009
        quantities:
          Q_max_limit:
            formula: max(Q_max_peak, max(Q_limit_k)) if known(Q_max_peak) else max(Q_limit_k)
          limit_loads_too_small: {formula: 'false'}
    """
    ran = run("rules", "test", write(tmp_path / "house.yaml", text))
    assert "leaving out peak_loads.radial turns a failed" in flat(ran.out)
