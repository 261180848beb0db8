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
