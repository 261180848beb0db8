"""The one result of checking one design. Every output format renders this."""

from functools import cached_property

import numpy as np
from msgspec import Struct

from dg03.errors import distinct
from dg03.evaluation import verdicts
from dg03.evaluation.arrays import element
from dg03.evaluation.causes import Cause
from dg03.evaluation.design import Design, Row
from dg03.evaluation.paths import rows_of
from dg03.evaluation.program import start
from dg03.evaluation.questions import Readings, WeighedQuestion
from dg03.evaluation.trace import Position, Step, Trace
from dg03.evaluation.verdicts import Scope, Verdict
from dg03.evaluation.wording import filled_in, targets, value_text
from dg03.language.entries import Criterion, Input, Level, Quantity
from dg03.language.ruleset import RuleSet
from dg03.language.tree import COMPARISONS, Apply, Expr, Name, walk
from dg03.language.values import ValueType
from dg03.units.unit import customary_unit


class Comparison(Struct, frozen=True):
    left: float
    op: str
    right: float
    type: ValueType


class Outcome(Struct, frozen=True):
    """What came of one criterion."""

    criterion: Criterion
    level: Level
    verdict: Verdict
    utilisation: float | None
    deciding: Expr  # the part of the requirement that settles it
    comparison: Comparison | None
    governing_row: Row | None
    failing_rows: list[Row]
    causes: list[Cause]
    remedy: list[str]
    remark: str = ""
    is_withheld: bool = False  # it passes as the files were read, but not under another reading

    @property
    def name(self) -> str:
        return self.criterion.name

    @property
    def missing(self) -> list[str]:
        return distinct(cause.key for cause in self.causes)

    @property
    def needs_only_answers(self) -> bool:
        """Whether nothing but open questions keeps it from a verdict."""
        return self.is_withheld and all(cause.kind == "question" for cause in self.causes)


class Assessment:
    def __init__(self, rules: RuleSet, design: Design, scope: Scope) -> None:
        self.rules = rules
        self.design = design
        self.scope = scope
        self.evaluation = start(rules, design.values)
        self._criteria = scope.criteria(rules)
        self.readings = Readings(self.evaluation, design, self._criteria)
        self._required = [each for each in self._criteria if scope.level(each) == "requirement"]

    @cached_property
    def verdict(self) -> Verdict:
        """The overall verdict. It is quick, since it works out no advice and no reasons."""
        codes = [self.readings.verdict(each) for each in self._required]
        return Verdict(int(element(verdicts.overall_verdict(codes), ())))

    @cached_property
    def trace(self) -> Trace:
        return Trace(self.evaluation, self.design)

    @cached_property
    def outcomes(self) -> dict[str, Outcome]:
        return {each.name: self._outcome(each) for each in self._criteria}

    @cached_property
    def questions(self) -> list[WeighedQuestion]:
        """Each open question, with the requirements whose verdicts rest on its answer."""
        return [each for each in self._weighed if each.question.kind != "bound"]

    @cached_property
    def _weighed(self) -> list[WeighedQuestion]:
        return [self.readings.weigh(each, self._required) for each in self.design.answers]

    @property
    def skipped(self) -> list[str]:
        return [each.name for each in self.rules.all(Criterion) if each not in self._criteria]

    @property
    def requirements(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes.values() if outcome.level == "requirement"]

    @property
    def governing(self) -> Outcome | None:
        """The most used of the requirements that share the design's verdict."""
        rated = (
            (each.verdict.code, np.array(each.utilisation, float)) for each in self.requirements
        )
        index, _ = verdicts.governing(rated, self.verdict.code)
        return self.requirements[int(index)] if index >= 0 else None

    @cached_property
    def quantities(self) -> dict[str, Step]:
        return {each.name: self.trace.step(Name(each.name)) for each in self.rules.all(Quantity)}

    @cached_property
    def steps(self) -> list[Step]:
        return self.trace.derivation(*map(Name, (*self.outcomes, *self.quantities)))

    @cached_property
    def assumptions(self) -> list[str]:
        """Every default that was used, and all that the rules assumed on the way."""
        order = {name: index for index, name in enumerate(self.rules.entries)}
        found = []
        for step in sorted(self.steps, key=lambda step: order[step.entry.name]):
            entry = step.entry
            is_left_out = np.isnan(self.design.values.get(entry.name, np.nan)).any()
            if isinstance(entry, Input) and entry.default is not None and is_left_out:
                default = value_text(entry.default, entry.type, 6)
                found.append(f"{entry.key} is not given, so {default} is used.")
            found += step.assumptions
        found += self.design.assumptions
        found += (each.assumption for each in self.questions if not each.criteria)
        return distinct(found)

    @cached_property
    def warnings(self) -> list[str]:
        """What to look at before signing, although no number is known to be wrong."""
        of_rules = (warning for step in self.steps for warning in step.warnings)
        return distinct([*of_rules, *self.design.warnings])

    @cached_property
    def notes(self) -> list[str]:
        """Where a table was read at its end for a value beyond it, or at a corrected misprint."""
        readings = (reading for step in self.steps for reading in step.readings)
        return distinct(note for reading in readings for note in reading.notes)

    def _outcome(self, criterion: Criterion) -> Outcome:
        evaluation, reference = self.evaluation, Name(criterion.name)
        verdict = verdicts.single_verdict(evaluation, criterion)
        if criterion in self._required and self.readings.verdict(criterion) != verdict:
            return self._withheld(criterion)
        utilisation = element(verdicts.utilisation(evaluation, criterion), ())
        is_settled = verdict in (Verdict.PASS, Verdict.FAIL)
        position: Position = ()
        governing, failing = None, []
        if is_settled and (rows := self.trace.rows(reference)):
            alike = rows_of(verdicts.row_verdicts(evaluation, criterion) == verdict, len(rows))
            ratios = np.nan_to_num(verdicts.row_utilisations(evaluation, criterion))
            by_row = np.broadcast_to(ratios, (len(rows), 1))
            position = (alike[by_row[alike].argmax()],)
            governing = rows[position[0]]
            failing = [rows[row] for row in alike] if verdict == Verdict.FAIL else []
        deciding = self._deciding(criterion.require, position)
        comparison = self._comparison(deciding, position) if is_settled else None
        if comparison and not governing and isinstance(deciding, Apply):
            governing = next(filter(None, map(self.trace.governing_row, deciding.args)), None)
        causes = [] if is_settled else self.trace.step(reference).causes
        if verdict != Verdict.NOT_APPLICABLE:
            causes = [cause for cause in causes if cause.kind != "inapplicable"] or causes
        said = {Verdict.FAIL: criterion.sentences, Verdict.UNDETERMINED: targets(criterion)}
        return Outcome(
            criterion,
            self.scope.level(criterion),
            verdict,
            None if np.isnan(utilisation) else utilisation,
            deciding,
            comparison,
            governing,
            failing,
            causes,
            filled_in(evaluation, said.get(verdict, ()), position),
            " ".join(filled_in(evaluation, criterion.remark, position)) if is_settled else "",
        )

    def _withheld(self, criterion: Criterion) -> Outcome:
        """The outcome of a requirement that passes as the files were read, but not otherwise."""
        at_stake = [each for each in self._weighed if criterion.name in each.criteria]
        return Outcome(
            criterion,
            "requirement",
            Verdict.UNDETERMINED,
            utilisation=None,
            deciding=criterion.require,
            comparison=None,
            governing_row=None,
            failing_rows=[],
            causes=[each.cause for each in at_stake or self._weighed],
            remedy=[],
            is_withheld=True,
        )

    def _deciding(self, node: Expr, position: Position) -> Expr:
        """The part of a requirement with `and`, `or` or `if` that settles its verdict."""

        def truth(part: Expr) -> float:
            return element(self.evaluation.evaluate(part), position)

        def used(part: Expr) -> float:
            return element(np.nan_to_num(verdicts.utilisation_of(self.evaluation, part)), position)

        match node:
            case Apply("and" | "or" as op, parts) if not np.isnan(truth(node)):
                agreeing = [part for part in parts if truth(part) == truth(node)]
                return self._deciding((max if op == "and" else min)(agreeing, key=used), position)
            case Apply("if", (test, then, otherwise)) if not np.isnan(truth(test)):
                return self._deciding(then if truth(test) else otherwise, position)
        return node

    def _comparison(self, node: Expr, position: Position) -> Comparison | None:
        if not (isinstance(node, Apply) and node.op in COMPARISONS):
            return None
        left, right = (element(self.evaluation.evaluate(side), position) for side in node.args)
        return Comparison(left, node.op, right, self._display_type(node))

    def _display_type(self, node: Apply) -> ValueType:
        """The type to show a comparison's sides in, with a unit that it uses itself."""
        left, right = map(self.rules.type_of, node.args)
        if left.kind == "choice":
            return ValueType("choice", choices=left.choices + right.choices)
        named = (part for part in walk(node) if not isinstance(part, Apply))
        kinds = [left, right, *map(self.rules.type_of, named if left.dimension else ())]
        left = right if right.is_temperature else left
        fitting = (kind for kind in kinds if left.accepts(kind) and kind.unit.text)
        return next(fitting, ValueType("number", customary_unit(left.dimension)))
