import re
import shlex
import shutil

import pytest

from docs.generate import encoders, pages
from tests.support import ROOT, flat, run, write


def test_every_equation_and_table_of_the_guideline_is_encoded():
    assert [label for label, entries in encoders().items() if not entries] == []


def test_generated_parts_are_current():
    stale = [path.name for path, text in pages() if path.read_text(encoding="utf-8") != text]
    assert stale == [], "run `make docs`"


def test_links_lead_somewhere():
    for page in (*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")):
        for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


BLOCK = re.compile(r"(?:<!-- file: (\S+) -->\n)?```(\w+)\n(.*?)```", re.DOTALL)


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "docs/guide.md",
        "docs/rule-sets.md",
        "docs/commands.md",
        "docs/comparing.md",
        "docs/iso-281.md",
        "docs/three-row-roller.md",
        "docs/loads.md",
        "docs/models.md",
        "docs/elastic-rings.md",
    ],
)
def test_the_commands_on_a_page_work_as_shown(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "specs", tmp_path / "specs")
    monkeypatch.chdir(tmp_path)
    for file, language, text in BLOCK.findall((ROOT / page).read_text(encoding="utf-8")):
        if file:
            write(tmp_path / file, text)
        elif language == "python":
            exec(text, {})
        elif language == "console":
            for session in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
                command, *shown = session.splitlines()
                command, _, target = command.partition(" > ")
                ran = run(*shlex.split(command, comments=True)[1:])
                assert ran.code in (0, 1), command
                assert ran.err == "" or ran.err.startswith(("note: Of ", "note: The deck")), command
                assert all(flat(line) in flat(ran.out) for line in shown if line.strip() != "...")
                if target:
                    write(tmp_path / target, ran.out)


def test_the_example_in_the_language_reference_holds(tmp_path):
    _, _, text = BLOCK.search((ROOT / "docs/rule-language.md").read_text(encoding="utf-8")).groups()
    assert run("rules", "test", write(tmp_path / "shaft.yaml", text)).code == 0
