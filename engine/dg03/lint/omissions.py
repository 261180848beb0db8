"""Tests that less information never gives a better verdict.

On seeded designs it leaves out each input, each column and each cell in turn. A failed requirement
may then become undetermined. It may pass, or cease to apply, only if the result lists an
assumption that it did not list before.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce

import numpy as np
from msgspec import Struct

from dg03.evaluation import verdicts
from dg03.evaluation.arrays import NOWHERE, UNKNOWN, Mask, Value, any_row
from dg03.evaluation.paths import route
from dg03.evaluation.program import Evaluation, start
from dg03.evaluation.verdicts import Verdict
from dg03.explore.samples import Designs, is_valid, valid_designs
from dg03.language.entries import Criterion, Input
from dg03.language.models import Model
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name

_MOST_DESIGNS_WITH_A_MODEL = 3  # for each requirement and example
_MOST_ROWS = 6  # of one table, whose cells are each left out; with a slow model, just one


class Loophole(Struct, frozen=True):
    """An input whose omission turns a failed requirement into `verdict`, with no new assumption."""

    criterion: Criterion
    left_out: Input
    verdict: Verdict


def loopholes(rules: RuleSet, examples: Sequence[Mapping[str, Value]]) -> list[Loophole]:
    """The omissions that improve a verdict silently, tried on designs around the `examples`."""
    requirements = [each for each in rules.all(Criterion) if each.level == "requirement"]
    most = _MOST_DESIGNS_WITH_A_MODEL if rules.all(Model) else None
    found: dict[Loophole, None] = {}
    for designs in valid_designs(rules, examples):
        evaluation = start(rules, designs)
        for criterion in requirements:
            fails = is_valid(evaluation) & (verdicts.verdict(evaluation, criterion) == Verdict.FAIL)
            if len(chosen := np.flatnonzero(fails)[:most]):
                failing = {
                    name: values if values.shape[-1] == 1 else values[..., chosen]
                    for name, values in designs.items()
                }
                found |= dict.fromkeys(_loopholes_of(criterion, start(rules, failing)))
    return list(found)


def _loopholes_of(criterion: Criterion, complete: Evaluation) -> Iterator[Loophole]:
    """The loopholes of one criterion, which all the designs in `complete` fail."""
    rules = complete.program.rules
    verdicts.verdict(complete, criterion)  # calculated once, for each omission to reuse
    needs = rules.needs(Name(criterion.name))
    for entry, remaining in _omissions(rules, dict(complete.given)):
        # A result always lists a default, or an input's `absent` text, as an assumption.
        if entry.name not in needs or entry.default is not None or entry.absent:
            continue
        evaluation = _with_omission(complete, remaining)
        verdict = verdicts.verdict(evaluation, criterion)
        if (is_better := verdict <= Verdict.PASS).any():
            is_loophole = (
                is_better & is_valid(evaluation) & ~_assumes_more(complete, evaluation, criterion)
            )
            for each in np.unique(np.broadcast_to(verdict, is_loophole.shape)[is_loophole]):
                yield Loophole(criterion, entry, Verdict(each))


def _omissions(rules: RuleSet, designs: Designs) -> Iterator[tuple[Input, Designs]]:
    """Each input that is left out in whole or in part, with the inputs that then remain."""
    for name, values in designs.items():
        entry = rules.get(name, Input)
        gone = {name, *(other for other in designs if rules.extent(Name(other))[:1] == (name,))}
        yield entry, {other: kept for other, kept in designs.items() if other not in gone}
        rows = 0 if entry.form == "rows" or values.ndim < 2 else values.shape[-2]
        for row in range(min(rows, 1 if rules.all(Model) else _MOST_ROWS)):
            without_cell = values.copy()
            without_cell[..., row, :] = UNKNOWN
            yield entry, designs | {name: without_cell}


def _with_omission(complete: Evaluation, remaining: Designs) -> Evaluation:
    """An evaluation of the remaining inputs, which reuses the values that have not changed."""
    changed = [name for name, values in complete.given.items() if remaining.get(name) is not values]
    evaluation = complete.changed(dict.fromkeys(changed, UNKNOWN))
    evaluation.given = remaining
    return evaluation


def _assumes_more(complete: Evaluation, evaluation: Evaluation, criterion: Criterion) -> Mask:
    """For each design, whether the omission adds an assumption that the criterion rests on."""
    before, after = (_assumptions(each, criterion) for each in (complete, evaluation))
    new = (made & ~before.get(key, NOWHERE) for key, made in after.items())
    return reduce(np.logical_or, map(any_row, new), NOWHERE)


def _assumptions(evaluation: Evaluation, criterion: Criterion) -> dict[object, Mask]:
    """For each assuming case or guard that the criterion rests on, where it is taken."""
    rules = evaluation.program.rules
    made: dict[object, Mask] = {}
    slots = {criterion.name, *rules.needs(Name(criterion.name))}
    for definition in (each for each in rules.definitions if each.slot in slots):
        cases, guards = definition.entry.cases, definition.entry.guards
        assuming: list[object] = [case for case in cases if case.assumption]
        assuming += [guard for guard in guards if guard.effect == "assumption"]
        if assuming:
            way = route(evaluation, definition)
            for part, mask in (*way.taken, *way.guards):
                if part in assuming:
                    made[definition, part] = mask
    return made
