"""Holds a design's requirements against every reading of its files, and words what is open."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from msgspec import Struct

from dg03.errors import listed, quoted
from dg03.evaluation import verdicts
from dg03.evaluation.arrays import VerdictCodes, element
from dg03.evaluation.causes import Cause
from dg03.evaluation.design import Design, Question, could_be_meant
from dg03.evaluation.program import Evaluation, start
from dg03.evaluation.verdicts import Verdict
from dg03.evaluation.wording import percent
from dg03.language.entries import Criterion
from dg03.language.tree import Name

_VERBS = {Verdict.FAIL: "fails", Verdict.UNDETERMINED: "cannot be decided"}


class Rating(Struct, frozen=True):
    """The verdict on some requirements, and the utilisation of the one that governs it."""

    verdict: Verdict
    used: float | None

    @property
    def severity(self) -> tuple[Verdict, float]:
        return self.verdict, self.used or 0

    def __str__(self) -> str:
        verb = _VERBS.get(self.verdict, "passes")
        return verb if self.used is None else f"{verb}, at {percent(self.used)}"


def rate(evaluation: Evaluation, criteria: Sequence[Criterion]) -> Rating:
    """The rating of whichever of these criteria comes off worst."""
    ratings = [Rating(Verdict.NOT_APPLICABLE, None)]
    for criterion in filter(None, map(evaluation.program.rules.counterpart, criteria)):
        used = element(verdicts.utilisation(evaluation, criterion), ())
        verdict = verdicts.single_verdict(evaluation, criterion)
        ratings.append(Rating(verdict, None if np.isnan(used) else used))
    return max(ratings, key=lambda rating: rating.severity)


def verdict_in(evaluation: Evaluation, criterion: Criterion) -> VerdictCodes:
    """A criterion's verdict under one reading, whose rules may lack it or name it otherwise."""
    own = evaluation.program.rules.counterpart(criterion)
    return verdicts.verdict(evaluation, own) if own else Verdict.NOT_APPLICABLE.code


class WeighedAnswer(Struct, frozen=True):
    """One answer to a question, and how the requirements come out under it."""

    line: str
    best: Rating  # under any answers to the other questions
    worst: Rating

    @property
    def outcome(self) -> str:
        if self.best.verdict == self.worst.verdict:
            return str(self.worst)
        return f"{self.best}, or {self.worst}, by the other questions"


class WeighedQuestion(Struct, frozen=True):
    """A question, with the outcome under each answer and the requirements that are at stake."""

    question: Question
    criteria: list[str]  # whose verdicts rest on it. Without any, nobody is asked
    answers: list[WeighedAnswer]
    shown: WeighedAnswer  # whose numbers the result has

    @property
    def request(self) -> str:
        return f"{self.question.text} Add the line that holds, {self.question.where}:"

    @property
    def assumption(self) -> str:
        """What a result states in place of the question, if no verdict rests on it."""
        shown = f"The numbers are those of {quoted(self.shown.line)}"
        return {
            "open": f"{self.question.text} {shown}, and no other answer would earn or lose a pass.",
            "worst": f"{self.question.text} {shown}, which is the worst.",
        }.get(self.question.kind, "")

    @property
    def cause(self) -> Cause:
        if self.question.kind == "bound":
            return Cause("unsettled", self.question.text)
        return Cause("question", str(self))

    def __str__(self) -> str:
        answers = listed(f"'{each.line}' ({each.outcome})" for each in self.answers)
        return f"{self.request} {answers}"


class Readings:
    """A design as it was read, and as it would be read under each other set of answers."""

    def __init__(
        self, evaluation: Evaluation, design: Design, criteria: Sequence[Criterion]
    ) -> None:
        """`criteria` are those that will be asked about."""
        self._evaluation, self._design, self._criteria = evaluation, design, criteria

    @cached_property
    def others(self) -> list[tuple[Design, Evaluation]]:
        others = self._design.other_readings
        if others:
            # What is calculated by now is shared with the readings that do not change it.
            rate(self._evaluation, self._criteria)
        return [(each, self._evaluated(each)) for each in others]

    def _evaluated(self, design: Design) -> Evaluation:
        if design.other_rules:
            return start(design.other_rules, design.values)
        return self._evaluation.with_inputs(design.values)

    @cached_property
    def meant(self) -> list[tuple[Design, Evaluation]]:
        """The reading that is shown, and then each other one for which a pass must hold."""
        others = (each for each in self.others if could_be_meant(each[0].answers))
        return [(self._design, self._evaluation), *others]

    def verdict(self, criterion: Criterion) -> VerdictCodes:
        own, *others = (verdict_in(evaluation, criterion) for _, evaluation in self.meant)
        return verdicts.agreed_verdict(own, others)

    def harshest(self, required: Sequence[Criterion]) -> tuple[Design, Evaluation]:
        """The reading that could be meant and comes off worst."""
        return max(self.meant, key=lambda reading: rate(reading[1], required).severity)

    def differ_in(self, criterion: Criterion) -> bool:
        """Whether an input that the criterion rests on is not the same in all that can be meant."""
        own, needs = self._design.values, self._evaluation.program.rules.needs(Name(criterion.name))
        return any(
            other.other_rules
            or not np.array_equal(own.get(name, ()), other.values.get(name, ()), equal_nan=True)
            for other, _ in self.meant[1:]
            for name in needs
        )

    def weigh(self, question: Question, required: Sequence[Criterion]) -> WeighedQuestion:
        by_answer: dict[int, list[Evaluation]] = {}
        for design, evaluation in [(self._design, self._evaluation), *self.others]:
            if question in design.answers and self._is_counted(question, design):
                by_answer.setdefault(design.answers[question], []).append(evaluation)
        at_stake = [each for each in required if self._rests_on(question, each, by_answer)]
        answers = {}
        for index, evaluations in sorted(by_answer.items()):
            ratings = [rate(evaluation, at_stake or required) for evaluation in evaluations]
            ratings.sort(key=lambda rating: rating.severity)
            answers[index] = WeighedAnswer(question.answers[index], ratings[0], ratings[-1])
        shown = answers[self._design.answers[question]]
        return WeighedQuestion(question, [c.name for c in at_stake], [*answers.values()], shown)

    def _is_counted(self, question: Question, reading: Design) -> bool:
        """Whether a reading counts towards the outcomes of this question's answers.

        The less safe answers to a `safe` question are each tried alone, with no other changed.
        """
        if question.kind != "safe":
            return could_be_meant(reading.answers)
        return reading is self._design or bool(reading.answers.get(question))

    def _rests_on(
        self, question: Question, criterion: Criterion, by_answer: dict[int, list[Evaluation]]
    ) -> bool:
        """Whether the answer to a question could earn or lose a criterion its pass."""

        def best_and_worst(evaluations: list[Evaluation]) -> tuple[Verdict, Verdict]:
            found = [rate(each, [criterion]).verdict for each in evaluations]
            return max(min(found), Verdict.PASS), max(*found, Verdict.PASS)

        ranges = set(map(best_and_worst, by_answer.values()))
        own = verdicts.single_verdict(self._evaluation, criterion)
        if question.kind == "safe" and own != Verdict.FAIL:
            return False
        if question.kind == "worst" and own > Verdict.PASS:
            return False
        return len(ranges) > 1 and min(ranges)[0] == Verdict.PASS
