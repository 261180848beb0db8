"""Reads a file by the lines that are offered for it, just as a check would."""

from typing import Any

from msgspec.structs import replace

from dg03.bearing import names
from dg03.bearing.inspection.contents import TO_CHOOSE, Offer, SpecLine, Trial
from dg03.bearing.loads.asking import INSPECT_HINT
from dg03.errors import InputError
from dg03.evaluation.design import Design
from dg03.language.entries import Input
from dg03.language.ruleset import RuleSet
from dg03.spec.binding import bind
from dg03.spec.row_source import Context
from dg03.spec.source import Spec, open_spec

APPLICATIONS = ("pitch", "yaw")


class Trials:
    """Tries spec lines, each time in a minimal spec. The trials share the files that they read."""

    def __init__(self, rules: RuleSet) -> None:
        self.rules = rules
        self._memory: dict[object, Any] = {}

    def context(self, application: str) -> Context:
        spec = self._spec(application, {})
        return Context(spec, self.rules, {}, bind(spec, self.rules), {}, {})

    def offer(self, table: str, application: str, lines: list[SpecLine]) -> Offer:
        """An offer of these lines, with their trial unless a value is left to choose."""
        given = [line for line in lines if not line.is_optional]
        if any(TO_CHOOSE in line.value for line in given):
            return Offer(table, application, lines, None)
        try:
            design = bind(self._spec(application, {table: nested(given)}), self.rules)
        except InputError as error:
            return Offer(table, application, lines, Trial(errors=messages(error)))
        return Offer(table, application, lines, _trial(design))

    def _spec(self, application: str, tables: dict[str, Any]) -> Spec:
        # The readers ask for a type and a life. No verdict is given here, so any will do.
        kind, life = (self.rules.get(n, Input) for n in (names.bearing_type, names.service_life))
        lines = [SpecLine(kind.key, kind.type.choices[0]), SpecLine(life.key, "20 years")]
        lines.append(SpecLine(names.application, application))
        return replace(open_spec(nested(lines) | tables, hashes_data=False), memory=self._memory)


def nested(lines: list[SpecLine]) -> dict[str, Any]:
    """The lines as a spec's data, with dotted keys nested under their group."""
    data: dict[str, Any] = {}
    for line in lines:
        group, _, key = line.key.rpartition(".")
        (data.setdefault(group, {}) if group else data)[key] = line.value
    return data


def messages(error: InputError) -> list[str]:
    """An error's messages, without the hint to run dg03 inspect or places in the trial's spec."""
    texts = (
        each.message if not each.place or _is_in_trial_spec(each.place.path) else each.first_line
        for each in error.problems
    )
    return [text.partition(INSPECT_HINT)[0] for text in texts]


def _is_in_trial_spec(path: str) -> bool:
    """Whether a place is in the trial's own spec, which the user has not written."""
    return path == "spec" or path.startswith(tuple(f"spec.{each}" for each in names.LOAD_TABLES))


def _trial(design: Design) -> Trial:
    rows = {each[0].table: len(each) for each in design.rows.values()}
    questions = [each for each in design.answers if each.kind != "worst"]
    return Trial(rows, [], design.warnings, design.unknown, questions)
