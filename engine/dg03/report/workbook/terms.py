"""Pieces of a spreadsheet formula, with their brackets and units.

A cell holds its value in its declared unit, not in SI. So a term carries the scale of its unit, and
a conversion factor is written only where two units meet, as an engineer would write it.
"""

import math
from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from dg03.units.unit import Unit

COMPARED, ADDED, MULTIPLIED, RAISED, WHOLE = range(5)  # levels of precedence, lowest first
TOLERANCE = "tolerance"  # the name of the cell with the relative tolerance of comparisons
MOST_ARGUMENTS, _LONGEST_STRING = 255, 255
_BINDING = {"+": ADDED, "-": ADDED, "*": MULTIPLIED, "/": MULTIPLIED, "^": RAISED}
_NOISE = 1e-14  # relative, in a ratio of units


class Term(Struct, frozen=True):
    """The text of a formula or of a part of one, with what is needed to combine it with others."""

    text: str
    scale: float = 1.0  # the factor that converts its value to SI
    binding: int = WHOLE
    number: float | None = None  # its value, if it is a literal number
    is_sure: bool = False  # it is TRUE or FALSE, and never undetermined

    def __str__(self) -> str:
        return self.text

    def within(self, binding: int) -> str:
        """The text, in brackets if its precedence is lower than this."""
        return self.text if self.binding >= binding else f"({self.text})"

    def in_unit(self, unit: Unit) -> "Term":
        """The same value converted to this unit, including the offset of a temperature."""
        scaled = self.to(unit.factor)
        if not unit.offset or self == NOT_AVAILABLE:
            return scaled
        return joined(scaled, "-", numeral(_tidy(unit.offset / unit.factor)), unit.factor)

    def to(self, scale: float) -> "Term":
        """The same value in a unit of this scale, by the shorter of a factor and a divisor."""
        ratio = self.scale / scale
        if self == NOT_AVAILABLE:
            return self
        if math.isclose(ratio, 1, rel_tol=_NOISE):
            return replace(self, scale=scale)
        if self.number is not None:
            return numeral(_tidy(self.number * ratio), scale)
        for function, factor in (("RADIANS", math.pi / 180), ("DEGREES", 180 / math.pi)):
            if math.isclose(ratio, factor, rel_tol=_NOISE):
                return Term(f"{function}({self})", scale)
        times, over = numeral(_tidy(ratio)), numeral(_tidy(1 / ratio))
        is_as_long = len(over.text) == len(times.text)
        divides = ratio < 1 if is_as_long else len(over.text) < len(times.text)
        return joined(self, "/", over, scale) if divides else joined(self, "*", times, scale)


NOT_AVAILABLE = Term("NA()")
YES, NO = Term("TRUE", is_sure=True), Term("FALSE", is_sure=True)


def _tidy(number: float) -> float:
    """The number without the rounding error of a unit conversion: 1000 for 999.9999999999999."""
    short = float(f"{number:.12g}")
    return short if math.isclose(short, number, rel_tol=_NOISE) else float(f"{number:.15g}")


def numeral(number: float, scale: float = 1.0) -> Term:
    text = repr(float(number)).removesuffix(".0").upper()
    return Term(text, scale, COMPARED if number < 0 else WHOLE, number)


def measured(term: Term, unit: Unit) -> Term:
    """Marks a term's number as being in this unit. A temperature is shifted to absolute zero."""
    if not unit.offset or term == NOT_AVAILABLE:
        return replace(term, scale=unit.factor)
    zero = _tidy(unit.offset / unit.factor)
    if term.number is not None:
        return numeral(_tidy(term.number + zero), unit.factor)
    return joined(term, "+", numeral(zero), unit.factor)


def string(text: str) -> str:
    """A text as a literal in a formula. Excel limits their length, so a long one is split."""
    pieces = [text[at : at + _LONGEST_STRING] for at in range(0, len(text) or 1, _LONGEST_STRING)]
    return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)


def joined(left: Term, sign: str, right: Term, scale: float = 1.0) -> Term:
    """Two terms with an arithmetic operator between them. `scale` is that of the result."""
    binding = _BINDING[sign]
    first = left.within(WHOLE if sign == "^" else binding)
    return Term(f"{first}{sign}{right.within(binding + 1)}", scale, binding)


def alike(terms: Sequence[Term]) -> tuple[list[Term], float]:
    """The terms converted to one unit, and its scale.

    The unit is that of the first term that is not a literal, since a literal needs no factor.
    """
    leading = (term for term in terms if term.number is None and term != NOT_AVAILABLE)
    scale = next(leading, terms[0]).scale
    return [term.to(scale) for term in terms], scale


def choice_of(test: Term, then: Term, otherwise: Term) -> Term:
    (then, otherwise), scale = alike([then, otherwise])
    is_sure = test.is_sure and then.is_sure and otherwise.is_sure
    return Term(f"IF({test},{then},{otherwise})", scale, is_sure=is_sure)


def compared(left: Term, sign: str, right: Term) -> Term:
    """A comparison. As in the rules, values within the tolerance of the right side equal it."""
    (left, right), _ = alike([left, right])
    written = {"==": "=", "!=": "<>"}.get(sign, sign)
    if right.number == 0:
        return Term(f"{left}{written}0", binding=COMPARED)
    slack = f"{TOLERANCE}*{right if (right.number or 0) > 0 else f'ABS({right})'}"
    if sign in ("==", "!="):
        text = f"ABS({joined(left, '-', right)}){'<=' if sign == '==' else '>'}{slack}"
    else:
        text = f"{left}{sign}{right}{'+' if sign in ('<=', '>') else '-'}{slack}"
    return Term(text, binding=COMPARED)


def combined(op: str, parts: Sequence[Term]) -> Term:
    """The rules' `and` or `or`, which one part can decide while others are undetermined.

    Excel's own AND and OR give an error as soon as any part is one.
    """
    function = op.upper()
    neutral = YES if op == "and" else NO
    unsure = [part for part in parts if not part.is_sure]
    if not unsure:
        return Term(gathered(function, [part.text for part in parts]), is_sure=True)
    # First test whether a known part decides. Only if none does may an error come through.
    # A single part that may be undetermined can be left to that second test.
    asked = [
        part.text if part.is_sure else f"IFERROR({part},{neutral})"
        for part in parts
        if part.is_sure or len(unsure) > 1
    ]
    rest = gathered(function, [part.text for part in unsure])
    branches = f"{rest},FALSE" if op == "and" else f"TRUE,{rest}"
    return Term(f"IF({gathered(function, asked)},{branches})")


def gathered(function: str, parts: list[str]) -> str:
    """A call of AND, OR, MIN or MAX, nested if there are more arguments than Excel allows.

    A single argument is returned as it is.
    """
    if len(parts) > MOST_ARGUMENTS:
        starts = range(0, len(parts), MOST_ARGUMENTS)
        parts = [gathered(function, parts[first : first + MOST_ARGUMENTS]) for first in starts]
    return parts[0] if len(parts) == 1 else f"{function}({','.join(parts)})"
