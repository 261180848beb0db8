"""An elastic assembly's stiffness, and the three springs of Escanciano (2024), §3.3.3."""

from collections.abc import Iterator

import numpy as np

from dg03.bearing.mechanics.elastic_loads import solve_elastic_loads
from dg03.bearing.studies import curves
from dg03.bearing.studies.curves import PowerLaw, Spring
from dg03.bearing.studies.elastic import required_assembly
from dg03.explore.columns import ResultColumn, numbers
from dg03.spec.checking import Checked
from dg03.units.display import format_number

CAUTION = (
    "The shifts are those between the far ends of the two tubes, so they include the tubes' own."
    " Three springs in a bearing's place misjudge how its neighbours deform (Escanciano, §3.4.2):"
    " use them for the stiffness of the whole, and dg03 export for the parts beside the bearing."
)
# Each spring's name, its load among axial, radial and moment, that load's sign, and the units.
_SPRINGS = (
    ("tension", 0, 1, "mm", "kN"),
    ("compression", 0, -1, "mm", "kN"),
    ("radial", 1, 1, "mm", "kN"),
    ("tilting", 2, 1, "mrad", "kNm"),
)
_TANGENT_STEP = 1e-4  # of the largest load: the step over which a tangent is taken


def elastic_springs(checked: Checked) -> list[Spring]:
    """A spring for each load alone, from 0 to the static capacity, and then one contact's."""
    assembly, ends = required_assembly(checked), curves.single_capacities(checked)
    shares = np.linspace(0, 1, curves.STIFFNESS_POINTS)
    springs, heaviest = [], 0.0
    for name, axis, sign, shift_unit, load_unit in _SPRINGS:
        applied = np.zeros((3, 2, len(shares)))
        applied[axis] = sign * ends[axis] * np.array([shares, shares + _TANGENT_STEP])
        solved = solve_elastic_loads(assembly, *applied.reshape(3, -1))
        shifts, nudged = sign * solved.shifts[axis].reshape(2, -1)
        tangent = ends[axis] * _TANGENT_STEP / (nudged - shifts)
        if assembly.bearing.preload <= 0:
            tangent[0] = 0  # no ball is pressed yet
        # A preload alone spreads the rings, and moves the far end a little.
        shift = numbers(f"{name} shift", shifts - shifts[0], shift_unit)
        load = numbers(f"{name} load", ends[axis] * shares, load_unit)
        stiffness = numbers(f"{name} stiffness", tangent, f"{load_unit}/{shift_unit}")
        springs.append(Spring(name, shift, load, stiffness, _fit_power_law(name, shift, load)))
        heaviest = np.fmax.reduce(solved.loads, None, initial=heaviest)
    return [*springs, curves.contact_spring(assembly.bearing, heaviest)]


def _fit_power_law(name: str, shift: ResultColumn, load: ResultColumn) -> PowerLaw | None:
    """The power law that best fits a spring, or None if it has too few points.

    It is a straight line through the logarithms, weighted by the load so that the errors which it
    minimises are those of the load itself.
    """
    is_used = (shift.values > 0) & (load.values > 0)
    if is_used.sum() < 2:
        return None
    shifts, loads = shift.values[is_used], load.values[is_used]
    n, log_C = np.polyfit(np.log(shifts), np.log(loads), 1, w=loads)
    fitted = ResultColumn(f"{name} fit", np.exp(log_C) * abs(shift.values) ** n, load.unit)
    misfit = abs(fitted.values[is_used] - loads).max() / loads.max()
    return PowerLaw(float(np.exp(log_C)), float(n), fitted, float(misfit))


def law_notes(springs: list[Spring]) -> Iterator[str]:
    """A sentence for each spring that has a fitted power law."""
    for spring in springs:
        if law := spring.law:
            unit = f"{spring.load.unit.text}/{spring.shift.unit.text}^n"
            yield (
                f"{spring.name}: F = C δ^n with C = {format_number(law.C)} {unit} and"
                f" n = {law.n:.3f}, within {format_number(100 * law.misfit, 2)} % of the"
                " largest load."
            )
