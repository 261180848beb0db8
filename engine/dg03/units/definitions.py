"""Reads `units/definitions.txt`, which pint also reads, so that a check need not import pint.

That import is a fifth of the start-up time. A test checks that both read the file alike.
"""

import re
from fractions import Fraction
from functools import cache

from msgspec import Struct

from dg03 import bundled
from dg03.units.dimension import NUMBER, Dimension

PATH = bundled.UNITS / "definitions.txt"
_TERM = re.compile(r"([*/]?) *([^\s*/]+)(?: \*\* (\d))?")


class UnitDefinition(Struct, frozen=True):
    name: str
    factor: float  # its size in coherent SI units
    dimension: Dimension
    offset: float = 0  # the SI value of its zero; only a temperature scale has one


@cache
def unit_definitions() -> dict[str, UnitDefinition]:
    """Every unit's definition, by each of its names and symbols.

    A line of the file may use only the units above it.
    """
    known: dict[str, UnitDefinition] = {}
    for line in PATH.read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            name, product, *others = line.split(" = ")
            product, _, offset = product.partition("; offset: ")
            if product.startswith("["):
                factor, dimension = 1.0, Dimension.of({next(iter(others), name): Fraction(1)})
            else:
                factor, dimension = _evaluated(product, known)
            definition = UnitDefinition(name, factor, dimension, float(offset or 0))
            known |= dict.fromkeys([name, *others], definition)
    return known


def _evaluated(product: str, known: dict[str, UnitDefinition]) -> tuple[float, Dimension]:
    """The SI factor and the dimension of a product of numbers and known units."""
    factor, dimension = 1.0, NUMBER
    for sign, term, exponent in _TERM.findall(product):
        unit = known.get(term) or UnitDefinition(term, float(term), NUMBER)
        size, own = unit.factor ** int(exponent or 1), unit.dimension ** Fraction(exponent or 1)
        factor, dimension = (
            (factor / size, dimension / own) if sign == "/" else (factor * size, dimension * own)
        )
    return factor, dimension
