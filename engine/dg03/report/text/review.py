"""The findings of testing a rule set, as text."""

from collections.abc import Iterator

from dg03.errors import Problem
from dg03.lint.invariance import DESIGN_COUNT
from dg03.lint.review import Review
from dg03.report.description import MARKS
from dg03.report.text.result import STYLES, bullets
from dg03.report.text.terminal import Line


def review_lines(review: Review) -> Iterator[Line]:
    yield Line(f"{review.rules.label}: {review.rules.title}", style="bold")
    yield from _tests(review, review.findings, "fail")
    if review.is_strict:
        yield from _tests(review, review.suspicions, "fail")
    elif suspected := {test: found for test, found in review.suspicions.items() if found}:
        yield Line("")
        yield Line("With --strict, these fail too", style="bold")
        yield from _tests(review, suspected, "warning")
    yield from bullets("Notes", review.notes)


def _tests(
    review: Review, problems_by_test: dict[str, list[Problem]], status_if_any: str
) -> Iterator[Line]:
    remarks = {
        "examples": f": {review.examples_passed} hold",
        "properties": f": {review.properties_tried} of its own",
        "units of the inputs": f": tried on {DESIGN_COUNT} random designs",
        "inputs left out": ": no failure may turn into a pass unsaid",
    }
    for test, problems in problems_by_test.items():
        status = status_if_any if problems else "pass"
        yield Line(f"  {MARKS[status]} {test}{remarks.get(test, '')}", 4, STYLES[status], 3)
        for problem in problems:
            message, *excerpt = str(problem).splitlines()
            yield Line(f"      {message}", 8)
            spec = review.counter_examples.get(problem, "").splitlines()
            yield from (Line(f"      {line}", wraps=False) for line in (*excerpt, *spec))
