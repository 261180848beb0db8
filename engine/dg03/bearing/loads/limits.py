"""dg03's own limits on loads. The readers measure values, and formulas in the rules judge them."""

from collections.abc import Mapping
from typing import TypeVar

import numpy as np
from msgspec import Struct
from numpy.typing import ArrayLike

from dg03.bearing import names
from dg03.bundled import DEFAULT_RULES
from dg03.errors import refusal
from dg03.evaluation.arrays import Mask, Value
from dg03.evaluation.program import start
from dg03.evaluation.wording import value_text
from dg03.language.entries import Constant, Entry, Formula, Input
from dg03.language.loader import load_rules
from dg03.language.releases import NAMESAKE_SUFFIX
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Name
from dg03.spec.row_source import Context, SourceRows

_Constants = TypeVar("_Constants", bound=Struct)


class Limits:
    """Evaluates the limits in the spec's rules.

    If those rules lack a limit, as a copy of an earlier release does, the bundled one is used.
    """

    def __init__(self, context: Context) -> None:
        self._context = context

    def holds(self, formula: str, **facts: float) -> bool:
        """Whether a formula of the rules is true for these measured values."""
        key = (formula, *facts.items())
        return self._context.once(key, lambda: bool(self.where(formula, **facts)))

    def where(self, formula: str, **facts: ArrayLike) -> Mask:
        """As `holds`, for arrays of facts. It is false where a fact is NaN."""
        arguments = {name: np.asarray(fact, float)[()] for name, fact in facts.items()}
        if not all(each.size for each in arguments.values()):
            return np.zeros(0, bool)
        if local_name := self._name_in_rules(formula, Formula):
            truth = self._context.call(local_name, arguments)
        else:
            truth = start(self._bundled(), {}).call(formula, arguments)
        is_measured = ~np.isnan(sum(arguments.values()))
        if (np.isnan(truth) & is_measured).any():
            raise refusal(None, f"{formula} of {self._context.rules.name} cannot be decided")
        found: Mask = (truth == 1) & is_measured
        return found

    def value(self, constant: str) -> float:
        return self._constant(constant).value

    def values(self, kind: type[_Constants]) -> _Constants:
        """A `kind` record, with each field set to the rules' constant of the same name."""
        return self._context.once(kind, lambda: kind(*map(self.value, kind.__struct_fields__)))

    def text(self, constant: str) -> str:
        """A constant's value for a message, with the name to look it up or override it by."""
        entry = self._constant(constant)
        return f"{value_text(entry.value, entry.type)} ({entry.name})"

    def count_calendar_hours(self, resolved: SourceRows) -> float:
        """Tells the rules that the life of these rows is counted in calendar hours.

        Returns the factor to apply to the speeds: 1, or that of `speed_factor` if the rules'
        required life cannot count calendar hours.
        """
        rules, local_name = self._context.rules, self._name_in_rules(names.life_hours, Input)
        if names.L_required in rules.entries and local_name in rules.needs(Name(names.L_required)):
            resolved.implied[rules.get(local_name, Input).key] = names.CALENDAR
            return 1
        return self.speed_factor(resolved, 1)

    def speed_factor(self, resolved: SourceRows, calendar_share: float) -> float:
        """Tells the rules what share of the calendar time the rows stand for.

        Returns the factor to apply to the speeds. That is 1 if the rules scale the speeds
        themselves, and otherwise the `time_scale` of the bundled rules.
        """
        context, local_name = self._context, self._name_in_rules(names.calendar_share, Input)
        speeds = context.keys.columns(names.duty_cycle).get(names.SPEED, ())
        if local_name and all(entry.times for entry in speeds):
            key = context.rules.get(local_name, Input).key
            resolved.implied[key] = f"{100 * calendar_share:.15g} %"
            return 1
        given: dict[str, ArrayLike] = {names.calendar_share: calendar_share}
        given[names.operating_share] = context.value(names.operating_share) or 1
        if context.value(names.unlisted_time):
            given[names.unlisted_time] = 1  # the rules ask only whether it is given
        return float(start(self._bundled(), _floats(given)).evaluate(Name(names.time_scale)))

    def _constant(self, name: str) -> Constant:
        if local_name := self._name_in_rules(name, Constant):
            self._context.value(local_name)  # records that the rows depend on this constant
            return self._context.rules.get(local_name, Constant)
        return self._bundled().get(name, Constant)

    def _name_in_rules(self, name: str, kind: type[Entry]) -> str | None:
        """The name that one of the bundled entries has in the spec's rules, if they have it."""
        assert name in names.LOAD_LIMITS, name
        rules = self._context.rules
        local_name = name + NAMESAKE_SUFFIX if name in rules.identity.namesakes else name
        return local_name if isinstance(rules.entries.get(local_name), kind) else None

    def _bundled(self) -> RuleSet:
        plugins = self._context.rules.plugins
        return self._context.once(DEFAULT_RULES, lambda: load_rules(DEFAULT_RULES, plugins))


def _floats(given: Mapping[str, ArrayLike]) -> dict[str, Value]:
    return {name: np.asarray(value, float)[()] for name, value in given.items()}
