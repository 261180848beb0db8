"""A result for a terminal: does it pass, what governs, what next."""

import os
import re
import shlex
import subprocess
from collections.abc import Iterator, Sequence

from dg03.bundled import DEFAULT_RULES
from dg03.errors import Problem, listed
from dg03.evaluation.assessment import Assessment, Outcome
from dg03.evaluation.causes import summary
from dg03.evaluation.verdicts import Verdict
from dg03.report import phrases
from dg03.report.text.terminal import Line, columns
from dg03.spec.checking import Checked

MARKS = {"pass": "✓", "fail": "✗", "warning": "!", "undetermined": "?", "not-applicable": "–"}
STYLES = {"pass": "green", "fail": "bold red", "warning": "yellow", "undetermined": "magenta"}


def results_lines(results: list[Checked], problems: Sequence[Problem]) -> Iterator[Line]:
    """Each result in turn, and after several a line for each."""
    for checked in results:
        yield from result_lines(checked)
        yield from [Line()] * (len(results) > 1)
    if len(results) > 1:
        yield Line("Summary", style="bold")
        verdicts = [str(checked.assessment.verdict) for checked in results]
        rows = [[v, str(c.spec.path)] for v, c in zip(verdicts, results, strict=True)]
        for verdict, row in zip(verdicts, columns(rows, "<<"), strict=True):
            yield Line(row, 16, STYLES[verdict], len(verdict) + 2)
    yield from bullets("Could not be checked", [str(each).partition("\n")[0] for each in problems])


def result_lines(checked: Checked) -> Iterator[Line]:
    assessment = checked.assessment
    yield Line(checked.title, style="bold")
    yield from _criteria(assessment)
    yield Line()
    yield from _verdict(checked)
    yield from bullets("Warnings", phrases.warnings(checked))
    yield from bullets("Notes", phrases.notes(checked))
    yield from bullets("Data", [phrases.source_summary(s) for s in assessment.design.sources])
    yield from bullets("Assumptions", assessment.assumptions)


def bullets(heading: str, items: list[str]) -> Iterator[Line]:
    if items:
        yield from (Line(), Line(heading, style="bold"))
        yield from (Line(f"  - {item}", hang=4) for item in items)


def _criteria(assessment: Assessment) -> Iterator[Line]:
    applying = [o for o in assessment.outcomes.values() if o.verdict != Verdict.NOT_APPLICABLE]
    rows = columns([_cells(assessment, outcome) for outcome in applying], "<><<><")
    table = {outcome.name: row for outcome, row in zip(applying, rows, strict=True)}
    for level, heading in (("requirement", "Requirements"), ("advice", "Advice")):
        group = [outcome for outcome in assessment.outcomes.values() if outcome.level == level]
        if group:
            yield from (Line(), Line(heading, style="bold"))
        for outcome in (outcome for outcome in group if outcome.name in table):
            style = STYLES[phrases.status(outcome)]
            yield Line(table[outcome.name], 24, style, len(outcome.name) + 4)
        if idle := [outcome.name for outcome in group if outcome.name not in table]:
            yield Line(
                f"  {MARKS['not-applicable']} not applicable: {listed(idle, 'and')}", 4, "dim"
            )


def _cells(assessment: Assessment, outcome: Outcome) -> list[str]:
    label = f"{MARKS[phrases.status(outcome)]} {outcome.name}"
    if outcome.verdict == Verdict.UNDETERMINED:
        return [label, summary(outcome.causes)]
    if outcome.comparison is None:
        return [
            label,
            f"{phrases.plain_outcome(assessment, outcome)}  ({outcome.criterion.source})",
        ]
    left, sign, right = phrases.sides(outcome.comparison)
    used = phrases.percent(outcome.utilisation)
    return [label, left, f"{sign:2}", right, used, outcome.criterion.source]


def _verdict(checked: Checked) -> Iterator[Line]:
    assessment = checked.assessment
    word = str(assessment.verdict)
    yield _labelled(word.upper(), phrases.headline(assessment), STYLES[word])
    for wanted in ("fail", "undetermined"):
        for outcome in phrases.by_urgency(assessment, wanted, "requirement"):
            # What an open requirement lacks is in the table, so it is repeated only to add to it.
            if outcome.verdict == assessment.verdict or outcome.remedy:
                yield Line(f"      {outcome.name}: {phrases.finding(assessment, outcome)}", hang=8)
    if assessment.governing and assessment.verdict == Verdict.PASS:
        row = phrases.rows_phrase(assessment, assessment.governing)
        yield from [Line(f"      {row}", hang=8)] * bool(row)
    if assessment.governing and checked.spec.path:
        yield Line(
            f"      {_explain_command(checked, assessment.governing.name)}", 0, "dim", wraps=False
        )
    for outcome in phrases.by_urgency(assessment, "warning"):
        warning = f"{outcome.name}: {phrases.finding(assessment, outcome)}"
        yield _labelled("WARN", warning, STYLES["warning"])


def _labelled(label: str, text: str, style: str) -> Line:
    return Line(f"{label}  {text}", 8, style, len(label))


def _explain_command(checked: Checked, name: str) -> str:
    path = str(checked.spec.path)
    words = ["dg03", "explain", f"./{path}" if path.startswith("-") else path, name]
    if checked.rules.identity.argument != DEFAULT_RULES:
        words += ["--rules", checked.rules.identity.argument]
    for key, value in checked.overrides.items():
        words += ["--set", f"{key}={value}"]
    return " ".join(map(_shell_word, words))


def _shell_word(word: str) -> str:
    if re.fullmatch(r"[\w./:=+-]+", word):
        return word
    # Double quotes work in every shell, unless the word holds a sign that is special inside them.
    if not re.search(r'["$`!\\]', word):
        return f'"{word}"'
    return subprocess.list2cmdline([word]) if os.name == "nt" else shlex.quote(word)
