"""The loads on the rollers of a three-row bearing between rigid rings, for many cases at once.

A roller that is compressed by d carries stiffness * d**exponent. The rings take the position of
least energy. Rollers at the same angle to either side of the moment's plane count as one.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from dg03.bearing.mechanics.arrays import Array, Indexes
from dg03.bearing.mechanics.newton import NewtonStep, minimise

# The share of the load that may stay unbalanced. One last step then leaves about its square.
_TOLERANCE, _TABLED_TOLERANCE = 1e-5, 3e-3
_MOST_STEPS, _MOST_TABLED_STEPS = 200, 20
_CASES_AT_ONCE = 256  # so that the work arrays stay in the cache
_TABLE_POINTS = 2048
_NEARLY_ZERO = 1e-40  # used in place of 0, whose power takes much longer to calculate
_MANY_CASES = 600  # with fewer cases, a first solution from a table saves no time


class RollerRow(Struct, frozen=True):
    """One row of rollers. Each array has a value for each case."""

    count: int
    stiffness: Array
    radius: Array
    side: int = 1  # -1 for a row that a negative shift compresses


class RollerProblem(NamedTuple):
    """Rows of rollers and the loads on them, to be solved for the rings' shift and tilt.

    A roller is compressed by d = side * (shift + tilt * radius * cos) - play.
    """

    rows: tuple[RollerRow, ...]
    exponent: float
    play: Array
    force: Array
    moment: Array
    can_shift: bool = True  # False for a radial row: its shift is the tilt here, at a radius of 1


class _Sums(NamedTuple):
    """Sums over a row's rollers, per unit stiffness, weighted by cos**0, cos**1 and cos**2.

    `loads` has only the first two.
    """

    loads: Array  # of d**exponent
    slopes: Array  # of d**(exponent - 1)


def positions(problem: RollerProblem) -> Array:
    """The shift and the tilt in each case. They are NaN where no balance is found."""
    start = _rough_position(problem)
    if len(problem.force) >= _MANY_CASES:
        near = _balanced_position(problem, start, is_exact=False)
        start = np.where(np.isnan(near), start, near)
    return _balanced_position(problem, start, is_exact=True)


def largest_loads(problem: RollerProblem, row: RollerRow, position: Array) -> Array:
    """The load on the row's most loaded roller, in each case."""
    middle, swing = _compression_terms(problem, row, position, slice(None))
    cosines, _ = _half_circle(row.count, row.side)
    loads: Array = row.stiffness * np.maximum(middle + swing * cosines[0], 0) ** problem.exponent
    return loads


def mean_loads(problem: RollerProblem, row: RollerRow, position: Array, power: float) -> Array:
    """The power mean of the row's roller loads in each case: mean(Q**power) ** (1 / power)."""
    middle, swing = _compression_terms(problem, row, position, slice(None))
    _, weights = _half_circle(row.count, row.side)
    sums = np.where(np.isnan(middle), np.nan, 0)
    for cases, pressed in _in_contact(row, middle, swing):
        sums[cases] = weights[0, : len(pressed)] @ _power_in_place(
            pressed, problem.exponent * power
        )
    loads: Array = row.stiffness * (sums / row.count) ** (1 / power)
    return loads


def loads_round_the_ring(problem: RollerProblem, row: RollerRow, position: Array) -> Array:
    """Every roller's load in the first case, starting with the roller in the moment's plane."""
    middle, swing = _compression_terms(problem, row, position, slice(1))
    cosines = row.side * np.cos(2 * np.pi * np.arange(row.count) / row.count)
    loads: Array = row.stiffness[0] * np.maximum(middle + swing * cosines, 0) ** problem.exponent
    return loads


def _compression_terms(
    problem: RollerProblem, row: RollerRow, position: Array, cases: Indexes | slice
) -> tuple[Array, Array]:
    """A roller's compression as middle + swing * cos: the two terms, for each case."""
    shift, tilt = position
    return row.side * shift - problem.play[cases], tilt * row.radius[cases]


@lru_cache(maxsize=64)
def _half_circle(count: int, side: int) -> tuple[Array, Array]:
    """The cosines of the rollers on half of the ring, in falling order, and their weights.

    The weights are the number of rollers at each cosine, times cos**0, cos**1 and cos**2.
    """
    steps = np.arange(count // 2 + 1)
    cosines = side * np.cos(2 * np.pi * steps / count)
    rollers = np.where((steps == 0) | (2 * steps == count), 1, 2)
    return cosines[::side], (rollers * cosines ** np.arange(3)[:, None])[:, ::side].copy()


def _in_contact(row: RollerRow, middle: Array, swing: Array) -> list[tuple[Indexes, Array]]:
    """Groups of cases with similar numbers of loaded rollers, and those rollers' compressions."""
    cosines, _ = _half_circle(row.count, row.side)
    with np.errstate(all="ignore"):
        loaded = np.searchsorted(-cosines, np.where(swing > 0, middle / swing, np.inf))
    loaded = np.where(middle + abs(swing) > 0, loaded, 0)
    order = np.argsort(loaded)[np.count_nonzero(loaded == 0) :]
    groups = []
    for first in range(0, len(order), _CASES_AT_ONCE):
        cases = order[first : first + _CASES_AT_ONCE]
        pressed = np.multiply.outer(cosines[: loaded[cases[-1]]], swing[cases])
        pressed += middle[cases]
        groups.append((cases, np.maximum(pressed, _NEARLY_ZERO, out=pressed)))
    return groups


def _power_in_place(pressed: Array, power: float) -> Array:
    """`pressed` to this power, in place. The logarithm is quicker than NumPy's power."""
    is_loaded = pressed > _NEARLY_ZERO
    np.log(pressed, out=pressed)
    pressed *= power
    np.exp(pressed, out=pressed)
    pressed *= is_loaded
    return pressed


def _exact_sums(row: RollerRow, middle: Array, swing: Array, exponent: float) -> _Sums:
    _, weights = _half_circle(row.count, row.side)
    slopes = np.zeros((3, len(middle)))
    for cases, pressed in _in_contact(row, middle, swing):
        slopes[:, cases] = weights[:, : len(pressed)] @ (_power_in_place(pressed, exponent - 1))
    return _Sums(middle * slopes[:2] + swing * slopes[1:], slopes)


@lru_cache(maxsize=16)
def _sums_table(count: int, side: int, exponent: float) -> Array:
    """A table of `_Sums` over the size of the load zone, for a largest compression of 1."""
    zones = np.maximum(np.linspace(0, 1, _TABLE_POINTS + 1), 1e-6)
    swing = 1 / zones**2 - 1
    row = RollerRow(count, swing, swing, side)
    return np.vstack(_exact_sums(row, 1 - swing * _half_circle(count, side)[0][0], swing, exponent))


def _tabled_sums(row: RollerRow, middle: Array, swing: Array, exponent: float) -> _Sums:
    """As `_exact_sums`, but interpolated in `_sums_table`."""
    swing = np.maximum(swing, 0)
    most = np.maximum(middle + swing * _half_circle(row.count, row.side)[0][0], _NEARLY_ZERO)
    place = _TABLE_POINTS * np.sqrt(most / (most + swing))
    below = np.minimum(place.astype(np.intp), _TABLE_POINTS - 1)
    table = _sums_table(row.count, row.side, exponent)
    sums = table.take(below, 1)
    sums += (place - below) * (table.take(below + 1, 1) - sums)
    sums *= most ** (exponent - 1) * (most > _NEARLY_ZERO)
    return _Sums(most * sums[:2], sums[2:])


def _rough_position(problem: RollerProblem) -> Array:
    """A starting shift and tilt, at which the largest compression is about right."""
    row = problem.rows[0]
    couple = problem.moment / row.radius
    size = abs(problem.force) + couple
    load = (abs(problem.force) + (2 if problem.can_shift else 4) * couple) / row.count
    reach = (problem.play + (load / row.stiffness) ** (1 / problem.exponent)) / np.maximum(
        size, 1e-300
    )
    return np.array([reach * problem.force, reach * couple / row.radius])


def _balanced_position(problem: RollerProblem, start: Array, is_exact: bool) -> Array:
    """The shift and tilt that balance the loads, by Newton's method on exact or tabled sums."""
    exponent, lever = problem.exponent, problem.rows[0].radius
    sums_of, tolerance = (
        (_exact_sums, _TOLERANCE) if is_exact else (_tabled_sums, _TABLED_TOLERANCE)
    )
    last_steps = np.zeros_like(start)

    def newton_step(cases: Indexes, position: Array) -> NewtonStep:
        force, moment, radius = problem.force[cases], problem.moment[cases], lever[cases]
        energy = -force * position[0] - moment * position[1]
        work, shortfall = abs(energy), np.array([force, moment])
        xx, xy, yy = np.zeros((3, len(cases)))
        for row in problem.rows:
            middle, swing = _compression_terms(problem, row, position, cases)
            loads, slopes = sums_of(row, middle, swing, exponent)
            stiffness, arm = row.stiffness[cases], row.radius[cases]
            energy += stiffness * (middle * loads[0] + swing * loads[1]) / (exponent + 1)
            shortfall -= stiffness * loads * [np.full_like(arm, row.side), arm]
            stiffness = exponent * stiffness
            xx += stiffness * slopes[0]
            xy += stiffness * slopes[1] * arm * row.side
            yy += stiffness * slopes[2] * arm * arm
        if not problem.can_shift:
            shortfall[0], xy = 0, 0 * xy
        # With one roller or none in contact the rings can slide, so each step is kept short.
        reach = abs(position[0]) + abs(position[1]) * radius + 1e-300
        unbalanced = abs(shortfall[0]) + abs(shortfall[1]) / radius
        damping = 0.1 * unbalanced / reach
        xx, yy = xx + damping, yy + damping * radius**2
        by_cofactors = [
            yy * shortfall[0] - xy * shortfall[1],
            xx * shortfall[1] - xy * shortfall[0],
        ]
        step = np.array(by_cofactors) / (xx * yy - xy**2)
        step /= np.maximum(1, (abs(step[0]) + abs(step[1]) * radius) / reach)
        is_balanced = unbalanced <= tolerance * (abs(force) + moment / radius)
        last_steps[0, cases], last_steps[1, cases] = step
        return NewtonStep(energy, step, is_balanced, (1e-12 if is_exact else 1e-5) * work)

    with np.errstate(all="ignore"):
        found = minimise(newton_step, start, _MOST_STEPS if is_exact else _MOST_TABLED_STEPS)
    return found + np.nan_to_num(last_steps)
