"""Unsafe designs that must not pass, each beside the design that shows what is right."""

from math import radians, sin

import pytest
from pytest import approx

import dg03
from dg03 import bundled
from tests.support import check, example, rules

YAW, EIGHT = "yaw-demo", "pitch-eight-point"
STORM = {"radial": "147.9 kN", "axial": "226 kN", "moment": "2430 kNm"}
EVERY_RULE_SET = pytest.mark.parametrize("rule_set", bundled.rule_set_names())


def pitch(rule_set="dg03-2009", **changes):
    """Appendix B's bearing, made complete and slow enough to pass."""
    passing = {"duty_cycle.speed": "0.2 opm", "drive_torque": "300 kNm", "confirmed.bolting": "B-1"}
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
