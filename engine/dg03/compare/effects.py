"""How two results differ, and how much each of the changes between them does."""

from collections.abc import Callable, Iterable, Mapping

import numpy as np
from msgspec import Struct

from dg03.compare.remarks import ResultRemark, match_result_remarks
from dg03.evaluation import verdicts
from dg03.evaluation.arrays import element
from dg03.evaluation.assessment import Assessment, Outcome
from dg03.evaluation.program import Evaluation
from dg03.evaluation.trace import Step
from dg03.evaluation.verdicts import Verdict
from dg03.language.entries import Criterion
from dg03.spec.source import Spec
from dg03.units.display import RELATIVE_TOLERANCE, are_close

# Below this share of the whole move, what the single changes leave unexplained is not mentioned.
_NEGLIGIBLE_INTERACTION = 1e-3

# Takes a criterion's name. Gives the changes that may reach it, in groups that can be made alone,
# each with the old design after just those changes, or with None if that design is not possible.
SingleChanges = Callable[[str], Iterable[tuple[tuple[str, ...], Evaluation | None]]]


class Contribution(Struct, frozen=True):
    """What a change does to a criterion when made alone, or a group that cannot be separated."""

    changes: tuple[str, ...]
    verdict: Verdict | None
    shift: float | None  # of the utilisation


class Move(Struct, frozen=True):
    """A criterion that comes out differently."""

    name: str
    old: Outcome | None
    new: Outcome | None
    contributions: list[Contribution]

    @property
    def flips(self) -> bool:
        return not (self.old and self.new and self.old.verdict == self.new.verdict)

    @property
    def shift(self) -> float | None:
        if not (self.old and self.new):
            return None
        return _difference(self.old.utilisation, self.new.utilisation)

    @property
    def interaction(self) -> float | None:
        """The part of the shift that arises only when the changes act together."""
        shifts = [each.shift for each in self.contributions if each.shift is not None]
        if self.shift is None or len(shifts) < len(self.contributions):
            return None
        rest = self.shift - sum(shifts)
        return rest if abs(rest) > _NEGLIGIBLE_INTERACTION * abs(self.shift) else 0.0


class Effect(Struct, frozen=True):
    """How the result of one spec differs between the two sides. All names are the new ones."""

    spec: Spec
    old: Assessment
    new: Assessment
    moves: list[Move]
    moved_quantities: dict[str, tuple[Step, Step]]
    lost: list[ResultRemark]
    gained: list[ResultRemark]


def effect(
    spec: Spec,
    old: Assessment,
    new: Assessment,
    single_changes: SingleChanges,
    renames: Mapping[str, str],
) -> Effect:
    outcomes = {renames.get(name, name): each for name, each in old.outcomes.items()}
    moves = []
    for name in outcomes | new.outcomes:
        was, now = outcomes.get(name), new.outcomes.get(name)
        if not (was and now):
            moves.append(Move(name, was, now, [Contribution((name,), None, None)]))
        elif was.level != now.level or _differ(*((e.verdict, e.utilisation) for e in (was, now))):
            moves.append(Move(name, was, now, _contributions(old, was, now, single_changes)))
    steps = {renames.get(name, name): step for name, step in old.quantities.items()}
    pairs = {name: (steps[name], new.quantities[name]) for name in steps if name in new.quantities}
    moved = {name: pair for name, pair in pairs.items() if _has_moved(*pair)}
    remarks = match_result_remarks(old, new, renames)
    return Effect(spec, old, new, moves, moved, remarks.lost, remarks.gained)


def _contributions(
    old: Assessment, was: Outcome, now: Outcome, single_changes: SingleChanges
) -> list[Contribution]:
    before, contributions = _verdict_and_utilisation(old.evaluation, was.criterion), []
    for group, evaluation in single_changes(now.name):
        criterion = None if evaluation is None else evaluation.program.rules.entries.get(now.name)
        if evaluation is None or not isinstance(criterion, Criterion):
            contributions.append(Contribution(group, None, None))
            continue
        verdict, used = after = _verdict_and_utilisation(evaluation, criterion)
        if _differ(before, after) or criterion.level != was.criterion.level:
            # This is only one reading of the files, which earns no pass where others were open.
            if was.is_withheld or now.is_withheld:
                verdict = max(verdict, Verdict.UNDETERMINED)
            contributions.append(Contribution(group, verdict, _difference(was.utilisation, used)))
    return sorted(contributions, key=lambda each: -abs(each.shift or 0))


def _verdict_and_utilisation(
    evaluation: Evaluation, criterion: Criterion
) -> tuple[Verdict, float | None]:
    ratio = element(verdicts.utilisation(evaluation, criterion), ())
    return verdicts.single_verdict(evaluation, criterion), None if np.isnan(ratio) else ratio


def _difference(old: float | None, new: float | None) -> float | None:
    return None if old is None or new is None else new - old


def _differ(old: tuple[Verdict, float | None], new: tuple[Verdict, float | None]) -> bool:
    if old[1] is None or new[1] is None:
        return old != new
    return old[0] != new[0] or not are_close(old[1], new[1])


def _has_moved(old: Step, new: Step) -> bool:
    return len(old.by_row) != len(new.by_row) or not np.allclose(
        old.by_row, new.by_row, RELATIVE_TOLERANCE, 0, equal_nan=True
    )
