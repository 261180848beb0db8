"""The form, the result and saving, through the requests that the page makes."""

import re

import pytest

from dg03.web.applying import applying_keys
from dg03.web.jobs import Cancelled, Jobs
from dg03.workers import Workers
from tests.support import rules, run, write
from tests.web.serving import Visitor, copied, words

HOUSE = """
    extends: dg03-2009
    topic: House rules
    inputs:
      mass: {key: house.mass, title: Mass <b>as built</b>, unit: kN, note: From the drawing.}
    criteria:
      crane: {title: The crane lifts it, require: 'mass <= 20[kN]', source: House rule 1}
"""


@pytest.fixture
def spec(tmp_path):
    return copied("yaw-demo", tmp_path)


@pytest.fixture
def visitor(spec):
    return Visitor(spec)


def test_the_choices_decide_which_fields_apply():
    rollers = applying_keys(rules(), {"bearing": {"type": "cross-roller"}})
    balls = applying_keys(rules(), {"bearing": {"type": "Four point ball"}})
    assert {"bearing.roller_length", "bearing.rollers_per_direction"} <= rollers - balls
    assert {"bearing.conformity", "bearing.balls_per_row"} <= balls - rollers
    assert {"bolts.preload", "unlisted_time", "bearing.dynamic_rating"} <= rollers & balls
    assert rollers | balls <= applying_keys(rules(), {})


def test_house_rules_get_their_field_and_say_what_they_need(spec, visitor):
    write(spec.with_name("house.yaml"), HOUSE)
    visitor.change("rules", name="house.yaml")
    assert visitor.said_at("house.mass") == "Needed for crane From the drawing."
    assert "Needs Mass <b>as built</b>" in visitor.result()
    visitor.type("house.mass", "25")
    assert "crane governs, at 125 %" in visitor.result()
    write(spec.with_name("house.yaml"), HOUSE.replace("20[kN]", "100[kN]"))
    assert visitor.get(f"{visitor.serial}/still").status_code == 409
    assert "PASS" in visitor.result()


def test_an_edit_to_a_layer_that_defines_nothing_is_seen(spec, visitor):
    write(spec.with_name("crane.yaml"), HOUSE)
    write(spec.with_name("site.yaml"), "extends: crane.yaml\nremove: [crane]")
    write(spec.with_name("top.yaml"), "extends: site.yaml")
    visitor.change("rules", name="top.yaml")
    assert "crane" not in visitor.result()
    write(spec.with_name("site.yaml"), "extends: crane.yaml")
    assert visitor.get(f"{visitor.serial}/still").status_code == 409
    assert "crane" in visitor.result()


@pytest.mark.parametrize(
    ("key", "typed", "written", "said"),
    [
        ("bearing.case_depth", "5,5", '"5,5 mm"', ""),
        ("bearing.case_depth", "1/4 in", "1/4 in", "= 6.35 mm"),
        ("bearing.case_depth", "-1", "-1 mm", "this must be above 0 mm"),
        ("bearing.pitch_diameter", "1,454", '"1,454 mm"', "ambiguous"),
        ("bearing.core_hardness", "30", "30 ", "as in '30 HB' or '30 HRC'"),
        ("requirements.operating_share", "60", "60 %", ""),
        ("requirements.operating_share", "0.6", "0.6 ", "= 60 %"),
        # It was in days, and the field says hours.
        ("lubrication.regreasing_interval", "2", "2\n", "needs a unit"),
        ("duty_cycle.1.moment", "5 kN", "5 kN}", "is a force"),
        ("bearing.rollers_per_direction", "400", "400 ", "fit"),
    ],
)
def test_a_value_is_taken_as_typed_and_its_error_stands_at_it(visitor, key, typed, written, said):
    visitor.type(key, typed)
    assert f"{key.rpartition('.')[2]}: {written}" in visitor.text
    assert said in visitor.said_at(key)


def test_a_key_without_a_field_can_be_removed(spec):
    write(spec, spec.read_text(encoding="utf-8") + "colour: red\n")
    visitor = Visitor(spec)
    assert "unknown key 'colour'" in visitor.result()
    visitor.change("remove", path=re.search("data-path='(.*?)'", visitor.parts["result"])[1])
    assert "PASS" in visitor.result()


def test_naming_a_document_accepts_nothing(visitor):
    visitor.type("confirmed.seals", "R-114", status="")
    assert "confirmed.seals is still open" in visitor.result()
    visitor.type("confirmed.seals", "R-114", status="accepted")
    assert "seals: {reference: R-114, status: accepted}" in visitor.text
    assert "PASS" in visitor.result()


def test_saving_changes_only_what_was_typed_and_check_gives_the_same_report(spec):
    before = spec.read_bytes().replace(b"\n", b"\r\n").replace(b"# to 50", b"# f\xfcr 50")
    spec.write_bytes(before)
    visitor = Visitor(spec)
    for keystrokes in ("", "4", "4.5", "4.572"):
        visitor.type("bearing.case_depth", keystrokes)
    # Appendix A has this case, and finds 379.7 MPa against 346.5 MPa.
    assert "core-yield governs, at 110 %" in visitor.result()
    report = visitor.get(f"{visitor.serial}/report").data
    visitor.change("save", name=spec.name)
    assert spec.read_bytes() == before.replace(b"5.2 mm  ", b"4.572 mm")
    assert run("check", spec, "-o", spec.with_name("report.html")).code == 1
    assert spec.with_name("report.html").read_bytes() == report
    visitor.change("undo")
    assert "case_depth: 5.2 mm" in visitor.text


def test_a_file_that_changed_on_disk_is_not_overwritten(spec, visitor):
    visitor.type("name", "Mine")
    write(spec, "name: Theirs\n")
    assert "has changed on disk" in visitor.post("save", name=spec.name).json["message"]
    write(spec.with_name("other.yaml"), "name: Other\n")
    assert "exists already" in visitor.post("save", name="other").json["message"]
    visitor.change("save", name="mine")
    names = {path.name: path.read_text(encoding="utf-8") for path in spec.parent.iterdir()}
    assert "name: Mine\n" in names.pop("mine.yaml")
    assert names == {spec.name: "name: Theirs\n", "other.yaml": "name: Other\n"}


def test_an_older_page_can_neither_change_nor_download(visitor):
    visitor.result()
    assert visitor.get(f"{visitor.serial}/workbook").data.startswith(b"PK")
    visitor.type("name", "Newer")
    assert visitor.get(f"{visitor.serial}/workbook").status_code == 409
    assert visitor.get(f"{visitor.serial}/report").status_code == 409
    assert visitor.post("undo", revision=0).status_code == 409


def test_every_symbol_of_a_derivation_leads_to_its_step(visitor):
    visitor.result()
    for name in ("fatigue-life", "core-yield", "drive-torque", "seals"):
        html = visitor.get(f"{visitor.serial}/derivation", name=name).json["html"]
        links = set(re.findall(r'href="#([^"]+)"', html))
        assert links
        assert links <= set(re.findall(r' id="([^"]+)"', html))
        assert ("Friction torque" in words(html)) == (name == "drive-torque")


def test_an_empty_form_is_undetermined_and_leads_to_its_fields(tmp_path):
    visitor = Visitor(tmp_path)
    visitor.change("start", example="")
    assert "UNDETERMINED" in visitor.result()
    targets = set(re.findall(r'data-target="([^"]+)"', visitor.parts["result"]))
    assert {"at-bearing.type", "at-duty_cycle"} <= targets
    assert targets <= set(re.findall(r' id="([^"]+)"', visitor.parts["form"]))
    assert list(tmp_path.iterdir()) == []


def test_long_work_tells_its_progress_and_stops_when_cancelled():
    jobs, seen = Jobs(), []

    def work(item):
        seen.append((jobs.running.done, jobs.running.count))
        jobs.cancel(for_an_edit=item < 2)

    with pytest.raises(Cancelled), jobs.run("", outlives_edits=True):
        list(Workers().map(work, range(9), 9, "Reading", worth_processes=False))
    assert seen == [(0, 9), (1, 9), (2, 9)]


@pytest.mark.parametrize(
    "line",
    [
        "name: [a, b]",
        "bearing: [1]",
        "bearing: {type: {a: b}, case_depth: [1, 2]}",
        "confirmed: {grease: [a], seals: {status: [b]}}",
        "duty_cycle: [[1], '', {time: {a: 1}}]",
        "duty_cycle: {speed: 1 rpm}",
        "duty_cycle: {runs: {a: b}, wind: 7, channels: [1]}",
        'limit_loads: {table: "a\\0b", columns: x}',
        f"limit_loads: {{table: {'a' * 300}}}",
    ],
)
def test_a_spec_of_the_wrong_shape_still_gets_its_form_and_its_errors(spec, line):
    visitor = Visitor(write(spec, line))
    assert "No verdict" in visitor.result()
    assert "Pitch diameter" in visitor.parts["form"]


def test_the_chosen_rules_are_saved_in_the_spec(spec, visitor):
    write(spec.with_name("house.yaml"), HOUSE)
    visitor.change("rules", name="house.yaml")
    visitor.change("save", name=spec.name)
    assert "\nrules: house.yaml\n" in spec.read_text(encoding="utf-8")
    assert "crane" in run("check", spec).out
    assert "crane cannot be decided" in Visitor(spec, None).result()


def test_saving_keeps_the_line_ends_of_utf_16_and_spares_a_protected_file(spec):
    spec.write_bytes(spec.read_text("utf-8").replace("\n", "\r\n").encode("utf-16"))
    visitor = Visitor(spec)
    visitor.type("name", "Ours")
    visitor.change("save", name=spec.name)
    saved = spec.read_bytes()
    assert saved.count(b"\n") == saved.count(b"\r\n") > 10
    spec.chmod(0o444)
    visitor.type("name", "Theirs")
    assert "write-protected" in visitor.post("save", name=spec.name).json["message"]
    assert "is not a name" in visitor.post("save", name="nul.yaml").json["message"]
    assert spec.read_bytes() == saved
