"""The rule set that a spec names itself, under `rules`."""

import os
from contextlib import suppress
from pathlib import Path

from dg03 import bundled
from dg03.errors import InputError, located
from dg03.files.nodes import MapNode, Scalar
from dg03.language.layers import locate_all
from dg03.language.loader import load_rules
from dg03.language.plugins import Plugin
from dg03.language.ruleset import RuleSet
from dg03.spec.layout import RULES_KEY, Keys
from dg03.spec.source import Spec


def rules_named(root: MapNode) -> str:
    """The name or path that a spec gives under `rules`, or an empty text."""
    node = root.get(RULES_KEY)
    return node.text.strip().replace("\\", "/") if isinstance(node, Scalar) else ""


def load_spec_rules(spec: Spec, plugins: tuple[Plugin, ...], default: str) -> RuleSet:
    """Loads the rule set that the spec names, or `default`.

    A path starts from the spec's folder.
    """
    if not rules_named(spec.root):
        return load_rules(default, plugins)
    with located(spec.root.values[RULES_KEY].place):
        return load_rules(rules_named(spec.root), plugins, _folder(spec))


def is_overruled(spec: Spec, rules: RuleSet) -> bool:
    """Whether the spec names other rules than these."""
    if not rules_named(spec.root) or RULES_KEY in Keys.of(rules).inputs:
        return False
    with suppress(InputError):
        named = {path.resolve() for path in locate_all(rules_named(spec.root), _folder(spec))}
        return named != set(rules.identity.paths)
    return True


def rules_reference(rules: RuleSet, folder: Path) -> str:
    """The name or path by which a spec in this folder would name these rules under `rules`."""

    def name(path: Path) -> str:
        if path.parent == bundled.RULES.resolve():
            return path.name
        with suppress(ValueError):  # it lies on another drive
            path = Path(os.path.relpath(path, folder.resolve()))
        return ("./" if str(path) in bundled.rule_set_names() else "") + path.as_posix()

    return "+".join(map(name, rules.identity.paths))


def _folder(spec: Spec) -> Path:
    return spec.path.parent if spec.path else Path()
