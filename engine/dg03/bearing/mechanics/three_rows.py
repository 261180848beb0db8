"""The model `three-row-rollers`: what rules may ask of it, and in which units."""

from functools import partial

from dg03.bearing import names
from dg03.language.models import Cases, ModelKind, Solver

_UNBALANCED = "no position of the rings balances this load"


def _solve(function: str, settings: Cases, arguments: Cases) -> Cases:
    # The solvers are imported here, so that a rule set without a model starts sooner.
    from dg03.bearing.mechanics import roller_solvers

    results: Cases = getattr(roller_solvers, function)(settings, arguments)
    return results


THREE_ROWS = ModelKind(
    purpose="the model of three rows of rollers",
    group=names.ROLLER_MODEL,
    name="three-row-rollers",
    settings={
        "Z_main": "1", "Z_retaining": "1", "Z_radial": "1", "d_main": "mm", "d_retaining": "mm",
        "k_main": "kN", "k_retaining": "kN", "k_radial": "kN", "deflection": "mm", "exponent": "1",
        "mean_power": "1",
    },
    solvers=(
        Solver(
            partial(_solve, "axial_loads"),
            {"F_a": "kN", "M": "kNm", "clearance": "mm"},
            {
                "Q_main": "kN", "Q_retaining": "kN", "Q_mean_main": "kN", "Q_mean_retaining": "kN",
                "axial_shift": "mm", "tilt": "deg",
            },
            _UNBALANCED,
            evidence=("axial_shift", "tilt"),
        ),
        Solver(
            partial(_solve, "radial_loads"),
            {"F_r": "kN", "clearance": "mm"},
            {"Q_radial": "kN", "Q_mean_radial": "kN", "radial_shift": "mm"},
            _UNBALANCED,
            evidence=("radial_shift",),
        ),
    ),
    is_slow=True,
)  # fmt: skip
