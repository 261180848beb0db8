"""A four-point or eight-point ball bearing."""

from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from dg03.bearing.mechanics.hertz import Array, Contact, contacts


@dataclass(frozen=True)
class Bearing:
    """The whole numbers are the same for all load cases. The others may have one value for each."""

    Z: int  # balls in a row
    rows: int
    D: Array
    d_m: Array
    alpha: Array
    f_i: Array
    f_o: Array
    E: Array
    nu: Array
    preload: Array = 0.0  # interference along a diagonal; negative for clearance
    scatter: Array = 0.0  # its standard deviation between balls
    seed: int = 0
    row_spacing: Array = 0.0

    def cases(self, chosen: Array) -> "Bearing":
        """The bearing of some of the load cases."""
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        varying = {name: value[chosen] for name, value in values.items() if np.ndim(value)}
        return replace(self, **varying) if varying else self

    @cached_property
    def contacts(self) -> list[Contact]:
        return contacts(self.D, self.d_m, self.alpha, (self.f_i, self.f_o), self.E, self.nu)

    @cached_property
    def stiffness(self) -> Array:
        """K in Q = K δ**1.5, for a diagonal: its two contacts in series."""
        return sum(contact.approach for contact in self.contacts) ** -1.5

    @property
    def centre_distance(self) -> Array:
        """Between the centres of opposite grooves, when the ball just touches both."""
        return (self.f_i + self.f_o - 1) * self.D

    def edge_angle(self, loads: Array, angles: Array) -> Array:
        """How far up its groove the longer contact ellipse reaches. The last axis is the cases'."""
        reach = np.maximum(
            *(
                c.across / (f * self.D)
                for c, f in zip(self.contacts, (self.f_i, self.f_o), strict=True)
            )
        )
        return np.where(loads == 0, 0, angles + np.arcsin(np.minimum(reach * np.cbrt(loads), 1)))


@dataclass(frozen=True)
class Balls:
    """The balls that need solving. Those that must behave alike stand in for each other."""

    cosine: Array  # of the azimuth from the plane of the loads
    side: Array  # +1 or -1 for the row; 0 if the rows do not differ
    deviation: Array  # of the preload, in standard deviations
    count: Array  # how many balls each stands for
    stand_in: Array  # for every ball of the bearing, row by row


def distinct_balls(bearing: Bearing) -> Balls:
    total = bearing.rows * bearing.Z
    place, side = np.arange(total) % bearing.Z, 1 - 2 * (np.arange(total) // bearing.Z)
    side = side * (bearing.rows > 1 and bool(np.any(bearing.row_spacing)))
    deviation = _deviations(total, bearing.seed) if np.any(bearing.scatter) else np.zeros(total)
    features = [np.minimum(place, bearing.Z - place), side, deviation]
    (place, side, deviation), stand_in, count = np.unique(
        features, axis=1, return_inverse=True, return_counts=True
    )
    return Balls(np.cos(2 * np.pi * place / bearing.Z), side, deviation, count, stand_in.ravel())


def _deviations(count: int, seed: int) -> Array:
    """A normal distribution's quantiles in a seeded order: no draw is luckier than another."""
    from scipy.special import ndtri

    return np.random.default_rng(seed).permutation(ndtri((np.arange(count) + 0.5) / count))
