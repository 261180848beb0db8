"""Hertz's point contact between a ball and a raceway of the same steel."""

from functools import cache
from typing import NamedTuple

import numpy as np

from dg03.bearing.mechanics.arrays import Array, PerCase


class Contact(NamedTuple):
    """The contact ellipse under 1 N. Its axes grow as Q**(1/3), and the approach as Q**(2/3)."""

    across: Array  # the semi-axis across the groove
    along: Array  # the semi-axis in the rolling direction
    approach: Array  # of ball and raceway

    def stress(self, load: Array) -> Array:
        """The pressure in the middle of the ellipse, 3 Q / (2 π a b)."""
        return np.asarray(1.5 * np.cbrt(load) / (np.pi * self.across * self.along))


@cache
def _ellipse_table() -> tuple[Array, ...]:
    """Hertz's coefficients, tabulated by rising a / b: -log(1 - F), log a*, log b* and log δ*.

    With κ = a / b and the complete elliptic integrals K and E, the curvature difference F obeys
    1 - F = 2 (K - E) / ((κ² - 1) E). Then a*³ = 2 κ² E / π, b* = a* / κ and δ* = 2 K / (π a*).
    """
    from scipy.special import ellipe, ellipkm1

    ratio = np.exp(np.linspace(1e-3, 7, 7000))
    first_kind, second_kind = ellipkm1(ratio**-2), ellipe(1 - ratio**-2)
    slimness = -np.log(2 * (first_kind - second_kind) / ((ratio**2 - 1) * second_kind))
    major = np.cbrt(2 * ratio**2 * second_kind / np.pi)
    return slimness, *np.log([major, major / ratio, 2 * first_kind / (np.pi * major)])


def contacts(
    D: PerCase,
    d_m: PerCase,
    angle: PerCase,
    conformities: tuple[PerCase, PerCase],
    E: PerCase,
    nu: PerCase,
) -> list[Contact]:
    """A ball's contact with the inner raceway, and then with the outer."""
    gamma = D * np.cos(angle) / d_m
    slimness, *shapes = _ellipse_table()
    both = []
    for sign, conformity in zip((1, -1), conformities, strict=True):
        # The raceway's two curvatures, times D. The ball adds 2 in each direction to their sum Σρ.
        rolling, groove = sign * 2 * gamma / (1 - sign * gamma), 1 / conformity
        total = 4 - groove + rolling
        at = -np.log(1 - (groove + rolling) / total)
        major, minor, depth = (np.exp(np.interp(at, slimness, s, np.nan, np.nan)) for s in shapes)
        # a = a* c, b = b* c and δ = δ* c² Σρ / 2, where c³ = 3 Q (1 - ν²) / (E Σρ).
        size = np.cbrt(3 * (1 - nu**2) * D / (E * total))
        both.append(Contact(major * size, minor * size, depth * size**2 * total / (2 * D)))
    return both
