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
    override_nodes: Mapping[str, Node]
    assessment: Assessment

    @property
    def overrides(self) -> dict[str, str]:
        return {key: as_typed(node) for key, node in self.override_nodes.items()}

    @property
    def rules(self) -> RuleSet:
        return self.assessment.rules

    @property
    def title(self) -> str:
        return f"{self.spec.name} · {self.rules.label}"

    def with_overrides(self, more: Mapping[str, Node]) -> "Checked":
        """Checks again with more overrides. Files that are read as before are not opened again."""
        # The new ones come last, since one may set a cell of an earlier one.
        kept = {key: node for key, node in self.override_nodes.items() if key not in more}
        return check_spec(self.spec, self.rules, {**kept, **more}, self.assessment.scope)


def check_spec(spec: Spec, rules: RuleSet, overrides: Mapping[str, Node], scope: Scope) -> Checked:
    assessment = Assessment(rules, bind(spec, rules, overrides), scope)
    return Checked(spec, overrides, assessment)
