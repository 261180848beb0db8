"""A fit of the friction model, as keys to put in the spec."""

import math
from collections.abc import Iterator
from typing import Any

from dg03.bearing import names
from dg03.bearing.studies.torque_fit import COEFFICIENT, PARAMETERS, PRELOAD, Fit
from dg03.errors import printable
from dg03.spec.checking import Checked
from dg03.units.display import format_number
from dg03.units.unit import parse_unit

_POOR_FIT = 0.15  # the rms error over the mean torque, above which the fit gets a warning


def fit_text(checked: Checked, fit: Fit) -> str:
    """The fit as YAML to paste into a spec. Standard errors, warnings and notes are comments."""
    measured = fit.measurements
    lines = [
        f"# Fitted to the {len(measured.torque):,} torques of {printable(str(measured.path))},"
        f" with an rms error of {format_number(fit.rms_error, 3)} Nm."
    ]
    for group in ("bearing", "friction"):
        lines.append(f"{group}:")
        for key in (key for key in PARAMETERS if key.startswith(group)):
            error = fit.errors.get(key)
            spread = "held fixed" if error is None else "not settled"
            if error is not None and math.isfinite(error):
                spread = f"standard error {_shown(key, error, 2)}"
            setting = f"  {key.partition('.')[2]}: {_shown(key, fit.values[key], 4)}"
            lines.append(f"{setting:<34}  # {spread}")
    lines += (f"# warning: {printable(text)}" for text in _warnings(checked, fit))
    lines += (f"# note: {printable(text)}" for text in _notes(fit))
    return "\n".join(lines) + "\n"


def fit_document(checked: Checked, fit: Fit) -> dict[str, Any]:
    """The fit as data for JSON."""
    parameters = {}
    for key, (_, unit) in PARAMETERS.items():
        factor, error = parse_unit(unit).factor, fit.errors.get(key, math.nan)
        parameters[key] = {
            "value": float(fit.values[key] / factor),
            "unit": unit,
            "fixed": key not in fit.errors,
            "standard_error": error / factor if math.isfinite(error) else None,
        }
    return {
        "format": 1,
        "parameters": parameters,
        "rms_error": {"value": fit.rms_error, "unit": "Nm"},
        "indistinguishable": [list(pair) for pair in fit.tied],
        "warnings": list(_warnings(checked, fit)),
        "notes": _notes(fit),
    }


def _notes(fit: Fit) -> list[str]:
    rigid = f"This {PRELOAD} holds between rigid rings. It does not carry over to elastic ones."
    return [*fit.measurements.notes, *([rigid] if fit.values[PRELOAD] > 0 else [])]


def _warnings(checked: Checked, fit: Fit) -> Iterator[str]:
    for first, second in fit.tied:
        yield f"The data cannot tell {first} from {second}. Hold one with --fix."
    for key in fit.vague:
        yield f"The data do not settle {key}. Hold it with --fix, or measure at other loads."
    if fit.rms_error > _POOR_FIT * fit.measurements.torque.mean():
        share = format_number(100 * fit.rms_error / fit.measurements.torque.mean(), 2)
        yield f"The model misses the data by {share} % of their mean. Do not rely on these values."
    if not 0 < fit.values[COEFFICIENT] <= 1:
        yield f"No real contact has this {COEFFICIENT}. Check the units of the data."
    if names.u_axial in checked.assessment.design.values:
        yield f"{PRELOAD} takes the place of the spec's bearing.axial_clearance. Remove that."


def _shown(key: str, value: float, digits: int) -> str:
    """A parameter's value as text, in the unit that it is printed in."""
    unit = parse_unit(PARAMETERS[key][1])
    number = round(value / unit.factor, 6 if key == COEFFICIENT else 2)
    return f"{format_number(number, digits, grouped=False)} {unit.text}".strip()
