"""The public library: thin functions over the engine and the bearing package."""

import os
from collections.abc import Collection, Iterable, Mapping
from concurrent.futures import Executor
from pathlib import Path
from typing import Any

from dg03.api.results import CriterionResult as CriterionResult
from dg03.api.results import Difference as Difference
from dg03.api.results import Result as Result
from dg03.api.results import RuleChange as RuleChange
from dg03.api.results import Solution as Solution
from dg03.bearing.plugins import PLUGINS, rules_for
from dg03.bearing.plugins import load_rules as load_rules
from dg03.compare.request import DiffRequest, answer
from dg03.evaluation.verdicts import Scope
from dg03.explore import solve as solving
from dg03.explore import sweep as sweeping
from dg03.explore.axes import array_axis, read_catalogue
from dg03.explore.columns import joined_cells
from dg03.explore.shown import read_wanted
from dg03.explore.space import Space
from dg03.language.ruleset import RuleSet as RuleSet
from dg03.spec.binding import bind
from dg03.spec.checking import check_spec
from dg03.spec.source import Spec as Spec
from dg03.spec.source import SpecSource, open_spec, override_nodes
from dg03.workers import Workers

RulesSource = RuleSet | str | os.PathLike[str]


def load_spec(
    source: SpecSource, rules: RulesSource | None = None, *, jobs: int | Executor = 1
) -> Spec:
    """Read a spec from a path or a mapping. `InputError` lists what `rules` finds wrong in it."""
    spec = open_spec(source, Workers(jobs))
    bind(spec, rules_for(spec, rules))
    return spec


def check(
    spec: SpecSource,
    rules: RulesSource | None = None,
    *,
    overrides: Mapping[str, Any] | None = None,
    only: Collection[str] = (),
    skip: Collection[str] = (),
    strict: bool = False,
    jobs: int | Executor = 1,
) -> Result:
    """Check a spec. The keyword arguments do what `--set`, `--only`, `--skip` and `--strict` do."""
    scope = Scope(_names(only), _names(skip), strict)
    nodes = override_nodes(overrides or {}, "overrides")
    opened = open_spec(spec, Workers(jobs))
    return Result(check_spec(opened, rules_for(opened, rules), nodes, scope))


def diff(
    old: RulesSource | SpecSource,
    new: RulesSource | SpecSource,
    specs: SpecSource | Iterable[SpecSource] = (),
    *,
    rules: RulesSource | None = None,
    wording: bool = False,
    search: bool = False,
    seed: int = 0,
    overrides: Mapping[str, Any] | None = None,
    only: Collection[str] = (),
    skip: Collection[str] = (),
    strict: bool = False,
    jobs: int | Executor = 1,
) -> Difference:
    """Compare two rule sets and check any specs under both, or compare two specs."""
    sources: list[Any] = (
        [specs] if isinstance(specs, Spec | str | os.PathLike | Mapping) else list(specs)
    )
    scope = Scope(_names(only), _names(skip), strict)
    nodes = override_nodes(overrides or {}, "overrides")
    search_seed = seed if search else None
    request = DiffRequest(old, new, sources, rules, nodes, scope, search_seed, Workers(jobs))
    return Difference(answer(request, PLUGINS), wording)


def solve(
    spec: SpecSource,
    key: str,
    rules: RulesSource | None = None,
    *,
    overrides: Mapping[str, Any] | None = None,
    only: Collection[str] = (),
    skip: Collection[str] = (),
    strict: bool = False,
    jobs: int | Executor = 1,
) -> Solution:
    """The nearest value of one input, or of `load-factor`, at which no requirement fails."""
    result = check(spec, rules, overrides=overrides, only=only, skip=skip, strict=strict, jobs=jobs)
    return Solution(solving.solve_for(result._checked, key))


def sweep(
    spec: SpecSource,
    vary: Mapping[str, Any] | None = None,
    rules: RulesSource | None = None,
    *,
    designs: Mapping[str, Any] | str | os.PathLike[str] | None = None,
    show: Collection[str] = (),
    minimise: str | None = None,
    top: int = sweeping.TOP,
    overrides: Mapping[str, Any] | None = None,
    only: Collection[str] = (),
    skip: Collection[str] = (),
    strict: bool = False,
    jobs: int | Executor = 1,
) -> dict[str, Any]:
    """Check many variants of a spec. The result is an array for each column of `dg03 sweep`.

    Every combination of the arrays in `vary` is tried. Those in `designs` go together, row by row.
    """
    result = check(spec, rules, overrides=overrides, only=only, skip=skip, strict=strict, jobs=jobs)
    base = result._assessment
    with base.rules.using_own_units():
        axes = [array_axis(base, {key: values}) for key, values in (vary or {}).items()]
        if isinstance(designs, str | os.PathLike):
            axes.insert(0, read_catalogue(base, Path(designs)))
        elif designs is not None:
            axes.insert(0, array_axis(base, designs))
        shown = read_wanted(base, minimise, _names(show), "")
    chunks = sweeping.sweep(result._checked, Space(axes), shown, Workers(jobs))
    if minimise is None:
        parts = [chunk.columns for chunk in chunks]
    else:
        parts = [sweeping.best(chunks, top)]
    return {same[0].heading: joined_cells(same) for same in zip(*parts, strict=True)}


def _names(names: Collection[str]) -> Collection[str]:
    """The names as a collection. A lone string is one name, not a series of letters."""
    return [names] if isinstance(names, str) else names
