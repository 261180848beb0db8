"""Pieces of a spreadsheet formula, with their brackets and units.

A cell holds its value in its declared unit, not in SI. So a term carries the scale of its unit, and
a conversion factor is written only where two units meet, as an engineer would write it.
"""

import math
from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from dg03.units.unit import Unit

COMPARISON, SUM, PRODUCT, POWER, ATOM = range(5)  # levels of precedence, lowest first
TOLERANCE = "tolerance"  # the name of the cell with the relative tolerance of comparisons
MOST_ARGUMENTS, _LONGEST_STRING = 255, 255
_PRECEDENCE = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER}
_ROUNDING_ERROR = 1e-14  # relative, in a ratio of units


class Term(Struct, frozen=True):
    """The text of a formula or of a part of one, with what is needed to combine it with others."""

    text: str
    scale: float = 1.0  # the factor that converts its value to SI
    precedence: int = ATOM
    number: float | None = None  # its value, if it is a literal number
    is_always_known: bool = False  # it is TRUE or FALSE, and never undetermined

    def __str__(self) -> str:
        return self.text

    def as_operand(self, precedence: int) -> str:
        """The text, in brackets if its precedence is lower than this."""
        return self.text if self.precedence >= precedence else f"({self.text})"

    def in_unit(self, unit: Unit) -> "Term":
        """The same value converted to this unit, including the offset of a temperature."""
        scaled = self.rescaled(unit.factor)
        if not unit.offset or self == NOT_AVAILABLE:
            return scaled
        offset = numeral(_rounded(unit.offset / unit.factor))
        return binary_operation(scaled, "-", offset, unit.factor)

    def rescaled(self, scale: float) -> "Term":
        """The same value in a unit of this scale, by the shorter of a factor and a divisor."""
        ratio = self.scale / scale
        if self == NOT_AVAILABLE:
            return self
        if math.isclose(ratio, 1, rel_tol=_ROUNDING_ERROR):
            return replace(self, scale=scale)
        if self.number is not None:
            return numeral(_rounded(self.number * ratio), scale)
        for function, factor in (("RADIANS", math.pi / 180), ("DEGREES", 180 / math.pi)):
            if math.isclose(ratio, factor, rel_tol=_ROUNDING_ERROR):
                return Term(f"{function}({self})", scale)
        multiplier, divisor = numeral(_rounded(ratio)), numeral(_rounded(1 / ratio))
        is_as_long = len(divisor.text) == len(multiplier.text)
        divides = ratio < 1 if is_as_long else len(divisor.text) < len(multiplier.text)
        if divides:
            return binary_operation(self, "/", divisor, scale)
        return binary_operation(self, "*", multiplier, scale)


NOT_AVAILABLE = Term("NA()")
YES, NO = Term("TRUE", is_always_known=True), Term("FALSE", is_always_known=True)


def _rounded(number: float) -> float:
    """The number without the rounding error of a unit conversion: 1000 for 999.9999999999999."""
    short = float(f"{number:.12g}")
    return (
        short if math.isclose(short, number, rel_tol=_ROUNDING_ERROR) else float(f"{number:.15g}")
    )


def numeral(number: float, scale: float = 1.0) -> Term:
    text = repr(float(number)).removesuffix(".0").upper()
    return Term(text, scale, COMPARISON if number < 0 else ATOM, number)


def with_unit(term: Term, unit: Unit) -> Term:
    """Marks a term's number as being in this unit. A temperature is shifted to absolute zero."""
    if not unit.offset or term == NOT_AVAILABLE:
        return replace(term, scale=unit.factor)
    zero = _rounded(unit.offset / unit.factor)
    if term.number is not None:
        return numeral(_rounded(term.number + zero), unit.factor)
    return binary_operation(term, "+", numeral(zero), unit.factor)


def text_literal(text: str) -> str:
    """A text as a literal in a formula. Excel limits their length, so a long one is split."""
    pieces = [text[at : at + _LONGEST_STRING] for at in range(0, len(text) or 1, _LONGEST_STRING)]
    return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)


def binary_operation(left: Term, sign: str, right: Term, scale: float = 1.0) -> Term:
    """Two terms with an arithmetic operator between them. `scale` is that of the result."""
    precedence = _PRECEDENCE[sign]
    first = left.as_operand(ATOM if sign == "^" else precedence)
    return Term(f"{first}{sign}{right.as_operand(precedence + 1)}", scale, precedence)


def in_common_unit(terms: Sequence[Term]) -> tuple[list[Term], float]:
    """The terms converted to one unit, and its scale.

    The unit is that of the first term that is not a literal, since a literal needs no factor.
    """
    non_literals = (term for term in terms if term.number is None and term != NOT_AVAILABLE)
    scale = next(non_literals, terms[0]).scale
    return [term.rescaled(scale) for term in terms], scale


def if_else(test: Term, then: Term, otherwise: Term) -> Term:
    (then, otherwise), scale = in_common_unit([then, otherwise])
    is_always_known = test.is_always_known and then.is_always_known and otherwise.is_always_known
    return Term(f"IF({test},{then},{otherwise})", scale, is_always_known=is_always_known)


def compared(left: Term, sign: str, right: Term) -> Term:
    """A comparison. As in the rules, values within the tolerance of the right side equal it."""
    (left, right), _ = in_common_unit([left, right])
    written = {"==": "=", "!=": "<>"}.get(sign, sign)
    if right.number == 0:
        return Term(f"{left}{written}0", precedence=COMPARISON)
    slack = f"{TOLERANCE}*{right if (right.number or 0) > 0 else f'ABS({right})'}"
    if sign in ("==", "!="):
        text = f"ABS({binary_operation(left, '-', right)}){'<=' if sign == '==' else '>'}{slack}"
    else:
        text = f"{left}{sign}{right}{'+' if sign in ('<=', '>') else '-'}{slack}"
    return Term(text, precedence=COMPARISON)


def and_or(op: str, parts: Sequence[Term]) -> Term:
    """The rules' `and` or `or`, which one part can decide while others are undetermined.

    Excel's own AND and OR give an error as soon as any part is one.
    """
    function = op.upper()
    neutral = YES if op == "and" else NO
    maybe_unknown = [part for part in parts if not part.is_always_known]
    if not maybe_unknown:
        return Term(grouped_call(function, [part.text for part in parts]), is_always_known=True)
    # First test whether a known part decides. Only if none does may an error come through.
    # A single part that may be undetermined can be left to that second test.
    tested_first = [
        part.text if part.is_always_known else f"IFERROR({part},{neutral})"
        for part in parts
        if part.is_always_known or len(maybe_unknown) > 1
    ]
    rest = grouped_call(function, [part.text for part in maybe_unknown])
    branches = f"{rest},FALSE" if op == "and" else f"TRUE,{rest}"
    return Term(f"IF({grouped_call(function, tested_first)},{branches})")


def grouped_call(function: str, parts: list[str]) -> str:
    """A call of AND, OR, MIN or MAX, nested if there are more arguments than Excel allows.

    A single argument is returned as it is.
    """
    if len(parts) > MOST_ARGUMENTS:
        starts = range(0, len(parts), MOST_ARGUMENTS)
        parts = [grouped_call(function, parts[first : first + MOST_ARGUMENTS]) for first in starts]
    return parts[0] if len(parts) == 1 else f"{function}({','.join(parts)})"
