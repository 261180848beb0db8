"""What the workbench does to lead a user: order, marks, files, questions, remedies and sizes."""

import io
import re
from html import unescape
from urllib.parse import parse_qsl

import openpyxl
import pytest
import yaml

import dg03
from tests.support import example, example_data, flat, run, write
from tests.web.serving import ORIGIN, Visitor, copied, words

LIMITS = "radial [kN],axial [kN],moment [kNm]\n147.9,226,2430\n"


def started(folder, **how):
    visitor = Visitor(folder, None)
    visitor.change("start", **{"example": ""} | how)
    return visitor


def html_of(visitor, route, **query):
    visitor.result()
    return visitor.get(f"{visitor.serial}/{route}", **query).json["html"]


def choices(html):
    """Each button that sets values, with its classes."""
    found = re.findall(r'<button([^>]*) data-do="set" data-values="([^"]*)"', html)
    return [(start, dict(parse_qsl(unescape(values), True))) for start, values in found]


def required(visitor):
    visitor.result()
    return set(
        re.findall(r'data-key="([\w.]+)">', visitor.parts["form"].split('id="title-block"')[0])
    )


def test_required_fields_come_first_and_stay_there_once_they_are_filled(tmp_path):
    visitor = started(tmp_path, application="pitch")
    visitor.type("bearing.type", "eight-point-ball")
    before = required(visitor)
    assert {"application", "bearing.type", "bearing.ball_diameter", "bearing.conformity"} <= before
    assert not {"bearing.roller_diameter", "requirements.reliability", "bolts.count"} & before
    for key, value in (("bearing.separator", "cage"), ("bearing.ball_diameter", "35")):
        visitor.type(key, value)
    assert required(visitor) == before


@pytest.mark.parametrize("name", ["pitch-eight-point", "yaw-demo", "pitch-three-row"])
def test_nothing_that_an_example_cannot_do_without_is_called_optional(name, tmp_path):
    shown, spec = required(Visitor(copied(name, tmp_path), None)), example_data(name)
    needed = {
        key for line in dg03.check(spec).to_dict()["criteria"].values() for key in line["missing"]
    }
    kept = {key: spec[key] for key in ("rules", "duty_cycle", "limit_loads") if key in spec}
    for key in shown:
        value = spec
        for part in key.split("."):
            value = value.get(part, {})
        kept |= {key: value} if value != {} else {}
    for line in dg03.check(kept).to_dict()["criteria"].values():
        assert line["level"] == "advice" or set(line["missing"]) <= needed


def test_an_error_stands_at_the_field_that_was_just_changed(tmp_path):
    visitor = Visitor(copied("pitch-eight-point", tmp_path))
    visitor.type("bearing.ball_diameter", "350")
    assert "fit" in visitor.said_at("bearing.ball_diameter")
    assert "fit" not in visitor.said_at("bearing.balls_per_row")
    assert "ball ⌀ 350 mm" in visitor.parts["form"]


def test_an_error_about_a_value_that_is_left_out_stands_at_its_field(tmp_path):
    visitor = started(tmp_path, rules="three-row-roller")
    for row in ("main", "retaining", "radial"):
        visitor.type(f"bearing.{row}_row.rollers", "200")
    assert "is missing" in visitor.said_at("bearing.axial_clearance")


def test_the_marks_of_an_example_are_saved(tmp_path):
    visitor = started(tmp_path, example="yaw-demo")
    visitor.type("confirmed.seals", "S-1", status="accepted")
    visitor.type("document.revision", "02")
    visitor.change("save", name="mine.yaml")
    later = Visitor(tmp_path / "mine.yaml")
    assert "They hold for my bearing too" not in later.result()
    marked = re.findall(r'example</span><code class="key">([\w.]+)', later.parts["form"])
    assert ("confirmed.grease" in marked, "confirmed.seals" in marked) == (True, False)
    assert "Made-up evidence" in flat(run("check", tmp_path / "mine.yaml").out)
    assert "<dd>02</dd>" in later.get(f"{later.serial}/report", short="yes").text


def filled_template(visitor):
    book = openpyxl.load_workbook(io.BytesIO(visitor.get("loads-template.xlsx").data))
    speed = [0.285] if "rpm" in book["Duty cycle"]["C1"].value else [20, 3]
    book["Duty cycle"].append(["all", 100, *speed, 30.6, 226, 89.3])
    book["Extreme loads"].append(["gust", 147.9, 226, 2430])
    book.save(content := io.BytesIO())
    return content.getvalue()


@pytest.mark.parametrize("name", ["yaw-demo", "pitch-eight-point"])
def test_the_template_is_filled_dropped_and_used(name, tmp_path):
    visitor = Visitor(copied(name, tmp_path))
    before = visitor.text
    visitor.change("upload", filled_template(visitor), name="loads.xlsx")
    visitor.result()
    said = words(visitor.parts["form"])
    assert "loads.xlsx, sheet 'Duty cycle', rows 2-2: 1 row, taken for a duty cycle" in said
    assert (visitor.text, str(tmp_path) in said) == (before, False)
    visitor.change("accept", b"0 1")
    spec = yaml.safe_load(visitor.text)
    assert spec["duty_cycle"] == {"table": "loads.xlsx", "sheet": "Duty cycle"}
    assert spec["limit_loads"] == {"table": "loads.xlsx", "sheet": "Extreme loads"}
    assert "No verdict" not in visitor.result()
    assert 'id="found"' not in visitor.parts["form"]


def test_of_two_duty_cycles_none_is_chosen_for_the_user(tmp_path):
    visitor = Visitor(copied("yaw-demo", tmp_path))
    book = openpyxl.load_workbook(io.BytesIO(filled_template(visitor)))
    book.copy_worksheet(book["Duty cycle"])
    book.save(content := io.BytesIO())
    visitor.change("upload", content.getvalue(), name="loads.xlsx")
    visitor.result()
    radios = re.findall(r'<input type="radio"[^>]*>', visitor.parts["form"])
    assert [" checked" in each for each in radios] == [False, False]


@pytest.mark.parametrize(
    "source", ["limits.csv", {"table": "limits.csv"}, [{"table": "limits.csv"}]]
)
def test_one_click_answers_a_question_with_the_outcome_that_it_shows(source, tmp_path):
    write(tmp_path / "limits.csv", "radial [kN]\taxial [kN]\tmoment [kNm]\n148\t226,000\t2430\n")
    spec = example_data("yaw-demo") | {"limit_loads": source}
    path, outcomes = write(tmp_path / "a.yaml", yaml.safe_dump(spec)), {}
    for mark in ".,":
        visitor = Visitor(path)
        visitor.result()
        question = unescape(re.search(r'data-question="([^"]*)"', visitor.parts["result"])[1])
        visitor.change(
            "answer", serial=visitor.serial, question=question, line=f'decimal: "{mark}"'
        )
        outcomes[mark] = visitor.result()
        assert "could be" not in outcomes[mark]
    assert "FAIL" in outcomes["."]
    assert "FAIL" not in outcomes[","]


def test_an_answer_that_was_not_offered_is_refused(tmp_path):
    visitor = Visitor(copied("yaw-demo", tmp_path))
    visitor.result()
    reply = visitor.post("answer", serial=visitor.serial, question="Which?", line="factor: 0.1")
    assert reply.status_code == 409


def test_each_remedy_mends_its_criterion_and_breaks_no_other(tmp_path):
    visitor = Visitor(copied("yaw-appendix-a", tmp_path))
    visitor.type("drive_torque", "1 kNm")
    html = html_of(visitor, "remedies", name="core-yield")
    found = [values for _, values in choices(html)]
    assert {"bearing.case_depth", "bearing.core_hardness"} <= {key for e in found for key in e}
    assert "These fail too, and may still fail then: drive-torque" in words(html)
    for values in found:
        criteria = dg03.check(example("yaw-appendix-a"), overrides=values).to_dict()["criteria"]
        verdicts = [each["verdict"] for each in criteria.values() if each["level"] == "requirement"]
        assert (criteria["core-yield"]["verdict"], "fail" in verdicts) == ("pass", False)
    visitor.change("set", b"bearing.case_depth=6+mm&drive_torque=")
    assert "FAIL" not in visitor.result()


def verdict_by_check(values):
    try:
        return str(dg03.check(example("yaw-demo"), overrides=values).verdict)
    except dg03.InputError:
        return "impossible"


def test_every_cell_of_the_map_is_what_a_check_of_its_design_gives(tmp_path):
    ranges = {"across": "bearing.case_depth", "across-from": "3", "across-to": "0.7 cm"}
    html = html_of(
        Visitor(copied("yaw-demo", tmp_path)), "sizes", **ranges, down="bearing.roller_diameter"
    )
    cells = choices(html)
    assert [values["bearing.case_depth"] for _, values in cells[:9:4]] == ["3 mm", "5 mm", "7 mm"]
    verdicts = [verdict_by_check(values) for _, values in cells[::2]]
    assert [re.search(r"size (\w+)", start)[1] for start, _ in cells[::2]] == verdicts
    assert (len(cells), {"pass", "fail"} <= set(verdicts)) == (81, True)


def test_a_catalogue_is_ranked_and_its_text_stays_text(tmp_path):
    visitor = Visitor(copied("yaw-demo", tmp_path))
    content = "name,case_depth [mm],rollers_per_direction\n"
    content += "thin,3,40\n<b>thick,9,45\nfull,6,900\nfit,5.2,40\n"
    reply = visitor.client.post(
        f"{visitor.prefix}catalogue?name=c.csv",
        base_url=ORIGIN,
        headers={"Origin": ORIGIN},
        data=content,
    )
    html = html_of(visitor, "sizes", catalogue=reply.json["name"])
    assert re.findall(r'aria-label="([^:]*): (\w+)', html) == [
        ("fit", "pass"), ("&lt;b&gt;thick", "pass"), ("thin", "fail"), ("full", "impossible"),
    ]  # fmt: skip
    assert "<b>" not in html


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ({"catalogue": "../c.csv"}, "the folder has no table"),
        ({"across": "bearing.case_depth", "across-from": "3 kN"}, "3 kN"),
        ({"across": "bearing.case_depth", "down": "bearing.case_depth"}, "varied twice"),
        ({"across": "bolts.count"}, "give the range"),
        ({"across": "nothing"}, "choose an input"),
    ],
)
def test_a_mistake_in_choosing_a_size_is_said_there(query, said, tmp_path):
    write(tmp_path / "c.csv", LIMITS)
    assert said in words(html_of(Visitor(copied("yaw-demo", tmp_path / "in")), "sizes", **query))


def test_a_cell_has_no_number_where_a_rated_requirement_is_undetermined(tmp_path):
    visitor = Visitor(copied("yaw-demo", tmp_path))
    visitor.type("confirmed.seals", "")
    html = html_of(visitor, "sizes", across="bearing.roller_diameter")
    labels = re.findall(r'aria-label="([^"]*)"', html)
    assert labels[0] == "35.6 mm: undetermined, "  # its rollers are longer than they are thick
    assert re.fullmatch(r"53.3 mm: undetermined, \d+ %", labels[-1])


def test_elastic_rings_are_required_and_a_default_that_does_not_suit_gets_its_error(tmp_path):
    visitor = Visitor(copied("pitch-elastic-rings", tmp_path), None)
    visitor.type("bearing.row_spacing", "")
    visitor.type("rings.height", "310")
    assert {"rings.height", "supports.inner.wall"} <= required(visitor)
    assert "keeps their grooves apart" in visitor.said_at("bearing.row_spacing")
