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
    def __init__(self, rules: RuleSet) -> None:
        self.rules = rules
        self.count = _DESIGNS_WITH_A_MODEL if rules.all(Model) else _DESIGNS

    @cached_property
    def _examples(self) -> list[dict[str, Value]]:
        return [design.values for design in example_designs(self.rules)]

    @property
    def example_batches(self) -> int:
        """So many batches come first that have their example's inputs, and no made-up ones."""
        return len(self._examples)

    @cached_property
    def _evaluations(self) -> list[tuple[Evaluation, Value]]:
        """Each with 0 for a design that the checks allow, and NaN for any other."""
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
        """What the rules' own examples give, for names that no design has a value of."""
        return typical_values(self.rules, [])

    def values(self, node: Expr) -> list[Value]:
        """For each batch, with an axis for its rows if the node has any, and one for designs."""
        axes = (1,) * len(self.rules.extent(node))
        return [
            each.evaluate(node) + allowed + np.zeros((*axes, self.count))
            for each, allowed in self._evaluations
        ]


def _clipped_near(values: Value, example: Value) -> Value:
    ends = example / _MOST_FACTOR, example * _MOST_FACTOR
    return np.clip(values, np.minimum(*ends), np.maximum(*ends))
