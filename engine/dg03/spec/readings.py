"""Reads a spec once for each combination of answers to the questions that its files leave open."""

from collections.abc import Callable, Iterator
from contextlib import suppress

from dg03.errors import InputError
from dg03.evaluation.design import Answers, Design, Question, could_be_meant
from dg03.evaluation.program import start
from dg03.evaluation.questions import rate
from dg03.evaluation.verdicts import Verdict
from dg03.language.entries import Criterion
from dg03.language.ruleset import RuleSet

MOST_READINGS = 256
_TOO_MANY = Question(
    "",
    f"the open questions have over {MOST_READINGS} combinations of answers, which are too many to"
    " try; answer some of those that the assumptions list",
    ("those that were tried", "any other"),
    kind="bound",
)


def all_readings(rules: RuleSet, read: Callable[[Answers, Design], None]) -> Design:
    """The design whose numbers are shown, with every other reading in its `other_readings`.

    `read` fills an empty design by the given answers, and notes each question that it meets in the
    design's `answers`.
    """
    first = Design()
    read({}, first)
    designs, pending = [first], list(_answers_to_try({}, first))
    for answers in pending:
        if len(designs) >= MOST_READINGS:
            # A design without inputs passes nothing, and stands for those that are not tried.
            first.answers[_TOO_MANY] = 0
            designs.append(Design(answers={_TOO_MANY: 1}))
            break
        design = Design()
        with suppress(InputError):  # an answer that makes the input invalid is not meant
            read(answers, design)
            designs.append(design)
        if could_be_meant(answers):
            pending += (each for each in _answers_to_try(answers, design) if could_be_meant(each))
    shown = _design_to_show(rules, designs)
    shown.other_readings = [each for each in designs if each is not shown]
    shown.read_names = shown.read_names.union(*(each.read_names for each in designs))
    return shown


def _answers_to_try(given: Answers, design: Design) -> Iterator[Answers]:
    """The sets of answers still to try, for the questions that this reading was first to meet.

    Each has another answer to one such question, and the first answer to those before it.
    """
    before = dict(given)
    for question in (each for each in design.answers if each not in given):
        yield from ({**before, question: index} for index in range(1, len(question.answers)))
        before[question] = 0


def _design_to_show(rules: RuleSet, designs: list[Design]) -> Design:
    """The design to show: the first reading, or the worst over questions of the kind `worst`."""
    candidates = [
        design
        for design in designs
        if all(question.kind == "worst" for question, index in design.answers.items() if index)
    ]
    required = [each for each in rules.all(Criterion) if each.level == "requirement"]

    def severity(design: Design) -> tuple[list[Verdict], float]:
        evaluation = start(design.other_rules or rules, design.values)
        ratings = [rate(evaluation, [each]) for each in required]
        worst_first = sorted((each.verdict for each in ratings), reverse=True)
        return worst_first, sum(each.used or 0 for each in ratings)

    return max(candidates, key=severity) if len(candidates) > 1 else candidates[0]
