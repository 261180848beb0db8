"""Unsafe designs that must not pass, each beside the design that shows what is right."""

from math import cos, pi, radians, sin

import pytest
from pytest import approx

import dg03
from dg03 import bundled
from tests.support import check, example, example_data, flat, rules

YAW, EIGHT = "yaw-demo", "pitch-eight-point"
STORM = {"radial": "147.9 kN", "axial": "226 kN", "moment": "2430 kNm"}
OF_THE_GUIDELINE = [name for name in bundled.rule_set_names() if name != "three-row-roller"]
EVERY_RULE_SET = pytest.mark.parametrize("rule_set", OF_THE_GUIDELINE)
# flexible-ring needs rings, which the appendix does not describe. These are nearly rigid.
RINGS = {
    "bearing.row_spacing": "50 mm", "bearing.groove_edge_angle": "85 deg",
    "rings.height": "140 mm", "rings.bore": "640 mm", "rings.outside_diameter": "1240 mm",
    "rings.gap": "2 mm", "supports.inner.diameter": "800 mm", "supports.inner.wall": "130 mm",
    "supports.inner.length": "30 mm", "supports.outer.diameter": "1080 mm",
    "supports.outer.wall": "130 mm", "supports.outer.length": "30 mm",
}  # fmt: skip


def pitch(rule_set="dg03-2009", **changes):
    """Appendix B's bearing, made complete and slow enough to pass."""
    passing = {"duty_cycle.speed": "0.2 opm", "drive_torque": "300 kNm", "confirmed.bolting": "B-1"}
    passing |= RINGS if rule_set == "flexible-ring" else {}
    overrides = passing | {key.replace("__", "."): value for key, value in changes.items()}
    return dg03.check(example(EIGHT), rules(rule_set), overrides=overrides)


@EVERY_RULE_SET
@pytest.mark.parametrize("lacking", ["radial", "axial", "moment"])
def test_a_peak_that_lacks_a_cell_never_passes(rule_set, lacking):
    small = {"radial": "1 kN", "axial": "1 kN", "moment": "1 kNm", lacking: None}
    result = pitch(rule_set, peak_loads=[small])
    for name in ("static-capacity", "core-yield", "drive-torque"):
        assert result.criteria[name].missing == [f"peak_loads.{lacking}"]


def test_a_whole_peak_above_the_limit_loads_fails():
    result = check(YAW, {"peak_loads": [{"radial": 0, "axial": "226 kN", "moment": "9000 kNm"}]})
    load = (226 + 4 * 9000 / 1.454) / (40 * sin(radians(45)))
    assert result["Q_max_limit"].m_as("kN") == approx(load)
    assert result.verdict == "fail"


def test_peaks_count_for_the_drive_without_a_duty_cycle():
    peak = {"radial": 0, "axial": 0, "moment": "9000 kNm"}
    result = check(YAW, {"duty_cycle": None, "peak_loads": [peak]})
    assert result["T_limit"].m_as("kNm") == approx(0.004 / 2 * 4.4 * 9000)
    assert result.criteria["drive-torque"].verdict == "fail"


@EVERY_RULE_SET
@pytest.mark.parametrize("standing", [{"duty_cycle__speed": 0}, {"duty_cycle__swing": 0}])
def test_a_duty_cycle_that_never_moves_leaves_the_life_undetermined(rule_set, standing):
    result = pitch(rule_set, bearing__case_depth="8 mm", **standing)
    assert result.verdict == "undetermined"
    assert "give the bearing's speed" in result.reason("fatigue-life")


def test_a_light_row_does_not_lengthen_the_life():
    heavy = {"time": "50 %", "speed": "0.06 opm", "swing": "90 deg", "moment": "423 kNm"}
    light = {"time": "50 %", "speed": "2 opm", "swing": "10 deg", "moment": "47 kNm"}
    rows = [row | {"radial": 0, "axial": 0} for row in (heavy, light)]
    result = check(EIGHT, {"duty_cycle": rows})
    # Eq. 17 for the heavy row and eq. 18 for the light one, with Appendix B's 791.2 kN.
    lives = (
        1e6 * (791.2 * 2 ** (1 / 3) / (2 * 423 / 0.94)) ** 3 / (0.06 * 60),
        1e6 * (791.2 * 18**0.3 * 65**0.033 / (2 * 47 / 0.94)) ** 3 / (2 * 60),
    )
    summed = 1 / sum(0.5 / life for life in lives)
    assert result["L_10h_prorated"].m_as("h") == approx(summed, rel=2e-4)
    assert result["L_design"].m_as("h") == approx(0.1 * 0.85 * summed, rel=2e-4)
    assert result["L_nm"].m_as("h") > 87_600
    assert result.criteria["fatigue-life"].verdict == "fail"


def test_idle_time_that_is_taken_off_twice_gets_a_warning_with_both_lives():
    rows = example_data(YAW)["duty_cycle"]
    halved = [row | {"time": f"{float(row['time'][:-2]) / 2} %"} for row in rows]
    result = check(YAW, {"duty_cycle": [*halved, rows[0] | {"time": "50 %", "speed": 0}]})
    (warning,) = result.to_dict()["warnings"]
    assert "The life is 232,000 h. If both mean the same idle time, it is 116,000 h" in warning
    assert check(YAW).to_dict()["warnings"] == []


def under_moment(moment, unit="kN"):
    """Both diagonals of Appendix B's 130 balls under a moment in kNm, by the cosine law."""
    cosines = [cos(2 * pi * ball / 65) for ball in range(65)] * 2
    shape = [max(sign * cosine, 0) ** 1.5 for sign in (1, -1) for cosine in cosines]
    lever = sum(q * abs(c) for q, c in zip(shape, cosines * 2, strict=True)) * 0.47 * sin(pi / 4)
    scale = moment / lever / {"kN": 1, "kip": 4.448}[unit]
    return [f"{scale * q:.6f} kN" for q in shape]


@EVERY_RULE_SET
@pytest.mark.parametrize(
    ("cell", "moment", "open_criterion"),
    [("duty_cycle__3", 372.2, "fatigue-life"), ("limit_loads__1", 937.1, "static-capacity")],
)
def test_element_loads_are_held_against_statics(rule_set, cell, moment, open_criterion):
    key = f"{cell}__element_loads"
    assert pitch(rule_set, **{key: under_moment(moment)}).criteria[open_criterion].verdict == "pass"
    slip = pitch(rule_set, **{key: under_moment(moment, "kip")})
    assert slip.criteria[open_criterion].verdict == "undetermined"
    assert f"statics needs {2 * moment / 0.94:,.4g} kN" in slip.reason(open_criterion)


def test_element_loads_must_carry_the_radial_load_too():
    row = {"radial": "500 kN", "axial": 0, "moment": 0, "element_loads": ["1 kN"] * 130}
    assert "statics needs 500 kN" in pitch(limit_loads=[row]).reason("static-capacity")


def test_element_loads_without_their_applied_loads_are_a_listed_assumption():
    result = pitch(limit_loads=[{"element_loads": under_moment(937.1)}])
    assert any("taken on trust" in text for text in result.assumptions)


@EVERY_RULE_SET
def test_a_listed_roller_load_counts_in_the_limit_loads(rule_set):
    loads = [f"{400 * cos(pi * (roller - 20) / 40) ** 24:.3f} kN" for roller in range(40)]
    overrides = {"limit_loads": [STORM | {"element_loads": loads}]}
    result = dg03.check(example(YAW), rules(rule_set), overrides=overrides)
    # For rollers the factor is inverse to the load, and Appendix A has 1.439 at 254.8 kN.
    assert result["SF"].m == approx(1.439 * 254.8 / 400, rel=2e-3)
    assert result.criteria["static-capacity"].verdict == "fail"


def test_too_few_listed_limit_loads_still_open_and_decide_nothing():
    result = check(YAW, {"limit_loads": [STORM | {"element_loads": ["200 kN"] * 39}]})
    assert "must list each of the 40 rolling elements" in result.reason("static-capacity")


@pytest.mark.parametrize(
    ("ratio", "advice", "life"),
    [
        (1.24, "pass", "pass"),
        (1.26, "fail", "pass"),
        (1.99, "fail", "pass"),
        (2.01, "fail", "undetermined"),
    ],
)
def test_a_catalogue_rating_is_held_against_the_calculated_one(ratio, advice, life):
    result = pitch(bearing__dynamic_rating=f"{791.2 * ratio} kN")
    assert result.criteria["catalogue-rating"].verdict == advice
    assert result.criteria["fatigue-life"].verdict == life
    assert "calculated 791.2 kN" in flat(str(result))


def test_a_catalogue_rating_is_judged_outside_table_1_too():
    steep = {"bearing__contact_angle": "44 deg"}
    assert pitch(**steep, bearing__dynamic_rating="800 kN").verdict == "pass"
    assert "static rating" in pitch(**steep, bearing__dynamic_rating="6690 kN").reason("C_a")


def test_a_catalogue_fatigue_limit_is_held_against_the_calculated_one():
    assert "is over 2 times" in pitch(bearing__fatigue_limit_load="6690 kN").reason("P_u")


@pytest.mark.parametrize(("preload", "verdict"), [("1 kN", "fail"), ("1810 kN", "pass")])
def test_bolts_that_fall_short_fail_whatever_the_evidence(preload, verdict):
    result = check(YAW, {"bolts.count": 4, "bolts.preload": preload})
    assert result["F_bolt"].m_as("kN") == approx(254.8 * sin(pi / 4) * 40 / 4, rel=1e-3)
    assert result.verdict == result.criteria["bolting"].verdict == verdict


def test_a_spec_without_bolts_says_so_and_half_of_them_decides_nothing():
    assert any(text.startswith("bolts is not given") for text in check(YAW).assumptions)
    assert check(YAW, {"bolts.count": 4}).criteria["bolting"].missing == ["bolts.preload"]


def test_a_life_factor_that_needs_a_full_film_is_undetermined():
    assert check(YAW, {"lubrication.life_factor": 10}).verdict == "undetermined"


def test_a_support_factor_above_table_5_needs_element_loads():
    assert pitch(support_factor=0.5)["a_4"].m == 0.5
    assert "lists element_loads" in pitch(support_factor=1).reason("fatigue-life")
    assert pitch(support_factor=1, duty_cycle__element_loads=under_moment(380))["a_4"].m == 1


TIGHT = {"bearing__core_hardness": "300 HB", "bearing__case_depth": "8 mm"}


@pytest.mark.parametrize(("conformity", "moment"), [(0.505, 3000), (0.51, 2200)])
def test_what_rests_on_an_ellipse_that_fits_no_groove_is_undetermined(conformity, moment):
    result = pitch(**TIGHT, bearing__conformity=conformity, limit_loads__moment=f"{moment} kNm")
    assert 2 * result["a_limit"].m_as("mm") > 35 * sin(pi / 4)
    assert result.verdict == "undetermined"
    for name in ("S_max_limit", "static-capacity", "core-yield", "case_depth_min"):
        assert "would reach past 90 deg" in result.reason(name)


@EVERY_RULE_SET
def test_a_bearing_that_fails_even_by_hertz_still_fails(rule_set):
    result = pitch(rule_set, limit_loads__moment="9000 kNm")
    assert result.criteria["static-capacity"].verdict == "fail"


def test_a_solved_reach_past_90_deg_fails_without_the_edge():
    loose = {"bearing__conformity": 0.51, "bearing__axial_clearance": "300 µm"}
    result = pitch("rigid-ring", **TIGHT, **loose, limit_loads__moment="2200 kNm")
    assert (result.verdict, result.governing) == ("fail", "ellipse-truncation")
    assert result.criteria["static-capacity"].verdict == "undetermined"
    assert pitch("rigid-ring").criteria["ellipse-truncation"].verdict == "not-applicable"


def test_rollers_longer_than_wide_never_pass():
    assert "cannot cross" in check(YAW, {"bearing.roller_length": "88 mm"}).reason("core-yield")
    columns = dg03.sweep(example(YAW), {"bearing.roller_length [mm]": [44.45, 44.5]}, rules())
    assert list(columns["verdict"]) == ["pass", "undetermined"]


def test_solve_offers_no_rollers_that_cannot_cross():
    thin = {"bearing.case_depth": "4 mm"}
    assert dg03.solve(example(YAW), "bearing.roller_length", rules(), overrides=thin).value is None
    long = {"bearing.roller_length": "88 mm"}
    solution = dg03.solve(example(YAW), "bearing.case_depth", rules(), overrides=long)
    assert solution.value is None
    assert "cannot cross" in flat(str(solution))


def test_solve_stops_where_the_ellipse_leaves_the_groove():
    overrides = {"bearing.conformity": 0.505, "bearing.case_depth": "8 mm"}
    options = {"overrides": overrides, "only": ["static-capacity"]}
    factor = dg03.solve(example(EIGHT), "load-factor", rules(), **options).value.m
    at_limit = check(EIGHT, overrides | {"load-factor": factor})
    assert at_limit["a_limit"].m_as("mm") == approx(35 / 2 * sin(pi / 4), rel=1e-5)


@pytest.mark.parametrize("placeholder", ["0 kNm", "2430 Nm"])
def test_limit_loads_far_below_the_operating_ones_earn_no_pass(placeholder):
    result = check(YAW, {"limit_loads": [{"radial": 0, "axial": 0, "moment": placeholder}]})
    for name in ("static-capacity", "core-yield", "drive-torque"):
        assert "cannot be the limit loads" in result.reason(name)


def test_listed_loads_do_not_serve_a_load_that_has_grown():
    listed = {"limit_loads__element_loads": under_moment(937.1)}
    assert pitch(**listed).to_dict()["warnings"] == []
    (warning,) = pitch(**listed, limit_loads__moment="1265 kNm").to_dict()["warnings"]
    assert "with the safety factor" in warning
    overrides = {"limit_loads.element_loads": under_moment(937.1)}
    with pytest.raises(dg03.InputError, match="would not follow"):
        dg03.solve(example(EIGHT), "limit_loads.moment", rules(), overrides=overrides)


def test_a_life_factor_of_another_method_is_not_dropped_unsaid():
    result = check(YAW, {"lubrication.life_factor": 0.03, "requirements.life_method": "iso"})
    assert "counts only under ansi" in result.to_dict()["warnings"][0]


@pytest.mark.parametrize("angle", ["30 deg", "60 deg"])
def test_crossed_rollers_off_45_degrees_earn_no_pass_on_a_catalogue_rating(angle):
    rated = {"bearing.dynamic_rating": "1700 kN"}
    assert check(YAW, rated).verdict == "pass"
    criteria = check(YAW, rated | {"bearing.contact_angle": angle}).criteria
    calculated = ("fatigue-life", "static-capacity", "core-yield", "core-fatigue")
    assert {criteria[name].verdict for name in calculated} == {"undetermined"}


def test_an_ellipse_past_80_degrees_needs_the_grooves_edge():
    steep = {"bearing__conformity": 0.515, "bearing__contact_angle": "50 deg"}
    result = pitch("rigid-ring", **steep)
    assert 80 < result["alpha_reach"].m_as("deg") < 90
    assert result.criteria["ellipse-truncation"].verdict == "undetermined"
    assert pitch("rigid-ring", **steep, bearing__groove_edge_angle="90 deg").verdict == "pass"


@pytest.mark.parametrize(("case", "is_warned"), [("5 mm", True), ("11 mm", False)])
def test_a_pass_that_rests_on_the_relief_of_elastic_rings_says_so(case, is_warned):
    changes = {
        "bearing.case_depth": case,
        "bearing.core_hardness": "250 HB",
        "limit_loads.moment": "22000 kNm",
    }
    rigid, elastic = (
        dg03.check(
            example("pitch-elastic-rings"), rules(name), overrides=changes, only=["core-yield"]
        )
        for name in ("rigid-ring", "flexible-ring")
    )
    assert (elastic.verdict, rigid.verdict == "fail") == ("pass", is_warned)
    assert ("passes only because the rings give" in flat(str(elastic))) == is_warned


def test_a_pass_that_light_motion_earns_says_so():
    heavy = {"time": "50 %", "speed": "0.02 rpm", "radial": "50 kN", "axial": "226 kN"}
    rows = [heavy | {"moment": "700 kNm"}, heavy | {"radial": "10 kN", "moment": "10 kNm"}]
    spec = example_data(YAW) | {"duty_cycle": rows}
    slow, fast = (
        check(
            spec,
            {"duty_cycle.2.speed": speed, "bearing.case_depth": "2.2 mm"},
            only=["core-fatigue"],
        )
        for speed in ("0.002 rpm", "0.02 rpm")
    )
    assert (slow.verdict, fast.verdict) == ("fail", "pass")
    assert "light motion" in flat(str(fast))
