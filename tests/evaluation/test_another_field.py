"""The language and the evaluator on a rule set that has nothing to do with bearings."""

from pathlib import Path

import pytest

import dg03
from tests.support import assess, calculate, write

BEAM = dg03.load_rules(Path(__file__).with_name("beam.yaml"))
SPEC = {
    "span": "4 m",
    "section": {"modulus": "100 cm^3"},
    "cases": [{"load": "10 kN"}, {"name": "crane", "load": "20 kN"}],
}


def check(strict=False, only=(), **overrides):
    return dg03.check(SPEC, BEAM, overrides=overrides, strict=strict, only=only)


def test_values_and_verdict():
    result = check()
    assert list(result["sigma"].m_as("MPa")) == pytest.approx([100, 200])
    assert result["L_most"].m_as("m") == pytest.approx(4 * 235 / 200)
    assert (result.verdict, result.governing) == ("pass", "bending")
    assert result.criteria["bending"].utilisation == pytest.approx(200 / 235)
    assert result.criteria["in-fire"].verdict == "not-applicable"
    assert result.assumptions == [
        "section.grade is not given, so S235 is used.",
        "There is no fire.",
    ]


def test_a_criterion_by_rows_names_those_that_fail_and_the_one_that_governs():
    bending = check(span="10 m").to_dict()["criteria"]["bending"]
    assert bending["failing_rows"] == [1, 2]
    assert bending["governing_row"] == {"table": "cases", "row": 2, "name": "crane"}
    assert bending["remedy"] == "Keep the span under 4.7 m."


@pytest.mark.parametrize(("minutes", "share"), [(15, 80), (30, 40), (1, 100), (30.00000001, 40)])
def test_interpolation(minutes, share):
    assert check(fire_minutes=f"{minutes} min")["share"].m_as("%") == pytest.approx(share)


def test_a_held_end_is_noted():
    assert "A shorter fire does no harm." in check(fire_minutes="1 min").to_dict()["notes"][-1]


def test_reading_a_table_backwards():
    assert check()["T_most"].m_as("min") == pytest.approx(10 + (1 - 200 / 235) / 0.04)


def test_off_a_table_only_what_depends_on_it_is_undetermined():
    result = check(fire_minutes="31 min")
    assert result.reason("in-fire") == "time = 31 min is outside made up (10 min to 30 min)"
    assert (result.verdict, result.criteria["bending"].verdict) == ("undetermined", "pass")


def test_a_missing_cell_is_named_and_a_failing_row_still_fails():
    rows = [{"load": "30 kN"}, {"name": "open"}]
    assert check(cases=rows).verdict == "fail"
    result = check(cases=rows, span="1 m")
    assert result.criteria["bending"] == dg03.CriterionResult(
        "undetermined", "requirement", None, "made up", ["cases.load"]
    )
    assert result.reason("bending") == "needs cases.load in row 2 (open)"
    assert list(result["sigma"].magnitude.mask) == [False, True]


def test_a_missing_table_is_not_an_empty_sum():
    assessment = assess({"span": "4 m"}, BEAM)
    assert str(calculate(assessment, "sum(P)")) == "[nan]"
    assert assessment.outcomes["bending"].missing == ["cases", "section.modulus"]


def test_a_branch_not_taken_does_no_harm_and_infinity_is_no_value():
    result = check()
    assert result["guarded"] == 0
    assert result["unguarded"] is None
    assert result.reason("unguarded") == "L / 0[m] has no finite value"


@pytest.mark.parametrize("span", ["76.2 mm", "3 in", "0.25 ft"])
def test_equal_values_are_equal_in_any_unit(span):
    assert check(span=span).criteria["short"].utilisation == pytest.approx(1)
    assert check(span=span).criteria["short"].verdict == "pass"


def test_advice_counts_only_when_strict():
    assert (check().verdict, check(strict=True).verdict) == ("pass", "fail")


def test_nothing_checked_is_no_pass():
    assert check(only="in-fire").verdict == "undetermined"


@pytest.mark.parametrize(
    ("text", "truth"),
    [
        ("T > 1[min] and false", "0."),
        ("T > 1[min] and true", "nan"),
        ("T > 1[min] or true", "1."),
        ("T > 1[min] or false", "nan"),
        ("not T > 1[min]", "nan"),
        ("any(P > 15[kN] or T > 1[min])", "1."),
        ("all(P > 15[kN] or T > 1[min])", "nan"),
        ("all(P > 15[kN] and T > 1[min])", "0."),
        ("sum(P if false else 1[kN]) / 1[kN]", "2."),
        ("min(T / 1[min], 1)", "nan"),
    ],
)
def test_logic_with_an_unknown(text, truth):
    assert str(calculate(assess(SPEC, BEAM), text)) == f"[{truth}]"


@pytest.mark.parametrize("formula", ["1 ** x", "x ** 0", "x ** (1 - 1)"])
def test_a_power_does_not_hide_an_undetermined_value(tmp_path, formula):
    text = "format: 1\ninputs: {x: {key: x}}\nquantities: {y: {formula: F, source: s}}"
    assert (
        dg03.check({"format": 1}, write(tmp_path / "r.yaml", text.replace("F", formula)))["y"]
        is None
    )
