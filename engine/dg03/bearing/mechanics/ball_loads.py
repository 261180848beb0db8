"""The load and angle of every contact, after Wang and Cao (2015), eq. 1 to 8.

The inner ring has three shifts: axial, radial, and its tilt times the pitch radius. They stretch
the distance between opposite groove centres along each of a ball's two diagonals. The shifts that
balance the loads are those of least potential energy, which is convex.

For a diagonal of sense s = ±1, in the row on side t = ±1, at the azimuth θ:

    along   = (A + preload) sin α + s (axial + tilt cos θ)
    across  = (A + preload) cos α + (radial + t lean tilt) cos θ     lean = row spacing / d_m
    stretch = max(√(along² + across²) - A, 0)                        A: the centres' distance
    Q       = K stretch^1.5, and the energy is 0.4 Q stretch
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from dg03.bearing.mechanics.arrays import Array, Indexes, PerCase
from dg03.bearing.mechanics.bearing import Balls, Bearing, distinct_balls
from dg03.bearing.mechanics.newton import NewtonStep, minimise, solve_symmetric

_TOLERANCE = 1e-10
_FEW_BALLS = 12  # in a row of the coarse bearing that gives the first guess
_ROUNDING = 1e-15  # the relative rounding error of a float
_MOST_STEPS = 400
_CONTACTS_PER_CHUNK = 24_000  # so that the work arrays stay in the cache


class Distribution(Struct, frozen=True):
    """The solved contacts, with the cases along the last axis. A case with no solution is NaN."""

    balls: Balls
    shifts: Array  # axial, radial, and the tilt as an angle
    loads: Array  # by diagonal, ball and case
    angles: Array
    residual: Array  # the force out of balance, over the applied load or the largest ball load


def solve_loads(bearing: Bearing, axial: PerCase, radial: PerCase, moment: PerCase) -> Distribution:
    """The contact loads and angles between rigid rings, for each case of these signed loads."""
    applied = np.array(np.broadcast_arrays(*np.atleast_1d(axial, radial, moment)), float)
    applied[2] *= 2 / bearing.d_m
    balls = distinct_balls(bearing)
    rings = _RigidRings(bearing, balls, applied)
    with np.errstate(all="ignore"):
        shifts = minimise(rings.newton_step, _first_guess(bearing, rings, applied), _MOST_STEPS)
        loads, angles, residual = rings.in_chunks(rings.state, np.arange(applied.shape[1]), shifts)
    for values in (shifts, loads, angles):
        values[..., np.isnan(residual)] = np.nan
    shifts[2] *= 2 / bearing.d_m
    shape = (2, len(balls.count), -1)
    return Distribution(balls, shifts, loads.reshape(shape), angles.reshape(shape), residual)


def _first_guess(bearing: Bearing, rings: "_RigidRings", applied: Array) -> Array:
    """A starting point for Newton's method: the solution for a few balls of the same stiffness."""
    if bearing.Z < 2 * _FEW_BALLS:
        return rings.rough_guess()
    few = distinct_balls(replace(bearing, Z=_FEW_BALLS, scatter=0.0))
    coarse = _RigidRings(bearing, replace(few, count=few.count * bearing.Z / _FEW_BALLS), applied)
    guess = coarse.rough_guess()
    found = minimise(partial(coarse.newton_step, tolerance=1e-3), guess, _MOST_STEPS)
    return np.where(np.isnan(found), guess, found)


def loads_at(bearing: Bearing, shifts: Array) -> tuple[Array, Array]:
    """The axial load, radial load and moment at these shifts, and the stiffness matrix."""
    scale = np.array([1, 1, bearing.d_m / 2], float)[:, None]
    rings = _RigidRings(bearing, distinct_balls(bearing), np.zeros_like(shifts))
    _, forces, stiffness = rings.elastic(np.arange(shifts.shape[1]), shifts * scale)
    return forces * scale, stiffness * scale * scale[:, None]


class _RigidRings:
    """The balls' energy and forces at given shifts. Diagonals lie along the first axis."""

    def __init__(self, bearing: Bearing, balls: Balls, applied: Array) -> None:
        self._applied = applied
        ones = np.ones(applied.shape[1])
        self._stiffness, self._distance = bearing.stiffness * ones, bearing.centre_distance * ones
        self._lean = bearing.row_spacing / bearing.d_m * ones
        self._preload, self._scatter = bearing.preload * ones, bearing.scatter * ones
        self._sin, self._cos = np.sin(bearing.alpha) * ones, np.cos(bearing.alpha) * ones
        sense = np.repeat([1.0, -1.0], len(balls.count))
        cosine, side, deviation, self._count = (
            np.tile(v, 2).astype(float)
            for v in (balls.cosine, balls.side, balls.deviation, balls.count)
        )
        # A diagonal's axial and radial lengths are linear in: 1, the ball's deviation, two shifts.
        self._axial = np.column_stack([np.ones_like(sense), deviation, sense, sense * cosine])
        self._radial = np.column_stack([np.ones_like(sense), deviation, cosine, side * cosine])
        axial, radial = self._axial.T[2:], self._radial.T[2:]
        self._sums = axial * self._count, radial * self._count
        pairs = ((axial, axial), (axial, radial), (radial, radial))
        self._products = [(a[:, None] * b * self._count).reshape(4, -1) for a, b in pairs]

    def rough_guess(self) -> Array:
        """Estimated shifts in the direction of the load, as if the contact angles were fixed."""
        direction = self._applied / np.array([self._sin**2, self._cos**2 / 2, self._sin**2 / 2])
        along, across = self._axial[:, 2:] @ direction[::2], self._radial[:, 2:3] * direction[1]
        stretch = np.maximum(along * self._sin + across * self._cos, 0)
        resistance = self._stiffness * (self._count @ (stretch * stretch * np.sqrt(stretch)))
        size = np.cbrt((self._applied * direction).sum(0) / resistance) ** 2
        size += np.maximum(-self._preload, 0) / stretch.max(0)
        guess = np.where(self._applied.any(0), direction * size, 0)
        return np.where(self._preload > -self._distance, guess, np.nan)

    def newton_step(
        self, cases: Indexes, shifts: Array, tolerance: float = _TOLERANCE
    ) -> NewtonStep:
        energy, forces, stiffness = self.in_chunks(self.elastic, cases, shifts)
        applied, distance = self._applied[:, cases], self._distance[cases]
        work, excess = (applied * shifts).sum(0), forces - applied
        error = abs(excess).sum(0)
        # Rounding in a diagonal's length limits how well the forces can be known.
        force_rounding = _ROUNDING * distance * np.trace(stiffness)
        is_balanced = error <= tolerance * abs(applied).sum(0) + force_rounding
        # With clearance nothing resists until balls touch. A weak spring keeps the step finite.
        for axis in range(3):
            stiffness[axis, axis] += error / (distance + abs(shifts).sum(0))
        # The rounding error of the energy is about the forces times the error in length.
        forces_size = np.sqrt(energy * force_rounding / _ROUNDING / distance)
        noise = 100 * _ROUNDING * (energy + abs(work) + distance * forces_size)
        return NewtonStep(energy - work, -solve_symmetric(stiffness, excess), is_balanced, noise)

    def in_chunks(
        self, work: Callable[[Indexes, Array], tuple[Array, ...]], cases: Indexes, shifts: Array
    ) -> list[Array]:
        """Calls `work` on a few cases at a time, and joins the results."""
        size = max(1, _CONTACTS_PER_CHUNK // len(self._count))
        starts = range(0, len(cases), size)
        parts = [work(cases[i : i + size], shifts[:, i : i + size]) for i in starts]
        return [np.concatenate(each, axis=-1) for each in zip(*parts, strict=True)]

    def state(self, cases: Indexes, shifts: Array) -> tuple[Array, Array, Array]:
        """The loads, the angles, and the residual, which is NaN if a ball has left its groove."""
        along, across, length, stretch = self._diagonals(cases, shifts)
        loads = self._stiffness[cases] * stretch * np.sqrt(stretch)
        tension, applied = loads / length, self._applied[:, cases]
        pushing, spreading = tension * along, tension * across
        excess = abs(self._forces(cases, pushing, spreading) - applied).sum(0)
        scale = np.maximum(abs(applied).sum(0), loads.max(0))
        # Past 0° or 90° a ball would have to pull.
        is_held = np.minimum(pushing, spreading).min(0) >= 0
        residual = np.where(is_held, excess / np.where(scale > 0, scale, 1), np.nan)
        return loads, np.arctan2(along, across), residual

    def elastic(self, cases: Indexes, shifts: Array) -> tuple[Array, Array, Array]:
        """The stored energy, and its derivatives by the shifts: forces and stiffness matrix."""
        along, across, length, stretch = self._diagonals(cases, shifts)
        root = np.sqrt(stretch)
        loads = stretch * root  # divided by K, as are all the forces below
        inverse = 1 / length
        tension = loads * inverse
        # A diagonal d has the stiffness (Q / L) I + (dQ/dL - Q / L) d dᵀ / L², where L = |d|.
        extra = (1.5 * root - tension) * inverse * inverse
        extra_along = extra * along
        along_along = self._products[0] @ (tension + extra_along * along)
        along_across = self._products[1] @ (extra_along * across)
        across_across = self._products[2] @ (tension + extra * across * across)
        # Summed over the balls, each is a block between two pairs of shifts. The axial shift and
        # the tilt act along; the radial shift and the rows' lean, which follows the tilt, across.
        axial_axial, axial_tilt, _, tilt_tilt = along_along
        axial_radial, axial_lean, tilt_radial, tilt_lean = along_across
        radial_radial, radial_lean, _, lean_lean = across_across
        lean, factor = self._lean[cases], self._stiffness[cases]
        axial_tilt = axial_tilt + lean * axial_lean
        tilt_radial = tilt_radial + lean * radial_lean
        tilt_tilt = tilt_tilt + lean * (2 * tilt_lean + lean * lean_lean)
        stiffness = [
            [axial_axial, axial_radial, axial_tilt],
            [axial_radial, radial_radial, tilt_radial],
            [axial_tilt, tilt_radial, tilt_tilt],
        ]
        return (
            0.4 * factor * (self._count @ (loads * stretch)),
            factor * self._forces(cases, tension * along, tension * across),
            factor * np.array(stiffness),
        )

    def _forces(self, cases: Indexes, along: Array, across: Array) -> Array:
        """The axial load, the radial load and 2 M / d_m that these contact forces add up to."""
        (axial, tilting), (radial, leaning) = self._sums[0] @ along, self._sums[1] @ across
        return np.array([axial, radial, tilting + self._lean[cases] * leaning])

    def _diagonals(self, cases: Indexes, shifts: Array) -> tuple[Array, Array, Array, Array]:
        """Each diagonal's axial part, radial part, length and stretch."""
        axial, radial, tilt = shifts
        distance, sin, cos = self._distance[cases], self._sin[cases], self._cos[cases]
        at_rest, scatter = distance + self._preload[cases], self._scatter[cases]
        along = self._axial @ np.array([at_rest * sin, scatter * sin, axial, tilt])
        across = self._radial @ np.array(
            [at_rest * cos, scatter * cos, radial, self._lean[cases] * tilt]
        )
        length = np.sqrt(along * along + across * across)
        return along, across, length, np.maximum(length - distance, 0)
