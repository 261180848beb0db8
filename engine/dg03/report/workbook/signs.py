"""Tells which values cannot be negative.

Spreadsheets take odd roots of negative numbers, where the rules have no value.
"""

from dg03.language.entries import Input
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Apply, Call, Expr, Name, Number

_NEVER_NEGATIVE = ("abs", "sqrt", "exp", "count", "acos")
_KEEP_NON_NEGATIVE = ("+", "*", "/", "min", "max", "sum", "strip", "attach")


class Signs:
    """Proves that a value is not negative, so that most powers can do without a test for it."""

    def __init__(self, rules: RuleSet) -> None:
        self._rules = rules
        self._known: dict[Expr, bool] = {}

    def is_never_negative(self, node: Expr) -> bool:
        if node not in self._known:
            self._known[node] = self._prove(node)
        return self._known[node]

    def _prove(self, node: Expr) -> bool:
        match node:
            case Number(number, unit):
                return unit.to_si(number) >= 0
            case Apply("strip", (_, Number(_, unit))) if unit.offset:
                return False
            case Name() | Call() if definition := self._rules.definition(node):
                formulas = filter(None, (case.formula for case in definition.entry.cases))
                return all(map(self.is_never_negative, formulas))
            case Name(name) if isinstance(entry := self._rules.entries[name], Input):
                lower = (b for b in entry.bounds if b.relation in ("above", "at_least"))
                is_bounded = any(bound.value >= 0 for bound in lower) and (entry.default or 0) >= 0
                return is_bounded and all(map(self.is_never_negative, entry.expressions()))
            case Apply("**", (base, exponent)):
                return exponent == Number(2) or self.is_never_negative(base)
            case Apply("if", (_, *branches)):
                return all(map(self.is_never_negative, branches))
            case Apply(op, parts) if op in _KEEP_NON_NEGATIVE:
                return all(map(self.is_never_negative, parts))
        return isinstance(node, Apply) and node.op in _NEVER_NEGATIVE
