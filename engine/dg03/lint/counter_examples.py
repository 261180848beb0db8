"""The search for a design that breaks one of a rule set's `properties`."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import hypothesis
import numpy as np
from hypothesis.configuration import set_hypothesis_home_dir
from hypothesis.errors import NoSuchExample
from msgspec import Struct
from msgspec.structs import replace

from dg03.evaluation import verdicts
from dg03.evaluation.arrays import TRUE, UNKNOWN, Value
from dg03.evaluation.design import Design
from dg03.evaluation.program import Evaluation, start
from dg03.evaluation.wording import percent, value_text
from dg03.explore.samples import is_valid
from dg03.explore.variable import Variable
from dg03.files.nodes import as_typed
from dg03.language.entries import Criterion, Input
from dg03.language.models import Model
from dg03.language.printer import show
from dg03.language.properties import ALL_LOADS, Property
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name, walk
from dg03.lint.ladder import Ladder
from dg03.lint.strategies import DesignStrategies
from dg03.spec.layout import RULES_KEY
from dg03.spec.load_factor import LOAD_FACTOR, load_names
from dg03.spec.named_rules import rules_reference
from dg03.spec.writer import spec_data, spec_text

_SEED = 20
_TRIES = 25  # designs, each with one input at some tens of values
_TRIES_OF_A_CONDITION = 150
_TRIES_WITH_A_MODEL = 3
_NOISE = 1e-6  # of a solver, as a share of the value
_DIGITS = 7


class CounterExample(Struct, frozen=True):
    text: str  # what goes wrong in it
    spec: str


class PropertySearch:
    """Searches for a design that breaks one property.

    `found` is the simplest counter-example. `is_tried` is whether any design could be judged.
    """

    def __init__(self, rules: RuleSet, claim: Property, examples: Sequence[Design]) -> None:
        self._rules, self._claim = rules, claim
        subject = rules.entries.get(claim.subject.name) if isinstance(claim.subject, Name) else None
        self._criterion = subject if isinstance(subject, Criterion) else None
        self._is_slow = _needs_a_model(rules, claim)
        self.is_tried = False
        self.found = self._search(examples)

    def _search(self, examples: Sequence[Design]) -> CounterExample | None:
        claim = self._claim
        for design in examples:
            if found := self._counter_example_in(design):
                return found
        designs = DesignStrategies(
            self._rules, examples, [*filter(None, [claim.when]), claim.subject]
        )
        tries = _TRIES if claim.raising else _TRIES_OF_A_CONDITION
        settings = hypothesis.settings(
            max_examples=_TRIES_WITH_A_MODEL if self._is_slow else tries,
            database=None,
            deadline=None,
            phases=(hypothesis.Phase.generate, hypothesis.Phase.shrink),
            suppress_health_check=list(hypothesis.HealthCheck),
        )
        strategy = designs.strategy([name for name in claim.raising if name != ALL_LOADS])
        with _leaving_no_files(), suppress(NoSuchExample):
            simplest = hypothesis.find(
                strategy,
                lambda each: bool(self._counter_example_in(each)),
                settings=settings,
                random=Random(_SEED),
            )
            return self._counter_example_in(simplest)
        return None

    def _counter_example_in(self, design: Design) -> CounterExample | None:
        if not self._claim.raising:
            return self._false_condition(design)
        return next(
            filter(None, (self._wrong_trend(design, v) for v in self._variables_to_raise(design))),
            None,
        )

    def _false_condition(self, design: Design) -> CounterExample | None:
        """A counter-example if the condition that is claimed is false in this design."""
        evaluation = start(self._rules, design.values)
        holds = self._where_claimed(evaluation, evaluation.evaluate(self._claim.subject))
        self.is_tried |= not np.isnan(holds).all()
        if not (holds == 0).any():
            return None
        nodes = dict.fromkeys(node for node in walk(self._claim.subject) if isinstance(node, Name))
        values = [
            f"{node.name} = {value_text(float(value), self._rules.type_of(node), _DIGITS)}"
            for node in nodes
            if not self._criterion and not (value := evaluation.evaluate(node)).ndim
        ]
        with_values = f", with {', '.join(values)}" if values else ""
        return self._counter_example(f"{show(self._claim.subject)} is false{with_values}", design)

    def _variables_to_raise(self, design: Design) -> Iterator[Variable]:
        """The inputs to raise. For a column, these are its first and its last given cell."""
        for name in self._claim.raising:
            if name == ALL_LOADS:
                yield Variable(ALL_LOADS, LOAD_FACTOR)
            elif name in design.values:
                entry, extent = self._rules.get(name, Input), self._rules.extent(Name(name))
                if not extent:
                    yield Variable(entry.key, entry)
                    continue
                table, _, column = entry.key.rpartition(".")
                rows = np.flatnonzero(~np.isnan(design.values[name])).tolist()
                for row in dict.fromkeys(rows[:1] + rows[-1:]):
                    is_load = name in load_names(self._rules)
                    yield Variable(
                        f"{table}.{row + 1}.{column}", entry, (), extent[0], row, is_load
                    )

    def _wrong_trend(self, design: Design, variable: Variable) -> CounterExample | None:
        """A counter-example if raising the variable ever moves the subject the wrong way."""
        claim, ladder = self._claim, Ladder(self._rules, design, variable, self._is_slow)
        if len(ladder.values) < 2:
            return None
        if not self._is_slow:
            ladder.close_in_on_edges(claim.subject)
        evaluation, criterion = ladder.evaluation, self._criterion
        measured = (
            verdicts.row_utilisations(evaluation, criterion)
            if criterion
            else evaluation.evaluate(claim.subject)
        )
        sign = 1 if claim.claim == "never_lowers" else -1
        for series in ladder.by_rung(self._where_claimed(evaluation, measured)):
            known = np.isfinite(series)
            inputs, series = ladder.values[known], series[known]
            self.is_tried |= len(series) > 1
            sizes = np.maximum(abs(series[:-1]), abs(series[1:]))
            excess = -sign * np.diff(series) - _NOISE * sizes
            if (excess > 0).any():
                step = int(np.argmax(excess / np.where(sizes > 0, sizes, 1)))
                return self._trend_counter_example(
                    design, variable, inputs[step : step + 2], series[step : step + 2]
                )
        return None

    def _trend_counter_example(
        self, design: Design, variable: Variable, inputs: Value, outcomes: Value
    ) -> CounterExample:
        subject = self._claim.subject
        low, high = (as_typed(variable.override(each)[variable.key]) for each in inputs)
        if self._criterion:
            name, shown = f"the utilisation of {show(subject)}", [percent(x, 4) for x in outcomes]
        else:
            kind = self._rules.type_of(subject)
            name, shown = show(subject), [value_text(x, kind, _DIGITS) for x in outcomes]
        verb = "raises" if outcomes[1] > outcomes[0] else "lowers"
        text = (
            f"raising {variable.key} from {low} to {high} {verb} {name} from {' to '.join(shown)}"
        )
        if variable.is_load_factor:
            return self._counter_example(text, design)
        at_low = variable.applied(self._rules, design, design.values, inputs[0])
        return self._counter_example(text, replace(design, values=design.values | at_low))

    def _where_claimed(self, evaluation: Evaluation, value: Value) -> Value:
        """The value where the design is valid and the property's `when` holds, or else NaN."""
        applies = evaluation.evaluate(self._claim.when) if self._claim.when else TRUE
        return np.where((applies == 1) & is_valid(evaluation), value, UNKNOWN)

    def _counter_example(self, text: str, design: Design) -> CounterExample:
        name = f"Counter-example to {self._claim.name}"
        data = {RULES_KEY: rules_reference(self._rules, Path())} | spec_data(
            [(self._rules, design)]
        )
        return CounterExample(text, spec_text(name, data))


def _needs_a_model(rules: RuleSet, claim: Property) -> bool:
    return any(isinstance(rules.entries[name], Model) for name in rules.dependencies(claim.names))


@contextmanager
def _leaving_no_files() -> Iterator[None]:
    """Gives hypothesis a temporary folder for the cache that it would leave in the user's."""
    with TemporaryDirectory() as folder:
        set_hypothesis_home_dir(folder)
        try:
            yield
        finally:
            set_hypothesis_home_dir(None)
