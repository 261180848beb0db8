"""Warnings and assumptions: those that a rule can give, and those that a design gets."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Generic, TypeVar

from msgspec import Struct

from dg03.compare.expansion import all_in_turn
from dg03.evaluation.assessment import Assessment
from dg03.evaluation.wording import sentence_text
from dg03.language.entries import Calculation
from dg03.language.printer import show
from dg03.language.tree import Apply, Expr

_ItemT = TypeVar("_ItemT")


class Remark(Struct, frozen=True):
    """What a guard or a case of a rule says, and when."""

    effect: str  # warning or assumption
    name: str
    text: str
    when: Expr | None  # as written
    condition: Expr  # `when`, with the rule's own condition and the failure of earlier cases

    def __str__(self) -> str:
        return f"when {show(self.when)}: {self.text}" if self.when else self.text


class ResultRemark(Struct, frozen=True):
    """A warning or an assumption in a result."""

    effect: str
    rule: str
    text: str


class Matching(Struct, Generic[_ItemT]):
    """Two lists matched up: the pairs, those only in the old one, and those only in the new."""

    pairs: list[tuple[_ItemT, _ItemT]]
    lost: list[_ItemT]
    gained: list[_ItemT]


def remarks_of(entry: Calculation) -> Iterator[Remark]:
    for guard in (each for each in entry.guards if each.effect != "undetermined"):
        text = " ".join(map(sentence_text, guard.sentences))
        yield Remark(
            guard.effect, guard.name, text, guard.when, all_in_turn([entry.when, guard.when])
        )
    earlier: list[Expr | None] = [entry.when]
    for case in entry.cases:
        taken = all_in_turn([*earlier, case.when])
        for effect, text in (("warning", case.warning), ("assumption", case.assumption)):
            if text:
                yield Remark(effect, "", text, case.when, taken)
        earlier.append(case.when and Apply("not", (case.when,)))


def matched(
    old: Sequence[_ItemT], new: Sequence[_ItemT], *likenesses: Callable[[_ItemT, _ItemT], bool]
) -> Matching[_ItemT]:
    """The items paired by the first test of likeness, those left by the second, and so on."""
    found = Matching([], list(old), list(new))
    for is_like in likenesses:
        for before in list(found.lost):
            if after := next((each for each in found.gained if is_like(before, each)), None):
                found.pairs.append((before, after))
                found.lost.remove(before)
                found.gained.remove(after)
    return found


def match_result_remarks(
    old: Assessment, new: Assessment, renames: Mapping[str, str]
) -> Matching[ResultRemark]:
    """The warnings and assumptions of two results, matched up.

    One that is only reworded, or shows other numbers, is neither lost nor gained.
    """

    def gist(remark: ResultRemark, names: Mapping[str, str]) -> tuple[str, list[str]]:
        words = (names.get(word, word) for word in re.findall(r"[\w.-]*\w", remark.text))
        return remark.effect, [word for word in words if not re.fullmatch(r"[-\d.e]+", word)]

    def is_reworded(before: ResultRemark, after: ResultRemark) -> bool:
        is_same_rule = bool(before.rule) and renames.get(before.rule, before.rule) == after.rule
        if not (is_same_rule and before.effect == after.effect):
            return False
        was, now = (
            {remark.text for remark in remarks_of(entry)}
            if isinstance(entry, Calculation)
            else {""}
            for entry in (old.rules.entries[before.rule], new.rules.entries[after.rule])
        )
        return len(was) == len(now) and (was != now or was == {""})

    names = {**renames, old.rules.name: new.rules.name}
    return matched(
        _result_remarks(old),
        _result_remarks(new),
        lambda was, now: gist(was, names) == gist(now, {}),
        is_reworded,
    )


def _result_remarks(assessment: Assessment) -> list[ResultRemark]:
    rules = {
        text: step.entry.name
        for step in assessment.steps
        for text in (*step.warnings, *step.assumptions)
    }
    texts = {"warning": assessment.warnings, "assumption": assessment.assumptions}
    return [
        ResultRemark(effect, rules.get(text, ""), text)
        for effect in texts
        for text in texts[effect]
    ]
