"""The title block, the key results and the short report."""

import json
import re

import pytest

import dg03
from dg03.verify.page import read_page
from tests.support import check, example, example_data, flat, problems, run, write

DOCUMENT = {
    "project": 'Ost "B" </style><script>',
    "number": "CAL-007\\",
    "revision": "02",
    "date": "2026-12-24",
    "customer": "=1+1",
    "author": "Loads group",
}


def key_results(spec, overrides=None, **options):
    page = read_page(check(spec, overrides, **options).to_html(short=True))
    rows = (row.cells for table in page.all("table", "key-results") for row in table.all("tr"))
    return {cells[0].text: [each.text for each in cells[1:]] for cells in rows}


def starting(found, start):
    return [values for title, values in found.items() if title.startswith(start)]


def test_the_title_block_stays_text(tmp_path):
    lines = "".join(f"  {key}: '{text}'\n" for key, text in DOCUMENT.items())
    text = example("yaw-demo").read_text("utf-8") + "document:\n" + lines.replace("'02'", "02")
    spec = write(tmp_path / "a.yaml", text)
    html = run("check", spec, "--short", "--format", "html").out
    assert [each.text for each in read_page(html).all("dd")] == list(DOCUMENT.values())
    assert (html.count("</style>"), html.count("<script")) == (1, 0)
    assert r'content: "CAL-007\5c  \b7  Revision 02"' in html
    result = json.loads(run("check", spec, "--format", "json").out)["results"][0]
    assert result["document"] == DOCUMENT


def test_a_field_of_the_title_block_can_be_set_and_a_wrong_one_is_named():
    assert check("yaw-demo", {"document.revision": "C"}).to_dict()["document"] == {"revision": "C"}
    (said,) = problems(check, example_data("yaw-demo") | {"document": {"revison": "C"}})
    assert "did you mean 'revision'" in said.message
    assert problems(check, example_data("yaw-demo") | {"document": {"number": [1, 2]}})


def test_rules_that_have_the_keys_already_keep_them(tmp_path):
    house = write(
        tmp_path / "house.yaml",
        """
        format: 1
        extends: dg03-2009
        inputs:
          papers: {key: document.count, title: Papers}
          copied: {key: from_example, title: Copied, type: boolean}
        """,
    )
    spec = example_data("yaw-demo") | {"document": {"count": 3}, "from_example": True}
    result = dg03.check(spec, house).to_dict()
    assert (result["inputs"]["papers"]["value"], result["document"]) == (3, {})


def test_the_life_is_in_years_with_the_factors_that_were_used():
    found = key_results("pitch-eight-point")
    hours = check("pitch-eight-point")["L_design"].m_as("h")
    assert starting(found, "Calculated life") == [[f"{hours / 0.5 / 8760:.4g} years", "✗ fail"]]
    assert starting(found, "Life factor for lubrication") == [["0.1", ""]]
    assert not starting(found, "Life factor after ISO")
    by_iso = key_results("pitch-eight-point", {"requirements.life_method": "iso"})
    assert starting(by_iso, "Life factor after ISO")
    assert not starting(by_iso, "Life factor for lubrication")


def test_a_number_that_is_known_to_be_wrong_is_not_a_key_result():
    found = key_results("yaw-demo", {"limit_loads.moment": "1 kNm", "limit_loads.axial": "1 kN"})
    for title in ("Static load factor", "Hertz stress under the limit", "Starting torque"):
        assert starting(found, title) == [["undetermined", "? open"]]


def test_a_value_is_shown_where_only_its_limit_is_missing():
    ((torque, status),) = starting(key_results("pitch-eight-point"), "Starting torque")
    assert (torque.endswith(" kNm"), status) == (True, "? open")


def test_house_rules_add_and_remove_key_results(tmp_path):
    head = "format: 1\nextends: dg03-2009\nkey_results:\n"
    house = write(tmp_path / "house.yaml", head + "  T_start:\n  C_a: {with: f_cm}\n")
    html = dg03.check(example("yaw-demo"), house).to_html(short=True)
    (table,) = read_page(html).all("table", "key-results")
    assert "Basic dynamic axial load rating" in table.text
    assert "Geometry and material factor" in table.text
    assert "torque" not in table.text
    write(house, head + "  C_aa: {}\n")
    (said,) = problems(dg03.load_rules, house)
    assert "there is no value 'C_aa'" in said.message


@pytest.mark.parametrize("short", [False, True])
def test_every_link_leads_somewhere_and_no_warning_follows_the_signatures(short):
    html = dg03.check(example("pitch-three-row")).to_html(short=short)
    assert set(re.findall(r'href="#(s1-[^"]*)"', html)) <= set(re.findall(r'id="([^"]*)"', html))
    assert html.rindex('class="warnings') < html.index('class="signatures"')
    assert ("Contents" in html, 'class="step' in html) == (not short, not short)


def test_a_short_report_can_be_verified(tmp_path):
    spec = write(tmp_path / "a.yaml", example("yaw-demo").read_text("utf-8"))
    report = tmp_path / "a.html"
    assert run("check", spec, "--short", "--set", "document.number=7", "-o", report).code == 0
    assert run("verify", report).code == 0
    write(report, report.read_text("utf-8").replace("<dd>7<", "<dd>8<"))
    assert run("verify", report).code == 1


def test_short_goes_with_the_report_alone():
    ran = run("check", example("yaw-demo"), "--short")
    assert (ran.code, "add -o report.html" in flat(ran.err)) == (2, True)


def test_advice_that_is_not_met_stands_above_the_signatures():
    first_page = check("pitch-eight-point").to_html().partition('class="signatures"')[0]
    assert re.findall(r"is not met \(([^)]*)\)", first_page) == [
        "fretting-swing",
        "fretting-ultimate",
    ]


def test_a_misspelt_title_block_is_named():
    (said,) = problems(check, example_data("yaw-demo") | {"documnet": {"number": 1}})
    assert "did you mean 'document'" in said.message


def test_the_first_page_says_which_blade_its_numbers_are_of():
    def first_page(spec):
        page = dg03.check(spec).to_html(short=True).partition('class="signatures"')[0]
        return read_page(page).text

    assert "Its numbers are those of 'blade: 1'." in first_page(example("simulated/pitch"))
    assert "Its numbers are those of" not in first_page(example("yaw-demo"))
