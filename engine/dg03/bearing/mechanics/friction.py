"""Friction torque with full sliding, after Escanciano (2024), §2.2 and §4.2.2.

A ball has three unknown speeds: its orbit, and its spin about the radial and the axial direction.
The slip at each point of each contact is linear in them. The ball is in equilibrium where the
dissipated power is least, and at unit speed of the ring that power is the ball's torque.

Each ellipse is cut into strips across the groove. At y along a strip, from -1 to 1, the slip is
√(rolling² + y² spinning²), and the power is the sum of load times slip over all points.
"""

from functools import cache

import numpy as np
from msgspec import Struct

from dg03.bearing.mechanics.arrays import Array, Indexes, with_nan_from
from dg03.bearing.mechanics.ball_loads import Distribution
from dg03.bearing.mechanics.bearing import Bearing
from dg03.bearing.mechanics.newton import NewtonStep, minimise, solve_symmetric

GRID = (20, 4)  # points across the groove, and along it
_SMALLEST_ELLIPSE = 5e-6  # of the pitch diameter
_BALLS_PER_CHUNK = 400
_REWEIGHTINGS = 2
_SMOOTHING = 0.02  # of the mean slip
_TOLERANCE = 1e-5
_MOST_STEPS = 200


def bearing_torque(bearing: Bearing, distribution: Distribution) -> Array:
    """The bearing's torque in each load case, with a friction coefficient of 1."""
    return distribution.balls.count @ ball_torques(bearing, distribution.loads, distribution.angles)


def ball_torques(
    bearing: Bearing, loads: Array, angles: Array, grid: tuple[int, int] = GRID
) -> Array:
    """Each ball's torque at a coefficient of 1. Loads and angles go by diagonal, ball and case."""
    shape = loads.shape[1:]
    # A contact of well under a newton is too small to resolve, and adds no torque to speak of.
    least = (_SMALLEST_ELLIPSE * bearing.d_m / bearing.contacts[0].across) ** 3
    loads = with_nan_from(loads, np.where(loads >= least, loads, 0))
    cases = np.broadcast_to(np.arange(shape[-1]), shape).ravel()
    loads, angles = loads.reshape(2, -1), angles.reshape(2, -1)
    torques = np.where(np.isnan(loads + angles).any(0), np.nan, 0)
    loads, angles = heavier_first(loads, angles)
    for diagonals in (1, 2):
        chosen = np.flatnonzero(((loads > 0).sum(0) == diagonals) & (torques == 0))
        for start in range(0, len(chosen), _BALLS_PER_CHUNK):
            part = chosen[start : start + _BALLS_PER_CHUNK]
            with np.errstate(all="ignore"):
                slips = slip_field(
                    bearing.cases(cases[part]),
                    loads[:diagonals, part],
                    angles[:diagonals, part],
                    grid,
                )
                torques[part] = slips.least_power()
    return torques.reshape(shape)


def heavier_first(loads: Array, angles: Array) -> tuple[Array, Array]:
    """The loads and angles with each ball's heavier diagonal first.

    Swapping the diagonals only mirrors the ball, so its torque stays the same.
    """
    is_swapped = loads[1] > loads[0]
    return np.where(is_swapped, loads[::-1], loads), np.where(is_swapped, angles[::-1], angles)


@cache
def _gauss_points(across: int, along: int) -> tuple[Array, Array, Array, Array]:
    """Gauss points for Hertz's pressure on a unit disc, and their shares of the load.

    It gives x across the groove with its shares, then y² along it with its shares. The slip is the
    same at y and -y, so only the points with y > 0 are kept.
    """
    from scipy.special import roots_chebyu, roots_jacobi

    (x, x_shares), (y, y_shares) = roots_jacobi(across, 1, 1), roots_chebyu(along)
    return x, x_shares / x_shares.sum(), y[y > 0] ** 2, y_shares[y > 0] / y_shares[y > 0].sum()


class SlipField(Struct, frozen=True):
    """The slip per unit speed, by ball, speed and strip. The fourth speed is the ring's, 1."""

    rolling: Array  # slip in the rolling direction
    spinning: Array  # slip across it, at the strip's ends
    loads: Array  # on each strip
    squares: Array  # y² of the points along a strip
    shares: Array  # each of those points' share of the strip's load

    def power(self, speeds: Array) -> Array:
        """The power that each ball dissipates at these speeds."""
        rolling, spinning = self._slips(speeds)
        rolling, spinning = rolling * rolling, spinning * spinning
        slip = sum(
            share * np.sqrt(rolling + y * spinning)
            for y, share in zip(self.squares, self.shares, strict=True)
        )
        return np.asarray((self.loads * slip).sum(1))

    def least_power(self) -> Array:
        """The power of each ball in equilibrium."""
        # Reweighted least squares give a starting point, and need none. The mean of y² is 1/4.
        speeds, total = np.zeros((3, len(self.loads))), self.loads.sum(1)
        weights = self.loads
        for _ in range(_REWEIGHTINGS + 1):
            rolling, spinning = self._slips(speeds)
            gradient = _weighted_sum(self.rolling, weights * rolling) + _weighted_sum(
                self.spinning, weights * spinning / 4
            )
            matrix = _weighted_product(self.rolling, weights, self.rolling) + _weighted_product(
                self.spinning, weights / 4, self.spinning
            )
            speeds = speeds - solve_symmetric(matrix, gradient)
            rolling, spinning = self._slips(speeds)
            slip = np.sqrt(rolling * rolling + spinning * spinning / 4)
            mean = ((self.loads * slip).sum(1) / total)[:, None]
            weights = self.loads / (slip + 0.1 * mean)
        # Where a point rolls purely the power has a kink, which is rounded off for the search only.
        rounding = (_SMOOTHING * mean) ** 2
        speeds = minimise(
            lambda balls, at: self._newton_step(balls, at, rounding), speeds, _MOST_STEPS
        )
        return self.power(speeds)

    def _slips(self, speeds: Array) -> tuple[Array, Array]:
        """The rolling and the spinning slip of each strip at these speeds."""
        every = np.vstack([speeds, np.ones(speeds.shape[1])]).T[:, None]
        return (every @ self.rolling)[:, 0], (every @ self.spinning)[:, 0]

    def _newton_step(self, balls: Indexes, speeds: Array, rounding: Array) -> NewtonStep:
        """The power and Newton's step, with slip² = rolling² + rounding + y² spinning²."""
        chosen = slice(None) if len(balls) == len(self.loads) else balls
        parts = self.rolling[chosen], self.spinning[chosen], self.loads[chosen]
        field, rounding = SlipField(*parts, self.squares, self.shares), rounding[chosen]
        rolling, spinning = field._slips(speeds)
        rounded, spun = rolling * rolling + rounding, spinning * spinning
        # Sums over a strip's points of the load times 1/slip, y²/slip, 1/slip³ and y²/slip³.
        by_slip, y2_by_slip, by_cube, y2_by_cube = np.zeros((4, *rolling.shape))
        for y2, share in zip(self.squares, self.shares, strict=True):
            square = rounded + y2 * spun
            inverse = share * field.loads / np.sqrt(square)
            cubed = inverse / square
            by_slip += inverse
            y2_by_slip += y2 * inverse
            by_cube += cubed
            y2_by_cube += y2 * cubed
        power = (by_slip * rounded + y2_by_slip * spun).sum(1)
        # The power's derivatives by the two slips, carried over to the speeds by the chain rule.
        gradient = _weighted_sum(field.rolling, by_slip * rolling) + _weighted_sum(
            field.spinning, y2_by_slip * spinning
        )
        mixed = _weighted_product(field.rolling, -y2_by_cube * rolling * spinning, field.spinning)
        matrix = (
            _weighted_product(field.rolling, by_cube * rounding + y2_by_cube * spun, field.rolling)
            + _weighted_product(field.spinning, y2_by_cube * rounded, field.spinning)
            + mixed
            + mixed.transpose(1, 0, 2)
        )
        step = -solve_symmetric(matrix, gradient)
        return NewtonStep(power, step, abs(step * gradient).sum(0) <= _TOLERANCE * power, 0)


def _weighted_sum(slips: Array, weights: Array) -> Array:
    """The weighted sum over the strips, for each of a ball's three speeds."""
    return (slips[:, :3] @ weights[:, :, None])[:, :, 0].T


def _weighted_product(first: Array, weights: Array, second: Array) -> Array:
    """The weighted sum over the strips of first × second, for each pair of speeds."""
    return ((first[:, :3] * weights[:, None]) @ second[:, :3].transpose(0, 2, 1)).transpose(1, 2, 0)


def slip_field(
    bearing: Bearing, loads: Array, angles: Array, grid: tuple[int, int] = GRID
) -> SlipField:
    """The slip when the inner ring turns. Loads and angles go by diagonal and ball."""
    x, x_shares, squares, shares = _gauss_points(*grid)
    count, strips = loads.shape[1], len(x)
    rolling, spinning = np.empty((2, count, 4, 2 * len(loads) * strips))
    radius, ball = (np.reshape(size / 2, (-1, 1)) for size in (bearing.d_m, bearing.D))
    raceways = list(zip((-1, 1), bearing.contacts, (bearing.f_i, bearing.f_o), strict=True))
    start = 0
    for sense, load, angle in zip((1, -1), loads, angles, strict=False):
        cos, sin, size = np.cos(angle)[:, None], sense * np.sin(angle)[:, None], np.cbrt(load)
        for outward, contact, conformity in raceways:
            # Ball and groove press each other into a surface with a radius between theirs.
            pressed = np.reshape(2 * conformity * bearing.D / (2 * conformity + 1), (-1, 1))
            aside = (contact.across * size)[:, None] * x
            upright = np.sqrt(pressed * pressed - aside * aside)
            height = outward * (ball - pressed + upright)
            # A strip's middle from the ball's centre, and how its ends lean out of the r-z plane.
            r, z = height * cos - aside * sin, height * sin + aside * cos
            reach = (contact.along * size)[:, None] * np.sqrt(1 - x * x) / pressed
            across_r = reach * (-upright * sin - outward * aside * cos)
            across_z = reach * (upright * cos - outward * aside * sin)
            turns, part = 1.0 if outward < 0 else 0.0, slice(start, start + strips)
            # By the orbit, the spin about the radial and the axial direction, and the ring's turn.
            rolling[:, 0, part], spinning[:, 0, part] = radius + r, -across_r
            rolling[:, 1, part], spinning[:, 1, part] = -z, across_z
            rolling[:, 2, part], spinning[:, 2, part] = r, -across_r
            rolling[:, 3, part], spinning[:, 3, part] = -(radius + r) * turns, across_r * turns
            start += strips
    strip_loads = (np.repeat(loads.T, 2, axis=1)[:, :, None] * x_shares).reshape(count, -1)
    return SlipField(rolling, spinning, strip_loads, squares, shares)
