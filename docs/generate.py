"""Rewrites the generated parts of the docs: `make docs`. A test fails when one is stale.

A generated part stands between `<!-- generated: NAME -->` and `<!-- end -->`.
"""

import re
from pathlib import Path
from textwrap import fill

from dg03 import bundled
from dg03.evaluation.wording import value_text
from dg03.language.entries import Calculation, Check, Criterion, Input
from dg03.language.printer import show
from dg03.language.tables import Table
from dg03.units.display import format_number
from tests.published.figures import read_figures
from tests.support import ROOT, check, rules

EQUATIONS = [*map(str, range(1, 48)), "A-1", "A-2", "A-3", "A-4", "B-1", "B-2"]
TABLES = [str(number) for number in range(1, 18)]
_PART = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)

LONGEST_CELL = 125


def table(headings, rows):
    lines = [headings, ["---"] * len(headings), *rows]
    return "".join(f"| {' | '.join(c.replace('|', '&#124;') for c in line)} |\n" for line in lines)


def link(entry):
    path = Path(entry.place.path).relative_to(ROOT).as_posix()
    return f"[`{entry.name}`](../{path})"


def citing(label):
    """The entries whose own source, or that of one of their cases, names an equation or a table."""
    pattern = re.compile(rf"{re.escape(label)}(?![\d-])")
    found = []
    for entry in rules().entries.values():
        cases = entry.cases if isinstance(entry, Calculation) else ()
        if any(pattern.search(source) for source in (entry.source, *(c.source for c in cases))):
            found.append(entry)
    return found


def encoders():
    """Each equation and table of the guideline, with the rules that encode it."""
    found = {}
    for label in (f"eq. {number}" for number in EQUATIONS):
        found[label] = [
            e for e in citing(label) if isinstance(e, Calculation) and not isinstance(e, Check)
        ]
    for label in (f"Table {number}" for number in TABLES):
        found[label] = [e for e in citing(label) if isinstance(e, Table)] or citing(label)
    return found


def coverage():
    rows = [[label, ", ".join(map(link, entries))] for label, entries in encoders().items()]
    return table(["In the guideline", "Rules"], rows)


def criteria():
    rows = [
        [f"`{c.name}`", c.level, c.title, _condition(c), c.source]
        for c in sorted(rules().all(Criterion), key=lambda c: c.level == "advice")
    ]
    return table(["Criterion", "Level", "Meaning", "Holds when", "Source"], rows)


def _condition(criterion):
    text = show(criterion.require)
    return (
        f"`{text}`"
        if len(text) <= LONGEST_CELL
        else f"See `dg03 rules show dg03-2009 {criterion.name}`"
    )


def keys():
    return key_table(rules().all(Input))


def other_keys():
    added = {
        entry.key: entry
        for name in bundled.rule_set_names()
        for entry in rules(name).all(Input)
        if entry.name not in rules().entries
    }
    origins = dict.fromkeys(entry.origin for entry in added.values())
    return "\n".join(
        f"### {origin}\n\n{key_table([e for e in added.values() if e.origin == origin])}"
        for origin in origins
    )


def key_table(inputs):
    rows, notes = [], []
    for entry in sorted(inputs, key=lambda entry: _group_order(entry, inputs)):
        forms = {
            "integer": "whole number",
            "evidence": "[evidence](#evidence)",
            "boolean": "true, false",
        }
        form = forms.get(entry.form) or ", ".join(entry.type.choices) or entry.type.unit.text
        form = {"rows": "rows", "list": f"list, {form}"}.get(entry.form, form or "number")
        bounds = map(str, entry.bounds)
        default = "" if entry.default is None else value_text(entry.default, entry.type)
        meaning = f"{entry.title}. {entry.note}".strip()
        if len(meaning) > LONGEST_CELL:
            notes.append(
                fill(
                    f"- `{entry.key}`: {entry.note}",
                    100,
                    subsequent_indent="  ",
                    break_on_hyphens=False,
                )
            )
            meaning = f"{entry.title}. See below."
        rows.append([f"`{entry.key}`", "; ".join([form, *bounds]), default, meaning])
    written = table(["Key", "Value", "Default", "Meaning"], rows)
    return f"{written}\n" + "".join(f"{note}\n" for note in notes) if notes else written


def _group_order(entry, inputs):
    return [each.key.partition(".")[0] for each in inputs].index(entry.key.partition(".")[0])


def figures(name, rule_set):
    parts, read = [], read_figures(name, rule_set)
    for spec in dict.fromkeys(figure.spec for figure in read):
        rows = []
        for figure in (figure for figure in read if figure.spec == spec):
            ours = figure.calculated()
            deviation = f"{ours / float(figure.right or figure.printed) - 1:+.2%}"
            context = [f"{key} = {value}" for key, value in figure.overrides.items()]
            context += [figure.rules] if figure.rules != rule_set else []
            context += [f"row {figure.row + 1}"] if figure.row is not None else []
            printed = (
                f"{figure.printed} (misprint for {figure.right})"
                if figure.right
                else figure.printed
            )
            what = ", ".join([f"`{figure.rule}`", *context])
            rows.append([figure.at, what, figure.unit, printed, format_number(ours, 5), deviation])
        headings = ["Place", "Value", "Unit", "Printed", "Calculated", "Off by"]
        parts.append(f"### {spec}\n\n{table(headings, rows)}")
    return "\n".join(parts)


def appendices():
    return figures("appendices", "dg03-2009")


def keller_guo():
    return figures("keller_guo", "nrel-2022")


def demo():
    """The requirements and the verdict of Appendix A, without the advice between them."""
    text = str(check("yaw-appendix-a")).replace(f"{ROOT}/", "")
    head, verdict = (
        text.partition("\n\nAdvice")[0],
        re.search(r"FAIL.*?(?=\nWARN)", text, re.DOTALL),
    )
    return f"```\n$ dg03 check specs/yaw-appendix-a.yaml\n{head}\n  ...\n{verdict[0]}\n```\n"


def pages():
    """Each page as it should be."""

    def refreshed(part):
        return part[1] + globals()[part[2]]() + part[3]

    for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))):
        yield path, _PART.sub(refreshed, path.read_text(encoding="utf-8"))


if __name__ == "__main__":
    for page, text in list(pages()):
        page.write_text(text, encoding="utf-8")
