"""A four-point or eight-point ball bearing."""

from functools import cached_property

import numpy as np
from msgspec import Struct
from msgspec.structs import asdict, replace

from dg03.bearing.mechanics.arrays import Array, Indexes, PerCase
from dg03.bearing.mechanics.hertz import Contact, contacts


class Bearing(Struct, frozen=True, dict=True):
    """A bearing's balls and grooves. All but Z, rows and seed may differ between load cases."""

    Z: int  # balls in a row
    rows: int
    D: PerCase
    d_m: PerCase
    alpha: PerCase
    f_i: PerCase
    f_o: PerCase
    E: PerCase
    nu: PerCase
    preload: PerCase = 0.0  # interference along a diagonal; negative for clearance
    scatter: PerCase = 0.0  # the preload's standard deviation between balls
    seed: int = 0
    row_spacing: PerCase = 0.0

    def cases(self, chosen: Indexes) -> "Bearing":
        """This bearing with its values for only the chosen load cases."""
        varying = {name: value[chosen] for name, value in asdict(self).items() if np.ndim(value)}
        return replace(self, **varying) if varying else self

    @cached_property
    def contacts(self) -> list[Contact]:
        return contacts(self.D, self.d_m, self.alpha, (self.f_i, self.f_o), self.E, self.nu)

    @cached_property
    def stiffness(self) -> Array:
        """K in Q = K δ**1.5, for a diagonal: its two contacts in series."""
        inner, outer = self.contacts
        return (inner.approach + outer.approach) ** -1.5

    @property
    def centre_distance(self) -> PerCase:
        """The distance between the centres of opposite grooves, when the ball just touches both."""
        return (self.f_i + self.f_o - 1) * self.D

    def ellipse_reach(self, loads: Array, angles: Array) -> Array:
        """The angle in the groove that the end of a contact ellipse reaches.

        It is the larger of the inner and the outer contact's. Cases lie along the last axis.
        """
        # Seen from the groove's centre, half of the ellipse spans asin(a / (f D)).
        inner, outer = self.contacts
        reach = np.maximum(inner.across / (self.f_i * self.D), outer.across / (self.f_o * self.D))
        return np.where(loads == 0, 0, angles + np.arcsin(np.minimum(reach * np.cbrt(loads), 1)))


class Balls(Struct, frozen=True):
    """The balls that need solving. One ball stands for all that must carry the same loads."""

    cosine: Array  # of the azimuth from the plane of the loads
    side: Array  # +1 or -1 for the row; 0 if the rows do not differ
    deviation: Array  # of the preload, in standard deviations
    count: Array  # how many balls each stands for
    representative: (
        Indexes  # for every ball of the bearing, row by row: which of these stands for it
    )


def distinct_balls(bearing: Bearing) -> Balls:
    """One ball from each set of balls that symmetry makes equal."""
    total = bearing.rows * bearing.Z
    place, side = np.arange(total) % bearing.Z, 1 - 2 * (np.arange(total) // bearing.Z)
    if bearing.rows == 1 or not np.any(bearing.row_spacing):
        side = np.zeros_like(side)
    deviation = _deviations(total, bearing.seed) if np.any(bearing.scatter) else np.zeros(total)
    features = [np.minimum(place, bearing.Z - place), side, deviation]
    (places, sides, deviations), representative, count = np.unique(
        np.array(features), axis=1, return_inverse=True, return_counts=True
    )
    cosines = np.cos(2 * np.pi * places / bearing.Z)
    return Balls(cosines, sides, deviations, count.astype(float), representative.ravel())


def _deviations(count: int, seed: int) -> Array:
    """Each ball's deviation from the mean preload, in standard deviations.

    They are a normal distribution's quantiles, shuffled, so every seed gives the same spread.
    """
    from scipy.special import ndtri

    quantiles: Array = ndtri((np.arange(count) + 0.5) / count)
    return np.random.default_rng(seed).permutation(quantiles)
