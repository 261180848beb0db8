"""Numbers for people to read, and the tolerance within which two count as equal."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from dg03.units.unit import Unit

Rounding = Literal["nearest", "up", "down"]

# Far above the noise of a unit conversion, far below anything that can be measured.
RELATIVE_TOLERANCE = 1e-9
_MODES = {"nearest": ROUND_HALF_UP, "up": ROUND_CEILING, "down": ROUND_FLOOR}


def rounded(number: float, digits: int, rounding: Rounding = "nearest") -> Decimal:
    # Conversion noise is removed first, or 5.1000000000000005 would round up to 5.11.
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
    return f"{format_number(unit.from_si(si_value), digits, rounding, grouped)} {unit.text}".strip()


def in_unit(si_value: float, unit: Unit) -> float:
    """A value in `unit` for a program to read, rounded to 15 digits to drop conversion noise."""
    return float(f"{unit.from_si(si_value):.15g}")


def each_in_unit(si_values: NDArray[np.float64], unit: Unit) -> list[float | None]:
    """`in_unit` for many values at once, with None for what is not finite."""
    with np.errstate(all="ignore"):
        values = unit.from_si(si_values)
        decimals = 14 - np.floor(np.log10(np.where(values == 0, 1, abs(values))))
        is_exact = (decimals >= 0) & (decimals <= 22)  # a float holds 10**n exactly up to n = 22
        scales = 10 ** np.where(is_exact, decimals, 0)
        found: list[float | None] = (np.round(values * scales) / scales).tolist()
    for index in np.flatnonzero(~is_exact).tolist():
        found[index] = in_unit(si_values[index], unit) if math.isfinite(values[index]) else None
    return found


def are_close(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=RELATIVE_TOLERANCE)


def exceeds(first: float, second: float) -> bool:
    """Whether `first` is larger than `second` by more than the tolerance, like `>` in the rules."""
    return first > second and not are_close(first, second)


def heading(name: str, unit: Unit) -> str:
    """A column's heading, in the form that a table of loads or designs is read back in."""
    return f"{name} [{unit.text}]" if unit.text else name
