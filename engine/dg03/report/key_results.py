"""The key results that a rule set declares, with the values of one design."""

from collections.abc import Iterator

from msgspec import Struct

from dg03.evaluation.assessment import Assessment
from dg03.evaluation.trace import Step
from dg03.evaluation.verdicts import Verdict
from dg03.evaluation.wording import value_text
from dg03.language.key_results import KeyResult
from dg03.language.tree import Name, walk
from dg03.report import phrases

_DIGITS = 4
_UNKNOWN = "undetermined"


class KeyValue(Struct, frozen=True):
    name: str
    title: str
    text: str
    is_calculated: bool = True


class KeyLine(Struct, frozen=True):
    """A key result, with its criterion's status and the factors and limits shown beside it."""

    value: KeyValue
    criterion: str
    status: str  # of the criterion, if it was checked
    beside: list[KeyValue]

    @property
    def is_known(self) -> bool:
        return self.value.text != _UNKNOWN


def key_lines(assessment: Assessment) -> Iterator[KeyLine]:
    """The key results to show. One whose value cannot be trusted is given as undetermined."""
    for declared in assessment.rules.declarations.key_results:
        step = assessment.trace.step(Name(declared.name))
        outcome = assessment.outcomes.get(declared.criterion)
        # If its criterion was skipped, the value may be wrong and nothing would say so.
        if step.rows is not None or (declared.criterion and outcome is None):
            continue
        is_undetermined = bool(outcome and outcome.verdict == Verdict.UNDETERMINED)
        if not (step.is_known or is_undetermined):
            continue
        status = phrases.status(outcome) if outcome else ""
        is_doubted = (
            outcome and is_undetermined and any(each.kind != "missing" for each in outcome.causes)
        )
        if is_doubted or (outcome and outcome.needs_only_answers) or not step.is_known:
            value, beside = KeyValue(declared.name, step.entry.title, _UNKNOWN), []
        else:
            value, beside = _shown(step), list(map(_shown, _used_beside(assessment, declared)))
        yield KeyLine(value, declared.criterion, status, beside)


def _used_beside(assessment: Assessment, declared: KeyResult) -> list[Step]:
    """The values declared as `beside` that are single, known, and used in this design."""
    trace, names = assessment.trace, [declared.name]
    if declared.criterion:
        for case in assessment.outcomes[declared.criterion].criterion.cases:
            nodes = walk(case.formula) if case.formula else ()
            names += [node.name for node in nodes if isinstance(node, Name)]
    used = {step.entry.name for step in trace.derivation(*map(Name, names))}
    steps = (trace.step(Name(name)) for name in declared.beside if name in used)
    return [step for step in steps if step.is_known and step.rows is None]


def _shown(step: Step) -> KeyValue:
    text = value_text(step.at(()), step.type, _DIGITS)
    return KeyValue(step.entry.name, step.entry.title, text, bool(step.definition))
