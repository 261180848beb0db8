"""A spec's bearing as the rules hand it to their model."""

from collections.abc import Iterable

import numpy as np

from dg03.bearing import names
from dg03.bearing.mechanics.bearing import Bearing
from dg03.bearing.mechanics.flexible_ring import FLEXIBLE_RING
from dg03.bearing.mechanics.solvers import MOST_BALLS, bearing_from
from dg03.errors import Place, refusal
from dg03.evaluation.assessment import Assessment
from dg03.evaluation.causes import CauseFinder, summary
from dg03.language.models import Model
from dg03.language.plugins import Plugin
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Expr, Name
from dg03.spec.checking import Checked


def model_settings(assessment: Assessment) -> dict[str, float] | None:
    """The settings of the first model that has one known value for each."""
    for model in assessment.rules.all(Model):
        settings = {
            name: assessment.evaluation.evaluate(node) for name, node in model.settings.items()
        }
        is_one = all(value.ndim == 0 and np.isfinite(value) for value in settings.values())
        if is_one and settings["Z"] * settings["rows"] <= MOST_BALLS:
            return {name: float(value) for name, value in settings.items()}
    return None


def ring_bearing(assessment: Assessment) -> Bearing | None:
    settings = model_settings(assessment)
    return bearing_from(settings) if settings else None


def has_elastic_rings(rules: RuleSet) -> bool:
    return any(model.kind.name == FLEXIBLE_RING.name for model in rules.all(Model))


def required_bearing(checked: Checked, *studies: Plugin) -> Bearing:
    models = checked.rules.all(Model)
    if not models:
        message = f"{checked.rules.name} has no model of the balls; use {names.MODEL_RULES}"
        raise refusal(None, f"{message} or an overlay on it")
    for study in studies:
        checked.rules.require(study)
    require_known(checked, models[0].expressions())
    bearing = ring_bearing(checked.assessment)
    if bearing is None:
        raise refusal(None, f"the model takes one bearing, of at most {MOST_BALLS:,} balls")
    return bearing


def require_known(checked: Checked, nodes: Iterable[Expr | str]) -> None:
    finder = CauseFinder(checked.assessment.evaluation, checked.assessment.design)
    found = (finder.of(Name(node) if isinstance(node, str) else node) for node in nodes)
    if causes := list(dict.fromkeys(cause for each in found for cause in each)):
        is_other_kind = any(cause.kind == "inapplicable" for cause in causes)
        reason = "it is for ball bearings" if is_other_kind else summary(causes)
        place = Place(str(checked.spec.path)) if checked.spec.path else None
        raise refusal(place, f"the model cannot be used: {reason}")
