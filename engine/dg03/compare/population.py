"""The values that a rule's parts take in seeded designs, from which its trials start."""

from functools import cached_property
from itertools import islice

import numpy as np

from dg03.evaluation.arrays import UNKNOWN, Value
from dg03.evaluation.program import Evaluation, start
from dg03.explore.samples import example_designs, is_valid, typical_values, valid_designs
from dg03.language.models import Model
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Expr

_DESIGNS = 40  # round each example
_DESIGNS_WITH_A_MODEL = 4
_MOST_FACTOR = 3  # times an example's value, in a design that a size is measured on


class Population:
    """Seeded designs of one rule set, in batches that scatter round the bundled examples."""

    def __init__(self, rules: RuleSet) -> None:
        self.rules = rules
        self.count = _DESIGNS_WITH_A_MODEL if rules.all(Model) else _DESIGNS

    @cached_property
    def _examples(self) -> list[dict[str, Value]]:
        return [design.values for design in example_designs(self.rules)]

    @property
    def example_batches(self) -> int:
        """How many batches, at the start, have only their example's inputs and no invented ones."""
        return len(self._examples)

    @cached_property
    def _evaluations(self) -> list[tuple[Evaluation, Value]]:
        """Each batch's evaluation, with an array of 0 for a valid design and NaN for any other."""
        # Designs that are made up from nothing come last, and tell little beside real ones.
        scattered = valid_designs(self.rules, self._examples, self.count)
        filled = list(islice(scattered, len(self._examples) or 1))
        near_examples = [
            {name: _clipped_near(designs[name], value) for name, value in example.items()}
            for designs, example in zip(filled, self._examples, strict=False)
        ]
        batches = (
            near_examples if near_examples and self.rules.all(Model) else near_examples + filled
        )
        evaluations = [start(self.rules, each) for each in batches]
        return [(each, np.where(is_valid(each), 0, UNKNOWN)) for each in evaluations]

    @cached_property
    def typical(self) -> dict[str, list[float]]:
        """The values in the rules' own examples, by name, for use where no design has one."""
        return typical_values(self.rules, [])

    def values(self, node: Expr) -> list[Value]:
        """An expression's values in each batch, by rows (if any) and designs. NaN if not valid."""
        axes = (1,) * len(self.rules.extent(node))
        return [
            each.evaluate(node) + allowed + np.zeros((*axes, self.count))
            for each, allowed in self._evaluations
        ]


def _clipped_near(values: Value, example: Value) -> Value:
    ends = example / _MOST_FACTOR, example * _MOST_FACTOR
    return np.clip(values, np.minimum(*ends), np.maximum(*ends))
