"""Numbers for people to read, and the tolerance within which two count as equal."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal
from typing import Literal

from dg03.units.unit import Unit

Rounding = Literal["nearest", "up", "down"]

# Far above the noise of a unit conversion, far below anything that can be measured.
RELATIVE_TOLERANCE = 1e-9
_MODES = {"nearest": ROUND_HALF_UP, "up": ROUND_CEILING, "down": ROUND_FLOOR}


def rounded(number: float, digits: int, rounding: Rounding = "nearest") -> Decimal:
    # Conversion noise goes first, or 5.1000000000000005 would round up to 5.11.
    exact = Decimal(f"{number:.12g}")
    step = Decimal(1).scaleb(exact.adjusted() - digits + 1)
    return exact.quantize(step, _MODES[rounding]).normalize() + 0


def format_number(
    number: float, digits: int = 4, rounding: Rounding = "nearest", grouped: bool = True
) -> str:
    """A number to `digits` significant digits. Leave `grouped` off if it may be typed back in."""
    if not math.isfinite(number):
        return "?"
    value = rounded(number, digits, rounding)
    if value and not -5 < value.adjusted() < 9:
        return f"{value.normalize():e}".replace("e+", "e")
    return f"{value:,f}" if grouped else f"{value:f}"


def format_quantity(
    si_value: float,
    unit: Unit,
    digits: int = 4,
    rounding: Rounding = "nearest",
    grouped: bool = True,
) -> str:
    return f"{format_number(si_value / unit.factor, digits, rounding, grouped)} {unit.text}".strip()


def in_unit(si_value: float, unit: Unit) -> float:
    """A value in `unit` for a program to read, less the last digits that conversion disturbs."""
    return float(f"{si_value / unit.factor:.15g}")


def are_close(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=RELATIVE_TOLERANCE)


def heading(name: str, unit: Unit) -> str:
    """A column's heading, in the form that a table of loads or designs is read back in."""
    return f"{name} [{unit.text}]" if unit.text else name
