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
from dg03.workers import as_one_step

_GENERATIONS = 40
_GENERATIONS_BEFORE_MODELS = 12
_DESIGNS_PER_GENERATION = 2500
_MOST_CELLS_PER_GENERATION = 250_000  # designs times rows
_FEWEST_DESIGNS_PER_GENERATION = 10
_MODEL_COST = 2000  # how many times slower a design is where the rules call a solver
_SURVIVING_SHARE = 0.04
_DISTANCE_WEIGHT = 0.02
_DISTANCE_PER_INPUT = 0.05  # for each one that is varied at all, so that few are
_FAR_FROM_DISAGREEING = 20.0
_DIGITS = 5


class Finding(Struct, frozen=True):
    """A design that passes under one rule set and fails under the other."""

    factors: dict[str, float]  # on the spec's values, by key
    old: Assessment
    new: Assessment
    spec_text: str


class Search(Struct, frozen=True):
    start: Effect
    seed: int
    designs_tried: int
    designs_solved: int  # of those, how many needed a model solved anew
    finding: Finding | None


class _Stage(Struct, frozen=True):
    """Some generations in which the same inputs may vary."""

    keys: list[int]  # indexes into `_Neighbourhood.keys`
    generations: int
    designs: int  # in each generation
    solves_models: bool = False

    @property
    def survivors(self) -> int:
        return 1 + int(self.designs * _SURVIVING_SHARE)


def search(start: Effect, seed: int) -> Search:
    """Searches by evolution: the best designs survive, and each child varies a few inputs."""
    space = _Neighbourhood(start)
    random = np.random.default_rng(seed)
    steps = np.zeros((len(space.keys), 1))
    scores = space.scores(steps)
    tried, solved = 1, 0
    for stage in space.stages():
        if scores[0] < 0:
            break
        steps, scores = steps[:, : stage.survivors], scores[: stage.survivors]
        for generation in range(stage.generations):
            children = _children(steps, stage, random)
            with as_one_step("Searching", generation, stage.generations):
                scores = np.hstack([scores, space.scores(children)])
            best = scores.argsort(kind="stable")[: stage.survivors]
            steps, scores = np.hstack([steps, children])[:, best], scores[best]
        tried += stage.generations * stage.designs
        solved += stage.generations * stage.designs if stage.solves_models else 0
    finding = space.finding(steps[:, 0], seed) if scores[0] < 0 else None
    return Search(start, seed, tried, solved, finding)


def _children(parents: Value, stage: _Stage, random: np.random.Generator) -> Value:
    """A generation of designs, each a random parent with a few of its inputs varied."""
    count, shape = stage.designs, (len(stage.keys), stage.designs)
    children = parents[:, random.integers(parents.shape[1], size=count)]
    varies = random.random(shape) < random.uniform(1, 5, count) / len(stage.keys)
    moved = children[stage.keys] + varies * random.normal(size=shape) * _spreads(count, random)
    # Changes are also taken back, so that the design found differs in few inputs.
    moved[random.random(shape) < 1 / len(parents)] = 0
    children[stage.keys] = moved
    return children


def _spreads(count: int, random: np.random.Generator) -> Value:
    """The size of each child's steps, from a few per cent to a factor of several."""
    return 10 ** random.uniform(-1.7, 0.1, count)


class _Neighbourhood:
    """Designs as columns of steps, each the logarithm of a factor on one input of the spec."""

    def __init__(self, start: Effect) -> None:
        self._start = start
        self._sides = (start.old, start.new)
        self._current_key = Keys.of(start.new.rules).current
        numbers = (entry for side in self._sides for entry in _numeric_inputs(side))
        self.keys = distinct(self._current_key(entry.key) for entry in numbers)

    def stages(self) -> list[_Stage]:
        """The stages of the search. Inputs that no model depends on come first, being quick."""
        sizes = (np.size(value) for side in self._sides for value in side.design.values.values())
        affordable = _MOST_CELLS_PER_GENERATION // max(sizes, default=1)
        designs = min(_DESIGNS_PER_GENERATION, _FEWEST_DESIGNS_PER_GENERATION + affordable)
        every = list(range(len(self.keys)))
        models = [model for side in self._sides for model in side.rules.all(Model)]
        if not models:
            return [_Stage(every, _GENERATIONS, designs)] if every else []
        slow = {
            self._current_key(entry.key)
            for side in self._sides
            for entry in _numeric_inputs(side)
            if entry.name in side.rules.model_dependencies
        }
        quick = [index for index in every if self.keys[index] not in slow]
        budget = min(model.kind.search_budget for model in models)
        few = _FEWEST_DESIGNS_PER_GENERATION + min(
            affordable // _MODEL_COST, budget // _GENERATIONS
        )
        stages = [
            _Stage(quick, _GENERATIONS_BEFORE_MODELS, designs),
            _Stage(every, min(_GENERATIONS, budget // few), few, solves_models=True),
        ]
        return [stage for stage in stages if stage.keys]

    def scores(self, steps: Value) -> Value:
        """A score for each design, the lowest best. Below zero, the rule sets disagree on it."""
        old, new = (
            Batch(side.evaluation, self._varied_inputs(side, steps), side.scope, steps.shape[1])
            for side in self._sides
        )
        lower, higher = np.minimum(old.verdict, new.verdict), np.maximum(old.verdict, new.verdict)
        distance = abs(steps).sum(0) + _DISTANCE_PER_INPUT * np.count_nonzero(steps, axis=0)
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
            for name, varied in self._varied_inputs(side, step[:, None]).items():
                values[name] = varied.reshape(np.shape(values[name]))[()]
            # The spec that is written lists its rows, so they have no other readings.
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

    def _varied_inputs(self, side: Assessment, steps: Value) -> dict[str, Value]:
        """The varied inputs, rounded so that the spec that is written is the design found."""
        varied = {}
        for entry in _numeric_inputs(side):
            step = steps[self.keys.index(self._current_key(entry.key))]
            if not step.any():
                continue  # so that the batch reuses the values that depend on this input
            given = side.design.values[entry.name]
            number = entry.type.unit.from_si(given) * np.exp(step)
            scale = 10 ** (_DIGITS - 1 - np.floor(np.log10(abs(number) + (number == 0))))
            number = (
                np.round(number) if entry.form == "integer" else np.round(number * scale) / scale
            )
            varied[entry.name] = np.where(step == 0, given, entry.type.unit.to_si(number))
        return varied


def _numeric_inputs(side: Assessment) -> list[Input]:
    given = (entry for entry in side.rules.all(Input) if entry.name in side.design.values)
    return [entry for entry in given if entry.form in ("number", "integer")]


def _shortfall(lenient: Batch, strict: Batch) -> Value:
    """How far a design is from passing the first while failing the second, in log utilisation."""
    lenient_ratios, strict_ratios = (
        {each.name: ratio for each, ratio in batch.utilisations.items()}
        for batch in (lenient, strict)
    )
    least = np.exp(-_FAR_FROM_DISAGREEING)
    highest_lenient = reduce(np.fmax, lenient_ratios.values(), least)
    stricter = (
        np.where(ratio > np.nan_to_num(lenient_ratios.get(name, 0)), ratio, 0)
        for name, ratio in strict_ratios.items()
    )
    highest_stricter = reduce(np.fmax, stricter, least)
    verdicts = [lenient.spread(verdict) for verdict in lenient.verdicts.values()]
    is_undetermined = np.any(np.equal(verdicts, Verdict.UNDETERMINED), axis=0)
    shortfall: Value = np.maximum(np.log(highest_lenient), 0) + np.maximum(
        -np.log(highest_stricter), 0
    )
    return np.where(is_undetermined, shortfall + _FAR_FROM_DISAGREEING, shortfall)
