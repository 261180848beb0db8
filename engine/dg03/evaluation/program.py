"""The one evaluator: rules compiled to closures over NumPy, and run on demand."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping
from functools import cache, lru_cache
from itertools import count
from operator import itemgetter
from typing import TypeVar, cast

import numpy as np

from dg03.evaluation import arrays, closures, models
from dg03.evaluation.arrays import Value
from dg03.evaluation.closures import Compiled, Store
from dg03.evaluation.interpolation import Interval, TableReader, locate
from dg03.language.entries import Calculation, Constant, Criterion, Formula, Input
from dg03.language.linker import with_arguments
from dg03.language.models import Model
from dg03.language.ruleset import RuleSet
from dg03.language.tables import Table, TableAxis
from dg03.language.tree import (
    COMPARISONS,
    Apply,
    Call,
    Expr,
    Lookup,
    Name,
    Number,
    Truth,
    Word,
    children,
    walk,
)
from dg03.language.values import word_code

_Kept = TypeVar("_Kept")
_ARGUMENT = "$"  # starts the slot of a value that Python hands to a formula


class Evaluation(dict[str, Value]):
    """One evaluation, of one design or of many. It calculates a value when first asked for it.

    `given` holds the inputs, with NaN where one is left out. Any other name in it replaces what
    the rules would calculate.
    """

    __slots__ = ("given", "program")

    def __init__(self, program: "Program", given: Mapping[str, Value]) -> None:
        self.program = program
        self.given = given

    def __missing__(self, slot: str) -> Value:
        if slot in self.given and slot not in self.program.adjusted:
            value = self.given[slot]
        else:
            value = self.program.slots[slot](self)
        self[slot] = value
        return value

    def evaluate(self, node: Expr) -> Value:
        # A branch is calculated for all designs if one takes it, so NumPy must keep quiet.
        with np.errstate(all="ignore"):
            return self.program.compile(node)(self)

    def changed(self, values: Mapping[str, Value]) -> "Evaluation":
        """A copy with other values for some names, which keeps all that they do not affect."""
        return self._copy({**self.given, **values}, values)

    def with_inputs(self, given: Mapping[str, Value]) -> "Evaluation":
        """The evaluation of another design, which keeps all that the two have in common."""
        differing = {
            name
            for name in given.keys() | self.given.keys()
            if not np.array_equal(given.get(name, ()), self.given.get(name, ()), equal_nan=True)
        }
        return self._copy(given, differing)

    def call(self, name: str, arguments: Mapping[str, Value]) -> Value:
        """The value of one of the rules' formulas, for arguments that may be arrays."""
        slots = {_ARGUMENT + each: value for each, value in arguments.items()}
        takes = self.program.rules.get(name, Formula).takes
        call = Call(name, tuple(Name(_ARGUMENT + each) for each in takes))
        return Evaluation(self.program, {**self.given, **slots}).evaluate(call)

    def _copy(self, given: Mapping[str, Value], changed: Collection[str]) -> "Evaluation":
        evaluation, needs = Evaluation(self.program, given), self.program.needs
        for slot, value in self.items():
            if slot not in changed and needs.get(slot, frozenset()).isdisjoint(changed):
                evaluation[slot] = value
        return evaluation


def start(rules: RuleSet, given: Mapping[str, Value], is_for_batches: bool = False) -> Evaluation:
    """A new evaluation. For batches, a term that stands several times is calculated only once.

    Finding such terms takes longer than evaluating one design does.
    """
    return Evaluation(_program(rules, is_for_batches), given)


@lru_cache(maxsize=16)
def _program(rules: RuleSet, is_for_batches: bool) -> "Program":
    return Program(rules, is_for_batches)


class Program:
    """A rule set compiled to closures, each under the slot whose value it calculates."""

    def __init__(self, rules: RuleSet, is_for_batches: bool) -> None:
        self.rules = rules
        self.slots: dict[str, Compiled] = {}
        self.needs: dict[str, frozenset[str]] = {}
        # These inputs are not simply what is given: they have a default or a factor.
        self.adjusted = {e.name for e in rules.all(Input) if e.default is not None or e.times}
        self.compile = cache(self._compile)
        self._shared = _repeated(rules) if is_for_batches else set()
        self._position = cache(self._position_once)
        self._numbers = count()
        self._solutions: dict[object, Callable[[Store], dict[str, Value]]] = {}
        for entry in rules.all(Input):
            value = closures.input_value(entry, len(rules.extent(Name(entry.name))))
            if entry.times:
                value = closures.scaled_input(entry, value, self.compile(entry.times))
                self.needs[entry.name] = rules.needs(entry.times)
            self.slots[entry.name] = value
        for constant in rules.all(Constant):
            self.slots[constant.name] = closures.fixed(constant.value)

    def table_reader(self, node: Lookup) -> tuple[TableReader, list[Expr]]:
        table = self.rules.get(node.table, Table)
        arguments = table.arguments(node)
        return TableReader(table, node.column, list(arguments)), list(arguments.values())

    def _compile(self, node: Expr) -> Compiled:
        compiled = self._compile_once(node)
        return self._kept(compiled, node) if node in self._shared else compiled

    def _kept(self, compiled: Callable[[Store], _Kept], node: Expr) -> Callable[[Store], _Kept]:
        """Gives a term a slot, so that an evaluation calculates it once, like a named value."""
        slot = f"#{next(self._numbers)}"
        # Only the getter below reads this slot, so it may hold something other than a value.
        self.slots[slot], self.needs[slot] = cast(Compiled, compiled), self.rules.needs(node)
        return cast(Callable[[Store], _Kept], itemgetter(slot))

    def _compile_once(self, node: Expr) -> Compiled:
        match node:
            case Number(number, unit):
                return closures.fixed(unit.to_si(number))
            case Word(text):
                return closures.fixed(word_code(text))
            case Truth(holds):
                return closures.fixed(holds)
            case Name(name) if name.startswith(_ARGUMENT):
                return itemgetter(name)
            case Call(name) if _has_argument_from_python(node):
                # It gets no definition, since it is no step of any design's derivation.
                return self._definition(with_arguments(self.rules.get(name, Formula), node))
            case Name() | Call():
                definition = self.rules.definition(node)
                if definition is None:
                    return itemgetter(node.name)
                self.slots[definition.slot] = self._definition(definition.entry)
                self.needs[definition.slot] = definition.needs
                return itemgetter(definition.slot)
            case Lookup() if model := self.rules.model(node):
                solution = self._solution(model, node)
                return lambda store: solution(store)[node.column]
            case Lookup():
                return self._lookup(node)
            case Apply():
                return self._apply(node)
        raise AssertionError(node)

    def _lookup(self, node: Lookup) -> Compiled:
        reader, arguments = self.table_reader(node)
        if reader.is_backwards:
            compiled = [self.compile(argument) for argument in arguments]
            return lambda store: reader.read_backwards(*(argument(store) for argument in compiled))
        positions = list(map(self._position, reader.table.axes, arguments))
        return lambda store: reader.read_at(*(position(store) for position in positions))

    def _position_once(self, axis: TableAxis, argument: Expr) -> Callable[[Store], Interval]:
        """Where a value lies on an axis. It is found once, and shared by all look-ups."""
        value = self.compile(argument)
        return self._kept(lambda store: locate(axis, value(store)), argument)

    def _solution(self, model: Model, call: Lookup) -> Callable[[Store], dict[str, Value]]:
        """All the results of a model's solver, kept for any other call with these arguments."""
        solver = model.solver(call)
        settings = {name: self.compile(part) for name, part in model.settings.items()}
        arguments = {name: self.compile(part) for name, part in model.arguments(call).items()}

        def solve(store: Store) -> dict[str, Value]:
            return models.solve(
                solver,
                {name: setting(store) for name, setting in settings.items()},
                {name: argument(store) for name, argument in arguments.items()},
            )

        key = (model, solver, *model.arguments(call).values())
        if key not in self._solutions:
            self._solutions[key] = self._kept(solve, call)
        return self._solutions[key]

    def _definition(self, entry: Calculation) -> Compiled:
        value: Compiled = closures.unknown
        for case in reversed(entry.cases):
            formula = self.compile(case.formula) if case.formula else closures.unknown
            if isinstance(case.formula, Apply) and entry.type.kind == "number":
                formula = closures.finite(formula)
            if case.when:
                formula = closures.conditional(self.compile(case.when), formula, value)
            value = formula
        for guard in entry.guards:
            if guard.effect == "undetermined":
                holds = self.compile(guard.when)
                if isinstance(entry, Criterion):
                    # On a criterion, a guard withholds a pass but hides no failure.
                    unless = closures.conditional(holds, closures.unknown, closures.fixed(True))
                    value = closures.logical("and", value, unless)
                else:
                    value = closures.conditional(holds, closures.unknown, value)
        if entry.when:
            value = closures.conditional(self.compile(entry.when), value, closures.unknown)
        return value

    def _apply(self, node: Apply) -> Compiled:
        args = [self.compile(arg) for arg in node.args]
        if node.is_reduction:
            extent = self.rules.extent(node.args[0])
            reduction = arrays.reduce_rows if len(extent) == 1 else arrays.reduce_lists
            return lambda store: reduction(node.op, args[0](store), store[extent[-1]])
        match node:
            case Apply("if"):
                return closures.conditional(*args)
            case Apply("and" | "or"):
                return closures.logical(node.op, *args)
            case Apply("given", (Name(name),)):
                return closures.is_given(self.rules.get(name, Input))
            case Apply("strip" | "attach" as op, (_, Number(_, unit))):
                return closures.applied(unit.from_si if op == "strip" else unit.to_si, args[:1])
            case Apply("solve", (Name(unknown), Apply(_, sides), _, _)):
                return closures.root(unknown, self.compile(Apply("-", sides)), args[2], args[3])
        operation = arrays.ELEMENTWISE[node.op]
        if node.op in COMPARISONS:
            return closures.unless_missing(operation, *args)
        return closures.applied(operation, args)


def _has_argument_from_python(call: Call) -> bool:
    return any(isinstance(part, Name) and part.name.startswith(_ARGUMENT) for part in walk(call))


def _repeated(rules: RuleSet) -> set[Expr]:
    """Terms that stand more than once, and the sides of criteria, which a utilisation needs."""
    pending = [part for each in rules.definitions for part in each.entry.expressions()]
    pending += [side for each in rules.all(Criterion) for side in children(each.require)]
    counts: Counter[Expr] = Counter()
    while pending:
        if isinstance(node := pending.pop(), Apply | Lookup):
            counts[node] += 1
            if counts[node] == 1:
                pending += node.args
    return {node for node, times in counts.items() if times > 1}
