"""A number with its unit: read from text or from pint, and handed back to pint."""

import math
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from msgspec import Struct

from dg03.errors import listed, quoted, refusal
from dg03.units.number import DecimalMark, split_number
from dg03.units.unit import (
    ONE,
    Unit,
    customary_unit,
    is_defined,
    kind_of_unit,
    may_precede_number,
    parse_unit,
    registry,
)

if TYPE_CHECKING:
    import pint

LONGEST_QUANTITY = 100
_UNIT_FIRST = re.compile(r"([A-Za-z]+)\s*([0-9].*)")


class Measure(Struct, frozen=True):
    number: float
    unit: Unit

    @property
    def si(self) -> float:
        return self.unit.to_si(self.number)


def parse_quantity(text: str, decimal_mark: DecimalMark | None = None) -> Measure:
    if len(text) > LONGEST_QUANTITY:
        raise refusal(None, f"{quoted(text)} is too long for a number and a unit")
    unit_first = _UNIT_FIRST.fullmatch(text.strip())
    if unit_first and may_precede_number(unit_first[1]):
        text = f"{unit_first[2]} {unit_first[1]}"
    number, unit_text = split_number(text, decimal_mark)
    quantity = Measure(number, parse_unit(unit_text))
    if unit_text and quantity.unit == ONE:
        raise refusal(None, f"cannot read {quoted(text)} as a number and a unit")
    if not math.isfinite(quantity.si):
        raise refusal(None, f"{quoted(text)} is too large a number")
    return quantity


def matching_unit(quantity: Measure, typed: str, units: Sequence[Unit]) -> int:
    """The index of the first of `units` that has the quantity's dimension.

    The quantity is refused if there is none. Only zero may be written without a unit.
    """
    for index, unit in enumerate(units):
        if unit.dimension == quantity.unit.dimension:
            if quantity.unit.offset and not unit.offset:
                wanted = "a difference is needed, so write it in K"
                raise refusal(None, f"{quoted(typed)} is a temperature, but {wanted}")
            return index
    if quantity.unit == ONE:
        if quantity.number == 0 and not units[0].offset:
            return 0
        examples = listed(f"'{typed.strip()} {unit.text}'" for unit in units)
        raise refusal(None, f"{quoted(typed)} needs a unit, as in {examples}")
    wanted = listed(
        kind_of_unit(unit) + (f" (such as {unit.text})" if unit.text else "") for unit in units
    )
    found = kind_of_unit(quantity.unit)
    raise refusal(None, f"{quoted(typed)} is {found}, but {wanted} is needed")


def parse_si(text: str, unit: Unit) -> float:
    """The SI value of a text that must have the dimension of `unit`."""
    quantity = parse_quantity(text)
    matching_unit(quantity, text, [unit])
    return quantity.si


def is_pint(value: object) -> bool:
    """Whether a value is a quantity of any pint registry, found without importing pint."""
    return hasattr(value, "unit_items") and hasattr(value, "magnitude")


def split_pint(quantity: Any) -> tuple[Any, str]:
    """The magnitude of a quantity from any registry, and its unit as text for `parse_unit`.

    A unit that dg03 defines is passed on by name, so a caller's rpm and year mean what dg03's do.
    Any other is converted to base units.
    """
    magnitude = quantity.magnitude
    factors = []
    for name, power in quantity.unit_items():
        if is_defined(name):
            factors.append((name, power))
        else:
            root = type(quantity)(1.0, name).to_root_units()
            magnitude = magnitude * root.magnitude**power
            factors += [(base, exponent * power) for base, exponent in root.unit_items()]
    return magnitude, "*".join(name if p == 1 else f"{name}^{p:g}" for name, p in factors)


def to_pint(si_value: Any, unit: Unit) -> "pint.Quantity[Any]":
    units = registry()
    if not all(is_defined(name) for name, _ in unit.powers):
        unit = customary_unit(unit.dimension)  # pint does not know a rule set's own units
    product = units.Unit("")
    for name, power in unit.powers:
        product *= units.Unit(units.get_name(name)) ** (
            int(power) if power.denominator == 1 else float(power)
        )
    quantity: pint.Quantity[Any] = units.Quantity(unit.from_si(si_value), product)
    return quantity
