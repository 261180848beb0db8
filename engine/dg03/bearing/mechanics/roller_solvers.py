"""What the model of three rows of rollers calls. Each solver gives one value for each case."""

from collections.abc import Callable

import numpy as np

from dg03.bearing import names
from dg03.bearing.mechanics import roller_loads
from dg03.bearing.mechanics.arrays import Array
from dg03.bearing.mechanics.roller_loads import RollerProblem, RollerRow
from dg03.language.models import Cases

# The settings that must be equal in the cases that are solved together.
_SHARED_SETTINGS = ("Z_main", "Z_retaining", "Z_radial", "exponent", "mean_power")


def axial_problem(given: Cases) -> RollerProblem:
    """The main and the retaining row, under the axial load and the moment."""
    rows = tuple(
        _row(given, name, given[f"d_{name}"] / 2, side)
        for name, side in (("main", 1), ("retaining", -1))
    )
    exponent = float(given["exponent"][0])
    return RollerProblem(rows, exponent, given["clearance"] / 2, given["F_a"], abs(given["M"]))


def radial_problem(given: Cases) -> RollerProblem:
    """The radial row under the radial load, which is posed as a moment at a radius of 1."""
    force = abs(given["F_r"])
    row, exponent = _row(given, "radial", np.ones_like(force), 1), float(given["exponent"][0])
    return RollerProblem(
        (row,), exponent, given["clearance"] / 2, 0 * force, force, can_shift=False
    )


def _row(given: Cases, name: str, radius: Array, side: int) -> RollerRow:
    stiffness = given[f"k_{name}"] / given["deflection"] ** given["exponent"]
    return RollerRow(int(given[f"Z_{name}"][0]), stiffness, radius, side)


def axial_loads(settings: Cases, arguments: Cases) -> Cases:
    return _over_cases(
        axial_problem, ("main", "retaining"), ("axial_shift", "tilt"), settings | arguments
    )


def radial_loads(settings: Cases, arguments: Cases) -> Cases:
    return _over_cases(radial_problem, ("radial",), ("", "radial_shift"), settings | arguments)


def _over_cases(
    make_problem: Callable[[Cases], RollerProblem],
    rows: tuple[str, ...],
    moves: tuple[str, str],
    given: Cases,
) -> Cases:
    """Solves the cases in groups that have the same numbers of rollers and the same exponents.

    `moves` names the results for the shift and the tilt. A case gets NaN if a number of rollers is
    not a whole number within the model's limits, or if the exponent is below 1.
    """
    given = dict(zip(given, np.broadcast_arrays(*given.values()), strict=True))
    alike = np.array([given[name] for name in _SHARED_SETTINGS])
    is_one_kind = (alike == alike[:, :1]).all()
    kinds = alike[:, :1] if is_one_kind else np.unique(alike, axis=1)
    named = [*moves, *(f"{kind}_{row}" for row in rows for kind in ("Q", "Q_mean"))]
    results = {name: np.full(alike.shape[1], np.nan) for name in named}
    for kind in kinds.T:
        *counts, exponent, power = kind
        if any(each % 1 or not 3 <= each <= names.MOST_ELEMENTS for each in counts) or exponent < 1:
            continue
        cases = (alike == kind[:, None]).all(0)
        problem = make_problem({name: values[cases] for name, values in given.items()})
        position = roller_loads.positions(problem)
        for move, values in zip(moves, position, strict=True):
            results[move][cases] = values
        for name, row in zip(rows, problem.rows, strict=True):
            results[f"Q_{name}"][cases] = roller_loads.largest_loads(problem, row, position)
            results[f"Q_mean_{name}"][cases] = roller_loads.mean_loads(
                problem, row, position, power
            )
    return results
