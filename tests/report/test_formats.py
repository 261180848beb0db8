import os
import re
import shutil
import subprocess
import sys
from html.parser import HTMLParser
from xml.etree import ElementTree

import numpy as np
import pytest

import dg03
from dg03.bearing.studies.capacity import limit_curve
from dg03.report.html.mathml import Typesetter
from tests.support import ROOT, assess, check, example, expression, flat, run, write

FAILING, PITCH = example("yaw-appendix-a"), example("pitch-eight-point")
HOSTILE = '</title><script>alert(1)</script>{{ 7*7 }} & "x" $a$'
CHROMIUM = (
    shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
)


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.ids, self.links, self.text = [], [], [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.ids += [value for name, value in attributes if name == "id"]
        self.links += [value for name, value in attributes if name in ("href", "src")]

    def handle_data(self, data):
        self.text += data


@pytest.fixture(scope="module")
def report():
    return run("check", PITCH, "--format", "html").out


def test_the_report_stands_alone_and_every_link_leads_to_its_step(report):
    page = Page(report)
    assert "script" not in page.tags
    assert "http" not in report
    assert len(page.ids) == len(set(page.ids))
    assert {link[1:] for link in page.links if link != "data:,"} <= set(page.ids)
    assert (page.tags.count("svg"), "#s1-C_a" in page.links) == (5, True)


def test_it_follows_the_guideline_and_records_what_went_in(report):
    text, result = flat(Page(report).text), check(PITCH).to_dict()
    order = [
        "FAIL",
        "As understood",
        "Misprints in the sources",
        "§4.3, eq. 2",
        "§5.3, eq. 30",
        "§8, eq. 47",
    ]
    found = [text.index(part) for part in order]
    assert found == sorted(found)
    assert all(
        each in text
        for each in (result["spec"]["sha256"], result["rules"]["sha256"], *result["assumptions"])
    )


def test_the_same_inputs_give_the_same_bytes(report, tmp_path):
    command = [
        sys.executable,
        "-m",
        "dg03",
        "check",
        shutil.copy(PITCH, tmp_path),
        "-o",
        tmp_path / "r.html",
    ]
    subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": "7"}, check=False)
    assert (tmp_path / "r.html").read_bytes() == report.encode()


def test_inputs_as_typed_and_the_misprints_touched():
    changes = {
        "bearing.pitch_diameter": "14 in",
        "bearing.balls_per_row": 30,
        "duty_cycle.1.axial": "5 kip",
    }
    text = flat(Page(check(PITCH, changes).to_html()).text)
    assert all(part in text for part in ("14 in 355.6 mm", "typed 5 kip", "Table 1 prints 85.53"))


@pytest.mark.parametrize("kind", ["html", "markdown", "junit"])
def test_users_text_stays_text(tmp_path, kind):
    text = (
        FAILING.read_text()
        .replace("limit load,", f"'{HOSTILE}',")
        .replace("name: Yaw", f"name: '{HOSTILE}' #")
    )
    out = run(
        "check",
        write(tmp_path / "s.yaml", text),
        f"--set=confirmed.grease={HOSTILE}",
        "--format",
        kind,
    ).out
    assert "<script" not in out
    assert kind == "markdown" or HOSTILE in Page(out).text


def test_a_figure_follows_an_overlay(tmp_path):
    overlay = "extends: dg03-2009\ntables: {table_9: {cells: [{at: roller, value: 2000}]}}"
    for rule_set, allowable in (
        ("dg03-2009", 367.05),
        (dg03.load_rules(write(tmp_path / "h.yaml", overlay)), 367.05 / 4),
    ):
        axial, moment = limit_curve(assess(FAILING, rule_set).evaluation, "static-capacity", 100e3)
        element_load = (2 * 100e3 + axial + 4 * moment / 1.454) / (40 * 0.5**0.5)
        np.testing.assert_allclose(element_load / 1e3, allowable, rtol=1e-4)


@pytest.mark.parametrize(
    "spec", [{}, {"bearing": {"type": "cross-roller"}}, ROOT / "specs/simulated/pitch.yaml"]
)
def test_a_report_of_little_or_of_much(spec):
    page = Page(check(spec).to_html())
    assert {link[1:] for link in page.links if link != "data:,"} <= set(page.ids)


def test_a_report_from_another_field():
    spec = {"span": "4 m", "section": {"modulus": "100 cm^3"}, "cases": [{"load": "20 kN"}]}
    assert "200 MPa" in dg03.check(spec, ROOT / "tests/evaluation/beam.yaml").to_html()


@pytest.mark.parametrize(
    ("written", "typeset"),
    [
        ("(a + b) * c", "(a+b)·c"),
        ("a - (b - c)", "a−(b−c)"),
        ("(a / b)**2", "(ab)2"),
        ("theta_crit <= 1.5e-3[deg]", "θcrit≤1.5×10−3°"),
        ("1 / (" + " + ".join("a" * 20) + ")", "1/[" + "+".join("a" * 20) + "]"),
    ],
)
def test_typesetting_keeps_the_brackets(written, typeset):
    assert Page(Typesetter(lambda reference: None)(expression(written))).text == typeset


def test_several_specs_are_compared_first():
    text = Page(run("check", FAILING, PITCH, "absent.yaml", "--format", "html").out).text
    assert text.index("Governs") < text.index("could not be checked") < text.index("What must hold")


def test_a_diff_as_a_page():
    html = run("diff", "nrel-2022", "nrel-2022-menck", PITCH, "--format", "html").out
    assert "<mark>2.5</mark>" in html


def test_junit_is_green_only_where_dg03_is():
    root = ElementTree.fromstring(
        run("check", FAILING, example("yaw-demo"), "--format", "junit").out
    )
    counts = [[suite.get(count) for count in ("tests", "failures", "errors")] for suite in root]
    assert counts == [["24", "1", "1"], ["24", "0", "0"]]


@pytest.mark.parametrize(
    ("name", "start"), [("r.md", "## FAIL: Yaw"), ("r.xml", "<?xml"), ("r.htm", "<!DOCTYPE")]
)
def test_the_extension_picks_the_format(tmp_path, name, start):
    assert run("check", FAILING, "-o", tmp_path / name).code == 1
    assert (tmp_path / name).read_text(encoding="utf-8").startswith(start)
    assert run("check", FAILING, "-o", tmp_path / "r.pdf").code == 2


def test_a_notebook_shows_the_summary():
    assert "core-yield governs" in Page(check(FAILING)._repr_html_()).text


PROBE = """<script>
const wide = [...document.querySelectorAll("math, table, svg")].filter(
  (each) => each.getBoundingClientRect().right > document.documentElement.clientWidth);
const parts = [...document.querySelector("mfrac").children];
const [top_, bottom] = parts.map((each) => each.getBoundingClientRect());
document.title = `wide ${wide.length}, stacked ${top_.bottom <= bottom.top}`;
</script>"""


@pytest.mark.skipif(not CHROMIUM, reason="there is no Chromium")
@pytest.mark.external
def test_in_a_browser_nothing_overflows_and_it_prints_on_a4(report, tmp_path):
    def browser(*arguments):
        flags = ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync"]
        flags += [
            "disable-background-networking",
            "disable-component-update",
            f"user-data-dir={tmp_path}/profile",
        ]
        flags += ["no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
        command = [CHROMIUM, *(f"--{flag}" for flag in flags), *arguments, page.as_uri()]
        return subprocess.run(command, capture_output=True, check=True, timeout=120).stdout.decode()

    page = write(tmp_path / "report.html", report.replace("</body>", f"{PROBE}</body>"))
    assert "<title>wide 0, stacked true</title>" in browser("--window-size=800,900", "--dump-dom")
    browser(f"--print-to-pdf={tmp_path}/report.pdf")
    size = re.search(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)", (tmp_path / "report.pdf").read_bytes())
    assert [float(each) for each in size.groups()] == pytest.approx([595, 842], abs=1)
