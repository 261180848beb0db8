import pytest

from dg03.report.phrases import percent
from tests.support import check, flat


def test_a_step_has_symbols_numbers_result_source_and_case():
    text = flat(check("pitch-four-point").explain("C_a", depth=0))
    assert "C_a: Basic dynamic axial load rating [dg03-2009: §4.3, eq. 2]" in text
    assert (
        'true here: element == "ball" and D > 25.4[mm] ("ball" == "ball" and 45 mm > 25.4' in text
    )
    assert "= 3.647 * f_cm * (i * cos(alpha))**0.7 * Z**(2/3) * D**1.4 * tan(alpha)" in text
    assert "empirical, with D in mm and the result in N" in text
    assert "* (1 * cos(45 deg))**0.7 * 52**(2/3) * 45**1.4 * tan(45 deg) = 643.2 kN" in text


def test_the_interpolated_rows_are_shown():
    text = flat(check("pitch-eight-point").explain("tau_peak"))
    assert "z_b zeta at b_a = 0.1 zeta at b_a = 0.2 6 0.075 0.054 8 0.051 0.034" in text


def test_it_goes_down_to_the_inputs_unless_a_depth_stops_it():
    result = check("yaw-demo", {"bearing.roller_diameter": "1.75 in"})
    assert "D_roller = 44.45 mm (Roller diameter; bearing.roller_diameter: 1.75 in)" in flat(
        result.explain("fatigue-life")
    )
    assert "L_design:" in result.explain("fatigue-life", depth=1)
    assert "L_nm:" not in result.explain("fatigue-life", depth=1)


def test_an_undetermined_step_says_why():
    assert "no value: needs bearing.case_depth" in check("pitch-four-point").explain("core-yield")


def test_long_duty_cycles_are_cut_short_but_keep_the_row_that_governs():
    row = {"time": "1 %", "speed": "1 rpm", "radial": "1 kN", "axial": "1 kN", "moment": "1 kNm"}
    result = check("yaw-demo", {"duty_cycle": [row] * 100, "duty_cycle.57.moment": "9 kNm"})
    text = result.explain("Q_max_peak", depth=1)
    assert "from row 57 of duty_cycle" in text
    assert "95 more rows" in text


@pytest.mark.parametrize("spec", ["yaw-appendix-a", "pitch-four-point", "pitch-eight-point"])
def test_everything_can_be_explained_in_100_columns(spec):
    result = check(spec)
    described = result.to_dict()
    for name in [*described["quantities"], *described["criteria"], *described["inputs"]]:
        assert max(map(len, result.explain(name, depth=3).splitlines())) <= 100


@pytest.mark.parametrize(
    ("ratio", "text"), [(0.755, "76 %"), (1, "100 %"), (1.004, "100.4 %"), (0.99996, "99.996 %")]
)
def test_rounding_never_hides_the_side_of_100(ratio, text):
    assert percent(ratio) == text
