"""One step of a derivation as it is worked by hand: symbols, then numbers, then result."""

from functools import partial

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from dg03.errors import listed
from dg03.evaluation.arrays import EVERYWHERE, Value, element, uniform
from dg03.evaluation.design import Row
from dg03.evaluation.lookups import TableReading
from dg03.evaluation.paths import active_nodes, row_indexes
from dg03.evaluation.substitution import MOST_TERMS, with_numbers
from dg03.evaluation.trace import Branch, ModelCall, Position, Positions, Step, Trace
from dg03.evaluation.wording import value_text
from dg03.language.entries import Condition, Input
from dg03.language.printer import Shown, show, units_note, visible
from dg03.language.tree import Apply, Call, Expr, Lookup, Name, children, map_children, walk
from dg03.units.display import format_number

RESULT_DIGITS = 4
_TABLE_DIGITS = 7
_OPPOSITES = {"==": "!=", "!=": "==", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}


class Test(Struct, frozen=True):
    """A condition that helped to choose the case, in symbols and with its numbers put in."""

    symbols: Expr
    numbers: Expr | None
    holds: bool
    is_rejected_case: bool

    @property
    def statement(self) -> Expr:
        """What is true here: the condition, or its opposite."""
        match self.symbols:
            case condition if self.holds:
                return condition
            case Apply(op, sides) if op in _OPPOSITES:
                return Apply(_OPPOSITES[op], sides)
        return Apply("not", (self.symbols,))

    @property
    def is_of_words(self) -> bool:
        """Whether it compares only words, so that its values ("steel" == "steel") add nothing."""
        return not any(
            isinstance(node, Shown) and node.text[0].isdigit()
            for node in walk(self.numbers or self.symbols)
        )


class Worked(Struct, frozen=True):
    """A formula with its numbers put in, and its result, for a single value or for one row."""

    row: Row | None
    numbers: Expr | None  # None if they would only repeat the result
    result: str


class Working(Struct, frozen=True):
    """The calculation of one case of a step: why the case applies, and its worked lines."""

    branch: Branch
    tests: list[Test]
    units_note: str
    lines: list[Worked]
    rows_left_out: int


def workings(trace: Trace, step: Step) -> list[Working]:
    """The working of each case that a step takes. Its rows may take different cases."""
    return [_working(trace, step, branch) for branch in step.branches]


def result_text(step: Step, position: Position = (), digits: int = RESULT_DIGITS) -> str:
    value = step.at(position)
    if isinstance(step.entry, Condition) and not np.isnan(value):
        return "holds" if value else "does not hold"
    return value_text(value, step.type, digits)


def _working(trace: Trace, step: Step, branch: Branch) -> Working:
    case, shown = branch.case, _abridged(branch.positions, step.value)
    conditions = [(test, False) for test in branch.rejected]
    if case.when:
        conditions.append((case.when, True))
    if case.formula and step.rows is None:
        for node, _ in active_nodes(trace.evaluation, case.formula, EVERYWHERE):
            if isinstance(node, Apply) and node.op == "if" and not trace.rules.extent(node.args[0]):
                holds = element(trace.evaluation.evaluate(node.args[0]), ())
                if not np.isnan(holds):
                    conditions.append((node.args[0], bool(holds)))
    tests = [
        Test(
            test,
            None if trace.rules.extent(test) else _numbers(trace, test, ()),
            holds,
            test in branch.rejected,
        )
        for test, holds in conditions
        # A test of a formula's own argument, such as '"inner" == "outer"', says nothing.
        if any(isinstance(node, Name | Call) for node in walk(test))
    ]
    lines = [
        Worked(
            step.rows[position[0]] if step.rows else None,
            _numbers(trace, case.formula, position),
            result_text(step, position),
        )
        for position in shown
        if case.formula
    ]
    left_out = len(branch.positions) - len(shown)
    return Working(branch, tests, units_note(case.formula), lines, left_out)


def _numbers(trace: Trace, node: Expr, position: Position) -> Expr | None:
    """An expression with values in place of its names, or None if that would add nothing."""
    if isinstance(node, Lookup):
        numbers = map_children(
            node, lambda argument: with_numbers(trace.evaluation, argument, position)
        )
    else:
        numbers = with_numbers(trace.evaluation, node, position)
    match visible(numbers):
        case Apply("abs", (Shown(),)):
            return None
    return numbers if children(visible(numbers)) and numbers != node else None


def taken_branches(trace: Trace, node: Expr) -> Expr:
    """A formula without the branches that no row takes."""
    if isinstance(node, Apply) and node.op == "if":
        holds = uniform(trace.evaluation.evaluate(node.args[0]))
        if holds in (0, 1):
            return taken_branches(trace, node.args[1 if holds else 2])
    return node if isinstance(node, Call) else map_children(node, partial(taken_branches, trace))


def reading_title(reading: TableReading) -> str:
    """A caption for a table lookup: which table was read, where, and what it gave."""
    types = reading.table.types
    at = [
        f"{name} = {value_text(value, types[name], 6)}" for name, value in reading.arguments.items()
    ]
    found = value_text(reading.result, types[reading.wanted], 6)
    how = "interpolated" if len(reading.down) * len(reading.across) > 1 else "read"
    table = f"{reading.table.source} of {reading.table.origin}"
    return f"{table}, {how} at {listed(at, 'and')}: {reading.wanted} = {found}"


def reading_cells(reading: TableReading) -> list[list[str]]:
    """The rows of a table that a lookup read, under their headings."""
    down, *across = reading.table.axes
    column = reading.column
    headings = [
        f"{column.name} at {axis.name} = {value_text(axis.points[cell], axis.type, _TABLE_DIGITS)}"
        for axis in across
        for cell in reading.across
    ]
    rows = [
        [value_text(down.points[row], down.type, _TABLE_DIGITS)]
        + [value_text(column.cells[row][i], column.type, _TABLE_DIGITS) for i in reading.across]
        for row in reading.down
    ]
    return [[down.name, *(headings or [column.name])], *rows]


def model_title(trace: Trace, used: ModelCall) -> str:
    model, types = used.model, used.model.types
    at = next(iter(used.positions))
    settings = (
        f"{name} = {value_text(element(trace.evaluation.evaluate(node), at), types[name], 6)}"
        for name, node in model.settings.items()
    )
    return f"{model.title} ({model.kind.name}), solved with {listed(settings, 'and')}"


def model_cells(trace: Trace, used: ModelCall) -> list[list[str]]:
    """A table of a model's call: names, units, and each case's arguments, result and evidence."""
    model, call, types = used.model, used.call, used.model.types
    solver, rows = model.solver(call), trace.rows(call)
    shown = {name: node for name, node in model.arguments(call).items() if name not in solver.lists}
    shown |= {name: replace(call, column=name) for name in (call.column, *solver.evidence)}
    values = {name: trace.evaluation.evaluate(node) for name, node in shown.items()}
    lines = [[*shown], [types[name].unit.text for name in shown]]
    positions = _abridged(used.positions, values[call.column])
    for at in positions:
        numbers = {name: types[name].unit.from_si(element(values[name], at)) for name in shown}
        lines.append([_model_number(name, number) for name, number in numbers.items()])
    if not rows:
        return lines
    labels = ["", "", *(f"row {at[0] + 1}" for at in positions)]
    return [[label, *line] for label, line in zip(labels, lines, strict=True)]


def _model_number(name: str, number: float) -> str:
    if np.isnan(number):
        return "?"
    return f"{number:.0e}" if name == "residual" else format_number(number, RESULT_DIGITS)


def _abridged(positions: Positions, value: Value) -> list[Position]:
    """The positions to show. Of many, they are the first three, the last and the extremes."""
    if positions.rows is None:
        return list(positions)
    rows = row_indexes(positions.mask, positions.rows)
    if len(rows) <= MOST_TERMS:
        return list(positions)
    first_items = value[0] if value.ndim == 3 else value
    values = np.nan_to_num(np.broadcast_to(first_items, (positions.rows, 1))[rows])
    shown = rows[[0, 1, 2, int(values.argmin()), int(values.argmax()), -1]]
    return [(row,) for row in sorted(set(shown.tolist()))]


def given_text(trace: Trace, step: Step) -> tuple[str, str]:
    """The value of an input or a constant, and where it came from."""
    entry = step.entry
    if not isinstance(entry, Input):
        return result_text(step, digits=7), f"{entry.origin}: {entry.source}"
    typed = trace.design.typed.get(entry.name)
    if entry.form == "rows":
        return f"{len(step.rows)} rows" if step.rows else "not given", entry.key
    if typed is None and entry.default is None:
        return "not given", entry.key
    if typed is None:
        return result_text(step, digits=7), f"{entry.key}, by default"
    if step.rows is None:
        value = result_text(step, digits=7)
        return value, entry.key + ("" if typed[0] == value.replace(",", "") else f": {typed[0]}")
    if entry.form == "list":
        return f"a list in {len(typed)} of {len(step.rows)} rows", entry.key

    def is_given(position: Position) -> bool:
        return not np.isnan(element(trace.design.values[entry.name], position))

    first_rows = [(row,) for row in range(min(len(step.rows), MOST_TERMS))]
    values = [
        value_text(step.at(at), step.type, 7, grouped=False) if is_given(at) else "not given"
        for at in first_rows
    ]
    if len(step.rows) > MOST_TERMS:
        values.append("...")
    return ", ".join(values), entry.key + _factor_note(trace, entry)


def _factor_note(trace: Trace, entry: Input) -> str:
    if entry.times is None or (factor := float(trace.evaluation.evaluate(entry.times))) == 1:
        return ""
    return f", times {show(entry.times)} = {format_number(factor, 7)}"
