import pytest

import dg03
from tests.published.figures import read_figures
from tests.support import example, rules

SPEC = example("pitch-keller-guo")


@pytest.mark.parametrize(
    "figure", read_figures("keller_guo", "nrel-2022"), ids=lambda f: f"{f.at} {f.rule}"
)
def test_printed_number(figure):
    # Their swings have two digits, which moves the lives by more than half a per cent.
    expected = float(figure.right or figure.printed)
    assert figure.calculated() == pytest.approx(expected, abs=figure.tolerance(0.01))


def test_it_fails_on_life_and_on_fatigue_of_the_core():
    criteria = dg03.check(SPEC, rules("nrel-2022")).to_dict()["criteria"]
    failing = [
        n for n, c in criteria.items() if (c["verdict"], c["level"]) == ("fail", "requirement")
    ]
    assert failing == ["fatigue-life", "core-fatigue"]
    assert criteria["dither"]["failing_rows"] == [3, 4]


def test_the_printed_procedure_gives_the_case_depth_of_their_table_7():
    depth = dg03.check(SPEC, rules("dg03-2009-printed"))["case_depth_min"]
    assert depth.m_as("mm") == pytest.approx(2.494, abs=5e-4)


def test_the_2009_rules_take_the_same_spec():
    result = dg03.check(SPEC, rules())
    assert result["C_a"].m_as("kN") == pytest.approx(1210 / 1.172, rel=0.002)
    assert "dg03-2009 does not use bearing.static_radial_factor." in result.to_dict()["notes"]
