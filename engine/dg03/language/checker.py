"""Proves that every name is known and every dimension is right, in every branch."""

import operator
import zlib
from collections.abc import Mapping
from fractions import Fraction

from dg03.errors import InputError, Problems, did_you_mean, quoted, refusal
from dg03.language.entries import (
    Calculation,
    Check,
    Constant,
    Entry,
    Formula,
    Input,
    Quantity,
)
from dg03.language.models import Model
from dg03.language.printer import show
from dg03.language.tables import Table
from dg03.language.tree import (
    COMPARISONS,
    FUNCTIONS,
    INVERSE_TRIGONOMETRY,
    PLAIN_NUMBER_FUNCTIONS,
    TRIGONOMETRY,
    Apply,
    Call,
    Expr,
    Lookup,
    Name,
    Number,
    Truth,
    Word,
)
from dg03.language.values import BOOLEAN, PLAIN_NUMBER, TEMPERATURE, ValueType, number_of
from dg03.units.dimension import ANGLE, Dimension

_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class Checker:
    """Infers the type of an expression, and refuses one whose names or dimensions are wrong."""

    def __init__(self, entries: Mapping[str, Entry]) -> None:
        self._entries = entries
        self._parameters: Mapping[str, ValueType] = {}
        # Names that serve as exponents of a value with a unit; they must not vary by row.
        self.variable_exponents: set[Name] = set()
        # Once all is proved, `type_of` only infers: it may then meet '"inner" == "outer"'.
        self.is_proved = False

    def within(self, entry: Calculation) -> "Checker":
        """A checker for the parts of one entry, which knows a formula's parameters."""
        checker = Checker(self._entries)
        checker._parameters = entry.takes if isinstance(entry, Formula) else {}
        return checker

    def check(self, entry: Calculation, problems: Problems) -> None:
        self._parameters = entry.takes if isinstance(entry, Formula) else {}
        conditions = [entry.when, *(guard.when for guard in entry.guards)]
        conditions += [case.when for case in entry.cases]
        for condition in filter(None, conditions):
            with problems.collecting():
                self._expect(condition, BOOLEAN, "a condition must be")
        for formula in filter(None, (case.formula for case in entry.cases)):
            with problems.collecting():
                if not self._changes_scale(formula, entry.type):
                    self._expect(formula, entry.type, f"{entry.name} must be")
        # A sentence shows named values, and a formula's arguments have no one value.
        self._parameters = {}
        for name in entry.mentions():
            with problems.collecting():
                self.type_of(name)
        if isinstance(entry, Check):
            for name in entry.blame:
                with problems.collecting():
                    self._require_input(name, "blame")

    def check_factor(self, entry: Input, problems: Problems) -> None:
        for factor in entry.expressions():
            with problems.collecting():
                self._expect(factor, PLAIN_NUMBER, "'times' must be")

    def check_model(self, model: Model, problems: Problems) -> None:
        for name, setting in model.settings.items():
            with problems.collecting():
                self._expect(setting, model.types[name], f"{name} of {model.name} must be")

    def type_of(self, node: Expr) -> ValueType:
        match node:
            case Number(_, unit):
                return ValueType("number", unit)
            case Word(text):
                return ValueType("choice", choices=(text,))
            case Truth():
                return BOOLEAN
            case Name(name):
                return self._parameters.get(name) or self._value_entry(node).type
            case Call():
                return self._call(node)
            case Lookup():
                return self._lookup(node)
            case Apply():
                return self._apply(node)
        raise AssertionError(node)

    def _apply(self, node: Apply) -> ValueType:
        op, first = node.op, node.args[0]
        if op in ("and", "or", "not", "any", "all"):
            for arg in node.args:
                self._expect(arg, BOOLEAN, f"'{op}' needs")
            return BOOLEAN
        if op in COMPARISONS:
            if not self.is_proved:
                self._compare(node)
            return BOOLEAN
        if op in TRIGONOMETRY:
            self._expect(first, number_of(ANGLE), f"{op} needs")
            return PLAIN_NUMBER
        if op in INVERSE_TRIGONOMETRY or op in PLAIN_NUMBER_FUNCTIONS:
            self._expect(first, PLAIN_NUMBER, f"{op} needs")
            return PLAIN_NUMBER if op in PLAIN_NUMBER_FUNCTIONS else number_of(ANGLE)
        match op:
            case "*":
                return number_of(self._dimension(first) * self._dimension(node.args[1]))
            case "/":
                return number_of(self._dimension(first) / self._dimension(node.args[1]))
            case "**":
                self._expect(node.args[1], PLAIN_NUMBER, "an exponent must be")
                base = self._dimension(first)
                return number_of(base ** self._exponent(node.args[1]) if base else base)
            case "sqrt":
                return number_of(self._dimension(first) ** Fraction(1, 2))
            case "strip":
                kind, unit = map(self.type_of, node.args)
                if not (kind.is_temperature and unit.dimension == kind.dimension):
                    self._expect(node.args[1], kind, f"the unit of {show(first)} must be")
                return PLAIN_NUMBER
            case "attach":
                self._expect(first, PLAIN_NUMBER, "before its unit, an empirical result must be")
                return self.type_of(node.args[1])
            case "given":
                self._require_input(first, "given")
                return BOOLEAN
            case "known":
                self.type_of(first)
                return BOOLEAN
            case "count":
                self._require_input(first, "count")
                return PLAIN_NUMBER
            case "if":
                return self._conditional(*node.args)
            case "solve":
                return self._solve(*node.args)
        return self._common_type(node)

    def _temperature_sum(self, node: Apply, left: ValueType, right: ValueType) -> ValueType:
        """The type of a sum or a difference in which at least one side is a temperature.

        A difference may be added to a temperature, and two temperatures may be subtracted.
        """
        difference = number_of(TEMPERATURE.dimension)
        if left.is_temperature and right.is_temperature:
            if node.op == "-":
                return difference
            message = "two temperatures cannot be added; a difference of temperatures is in K"
            raise refusal(node.place, message)
        if right.is_temperature and node.op == "-":
            raise _mismatch(node.args[0], left, right, "what a temperature is taken from must be")
        scale, step = (left, node.args[1]) if left.is_temperature else (right, node.args[0])
        self._expect(step, difference, "what moves a temperature must be")
        return scale

    def _changes_scale(self, formula: Expr, declared: ValueType) -> bool:
        """Whether a formula is allowed as a conversion between a temperature and a value in K.

        An entry in K may take a temperature, counted from absolute zero. A temperature may take a
        value in K, unless that is a subtraction.
        """
        if declared.dimension != TEMPERATURE.dimension:
            return False
        found = self.type_of(formula)
        is_difference = isinstance(formula, Apply) and formula.op == "-"
        is_kelvin = found.dimension == declared.dimension and not is_difference
        return found.is_temperature or is_kelvin

    def _is_kelvin_number(self, node: Expr, wanted: ValueType) -> bool:
        """Whether a node is a number or a constant in K where a temperature is wanted."""
        is_fixed = isinstance(node, Number) or (
            isinstance(node, Name) and isinstance(self._entries.get(node.name), Constant)
        )
        return (
            wanted.is_temperature and is_fixed and self.type_of(node).dimension == wanted.dimension
        )

    def _common_type(self, node: Apply) -> ValueType:
        """The type of `+`, `-`, `abs`, `min` and the like, whose arguments share one type."""
        first, *others = kinds = [self.type_of(arg) for arg in node.args]
        if node.op in ("+", "-") and any(kind.is_temperature for kind in kinds):
            return self._temperature_sum(node, *kinds)
        if not (first.is_temperature and node.op in ("min", "max")):
            first = number_of(_dimension_of(node.args[0], first))
        for arg, kind in zip(node.args[1:], others, strict=True):
            if not (self.is_proved or first.accepts(kind) or self._is_kelvin_number(arg, first)):
                raise _mismatch(arg, kind, first, f"{quoted(show(node.args[0]))} is")
        return first

    def _compare(self, node: Apply) -> None:
        left, right = map(self.type_of, node.args)
        if left.kind == right.kind == "choice" and node.op in ("==", "!="):
            comparable = bool(set(left.choices) & set(right.choices))
        elif left.kind == "number":
            comparable = left.accepts(right) or any(
                map(self._is_kelvin_number, node.args, (right, left))
            )
        else:
            raise refusal(node.place, "only numbers can be compared, and choices with == or !=")
        if not comparable:
            raise _mismatch(node.args[1], right, left, f"{quoted(show(node.args[0]))} is")

    def _conditional(self, condition: Expr, then: Expr, otherwise: Expr) -> ValueType:
        self._expect(condition, BOOLEAN, "a condition must be")
        first, second = self.type_of(then), self.type_of(otherwise)
        if first.kind == second.kind == "choice":
            return ValueType("choice", choices=tuple(dict.fromkeys(first.choices + second.choices)))
        if first.kind == "rows" or not first.accepts(second):
            raise _mismatch(otherwise, second, first, "the other branch is")
        return first

    def _solve(self, unknown: Expr, equation: Expr, low: Expr, high: Expr) -> ValueType:
        entry = self._entries.get(unknown.name) if isinstance(unknown, Name) else None
        if not isinstance(entry, Input | Quantity) or entry.name in self._parameters:
            raise refusal(unknown.place, "solve varies an input or a quantity, given by its name")
        if not (isinstance(equation, Apply) and equation.op == "=="):
            raise refusal(equation.place, "solve needs an equation here, written with ==")
        self._expect(equation, BOOLEAN, "an equation is")
        kind = self.type_of(unknown)
        for end in (low, high):
            self._expect(end, kind, f"{quoted(show(unknown))} is")
        return kind if kind.is_temperature else number_of(self._dimension(unknown))

    def _call(self, node: Call) -> ValueType:
        formula = self._entries.get(node.name)
        if not isinstance(formula, Formula):
            formulas = (name for name, entry in self._entries.items() if isinstance(entry, Formula))
            hint = did_you_mean("log" if node.name == "ln" else node.name, [*FUNCTIONS, *formulas])
            if isinstance(formula, Table):
                hint = f"; a look-up names its column: {node.name}.{next(iter(formula.columns))}()"
            raise refusal(node.place, f"unknown function '{node.name}'{hint}")
        if len(node.args) != len(formula.takes):
            raise refusal(node.place, f"this is written {node.name}({', '.join(formula.takes)})")
        for arg, (name, wanted) in zip(node.args, formula.takes.items(), strict=True):
            self._expect(arg, wanted, f"{name} of {node.name} must be")
        return formula.type

    def _lookup(self, node: Lookup) -> ValueType:
        table = self._entries.get(node.table)
        if not isinstance(table, Table | Model):
            known = (
                name for name, entry in self._entries.items() if isinstance(entry, Table | Model)
            )
            hint = did_you_mean(node.table, known)
            raise refusal(node.place, f"unknown table '{node.table}'{hint}")
        types = table.types
        for name, arg in table.arguments(node).items():
            self._expect(arg, types[name], f"{name} of {table.name} must be")
        return types[node.column]

    def _value_entry(self, node: Name) -> Input | Constant | Quantity:
        entry = self._entries.get(node.name)
        if isinstance(entry, Input | Constant | Quantity):
            return entry
        if entry:
            raise refusal(node.place, f"{node.name} is one of the {entry.section}, not a value")
        hint = did_you_mean(node.name, [*self._entries, *self._parameters])
        raise refusal(node.place, f"unknown name '{node.name}'{hint}")

    def _require_input(self, node: Expr, user: str) -> None:
        """Refuses a node that is not the name of an input. `user` is the word that needs one."""
        if not (
            isinstance(node, Name)
            and node.name not in self._parameters
            and isinstance(self._value_entry(node), Input)
        ):
            raise refusal(node.place, f"'{user}' takes the name of an input")

    def _dimension(self, node: Expr) -> Dimension:
        return _dimension_of(node, self.type_of(node))

    def _expect(self, node: Expr, wanted: ValueType, context: str) -> None:
        """Refuses a node that is not of the wanted type. `context` is part of the message."""
        if self.is_proved or wanted.accepts(found := self.type_of(node)):
            return
        if not self._is_kelvin_number(node, wanted):
            raise _mismatch(node, found, wanted, context)

    def _exponent(self, node: Expr) -> Fraction:
        """The exact value of an exponent, by which to raise a dimension."""
        match node:
            case Number(number, unit):
                return _exact(number * unit.factor)
            case Name(name) if name not in self._parameters:
                entry = self._value_entry(node)
                if isinstance(entry, Constant):
                    return _exact(entry.value)
                # Its value is not known yet, so an arbitrary one stands in. The dimensions then
                # come out right only if the exponent cancels, as in (sum(P**p * w))**(1/p).
                self.variable_exponents.add(node)
                return 1 + Fraction(1 + zlib.crc32(name.encode()), 2**32 + 15)
            case Apply("neg", (operand,)):
                return -self._exponent(operand)
            case Apply(op, (left, right)) if op in _ARITHMETIC:
                first, second = self._exponent(left), self._exponent(right)
                if op != "/" or second:
                    return Fraction(_ARITHMETIC[op](first, second))
        raise refusal(node.place, "a value with a unit can be raised only to a number or a name")


def _dimension_of(node: Expr, kind: ValueType) -> Dimension:
    if kind.kind != "number":
        raise refusal(node.place, f"{quoted(show(node))} is {kind}, but a number is needed")
    if kind.is_temperature:
        message = f"{quoted(show(node))} is a temperature, whose zero is arbitrary"
        advice = "take a difference, or first make it a quantity with the unit K"
        raise refusal(node.place, f"{message}; {advice}")
    return kind.dimension


def _exact(number: float) -> Fraction:
    return Fraction(number).limit_denominator(10**6)


def _mismatch(node: Expr, found: ValueType, wanted: ValueType, context: str) -> InputError:
    message = f"{quoted(show(node))} is {found}, but {context} {wanted}"
    if isinstance(node, Apply) and node.op == "strip":
        message += "; under 'empirical' it is a plain number, so work this out in another quantity"
    elif any(power.denominator > 1 for _, power in found.dimension.powers):
        message += "; a fitted formula states its units under 'empirical'"
    elif isinstance(node, Number) and not node.unit.text and wanted.unit.text:
        message += f"; write it with a unit, as in {node.text}[{wanted.unit.text}]"
    elif found.dimension == wanted.dimension * ANGLE and wanted.dimension:
        message += "; an angle has a dimension, so divide by 1[rad], and not by 2 pi as well"
    elif found.kind == wanted.kind == "number" and found.unit.text and not wanted.dimension:
        message += f"; for its number in some unit, divide it by that, such as 1[{found.unit.text}]"
    return refusal(node.place, message)
