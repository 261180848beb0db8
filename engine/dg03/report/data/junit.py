"""Results as JUnit XML: a suite for each spec and a case for each criterion."""

from collections import Counter
from collections.abc import Sequence
from itertools import count
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from dg03.errors import Problem, printable
from dg03.evaluation.verdicts import Verdict
from dg03.report.description import describe
from dg03.spec.checking import Checked

# An undetermined requirement is an error, so that CI is green only where dg03 would exit with 0.
_TAGS = {"fail": "failure", "undetermined": "error", "not-applicable": "skipped"}
_TOTALS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def junit_text(results: Sequence[Checked], problems: Sequence[Problem]) -> str:
    root = Element("testsuites", name="dg03")
    names = Counter(checked.spec.name for checked in results)
    for checked in results:
        result, name = describe(checked), checked.spec.name
        suite = _suite(root, name if names[name] == 1 else f"{name} ({checked.spec.path})")
        properties = SubElement(suite, "properties")
        SubElement(properties, "property", name="rules", value=printable(checked.rules.label))
        for line in result.criteria:
            message = f"{line.status}: {line.text}".strip(": ")
            if line.outcome.verdict == Verdict.FAIL:
                message += f". {line.finding}"
            is_open_advice = line.outcome.level == "advice" and line.status == "undetermined"
            _case(
                suite, line.name, "skipped" if is_open_advice else _TAGS.get(line.status), message
            )
        if result.governing is None:
            _case(suite, "verdict", "error", result.headline)
    for problem in problems:
        suite = _suite(root, problem.place.path if problem.place else "input")
        _case(suite, "input", "error", problem.first_line)
    for element in (root, *root):
        for total, tag in _TOTALS.items():
            element.set(total, str(len(element.findall(f".//{tag}"))))
    indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(root, "unicode")}\n'


def _suite(root: Element, name: str) -> Element:
    """Adds a suite with a unique name, since CI servers tell cases apart by their suite's name."""
    taken = {suite.attrib["name"] for suite in root}
    options = (printable(name if number == 1 else f"{name} #{number}") for number in count(1))
    return SubElement(root, "testsuite", name=next(each for each in options if each not in taken))


def _case(suite: Element, name: str, tag: str | None, message: str) -> None:
    case = SubElement(suite, "testcase", name=name, classname=suite.attrib["name"])
    if tag:
        SubElement(case, tag, message=printable(message)).text = printable(message)
    else:
        SubElement(case, "system-out").text = printable(message)
