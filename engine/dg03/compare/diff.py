"""The whole answer to "what changed, and does my design still pass?"."""

from collections.abc import Mapping, Sequence

from msgspec import Struct

from dg03.compare.changes import Change, compare
from dg03.compare.designs import DesignPair
from dg03.compare.details import Detail
from dg03.compare.effects import Effect, effect
from dg03.compare.equivalence import Equivalence
from dg03.compare.renames import Renames
from dg03.compare.search import Search, search
from dg03.compare.single_changes import RuleSetPair
from dg03.errors import Problems, refusal
from dg03.evaluation.verdicts import Scope
from dg03.files.nodes import Node
from dg03.language.entries import Criterion
from dg03.language.ruleset import RuleSet
from dg03.spec.checking import Checked
from dg03.spec.source import Spec, SpecSource, open_spec
from dg03.workers import Workers


class Diff(Struct, frozen=True):
    """The differences between two rule sets, or between two specs."""

    old: RuleSet | Spec
    new: RuleSet | Spec
    changes: list[Change]
    rewordings: list[Change]
    effects: list[Effect]
    search: Search | None = None

    @property
    def is_same(self) -> bool:
        """Whether every change is proved equivalent, and no criterion or warning differs.

        Agreement in trials is no proof, however many they are.
        """
        remarks = (each for effect in self.effects for each in (*effect.lost, *effect.gained))
        has_effect = any(e.moves for e in self.effects) or any(
            e.effect == "warning" for e in remarks
        )
        return not has_effect and all(change.judgement.is_proved for change in self.changes)

    @property
    def labels(self) -> tuple[str, str]:
        old, new = self.old, self.new
        if isinstance(old, RuleSet) and isinstance(new, RuleSet):
            return old.label, new.label
        assert isinstance(old, Spec)
        assert isinstance(new, Spec)
        if not (old.path and new.path):
            return old.name, new.name
        if old.path.name == new.path.name:
            return str(old.path), str(new.path)
        return old.path.name, new.path.name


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
    renames = Renames(old, new)
    changes, rewordings = compare(old, new, renames)
    comparison = RuleSetPair(old, new, renames, changes, scope)
    problems, effects = Problems(), []
    for source in specs:
        with problems.collecting():
            effects.append(comparison.effect(open_spec(source, workers), overrides))
    problems.raise_any()
    searched = None if search_seed is None else search(effects[0], search_seed)
    return Diff(old, new, changes, rewordings, effects, searched)


def diff_designs(old: Checked, new: Checked) -> Diff:
    pair = DesignPair(old, new)
    design_effect = effect(new.spec, old.assessment, new.assessment, pair.single_changes, {})
    rewordings = []
    if old.spec.name != new.spec.name:
        name = Detail("name", old.spec.name, new.spec.name)
        rewordings.append(Change("name", "changed", "inputs", [name], Equivalence("structure")))
    return Diff(old.spec, new.spec, pair.changes, rewordings, [design_effect])
