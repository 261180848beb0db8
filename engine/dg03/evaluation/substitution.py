"""A formula with one design's numbers in the place of its symbols."""

from functools import reduce

import numpy as np

from dg03.evaluation.arrays import Value, element
from dg03.evaluation.program import Evaluation
from dg03.language.printer import Shown
from dg03.language.tree import Apply, Call, Expr, Lookup, Name, Number, Word, map_children
from dg03.language.values import ValueType
from dg03.units.display import format_number

# Two more than a result shows, so that working a line by hand gives that result.
DIGITS = 6
MOST_TERMS = 12
_GAP = Shown("...")


def with_numbers(evaluation: Evaluation, node: Expr, position: tuple[int, ...] = ()) -> Expr:
    rules = evaluation.program.rules
    match node:
        case Number(_, unit, text):
            return Shown(text, unit.text) if unit.text else node
        case Apply("if", (test, then, otherwise)):
            holds = element(evaluation.evaluate(test), position)
            if not np.isnan(holds):
                return with_numbers(evaluation, then if holds else otherwise, position)
        case Apply("and" | "or" as op, (first, _)):
            if element(evaluation.evaluate(first), position) == (op == "or"):
                return with_numbers(evaluation, first, position)
        case Apply("sum" | "min" | "max" as op, (operand,)):
            kind = rules.type_of(node).customary
            has_simple_unit = kind.unit.text.isalpha() or not kind.dimension
            if position and not rules.extent(node) and has_simple_unit:
                # The same total would be spelt out again in every row.
                return _shown(element(evaluation.evaluate(node), ()), kind)
            return _written_out(evaluation, op, operand, position)
        case Apply("solve", (unknown, _, _, _)):
            return _shown(element(evaluation.evaluate(node), position), rules.type_of(unknown))
        case (
            Name()
            | Call()
            | Lookup()
            | Apply("strip" | "given" | "known" | "count" | "any" | "all")
        ):
            return _shown(element(evaluation.evaluate(node), position), rules.type_of(node))
    return map_children(node, lambda child: with_numbers(evaluation, child, position))


def _shown(value: float, kind: ValueType) -> Expr:
    if np.isnan(value):
        return Shown("?")
    if kind.kind == "choice":
        return Word(kind.word(value))
    if kind.kind == "number":
        return Shown(format_number(kind.unit.from_si(value), DIGITS, grouped=False), kind.unit.text)
    return Shown("true" if value else "false")


def _written_out(evaluation: Evaluation, op: str, operand: Expr, position: tuple[int, ...]) -> Expr:
    """A sum, minimum or maximum written out. A long one keeps its ends and the deciding term."""
    *outer, over = evaluation.program.rules.extent(operand)
    row = (position[:1] or (0,)) if outer else ()
    present = evaluation[over]

    def along(values: Value) -> Value:
        """The values of the table's rows, or of the items of one row's list."""
        whole = np.broadcast_to(values, np.broadcast_shapes(values.shape, present.shape))
        return whole[:, min(row[0], whole.shape[1] - 1), 0] if row else whole[:, 0]

    indexes = np.flatnonzero(~np.isnan(along(present)))
    if not len(indexes):
        return Shown("?")
    kept = set(range(min(len(indexes), MOST_TERMS)))
    if len(indexes) > MOST_TERMS:
        sizes = along(evaluation.evaluate(operand))[indexes]
        deciding = np.argmin(sizes) if op == "min" else np.argmax(sizes)
        kept = {0, 1, int(deciding), len(indexes) - 1}
    terms: list[Expr] = []
    for index in sorted(kept):
        if index and index - 1 not in kept:
            terms.append(_GAP)
        terms.append(with_numbers(evaluation, operand, (*row, int(indexes[index]))))
    if op == "sum":
        return reduce(lambda total, term: Apply("+", (total, term)), terms)
    return Apply(op, tuple(terms)) if len(terms) > 1 else terms[0]
