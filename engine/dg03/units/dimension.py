"""Dimensions with exact exponents, so that (force**(10/3))**(3/10) is a force again."""

from collections.abc import Mapping
from fractions import Fraction

from msgspec import Struct


class Dimension(Struct, frozen=True):
    powers: tuple[tuple[str, Fraction], ...] = ()  # each base unit's symbol and exponent

    @staticmethod
    def of(powers: Mapping[str, Fraction]) -> "Dimension":
        return Dimension(tuple(sorted((base, power) for base, power in powers.items() if power)))

    def __bool__(self) -> bool:
        return bool(self.powers)

    def __mul__(self, other: "Dimension") -> "Dimension":
        if not (self and other):
            return self or other
        powers = dict(self.powers)
        for base, power in other.powers:
            powers[base] = powers.get(base, 0) + power
        return Dimension.of(powers)

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other ** Fraction(-1) if other else self

    def __pow__(self, exponent: Fraction) -> "Dimension":
        return Dimension.of({base: power * exponent for base, power in self.powers})

    def __str__(self) -> str:
        return "*".join(_power_text(base, power) for base, power in self.powers) or "1"


def _power_text(base: str, power: Fraction) -> str:
    if power == 1:
        return base
    return f"{base}^{power}" if power.denominator == 1 else f"{base}^{float(power):.4g}"


NUMBER = Dimension()
ANGLE = Dimension.of({"rad": Fraction(1)})
