"""Whether the loads in a group's runs can be trusted, for fatigue and for extremes alike."""

import statistics

import numpy as np
from msgspec import Struct

from dg03.bearing.loads.campaign.group import Group
from dg03.bearing.loads.limits import Limits
from dg03.errors import abbreviated_list, distinct, listed
from dg03.evaluation.arrays import Mask, Value

_LATE_START = 1.0  # s; it decides only whether to say where 'skip' counts from


class GroupFindings(Struct, frozen=True):
    fault: str  # why the loads cannot be trusted, if they cannot
    shortfall: str  # why they may be too low, if they may
    warnings: list[str]
    assumptions: list[str]


def check_group(group: Group, limits: Limits) -> GroupFindings:
    steps = np.array([run.step for run in group.runs])
    too_coarse = limits.where("is_step_too_coarse", step=steps)
    coarse = limits.where("is_step_coarse", step=steps) & ~too_coarse
    warnings = [warning for run in group.runs for warning in run.selection.warnings]
    if weights := group.options.weighting.table:
        warnings += weights.warnings
    if coarse.any():
        text = _step_text(group, steps, coarse, limits.text("time_step_usual"))
        warnings.append(f"{text[0].upper()}{text[1:]}. Small cycles and peaks may be missed.")
    warnings += _short_runs(group, limits) + _late_start(group)

    faults, coarseness = _dead_channels(group), ""
    if too_coarse.any():
        coarseness = _step_text(group, steps, too_coarse, limits.text("time_step_most"))
    if group.options.is_idealised:
        text = "The spec calls these runs idealised, so it is accepted that"
        warnings += [f"{text} {fault}." for fault in (*faults, coarseness) if fault]
        # No run is so idealised as to have no moment at all.
        faults, coarseness = _dead_channels(group, only_unloaded=True), ""
    coarseness = coarseness and f"{coarseness}; cycles and peaks are lost, so give finer samples"
    reasons = [f"{fault}; repeat such a run, or name live channels" for fault in faults]
    reasons += (run.selection.mistake for run in group.runs)
    assumptions = [text for run in group.runs for text in run.selection.assumptions]
    if group.is_envelope:
        assumptions.append(
            f"{group.name} has too many instants that could be the worst to list. Each that is"
            " listed has its forces rounded up, so that it covers those near it."
        )
    fault = next(filter(None, reasons), "")
    shortfall = coarseness or _larger_moment(group)
    return GroupFindings(fault, shortfall, distinct(warnings), distinct(assumptions))


def shorter_than_usual(group: Group, limits: Limits, formula: str) -> Mask:
    """The runs that `formula` finds too short against the group's median duration.

    Runs that a table of weights gives as events are exempt, since they may have any length.
    """
    durations = _durations_to_compare(group)
    return limits.where(formula, duration=durations, usual=_usual_duration(durations))


def uniquely_short_runs(group: Group, limits: Limits) -> Mask:
    """The short runs whose duration no other run shares.

    Load cases differ in length, but each aborted run stops at a time of its own.
    """
    short = shorter_than_usual(group, limits, "is_short_run")
    for index in np.flatnonzero(short):
        alike = abs(group.durations - group.durations[index]) < group.runs[index].step
        short[index] = alike.sum() == 1
    return short


def blades_with_one_component(group: Group) -> str:
    """Names the blades with only one component of the moment, as in 'blades 2 and 3', or ""."""
    blades = sorted({blade for run in group.runs for blade in run.selection.partial})
    return f"blade{'s' if blades[1:] else ''} {listed(map(str, blades), 'and')}" if blades else ""


def _larger_moment(group: Group) -> str:
    for run, label in zip(group.runs, group.labels, strict=True):
        if run.larger_moment:
            return (
                f"in {label}, {run.larger_moment} is larger than the moment that is read; name"
                " the bearing's own under 'channels'. Its axis must be z"
            )
    return ""


def _durations_to_compare(group: Group) -> Value:
    table = group.options.weighting.table
    is_event = [bool(table and table.is_event(label)) for label in group.labels]
    return np.where(is_event, np.nan, group.durations)


def _usual_duration(durations: Value) -> float:
    return float(statistics.median_high(durations[~np.isnan(durations)].tolist() or [0]))


def _short_runs(group: Group, limits: Limits) -> list[str]:
    formula = "is_short_case" if group.options.weighting.table else "is_short_run"
    usual = _usual_duration(_durations_to_compare(group))
    is_short = shorter_than_usual(group, limits, formula)
    if group.options.fields.get("short_runs"):
        return []
    return [
        f"{group.labels[index]} stops at {group.runs[index].end:.6g} s. It is much shorter than"
        f" the other runs ({usual:.6g} s), so it may have been aborted."
        for index in np.flatnonzero(is_short)
    ]


def _late_start(group: Group) -> list[str]:
    """A warning that `skip` counts from the first stored step, if a run starts late."""
    skip, runs = group.options.settings.skip, zip(group.runs, group.labels, strict=True)
    return [
        f"'skip' counts from a run's first stored step. {label} starts at {run.start:.6g} s, so it"
        f" is read from {run.start + skip:.6g} s."
        for run, label in runs
        if skip and run.start > _LATE_START
    ][:1]


def _dead_channels(group: Group, only_unloaded: bool = False) -> list[str]:
    """Each fault, with the names of the runs that share it."""
    labels: dict[str, list[str]] = {}
    for run, label in zip(group.runs, group.labels, strict=True):
        if run.fault and not (only_unloaded and run.duties[0].means[-1]):
            labels.setdefault(run.fault, []).append(label)
    return [f"{fault} {abbreviated_list(each)}" for fault, each in labels.items()]


def _step_text(group: Group, steps: Value, runs: Mask, limit: str) -> str:
    return (
        f"the time step of {group.names_of(runs)} is {steps[runs].max():.4g} s, which is over"
        f" {limit}"
    )
