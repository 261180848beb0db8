"""A result for a terminal: does it pass, what governs, what next."""

import os
import re
import shlex
import subprocess
from collections.abc import Iterator, Sequence

from dg03.bundled import DEFAULT_RULES
from dg03.errors import Problem, listed
from dg03.evaluation.questions import WeighedQuestion
from dg03.report.description import MARKS, CriterionLine, Description, describe
from dg03.report.text.terminal import Line, columns
from dg03.spec.checking import Checked
from dg03.spec.named_rules import is_overruled, rules_named

STYLES = {"pass": "green", "fail": "bold red", "warning": "yellow", "undetermined": "magenta"}


def results_lines(results: list[Checked], problems: Sequence[Problem]) -> Iterator[Line]:
    """Each result in turn, then a summary if there are several, and the specs that were refused."""
    for checked in results:
        yield from result_lines(checked)
        if len(results) > 1:
            yield Line()
    if len(results) > 1:
        yield Line("Summary", style="bold")
        rows = [[str(checked.assessment.verdict), str(checked.spec.path)] for checked in results]
        for (verdict, _), row in zip(rows, columns(rows, "<<"), strict=True):
            yield Line(row, 16, STYLES[verdict], len(verdict) + 2)
    yield from bullets("Could not be checked", [each.first_line for each in problems])


def result_lines(checked: Checked) -> Iterator[Line]:
    result = describe(checked)
    yield Line(checked.title, style="bold")
    yield from _criteria(result)
    yield Line()
    yield from _verdict(result)
    yield from question_lines(result.questions)
    for heading, items in result.sections.items():
        yield from bullets(heading, items)


def question_lines(questions: list[WeighedQuestion]) -> Iterator[Line]:
    if questions:
        yield from (Line(), Line("Open questions", style="bold"))
    for each in questions:
        label = f"  {MARKS['undetermined']} {', '.join(each.criteria)}"
        yield Line(f"{label}  {each.request}", 6, STYLES["undetermined"], len(label))
        rows = [[answer.line, answer.outcome] for answer in each.answers]
        yield from (Line(row, 10) for row in columns(rows, "<<", indent=8))


def bullets(heading: str, items: list[str]) -> Iterator[Line]:
    if items:
        yield from (Line(), Line(heading, style="bold"))
        yield from (Line(f"  - {item}", hanging_indent=4) for item in items)


def _criteria(result: Description) -> Iterator[Line]:
    applying = [line for line in result.criteria if line.status != "not-applicable"]
    rows = columns([_cells(line) for line in applying], "<><<><")
    table = {line.name: row for line, row in zip(applying, rows, strict=True)}
    for heading, group in (("Requirements", result.requirements), ("Advice", result.advice)):
        if group:
            yield from (Line(), Line(heading, style="bold"))
        for line in (line for line in group if line.name in table):
            yield Line(table[line.name], 24, STYLES[line.status], len(line.name) + 4)
        if not_applicable := listed((line.name for line in group if line.name not in table), "and"):
            yield Line(f"  {MARKS['not-applicable']} not applicable: {not_applicable}", 4, "dim")


def _cells(line: CriterionLine) -> list[str]:
    label = f"{line.mark} {line.name}"
    if line.sides:
        left, sign, right = line.sides
        return [label, left, f"{sign:2}", right, line.used, line.outcome.remark or line.source]
    return [label, line.text if line.status == "undetermined" else f"{line.text}  ({line.source})"]


def _verdict(result: Description) -> Iterator[Line]:
    yield _labelled(result.verdict.upper(), result.headline, STYLES[result.verdict])
    for line in (line for line in result.needing_action if line.status != "warning"):
        # The table says what an undetermined requirement lacks. It is repeated here only if it
        # decides the verdict or has a remedy.
        is_worth_saying = line.status == result.verdict or line.outcome.remedy
        if is_worth_saying and not line.outcome.needs_only_answers:
            yield Line(f"      {line.name}: {line.finding}", hanging_indent=8)
    if governing := result.governing:
        if result.verdict == "pass" and governing.finding:
            yield Line(f"      {governing.finding}", hanging_indent=8)
        if result.checked.spec.path:
            command = _explain_command(result.checked, governing.name)
            yield Line(f"      {command}", style="dim", wraps=False)
    for line in (line for line in result.needing_action if line.status == "warning"):
        yield _labelled("WARN", f"{line.name}: {line.finding}", STYLES["warning"])


def _labelled(label: str, text: str, style: str) -> Line:
    return Line(f"{label}  {text}", 8, style, len(label))


def _explain_command(checked: Checked, name: str) -> str:
    path = str(checked.spec.path)
    words = ["dg03", "explain", f"./{path}" if path.startswith("-") else path, name]
    is_named = bool(rules_named(checked.spec.root))
    if is_overruled(checked.spec, checked.rules) or (
        not is_named and checked.rules.identity.argument != DEFAULT_RULES
    ):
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
