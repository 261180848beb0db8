import json

import jsonschema
import numpy as np
import pint
import pytest

import dg03
from dg03 import bundled
from dg03.spec.schema import spec_schema
from tests.support import check, example, example_data, problems, rules

DEMO = example("yaw-demo").read_text(encoding="utf-8")


def edited(tmp_path, *replacements):
    text = DEMO
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new, 1)
    path = tmp_path / "bearing.yaml"
    path.write_text(text, encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("old", "new", "on_line", "cause"),
    [
        ("pitch_diameter", "pitch_diamter", "pitch_diamter", "did you mean 'pitch_diameter'?"),
        ("  case_depth", "case_depth", "case_depth", "did you mean 'bearing.case_depth'?"),
        ("1454 mm", "1454", "pitch_diameter", "needs a unit"),
        ("1454 mm", "1454 kN", "pitch_diameter", "is a force, but a length"),
        ("1454 mm", "-1454 mm", "pitch_diameter", "must be above 0 mm"),
        ("1454 mm", "30 mm", "pitch_diameter", "must be larger than a rolling element"),
        ("1454 mm", "[1454 mm]", "pitch_diameter", "single value"),
        ("direction: 40", "direction: 80", "per_direction", "half of all the rollers"),
        ("direction: 40", "direction: 40.5", "per_direction", "whole number"),
        ("direction: 40", "direction: .nan", "per_direction", "does not start with a number"),
        ("56 HRC", "560 HB", "raceway_hardness", "Rockwell C"),
        ("cross-roller ", "crossed ", "type", "eight-point-ball or cross-roller"),
        ("cross-roller ", "four-point-ball ", "roller_diameter", "has no rollers"),
        ("mounting: tubular-tower", "mounting: hub", "mounting", "a yaw bearing on a tower"),
        ("reliability: 90 %", "reliability: 90", "reliability", "needs its % sign"),
        ("time: 32 %", "time: 33 %", "duty_cycle", "add up to 101 %"),
        ("time: 32 %", "time: 0.32 %", "duty_cycle", "unlisted_time: standstill"),
        ("2 %, speed: 0.285 rpm", "2 %, speed: 0.285 Hz", "Hz", "rpm) or an oscillating speed"),
        ("16 %, speed: 0.285 rpm", "16 %, speed: 1 rpm, swing: 2 deg", "16 %", "in opm"),
        ("radial: 147.9 kN", "radial: 1 kN, radial_x: 3 kN, radial_y: 4 kN", "storm", "resultant"),
        ("time: 16 %", "time: 16 %, element_loads: [90 kN, 90 kN]", "16 %", "each of the 40"),
        ("time: 16 %", "tme: 16 %", "16 %", "did you mean 'time'?"),
        ("Example purchase specification 7.2", "{reference: R-1}", "grease", "needs a 'status'"),
        ("Example purchase specification 7.2", "{status: fine}", "grease", "must be accepted"),
        ("moment: 2430 kNm", "moment: 243 kNm, moment_x: 2430 kNm", "storm", "resultant"),
        ("38.10 mm", "38.10 in", "roller_length", "Check the unit"),
        ("5.2 mm", "5.2 in", "case_depth", "Check the unit"),
        ("time: 16 %", f"time: 16 %, element_loads: [{'9 N,' * 40}]", "16 %", "too small"),
        ("format: 1", "format: 2", "format", "newer release"),
    ],
)
def test_refuses(tmp_path, old, new, on_line, cause):
    path = edited(tmp_path, (old, new))
    (problem,) = problems(dg03.load_spec, path, rules())
    assert cause in problem.message
    assert problem.place.path == str(path)
    assert on_line in path.read_text(encoding="utf-8").splitlines()[problem.place.line - 1]


def test_every_mistake_at_once_in_the_order_of_the_file(tmp_path):
    path = edited(
        tmp_path,
        ("drive_torque", "drive_torq"),
        ("45 deg", "45"),
        ("direction: 40", "direction: 80"),
        ("178.4 kNm", "178.4 kN"),
    )
    messages = [problem.message for problem in problems(dg03.load_spec, path, rules())]
    causes = ["do not fit", "needs a unit", "is a force", "unknown key"]
    assert all(cause in message for cause, message in zip(causes, messages, strict=True))


def test_rotating_and_oscillating_rows_do_not_mix():
    changes = {"duty_cycle.1.speed": "5 opm", "duty_cycle.1.swing": "3 deg"}
    assert "no rule for adding them" in problems(check, "yaw-demo", changes)[0].message


def test_unlisted_time_can_be_declared():
    result = check("yaw-demo", {"duty_cycle.1.time": "2 %", "unlisted_time": "standstill"})
    assert result.criteria["duty-coverage"].verdict == "fail"
    assert result["n_ave"].m_as("rpm") == pytest.approx(0.7 * 0.285)


UNSETTLED = (
    "", "TBD", "t.b.d.", "n.a.", "'-'", "rejected", "Bolt calc B-114 FAILED", "R-1 (not approved)",
    "false (awaiting supplier)", "Supplier, to be confirmed", "R-1?", "in progress",
    "'#REF!'", "to check", "<report number>", "failure in the ripple test", "R-1 NOK",
    "{reference: R-1, status: open}", "{reference: tbd, status: accepted}", "{status: accepted}",
)  # fmt: skip


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        *(
            (text, "pass")
            for text in (
                "No. 3.10",
                "true",
                "Failure analysis FA-7",
                "OpenFAST memo 2",
                "False brinelling test R-22",
                "https://example.com/r?id=4",
            )
        ),
        *((text, "fail") for text in ("false", "No", "{reference: R-1, status: rejected}")),
        *((text, "undetermined") for text in UNSETTLED),
        ("{reference: Draft and open points closed in R-9, status: accepted}", "pass"),
    ],
)
def test_evidence(tmp_path, typed, verdict):
    assert check(edited(tmp_path, ("Example purchase specification 7.2", typed))).verdict == verdict


def test_evidence_is_shown_as_stated_and_open_words_ask_for_a_status():
    stated = {"reference": "R-1", "status": "accepted"}
    result = check("yaw-demo", {"confirmed.grease": stated, "confirmed.seals": "rejected"})
    assert "stated, not checked: R-1, accepted" in str(result)
    assert "{reference: DOCUMENT, status: accepted}" in result.reason("seals")


@pytest.mark.parametrize(
    ("key", "cause"),
    [
        ("bearing.case_dept", "did you mean 'case_depth'?"),
        ("bearing", "several keys"),
        ("duty_cycle.7.time", "has 6 rows"),
        ("peak_loads.axial", "has 0 rows"),
        ("bearing.1.type", "not a column"),
    ],
)
def test_bad_overrides(key, cause):
    assert cause in problems(check, "yaw-demo", {key: "1"})[0].message


def test_a_mapping_with_the_callers_own_quantities():
    theirs = pint.UnitRegistry()
    data = example_data("yaw-demo")
    data["bearing"] |= {"pitch_diameter": 1.454 * theirs.m, "rollers_per_direction": np.int64(40)}
    data["requirements"]["service_life"] = 20 * theirs.year
    for row in data["duty_cycle"]:
        row["speed"] = 0.285 * theirs.rpm
    result = dg03.check(dg03.load_spec(data, rules()), rules())
    assert result["L_nm"].m_as("h") == pytest.approx(116_020, abs=5)
    assert result["L_required"].m_as("h") == pytest.approx(87_600)


def test_a_mapping_that_holds_itself_is_refused():
    data = {}
    data["bearing"] = data
    assert "limit" in problems(dg03.load_spec, data, rules())[0].message


def test_a_spec_may_be_json(tmp_path):
    path = tmp_path / "bearing.json"
    path.write_text(json.dumps(example_data("yaw-demo")), encoding="utf-16")
    assert check(path).criteria == check("yaw-demo").criteria


def test_leaving_out_any_one_input_never_crashes_or_flips_a_verdict():
    whole = check("yaw-appendix-a")
    for entry in whole.to_dict()["inputs"].values():
        if entry["value"] is None:
            continue
        result = check("yaw-appendix-a", {entry["key"]: None})
        json.dumps(result.to_dict(), allow_nan=False)
        for name, criterion in result.criteria.items():
            if criterion.verdict == "undetermined":
                assert criterion.missing
            elif entry["key"] != "requirements.operating_share":
                assert criterion.verdict == whole.criteria[name].verdict


@pytest.mark.parametrize("name", bundled.example_names())
def test_the_schema_takes_the_examples_and_not_a_bare_number(name):
    data = example_data(name)
    validator = jsonschema.Draft202012Validator(spec_schema(rules(data.get("rules", "dg03-2009"))))
    assert list(validator.iter_errors(data)) == []
    data["bearing"]["pitch_diameter"] = 1454
    assert not validator.is_valid(data)
