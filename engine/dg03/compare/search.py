"""Looks near a design for one that passes under one rule set and fails under the other."""

from functools import reduce

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from dg03.compare.effects import Effect
from dg03.errors import distinct
from dg03.evaluation.arrays import Value
from dg03.evaluation.assessment import Assessment
from dg03.evaluation.verdicts import Verdict
from dg03.explore.batch import Batch
from dg03.language.entries import Input
from dg03.language.models import Model
from dg03.spec.layout import Keys
from dg03.spec.writer import spec_data, spec_text

_GENERATIONS = 40
_DESIGNS_PER_GENERATION = 2500
_MOST_CELLS_PER_GENERATION = 250_000  # designs times rows
_MODEL_COST = 2000  # how many times slower a design is where the rules call a solver
_SURVIVING_SHARE = 0.04
_DISTANCE_WEIGHT = 0.02
_FAR_FROM_DISAGREEING = 20.0
_DIGITS = 5


class Finding(Struct, frozen=True):
    factors: dict[str, float]  # on the spec's values, by key
    old: Assessment
    new: Assessment
    spec_text: str


class Search(Struct, frozen=True):
    start: Effect
    seed: int
    designs_tried: int
    finding: Finding | None


def search(start: Effect, seed: int) -> Search:
    """Searches by evolution: the best designs survive, and each child varies a few inputs."""
    space = _Neighbourhood(start)
    random = np.random.default_rng(seed)
    steps = np.zeros((len(space.keys), 1))
    scores = space.scores(steps)
    count = space.designs_per_generation
    for _ in range(_GENERATIONS if space.keys and scores[0] >= 0 else 0):
        children = steps[:, random.integers(steps.shape[1], size=count)]
        varies = random.random(children.shape) < random.uniform(1, 5, count) / len(space.keys)
        children = children + varies * random.normal(size=children.shape) * _spreads(count, random)
        # Changes are also taken back, so that the design found differs in few inputs.
        children[random.random(children.shape) < 1 / len(space.keys)] = 0
        steps, scores = np.hstack([steps, children]), np.hstack([scores, space.scores(children)])
        best = scores.argsort(kind="stable")[: 1 + int(count * _SURVIVING_SHARE)]
        steps, scores = steps[:, best], scores[best]
    finding = space.finding(steps[:, 0], seed) if scores[0] < 0 else None
    return Search(start, seed, space.designs_tried, finding)


def _spreads(count: int, random: np.random.Generator) -> Value:
    """The size of each child's steps, from a few per cent to a factor of several."""
    return 10 ** random.uniform(-1.7, 0.1, count)


class _Neighbourhood:
    """Designs as columns of steps, each the logarithm of a factor on one input of the spec."""

    def __init__(self, start: Effect) -> None:
        self._start = start
        self._sides = (start.old, start.new)
        self._current = Keys.of(start.new.rules).current
        numbers = (entry for side in self._sides for entry in _numbers(side))
        self.keys = distinct(self._current(entry.key) for entry in numbers)
        sizes = (np.size(value) for side in self._sides for value in side.design.values.values())
        affordable = 10 + _MOST_CELLS_PER_GENERATION // max(sizes, default=1)
        if any(side.rules.all(Model) for side in self._sides):
            affordable = 10 + affordable // _MODEL_COST
        self.designs_per_generation = min(_DESIGNS_PER_GENERATION, affordable)
        self.designs_tried = 0

    def scores(self, steps: Value) -> Value:
        """Scores designs, the lowest best. Below zero, the two rule sets disagree on one."""
        self.designs_tried += steps.shape[1]
        old, new = (
            Batch(side.evaluation, self._values(side, steps), side.scope, steps.shape[1])
            for side in self._sides
        )
        lower, higher = np.minimum(old.verdict, new.verdict), np.maximum(old.verdict, new.verdict)
        distance = abs(steps).sum(0) + 0.05 * np.count_nonzero(steps, axis=0)
        shortfall = np.minimum(_shortfall(old, new), _shortfall(new, old))
        score = np.where(
            (lower == Verdict.PASS) & (higher == Verdict.FAIL),
            -1 / (1 + distance),
            shortfall + _DISTANCE_WEIGHT * distance,
        )
        return np.where(old.possible & new.possible, score, np.inf)

    def finding(self, step: Value, seed: int) -> Finding:
        assessments = []
        for side in self._sides:
            values = dict(side.design.values)
            for name, varied in self._values(side, step[:, None]).items():
                values[name] = varied.reshape(np.shape(values[name]))[()]
            # The spec that is written holds its rows itself, so nothing about them is open.
            design = replace(side.design, values=values, answers={}, other_readings=[])
            assessments.append(Assessment(side.rules, design, side.scope))
        old, new = assessments
        data = spec_data((each.rules, each.design) for each in assessments)
        name = (
            f"{self._start.spec.name}, changed to {old.verdict!s} {old.rules.name}"
            f" and {new.verdict!s} {new.rules.name}"
        )
        factors = {
            key: float(np.exp(size)) for key, size in zip(self.keys, step, strict=True) if size
        }
        text = f"# Found by dg03 diff --search --seed {seed}\n{spec_text(name, data)}"
        return Finding(factors, old, new, text)

    def _values(self, side: Assessment, steps: Value) -> dict[str, Value]:
        """The varied inputs, rounded so that the spec that is written is the design found."""
        varied = {}
        for entry in _numbers(side):
            step = steps[self.keys.index(self._current(entry.key))]
            given = side.design.values[entry.name]
            number = entry.type.unit.from_si(given) * np.exp(step)
            scale = 10 ** (_DIGITS - 1 - np.floor(np.log10(abs(number) + (number == 0))))
            number = (
                np.round(number) if entry.form == "integer" else np.round(number * scale) / scale
            )
            varied[entry.name] = np.where(step == 0, given, entry.type.unit.to_si(number))
        return varied


def _numbers(side: Assessment) -> list[Input]:
    given = (entry for entry in side.rules.all(Input) if entry.name in side.design.values)
    return [entry for entry in given if entry.form in ("number", "integer")]


def _shortfall(lenient: Batch, strict: Batch) -> Value:
    """How far a design is from passing the first while failing the second, in log utilisation."""
    easy, hard = (
        {each.name: ratio for each, ratio in batch.utilisations.items()}
        for batch in (lenient, strict)
    )
    least = np.exp(-_FAR_FROM_DISAGREEING)
    used = reduce(np.fmax, easy.values(), least)
    stricter = (
        np.where(ratio > np.nan_to_num(easy.get(name, 0)), ratio, 0) for name, ratio in hard.items()
    )
    missed = reduce(np.fmax, stricter, least)
    verdicts = [lenient.spread(verdict) for verdict in lenient.verdicts.values()]
    is_open = np.any(np.equal(verdicts, Verdict.UNDETERMINED), axis=0)
    shortfall: Value = np.maximum(np.log(used), 0) + np.maximum(-np.log(missed), 0)
    return np.where(is_open, shortfall + _FAR_FROM_DISAGREEING, shortfall)
