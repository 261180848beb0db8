"""The bearing package's plugins, with which cli, api and web load every rule set.

Each plugin's code is imported when it is first called, so that a plain check starts sooner.
"""

import os
from functools import partial
from importlib import import_module
from typing import Any

from dg03.bearing import names
from dg03.bearing.loads import options
from dg03.bearing.mechanics.flexible_ring import FLEXIBLE_RING
from dg03.bearing.mechanics.rigid_ring import RIGID_RING
from dg03.bearing.mechanics.three_rows import THREE_ROWS
from dg03.bundled import DEFAULT_RULES
from dg03.language import loader
from dg03.language.plugins import Plugin
from dg03.language.ruleset import RuleSet
from dg03.report.figures import ReportFigure
from dg03.report.sketch import Sketch
from dg03.spec.named_rules import load_spec_rules
from dg03.spec.row_source import RowSource
from dg03.spec.source import Spec


def _call(module: str, function: str, *arguments: object) -> Any:
    """Imports a module of this package, and calls one of its functions."""
    return getattr(import_module(f"dg03.bearing.{module}"), function)(*arguments)


LOAD_TABLES = RowSource(
    purpose="reading a table of loads",
    group=names.LOAD_FILES,
    uses=names.LOAD_LIMITS,
    key="table",
    options=options.table_options,
    read=partial(_call, "loads.reports.source", "read_load_table"),
)
RUNS = RowSource(
    purpose="reading simulation runs",
    group=names.LOAD_FILES,
    needs=(names.application, names.p, names.duty_cycle),
    uses=(*names.LOAD_LIMITS, names.life_sum),
    key="runs",
    options=options.run_options,
    read=partial(_call, "loads.campaign.source", "read_runs"),
)
DECK_RESULTS = RowSource(
    purpose="reading CalculiX's results",
    group=names.SOLID_MODEL,
    needs=(names.d_m, names.D, names.Z, names.i, names.alpha, names.f_i, names.f_o),
    key="calculix",
    options=partial(_call, "studies.deck_results", "result_options"),
    read=partial(_call, "studies.deck_results", "read_results"),
)

_LIMIT_LOADS = (names.limit_loads, names.F_r_limit_k, names.F_a_limit_k, names.M_limit_k)
_CAPACITY = (*_LIMIT_LOADS, names.Q_max_peak, names.d_m)
_LOAD_CASES = (names.F_a_k, names.M_k, names.F_a_peak_k, names.M_peak_k)
FIGURES = (
    ReportFigure(
        purpose="the figure of the limit curves",
        group=names.GUIDELINE_FIGURES,
        needs=(*_CAPACITY, *_LOAD_CASES, names.Q_limit_k),
        draw=partial(_call, "figures.checks", "limit_curves"),
    ),
    ReportFigure(
        purpose="the figure of the ball loads",
        group=names.BALL_MODEL,
        needs=(names.Q_limit_k, *_LIMIT_LOADS),
        draw=partial(_call, "figures.ball_loads", "ball_loads"),
    ),
    ReportFigure(
        purpose="the figure of the roller loads",
        group=names.ROLLER_MODEL,
        needs=(
            *_LIMIT_LOADS, names.ROLLERS, names.AXIAL_CLEARANCE, names.RADIAL_CLEARANCE,
            *(f"Q_limit_k_{row}" for row in names.ROLLER_ROWS),
        ),
        draw=partial(_call, "figures.roller_loads", "roller_loads"),
    ),
    ReportFigure(
        purpose="the figure of the rings' sections",
        group=names.ELASTIC_RINGS,
        needs=_LIMIT_LOADS,
        draw=partial(_call, "figures.elastic_rings", "sections"),
    ),
    ReportFigure(
        purpose="the figure of the contacts between elastic rings",
        group=names.ELASTIC_RINGS,
        needs=_LIMIT_LOADS,
        draw=partial(_call, "figures.elastic_rings", "contacts"),
    ),
    ReportFigure(
        purpose="the figure of the shear stress over depth",
        group=names.GUIDELINE_FIGURES,
        needs=(
            names.h_e, names.z_core, names.z_b_peak, names.core_depth_min, names.b_limit,
            names.tau_limit, names.tau_peak, names.tau_equivalent, names.tau_yield,
            names.tau_fatigue,
        ),
        draw=partial(_call, "figures.checks", "shear_over_depth"),
    ),
    ReportFigure(
        purpose="the figure of the damage shares",
        group=names.GUIDELINE_FIGURES,
        needs=(names.damage_share_k, names.t_k),
        draw=partial(_call, "figures.checks", "damage_shares"),
    ),
    ReportFigure(
        purpose="the figure of the cycles",
        group=names.GUIDELINE_FIGURES,
        needs=(
            names.N_k, names.t_k, names.theta_k, names.P_ea_k, names.damage_share_k,
            names.theta_crit,
        ),
        draw=partial(_call, "figures.cycles", "cycles_over_swing_and_load"),
    ),
    ReportFigure(
        purpose="the figure of the swings",
        group=names.GUIDELINE_FIGURES,
        needs=(
            names.theta_k, names.w_k, names.theta_dith_k, names.theta_crit, names.theta_fretting,
        ),
        draw=partial(_call, "figures.checks", "swings"),
    ),
)  # fmt: skip

SKETCHES = (
    Sketch(
        purpose="the sketch of the section",
        group=names.GUIDELINE_SECTION,
        needs=(
            names.element,
            names.i,
            names.D,
            names.Z,
            names.d_m,
            names.alpha,
            names.f_o,
            names.l_e,
            names.h_e,
        ),
        draw=partial(_call, "figures.sections", "one_raceway"),
    ),
    Sketch(
        purpose="the sketch of the three rows",
        group=names.ROLLER_MODEL,
        needs=names.ROW_SIZES,
        draw=partial(_call, "figures.sections", "three_rows"),
    ),
)

INSPECTION = Plugin(
    purpose="dg03 inspect",
    group=names.LOAD_FILES,
    needs=(*RUNS.needs, names.bearing_type, names.service_life, names.limit_loads),
)
CAPACITY_CURVES = Plugin(
    purpose="dg03 curves",
    group=names.BALL_MODEL,
    needs=(*_CAPACITY, names.static_capacity, names.f_s),
)
TORQUE_MAP = Plugin(
    purpose="dg03 curves torque",
    group=names.BALL_MODEL,
    needs=(
        names.T_model_limit_k,
        names.T_limit_k,
        names.C_0a_normal,
        names.mu_sliding,
        names.T_constant,
    ),
)
TORQUE_FIT = Plugin(
    purpose="dg03 fit-torque",
    group=names.BALL_MODEL,
    needs=(
        names.mu_sliding,
        names.T_constant,
        names.delta_p,
        names.preload_scatter,
        names.delta_lim,
        names.u_axial,
    ),
)
EXPORT = Plugin(
    purpose="dg03 export",
    group=names.ELASTIC_RINGS,
    needs=(names.Q_limit_k, *_LIMIT_LOADS, *DECK_RESULTS.needs),
)

PLUGINS = (
    RIGID_RING,
    FLEXIBLE_RING,
    THREE_ROWS,
    LOAD_TABLES,
    RUNS,
    DECK_RESULTS,
    *FIGURES,
    *SKETCHES,
    INSPECTION,
    CAPACITY_CURVES,
    TORQUE_MAP,
    TORQUE_FIT,
    EXPORT,
)


def load_rules(name_or_path: str | os.PathLike[str] = DEFAULT_RULES) -> RuleSet:
    """Load and check a bundled rule set by its name, or any other by its folder or file."""
    return loader.load_rules(name_or_path, PLUGINS)


def rules_for(
    spec: Spec, asked: RuleSet | str | os.PathLike[str] | None, default: str = DEFAULT_RULES
) -> RuleSet:
    """The rule set that is asked for, or else the one that the spec names, or else the default."""
    if asked is None:
        return load_spec_rules(spec, PLUGINS, default)
    return asked if isinstance(asked, RuleSet) else load_rules(asked)
