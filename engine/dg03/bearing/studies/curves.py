"""A ball bearing's capacity curves, stiffness and torque map."""

from collections.abc import Mapping
from functools import partial

import numpy as np
from msgspec import Struct

from dg03.bearing import names
from dg03.bearing.mechanics.ball_loads import loads_at, solve_loads
from dg03.bearing.mechanics.bearing import Bearing
from dg03.bearing.plugins import CAPACITY_CURVES, TORQUE_MAP, load_rules
from dg03.bearing.studies import capacity
from dg03.bearing.studies.ring import require_known, required_bearing
from dg03.bundled import DEFAULT_RULES
from dg03.errors import refusal
from dg03.evaluation.arrays import Value
from dg03.evaluation.program import Evaluation, start
from dg03.explore.columns import ResultColumn, numbers, typed
from dg03.language.plugins import Plugin
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name
from dg03.language.values import BOOLEAN
from dg03.spec.checking import Checked
from dg03.units.display import format_number
from dg03.workers import Workers

CRITERION = names.static_capacity
MAP_POINTS = 41
STIFFNESS_POINTS = 51
_RADIAL_SHARES = (0, 0.25, 0.5, 0.75)  # of the largest radial load
_TORQUES = (names.T_model_limit_k, names.T_limit_k, CRITERION)
_NORMALISERS = (names.C_0a_normal, names.d_m, names.mu_sliding, names.T_constant)


class LimitCurve(Struct, frozen=True):
    """The largest moment at each axial load, at one radial load and by one rule set."""

    rules: str
    radial: float
    axial: Value
    moment: Value


class PowerLaw(Struct, frozen=True):
    """F = C δⁿ, fitted to a spring, in the units of that spring's columns."""

    C: float
    n: float
    load: ResultColumn  # at the spring's shifts
    misfit: float  # the largest, as a share of the spring's largest load


class Spring(Struct, frozen=True):
    """A load over the shift that it causes when it acts alone."""

    name: str
    shift: ResultColumn
    load: ResultColumn
    stiffness: ResultColumn  # the tangent
    law: PowerLaw | None = None

    @property
    def columns(self) -> list[ResultColumn]:
        return [self.shift, self.load, self.stiffness, *([self.law.load] if self.law else [])]


class TorqueMap(Struct, frozen=True):
    """Torques on a square grid of axial loads and moments, with `MAP_POINTS` to a side.

    The columns are that grid flattened, with the moment changing fastest.
    """

    radial: ResultColumn
    axial: ResultColumn
    moment: ResultColumn
    model: ResultColumn
    guideline: ResultColumn
    is_within: ResultColumn
    limit: tuple[Value, Value]  # the capacity curve, in the units of `axial` and `moment`

    @property
    def columns(self) -> list[ResultColumn]:
        return [self.radial, self.axial, self.moment, self.model, self.guideline, self.is_within]


def capacity_curves(checked: Checked, radials: list[float]) -> list[LimitCurve]:
    """The capacity at each radial load: the model's curve, then the guideline's line, if any."""
    evaluation = _checked_evaluation(checked)
    if not radials:
        largest = capacity.radial_capacity(evaluation, CRITERION)
        radials = [float(f"{share * largest:.2g}") for share in _RADIAL_SHARES]
    guideline = start(load_rules(DEFAULT_RULES), evaluation.given)
    curves = []
    for radial in radials:
        curves.append(LimitCurve(checked.rules.name, radial, *_capacity_curve(evaluation, radial)))
        line = capacity.limit_curve(guideline, CRITERION, radial)
        if len(line[0]):
            curves.append(LimitCurve(DEFAULT_RULES, radial, *line))
    return curves


def capacity_columns(curves: list[LimitCurve]) -> list[ResultColumn]:
    curve = np.repeat(np.arange(len(curves)), [len(each.axial) for each in curves])
    return [
        ResultColumn("rules", curve, labels=tuple(each.rules for each in curves)),
        numbers("radial", np.array([each.radial for each in curves])[curve], "kN"),
        numbers("axial", np.concatenate([each.axial for each in curves]), "kN"),
        numbers("moment", np.concatenate([each.moment for each in curves]), "kNm"),
    ]


def single_capacities(checked: Checked) -> Value:
    """The axial load, the radial load and the moment that the bearing can take, each alone."""
    evaluation = _checked_evaluation(checked)
    axial, moment = _capacity_curve(evaluation, 0)
    return np.array([axial[-1], capacity.radial_capacity(evaluation, CRITERION), moment[0]])


def springs(checked: Checked) -> list[Spring]:
    """The bearing's three springs and one contact's, from no load to the static capacity."""
    ends, bearing = np.diag(single_capacities(checked)), required_bearing(checked)
    at_capacity = solve_loads(bearing, *ends)
    shares = np.linspace(0, 1, STIFFNESS_POINTS)
    load_springs = []
    kinds = (("axial", "mm", "kN"), ("radial", "mm", "kN"), ("tilting", "mrad", "kNm"))
    for axis, (name, shift_unit, load_unit) in enumerate(kinds):
        # Symmetry keeps the other two shifts at zero, but for a trace where the preload scatters.
        shifts = np.zeros((3, len(shares)))
        shifts[axis] = shares * at_capacity.shifts[axis, axis]
        loads, stiffness = loads_at(bearing, shifts)
        loads[:, 0] = 0
        load_springs.append(
            Spring(
                name,
                numbers(f"{name} shift", shifts[axis], shift_unit),
                numbers(f"{name} load", loads[axis], load_unit),
                numbers(f"{name} stiffness", stiffness[axis, axis], f"{load_unit}/{shift_unit}"),
            )
        )
    return [*load_springs, contact_spring(bearing, np.nanmax(at_capacity.loads))]


def contact_spring(bearing: Bearing, heaviest: float) -> Spring:
    """The spring of one diagonal, with both raceways in series, up to the load `heaviest`."""
    approach = np.linspace(0, 1, STIFFNESS_POINTS) * (heaviest / bearing.stiffness) ** (2 / 3)
    return Spring(
        "contact",
        numbers("contact approach", approach, "mm"),
        numbers("contact load", bearing.stiffness * approach**1.5, "kN"),
        numbers("contact stiffness", 1.5 * bearing.stiffness * approach**0.5, "kN/mm"),
    )


def torque_maps(
    checked: Checked, radials: list[float], is_normalised: bool, workers: Workers
) -> list[TorqueMap]:
    """A torque map for each radial load, out to the static capacity."""
    evaluation = _checked_evaluation(checked, TORQUE_MAP)
    C_0a, d_m, mu, constant = (evaluation.evaluate(Name(name)) for name in _NORMALISERS)

    def column(name: str, values: Value, unit: str, scale: Value) -> ResultColumn:
        plain = numbers(name, values, unit)
        return (
            ResultColumn(f"normalised {name}", np.ravel(values) / scale) if is_normalised else plain
        )

    maps = []
    for radial in radials or [0.0]:
        limit = _capacity_curve(evaluation, radial)
        sides = (np.linspace(0, loads.max(), MAP_POINTS) for loads in limit)
        axial, moment = np.meshgrid(*sides, indexing="ij")
        work = partial(_torques, checked.rules, evaluation.given, radial)
        lines = workers.map(work, zip(axial, moment, strict=True), MAP_POINTS, "Torque map", True)
        model, guideline, holds = np.concatenate(list(lines), axis=1)
        is_unloaded = (radial + axial + moment == 0).ravel()
        maps.append(
            TorqueMap(
                column("radial", np.full(axial.size, radial), "kN", C_0a),
                column("axial", axial, "kN", C_0a),
                column("moment", moment, "kNm", d_m * C_0a),
                column(
                    "T_model", model - constant if is_normalised else model, "kNm", mu * d_m * C_0a
                ),
                column("T_eq47", guideline, "kNm", mu * d_m * C_0a),
                typed("within capacity", (holds == 1) | is_unloaded, BOOLEAN),
                (
                    column("", limit[0], "kN", C_0a).values,
                    column("", limit[1], "kNm", d_m * C_0a).values,
                ),
            )
        )
    return maps


def _torques(
    rules: RuleSet, given: Mapping[str, Value], radial: float, loads: tuple[Value, Value]
) -> Value:
    """The model's torque, the guideline's, and whether the capacity holds, at each of the loads."""
    evaluation = capacity.under_limit_load(start(rules, given), radial, *loads)
    shape = (1, len(loads[0]))
    return np.concatenate(
        [np.broadcast_to(evaluation.evaluate(Name(name)), shape) for name in _TORQUES]
    )


def _checked_evaluation(checked: Checked, *studies: Plugin) -> Evaluation:
    """The design's evaluation, once it is certain that the curves can be calculated from it."""
    required_bearing(checked, CAPACITY_CURVES, *studies)
    require_known(checked, [names.f_s])
    return checked.assessment.evaluation


def _capacity_curve(evaluation: Evaluation, radial: float) -> tuple[Value, Value]:
    """The static capacity curve at a radial load. Raises if no load passes."""
    curve = capacity.limit_curve(evaluation, CRITERION, radial)
    if not len(curve[0]):
        largest = capacity.radial_capacity(evaluation, CRITERION)
        raise refusal(
            None,
            f"{CRITERION} fails with no load at all; check the preload"
            if np.isnan(largest)
            else f"a radial load of {format_number(radial / 1e3)} kN is beyond the bearing's"
            f" static capacity, {format_number(largest / 1e3)} kN",
        )
    return curve
