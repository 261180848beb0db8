"""Which inputs apply to a design: all but those that its choices cut off from every criterion.

Numbers are left out of it, so that fields do not come and go while one is typed.
"""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from dg03.errors import InputError, Place
from dg03.evaluation.arrays import scalar
from dg03.evaluation.program import start
from dg03.files.nodes import Scalar
from dg03.language.entries import Calculation, Criterion, Input
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Apply, Call, Expr, Name, children
from dg03.web.plain import Plain, path_of, value_at


def applying_keys(rules: RuleSet, data: Plain) -> set[str]:
    cut_off = _reached_keys(rules, {}) - _reached_keys(rules, data)
    return {entry.key for entry in rules.all(Input)} - cut_off


def _reached_keys(rules: RuleSet, data: Plain) -> set[str]:
    reach = _Reach(rules, data)
    pending: list[Expr] = [Name(criterion.name) for criterion in rules.all(Criterion)]
    seen = set(pending)
    for node in pending:
        found = set(reach.parts(node)) - seen
        seen |= found
        pending += found
    names = {node.name for node in seen if isinstance(node, Name)}
    return {entry.key for entry in rules.all(Input) if entry.name in names}


class _Reach:
    def __init__(self, rules: RuleSet, data: Plain) -> None:
        self._rules = rules
        chosen = {}
        self._open = set()
        for entry in rules.all(Input):
            if entry.form not in ("choice", "boolean") or rules.extent(Name(entry.name)):
                self._open.add(entry.name)
            elif isinstance(typed := value_at(data, path_of(entry.key, data)), str) and typed:
                with suppress(InputError):
                    chosen[entry.name] = scalar(entry.type.read(Scalar(Place(""), typed), ""))
        self._evaluation = start(rules, chosen)

    def parts(self, node: Expr) -> Iterator[Expr]:
        """What a node may rest on."""
        if isinstance(node, Name | Call):
            if definition := self._rules.definition(node):
                yield from self._of_calculation(definition.entry)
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

    def _of_calculation(self, entry: Calculation) -> Iterator[Expr]:
        if entry.when:
            yield entry.when
        if self._truth(entry.when) is False:
            return
        yield from (guard.when for guard in entry.guards)
        for case in entry.cases:
            if case.when:
                yield case.when
            if case.formula and self._truth(case.when) is not False:
                yield case.formula
            if self._truth(case.when):
                return

    def _truth(self, condition: Expr | None) -> bool | None:
        """None unless the choices alone settle it."""
        if condition is None:
            return True
        if isinstance(condition, Apply) and condition.op in ("and", "or"):
            truths, settling = set(map(self._truth, condition.args)), condition.op == "or"
            return settling if settling in truths else None if None in truths else not settling
        if self._rules.needs(condition) & self._open:
            return None
        value = self._evaluation.evaluate(condition)
        return None if np.isnan(value).any() else bool(value.all())
