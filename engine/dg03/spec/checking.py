"""From a spec to its result."""

from collections.abc import Mapping

from msgspec import Struct

from dg03.evaluation.assessment import Assessment
from dg03.evaluation.verdicts import Scope
from dg03.files.nodes import Node, as_typed
from dg03.language.ruleset import RuleSet
from dg03.spec.binding import bind
from dg03.spec.source import Spec


class Checked(Struct, frozen=True):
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


def check_spec(spec: Spec, rules: RuleSet, overrides: Mapping[str, Node], scope: Scope) -> Checked:
    assessment = Assessment(rules, bind(spec, rules, overrides), scope)
    return Checked(spec, {key: as_typed(node) for key, node in overrides.items()}, assessment)
