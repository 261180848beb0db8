"""The model `flexible-ring-bearing`. Rules may ask the same of it as of `rigid-ring-bearing`."""

from functools import partial

from msgspec.structs import replace

from dg03.bearing import names
from dg03.bearing.mechanics.rigid_ring import (
    BALL_LOADS,
    CONTACT_SOLVERS,
    FRICTION,
    RIGID_RING,
    exceeded_limit,
)
from dg03.language.models import Cases, ModelKind

_SUPPORT = {
    "diameter": "mm", "wall": "mm", "length": "mm", "E": "GPa",
    "plate_thickness": "mm", "plate_bore": "mm",
}  # fmt: skip
_UNBALANCED = (
    "no shape of the elastic rings balances this load with every contact angle between 0 and"
    " 90 deg; the load is too large, or the rings and their supports too soft"
)


def _solve(function: str, settings: Cases, arguments: Cases) -> Cases:
    # The solvers are imported here, so that a rule set without a model starts sooner.
    from dg03.bearing.mechanics import elastic_solvers as solvers

    return solvers.over_assemblies(getattr(solvers, function), settings, arguments)


def _exceeded_limit(settings: dict[str, float]) -> str:
    from dg03.bearing.mechanics import assembly

    return exceeded_limit(settings) or assembly.exceeded_limit(settings)


FLEXIBLE_RING = ModelKind(
    purpose="the model of balls between elastic rings",
    group=names.ELASTIC_RINGS,
    name="flexible-ring-bearing",
    settings={
        **RIGID_RING.settings,
        **dict.fromkeys(("height", "bore", "outside", "gap"), "mm"),
        **{f"{ring}_{key}": unit for ring in ("inner", "outer") for key, unit in _SUPPORT.items()},
        "mesh_size": "mm",
        "waves": "1",
    },
    solvers=(
        replace(BALL_LOADS, solve=partial(_solve, "ball_loads"), failure=_UNBALANCED),
        replace(FRICTION, solve=partial(_solve, "friction"), failure=_UNBALANCED),
        *CONTACT_SOLVERS,
    ),
    exceeded_limit=_exceeded_limit,
    is_slow=True,
    search_budget=20,
)
