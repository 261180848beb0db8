"""The model `rigid-ring-bearing`: what rules may ask of it, and in which units."""

from functools import partial

from dg03.bearing import names
from dg03.language.models import Cases, ModelKind, Solver

_LOADS = {"F_r": "kN", "F_a": "kN", "M": "kNm"}
_LISTED = {"loads": "kN", "angles": "deg"}
_EXTREMES = {"angle": "deg", "Q_axial": "kN", "Q_edge": "kN", "angle_edge": "deg"}
_SHIFTS = {"axial_shift": "mm", "radial_shift": "mm", "tilt": "deg", "residual": "1"}
_UNBALANCED = "no position of the rings balances this load with every ball in its groove"
_UNSUITED = "these contact loads and angles do not suit the bearing"


def _solve(function: str, settings: Cases, arguments: Cases) -> Cases:
    # The solvers are imported here, so that a rule set without a model starts sooner.
    from dg03.bearing.mechanics import solvers

    return solvers.over_cases(getattr(solvers, function), settings, arguments)


def exceeded_limit(settings: dict[str, float]) -> str:
    """A message if these settings exceed the model's limit on balls, or else an empty text."""
    if (balls := settings["Z"] * settings["rows"]) > names.MOST_ELEMENTS:
        return f"{balls:,.0f} balls pass the model's limit of {names.MOST_ELEMENTS:,}"
    return ""


BALL_LOADS = Solver(
    partial(_solve, "ball_loads"),
    _LOADS,
    {"Q_max": "kN", "Q_cubic": "kN", **_EXTREMES, **_SHIFTS},
    _UNBALANCED,
    evidence=tuple(_SHIFTS),
)
FRICTION = Solver(partial(_solve, "friction"), _LOADS | {"mu": "1"}, {"torque": "kNm"}, _UNBALANCED)
# These solvers are given the contact loads, so they serve for rigid and elastic rings alike.
CONTACT_SOLVERS = (
    Solver(
        partial(_solve, "contact"),
        {"Q": "kN", "alpha_Q": "deg"},
        {"S_max": "MPa", "reach": "deg"},
        _UNSUITED,
    ),
    Solver(
        partial(_solve, "listed_loads"),
        _LISTED,
        {f"listed_{name}": unit for name, unit in _EXTREMES.items()},
        _UNSUITED,
        lists=tuple(_LISTED),
    ),
    Solver(
        partial(_solve, "listed_friction"),
        _LISTED | {"mu": "1"},
        {"listed_torque": "kNm"},
        _UNSUITED,
        lists=tuple(_LISTED),
    ),
)

RIGID_RING = ModelKind(
    purpose="the model of balls between rigid rings",
    group=names.BALL_MODEL,
    name="rigid-ring-bearing",
    settings={
        "Z": "1", "rows": "1", "D": "mm", "d_m": "mm", "alpha": "deg", "f_i": "1", "f_o": "1",
        "E": "GPa", "nu": "1", "preload": "µm", "scatter": "µm", "seed": "1", "row_spacing": "mm",
    },
    exceeded_limit=exceeded_limit,
    is_slow=True,
    solvers=(BALL_LOADS, FRICTION, *CONTACT_SOLVERS),
)  # fmt: skip
