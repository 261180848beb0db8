"""Which values a rule set's own bounds keep above zero."""

from functools import cache

from dg03.language.entries import Calculation, Constant, Formula, Input
from dg03.language.ruleset import RuleSet
from dg03.language.tables import Table
from dg03.language.tree import Apply, Call, Expr, Lookup, Name, Number, substitute


class PositiveValues:
    def __init__(self, rules: RuleSet) -> None:
        self._entries = rules.entries
        self.is_positive = cache(self._is_positive)

    def _is_positive(self, node: Expr) -> bool:
        """Whether an expression is above zero wherever it has a value. False if in doubt."""
        match node:
            case Number(number, unit):
                return not unit.to_si(number) <= 0
            case Name(name) | Call(name):
                return self._is_positive_entry(name, node.args if isinstance(node, Call) else ())
            case Lookup(name, column) if isinstance(table := self._entries.get(name), Table):
                cells = table.columns[column].cells if column in table.columns else [[0]]
                return min(map(min, cells)) > 0
            case Apply("exp"):
                return True
            case Apply("finite" | "**" | "sqrt" | "abs" | "strip" | "attach", (value, *others)):
                is_scale = any(isinstance(each, Number) and each.unit.offset for each in others)
                return self.is_positive(value) and not is_scale
            case Apply("if", (_, *parts)) | Apply("*" | "/" | "+" | "min" | "sum", [*parts]):
                return all(map(self.is_positive, parts))
            case Apply("max", parts):
                return any(map(self.is_positive, parts))
        return False

    def _is_positive_entry(self, name: str, given: tuple[Expr, ...]) -> bool:
        match self._entries.get(name):
            case Constant(value=value):
                return value > 0
            case Input(bounds=bounds, times=times):
                is_bounded = any(
                    (each.relation == "above" and each.value >= 0)
                    or (each.relation == "at_least" and each.value > 0)
                    for each in bounds
                )
                return is_bounded and (times is None or self.is_positive(times))
            case Calculation(cases=cases) as entry:
                takes = entry.takes if isinstance(entry, Formula) else ()
                arguments = dict(zip(takes, given, strict=False))
                formulas = (substitute(case.formula, arguments) for case in cases if case.formula)
                return all(map(self.is_positive, formulas))
        return False
