import math

import numpy as np
import pytest
from pytest import approx

import dg03
from benchmarks import plain_mechanics as plain
from dg03.bearing.mechanics.bearing import Bearing
from tests.support import example, example_data, flat, problems, rules, run, write

SPEC = example("pitch-eight-point")
APPENDIX_B = Bearing(65, 2, 0.035, 0.94, math.pi / 4, 0.52, 0.52, 207e9, 0.3)


def check(overrides=None, spec=SPEC):
    return dg03.check(spec, rules("rigid-ring"), overrides=overrides)


def test_appendix_b_at_its_limit_load():
    result = check()
    assert result["Q_max_limit"].m_as("kN") == approx(1.1 * 45.1, rel=0.005)
    loads, angles = plain.ball_loads(APPENDIX_B, 145e3, -46.9e3, 937.1e3)
    # The steepest contact is at about 53 deg. The heaviest is across the ring from it.
    assert np.degrees(angles.max()) == approx(53, abs=0.5)
    assert result["alpha_limit_k"].m_as("rad") == approx([angles.flat[loads.argmax()]])
    # Eq. 30 to 37 give 3,214 MPa at 50.58 kN, and the stress goes with the cube root.
    assert result["S_max_limit"].m_as("MPa") == approx(3214 * (49.6 / 50.58) ** (1 / 3), rel=0.005)


def test_the_worse_sense_of_the_radial_load_is_taken():
    loads = {"radial": "400 kN", "axial": "900 kN", "moment": "500 kNm"}
    result = check({f"limit_loads.{k}": v for k, v in loads.items()})
    both = [plain.ball_loads(APPENDIX_B, 9e5, radial, 5e5)[0] for radial in (4e5, -4e5)]
    assert both[0].max() != approx(both[1].max(), rel=0.01)
    assert result["Q_limit_k"].m_as("N") == approx([1.1 * np.max(both)])
    eq_4 = max(((loads**3).sum() / 130) ** (1 / 3) for loads in both) * 130 * math.sqrt(0.5)
    assert result["P_ea_limit_k"].m_as("N") == approx([eq_4])


def test_clearance_is_a_negative_preload():
    loose = check({"bearing.axial_clearance": "0.1 mm", "bearing.contact_angle": "50 deg"})
    assert loose["delta_p"].m_as("µm") == approx(-50 * math.sin(math.radians(50)))


def test_bolts_take_the_axial_part_at_the_loaded_angle():
    both = (plain.ball_loads(APPENDIX_B, 145e3, radial, 937.1e3) for radial in (46.9e3, -46.9e3))
    axial = max((loads * np.sin(angles)).max() for loads, angles in both)
    assert check({"bolts.count": 50})["F_bolt"].m_as("N") == approx(axial * 130 / 50)


def test_cross_rollers_keep_the_guideline():
    ours, guideline = check(spec=example("yaw-demo")), dg03.check(example("yaw-demo"), rules())
    for name, criterion in guideline.criteria.items():
        assert ours.criteria[name].verdict == criterion.verdict
        assert ours.criteria[name].utilisation == approx(criterion.utilisation)
    assert ours["T_model"] is None


def test_torque_is_proportional_to_the_friction_coefficient_plus_the_constant():
    plain_torque = check({"bearing.preload": "10 µm"})["T_model"].m_as("Nm")
    changed = {"friction.coefficient": 0.25, "friction.constant_torque": "70 Nm"}
    assert check({"bearing.preload": "10 µm"} | changed)["T_model"].m_as("Nm") == approx(
        2.5 * plain_torque + 70
    )


@pytest.mark.parametrize(
    ("overrides", "largest"),
    [
        ({}, "T_limit"),
        ({"friction.coefficient": 0.6}, "T_model"),
        ({"bearing.preload": "55 µm"}, "T_model_k"),
        ({"bearing.preload": "60 µm", "limit_loads.axial": "2500 kN", "bearing.separator": "cage",
          "limit_loads.moment": "0 kNm", "duty_cycle": None}, "T_idle"),
    ],
)  # fmt: skip
def test_the_drive_must_overcome_the_largest_torque(overrides, largest):
    result = check(overrides | {"drive_torque": "20 kNm"})
    assert result.criteria["drive-torque"].utilisation == approx(
        1.5 * np.max(result[largest].m_as("kNm")) / 20
    )


def test_ellipse_truncation():
    # B.10 gives a = 7.922 mm at 50.58 kN, on a groove of radius 0.52 * 35 mm.
    loads, angles = plain.ball_loads(APPENDIX_B, 145e3, -46.9e3, 937.1e3)
    loads, angles = np.concatenate(
        [[loads, angles], plain.ball_loads(APPENDIX_B, 145e3, 46.9e3, 937.1e3)], 1
    )
    reach = np.degrees(angles + np.arcsin(7.922 * np.cbrt(1.1 * loads / 50580) / 18.2)).max()
    for edge, verdict in ((75, "fail"), (85, "pass")):
        criterion = check({"bearing.groove_edge_angle": f"{edge} deg"}).criteria[
            "ellipse-truncation"
        ]
        assert (criterion.verdict, criterion.utilisation) == (
            verdict,
            approx(reach / edge, rel=0.005),
        )
    assert check().criteria["ellipse-truncation"].verdict == "not-applicable"


def test_listed_contacts_take_the_place_of_the_solved_ones():
    data = example_data("pitch-eight-point")
    first, second = ["20 kN"] * 100 + ["0 kN"] * 30, ["20 kN"] * 10 + ["0 kN"] * 120
    listed = {"element_loads": first + second, "element_angles": ["45 deg"] * 260}
    lighter = data["limit_loads"][0] | {"moment": "700 kNm"}
    data["limit_loads"] = [lighter | listed, data["limit_loads"][0]]
    data["duty_cycle"][0] |= {"element_loads": first, "element_angles": ["45 deg"] * 130}
    result = check(spec=data)
    assert result["Q_limit_k"].m_as("kN") == approx([20, 1.1 * 45.1], rel=0.005)
    two, four = (plain.ball_torque(APPENDIX_B, [2e4, q], [math.pi / 4] * 2, 64) for q in (0, 2e4))
    assert result["T_model_limit_k"][0].m_as("Nm") == approx(9 * two + four, rel=0.005)
    assert result["T_model_k"][0].m_as("Nm") == approx(10 * two, rel=0.005)
    assert "as solved" in result.to_html()
    del data["limit_loads"][0]["element_angles"]
    assert (
        check(spec=data).reason("T_model")
        == "needs limit_loads.element_angles in row 1 (limit load)"
    )


def test_listed_loads_from_half_a_model_decide_nothing():
    loads = plain.ball_loads(APPENDIX_B, 145e3, 46.9e3, 937.1e3)[0].ravel()
    for share, is_doubted in ((1, False), (0.5, True)):
        result = check({"limit_loads.element_loads": [f"{share * load} N" for load in loads]})
        assert (result["Q_max_limit"] is None) == is_doubted


def test_an_operating_load_counts_as_a_limit_load_would():
    load = [{"radial": "46.9 kN", "axial": "145 kN", "moment": "1500 kNm"}]
    given = {
        "bearing.groove_edge_angle": "80 deg",
        "friction.coefficient": 0.6,
        "drive_torque": "9 kNm",
    }
    as_peak, as_limit = (
        check(given | {table: load}).criteria for table in ("peak_loads", "limit_loads")
    )
    for name in ("ellipse-truncation", "drive-torque", "static-capacity"):
        assert as_peak[name].utilisation == approx(as_limit[name].utilisation)


def test_an_ellipse_past_any_groove_is_warned_of():
    assert "past 90 deg" in flat(str(check({"bearing.axial_clearance": "2 mm"})))
    assert "past 90 deg" not in flat(str(check()))


def test_a_load_that_cannot_be_held_is_undetermined():
    result = check({"limit_loads.moment": "1e7 kNm", "bearing.axial_clearance": "2 mm"})
    assert result.criteria["static-capacity"].verdict == "undetermined"
    assert "every ball in its groove" in result.reason("static-capacity")


def test_the_trace_shows_inputs_shifts_and_residual():
    text = flat(check().explain("Q_limit_k", depth=1))
    assert "solved with Z = 65, rows = 2, D = 35 mm" in text
    assert "F_r F_a M Q_max axial_shift radial_shift tilt residual kN kN kNm kN mm mm deg" in text


def test_diff_shows_how_far_the_guideline_is_off():
    difference = dg03.diff(rules(), rules("rigid-ring"), SPEC)
    assert ("ring", "models") in [(change.name, change.section) for change in difference.changes]
    assert "equivalent_load alone" in str(difference)


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"bearing.preload": "5 µm", "bearing.axial_clearance": "5 µm"}, "not both"),
        ({"bearing.preload": "7.5 mm"}, "Check the unit"),
        ({"bearing.row_spacing": "5 mm"}, "Only two rows have a spacing"),
        ({"bearing.groove_edge_angle": "30 deg"}, "beyond the contact angle"),
        ({"limit_loads.element_loads": ["900 kN"] * 7}, "one load for each"),
        ({"limit_loads.element_angles": ["45 deg"] * 130}, "one angle for each"),
    ],
)
def test_impossible_inputs(overrides, message):
    assert message in str(problems(check, overrides)[0])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("models: {ring: {model: rigid}}", "rigid-ring-bearing"),
        ("models: {ring: {with: {Z: Z}}}", "has no 'rows'"),
        (
            "quantities: {T_idle: {formula: 'ring.torque(1[kN], 1[kN], 1[kN], 1)'}}",
            "M of ring must be",
        ),
        ("quantities: {T_idle: {formula: 'ring.torq(1[kN])'}}", "did you mean 'torque'"),
        ("quantities: {T_idle: {formula: 'ring.torque(1[kN])'}}", "F_r=..., F_a=..."),
        (
            "quantities: {T_idle: {formula: 'ring.listed_torque(1[kN], alpha, 1)'}}",
            "must be a list",
        ),
    ],
)
def test_mistakes_in_a_call_of_the_model(tmp_path, text, message):
    path = write(tmp_path / "house.yaml", f"format: 1\nextends: rigid-ring\n{text}\n")
    assert message in str(problems(dg03.load_rules, path)[0])


def test_the_manual_lists_the_models_results():
    assert "ring.torque(F_r, F_a, M, mu)" in run("rules", "show", "rigid-ring", "ring").out
