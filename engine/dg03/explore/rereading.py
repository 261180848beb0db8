"""Designs that vary an input which a source of rows goes by, so that each needs its own rows."""

from collections.abc import Callable
from functools import cached_property
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from dg03.errors import InputError
from dg03.evaluation.arrays import UNKNOWN, Mask, Value, VerdictCodes
from dg03.evaluation.program import Evaluation
from dg03.evaluation.verdicts import Verdict
from dg03.explore.batch import Batch, Inputs, JudgedDesigns, varied_batch
from dg03.files.nodes import Node
from dg03.language.entries import Criterion
from dg03.spec.checking import Checked
from dg03.workers import report_progress

_Item = TypeVar("_Item", bound=np.generic)


class Reread(JudgedDesigns):
    """Designs for which the spec is read again, once for each value of the inputs that need it."""

    def __init__(self, checked: Checked, inputs: Inputs) -> None:
        rules, base, count = checked.rules, checked.assessment, len(inputs[0][1])
        super().__init__(rules, base.scope, count)
        read = [each for each in inputs if each[0].is_read_with_files(rules, base.design)]
        others = [each for each in inputs if not each[0].is_read_with_files(rules, base.design)]
        alike: dict[bytes, list[int]] = {}
        for design, values in enumerate(np.column_stack([values for _, values in read])):
            alike.setdefault(values.tobytes(), []).append(design)
        self._parts: list[tuple[list[int], Batch]] = []
        self._refused: list[tuple[list[int], str]] = []
        for designs in alike.values():
            report_progress("Reading the rows again")
            try:
                self._parts.append((designs, batch_read_again(checked, read, others, designs)))
            except InputError as error:
                self._refused.append((designs, error.problems[0].message))

    @cached_property
    def objections(self) -> dict[str, Mask]:
        found: dict[str, Mask] = {}
        for designs, reason in self._refused:
            found.setdefault(reason, np.zeros(self._shape, bool))[designs] = True
        for designs, batch in self._parts:
            for reason, where in batch.objections.items():
                found.setdefault(reason, np.zeros(self._shape, bool))[designs] = where
        return found

    def verdict_of(self, criterion: Criterion) -> VerdictCodes:
        return self._joined(lambda batch: batch.verdicts[criterion], Verdict.UNDETERMINED.code)

    def utilisation_of(self, criterion: Criterion) -> Value:
        return self._joined(lambda batch: batch.utilisation_of(criterion), UNKNOWN)

    def calculate(self, value_of: Callable[[Evaluation], Value]) -> Value:
        return self._joined(lambda batch: batch.calculate(value_of), UNKNOWN)

    def _joined(
        self, of_part: Callable[[Batch], NDArray[_Item]], if_refused: NDArray[_Item]
    ) -> NDArray[_Item]:
        joined = np.full(self._shape, if_refused)
        for designs, batch in self._parts:
            joined[designs] = of_part(batch)
        return joined


def batch_read_again(checked: Checked, read: Inputs, others: Inputs, designs: list[int]) -> Batch:
    """A batch of designs that share the values in `read`, and may differ in `others`."""

    def overrides(inputs: Inputs, design: int) -> dict[str, Node]:
        nodes = (variable.override(values[design]) for variable, values in inputs)
        return {key: node for each in nodes for key, node in each.items()}

    # The spec's own values of the other inputs may not go with the new ones, where a design's do.
    for tried in designs:
        try:
            assessment = checked.with_overrides(overrides([*read, *others], tried)).assessment
            break
        except InputError:
            if tried == designs[-1]:
                raise
    varied = [(variable, values[designs]) for variable, values in others]
    return varied_batch(assessment.readings.meant, varied, assessment.scope)
