"""Tells whether a diff is asked of two rule sets or of two specs, and makes it."""

import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Literal

from msgspec import Struct

from dg03 import bundled
from dg03.compare.diff import Diff, diff_designs, diff_rules
from dg03.errors import Problems, quoted, refusal
from dg03.evaluation.verdicts import Scope
from dg03.files.nodes import Node
from dg03.files.yaml_reader import read_yaml
from dg03.language.entries import Criterion
from dg03.language.layers import HEAD_FILE
from dg03.language.loader import load_rules
from dg03.language.plugins import Plugin
from dg03.language.ruleset import RuleSet
from dg03.spec.checking import check_spec
from dg03.spec.named_rules import load_spec_rules
from dg03.spec.source import Spec, SpecSource, open_spec
from dg03.workers import Workers

Side = RuleSet | SpecSource
_Kind = Literal["a rule set", "a spec"]
_KEYS_OF_RULES_AND_SPECS = {"format", "name"}
_KEYS_OF_RULES_ONLY = {"extends", "inputs", "quantities", "criteria"}


class DiffRequest(Struct, frozen=True):
    old: Side
    new: Side
    specs: Sequence[SpecSource]
    rules: RuleSet | str | os.PathLike[str] | None  # for two specs, in place of their own
    overrides: Mapping[str, Node]
    scope: Scope
    search_seed: int | None
    workers: Workers


def answer(request: DiffRequest, plugins: tuple[Plugin, ...]) -> Diff:
    """The diff of two rule sets or of two specs. One of each is refused."""

    def loaded(side: object) -> RuleSet:
        assert isinstance(side, RuleSet | str | os.PathLike)
        return side if isinstance(side, RuleSet) else load_rules(side, plugins)

    sides = request.old, request.new
    kinds = [_kind(side) for side in sides]
    if all(kinds) and kinds[0] != kinds[1]:
        old, new = (f"{_label(side)} is {kind}" for side, kind in zip(sides, kinds, strict=True))
        advice = "compare two specs, or two rule sets followed by any specs"
        raise refusal(None, f"{old}, but {new}; {advice}")
    if "a spec" in kinds:
        asked = None if request.rules is None else loaded(request.rules)
        return _diff_specs(
            request, lambda spec: asked or load_spec_rules(spec, plugins, bundled.DEFAULT_RULES)
        )
    if request.rules is not None:
        raise refusal(None, "--rules is for comparing two specs, and these are rule sets")
    return diff_rules(
        loaded(request.old),
        loaded(request.new),
        request.specs,
        request.overrides,
        request.scope,
        request.search_seed,
        request.workers,
    )


def _diff_specs(request: DiffRequest, rules_of: Callable[[Spec], RuleSet]) -> Diff:
    if request.specs or request.search_seed is not None:
        raise refusal(None, "further specs and --search are for comparing two rule sets")
    problems, checked = Problems(), []
    for side in (request.old, request.new):
        assert not isinstance(side, RuleSet)
        with problems.collecting():
            spec = open_spec(side, request.workers)
            rules = rules_of(spec)
            checked.append(check_spec(spec, rules, request.overrides, request.scope.within(rules)))
    problems.raise_any()
    request.scope.require_known([each.name for one in checked for each in one.rules.all(Criterion)])
    return diff_designs(*checked)


def _kind(side: Side) -> _Kind | None:
    """Whether a side is a rule set or a spec. None if it could be either, or does not exist."""
    if isinstance(side, Spec | Mapping):
        return "a spec"
    if isinstance(side, RuleSet) or side in bundled.rule_set_names() or os.path.isdir(side):  # noqa: PTH112
        return "a rule set"
    if not os.path.isfile(side):  # noqa: PTH113 (Path.is_file can raise)
        return "a rule set" if "+" in str(side) else None
    keys = read_yaml(Path(side)).root.values.keys() - _KEYS_OF_RULES_AND_SPECS
    if keys & _KEYS_OF_RULES_ONLY or Path(side).name == HEAD_FILE:
        return "a rule set"
    if not keys:
        return None
    return "a rule set" if keys <= bundled.schema("rules")["properties"].keys() else "a spec"


def _label(side: Side) -> str:
    if isinstance(side, Mapping):
        return "the mapping"
    return quoted(side.name if isinstance(side, RuleSet | Spec) else str(side))
