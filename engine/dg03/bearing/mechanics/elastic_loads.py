"""The load and angle of every contact between elastic rings, after Escanciano (2024), §3.5.2.

The balls are modelled as in `ball_loads`. The unknowns are the three shifts s of the inner
support's far end, and the elastic shifts w between opposite groove centres. w has a radial and an
axial part for each tie (one diagonal of one row), as waves round the ring: the terms of a Fourier
series. With the compliance C of both bodies, the potential energy is

    Σ 0.4 K stretch^2.5  +  ½ wᵀ C⁻¹ w  -  loads · s

It is convex, so Newton's method finds its minimum. The balls see only the sum x = R s + w, where
R holds the waves of a rigid shift.
"""

from functools import partial

import numpy as np
from msgspec.structs import replace
from scipy.linalg.lapack import dposv

from dg03.bearing.mechanics.arrays import Array, Indexes, PerCase
from dg03.bearing.mechanics.assembly import Assembly
from dg03.bearing.mechanics.ball_loads import Distribution, solve_loads
from dg03.bearing.mechanics.bearing import Balls, Bearing, distinct_balls
from dg03.bearing.mechanics.compliance import centre_compliance
from dg03.bearing.mechanics.newton import NewtonStep, minimise
from dg03.bearing.mechanics.section import SENSES

_TOLERANCE = 1e-8
_ROUNDING = 1e-15
_MOST_STEPS = 150
# A few waves and balls are far cheaper to solve, and give the full problem its starting point.
_FEW_WAVES, _FEW_BALLS, _ROUGH_TOLERANCE = 4, 24, 1e-2


class ElasticDistribution(Distribution, frozen=True):
    """The solved contacts between elastic rings. The shifts are of the inner support's far end."""

    # The loads on the inner groove centres, as Σ force cos nθ: by case, n, and tie and direction.
    wave_loads: Array

    def cases(self, chosen: slice) -> "ElasticDistribution":
        """The solution of some of the load cases."""
        by_case = (self.shifts, self.loads, self.angles, self.residual)
        shifts, loads, angles, residual = (values[..., chosen] for values in by_case)
        wave_loads = self.wave_loads[chosen]
        return ElasticDistribution(self.balls, shifts, loads, angles, residual, wave_loads)


def solve_elastic_loads(
    assembly: Assembly, axial: PerCase, radial: PerCase, moment: PerCase
) -> ElasticDistribution:
    """The contact loads and angles between elastic rings, for each case of these signed loads.

    A positive axial load is tension, and a positive radial load acts towards 0°.
    """
    bearing = assembly.bearing
    applied = np.array(np.broadcast_arrays(*np.atleast_1d(axial, radial, moment)), float)
    rigid = np.nan_to_num(solve_loads(bearing, *applied).shifts)
    rigid[2] *= bearing.d_m / 2
    applied[2] *= 2 / bearing.d_m
    inner, outer = (centre_compliance(body, assembly.waves) for body in assembly.bodies)
    stiffness = np.linalg.inv(inner + outer).astype(float)
    few = replace(bearing, Z=min(bearing.Z, _FEW_BALLS), scatter=0.0)
    rough = _ElasticRings(few, stiffness[: _FEW_WAVES + 1], applied, bearing.Z / few.Z)
    rings = _ElasticRings(bearing, stiffness, applied)
    with np.errstate(all="ignore"):
        newton_step = partial(rough.newton_step, tolerance=_ROUGH_TOLERANCE)
        guess = minimise(newton_step, rough.padded(rigid), _MOST_STEPS)
        return rings.distribution(minimise(rings.newton_step, rings.padded(guess), _MOST_STEPS))


class _ElasticRings:
    """The energy of some load cases. The unknowns are s, and then w by wave, tie and direction."""

    def __init__(
        self, bearing: Bearing, stiffness: Array, applied: Array, weight: float = 1
    ) -> None:
        self._bearing, self._applied = bearing, applied
        self._distance, self._K = float(bearing.centre_distance), float(bearing.stiffness)
        # Without scatter the two halves of the ring behave alike, and no wave is a sine.
        is_whole_ring = bool(bearing.scatter)
        every = np.arange(bearing.Z)
        place = every if is_whole_ring else np.minimum(every, bearing.Z - every)
        self._count = np.bincount(place) * weight
        azimuth = 2 * np.pi * np.arange(len(self._count)) / bearing.Z
        self._cosines = len(stiffness)
        phases = azimuth[:, None] * np.arange(self._cosines)
        self._waves = (
            np.hstack([np.cos(phases), np.sin(phases[:, 1:])]) if is_whole_ring else np.cos(phases)
        )
        self._stiffness = np.concatenate([stiffness, stiffness[1:]]) if is_whole_ring else stiffness
        self._sums = self._waves * self._count[:, None]
        self._products = (self._sums[:, :, None] * self._waves[:, None]).reshape(len(azimuth), -1)

        rows, alike = bearing.rows, distinct_balls(bearing)
        sides = np.array([1.0, -1.0] if rows == 2 else [0.0])
        deviation = alike.deviation[alike.representative].reshape(rows, -1)[:, : len(azimuth)]
        self._balls = Balls(
            np.tile(np.cos(azimuth), rows),
            np.repeat(sides, len(azimuth)),
            deviation.ravel(),
            np.tile(self._count, rows),
            (place + len(azimuth) * np.arange(rows)[:, None]).ravel(),
        )
        # From the outer groove's centre to the inner one's at rest: by tie, direction and ball.
        self._senses = np.repeat(SENSES, rows)
        length = self._distance + bearing.preload + bearing.scatter * np.tile(deviation, (2, 1))
        radial, axial = np.cos(bearing.alpha), self._senses[:, None] * np.sin(bearing.alpha)
        self._at_rest = np.stack([length * radial, length * axial], 1)
        # R, by wave, tie, direction and shift. The tilt is times the pitch radius.
        rigid = np.zeros((len(self._stiffness), 2 * rows, 2, 3))
        rigid[0, :, 1, 0] = rigid[1, :, 0, 1] = rigid[1, :, 1, 2] = 1
        rigid[1, :, 0, 2] = np.tile(sides, 2) * bearing.row_spacing / bearing.d_m
        self._rigid = rigid.reshape(-1, 3)

    def padded(self, unknowns: Array) -> Array:
        """The unknowns of a model with fewer waves, with zeros for the waves that they lack."""
        return np.pad(unknowns, ((0, 3 + len(self._rigid) - len(unknowns)), (0, 0)))

    def newton_step(
        self, cases: Indexes, unknowns: Array, tolerance: float = _TOLERANCE
    ) -> NewtonStep:
        applied, shifts, elastic = self._applied[:, cases].T, unknowns[:3].T, unknowns[3:].T
        diagonals, length, stretch = self._diagonals(unknowns)
        root = self._K * np.sqrt(stretch)
        loads = root * stretch
        tension = loads / length
        forces, restoring = self._wave_forces(diagonals, tension), self._restoring(elastic)
        excess = np.hstack([forces @ self._rigid - applied, forces + restoring])
        stored = 0.4 * (loads * stretch).sum(1) @ self._count + (restoring * elastic).sum(1) / 2
        work, error = (applied * shifts).sum(1), abs(excess).max(1)
        # Rounding in a diagonal's length limits how well the forces can be known.
        force_rounding = 10 * _ROUNDING * self._distance * (root.sum(1) @ self._count)
        is_balanced = error <= tolerance * abs(applied).sum(1) + force_rounding
        size = stored + abs(work) + self._distance * (loads.sum(1) @ self._count)

        # A diagonal d has the stiffness (Q / L) I + (dQ/dL - Q / L) d dᵀ / L², where L = |d|.
        extra = (1.5 * root - tension) / (length * length)
        springs = extra[:, :, None, None] * diagonals[:, :, None] * diagonals[:, :, :, None]
        springs += tension[:, :, None, None] * np.eye(2)[..., None]
        # With clearance nothing resists until balls touch. A weak spring keeps the step finite.
        weak = error / (self._distance + abs(shifts).sum(1))
        steps, unfinished = np.zeros_like(excess), ~is_balanced
        steps[unfinished] = self._steps(springs[unfinished], weak[unfinished], excess[unfinished])
        return NewtonStep(stored - work, steps.T, is_balanced, 100 * _ROUNDING * size)

    def _steps(self, springs: Array, weak: Array, excess: Array) -> Array:
        """Newton's steps. With the balls' stiffness B by x, the matrix is

        Rᵀ B R    Rᵀ B
        B R       B + C⁻¹
        """
        waves, ties, size = len(self._stiffness), len(self._senses), len(self._rigid)
        tie, wave = np.arange(ties), np.arange(waves)
        steps, matrix = np.empty_like(excess), np.empty((size + 3, size + 3))
        # One case at a time, so that its matrix stays in the cache.
        for case, case_springs in enumerate(springs):
            blocks = case_springs.reshape(4 * ties, -1) @ self._products
            blocks = blocks.reshape(ties, 2, 2, waves, waves).transpose(0, 3, 1, 4, 2)
            by_wave = np.zeros((waves, ties, 2, waves, ties, 2))
            by_wave[:, tie, :, :, tie] = blocks  # a ball joins only its own two centres
            border = by_wave.reshape(size, size) @ self._rigid
            by_wave.reshape(waves, 2 * ties, waves, 2 * ties)[wave, :, wave] += self._stiffness
            matrix[:3, :3] = self._rigid.T @ border + weak[case] * np.eye(3)
            matrix[:3, 3:], matrix[3:, 3:] = border.T, by_wave.reshape(size, size)
            _, step, fault = dposv(matrix.T, -excess[case], lower=True, overwrite_a=True)
            steps[case] = np.nan if fault else step
        return steps

    def distribution(self, unknowns: Array) -> ElasticDistribution:
        """The contacts at these solved unknowns. A case where a ball leaves its groove is NaN."""
        diagonals, length, stretch = self._diagonals(unknowns)
        loads = self._K * stretch * np.sqrt(stretch)
        forces = self._wave_forces(diagonals, loads / length)
        across, along = diagonals[:, :, 0], diagonals[:, :, 1] * self._senses[:, None]
        excess = [forces @ self._rigid - self._applied.T, forces + self._restoring(unknowns[3:].T)]
        scale = np.maximum(abs(self._applied).sum(0), loads.max((1, 2)))
        residual = abs(np.hstack(excess)).max(1) / np.where(scale > 0, scale, 1)
        # Past 0° or 90° a ball would have to pull.
        is_held = (loads * np.minimum(along, across)).min((1, 2)) >= 0

        def by_case(values: Array, *shape: int) -> Array:
            return np.where(is_held, values.reshape(len(values), -1).T, np.nan).reshape(*shape, -1)

        contacts = (2, len(self._balls.count))
        return ElasticDistribution(
            self._balls,
            by_case(unknowns[:3].T * [1, 1, 2 / self._bearing.d_m], 3),
            by_case(loads, *contacts),
            by_case(np.arctan2(along, across), *contacts),
            by_case(residual),
            -forces.reshape(len(forces), len(self._stiffness), -1)[:, : self._cosines],
        )

    def _diagonals(self, unknowns: Array) -> tuple[Array, Array, Array]:
        """Each diagonal by case, tie, direction and ball, with its length and its stretch."""
        total = (self._rigid @ unknowns[:3] + unknowns[3:]).reshape(len(self._stiffness), -1)
        moved = (total.T @ self._waves.T).reshape(len(self._senses), 2, -1, len(self._count))
        diagonals = self._at_rest + moved.transpose(2, 0, 1, 3)
        length = np.sqrt((diagonals * diagonals).sum(2))
        return diagonals, length, np.maximum(length - self._distance, 0)

    def _wave_forces(self, diagonals: Array, tension: Array) -> Array:
        """The derivative of the balls' energy by x, for each case."""
        forces = (diagonals * tension[:, :, None]).reshape(-1, len(self._count)) @ self._sums
        by_wave: Array = forces.reshape(len(diagonals), -1, len(self._stiffness)).swapaxes(1, 2)
        return by_wave.reshape(len(diagonals), -1)

    def _restoring(self, elastic: Array) -> Array:
        """C⁻¹ w, for each case."""
        by_wave = elastic.reshape(len(elastic), len(self._stiffness), -1).swapaxes(0, 1)
        return np.asarray(by_wave @ self._stiffness).swapaxes(0, 1).reshape(elastic.shape)
