"""From a spec to its result."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from dg03.evaluation.assessment import Assessment
from dg03.evaluation.verdicts import Scope
from dg03.files.nodes import Node, as_typed
from dg03.language.ruleset import RuleSet
from dg03.spec.binding import bind
from dg03.spec.source import Spec


@dataclass(frozen=True, slots=True)
class Checked:
    """An assessment, with what it was made from."""

    spec: Spec
    overrides: dict[str, str]
    assessment: Assessment

    @property
    def rules(self) -> RuleSet:
        return self.assessment.rules

    @property
    def title(self) -> str:
        return f"{self.spec.name} · {self.rules.name}"

    @property
    def files(self) -> list[Path]:
        """Everything that was read."""
        sources, path = self.assessment.design.sources, self.spec.path
        data = [file.location for source in sources for file in source.files]
        return [*self.rules.identity.files, *([path] if path else []), *data]


def check_spec(spec: Spec, rules: RuleSet, overrides: Mapping[str, Node], scope: Scope) -> Checked:
    assessment = Assessment(rules, bind(spec, rules, overrides), scope)
    return Checked(spec, {key: as_typed(node) for key, node in overrides.items()}, assessment)
