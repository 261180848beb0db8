"""Fits the friction model to measured torques, after Escanciano (2024), §2.3.2 and §2.5.

The torque is linear in the friction coefficient and the constant, so those follow from least
squares at each preload and scatter, and only these two are searched for.
"""

from collections.abc import Collection
from functools import partial
from itertools import combinations, product

import numpy as np
from msgspec import Struct
from msgspec.structs import asdict, replace
from scipy.optimize import least_squares, nnls

from dg03.bearing import names
from dg03.bearing.mechanics.solvers import friction, over_cases
from dg03.bearing.plugins import TORQUE_FIT
from dg03.bearing.studies.measurements import Measurements
from dg03.bearing.studies.ring import required_bearing
from dg03.errors import Place, did_you_mean, listed, quoted, refusal
from dg03.evaluation.arrays import Value
from dg03.language.tree import Name
from dg03.spec.checking import Checked

# Each parameter's key, with its name in the rules and the unit to print it in.
PARAMETERS = {
    names.COEFFICIENT: (names.mu_sliding, ""),
    names.CONSTANT_TORQUE: (names.T_constant, "Nm"),
    names.PRELOAD: (names.delta_p, "µm"),
    names.SCATTER: (names.preload_scatter, "µm"),
}
COEFFICIENT, CONSTANT, PRELOAD, SCATTER = PARAMETERS
LEAST_ERROR = 0.02  # of the rms torque: no test rig is taken to be better than this
# Where the search starts, as shares of the deformation at the allowable stress.
_STARTS = {
    PRELOAD: (-0.1, -0.03, -0.01, 0, *np.geomspace(0.004, 0.5, 12)),
    SCATTER: (0, *np.geomspace(0.006, 0.2, 5)),
}
_REFINED_STARTS = 3  # how many of the best starting points are refined
_STEP = 3e-4  # for slopes, of that deformation; less would be lost in the torque's tolerance
_TIED_CORRELATION = 0.9  # the correlation above which two parameters cannot be told apart
_VAGUE_ERROR = 0.2  # the standard error over the value, above which a parameter is not settled
_UNBOUNDED_ERROR = 30  # the same ratio, above which the error is given as infinite
_UNSOLVED_RESIDUAL = 10  # for a load that the model cannot balance, so that the search avoids it


class Fit(Struct, frozen=True):
    """The fitted parameters, and how well the measurements settle them."""

    measurements: Measurements
    values: dict[str, float]  # by key, in SI
    errors: dict[str, float]  # standard errors of those that were fitted; infinite if unbounded
    torques: Value  # the model's, at the measured loads
    tied: list[tuple[str, str]]  # pairs that the data cannot tell apart
    vague: list[str]  # other parameters that the data do not settle

    @property
    def rms_error(self) -> float:
        return float(np.sqrt(np.mean((self.torques - self.measurements.torque) ** 2)))


def parameter_key(typed: str) -> str:
    """The full key of a parameter that the user typed, with or without its group."""
    by_name = {name: key for key in PARAMETERS for name in (key, key.partition(".")[2])}
    if typed not in by_name:
        hint = did_you_mean(typed, by_name) or f"; they are {listed(PARAMETERS, 'and')}"
        raise refusal(None, f"{quoted(typed)} is no parameter of the fit{hint}")
    return by_name[typed]


def fit_torque(checked: Checked, measured: Measurements, fixed: Collection[str]) -> Fit:
    """The parameters that fit best. Those in `fixed` keep the spec's values."""
    free = [key for key in PARAMETERS if key not in fixed]
    if len(measured.torque) < len(free):
        message = f"{len(measured.torque)} rows cannot settle {len(free)} parameters"
        raise refusal(Place(str(measured.path)), f"{message}; hold some with --fix")
    problem = _LeastSquares(checked, measured, free)
    values = problem.best()
    torques = problem.torques(values)
    errors, correlations = problem.uncertainty(values, torques)
    is_vague = {key: errors[key] > _VAGUE_ERROR * problem.size(key, values) for key in free}
    tied = [
        (first, second)
        for (i, first), (j, second) in combinations(enumerate(free), 2)
        if abs(correlations[i, j]) > _TIED_CORRELATION and (is_vague[first] or is_vague[second])
    ]
    vague = [key for key in free if is_vague[key] and not any(key in pair for pair in tied)]
    return Fit(measured, values, errors, torques, tied, vague)


class _LeastSquares:
    """The least-squares problem of a fit.

    A point of the search holds the preload and the scatter, as far as they are free, as shares of
    the deformation at the allowable stress.
    """

    def __init__(self, checked: Checked, measured: Measurements, free: list[str]) -> None:
        self._bearing = required_bearing(checked, TORQUE_FIT)
        evaluation = checked.assessment.evaluation
        self._given = {
            key: float(evaluation.evaluate(Name(name))) for key, (name, _) in PARAMETERS.items()
        }
        self._measured, self._free = measured, free
        self._searched = [key for key in _STARTS if key in free]
        self._deformation = float(evaluation.evaluate(Name(names.delta_lim)))
        self._rms = float(np.sqrt(np.mean(measured.torque**2)))
        every = [measured.radial, measured.axial, measured.moment]
        self._loads, self._row_loads = np.unique(every, axis=1, return_inverse=True)
        self._solved: dict[tuple[float, float], Value] = {}

    def best(self) -> dict[str, float]:
        """The parameters that fit best: it tries a grid of points, and refines the best few."""
        starts = [np.array(point) for point in product(*(_STARTS[k] for k in self._searched))]
        costs = np.array([np.sum(misses**2) for misses in self._residuals_of_all(starts)])
        if np.isnan(costs).all():
            message = "the bearing cannot hold some of these loads; check their units"
            raise refusal(Place(str(self._measured.path)), message)
        if not self._searched:
            return self._parameters_and_torques(starts[0])[0]
        lowest = [-1 if key == PRELOAD else 0 for key in self._searched]
        refined = [
            least_squares(
                lambda point: np.nan_to_num(self._residuals(point), nan=_UNSOLVED_RESIDUAL),
                starts[index] + _STEP,
                self._slopes,
                (lowest, 1),
                ftol=1e-5,
                xtol=1e-4,
                max_nfev=40,
            )
            for index in costs.argsort()[:_REFINED_STARTS]
        ]
        return self._parameters_and_torques(min(refined, key=lambda each: each.cost).x)[0]

    def torques(self, values: dict[str, float]) -> Value:
        return values[COEFFICIENT] * self._sliding_torques(values) + values[CONSTANT]

    def size(self, key: str, values: dict[str, float]) -> float:
        """The scale for a parameter's error: its magnitude, with a floor for values near zero."""
        floors = {COEFFICIENT: 0, CONSTANT: self._rms / 4}
        return max(abs(values[key]), floors.get(key, 0.02 * self._deformation))

    def uncertainty(
        self, values: dict[str, float], torques: Value
    ) -> tuple[dict[str, float], Value]:
        """Standard errors and correlations, from the slopes at the best fit."""
        if not self._free:
            return {}, np.empty((0, 0))
        sizes = np.array([self.size(key, values) or 1 for key in self._free])
        step = 0.05  # of each size
        slopes = np.column_stack(
            [
                np.nan_to_num(self.torques(values | {key: values[key] + step * size}) - torques)
                / step
                for key, size in zip(self._free, sizes, strict=True)
            ]
        )
        degrees_of_freedom = max(len(torques) - len(self._free), 1)
        scatter = np.sqrt(np.sum((torques - self._measured.torque) ** 2) / degrees_of_freedom)
        slopes /= max(scatter, LEAST_ERROR * self._rms)
        # The small term keeps the inverse finite where a parameter has no effect at all.
        covariance = np.linalg.inv(slopes.T @ slopes + 1e-6 * np.eye(len(sizes)))
        shares = np.sqrt(np.diag(covariance))
        errors = np.where(shares > _UNBOUNDED_ERROR, np.inf, shares * sizes)
        return dict(zip(self._free, errors.tolist(), strict=True)), covariance / np.outer(
            shares, shares
        )

    def _sliding_torques(self, values: dict[str, float]) -> Value:
        """The torques at a friction coefficient of 1. They are slow to solve, so are cached."""
        point = preload, scatter = values[PRELOAD], values[SCATTER]
        if point not in self._solved:
            bearing = replace(self._bearing, preload=preload, scatter=scatter)
            radial, axial, moment = self._loads
            self._solved[point] = friction(bearing, radial, axial, moment, 1)["torque"]
        return self._solved[point][self._row_loads.ravel()]

    def _residuals_of_all(self, points: list[Value]) -> list[Value]:
        """The residuals at each point, in one call of the model so that they share a torque map."""
        tried, count = [self._values_at(point) for point in points], self._loads.shape[1]
        arguments = dict(zip(("F_r", "F_a", "M"), np.tile(self._loads, len(tried)), strict=True))
        settings = asdict(self._bearing) | {
            "preload": np.repeat([values[PRELOAD] for values in tried], count),
            "scatter": np.repeat([values[SCATTER] for values in tried], count),
        }
        found = over_cases(partial(friction, mu=1), settings, arguments)["torque"]
        slidings = found.reshape(-1, count)[:, self._row_loads.ravel()]
        torques = (self._fit_linear_terms(*each)[1] for each in zip(tried, slidings, strict=True))
        return [(each - self._measured.torque) / self._rms for each in torques]

    def _values_at(self, point: Value) -> dict[str, float]:
        return self._given | dict(zip(self._searched, point * self._deformation, strict=True))

    def _parameters_and_torques(self, point: Value) -> tuple[dict[str, float], Value]:
        """All parameters at a point of the search, and the torques with them."""
        values = self._values_at(point)
        return self._fit_linear_terms(values, self._sliding_torques(values))

    def _fit_linear_terms(
        self, values: dict[str, float], sliding: Value
    ) -> tuple[dict[str, float], Value]:
        """The parameters with the coefficient and the constant fitted if free, and the torques."""
        terms = {COEFFICIENT: sliding, CONSTANT: np.ones_like(sliding)}
        linear = [key for key in terms if key in self._free]
        if linear and np.isfinite(sliding).all():
            held = sum(values[key] * term for key, term in terms.items() if key not in linear)
            found, _ = nnls(
                np.column_stack([terms[k] for k in linear]), self._measured.torque - held
            )
            values |= zip(linear, found, strict=True)
        return values, values[COEFFICIENT] * sliding + values[CONSTANT]

    def _residuals(self, point: Value) -> Value:
        """The model's torques less the measured ones, over the rms of the measured ones."""
        return (self._parameters_and_torques(point)[1] - self._measured.torque) / self._rms

    def _slopes(self, point: Value) -> Value:
        """The derivatives of the residuals at a point, by forward differences."""
        here = self._residuals(point)
        steps = _STEP * np.eye(len(point))
        return np.nan_to_num(
            np.column_stack([self._residuals(point + s) - here for s in steps]) / _STEP
        )
