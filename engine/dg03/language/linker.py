"""Links checked entries: puts arguments into formulas, and finds each value's rows and needs."""

import sys
from collections.abc import Mapping
from itertools import islice

from msgspec import Struct
from msgspec.structs import replace

from dg03.errors import refusal
from dg03.language.entries import Calculation, Entry, Formula, Input
from dg03.language.models import Model
from dg03.language.tree import (
    Apply,
    Call,
    Expr,
    Lookup,
    Name,
    Reference,
    children,
    substitute,
    walk,
)

MOST_STEPS = 5000
LARGEST_STEP = 2000
DEEPEST_DERIVATION = 250
_FRAMES_PER_LEVEL = 16

# What a value runs over: nothing, a table's rows, or those rows and a list within each.
Extent = tuple[str, ...]


class Definition(Struct, frozen=True, eq=False):
    """How one value is calculated: a quantity, a condition, or one call of a formula."""

    reference: Reference
    slot: str  # its unique name among the values of an evaluation
    entry: Calculation  # for a formula, a copy with the call's arguments substituted
    extent: Extent
    depth: int
    needs: frozenset[str]  # every slot that it depends on, directly or indirectly
    solves: bool  # whether it, or anything that it depends on, uses `solve`


class _Dependencies(Struct):
    """What a walk over an expression has found: its needs, its depth, and any use of `solve`."""

    needs: set[str]
    depth: int = 0
    solves: bool = False


class Linker:
    def __init__(self, entries: Mapping[str, Entry]) -> None:
        self._entries = entries
        self.definitions: dict[Reference, Definition] = {}
        inputs = [entry for entry in entries.values() if isinstance(entry, Input)]
        tables = {entry.key: entry.name for entry in inputs if entry.form == "rows"}
        self._input_extents: dict[str, Extent] = {}
        for entry in inputs:
            table = tables.get(entry.key.rpartition(".")[0]) or tables.get(entry.key)
            if entry.form == "list" and not table:
                raise refusal(entry.place, "a list must be a column of an input of type rows")
            rows = (table,) if table else ()
            self._input_extents[entry.name] = (*rows, entry.name) if entry.form == "list" else rows

    def extent(self, node: Expr) -> Extent:
        if isinstance(node, Name) and (known := self.definitions.get(node)):
            return known.extent
        return self._walk(node, _Dependencies(set()), 0)

    def needs(self, node: Expr) -> frozenset[str]:
        dependencies = _Dependencies(set())
        self._walk(node, dependencies, 0)
        return frozenset(dependencies.needs)

    def define(self, reference: Reference, level: int = 0) -> Definition:
        """The definition of a value, made on first use. `level` is the depth of this reference."""
        if known := self.definitions.get(reference):
            return known
        entry = self._entries[reference.name]
        assert isinstance(entry, Calculation)
        if len(self.definitions) >= MOST_STEPS:
            raise refusal(
                entry.place, f"the rules take more than the limit of {MOST_STEPS:,} steps"
            )
        body = with_arguments(entry, reference) if isinstance(reference, Call) else entry
        dependencies = _Dependencies(set())
        extent: Extent = ()
        for expression in (replace(body, guards=()) if body.guards else body).expressions():
            extent = _joined(extent, self._walk(expression, dependencies, level + 1), expression)
        for guard in body.guards:
            if (
                _joined(extent, self._walk(guard.when, dependencies, level + 1), guard.when)
                != extent
            ):
                message = f"this goes by rows and {entry.name} does not; put it inside any()"
                raise refusal(guard.when.place, message)
        if len(extent) > 1:
            raise refusal(entry.place, f"the list {extent[1]} must be inside a sum, min or max")
        slot = (
            f"{entry.name}#{len(self.definitions)}" if isinstance(reference, Call) else entry.name
        )
        self.definitions[reference] = definition = Definition(
            reference, slot, body, extent,
            dependencies.depth - level, frozenset(dependencies.needs), dependencies.solves,
        )  # fmt: skip
        return definition

    def _walk(self, node: Expr, dependencies: _Dependencies, level: int) -> Extent:
        """The node's extent. Its needs, depth and any use of `solve` go into `dependencies`."""
        if level > dependencies.depth:
            _record_depth(node, dependencies, level)
        if isinstance(node, Reference):
            entry = self._entries.get(node.name)  # an argument from Python is no entry
            if not isinstance(entry, Calculation):
                dependencies.needs.add(node.name)
                factor = entry.times if isinstance(entry, Input) else None
                if factor and self._walk(factor, dependencies, level + 1):
                    raise refusal(factor.place, "the factor on an input cannot vary by row")
                return self._input_extents.get(node.name, ())
            definition = self.define(node, level)
            if definition.slot not in dependencies.needs:
                dependencies.needs.update((definition.slot,), definition.needs)
            dependencies.solves |= definition.solves
            _record_depth(node, dependencies, level + definition.depth)
            return definition.extent
        if isinstance(node, Lookup) and isinstance(model := self._entries[node.table], Model):
            return self._model_call(model, node, dependencies, level + 1)
        extent: Extent = ()
        for child in children(node):
            extent = _joined(extent, self._walk(child, dependencies, level + 1), child)
        if not isinstance(node, Apply):
            return extent
        if node.op == "given":
            asked = node.args[0]
            return extent[:-1] if isinstance(asked, Name) and asked.name in extent else extent
        if node.is_reduction:
            if not extent:
                raise refusal(node.place, f"{node.op} of one value needs one that varies by row")
            return extent[:-1]
        if node.op == "solve":
            inner = _Dependencies(set())
            self._walk(node.args[1], inner, level + 1)
            if extent or inner.solves:
                raise refusal(node.place, "solve cannot work row by row, nor inside another solve")
            dependencies.solves = True
        return extent

    def _model_call(
        self, model: Model, call: Lookup, dependencies: _Dependencies, level: int
    ) -> Extent:
        """The extent of a call of a model, which reduces each list argument to one value a row."""
        extent: Extent = ()
        lists = model.solver(call).lists
        for name, part in (model.arguments(call) | model.settings).items():
            own = self._walk(part, dependencies, level)
            if (len(own) > 1) != (name in lists):
                wanted = "a list" if name in lists else "one value, not a list"
                raise refusal(part.place, f"{name} of {model.name} must be {wanted}")
            extent = _joined(extent, own[:1], part)
        return extent


def _record_depth(node: Expr, dependencies: _Dependencies, level: int) -> None:
    """Records that a derivation is `level` deep, and refuses one that is too deep."""
    if level > DEEPEST_DERIVATION:
        message = f"this lies deeper in a derivation than the limit of {DEEPEST_DERIVATION} levels"
        raise refusal(node.place, message)
    dependencies.depth = max(dependencies.depth, level)
    # Evaluating, tracing and printing all recurse, and need room for any depth that is allowed.
    if (frames := _FRAMES_PER_LEVEL * level) > sys.getrecursionlimit():
        sys.setrecursionlimit(frames)


def _joined(first: Extent, second: Extent, node: Expr) -> Extent:
    """The longer of two extents. Extents over different rows are refused."""
    if not second or first == second:
        return first
    shorter, longer = sorted((first, second), key=len)
    if longer[: len(shorter)] != shorter:
        raise refusal(node.place, f"this mixes the rows of {first[-1]} with those of {second[-1]}")
    return longer


def with_arguments(formula: Calculation, call: Call) -> Calculation:
    """A copy of a formula with the call's arguments in place of its parameters."""
    assert isinstance(formula, Formula)
    arguments = dict(zip(formula.takes, call.args, strict=True))
    is_nested = any(map(children, call.args))  # only then can a formula grow

    def closed(node: Expr) -> Expr:
        node = substitute(node, arguments)
        if is_nested and next(islice(walk(node), LARGEST_STEP, None), None):
            message = f"with its arguments this formula passes the limit of {LARGEST_STEP:,} terms"
            raise refusal(call.place, message)
        return node

    guards = tuple(replace(guard, when=closed(guard.when)) for guard in formula.guards)
    cases = tuple(
        replace(
            case,
            when=case.when and closed(case.when),
            formula=case.formula and closed(case.formula),
        )
        for case in formula.cases
    )
    return replace(formula, when=formula.when and closed(formula.when), guards=guards, cases=cases)
