"""The branches and readings that the appendices do not reach, against plain arithmetic."""

from math import cos, radians, sin, sqrt

import pytest
from pytest import approx

from dg03 import bundled
from dg03.evaluation.examples import example_failure
from tests.support import check, example_data, rules

YAW, FOUR, EIGHT = "yaw-demo", "pitch-four-point", "pitch-eight-point"
LOADS = {"radial": "20 kN", "axial": "60 kN", "moment": "300 kNm"}
COS_45 = cos(radians(45))


def swinging(*swings, **loads):
    share = f"{100 / len(swings)} %"
    return [{"time": share, "speed": "10 opm", "swing": s, **LOADS, **loads} for s in swings]


@pytest.mark.parametrize("name", bundled.rule_set_names())
def test_the_examples_in_the_rules(name):
    assert rules(name).examples
    assert not any(example_failure(rules(name), each) for each in rules(name).examples)


@pytest.mark.parametrize("diameter", ["25.4 mm", "1 in"])
def test_small_balls_take_eq_1(diameter):
    result = check(FOUR, {"bearing.ball_diameter": diameter})
    expected = result["f_cm"].m * COS_45**0.7 * 52 ** (2 / 3) * 25.4**1.8
    assert result["C_a"].m_as("N") == approx(expected)


def test_table_1_interpolates_between_its_angles():
    pitch = f"{45 * cos(radians(50)) / 0.03} mm"
    changes = {"contact_angle": "50 deg", "pitch_diameter": pitch, "conformity": 0.53}
    result = check(FOUR, {f"bearing.{key}": value for key, value in changes.items()})
    assert result["f_cm"].m == approx(64.56 + (60.12 - 64.56) / 3)


def test_the_corrected_cell_of_table_1_is_used_and_said():
    size = {"bearing.pitch_diameter": f"{45 * COS_45 / 0.07} mm", "bearing.balls_per_row": 30}
    result = check(FOUR, size | {"bearing.conformity": 0.53})
    assert result["f_cm"].m == approx(81.53)
    assert "Table 1 prints 85.53" in result.explain("C_a")
    assert "85.53" in str(result)
    assert "85.53" not in check(FOUR).explain("C_a")


@pytest.mark.parametrize(
    ("inner", "outer", "factor"),
    [(0.51, 0.515, 1.172), (0.52, 0.53, 1), (0.54, 0.52, (13.5 / (1.06 / 0.06)) ** 0.41)],
)
def test_conformity(inner, outer, factor):
    grooves = {"inner_conformity": inner, "outer_conformity": outer, "conformity": None}
    result = check(FOUR, {f"bearing.{key}": value for key, value in grooves.items()})
    assert result["conformity_factor"].m == approx(factor)


def test_an_open_outer_groove_governs_the_stress():
    result = check(EIGHT, {"bearing.outer_conformity": 0.53})
    assert result["S_max_limit"].m_as("MPa") == approx(3409, abs=0.5)
    assert result.criteria["core-yield"].verdict == "fail"


@pytest.mark.parametrize(("spec", "angle"), [(FOUR, "40 deg"), (FOUR, "61 deg")])
def test_outside_tables_1_and_2_only_a_catalogue_rating_gives_a_life(spec, angle):
    changes = {"bearing.contact_angle": angle}
    result = check(spec, changes)
    assert result.criteria["fatigue-life"].verdict == "undetermined"
    assert result.criteria["static-capacity"].verdict == "pass"
    rated = check(spec, changes | {"bearing.dynamic_rating": "900 kN"})
    assert rated["C_a"].m_as("kN") == approx(900)
    assert rated.criteria["fatigue-life"].utilisation > 0


@pytest.mark.parametrize(
    ("spec", "swing", "factor"),
    [
        (FOUR, 30, 6 ** (1 / 3)),
        (YAW, 30, 6 ** (1 / 4)),
        (FOUR, 2, 90**0.3 * 52**0.033),
        (YAW, 2, 90 ** (2 / 9) * 40**0.028),
    ],
)
def test_eq_17_to_19(spec, swing, factor):
    result = check(spec, {"duty_cycle": swinging(f"{swing} deg")})
    assert (result["C_a_osc"] / result["C_a"]).m == approx(factor)


@pytest.mark.parametrize(("spec", "p", "x"), [(FOUR, 3, 9 / 10), (YAW, 10 / 3, 8 / 9)])
def test_eq_22_with_swings_on_both_sides_of_the_critical_one(spec, p, x):
    rows = swinging("2 deg", "40 deg", radial=0, moment=0)
    rows[0]["axial"] = "500 kN"
    expected = ((500**p * 2 + 60**p * 40**x) / (2 + 40**x)) ** (1 / p)
    assert check(spec, {"duty_cycle": rows})["P_ea"].m_as("kN") == approx(expected)


def test_rotating_rows_weigh_by_speed_and_agree_with_eq_10():
    result = check(YAW, {"duty_cycle.1.speed": "3 rpm", "duty_cycle.2.speed": 0})
    assert result["L_10h"].m == approx(result["L_10h_prorated"].m)
    assert result["n_ave"].m_as("rpm") == approx(0.32 * 3 + 0.52 * 0.285)


@pytest.mark.parametrize(("spec", "count", "power"), [(FOUR, 52, 3), (EIGHT, 130, 3), (YAW, 40, 4)])
def test_element_loads_take_eq_4_and_5(spec, count, power):
    loads = ["10 kN"] * (count // 2) + [0] * (count // 2)
    result = check(
        spec, {"duty_cycle": [{"time": "100 %", "speed": "1 rpm", "element_loads": loads}]}
    )
    assert result["P_ea"].m_as("kN") == approx(10 * 0.5 ** (1 / power) * count * sin(radians(45)))
    assert result["Q_max_peak"].m_as("kN") == approx(10)
    assert result["L_nm"] is not None
    assert "eq. 4" in result.explain("P_ea") or "eq. 5" in result.explain("P_ea")


def test_element_loads_in_one_row_leave_the_others_to_eq_6():
    result = check(YAW, {"duty_cycle.2.element_loads": ["10 kN"] * 40})
    assert list(result["P_ea_k"].m_as("kN")[:2]) == approx([371.7, 400 * COS_45], abs=0.05)


def test_components_and_signs():
    row = {"radial_x": "-30 kN", "radial_y": "40 kN", "axial": "-226 kN", "moment": "-5 kNm"}
    result = check(YAW, {"limit_loads": [row]})
    sizes = [result[name].m[0] for name in ("F_r_limit_k", "F_a_limit_k", "M_limit_k")]
    assert sizes == approx([50, 226, 5])


def test_each_criterion_takes_its_own_worst_limit_load():
    thrust = {"name": "thrust", "radial": 0, "axial": "7100 kN", "moment": 0}
    tilt = {"name": "tilt", "radial": 0, "axial": 0, "moment": "2430 kNm"}
    criteria = check(YAW, {"limit_loads": [thrust, tilt]}).to_dict()["criteria"]
    assert criteria["static-capacity"]["governing_row"]["name"] == "thrust"
    assert criteria["drive-torque"]["governing_row"]["name"] == "tilt"


def test_peak_loads_raise_the_peak_and_never_lower_it():
    high, low = ({"radial": 0, "axial": axial, "moment": 0} for axial in ("4000 kN", "1 kN"))
    assert check(YAW, {"peak_loads": [high]})["Q_max_peak"].m_as("kN") == approx(100 / COS_45)
    assert check(YAW, {"peak_loads": [low]})["Q_max_peak"] == check(YAW)["Q_max_peak"]


def test_a_still_row_adds_no_fatigue_but_counts_as_a_peak():
    rows = example_data(YAW)["duty_cycle"]
    rows = [row | {"time": f"{float(row['time'][:-1]) / 2} %"} for row in rows]
    still = {"time": "50 %", "speed": 0}
    parked = check(YAW, {"duty_cycle": [*rows, still | LOADS | {"moment": "2000 kNm"}]})
    assert parked["L_nm"].m == approx(2 * check(YAW)["L_nm"].m)
    assert parked.to_dict()["criteria"]["fretting-operating"]["governing_row"]["row"] == 7
    assert check(YAW, {"duty_cycle": [*rows, still]})["L_nm"] == parked["L_nm"]


def test_an_unloaded_row_is_no_obstacle():
    unloaded = {f"duty_cycle.1.{load}": 0 for load in LOADS}
    assert check(YAW, unloaded).verdict == "pass"


@pytest.mark.parametrize(
    ("reliability", "a_1"), [(85, 1), (90.1, 0.64), (95, 0.64), (99.95, 0.077)]
)
def test_reliability_takes_the_stricter_row(reliability, a_1):
    assert check(YAW, {"requirements.reliability": f"{reliability} %"})["a_1"].m == a_1


def test_hardness():
    hard = check(FOUR, {"bearing.raceway_hardness": "62 HRC"})
    assert (hard["a_2"].m, hard["f_s"].m) == (1, 1)
    assert check(FOUR, {"bearing.raceway_hardness": "55 HRC"})["f_s"].m == approx(0.844, abs=5e-4)
    assert check(FOUR, {"bearing.raceway_hardness": "49 HRC"})["f_s"] is None
    assert check(FOUR, {"bearing.core_hardness": "30 HRC"})["tau_yield"].m == approx(398.6)
    assert check(FOUR, {"bearing.core_hardness": "400 HB"})["tau_yield"] is None


def test_a_thin_case_meets_the_peak_shear_and_shortens_the_life():
    result = check(YAW, {"bearing.case_depth": "0.1 mm"})
    assert result["tau_limit"].m_as("MPa") == approx(0.3 * 1.277 * 0.04599 / 1.8754e-5, rel=1e-3)
    a_5 = 207.9 / (0.3 * 0.4556 * 0.04599 / 1.8754e-5)
    assert result["L_nm"].m == approx(a_5 * 116_020, rel=1e-3)


def test_a_deep_case_holds_the_last_row_of_table_15():
    result = check(YAW, {"bearing.case_depth": "30 mm"})
    assert result["tau_limit"].m_as("MPa") == approx(0.025 * 1.277 * 0.04599 / 1.8754e-5, rel=1e-3)
    assert "Table 15 ends at z_b = 20" in str(result)


def test_without_a_case_depth_the_least_one_is_still_given():
    result = check(YAW, {"bearing.case_depth": None})
    assert result.criteria["core-yield"].missing == ["bearing.case_depth"]
    assert result.criteria["fatigue-life"].verdict == "pass"
    assert any("a_5 is taken as 1" in each for each in result.assumptions)
    assert "at least 5.09 mm" in str(result)


def test_the_reduced_static_load_factor_scales_the_loads_to_what_the_core_bears():
    factor = check("yaw-appendix-a")["SF_reduced"].m
    loads = {"radial": f"{147.9 * factor} kN", "axial": f"{226 * factor} kN"}
    scaled = check("yaw-appendix-a", {"limit_loads": [loads | {"moment": f"{2430 * factor} kNm"}]})
    assert scaled["tau_limit"].m == approx(scaled["tau_yield"].m)


@pytest.mark.parametrize("spec", [YAW, EIGHT])
def test_eq_41_and_42_invert_the_stress(spec):
    result = check(spec)
    assert (result["Q_allowable"] / result["Q_max_limit"]).m == approx(result["SF"].m)


def test_eq_32_and_33_agree_with_the_published_curvatures():
    result = check(EIGHT)
    assert result["sum_rho_principal"].m_as("1/mm") == approx(0.06089, abs=5e-6)
    assert result["F_rho_principal"].m == approx(0.9278, abs=5e-5)


@pytest.mark.parametrize("method", ["iso", "stress-life"])
def test_no_life_method_hides_a_four_leg_tower(method):
    result = check(YAW, {"requirements.life_method": method, "mounting": "four-leg-tower"})
    assert result["L_design"].m_as("h") == approx(0.25 * 1.365e5, rel=1e-3)


def test_a_iso_with_a_film():
    film = {
        "film_thickness": "0.2 µm",
        "raceway_roughness": "0.4 µm",
        "element_roughness": "0.3 µm",
    }
    changes = {f"lubrication.{key}": value for key, value in film.items()}
    kappa = (0.2 / sqrt(0.4**2 + 0.3**2)) ** 1.12
    eta = 0.173 * 0.0432 * kappa**0.68 * 1454**0.55 * (1 - 1.141 / 1454 ** (1 / 3))
    bracket = 1 - (1.5859 - 1.3993 / kappa**0.054381) * (eta * 1.604e6 / 543_700) ** 0.4
    assert check(YAW, changes)["a_ISO"].m == approx(0.1 * bracket**-9.185, rel=1e-3)
    thick = check(YAW, changes | {"lubrication.film_thickness": "0.3 µm"})
    assert "Table 6" in thick.reason("a_ISO")


def test_table_8_is_reported_for_the_stated_steel():
    assert check(YAW, {"bearing.steel": "induction-hardened"})["Phi_VM_lim"].m_as("MPa") == 450


@pytest.mark.parametrize(
    ("spec", "swing", "interval", "verdict"),
    [
        (EIGHT, "35 deg", "24 h", "pass"),
        (EIGHT, "34 deg", "24 h", "fail"),
        (EIGHT, "35 deg", "2 days", "fail"),
        (YAW, "89 deg", "24 h", "fail"),
    ],
)
def test_regreasing(spec, swing, interval, verdict):
    run = {"lubrication.regreasing_swing": swing, "lubrication.regreasing_interval": interval}
    assert check(spec, run).criteria["regreasing"].verdict == verdict


def test_dither_names_its_rows_and_a_coating():
    dither = check(EIGHT, {"duty_cycle.2.swing": "0.1 deg"}).to_dict()["criteria"]["dither"]
    assert dither["failing_rows"] == [2]
    assert "coating" in dither["remedy"]


def test_bolt_load_counts_both_rows():
    result = check(EIGHT, {"bolts.count": 50, "bolts.preload": "80 kN"})
    assert result["F_bolt"].m_as("kN") == approx((2 * 46.9 + 145 + 4 * 937.1 / 0.94) / 50)
    assert result.criteria["bolt-preload"].verdict == "fail"


def test_the_drive_must_give_the_starting_torque():
    verdicts = [check(YAW, {"drive_torque": f"{t} kNm"}).verdict for t in (34.4, 34.5)]
    assert verdicts == ["fail", "pass"]


@pytest.mark.parametrize(
    "changes",
    [
        {"duty_cycle.6.speed": 0, "duty_cycle.6.moment": "9000 kNm"},
        {"peak_loads": [LOADS | {"moment": "9000 kNm"}]},
    ],
)
def test_an_operating_load_above_the_limit_loads_takes_their_place(changes):
    result = check(YAW, changes)
    for name in ("static-capacity", "core-yield", "drive-torque"):
        assert result.criteria[name].verdict == "fail"
    assert "exceeds every limit load" in str(result)


def test_a_gap_in_the_duty_cycle_could_hide_a_load_above_the_limit_loads():
    result = check(YAW, {"duty_cycle.2.moment": None})
    assert result.criteria["core-yield"].missing == ["duty_cycle.moment"]
    assert check(YAW, {"duty_cycle.2.speed": None}).criteria["core-yield"].verdict == "pass"


def test_no_case_depth_is_advised_where_none_would_do():
    assert check(YAW, {"limit_loads.moment": "2430000 kNm"})["case_depth_min"] is None


def test_a_generous_stress_life_factor_is_flagged_when_it_counts():
    generous = {"lubrication.stress_life_factor": 1}
    chosen = generous | {"requirements.life_method": "stress-life"}
    verdicts = [
        check(EIGHT, each).criteria["lubrication-factor"].verdict for each in (generous, chosen)
    ]
    assert verdicts == ["pass", "fail"]


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"duty_cycle.1.swing": 0}, "standing still"),
        ({"limit_loads.moment": "9 MNm"}, "higher still"),
    ],
)
def test_warnings(changes, warning):
    assert any(warning in note for note in check(EIGHT, changes).to_dict()["warnings"])
