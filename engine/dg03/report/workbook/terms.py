"""Pieces of a spreadsheet formula, with their brackets and units.

A cell holds its value in its declared unit. So a term knows the size of its own unit, and a factor
is written only where two units meet, as an engineer would write it.
"""

import math
from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from dg03.units.unit import Unit

COMPARED, ADDED, MULTIPLIED, RAISED, WHOLE = range(5)  # how tightly a term binds
TOLERANCE = "tolerance"  # the name of the cell that holds it
MOST_ARGUMENTS, _LONGEST_STRING = 255, 255
_BINDING = {"+": ADDED, "-": ADDED, "*": MULTIPLIED, "/": MULTIPLIED, "^": RAISED}
_NOISE = 1e-14  # of a ratio of units


class Term(Struct, frozen=True):
    text: str
    scale: float = 1.0  # times this, its value is in SI
    binding: int = WHOLE
    number: float | None = None  # if it is only a number
    is_sure: bool = False  # a truth that is never undetermined

    def __str__(self) -> str:
        return self.text

    def within(self, binding: int) -> str:
        return self.text if self.binding >= binding else f"({self.text})"

    def in_unit(self, unit: Unit) -> "Term":
        """The same value as a cell in this unit holds it."""
        scaled = self.to(unit.factor)
        if not unit.offset or self == NOT_AVAILABLE:
            return scaled
        return joined(scaled, "-", numeral(_tidy(unit.offset / unit.factor)), unit.factor)

    def to(self, scale: float) -> "Term":
        """The same value in a unit of this size."""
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
        divides = (len(over.text), ratio) < (len(times.text), 1)
        return joined(self, "/", over, scale) if divides else joined(self, "*", times, scale)


NOT_AVAILABLE = Term("NA()")
YES, NO = Term("TRUE", is_sure=True), Term("FALSE", is_sure=True)


def _tidy(number: float) -> float:
    short = float(f"{number:.12g}")
    return short if math.isclose(short, number, rel_tol=_NOISE) else float(f"{number:.15g}")


def numeral(number: float, scale: float = 1.0) -> Term:
    text = repr(float(number)).removesuffix(".0").upper()
    return Term(text, scale, COMPARED if number < 0 else WHOLE, number)


def measured(term: Term, unit: Unit) -> Term:
    """A term whose number is in this unit. A temperature is counted from absolute zero."""
    if not unit.offset or term == NOT_AVAILABLE:
        return replace(term, scale=unit.factor)
    zero = _tidy(unit.offset / unit.factor)
    if term.number is not None:
        return numeral(_tidy(term.number + zero), unit.factor)
    return joined(term, "+", numeral(zero), unit.factor)


def string(text: str) -> str:
    """Excel limits a text within a formula, so a long one is joined from pieces."""
    pieces = [text[at : at + _LONGEST_STRING] for at in range(0, len(text) or 1, _LONGEST_STRING)]
    return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)


def joined(left: Term, sign: str, right: Term, scale: float = 1.0) -> Term:
    binding = _BINDING[sign]
    first = left.within(WHOLE if sign == "^" else binding)
    return Term(f"{first}{sign}{right.within(binding + 1)}", scale, binding)


def alike(terms: Sequence[Term]) -> tuple[list[Term], float]:
    """These terms in one unit, and its size. A bare number gives way to the others."""
    leading = (term for term in terms if term.number is None and term != NOT_AVAILABLE)
    scale = next(leading, terms[0]).scale
    return [term.to(scale) for term in terms], scale


def choice_of(test: Term, then: Term, otherwise: Term) -> Term:
    (then, otherwise), scale = alike([then, otherwise])
    is_sure = test.is_sure and then.is_sure and otherwise.is_sure
    return Term(f"IF({test},{then},{otherwise})", scale, is_sure=is_sure)


def compared(left: Term, sign: str, right: Term) -> Term:
    """As in the rules, values within the tolerance of the right side count as equal to it."""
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
    """`and` or `or`. One part can settle it while others are undetermined, unlike in Excel's."""
    function = op.upper()
    neutral, settled = (YES, NO) if op == "and" else (NO, YES)
    unsure = [part for part in parts if not part.is_sure]
    if not unsure:
        return Term(gathered(function, [part.text for part in parts]), is_sure=True)
    # With one part in doubt, the others are asked first, and that one only if it matters.
    asked = [
        part.text if part.is_sure else f"IFERROR({part},{neutral})"
        for part in parts
        if part.is_sure or len(unsure) > 1
    ]
    rest = gathered(function, [part.text for part in unsure])
    branches = f"{rest},FALSE" if settled == NO else f"TRUE,{rest}"
    return Term(f"IF({gathered(function, asked)},{branches})")


def gathered(function: str, parts: list[str]) -> str:
    """For AND, OR, MIN and MAX, whose arguments can be taken in groups."""
    if len(parts) > MOST_ARGUMENTS:
        starts = range(0, len(parts), MOST_ARGUMENTS)
        parts = [gathered(function, parts[first : first + MOST_ARGUMENTS]) for first in starts]
    return parts[0] if len(parts) == 1 else f"{function}({','.join(parts)})"
