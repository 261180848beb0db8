"""Journeys in a real browser, each on a `dg03 serve` of its own."""

import io
import os
import re
from contextlib import ExitStack

import openpyxl
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support import example, example_data, run, write
from tests.web.serving import copied, serving

pytestmark = pytest.mark.external
expect.set_options(timeout=30_000)

DEPTH = "Depth of the case to 50 HRC"
DROP = """(group, text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "limits.csv"));
    group.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
}"""


@pytest.fixture
def visit(browser):
    """Opens the page. No script may fail, break the policy, or ask anyone but our server."""
    faults = []
    with ExitStack() as stack:

        def opened(spec):
            address = stack.enter_context(serving(spec))
            context = stack.enter_context(browser.new_context(reduced_motion="reduce"))
            page = context.new_page()
            page.set_viewport_size({"width": 1366, "height": 768})
            page.on("pageerror", faults.append)
            page.on("console", lambda m: "Content Security" in m.text and faults.append(m.text))
            page.on("request", lambda r: r.url.startswith(address) or faults.append(r.url))
            page.goto(address)
            return page

        yield opened
    assert faults == []


def field(page, label):
    return page.get_by_label(label, exact=True)


def press(page, name):
    page.get_by_role("button", name=name).click()


def shows(page, text):
    """A verdict that is stale is not visible."""
    expect(page.locator("#verdict").filter(has_text=text)).to_be_visible()


def require_accessible(page):
    expect(page.locator("#figures.outdated:visible")).to_have_count(0)  # it is greyed until then
    found = [
        (violation["id"], node["html"][:120])
        for violation in Axe().run(page).response["violations"]
        for node in violation["nodes"]
    ]
    # axe takes a formula for a control, and objects to the links that its symbols are.
    assert [f for f in found if f[0] != "nested-interactive" or f[1][:5] != "<math"] == []


def test_from_an_example_to_a_report_on_ones_own_loads(visit, tmp_path):
    page = visit(tmp_path)
    require_accessible(page)
    press(page, "yaw-demo")
    shows(page, "PASS")
    field(page, "Name").fill("Our yaw bearing")

    duty = page.get_by_role("group", name="Operating conditions", exact=True)
    press(duty, "Paste from Excel")
    page.locator("#pasted").fill(
        "Share (%)\tFr (kN)\tFa (kN)\tKippen (kNm)\n60\t30,6\t226\t89,3\n40\t57,2\t226\t233,7\n"
    )
    require_accessible(page)
    press(page, "Use these loads")
    shows(page, "No verdict")
    expect(duty).to_contain_text("choose its column")
    require_accessible(page)
    field(page, "Operating conditions, Moment: read from").select_option("Kippen (kNm)")
    field(page, "Operating conditions, Speed: in all rows").press_sequentially("0.285 rpm")
    shows(page, "PASS")
    expect(duty.locator(".rows")).to_contain_text("233.7")

    limits = page.get_by_role("group", name="Ultimate load cases", exact=True)
    limits.evaluate(DROP, "case;radial [kN];axial [kN];moment [kNm]\nEWM;147,9;226;9000\n")
    shows(page, "FAIL")
    press(limits, "CSV or xlsx")
    table = {"name": "limits.csv", "mimeType": "text/csv"}
    content = b"radial (kN),axial (kN),moment (kNm)\n147.9,226,2430\n"
    page.locator("#upload").set_input_files(table | {"buffer": content})
    press(page, "Use these loads")
    shows(page, "PASS")

    field(page, "File").fill("ours")
    press(page, "Save")
    expect(page.locator("#saving")).to_have_text("Saved")
    expect(page.locator("#figures img").first).to_have_js_property("complete", True)
    assert page.locator("#figures img").first.evaluate("image => image.naturalWidth")
    require_accessible(page)
    with page.expect_download() as download:
        press(page, "Download report")
    assert download.value.suggested_filename == "ours-report.html"
    assert run("check", tmp_path / "ours.yaml", "-o", tmp_path / "checked.html").code == 0
    assert download.value.path().read_bytes() == (tmp_path / "checked.html").read_bytes()
    with page.expect_download() as download:
        press(page, "Download workbook")
    download.value.save_as(tmp_path / download.value.suggested_filename)
    assert run("check", tmp_path / "ours.yaml", "-o", tmp_path / "checked.xlsx").code == 0
    ours, checked = (tmp_path / name for name in ("ours-calculation.xlsx", "checked.xlsx"))
    assert ours.read_bytes() == checked.read_bytes()
    assert "# half of all the rollers" in (tmp_path / "ours.yaml").read_text(encoding="utf-8")


def test_a_failing_bearing_is_understood_and_mended_from_the_keyboard(visit, tmp_path):
    spec = copied("yaw-appendix-a", tmp_path)
    page = visit(spec)
    keys = page.keyboard
    shows(page, "core-yield governs, at 110 %")
    page.locator("#criterion-core-yield button").press("Enter")
    page.locator("#detail .criterion a").first.press("Enter")
    expect(page.locator("#detail :target .source")).to_contain_text("§6")
    require_accessible(page)
    keys.press("Escape")

    field(page, DEPTH).focus()
    keys.press("Tab")
    keys.press("Enter")
    page.get_by_role("button", name=re.compile(r"Use 5\.0\d+ mm")).press("Enter")
    shows(page, "drive-torque cannot be decided")
    expect(field(page, DEPTH)).to_be_focused()
    page.locator("#criterion-drive-torque").get_by_role("button", name="Torque that").press("Enter")
    keys.type("60")
    shows(page, "PASS")
    keys.press("Tab")
    expect(field(page, "Torque that the drives can apply to the ring")).to_have_value("60 kNm")
    keys.press("Control+s")
    expect(page.locator("#saving")).to_have_text("Saved")
    assert run("check", spec).code == 0

    field(page, "Compare with").select_option("nrel-2022-menck")
    expect(page.locator("#comparison")).to_contain_text("pass → fail")
    require_accessible(page)


def test_a_stale_result_is_never_shown_as_current(visit, tmp_path):
    page, held = visit(copied("yaw-demo", tmp_path)), []
    shows(page, "PASS")
    page.route("**/result?*", lambda route: held.append((route, route.fetch())))

    def wait_for_answers(count):
        while len(held) < count:
            page.wait_for_timeout(50)

    field(page, DEPTH).fill("6")
    assert not page.locator("#verdict").is_visible()
    wait_for_answers(1)
    field(page, DEPTH).fill("4")
    held[0][0].fulfill(response=held[0][1])  # a pass, but for the earlier value
    wait_for_answers(2)
    assert not page.locator("#verdict").is_visible()
    expect(field(page, DEPTH)).to_have_value("4")
    held[1][0].fulfill(response=held[1][1])
    shows(page, "FAIL")
    page.unroute("**/result?*")

    field(page, DEPTH).fill("4 kg")
    shows(page, "No verdict")
    expect(field(page, DEPTH)).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#criteria")).to_have_count(0)
    expect(page.locator("#figures")).to_be_hidden()
    press(page, "Undo")
    shows(page, "PASS")

    other = page.context.new_page()
    other.goto(page.url)
    field(other, DEPTH).fill("4")
    expect(page.get_by_role("alert")).to_contain_text("another window")
    assert not page.locator("#verdict").is_visible()


def test_the_form_follows_the_type_and_its_rows(visit, tmp_path):
    page = visit(copied("yaw-demo", tmp_path))
    shows(page, "PASS")
    expect(field(page, "Ball diameter")).to_be_hidden()
    field(page, "Type of bearing").select_option("four-point-ball")
    expect(field(page, "Ball diameter")).to_be_visible()
    press(page, "Remove row 1 of Operating conditions")
    expect(field(page, "Operating conditions, row 1, Tilting moment")).to_have_value("178.4 kNm")
    expect(page.get_by_label("Operating conditions, row 6")).to_have_count(0)


def test_reading_runs_shows_progress_and_can_be_cancelled(visit, tmp_path):
    spec = copied("simulated/pitch", tmp_path)
    (tmp_path / "many").mkdir()
    for number in range(4000):
        os.link(tmp_path / "synthetic" / "gust.outb", tmp_path / "many" / f"{number}.outb")
    page = visit(spec)
    expect(page.locator("#criteria")).to_be_visible()
    limits = page.get_by_role("group", name="Ultimate load cases", exact=True)
    press(limits, "Simulation runs")
    page.get_by_label("All 4000 here").check()
    press(page, "Use these loads")
    expect(page.locator("#progress")).to_contain_text(re.compile(r"Reading runs: \d+ of 4000"))
    press(page, "Cancel")
    expect(page.locator("#waiting")).to_contain_text("Cancelled")
    expect(page.locator("#verdict")).to_be_hidden()
    expect(limits.get_by_label("Runs", exact=True)).to_have_value("many/*.outb")

    press(limits, "Simulation runs")
    page.get_by_label("gust.outb").check()
    press(page, "Use these loads")
    expect(page.locator("#verdict")).to_be_visible()
    expect(field(page, "Ultimate load cases, Axial: read from")).to_contain_text("automatic: Root")
    require_accessible(page)


def test_a_users_text_stays_text(visit, tmp_path):
    markup = "<u id=injected>x</u>\"'><u id=injected>"
    text = example("yaw-demo").read_text(encoding="utf-8")
    write(
        tmp_path / "a.csv",
        f"name\tradial (kN)\taxial (kN)\tM (kNm)\t{markup}\n{markup}\t1\t2\t9e3\t4",
    )
    page = visit(write(tmp_path / "<u id=injected>.yaml", text + "peak_loads: a.csv\n"))
    for label in ("Name", "Evidence for the seals", "Ultimate load cases, row 1, Name"):
        field(page, label).fill(markup)
    expect(page.locator("#criterion-seals")).to_contain_text(markup)
    field(page, "Compare with").select_option("nrel-2022")
    expect(page.locator("#comparison")).to_contain_text(markup)
    page.locator("#criterion-static-capacity button").click()
    expect(page.locator("#detail")).to_contain_text(markup)
    page.keyboard.press("Escape")
    field(page, DEPTH).fill(markup)
    shows(page, "No verdict")
    expect(page.locator("#injected")).to_have_count(0)


def test_five_actions_lead_from_the_start_to_a_verdict_on_ones_own_workbook(visit, tmp_path):
    page, spec = visit(tmp_path), example_data("pitch-eight-point")
    book = openpyxl.Workbook()
    for row in (("Time (%)", "Speed (opm)", "Swing (deg)", "Fr (kN)", "Fa (kN)", "M (kNm)"),
                (100, 20, 3, 20, 90, 300)):  # fmt: skip
        book.active.append(row)
    extremes = book.create_sheet("ULS")
    for row in (("Case", "Fr (kN)", "Fa (kN)", "M (kNm)"), ("EOG", 60, 100, 900)):
        extremes.append(row)
    book.save(content := io.BytesIO())
    file = {"name": "ours.xlsx", "mimeType": "application/zip", "buffer": content.getvalue()}

    def choose(key, value):
        return lambda: page.locator(f'[data-key="{key}"] select').select_option(value)

    actions = [
        lambda: press(page, "A pitch bearing"),
        choose("bearing.type", spec["bearing"].pop("type")),
        choose("bearing.separator", spec["bearing"].pop("separator")),
        lambda: page.locator("#loads-file").set_input_files(file),
        lambda: press(page, "Use what is ticked"),
    ]
    for action in actions[:3]:
        action()
    typed = {f"bearing.{key}": value for key, value in spec["bearing"].items()}
    for key, value in (typed | {"requirements.service_life": 20}).items():
        page.locator(f'[data-key="{key}"] input').fill(str(value))
    field(page, "Ball diameter").focus()
    expect(page.locator("#sketch .marked")).to_have_text("ball ⌀ 35 mm")
    actions[3]()
    expect(page.locator("#found")).to_contain_text("taken for extreme loads")
    require_accessible(page)
    actions[4]()
    shows(page, "FAIL")
    assert len(actions) <= 8
    field(page, "Ball diameter").focus()


def test_a_size_is_chosen_from_remedies_a_map_and_a_catalogue(visit, tmp_path):
    page = visit(copied("yaw-demo", tmp_path))
    field(page, DEPTH).fill("4")
    shows(page, "FAIL")
    press(page, "What would pass? core-yield")
    expect(page.locator("#detail")).to_contain_text("The smallest comes first")
    require_accessible(page)
    page.locator("#detail tr", has_text=DEPTH).get_by_role("button").click()
    shows(page, "PASS")

    field(page, "Vary").select_option("bearing.case_depth")
    field(page, "And vary").select_option("bearing.roller_diameter")
    expect(page.locator("#sizes:not(.outdated) .size")).to_have_count(81)
    require_accessible(page)
    page.locator(".size.fail").first.click()
    shows(page, "FAIL")

    catalogue = "name,case_depth [mm],roller_diameter [mm]\nthin,3,44.45\ndeep,7,44.45\n"
    page.locator("#sizing").evaluate(DROP, catalogue)
    page.locator("#sizes:not(.outdated)").get_by_role("button", name="deep: pass").click()
    shows(page, "PASS")
    expect(field(page, DEPTH)).to_have_value("7 mm")
    expect(page.locator("#sizes")).not_to_have_class("outdated")
    require_accessible(page)

    limits = page.get_by_role("group", name="Ultimate load cases", exact=True)
    limits.evaluate(DROP, "radial [kN]\taxial [kN]\tmoment [kNm]\n148\t226,000\t2430\n")
    expect(page.locator("#questions")).to_be_visible()
    expect(page.locator("#found")).to_contain_text("What limits-2.csv holds")
    require_accessible(page)
    press(page, 'decimal: ","')
    expect(page.locator("#questions")).to_have_count(0)
