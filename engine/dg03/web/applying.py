"""Which inputs apply to a design, and which it must give, as far as its choices settle that.

Numbers are left out of it, so that fields do not come and go while one is typed.
"""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from dg03.errors import InputError, Place
from dg03.evaluation.arrays import Value, scalar
from dg03.evaluation.program import start
from dg03.files.nodes import Scalar
from dg03.language.entries import Calculation, Criterion, Input
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Apply, Call, Expr, Name, children
from dg03.spec.layout import Keys
from dg03.spec.values import read_value
from dg03.web.plain import Plain, path_of, value_at


def applying_keys(rules: RuleSet, data: Plain) -> set[str]:
    """The keys of all inputs, except those that the spec's choices make irrelevant."""
    criteria = rules.all(Criterion)
    cut_off = set(_InputSearch(rules, {}).inputs(criteria)) - set(
        _InputSearch(rules, data).inputs(criteria)
    )
    return {entry.key for entry in rules.all(Input) if entry not in cut_off}


def required_keys(rules: RuleSet, data: Plain) -> set[str]:
    """The keys that a spec must give, and the keys of their tables.

    These are the inputs without a default that a requirement needs if all optional ones are left
    out.
    """
    requirements = [each for each in rules.all(Criterion) if each.level == "requirement"]
    reached = _RequiredInputSearch(rules, data).inputs(requirements)
    keys = {entry.key for entry in reached if entry.default is None}
    return keys | {key.rpartition(".")[0] for key in keys}


def typed_values(rules: RuleSet, data: Plain) -> dict[str, Value]:
    """The single values that can be read, whatever is wrong with the rest of the spec."""
    keys, values = Keys.of(rules), {}
    for key, inputs in keys.inputs.items():
        typed = value_at(data, path_of(key, data))
        is_single = inputs[0].form not in ("rows", "list", "evidence") and not keys.table_of(key)
        if is_single and typed and isinstance(typed, str):
            with suppress(InputError), rules.using_own_units():
                entry, value = read_value(inputs, Scalar(Place(""), typed))
                assert not isinstance(value, list)
                values[entry.name] = scalar(value)
    return values


class _InputSearch:
    """Finds the inputs that criteria depend on, skipping branches that the choices rule out."""

    def __init__(self, rules: RuleSet, data: Plain) -> None:
        self._rules = rules
        self._non_choice_inputs = {
            entry.name
            for entry in rules.all(Input)
            if entry.form not in ("choice", "boolean") or rules.extent(Name(entry.name))
        }
        self._evaluation = start(rules, typed_values(rules, data))

    def inputs(self, criteria: list[Criterion]) -> list[Input]:
        pending: list[Expr] = [Name(criterion.name) for criterion in criteria]
        seen = set(pending)
        for node in pending:
            found = set(self.parts(node)) - seen
            seen |= found
            pending += found
        return [entry for entry in self._rules.all(Input) if Name(entry.name) in seen]

    def parts(self, node: Expr) -> Iterator[Expr]:
        """The expressions that a node's value may depend on directly."""
        if isinstance(node, Name | Call):
            if definition := self._rules.definition(node):
                yield from self._calculation_parts(definition.entry)
        elif isinstance(node, Apply) and node.op == "if":
            test, then, otherwise = node.args
            yield test
            if self._truth(test) is not False:
                yield then
            if self._truth(test) is not True:
                yield otherwise
        elif isinstance(node, Apply) and node.op in ("and", "or"):
            settling = [part for part in node.args if self._truth(part) is (node.op == "or")]
            yield from settling[:1] or node.args
        else:
            yield from children(node)
            if model := self._rules.model(node):
                yield from model.expressions()

    def _calculation_parts(self, entry: Calculation) -> Iterator[Expr]:
        if entry.when:
            yield entry.when
        if self._truth(entry.when) is False:
            return
        yield from self._guards(entry)
        for case in entry.cases:
            if case.when:
                yield case.when
            if case.formula and self._truth(case.when) is not False:
                yield case.formula
            if self._truth(case.when):
                return

    def _guards(self, entry: Calculation) -> list[Expr]:
        return [guard.when for guard in entry.guards]

    def _truth(self, condition: Expr | None) -> bool | None:
        """A condition's truth, or None unless the choices alone settle it. An absent one holds."""
        if condition is None:
            return True
        if isinstance(condition, Apply) and condition.op in ("and", "or"):
            truths, settling = set(map(self._truth, condition.args)), condition.op == "or"
            if settling in truths:  # one true part settles "or", and one false part settles "and"
                return settling
            return None if None in truths else not settling
        if self._rules.needs(condition) & self._non_choice_inputs:
            return None
        value = self._evaluation.evaluate(condition)
        return None if np.isnan(value).any() else bool(value.all())


class _RequiredInputSearch(_InputSearch):
    """The same search, supposing that every input which the rules test with `given` is absent."""

    def parts(self, node: Expr) -> Iterator[Expr]:
        if not (isinstance(node, Apply) and node.op in ("given", "known")):
            yield from super().parts(node)

    def _guards(self, entry: Calculation) -> list[Expr]:
        return [guard.when for guard in entry.guards if guard.effect == "undetermined"]

    def _truth(self, condition: Expr | None) -> bool | None:
        match condition:
            case Apply("given", (Name(name) as asked,)):
                is_table = self._rules.get(name, Input).form == "rows"
                return False if is_table or not self._rules.extent(asked) else None
            case Apply("not", (part,)):
                return None if (truth := self._truth(part)) is None else not truth
        return super()._truth(condition)
