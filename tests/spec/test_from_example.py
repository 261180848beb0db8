"""A spec that was started from an example says what it still has from it."""

import yaml

import dg03
from tests.support import flat, problems, run, write


def started():
    return yaml.safe_load(run("new", "yaw-demo").out)


def warnings(spec):
    return " ".join(dg03.check(spec).to_dict()["warnings"])


def test_made_up_evidence_is_warned_of_in_the_terminal_and_the_report(tmp_path):
    spec = write(tmp_path / "mine.yaml", run("new").out)
    for form in ("text", "html", "markdown", "json"):
        assert "Made-up evidence" in flat(run("check", spec, "--format", form).out)


def test_the_mark_goes_with_the_value_and_not_with_its_status():
    spec = started()
    made_up = spec["confirmed"]["grease"]
    spec["confirmed"] = {"grease": {"reference": made_up, "status": "accepted"}, "seals": "S-1"}
    assert "under confirmed.grease is still" in warnings(spec)
    spec["confirmed"]["grease"] = "G-1"
    assert "evidence" not in warnings(spec)


def test_one_row_of_the_example_marks_its_table():
    spec = started()
    own = {"radial": "1 kN", "axial": "200 kN", "moment": "2000 kNm"}
    spec["limit_loads"] = [spec["limit_loads"][0] | {"name": "DLC 6.1", "radial": "9 kN"}, own]
    assert "Rows of duty_cycle and limit_loads" in warnings(spec)
    spec["limit_loads"] = [own]
    assert "Rows of duty_cycle are" in warnings(spec)


def test_other_values_are_listed_among_the_assumptions():
    spec = started()
    spec["bearing"]["case_depth"] = "9 mm"
    (said,) = [each for each in dg03.check(spec).assumptions if "the example" in each]
    assert ("bearing.pitch_diameter" in said, "case_depth" in said) == (True, False)


def test_the_spec_that_duty_writes_keeps_the_mark_and_the_title_block(tmp_path):
    spec = write(tmp_path / "mine.yaml", run("new").out + "document: {revision: 02}\n")
    again = write(tmp_path / "again.yaml", run("duty", spec, "--format", "yaml").out)
    assert "Made-up evidence" in warnings(again)
    assert dg03.check(again).to_dict()["document"] == {"revision": "02"}


def test_an_unknown_example_is_refused():
    (said,) = problems(dg03.check, started() | {"from_example": "../other"})
    assert "from_example must be" in said.message
