"""The whole answer to "what changed, and does my design still pass?"."""

from collections.abc import Mapping, Sequence

from msgspec import Struct

from dg03.compare.changes import Change, compare
from dg03.compare.effects import Effect, RuleSetPair
from dg03.compare.search import Search, search
from dg03.errors import Problems, refusal
from dg03.evaluation.verdicts import Scope
from dg03.files.nodes import Node
from dg03.language.entries import Criterion
from dg03.language.ruleset import RuleSet
from dg03.spec.source import SpecSource, open_spec
from dg03.workers import Workers


class Diff(Struct, frozen=True):
    old: RuleSet
    new: RuleSet
    changes: list[Change]
    rewordings: list[Change]
    effects: list[Effect]
    search: Search | None


def diff_rules(
    old: RuleSet,
    new: RuleSet,
    specs: Sequence[SpecSource],
    overrides: Mapping[str, Node],
    scope: Scope,
    search_seed: int | None,
    workers: Workers,
) -> Diff:
    if search_seed is not None and len(specs) != 1:
        raise refusal(None, "a search starts from one spec")
    scope.require_known(
        [criterion.name for rules in (old, new) for criterion in rules.all(Criterion)]
    )
    changes, rewordings = compare(old, new)
    comparison = RuleSetPair(old, new, changes, scope)
    problems, effects = Problems(), []
    for source in specs:
        with problems.collecting():
            effects.append(comparison.effect(open_spec(source, workers), overrides))
    problems.raise_any()
    searched = None if search_seed is None else search(effects[0], search_seed)
    return Diff(old, new, changes, rewordings, effects, searched)
