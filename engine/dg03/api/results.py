"""What the library returns."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from dg03.compare.diff import Diff
from dg03.errors import InputError
from dg03.evaluation.causes import summary
from dg03.evaluation.trace import Step
from dg03.explore.solution import PassingValue
from dg03.report.data.diff_json import diff_document
from dg03.report.data.json_format import plain_value, result_json
from dg03.report.documents.blocks import as_lines
from dg03.report.documents.diff import diff_blocks
from dg03.report.text.explanation import explanation_lines, find_name
from dg03.report.text.result import result_lines
from dg03.report.text.solution import solution_document, solution_lines
from dg03.report.text.terminal import plain_text
from dg03.spec.checking import Checked
from dg03.units.quantity import to_pint


@dataclass(frozen=True, slots=True)
class CriterionResult:
    """The outcome of one criterion."""

    verdict: str  # pass, fail, undetermined or not-applicable
    level: str  # requirement or advice
    utilisation: float | None
    source: str
    missing: list[str]  # the keys of the inputs that it lacks


@dataclass(frozen=True, slots=True)
class RuleChange:
    """One entry of the rules, or one input, that differs between the two sides."""

    name: str
    kind: str  # added, removed, changed or renamed
    section: str
    criteria: list[str]  # those that depend on it
    quantities: list[str]
    equivalent: bool = False


class Result:
    """One spec checked against one rule set. `result["C_a"]` is a pint quantity."""

    def __init__(self, checked: Checked) -> None:
        self._checked = checked
        self._assessment = checked.assessment
        self.verdict = str(self._assessment.verdict)

    @cached_property
    def governing(self) -> str | None:
        return outcome.name if (outcome := self._assessment.governing) else None

    @cached_property
    def criteria(self) -> dict[str, CriterionResult]:
        return {
            name: CriterionResult(
                str(each.verdict), each.level, each.utilisation, each.criterion.source, each.missing
            )
            for name, each in self._assessment.outcomes.items()
        }

    @property
    def assumptions(self) -> list[str]:
        return list(self._assessment.assumptions)

    def __getitem__(self, name: str) -> Any:
        """A value by its name, or None. One that goes by rows is an array, with gaps masked."""
        step = self._step(name)
        values = step.by_row.tolist()
        if np.isnan(values).all():
            return None
        if step.type.kind != "number":
            plain = [plain_value(value, step.type) for value in values]
            return plain if step.rows else plain[0]
        array = np.ma.masked_invalid(values) if np.isnan(values).any() else np.array(values)
        return to_pint(array if step.rows else values[0], step.type.unit)

    def __iter__(self) -> Iterator[str]:
        """The names of the quantities."""
        return iter(self._assessment.quantities)

    def __contains__(self, name: str) -> bool:
        return name in self._assessment.rules.entries

    def reason(self, name: str) -> str | None:
        """Why a quantity or criterion has no value."""
        outcome = self._assessment.outcomes.get(name)
        subject = outcome if outcome and outcome.is_withheld else self._step(name)
        return summary(subject.causes) or None

    def explain(self, name: str, depth: int | None = None) -> str:
        """The derivation of a quantity or criterion, as `dg03 explain` prints it."""
        return plain_text(explanation_lines(self._assessment, name, depth))

    def to_dict(self) -> dict[str, Any]:
        """The result as one item of `results` in the JSON format."""
        return result_json(self._checked)

    def to_html(self, *, short: bool = False) -> str:
        """The calculation report."""
        from dg03.report.html.pages import report_page

        return report_page([self._checked], is_short=short)

    def _repr_html_(self) -> str:
        from dg03.report.html.pages import summary_fragment

        return summary_fragment(self._checked)

    def __str__(self) -> str:
        return plain_text(result_lines(self._checked))

    def __repr__(self) -> str:
        return f"<Result {self.verdict}: {self._checked.spec.name!r}, {self._checked.rules.name}>"

    def _step(self, name: str) -> Step:
        try:
            return self._assessment.trace.step(find_name(self._assessment, name))
        except InputError as error:
            raise KeyError(str(error)) from None


class Difference:
    """Two rule sets or two specs compared. It is true if they differ in meaning."""

    def __init__(self, found: Diff, wording: bool) -> None:
        self._diff = found
        self._wording = wording
        self.same = found.is_same
        self.changes = [
            RuleChange(
                each.name, each.kind, each.section, each.criteria, each.quantities, not each.is_real
            )
            for each in found.changes
        ]

    def __bool__(self) -> bool:
        return not self.same

    def to_dict(self) -> dict[str, Any]:
        return diff_document(self._diff, self._wording)

    def __str__(self) -> str:
        return plain_text(as_lines(diff_blocks(self._diff, self._wording)))

    def __repr__(self) -> str:
        return f"<Difference: {len(self.changes)} changes>"


class Solution:
    """What `solve` found. `value` is a pint quantity, or None if no value passes."""

    def __init__(self, solution: PassingValue) -> None:
        self._solution = solution
        found = solution.found
        self.value = to_pint(found.value, solution.variable.entry.type.unit) if found else None
        self.governing = found.governing if found else None

    def to_dict(self) -> dict[str, Any]:
        return solution_document(self._solution)

    def __str__(self) -> str:
        return plain_text(solution_lines(self._solution))

    def __repr__(self) -> str:
        return f"<Solution: {self._solution.variable.key} = {self.value}>"
