"""The HTML pages of a report and of a diff, rendered from the templates."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from dg03 import bundled
from dg03.compare.diff import Diff
from dg03.errors import Problem, printable
from dg03.evaluation.causes import summary
from dg03.language.ruleset import RuleSet
from dg03.report import phrases, working
from dg03.report.description import MARKS
from dg03.report.documents.blocks import Block
from dg03.report.documents.result import overview_blocks, result_blocks
from dg03.report.html.mathml import symbol
from dg03.spec.checking import Checked


def report_page(
    results: Sequence[Checked], problems: Sequence[Problem] = (), is_short: bool = False
) -> str:
    # matplotlib is slow to import, and the other pages do without it.
    from dg03.report.html.calculation import MOST_ROWS_SHOWN, CalculationReport

    return _render(
        "report.html",
        overview=list(overview_blocks(results, problems)),
        calculations=[
            CalculationReport(checked, number, is_short)
            for number, checked in enumerate(results, 1)
        ],
        most_rows=MOST_ROWS_SHOWN,
    )


def diff_page(diff: Diff, blocks: Iterable[Block]) -> str:
    subject = "rule sets" if isinstance(diff.new, RuleSet) else "designs"
    sides = zip(diff.labels, (diff.old, diff.new), strict=True)
    kind = "Rule set" if isinstance(diff.new, RuleSet) else "Spec"
    hashes = [(f"{kind} {label}", side.sha256) for label, side in sides]
    for effect in diff.effects:
        if isinstance(diff.new, RuleSet):
            hashes.append((f"Spec {effect.spec.name}", effect.spec.sha256))
        for side in (effect.old, effect.new):
            hashes.append((f"Rule set {side.rules.label}", side.rules.sha256))
            hashes += [(f.path, f.sha256) for source in side.design.sources for f in source.files]
    return _render(
        "diff.html",
        title=" → ".join(diff.labels),
        subject=subject,
        blocks=list(blocks),
        hashes=list(dict.fromkeys(hashes)),
    )


def summary_fragment(checked: Checked) -> str:
    """A result as a piece of HTML without styles, for a notebook, which has its own."""
    return _render("fragment.html", blocks=list(result_blocks(checked, ["Warnings"])))


def _render(template: str, **context: object) -> str:
    return environment().get_template(template).render(context)


@cache
def environment() -> Environment:
    jinja = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    jinja.filters.update(marked=_marked, css_text=_css_text)
    jinja.globals.update(
        version=bundled.VERSION,
        phrases=phrases,
        working=working,
        marks=MARKS,
        symbol=symbol,
        summary=summary,
        kind=lambda value: type(value).__name__,
    )
    return jinja


def _marked(line: str) -> Markup:
    """A line of a diff, with its changed terms highlighted."""
    return Markup(re.sub("«([^«»]*)»", r"<mark>\1</mark>", str(escape(printable(line)))))


def _css_text(text: str) -> str:
    """Text escaped for a string in a style sheet, where HTML's escapes mean nothing."""
    line = printable(" ".join(text.split()))
    return re.sub(r"[^A-Za-z0-9 .,:/_-]", lambda match: f"\\{ord(match[0]):x} ", line)
