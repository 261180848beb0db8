"""The torque of many load cases from a map of one ball's torque, after Escanciano (2024), §5.2.

A ball's torque depends only on the loads and angles of its two diagonals, whatever the rings and
the preload. Its logarithm is nearly linear in the coordinates below. A map is made anew in each
call, and a ball for which it is not accurate enough is solved directly.
"""

from collections.abc import Sequence

import numpy as np
from msgspec.structs import replace

from dg03.bearing.mechanics.arrays import Array
from dg03.bearing.mechanics.ball_loads import Distribution
from dg03.bearing.mechanics.bearing import Bearing
from dg03.bearing.mechanics.friction import ball_torques, heavier_first
from dg03.bearing.mechanics.lattice import interpolated

_FEWEST_BALLS = 10_000  # over all cases; with fewer, a map saves no time
_LARGEST_CASES = 10  # this many cases with the largest torques are solved directly
_TOLERANCE = 1e-3  # of a ball's torque
# The sizes of a cell: in log(load) and the mean angle, and for a ball with two loaded diagonals in
# log(1 + the loads' ratio / _SLIGHT) and the angles' difference.
_CELL = np.array([[0.2], [0.03], [0.1], [0.04]])
_SMALL_RATIO = 0.01  # about the ratio of the loads at which a second diagonal begins to matter


def worst_torque(bearing: Bearing, senses: Sequence[Distribution]) -> Array:
    """Each case's largest torque over the senses of its loads, with a friction coefficient of 1."""
    loads = np.concatenate([each.loads for each in senses], axis=1)
    angles = np.concatenate([each.angles for each in senses], axis=1)
    count = senses[0].balls.count

    def worst(torques: Array) -> Array:
        return np.asarray((count @ torques.reshape(len(senses), len(count), -1)).max(0))

    is_many = loads[0].size >= _FEWEST_BALLS and loads.shape[-1] > 2 * _LARGEST_CASES
    if not (is_many and _has_one_geometry(bearing)):
        return worst(ball_torques(bearing, loads, angles))
    torques = worst(mapped_torques(bearing, loads, angles))
    # The largest torque sizes the drive, so it should not rest on the map.
    largest = np.argsort(-torques)[:_LARGEST_CASES]
    solved = ball_torques(bearing.cases(largest), loads[..., largest], angles[..., largest])
    torques[largest] = worst(solved)
    return torques


def mapped_torques(bearing: Bearing, loads: Array, angles: Array) -> Array:
    """As `ball_torques`, for a bearing with one geometry in all cases."""
    shape = loads.shape[1:]
    loads, angles = heavier_first(loads.reshape(2, -1), angles.reshape(2, -1))
    # These three may differ between the cases, but affect the torque only through the loads.
    bearing = replace(bearing, preload=0.0, scatter=0.0, row_spacing=0.0)

    def log_torques(points: Array) -> Array:
        with np.errstate(divide="ignore"):
            return np.log(ball_torques(bearing, *_contacts_at(points)))

    is_known = np.isfinite(loads + angles).all(0)
    loaded = (loads > 0).sum(0)
    torques = np.where(is_known & (loaded == 0), 0, np.nan)
    for diagonals in (1, 2):
        chosen = np.flatnonzero(is_known & (loaded == diagonals))
        if len(chosen):
            points = _map_coordinates(
                *(each[:diagonals].take(chosen, 1) for each in (loads, angles))
            )
            torques[chosen] = np.exp(interpolated(log_torques, points, _TOLERANCE))
    left = np.flatnonzero(np.isnan(torques))
    torques[left] = ball_torques(bearing, loads[:, left], angles[:, left])
    return torques.reshape(shape)


def _has_one_geometry(bearing: Bearing) -> bool:
    sizes = bearing.D, bearing.d_m, bearing.alpha, bearing.f_i, bearing.f_o, bearing.E, bearing.nu
    return not any(np.ndim(size) for size in sizes)


def _map_coordinates(loads: Array, angles: Array) -> Array:
    """Where balls lie on the map: two coordinates for each loaded diagonal."""
    coordinates = [np.log(loads[0]), angles.mean(0)]
    if len(loads) == 2:
        coordinates += [np.log1p(loads[1] / loads[0] / _SMALL_RATIO), angles[0] - angles[1]]
    return np.asarray(np.array(coordinates) / _CELL[: len(coordinates)])


def _contacts_at(points: Array) -> tuple[Array, Array]:
    """The loads and angles of both diagonals at these points of the map."""
    size, mean, ratio, difference = np.pad(points, ((0, 4 - len(points)), (0, 0))) * _CELL
    loads = np.exp(size) * np.array([np.ones_like(ratio), _SMALL_RATIO * np.expm1(ratio)])
    return loads, np.array([mean + difference / 2, mean - difference / 2])
