"""Formulas for what follows from the values: verdicts, utilisations, warnings and bad input."""

from collections.abc import Iterator, Sequence
from functools import reduce

import numpy as np
from msgspec import Struct
from numpy.typing import ArrayLike

from dg03.errors import refusal
from dg03.evaluation import verdicts
from dg03.evaluation.assessment import Outcome
from dg03.evaluation.verdicts import Verdict
from dg03.language.entries import Calculation, Check, Criterion, Sentence
from dg03.language.linker import Extent
from dg03.language.printer import show
from dg03.language.tree import COMPARISONS, Apply, Expr, Name, Truth
from dg03.language.values import PLAIN_NUMBER, ValueType, word_code
from dg03.report.workbook.formulas import Translator
from dg03.report.workbook.messages import Message, message
from dg03.report.workbook.named_cells import Fault, Slot
from dg03.report.workbook.terms import TOLERANCE, binary_operation, in_common_unit

_VERDICTS = ValueType("choice", choices=tuple(map(str, Verdict)))
_CODES = np.array([word_code(word) for word in _VERDICTS.choices])


class Judgement(Struct, frozen=True):
    """The slots that show how one criterion is judged."""

    outcome: Outcome
    verdict: Slot
    utilisation: Slot | None
    sides: tuple[Slot, Slot] | None  # if it compares two single numbers


class LiveWarning(Struct, frozen=True):
    """A warning of the rules, whose condition and message follow the cells."""

    subject: str
    condition: Slot
    message: Message

    @property
    def is_raised(self) -> bool:
        """Whether it is raised with the values that dg03 found."""
        return self.condition.values == [[True]]


class Judge:
    """Adds the slots of each criterion's verdict and of each warning, and each check's fault."""

    def __init__(self, translator: Translator) -> None:
        self._translator = translator
        self._step = translator.step
        self._named = named = translator.named
        self._rules = named.rules
        self._evaluation = named.assessment.evaluation
        self.judgements = [self._judge(each) for each in named.assessment.outcomes.values()]
        self.outdated_checks: list[str] = []  # true if an outdated pasted value prevents a check
        for check in self._rules.all(Check):
            self._check(check)
        self.warnings: list[LiveWarning] = []
        for definition in self._rules.definitions:
            with translator.writing(translator.slots[definition.reference]) as owner:
                for sentences, condition in _warnings(definition.entry):
                    raised = in_rows = translator.slot(condition)
                    if in_rows.extent:
                        raised = translator.slot(Apply("any", (condition,)))
                    live_message = message(translator, sentences, in_rows, when=True)
                    self.warnings.append(LiveWarning(owner.symbol, raised, live_message))

    def _check(self, check: Check) -> None:
        """Adds the fault for one of the rules' checks on the inputs."""
        holds = self._translator.slots[Name(check.name)]
        if any(row == [False] for row in holds.values):
            # dg03 makes its checks before it applies load-factor, and a workbook after.
            raise refusal(None, f"a workbook would refuse the factored loads, by {check.name}")
        cells = self._named.range_name(holds) if holds.extent else holds.name
        live_message = message(self._translator, check.sentences, holds, when=False).formula
        requirement = (
            f"It must hold that {show(check.require)}." if check.sentences else check.title
        )
        self._named.faults.append(
            Fault(check.name, requirement, f"COUNTIF({cells},FALSE)>0", live_message)
        )
        if outdated := self._translator.change_flags.outdated_flag(Name(check.name)):
            applies = self._applies(check, holds)
            self.outdated_checks.append(
                f"AND({outdated},{applies},SUMPRODUCT(--ISERROR({cells}))>0)"
            )

    def _applies(self, check: Check, holds: Slot) -> str:
        """A formula for whether a check applies. It is TRUE if that is unknown or goes by rows."""
        if check.when is None or self._rules.extent(check.when):
            return "TRUE"
        with self._translator.writing(holds):
            return f"IFERROR({self._translator.term(check.when)},TRUE)"

    def _judge(self, outcome: Outcome) -> Judgement:
        criterion, translator = outcome.criterion, self._translator
        holds = translator.slots[Name(criterion.name)]
        with translator.writing(holds):
            sides = self._sides(criterion.require)
            ratio = self._ratio(criterion.require)
            before = len(holds.steps)
            in_rows = verdict = self._verdict(criterion, holds)
            if holds.extent:
                verdict = self._worst(in_rows, criterion)
            is_required = outcome.level == "requirement"
            if is_required and self._named.assessment.readings.differ_in(criterion):
                verdict = self._under_all_answers(verdict, outcome)
            utilisation = ratio and self._utilisation(outcome, ratio, in_rows, verdict)
        # The steps of the verdict and utilisation are moved to after the criterion's own line.
        topic = self._named.topics[criterion.topic]
        after = topic.index(holds) + 1
        topic[after:after] = holds.steps[before:]
        del holds.steps[before:]
        return Judgement(outcome, verdict, utilisation, sides)

    def _sides(self, node: Expr) -> tuple[Slot, Slot] | None:
        """The slots of the left and right side, if the node compares two single numbers."""
        if not (isinstance(node, Apply) and node.op in COMPARISONS) or self._rules.extent(node):
            return None
        left, right = node.args
        if self._rules.type_of(left).kind != "number":
            return None
        return self._translator.slot(left), self._translator.slot(right)

    def _verdict(self, criterion: Criterion, holds: Slot) -> Slot:
        """The step with a criterion's verdict, or with one for each row if it goes by rows."""

        def formula() -> str:
            if_no_value = '"undetermined"'
            if criterion.when:
                applies = self._translator.term(criterion.when)
                if_no_value = f'IF(IFERROR({applies},TRUE),{if_no_value},"not-applicable")'
            return f'IF(ISERROR({holds.name}),{if_no_value},IF({holds.name},"pass","fail"))'

        evaluated = _CODES[verdicts.row_verdicts(self._evaluation, criterion)]
        return self._step("verdict", "Its verdict", _VERDICTS, holds.extent, evaluated, formula)

    def _worst(self, in_rows: Slot, criterion: Criterion) -> Slot:
        cells, formula = self._named.range_name(in_rows), '"not-applicable"'
        for verdict in (Verdict.PASS, Verdict.UNDETERMINED, Verdict.FAIL):
            formula = f'IF(COUNTIF({cells},"{verdict}")>0,"{verdict}",{formula})'
        evaluated = _CODES[verdicts.single_verdict(self._evaluation, criterion)]
        title = "The worst verdict of its rows"
        return self._step("worst", title, _VERDICTS, (), evaluated, lambda: formula)

    def _under_all_answers(self, verdict: Slot, outcome: Outcome) -> Slot:
        """The step with the verdict under all answers to the open questions.

        The workbook holds only one reading of the files. What dg03 found for the others is outdated
        by an edit, so a pass then becomes undetermined.
        """
        formula = f'IF({verdict.name}="fail","fail","undetermined")'
        if outcome.verdict <= Verdict.PASS:
            edited = self._translator.change_flags.edited_flag(Name(outcome.name))
            formula = f"IF({edited},{formula},{verdict.name})"
        title, found = "Its verdict under all answers to the open questions", outcome.verdict
        return self._step("agreed", title, _VERDICTS, (), _CODES[found], lambda: formula)

    def _utilisation(self, outcome: Outcome, ratio: Slot, in_rows: Slot, verdict: Slot) -> Slot:
        """The step with a criterion's utilisation, which is #N/A unless it passes or fails.

        If it goes by rows, this is the largest ratio of the rows that have the overall verdict.
        """
        evaluation, criterion = self._evaluation, outcome.criterion
        is_settled = f'OR({verdict.name}="pass",{verdict.name}="fail")'
        if outdated := self._translator.change_flags.outdated_flag(Name(criterion.name)):
            is_settled = f"AND({is_settled},NOT({outdated}))"
        largest = ratio.name
        if in_rows.extent:
            shares_verdict = verdicts.row_verdicts(evaluation, criterion) == verdicts.verdict(
                evaluation, criterion
            )
            ratios = verdicts.utilisation_of(evaluation, criterion.require)
            counted = self._number(
                "counted",
                "Its ratio where a row shares the verdict, else -1",
                in_rows.extent,
                np.where(shares_verdict & np.isfinite(ratios), ratios, -1),
                f"IF({in_rows.name}={verdict.name},IFERROR({ratio.name},-1),-1)",
            )
            cells = self._named.range_name(counted)
            largest = f"IF(MAX({cells})<0,NA(),MAX({cells}))"
        evaluated = np.array(outcome.utilisation, float)
        formula = f"IF({is_settled},{largest},NA())"
        return self._number("utilisation", "Its utilisation", (), evaluated, formula)

    def _ratio(self, node: Expr) -> Slot | None:
        """The step with demand over capacity, as in `verdicts.utilisation_of`, if there is one."""
        translator, extent = self._translator, self._rules.extent(node)
        evaluated = verdicts.utilisation_of(self._evaluation, node)
        match node:
            case Apply("<" | "<=" | ">" | ">=") as comparison:
                sides = verdicts.Sides.of(self._rules, comparison)
                (demand, capacity), _ = in_common_unit(
                    [*map(translator.short_term, (sides.demand, sides.capacity))]
                )
                limit, other = (
                    (demand, capacity) if sides.limit == sides.demand else (capacity, demand)
                )
                size = f"ABS(IF({limit}=0,{other},{limit}))"
                excess = binary_operation(demand, "-", capacity)
                by_margin = f"IF({demand}={capacity},1,MAX(0,1+({excess})/{size}))"
                quotient = binary_operation(demand, "/", capacity)
                formula = f"IF(AND({demand}>=0,{capacity}>0),{quotient},{by_margin})"
            case Apply("and" | "or" as op, parts):
                ratios = [each.name for each in map(self._ratio, parts) if each]
                if not ratios:
                    return None
                worse = ratios[0]
                if ratios[1:]:
                    both = f"{'MAX' if op == 'and' else 'MIN'}({','.join(ratios)})"
                    worse = f"IFERROR({both},IFERROR({','.join(ratios)}))"
                # If a part without a ratio decides, the other's ratio may contradict the verdict.
                slack = f"2*{TOLERANCE}"
                agrees = f"IF({translator.term(node)},{worse}<=1+{slack},{worse}>=1-{slack})"
                formula = f"IF({agrees},{worse},NA())"
            case Apply("if", (test, *branches)):
                either = [self._ratio(branch) for branch in branches]
                if not any(either):
                    return None
                names = ",".join(each.name if each else "NA()" for each in either)
                formula = f"IF({translator.term(test)},{names})"
            case _:
                return None
        slot = self._number("ratio", "Demand over capacity", extent, evaluated, formula)
        slot.rule = f"of {show(node)}"
        return slot

    def _number(
        self, label: str, title: str, extent: Extent, value: ArrayLike, formula: str
    ) -> Slot:
        return self._step(label, title, PLAIN_NUMBER, extent, value, lambda: formula)


def _warnings(entry: Calculation) -> Iterator[tuple[Sequence[Sentence], Expr]]:
    """Each warning of an entry, and the condition under which it is raised."""

    def all_of(*conditions: Expr | None) -> Expr:
        parts = [*filter(None, (entry.when, *conditions))] or [Truth(True)]
        return reduce(lambda first, second: Apply("and", (first, second)), parts)

    for guard in entry.guards:
        if guard.effect == "warning":
            yield guard.sentences, all_of(guard.when)
    for index, case in enumerate(entry.cases):
        if case.warning:
            earlier = (Apply("not", (each.when,)) for each in entry.cases[:index] if each.when)
            yield [(case.warning,)], all_of(*earlier, case.when)
