"""Results as JUnit XML: a suite for each spec and a case for each criterion."""

from collections import Counter
from collections.abc import Sequence
from itertools import count
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from dg03.errors import Problem, printable
from dg03.evaluation.verdicts import Verdict
from dg03.report import phrases
from dg03.report.documents.result import outcome_text
from dg03.spec.checking import Checked

# An open requirement is an error, so that CI is green only where dg03 would exit with 0.
_TAGS = {Verdict.FAIL: "failure", Verdict.UNDETERMINED: "error", Verdict.NOT_APPLICABLE: "skipped"}


def junit_text(results: Sequence[Checked], problems: Sequence[Problem]) -> str:
    root = Element("testsuites", name="dg03")
    names = Counter(checked.spec.name for checked in results)
    for checked in results:
        assessment, name = checked.assessment, checked.spec.name
        suite = _suite(root, name if names[name] == 1 else f"{name} ({checked.spec.path})")
        properties = SubElement(suite, "properties")
        SubElement(properties, "property", name="rules", value=printable(checked.rules.name))
        for outcome in assessment.outcomes.values():
            said = f"{phrases.status(outcome)}: {outcome_text(assessment, outcome)}".strip(": ")
            if outcome.verdict == Verdict.FAIL:
                said += f". {phrases.finding(assessment, outcome)}"
            tag = _TAGS.get(outcome.verdict)
            if outcome.level == "advice" and tag:
                tag = None if outcome.verdict == Verdict.FAIL else "skipped"
            _case(suite, outcome.name, tag, said)
        if assessment.governing is None:
            _case(suite, "verdict", "error", phrases.headline(assessment))
    for problem in problems:
        suite = _suite(root, problem.place.path if problem.place else "input")
        _case(suite, "input", "error", str(problem).partition("\n")[0])
    for element in (root, *root):
        for total, tag in (
            ("tests", "testcase"),
            ("failures", "failure"),
            ("errors", "error"),
            ("skipped", "skipped"),
        ):
            element.set(total, str(len(element.findall(f".//{tag}"))))
    indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(root, "unicode")}\n'


def _suite(root: Element, name: str) -> Element:
    """CI servers tell cases apart by their suite's name, so no two suites share one."""
    taken = {suite.attrib["name"] for suite in root}
    options = (printable(name if number == 1 else f"{name} #{number}") for number in count(1))
    return SubElement(root, "testsuite", name=next(each for each in options if each not in taken))


def _case(suite: Element, name: str, tag: str | None, said: str) -> None:
    case = SubElement(suite, "testcase", name=name, classname=suite.attrib["name"])
    if tag:
        SubElement(case, tag, message=printable(said)).text = printable(said)
    else:
        SubElement(case, "system-out").text = printable(said)
