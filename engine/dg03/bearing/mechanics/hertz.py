"""Hertz's point contact between a ball and a raceway of the same steel."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

Array = Any  # float64, of whichever shape broadcasting gives


class Contact(NamedTuple):
    """Under 1 N. The semi-axes grow as Q**(1/3), and the approach as Q**(2/3)."""

    across: Array  # the groove
    along: Array
    approach: Array

    def stress(self, load: Array) -> Array:
        return 1.5 * np.cbrt(load) / (np.pi * self.across * self.along)


@cache
def _shapes() -> tuple[Array, ...]:
    """Over ever longer ellipses: -log(1 - curvature difference), and the logs of a*, b*, δ*."""
    from scipy.special import ellipe, ellipkm1

    ratio = np.exp(np.linspace(1e-3, 7, 7000))
    first, second = ellipkm1(ratio**-2), ellipe(1 - ratio**-2)
    slimness = -np.log(2 * (first - second) / ((ratio**2 - 1) * second))
    major = np.cbrt(2 * ratio**2 * second / np.pi)
    return slimness, *np.log([major, major / ratio, 2 * first / (np.pi * major)])


def contacts(
    D: Array, d_m: Array, angle: Array, conformities: tuple[Array, Array], E: Array, nu: Array
) -> list[Contact]:
    """On the inner raceway, then on the outer."""
    gamma = D * np.cos(angle) / d_m
    slimness, *shapes = _shapes()
    found = []
    for sign, conformity in zip((1, -1), conformities, strict=True):
        rolling, groove = sign * 2 * gamma / (1 - sign * gamma), 1 / conformity
        total = 4 - groove + rolling
        at = -np.log(1 - (groove + rolling) / total)
        major, minor, depth = (np.exp(np.interp(at, slimness, s, np.nan, np.nan)) for s in shapes)
        size = np.cbrt(3 * (1 - nu**2) * D / (E * total))
        found.append(Contact(major * size, minor * size, depth * size**2 * total / (2 * D)))
    return found
