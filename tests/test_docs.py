import re

from docs.generate import encoders, pages
from tests.support import ROOT


def test_every_equation_and_table_of_the_guideline_is_encoded():
    assert [label for label, entries in encoders().items() if not entries] == []


def test_generated_parts_are_current():
    stale = [path.name for path, text in pages() if path.read_text(encoding="utf-8") != text]
    assert stale == [], "run `make docs`"


def test_links_lead_somewhere():
    for page in (ROOT / "README.md", *ROOT.glob("docs/*.md")):
        for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
