"""What there is to say about a result. Every format for people lays out this one description."""

from msgspec import Struct

from dg03.errors import distinct, listed, quoted
from dg03.evaluation.assessment import Assessment, Outcome
from dg03.evaluation.causes import summary
from dg03.evaluation.questions import WeighedQuestion
from dg03.evaluation.verdicts import Verdict
from dg03.report import phrases
from dg03.spec.checking import Checked

MARKS = {"pass": "✓", "fail": "✗", "warning": "!", "undetermined": "?", "not-applicable": "–"}
_WITHHELD = "passes only under some answers to the open questions"
_URGENCY = ("fail", "undetermined", "warning")


class CriterionLine(Struct, frozen=True):
    """What is said about one criterion."""

    outcome: Outcome
    name: str
    status: str  # the verdict, but `warning` for advice that is not met
    sides: tuple[str, str, str] | None  # left, sign and right, if it compares two values
    text: str  # the comparison, the evidence, or what it needs
    used: str  # the utilisation
    source: str
    finding: str  # what to do about it; if it passes, which row governs

    @property
    def mark(self) -> str:
        return MARKS[self.status]


class Description(Struct, frozen=True):
    """A result in words: its verdict, its headline and a line for each criterion."""

    checked: Checked
    verdict: str
    headline: str
    requirements: list[CriterionLine]
    advice: list[CriterionLine]

    @property
    def mark(self) -> str:
        return MARKS[self.verdict]

    @property
    def criteria(self) -> list[CriterionLine]:
        return [*self.requirements, *self.advice]

    @property
    def governing(self) -> CriterionLine | None:
        outcome = self.checked.assessment.governing
        return next((line for line in self.requirements if line.outcome is outcome), None)

    @property
    def needing_action(self) -> list[CriterionLine]:
        """The criteria to act on: failed requirements, undetermined ones, then unmet advice."""
        lines = [line for line in self.requirements if line.status in _URGENCY]
        lines += [line for line in self.advice if line.status == "warning"]
        return sorted(
            lines, key=lambda each: (_URGENCY.index(each.status), -(each.outcome.utilisation or 0))
        )

    @property
    def unmet_advice(self) -> list[str]:
        """A short sentence on each piece of unmet advice, for a page without the criteria."""
        lines = (line for line in self.needing_action if line.status == "warning")
        return [
            f"The advice “{line.outcome.criterion.title}” is not met ({line.name})."
            for line in lines
        ]

    @property
    def questions(self) -> list[WeighedQuestion]:
        """The open questions that a verdict depends on. The others are among the assumptions."""
        return [each for each in self.checked.assessment.questions if each.criteria]

    @property
    def reading_shown(self) -> str:
        """A sentence on which answers the numbers assume, if the files can be read several ways."""
        questions = self.checked.assessment.questions
        lines = [quoted(q.shown.line) for q in questions if q.question.kind in ("open", "worst")]
        return f"Its numbers are those of {listed(distinct(lines), 'and')}." if lines else ""

    @property
    def sections(self) -> dict[str, list[str]]:
        """The lists that follow the verdict, by their headings."""
        assessment = self.checked.assessment
        return {
            "Warnings": phrases.warnings(self.checked),
            "Notes": phrases.notes(self.checked),
            "Data": [phrases.source_summary(source) for source in assessment.design.sources],
            "Assumptions": assessment.assumptions,
        }


def describe(checked: Checked) -> Description:
    assessment = checked.assessment
    lines = [_line(assessment, outcome) for outcome in assessment.outcomes.values()]
    return Description(
        checked,
        str(assessment.verdict),
        phrases.headline(assessment),
        [line for line in lines if line.outcome.level == "requirement"],
        [line for line in lines if line.outcome.level == "advice"],
    )


def _line(assessment: Assessment, outcome: Outcome) -> CriterionLine:
    sides = phrases.sides(outcome.comparison) if outcome.comparison else None
    if outcome.verdict == Verdict.NOT_APPLICABLE:
        text = ""
    elif outcome.needs_only_answers:
        text = _WITHHELD
    elif outcome.verdict == Verdict.UNDETERMINED:
        text = summary(outcome.causes)
    else:
        text = " ".join(sides) if sides else phrases.plain_outcome(assessment, outcome)
    phrase_of = phrases.finding if outcome.verdict > Verdict.PASS else phrases.rows_phrase
    return CriterionLine(
        outcome,
        outcome.name,
        phrases.status(outcome),
        sides,
        text,
        phrases.percent(outcome.utilisation),
        outcome.criterion.source,
        f"It {_WITHHELD}." if outcome.needs_only_answers else phrase_of(assessment, outcome),
    )
