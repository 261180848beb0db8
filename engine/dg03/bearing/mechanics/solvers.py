"""The solvers of the rigid-ring model. Each takes and gives one value for each case."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from dg03.bearing.mechanics import hertz
from dg03.bearing.mechanics.arrays import Array, PerCase, Truths, with_nan_from
from dg03.bearing.mechanics.ball_loads import Distribution, solve_loads
from dg03.bearing.mechanics.bearing import Bearing
from dg03.bearing.mechanics.friction import ball_torques
from dg03.bearing.mechanics.torque_map import worst_torque
from dg03.bearing.names import MOST_ELEMENTS
from dg03.language.models import Cases

Results = dict[str, Array]

WHOLE_NUMBERS = ("Z", "rows", "seed")
_BALLS_AT_ONCE = 700_000  # balls times cases in a chunk, which shares one map of the torque


def bearing_from(settings: Mapping[str, PerCase]) -> Bearing:
    values: dict[str, Any] = {name: settings[name] for name in Bearing.__struct_fields__}
    return Bearing(**values | {name: int(values[name]) for name in WHOLE_NUMBERS})


def are_whole_numbers_valid(whole: Array) -> Truths:
    """Whether Z, the number of rows and the seed, along the first axis, are valid."""
    Z, rows, seed = whole
    is_valid = (Z >= 3) & (Z * rows <= MOST_ELEMENTS) & ((rows == 1) | (rows == 2)) & (seed >= 0)
    return np.asarray(is_valid & (whole == np.round(whole)).all(0))


def over_cases(solver: Callable[..., Results], settings: Cases, arguments: Cases) -> Results:
    """Runs a solver on all the cases, in chunks that share Z, the number of rows and the seed.

    A case in which those are not valid gets NaN.
    """
    count = next(iter(arguments.values())).shape[-1]
    whole = np.array([np.broadcast_to(settings[name], count) for name in WHOLE_NUMBERS])
    valid = np.flatnonzero(are_whole_numbers_valid(whole))
    kinds, kind_of = np.unique(whole[:, valid], axis=1, return_inverse=True)
    results: Results = defaultdict(lambda: np.full(count, np.nan))
    for index, kind in enumerate(kinds.T):
        cases, size = valid[kind_of.ravel() == index], _BALLS_AT_ONCE // int(kind[0] * kind[1])
        for part in np.split(cases, range(size, len(cases), size)):
            part_settings = {name: v[part] if np.ndim(v) else v for name, v in settings.items()}
            bearing = bearing_from(part_settings | dict(zip(WHOLE_NUMBERS, kind, strict=True)))
            found = solver(bearing, **{name: v[..., part] for name, v in arguments.items()})
            for name, values in found.items():
                results[name][part] = values
    return results


def both_senses(bearing: Bearing, F_r: Array, F_a: Array, M: Array) -> list[Distribution]:
    """The contacts with the radial load along the moment and against it.

    Both are solved because a spec gives its loads without signs.
    """
    senses = (1, -1) if np.any(F_r * M) else (1,)
    return [solve_loads(bearing, abs(F_a), sense * abs(F_r), abs(M)) for sense in senses]


def ball_loads(bearing: Bearing, F_r: Array, F_a: Array, M: Array) -> Results:
    return worst_loads(bearing, both_senses(bearing, F_r, F_a, M))


def friction(bearing: Bearing, F_r: Array, F_a: Array, M: Array, mu: PerCase) -> Results:
    return worst_friction(bearing, both_senses(bearing, F_r, F_a, M), mu)


def worst_loads(bearing: Bearing, senses: Sequence[Distribution]) -> Results:
    """The worst of each result over the senses of the loads, or NaN if any has no solution."""
    results = []
    for each in senses:
        cubes = each.balls.count @ (each.loads * each.loads * each.loads).sum(0)
        results.append(
            _extremes(bearing, each.loads, each.angles)
            | dict(zip(("axial_shift", "radial_shift", "tilt"), each.shifts, strict=True))
            | {"Q_cubic": np.cbrt(cubes / each.balls.count.sum()), "residual": each.residual}
        )
    by_sense = {name: np.array([each[name] for each in results]) for name in results[0]}
    worst = {name: values.max(0) for name, values in by_sense.items()}
    # Values that describe one contact, or one state of the rings, come from the same sense.
    for names, measure in (
        (("angle", "axial_shift", "radial_shift", "tilt"), by_sense["Q_max"]),
        (
            ("Q_edge", "angle_edge"),
            bearing.ellipse_reach(by_sense["Q_edge"], by_sense["angle_edge"]),
        ),
    ):
        chosen = measure.argmax(0), np.arange(measure.shape[1])
        worst |= {name: with_nan_from(worst["Q_max"], by_sense[name][chosen]) for name in names}
    return worst


def worst_friction(bearing: Bearing, senses: Sequence[Distribution], mu: PerCase) -> Results:
    return {"torque": mu * worst_torque(bearing, senses)}


def contact(bearing: Bearing, Q: Array, alpha_Q: Array) -> Results:
    """The Hertz stress of a contact with this load and angle, and how far its ellipse reaches."""
    grooves = (bearing.f_i, bearing.f_o)
    inner, outer = hertz.contacts(bearing.D, bearing.d_m, alpha_Q, grooves, bearing.E, bearing.nu)
    load = np.where(Q >= 0, Q, np.nan)
    return {
        "S_max": np.maximum(inner.stress(load), outer.stress(load)),
        "reach": bearing.ellipse_reach(load, alpha_Q),
    }


def listed_loads(bearing: Bearing, loads: Array, angles: Array) -> Results:
    """The extreme contacts among the loads and angles that a spec lists."""
    found = _extremes(bearing, *_by_diagonal(bearing, loads, angles))
    return {f"listed_{name}": found[name] for name in ("angle", "Q_axial", "Q_edge", "angle_edge")}


def listed_friction(bearing: Bearing, loads: Array, angles: Array, mu: Array) -> Results:
    """The friction torque from the contact loads and angles that a spec lists."""
    torques = ball_torques(bearing, *_by_diagonal(bearing, loads, angles))
    return {"listed_torque": mu * torques.sum(0)}


def _extremes(bearing: Bearing, loads: Array, angles: Array) -> Results:
    """Each case's heaviest contact, largest axial part, and contact that reaches furthest."""
    loads, angles = (each.reshape(-1, each.shape[-1]) for each in (loads, angles))
    heaviest, outermost = (
        (each.argmax(0), np.arange(loads.shape[1]))
        for each in (loads, bearing.ellipse_reach(loads, angles))
    )
    return {
        "Q_max": loads[heaviest],
        "angle": with_nan_from(loads[heaviest], angles[heaviest]),
        "Q_axial": (loads * np.sin(angles)).max(0),
        "Q_edge": loads[outermost],
        "angle_edge": with_nan_from(loads[outermost], angles[outermost]),
    }


def _by_diagonal(bearing: Bearing, loads: Array, angles: Array) -> tuple[Array, Array]:
    """The listed loads and angles, arranged by diagonal, ball and case.

    A list, padded with NaN, holds every ball's first diagonal and then perhaps its second. A case
    whose lists have another length gets NaN.
    """
    balls = bearing.rows * bearing.Z
    count, angle_count = ((~np.isnan(each)).sum(0) for each in (loads, angles))
    fits = (count == angle_count) & ((count == balls) | (count == 2 * balls))
    full = np.zeros((2, 2 * balls, loads.shape[-1]))
    for target, given in zip(full, (loads, angles), strict=True):
        target[: len(given)] = np.nan_to_num(given[: 2 * balls])
    full[..., ~fits] = np.nan
    return full[0].reshape(2, balls, -1), full[1].reshape(2, balls, -1)
