"""Reports as a browser prints them."""

import shutil
import subprocess

import pytest

import dg03
from dg03 import bundled
from tests.support import check, example, flat

pytestmark = pytest.mark.external
DOCUMENT = {"document.number": 'CAL "7" </style>', "document.revision": "02"}


def printed_pages(browser, html, tmp_path):
    if not shutil.which("pdftotext"):
        pytest.skip("Poppler is not installed")
    with browser.new_context() as context:
        page = context.new_page()
        page.set_content(html)
        page.pdf(path=tmp_path / "report.pdf", prefer_css_page_size=True)
    command = ["pdftotext", "-layout", tmp_path / "report.pdf", "-"]
    text = subprocess.run(command, capture_output=True, check=True).stdout.decode()
    return [flat(each) for each in text.split("\f")[:-1]]


@pytest.mark.parametrize("name", bundled.example_names())
def test_a_short_report_has_four_pages_and_the_first_stands_alone(browser, name, tmp_path):
    html = dg03.check(example(name), overrides=DOCUMENT).to_html(short=True)
    pages = printed_pages(browser, html, tmp_path)
    assert len(pages) <= 4
    for text in ("Document number", "pitch ⌀", "Calculated life", "Signature", "Approved"):
        assert text in pages[0]


def test_every_page_has_the_number_the_revision_and_its_place(browser, tmp_path):
    pages = printed_pages(browser, check("yaw-demo", DOCUMENT).to_html(), tmp_path)
    for number, text in enumerate(pages, start=1):
        assert text.endswith(f'CAL "7" </style> · Revision 02 Page {number} of {len(pages)}')
