"""Evaluates every design of a space, a chunk at a time."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from functools import partial
from typing import TypeVar

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from dg03.errors import listed
from dg03.evaluation.arrays import FIRST, UNKNOWN, Value, VerdictCodes
from dg03.evaluation.design import Design, could_be_meant
from dg03.evaluation.program import Evaluation, start
from dg03.evaluation.verdicts import Scope, Verdict
from dg03.explore.batch import Inputs, JudgedDesigns, varied_batch
from dg03.explore.columns import ResultColumn, typed
from dg03.explore.rereading import Reread
from dg03.explore.shown import WantedValue
from dg03.explore.space import Space
from dg03.language.models import Model
from dg03.language.ruleset import RuleSet
from dg03.spec.checking import Checked
from dg03.workers import Workers

TOP = 10
IMPOSSIBLE = len(Verdict)
VERDICTS = (*map(str, Verdict), "impossible")
_CELLS_PER_CHUNK = 400_000  # designs times rows: hides Python's cost, and fits the last cache
_MOST_PER_CHUNK = 65_536
_MODEL_COST = 200  # under a model, a chunk has so many times fewer designs
_CHUNKS_WORTH_PROCESSES = 60
_Item = TypeVar("_Item", bound=np.generic)


class Outcomes(Struct, frozen=True):
    """What came of some designs, with one item for each in every array."""

    verdict: VerdictCodes
    governing: ResultColumn
    utilisation: Value
    remark: ResultColumn
    shown: list[Value]
    utilisations: dict[str, Value]  # by criterion, if they were asked for

    @property
    def verdict_column(self) -> ResultColumn:
        return ResultColumn("verdict", self.verdict, labels=VERDICTS)

    @property
    def open_remarks(self) -> ResultColumn:
        """The remarks of the designs that are undetermined."""
        return self.remark.taken(self.verdict == Verdict.UNDETERMINED)

    def columns(self, shown: Sequence[WantedValue]) -> list[ResultColumn]:
        return [
            self.verdict_column,
            self.governing,
            ResultColumn("utilisation", self.utilisation),
            *(
                typed(each.text, values, each.type)
                for each, values in zip(shown, self.shown, strict=True)
            ),
            self.remark,
        ]


class Chunk(Struct, frozen=True):
    designs: range
    outcomes: Outcomes
    columns: list[ResultColumn]


class _Task(Struct, frozen=True):
    """What every chunk of a sweep has in common."""

    rules: RuleSet
    readings: list[Design]  # stripped to what a batch needs, since workers get a copy
    scope: Scope
    shown: Sequence[WantedValue]
    keeps_utilisations: bool


def sweep(
    checked: Checked,
    space: Space,
    shown: Sequence[WantedValue],
    workers: Workers,
    keeps_utilisations: bool = False,
) -> Generator[Chunk, None, None]:
    base = checked.assessment
    cells = max(map(np.size, base.design.values.values()), default=1)
    has_model = bool(base.rules.all(Model))
    size = min(_MOST_PER_CHUNK, 1 + _CELLS_PER_CHUNK // cells // (_MODEL_COST if has_model else 1))
    starts = range(0, space.count, size)

    def ranges() -> Iterator[range]:
        return (range(first, min(first + size, space.count)) for first in starts)

    def inputs(designs: range) -> Inputs:
        pairs = zip(space.axes, space.points(designs), strict=True)
        return [(each.variable, each.values[at]) for axis, at in pairs for each in axis.inputs]

    readings = [
        Design(values=each.values, load_factor=each.load_factor, row_factors=each.row_factors)
        for each in (base.design, *base.design.other_readings)
        if could_be_meant(each.answers)
    ]
    task = _Task(base.rules, readings, base.scope, shown, keeps_utilisations)
    results: Iterable[Outcomes]
    if any(each.is_read_with_files(base.rules, base.design) for each, _ in inputs(range(1))):
        results = (_outcomes(task, Reread(checked, each)) for each in map(inputs, ranges()))
    else:
        is_long = len(starts) > (8 if has_model else _CHUNKS_WORTH_PROCESSES)
        work = partial(_evaluate, task, _Unvaried())
        results = workers.map(work, map(inputs, ranges()), len(starts), "Designs", is_long)
    for outcomes, designs in zip(results, ranges(), strict=True):
        given = []
        for axis, at in zip(space.axes, space.points(designs), strict=True):
            given += [column.taken(at) for column in axis.carried]
            given += [each.column(at) for each in axis.inputs]
        # A varied input that is also shown stands once.
        columns = {column.heading: column for column in (*given, *outcomes.columns(shown))}
        yield Chunk(designs, outcomes, list(columns.values()))


class _Unvaried:
    """Carries what no varied input reaches from one chunk to the next, within a process."""

    evaluations: Sequence[Evaluation] = ()  # one for each reading

    def __reduce__(self) -> tuple[object, ...]:
        return _Unvaried, ()


def _evaluate(task: _Task, unvaried: _Unvaried, inputs: Inputs) -> Outcomes:
    bases = unvaried.evaluations or [
        start(each.other_rules or task.rules, each.values, is_for_batches=True)
        for each in task.readings
    ]
    batch = varied_batch(list(zip(task.readings, bases, strict=True)), inputs, task.scope)
    outcomes = _outcomes(task, batch)
    unvaried.evaluations = [
        each.evaluation.changed(dict.fromkeys(each.varied, UNKNOWN))
        for each in (batch, *batch.other_readings)
    ]
    return outcomes


def _outcomes(task: _Task, batch: JudgedDesigns) -> Outcomes:
    def where_possible(values: NDArray[_Item], otherwise: float = np.nan) -> NDArray[_Item]:
        return batch.spread(
            np.where(batch.possible, values, otherwise) if batch.objections else values
        )

    governing, utilisation = batch.governing
    names = [criterion.name for criterion in batch.requirements]
    used = batch.utilisations if task.keeps_utilisations else {}
    return Outcomes(
        where_possible(batch.verdict, IMPOSSIBLE),
        ResultColumn("governing", where_possible(governing + 1, 0), labels=("", *names)),
        where_possible(utilisation),
        _remarks(batch),
        [where_possible(each.evaluate(batch)) for each in task.shown],
        {each.name: where_possible(values) for each, values in used.items()},
    )


def _remarks(batch: JudgedDesigns) -> ResultColumn:
    """Why a design is impossible, or else which of its requirements are undetermined."""
    # Each design has the index of its group of undetermined requirements.
    groups: list[tuple[str, ...]] = [()]
    indexes = FIRST
    for criterion, verdict in batch.verdicts.items():
        is_open = verdict == Verdict.UNDETERMINED
        if is_open.all():
            groups = [(*group, criterion.name) for group in groups]
        elif is_open.any():
            # Every group splits in two, and the halves that no design is in are dropped.
            doubled = 2 * indexes + is_open
            occurs = np.bincount(doubled, minlength=2 * len(groups)) > 0
            split = (each for group in groups for each in (group, (*group, criterion.name)))
            groups = [group for group, kept in zip(split, occurs, strict=True) if kept]
            indexes = (occurs.cumsum() - 1)[doubled]
    labels = [f"undetermined: {listed(group, 'and')}" if group else "" for group in groups]
    for reason, where in reversed(batch.objections.items()):
        indexes = np.where(where, len(labels), indexes)
        labels.append(reason)
    return ResultColumn("remark", batch.spread(indexes), labels=tuple(labels))


def best(chunks: Iterable[Chunk], count: int) -> list[ResultColumn]:
    """The passing designs whose first shown value is least. A lower utilisation breaks a tie."""
    kept: list[ResultColumn] = []
    ranks = np.empty((2, 0))
    for chunk in chunks:
        outcomes = chunk.outcomes
        passing = np.flatnonzero((outcomes.verdict == Verdict.PASS) & ~np.isnan(outcomes.shown[0]))
        ranks = np.hstack([ranks, [outcomes.utilisation[passing], outcomes.shown[0][passing]]])
        order = np.lexsort(ranks)[:count]
        ranks = ranks[:, order]
        earlier = kept or [column.taken(passing[:0]) for column in chunk.columns]
        kept = [
            old.joined(new.taken(passing)).taken(order)
            for old, new in zip(earlier, chunk.columns, strict=True)
        ]
    return kept
