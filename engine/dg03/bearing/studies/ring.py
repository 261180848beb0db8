"""A spec's bearing as the rules hand it to their model."""

from collections.abc import Iterable

import numpy as np

from dg03.bearing import names
from dg03.bearing.mechanics.bearing import Bearing
from dg03.bearing.mechanics.flexible_ring import FLEXIBLE_RING
from dg03.bearing.mechanics.rigid_ring import RIGID_RING
from dg03.bearing.mechanics.solvers import bearing_from
from dg03.errors import Place, refusal
from dg03.evaluation.assessment import Assessment
from dg03.evaluation.causes import CauseFinder, summary
from dg03.language.models import Model
from dg03.language.plugins import Plugin
from dg03.language.ruleset import RuleSet
from dg03.language.tree import Expr, Name
from dg03.spec.checking import Checked


def ball_model(rules: RuleSet) -> Model | None:
    """The rule set's model of the balls: the one called `ring`, or else the first, or None."""
    kinds = (RIGID_RING.name, FLEXIBLE_RING.name)
    models = [model for model in rules.all(Model) if model.kind.name in kinds]
    return min(models, key=lambda model: model.name != names.ring, default=None)


def model_settings(assessment: Assessment) -> dict[str, float] | None:
    """The ball model's settings, or None if one is unknown or varies, or balls are too many."""
    model, evaluate = ball_model(assessment.rules), assessment.evaluation.evaluate
    settings = {name: evaluate(node) for name, node in model.settings.items()} if model else {}
    is_one = all(value.ndim == 0 and np.isfinite(value) for value in settings.values())
    if not (settings and is_one) or settings["Z"] * settings["rows"] > names.MOST_ELEMENTS:
        return None
    return {name: float(value) for name, value in settings.items()}


def design_bearing(assessment: Assessment) -> Bearing | None:
    """The design's bearing as the ball model sees it, or None if `model_settings` gives none."""
    settings = model_settings(assessment)
    return bearing_from(settings) if settings else None


def has_elastic_rings(rules: RuleSet) -> bool:
    model = ball_model(rules)
    return model is not None and model.kind.name == FLEXIBLE_RING.name


def required_bearing(checked: Checked, *studies: Plugin) -> Bearing:
    """The design's bearing. Raises if it cannot be modelled, or the rules do not suit a study."""
    model = ball_model(checked.rules)
    if model is None:
        message = f"{checked.rules.name} has no model of the balls; use {names.MODEL_RULES}"
        raise refusal(None, f"{message} or an overlay on it")
    for study in studies:
        checked.rules.require(study)
    require_known(checked, model.expressions())
    bearing = design_bearing(checked.assessment)
    if bearing is None:
        limit = f"at most {names.MOST_ELEMENTS:,} balls"
        raise refusal(None, f"the model takes one bearing, of {limit}")
    return bearing


def require_known(checked: Checked, nodes: Iterable[Expr | str]) -> None:
    """Raises an error that gives the cause, if any of these values is undetermined."""
    finder = CauseFinder(checked.assessment.evaluation, checked.assessment.design)
    found = (finder.of(Name(node) if isinstance(node, str) else node) for node in nodes)
    if causes := list(dict.fromkeys(cause for each in found for cause in each)):
        is_other_kind = any(cause.kind == "inapplicable" for cause in causes)
        reason = "it is for ball bearings" if is_other_kind else summary(causes)
        place = Place(str(checked.spec.path)) if checked.spec.path else None
        raise refusal(place, f"the model cannot be used: {reason}")
