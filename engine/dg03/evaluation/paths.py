"""Which parts of a rule took part in one design's result. A mask says for which rows they did."""

from collections.abc import Iterator

import numpy as np
from msgspec import Struct

from dg03.evaluation.arrays import EVERYWHERE, NOWHERE, TRUE, Indexes, Mask
from dg03.evaluation.program import Evaluation
from dg03.language.entries import Case, Guard
from dg03.language.linker import Definition
from dg03.language.tree import Apply, Call, Expr, Name, Number, children


class Route(Struct, frozen=True):
    """Which conditions of a definition were tested and which cases applied, and in which rows."""

    tests: list[tuple[Expr, Mask]]  # the conditions that were asked
    guards: list[tuple[Guard, Mask]]  # those whose condition holds
    taken: list[tuple[Case, Mask]]
    inapplicable: Mask
    uncovered: Mask  # no case holds

    @property
    def parts(self) -> list[tuple[Expr, Mask]]:
        return [(case.formula, mask) for case, mask in self.taken if case.formula] + self.tests


def route(evaluation: Evaluation, definition: Definition, mask: Mask = EVERYWHERE) -> Route:
    tests, guards, taken, inapplicable = [], [], [], NOWHERE
    if definition.entry.when:
        tests.append((definition.entry.when, mask))
        applies = evaluation.evaluate(definition.entry.when)
        inapplicable, mask = mask & (applies == 0), mask & (applies == 1)
    for guard in definition.entry.guards:
        holds_at = mask & (evaluation.evaluate(guard.when) == 1)
        if guard.effect == "undetermined":
            holds_at = holds_at & np.isnan(evaluation.evaluate(definition.reference))
        if holds_at.any():
            guards.append((guard, holds_at))
        if guard.effect == "undetermined" and mask.any():
            tests.append((guard.when, mask))
            mask = mask & ~holds_at
    for case in definition.entry.cases:
        if not mask.any():
            break
        holds = evaluation.evaluate(case.when) if case.when else TRUE
        if case.when:
            tests.append((case.when, mask))
        if (mask & (holds == 1)).any():
            taken.append((case, mask & (holds == 1)))
        mask = mask & (holds == 0)
    return Route(tests, guards, taken, inapplicable, mask)


def active_children(evaluation: Evaluation, node: Expr, mask: Mask) -> list[tuple[Expr, Mask]]:
    """The operands that counted towards a node's value, each with the rows in which it did.

    A call has none here, since its arguments are written into its own definition.
    """
    match node:
        case Name() | Number() | Call() | Apply("given" | "known"):
            found = []
        case Apply("if", (test, then, otherwise)):
            holds = evaluation.evaluate(test)
            found = [(then, mask & (holds == 1)), (otherwise, mask & (holds == 0)), (test, mask)]
        case Apply("and" | "or" as op, (first, second)):
            found = [(first, mask), (second, mask & (evaluation.evaluate(first) != (op == "or")))]
        case Apply(_, (operand,)) if node.is_reduction:
            *outer, over = evaluation.program.rules.extent(operand)
            # Every row of a table takes part, but only those items of a list that are there.
            found = [(operand, mask & ~np.isnan(evaluation[over]) if outer else EVERYWHERE)]
        case _:
            model = evaluation.program.rules.model(node)
            parts = (*children(node), *(model.expressions() if model else ()))
            found = [(part, mask) for part in parts]
    return [(child, rows) for child, rows in found if rows is EVERYWHERE or rows.any()]


def active_nodes(evaluation: Evaluation, node: Expr, mask: Mask) -> Iterator[tuple[Expr, Mask]]:
    yield node, mask
    for child, rows in active_children(evaluation, node, mask):
        yield from active_nodes(evaluation, child, rows)


def row_indexes(mask: Mask, count: int) -> Indexes:
    per_row = mask.any(0) if mask.ndim == 3 else mask
    return np.flatnonzero(np.broadcast_to(per_row, (count, 1)))


def rows_of(mask: Mask, count: int) -> list[int]:
    rows: list[int] = row_indexes(mask, count).tolist()
    return rows
