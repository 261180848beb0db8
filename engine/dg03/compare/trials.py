"""Tries two expressions on seeded values, and measures how far they differ.

The values are those of possible designs, the same mixed at random and with some left out, and all
of these moved onto each edge of a case and each point of a table, and to either side of it.
"""

from collections.abc import Callable, Iterator
from itertools import islice, pairwise

import numpy as np
from msgspec import Struct

from dg03.compare.bench import Bench, Leaf
from dg03.compare.expansion import names_in
from dg03.evaluation.arrays import UNKNOWN, Value, element
from dg03.evaluation.program import start
from dg03.evaluation.wording import value_text
from dg03.explore.samples import random_choices
from dg03.language.models import Model
from dg03.language.tables import Table
from dg03.language.tree import COMPARISONS, Apply, Expr, Lookup, Number, walk
from dg03.units.display import RELATIVE_TOLERANCE

ValueText = Callable[[float], str]
Trials = dict[str, Value]  # by the name of a leaf, with the trials along the last axis

_SEED = 21
_TRIALS, _TRIALS_WITH_A_MODEL = 1200, 32
_DESIGNS_WITH_A_MODEL = 4  # of each batch
_REPEATS = 10  # copies of each design, which land at different places on an edge
_LIST_ITEMS, _ROWS = 3, 2
_EDGE_OFFSET = 1e-6  # how far to either side of an edge, as a share of the value
_PARTS_PER_STEP = 8  # between two points of a table
_SECANT_STEPS = 9
_MOST_LOG_FACTOR = np.log(30)  # limits the move of a possible design, so that it stays realistic
_MOST_EDGES = 24
_MOST_LEAVES_NAMED = 4
_OTHER_VALUES = 24  # tried for a leaf, to see whether a difference depends on it
_NOISE = 10 * RELATIVE_TOLERANCE


class Size(Struct, frozen=True):
    """How far two versions differ, and where: `at` is a list such as ["D = 60 mm"], or empty."""

    ratio: float | None = None  # of new to old, the furthest from 1
    at: list[str] = []
    is_uniform: bool = False  # wherever they differ, it is by that ratio
    # For a difference that no ratio describes: the old and the new value in words, and where.
    outcomes: tuple[str, str] | None = None
    outcomes_at: list[str] = []


class PairTrials:
    """Evaluates a bench's two expressions on the same seeded values."""

    def __init__(self, bench: Bench, is_number: bool) -> None:
        self._bench, self._is_number = bench, is_number
        self._random = np.random.default_rng(_SEED)
        self._is_slow = bool(bench.rules.all(Model))
        self._count = _TRIALS_WITH_A_MODEL if self._is_slow else _TRIALS
        self._mixed = {name: self._random_values(leaf) for name, leaf in bench.leaves.items()}
        self._mixed |= dict.fromkeys(bench.tables, np.ones((_ROWS, 1)))

    def difference(self, as_text: ValueText) -> Size | None:
        """How far the two differ, or None if they agree in every trial.

        The size is empty if they differ only on values that may not be possible together.
        """
        can_move_leaves = self._bench.are_leaves_independent and not self._is_slow
        with np.errstate(all="ignore"):
            possible = (
                self._with_edges(each, _MOST_LOG_FACTOR) if can_move_leaves else each
                for each in self._possible_designs()
            )
            for batches in (islice(possible, self._bench.example_batches), possible):
                if sizes := list(
                    filter(None, (self._measure_difference(each, as_text) for each in batches))
                ):
                    return _largest(sizes)
            for trials in (self._mixed, self._with_missing_values()):
                if size := self._measure_difference(self._with_edges(trials), as_text):
                    return size if can_move_leaves else Size()
        return None

    def _possible_designs(self) -> Iterator[Trials]:
        """The seeded designs, batch by batch. A leaf that has no value in any gets random ones."""
        leaves, tables = self._bench.leaves, self._bench.tables
        known = {
            name: leaf.values
            for name, leaf in leaves.items()
            if leaf.values and not (self._bench.are_leaves_independent and _is_never_known(leaf))
        }
        for batch, designs in enumerate(next(iter(known.values()), [])):
            count = _DESIGNS_WITH_A_MODEL if self._is_slow else designs.shape[-1] * _REPEATS
            chosen = np.arange(count) % designs.shape[-1]
            yield {
                **{name: _one_row(values)[..., :count] for name, values in self._mixed.items()},
                **{name: each[batch][..., chosen] for name, each in known.items()},
                **{
                    name: np.ones(((rows + [1] * batch)[batch], 1)) for name, rows in tables.items()
                },
            }

    def _random_values(self, leaf: Leaf) -> Value:
        """Values for a leaf within its bounds: most near its typical ones, and some far off."""
        entry, random = leaf.entry, self._random
        shape = (_LIST_ITEMS, _ROWS, self._count)[2 - leaf.depth :]
        if entry.type.kind != "number":
            return random_choices(entry, shape, random)
        usual = random.choice(
            leaf.typical or [entry.type.unit.to_si(10.0**n) for n in range(4)], shape
        )
        values = usual * np.exp(random.choice([0, 0.3, 1.5], shape) * random.normal(size=shape))
        limits = [bound.value for bound in entry.bounds]
        if entry.origin:  # an input of the rules, and not a calculated value
            anywhere = random.uniform(min(limits), max(limits), shape) if limits else -values
            odd = np.where(random.random(shape) < 0.5, anywhere, random.choice([0, *limits], shape))
            values = np.where(random.random(shape) < 0.3, odd, values)
        values = np.round(values) if entry.form == "integer" else values
        return np.where(_is_admitted(leaf, values), values, usual)

    def _with_missing_values(self) -> Trials:
        """The random trials, with a few leaves undetermined in each."""
        share = 1.5 / max(3, len(self._bench.leaves))
        draws = {
            name: self._random.random(self._mixed[name].shape[-2:]) for name in self._bench.leaves
        }
        return self._mixed | {
            name: np.where(draws[name] < share, UNKNOWN, self._mixed[name]) for name in draws
        }

    def _count_of(self, trials: Trials) -> int:
        return max((trials[name].shape[-1] for name in self._bench.leaves), default=1)

    def _evaluated(self, node: Expr, trials: Trials) -> Value:
        value = start(self._bench.rules, trials).evaluate(node)
        return np.where(np.isinf(value), UNKNOWN, value) + np.zeros(self._count_of(trials))

    def _with_edges(self, trials: Trials, reach: float = np.inf) -> Trials:
        """The trials, followed by a copy of them moved onto each edge.

        `reach` is the logarithm of the largest factor by which a leaf may be scaled.
        """
        parts = [trials]
        for edge in [] if self._is_slow else list(dict.fromkeys(self._edges()))[:_MOST_EDGES]:
            moved = trials
            for side, other, points in edge:
                targets = self._random.choice(points, self._count_of(trials))
                moved = self._moved_onto_edge(moved, Apply("-", (side, other)), targets, reach)
            parts.append(moved)
        leaves = self._bench.leaves
        return trials | {
            name: np.concatenate([part[name] for part in parts], -1) for name in leaves
        }

    def _edges(self) -> Iterator[tuple[tuple[Expr, Expr, tuple[float, ...]], ...]]:
        """The edges: where a comparison, `min` or `max` switches, and the points of each table.

        Each edge is one or more triples of two terms and the target values for their difference.
        """
        rules = self._bench.rules
        called = (part for each in rules.entries.values() for part in each.expressions())
        for node in (node for each in (*self._bench.pair, *called) for node in walk(each)):
            if not names_in(node) <= rules.entries.keys():
                continue
            if isinstance(node, Apply) and node.op in (*COMPARISONS, "min", "max"):
                yield from (((left, right, (0,)),) for left, right in pairwise(node.args))
            elif isinstance(node, Lookup) and isinstance(table := rules.entries[node.table], Table):
                yield tuple(
                    (argument, Number(0), _trial_points(table, name))
                    for name, argument in table.arguments(node).items()
                )

    def _moved_onto_edge(
        self, trials: Trials, difference: Expr, targets: Value, reach: float
    ) -> Trials:
        """The trials with one leaf scaled so that `difference` meets its targets.

        The secant method finds the factor. Some trials are then moved just to either side.
        """
        behind = self._bench.rules.dependencies(names_in(difference))
        leaves = [
            leaf
            for name, leaf in self._bench.leaves.items()
            if name in behind and leaf.entry.type.kind == "number"
        ]
        if not leaves:
            return trials
        leaf = min(leaves, key=lambda each: each.entry.form == "integer")
        name, count = leaf.entry.name, len(targets)

        def miss(factor: Value) -> Value:
            missed = self._evaluated(difference, trials | {name: trials[name] * factor}) - targets
            first: Value = missed.reshape(-1, count)[0]
            return first

        before, factor = np.full(count, 1.1), np.ones(count)
        missed_before = miss(before)
        for _ in range(_SECANT_STEPS):
            missed = miss(factor)
            step = np.nan_to_num(
                missed * (factor - before) / (missed - missed_before), posinf=0, neginf=0
            )
            before, missed_before, factor = factor, missed, np.maximum(factor - step, 0)
        aside = self._random.choice([-1, 0, 1], count)
        # An edge that no such factor reaches is left to the other leaves and trials.
        is_reached = (abs(factor - before) < _EDGE_OFFSET * factor) & (abs(np.log(factor)) < reach)
        values = trials[name] * np.where(is_reached, factor, 1)
        is_whole = leaf.entry.form == "integer"
        values = np.round(values) + aside if is_whole else values * (1 + _EDGE_OFFSET * aside)
        return trials | {name: np.where(_is_admitted(leaf, values), values, trials[name])}

    def _old_and_new(self, trials: Trials) -> tuple[Value, Value]:
        """The values of the two expressions, each as an array of rows by trials."""
        old, new = np.broadcast_arrays(
            *(self._evaluated(each, trials) for each in self._bench.pair)
        )
        return old.reshape(-1, old.shape[-1]), new.reshape(-1, old.shape[-1])

    def _measure_difference(self, trials: Trials, as_text: ValueText) -> Size | None:
        """How far the two differ in these trials, or None if they agree in all."""
        old, new = self._old_and_new(trials)
        # What is left of terms that cancel is noise, beside the sizes that the value usually has.
        sizes = abs(old[np.isfinite(old)])
        noise = 1e-12 * np.median(sizes) if self._is_number and len(sizes) else 0
        tolerance = _NOISE if self._is_number else 0.0
        differs = ~np.isclose(new, old, tolerance, noise, equal_nan=True)
        if not differs.any():
            return None
        ratios = np.where(
            differs & self._is_number & (new / old > 0) & (old != 0), new / old, UNKNOWN
        )
        size = Size()
        if not np.isnan(ratios).all():
            row, trial = np.unravel_index(np.nanargmax(abs(np.log(ratios))), ratios.shape)
            is_uniform = bool(np.nanmax(ratios) <= np.nanmin(ratios) * (1 + _NOISE))
            size = Size(
                float(ratios[row, trial]), self._deciding_values(trials, row, trial), is_uniform
            )
        if (without_ratio := differs & np.isnan(ratios)).any():
            # Prefer a trial in which both versions have a value, then one with few missing leaves.
            leaves = (trials[name] for name in self._bench.leaves)
            missing = sum(np.isnan(each).reshape(-1, old.shape[-1]).any(0) for each in leaves)
            rank = np.where(without_ratio, 1000 * np.isnan(old + new) + missing, np.inf)
            row, trial = np.unravel_index(rank.argmin(), rank.shape)
            outcomes = as_text(old[row, trial]), as_text(new[row, trial])
            size = Size(
                size.ratio,
                size.at,
                size.is_uniform,
                outcomes,
                self._deciding_values(trials, row, trial),
            )
        return size

    def _deciding_values(self, trials: Trials, row: np.intp, trial: np.intp) -> list[str]:
        """The leaves on which the difference in one trial depends, with their values."""
        if self._is_slow:
            return []
        one = trials | {name: trials[name][..., trial : trial + 1] for name in self._bench.leaves}
        old, new = (each[row] for each in self._old_and_new(one))
        shares = {}
        for name in self._bench.leaves:
            before, after = (
                each[min(int(row), len(each) - 1)]
                for each in self._old_and_new(
                    one | {name: _one_row(self._mixed[name])[..., :_OTHER_VALUES]}
                )
            )
            if np.isnan(old + new) or not self._is_number:
                is_changed = np.isclose(before, after, equal_nan=True)
            else:
                is_changed = ~np.isclose(after / before, new / old, 1e-6) & np.isfinite(
                    after / before
                )
            shares[name] = is_changed.mean()
        deciding = sorted(filter(shares.__getitem__, shares), key=lambda name: -shares[name])
        leaves = (
            self._bench.leaves[name] for name in shares if name in deciding[:_MOST_LEAVES_NAMED]
        )
        return [_leaf_text(leaf, element(one[leaf.entry.name], (int(row),))) for leaf in leaves]


def _leaf_text(leaf: Leaf, value: float) -> str:
    if np.isnan(value):
        return f"{leaf.label} is missing"
    kind = leaf.entry.type
    text = value_text(value, kind)
    if kind.kind == "number" and (number := kind.unit.from_si(value)):
        # A value just beside an edge must not look as if it lay on it.
        is_beside = _NOISE < abs(float(f"{number:.4g}") / number - 1) < 10 * _EDGE_OFFSET
        text = value_text(value, kind, 7) if is_beside else text
    return f"{leaf.label} = {text}"


def _is_admitted(leaf: Leaf, values: Value) -> Value:
    admitted: Value = np.all(
        [np.isfinite(values), *(each.admits(values) for each in leaf.entry.bounds)], 0
    )
    return admitted


def _trial_points(table: Table, name: str) -> tuple[float, ...]:
    """The values at which to try an axis or a column: its points, and some between them.

    The points are repeated, so that a random choice often lands on one.
    """
    axes = {axis.name: axis.points for axis in table.axes}
    points = axes.get(name) or [row[0] for row in table.columns[name].cells]
    between = [
        x
        for low, high in pairwise(points)
        for x in np.linspace(low, high, _PARTS_PER_STEP + 1)[1:-1]
    ]
    return (*between, *[*points] * (_PARTS_PER_STEP // 2))


def _is_never_known(leaf: Leaf) -> bool:
    return all(np.isnan(values).all() for values in leaf.values)


def _one_row(values: Value) -> Value:
    return values[..., :1, :] if values.ndim > 1 else values


def _largest(sizes: list[Size]) -> Size:
    """The sizes of several batches as one, with the ratio that is furthest from 1."""
    ratios = [size.ratio for size in sizes if size.ratio]
    size = max(sizes, key=lambda each: abs(np.log(each.ratio or 1)))
    is_uniform = all(each.is_uniform for each in sizes if each.ratio) and bool(ratios)
    is_uniform = is_uniform and max(ratios) <= min(ratios) * (1 + _NOISE)
    other = next((each for each in sizes if each.outcomes), size)
    return Size(size.ratio, size.at, is_uniform, other.outcomes, other.outcomes_at)
