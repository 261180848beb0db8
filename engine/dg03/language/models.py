"""Models: solvers that a rule calls by name, for what no formula can say."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from dg03.errors import did_you_mean, listed, refusal
from dg03.files.nodes import MapNode, as_map, as_scalar, as_word
from dg03.language.entries import Entry
from dg03.language.fields import required
from dg03.language.parser import parse_expression
from dg03.language.plugins import Plugin
from dg03.language.tree import Expr, Lookup
from dg03.language.values import ValueType
from dg03.units.unit import parse_unit

Cases = dict[str, NDArray[np.float64]]  # by name, with the cases along the last axis


class Solver(Struct, frozen=True, eq=False):
    """One function of a model, with the units of what it takes and gives.

    `solve` gets the settings and the arguments in SI, for the cases in which all are known. A
    setting that is the same in every case has no axis. It gives NaN where it finds no result.
    """

    solve: Callable[[Cases, Cases], Cases]
    takes: dict[str, str]
    gives: dict[str, str]
    failure: str  # why there can be no result although every input is known
    evidence: tuple[str, ...] = ()  # results that a trace shows beside the one asked for
    lists: tuple[str, ...] = ()  # arguments with a first axis of items, padded with NaN


class ModelKind(Plugin, frozen=True, kw_only=True):
    """A plugin that provides a model: its settings, with their units, and its solvers."""

    name: str  # what a rule file writes under `model`
    settings: dict[str, str]  # the unit of each
    solvers: tuple[Solver, ...]
    # Says which of the model's limits a design's settings exceed, if any, to explain no result.
    exceeded_limit: Callable[[dict[str, float]], str] | None = None
    is_slow: bool = False  # too slow for a search to try hundreds of designs
    search_budget: int = 1000  # the most designs that `diff --search` has it solve


class Model(Entry, frozen=True, kw_only=True):
    """An entry that gives a `ModelKind` its settings. It is called like a table: `frame.sag(F)`."""

    section = "models"

    kind: ModelKind
    settings: dict[str, Expr]

    def expressions(self) -> Iterator[Expr]:
        yield from self.settings.values()

    @property
    def solvers(self) -> tuple[Solver, ...]:
        return self.kind.solvers

    @property
    def types(self) -> dict[str, ValueType]:
        units = dict(self.kind.settings)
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


def read_model(fields: MapNode, common: dict[str, Any], kinds: Sequence[ModelKind]) -> Model:
    by_name = {kind.name: kind for kind in kinds}
    kind = by_name[as_word(required(fields, "model", common["name"]), "model", by_name)]
    written = as_map(required(fields, "with", common["name"]), "with")
    written.allow_only(kind.settings, "'with'")
    settings = {
        name: parse_expression(as_scalar(required(written, name, "'with'"), name))
        for name in kind.settings
    }
    return Model(**common, kind=kind, settings=settings)
