"""Models: solvers that a rule calls by name, for what no formula can say."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from dg03.errors import did_you_mean, listed, refusal
from dg03.files.nodes import MapNode, as_map, as_scalar, as_word
from dg03.language.entries import Entry
from dg03.language.fields import required
from dg03.language.parser import parse_expression
from dg03.language.tree import Expr, Lookup
from dg03.language.values import ValueType
from dg03.units.unit import parse_unit


@dataclass(frozen=True, eq=False, slots=True)
class Solver:
    """One function of a model, with the units of what it takes and gives."""

    function: str
    takes: dict[str, str]
    gives: dict[str, str]
    failure: str  # why there can be no result although every input is known
    evidence: tuple[str, ...] = ()  # results that a trace shows beside the one asked for
    lists: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False, slots=True)
class Kind:
    settings: dict[str, str]
    solvers: tuple[Solver, ...]


_LOADS = {"F_r": "kN", "F_a": "kN", "M": "kNm"}
_LISTED = {"loads": "kN", "angles": "deg"}
_EXTREMES = {"angle": "deg", "Q_axial": "kN", "Q_edge": "kN", "angle_edge": "deg"}
_SHIFTS = {"axial_shift": "mm", "radial_shift": "mm", "tilt": "deg", "residual": "1"}
_UNBALANCED = "no position of the rings balances this load with every ball in its groove"
_UNSUITED = "these contact loads and angles do not suit the bearing"

KINDS = {
    "rigid-ring-bearing": Kind(
        {
            "Z": "1", "rows": "1", "D": "mm", "d_m": "mm", "alpha": "deg", "f_i": "1", "f_o": "1",
            "E": "GPa", "nu": "1", "preload": "µm", "scatter": "µm", "seed": "1",
            "row_spacing": "mm",
        },
        (
            Solver(
                "ball_loads", _LOADS, {"Q_max": "kN", "Q_cubic": "kN", **_EXTREMES, **_SHIFTS},
                _UNBALANCED, evidence=tuple(_SHIFTS),
            ),
            Solver("friction", _LOADS | {"mu": "1"}, {"torque": "kNm"}, _UNBALANCED),
            Solver(
                "contact", {"Q": "kN", "alpha_Q": "deg"}, {"S_max": "MPa", "reach": "deg"},
                _UNSUITED,
            ),
            Solver(
                "listed_loads", _LISTED, {f"listed_{n}": unit for n, unit in _EXTREMES.items()},
                _UNSUITED, lists=tuple(_LISTED),
            ),
            Solver(
                "listed_friction", _LISTED | {"mu": "1"}, {"listed_torque": "kNm"},
                _UNSUITED, lists=tuple(_LISTED),
            ),
        ),
    )
}  # fmt: skip


@dataclass(frozen=True, eq=False, kw_only=True)
class Model(Entry):
    """It is called as a table is read: `ring.Q_max(F_r, F_a, M)`."""

    section = "models"

    kind: str
    settings: dict[str, Expr]

    def expressions(self) -> Iterator[Expr]:
        yield from self.settings.values()

    @property
    def solvers(self) -> tuple[Solver, ...]:
        return KINDS[self.kind].solvers

    @property
    def types(self) -> dict[str, ValueType]:
        units = dict(KINDS[self.kind].settings)
        for solver in self.solvers:
            units |= solver.takes | solver.gives
        return {name: ValueType("number", parse_unit(unit)) for name, unit in units.items()}

    def solver(self, call: Lookup) -> Solver:
        by_result = {result: solver for solver in self.solvers for result in solver.gives}
        if call.column not in by_result:
            hint = did_you_mean(call.column, by_result) or f"; it gives {listed(by_result, 'and')}"
            raise refusal(call.place, f"{self.name} has no result '{call.column}'{hint}")
        return by_result[call.column]

    def arguments(self, call: Lookup) -> dict[str, Expr]:
        return call.arguments_for(list(self.solver(call).takes), list(self.solver(call).takes))


def read_model(fields: MapNode, common: dict[str, Any]) -> Model:
    kind = as_word(required(fields, "model", common["name"]), "model", list(KINDS))
    written = as_map(required(fields, "with", common["name"]), "with")
    written.allow_only(KINDS[kind].settings, "'with'")
    settings = {
        name: parse_expression(as_scalar(required(written, name, "'with'"), name))
        for name in KINDS[kind].settings
    }
    return Model(**common, kind=kind, settings=settings)
