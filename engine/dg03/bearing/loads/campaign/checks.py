"""Weighs the groups of a campaign, and finds whether they can stand for a year."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path

from dg03.bearing import names
from dg03.bearing.loads.campaign.group import Group, some
from dg03.bearing.loads.campaign.weighting import weigh
from dg03.bearing.loads.campaign.wind_coverage import (
    dead_wind,
    grid_faults,
    is_rest_calm,
    lacks_time,
    percent,
    uncovered_winds,
    unpitched_winds,
)
from dg03.bearing.loads.campaign.year import Campaign, WeightedGroup
from dg03.errors import Problems, listed, refusal
from dg03.spec.row_source import Context
from dg03.units.display import format_number

_MOST_TOTAL = 1.1  # hours and events come on top of the wind bins
_LEAST_MOVING = 0.03  # of a pitch bearing's time; the wind is above rated for far longer
_ABORTED = 0.1  # of the usual duration
_MOST_STUCK, _MOST_FOR_EVENT = 0.02, 0.003  # of the year
_MOST_GATED = 0.1  # of the travel


def weigh_campaign(groups: Sequence[Group], context: Context) -> Campaign:
    _require_weights(groups)
    problems, campaign = Problems(), Campaign([])
    for group in groups:
        with problems.collecting():
            shares, grid = weigh(group.options.weighting, group.runs, group.labels)
            campaign.groups.append(WeightedGroup(group, shares, grid))
    problems.raise_any()

    if campaign.total > _MOST_TOTAL:
        times = [f"{each.group.name} {percent(sum(each.shares))}" for each in campaign.groups]
        message = f"the groups take {percent(campaign.total)} of the year ({listed(times, 'and')})"
        hint = "hours and events are those of one year"
        if sum(bool(each.grid) for each in campaign.groups) > 1:
            hint = "groups that have the same wind bins each need their 'share'"
        raise refusal(groups[0].options.fields.place, f"{message}; {hint}")
    campaign.is_rest_calm = is_rest_calm(campaign, context)
    if reason := next(_time_faults(campaign, context), ""):
        campaign.unsettled[names.TIME] = reason
    if reason := next(filter(None, (group.load_fault() for group in groups)), ""):
        campaign.unsettled[names.MOMENT] = reason
    if reason := _lack_of_motion(campaign):
        campaign.unsettled[names.SPEED] = reason
    _require_most_of_the_year(campaign, context)
    campaign.warnings += filter(None, map(_gate_warning, campaign.groups))
    share = context.value(names.operating_share)
    is_calendar = any(
        each.grid or each.group.options.weighting.comes_on_top for each in campaign.groups
    )
    if is_calendar and isinstance(share, float) and share < 1:
        campaign.warnings.append(
            "The runs are weighted as shares of calendar time, and requirements.operating_share"
            " is below 100 % as well, so idle time may be taken off twice."
        )
    return campaign


def _lack_of_motion(campaign: Campaign) -> str:
    """A parked turbine does not pitch, but a yaw bearing's motion is mostly just not simulated."""
    still = [each.group for each in campaign.groups if not each.moves]
    is_yaw = campaign.groups[0].group.options.settings.application == "yaw"
    if still and (is_yaw or len(still) == len(campaign.groups)):
        return (
            f"the bearing turns by less than half a degree in every run of {still[0].name}, so the"
            " runs do not show how it moves; give its 'speed' or 'travel_per_year' beside 'runs',"
            " or use runs of power production in which it turns"
        )
    moving = math.fsum(each.moving_share for each in campaign.groups)
    if not is_yaw and moving < _LEAST_MOVING * campaign.total:
        return (
            f"the runs in which the bearing moves take only {percent(moving)} of the year, and a"
            " working turbine pitches for far longer; check the angle's channel and the weights"
        )
    return _stuck_blade(campaign)


def _stuck_blade(campaign: Campaign) -> str:
    """A blade may be stuck in a fault case, but such cases take little of the year."""
    stuck = [
        (label, share)
        for each in campaign.groups
        for run, label, share in zip(each.group.runs, each.group.labels, each.shares, strict=True)
        if run.has_stuck_blade
    ]
    time = math.fsum(share for _, share in stuck)
    if time <= _MOST_STUCK:
        return ""
    return (
        f"a blade whose cycles count stands still while another pitches, in"
        f" {some([label for label, _ in stuck])} ({percent(time)} of the year); name a live angle"
        " under 'channels', or take a 'blade' that moves"
    )


def _aborted_runs(weighted: WeightedGroup) -> Iterator[str]:
    """Runs that share their time by duration lose weight as they lose length. Others do not."""
    group = weighted.group
    short = set(group.short_runs(_ABORTED))
    if weighted.grid:
        alone = [run for each in weighted.grid.bins if short >= {*each.runs} for run in each.runs]
    else:
        # A stop is short too, but it takes few hours.
        long_lasting = sorted(run for run in short if weighted.shares[run] > _MOST_FOR_EVENT)
        alone = long_lasting if group.options.weighting.table else []
    if alone:
        yield (
            f"{some([group.labels[run] for run in alone])}: a run of under a tenth of the usual"
            " length cannot stand for its share of the year; repeat it in full"
        )


def _gate_warning(weighted: WeightedGroup) -> str:
    options = weighted.group.options
    if not (options.settings.gate and weighted.moves):
        return ""
    whole = counted = 0.0
    for run, share in zip(weighted.group.runs, weighted.shares, strict=True):
        for duty in run.duties:
            whole += share * duty.travel / run.duration
            counted += share * 2 * duty.cycles * duty.swing / run.duration
    if counted >= (1 - _MOST_GATED) * whole:
        return ""
    return (
        f"The gate of {options.stated['gate']} leaves out {percent(1 - counted / whole)} of the"
        f" travel in {weighted.group.name}, with its damage. That is right only for noise."
    )


def _require_most_of_the_year(campaign: Campaign, context: Context) -> None:
    """The rules would offer `unlisted_time`. With runs, the cause is mostly a wrong weight."""
    if names.TIME not in campaign.unsettled and lacks_time(campaign, context):
        message = (
            f"the runs stand for only {format_number(100 * campaign.total, 3)} % of the year. Hours"
            " and events are those of one year, and an event lasts as long as its run. Correct the"
            " weights, or add the load cases that are missing: time that is left out adds no damage"
        )
        raise refusal(campaign.groups[0].group.options.fields.place, message)


def _require_weights(groups: Sequence[Group]) -> None:
    sharing = [group for group in groups if not group.options.weighting.comes_on_top]
    for group in sharing if len(sharing) > 1 else ():
        if group.options.weighting.wind is None and group.options.weighting.share is None:
            keys = "wind, share, time_per_year, events_per_year or weights"
            raise refusal(group.options.fields.place, f"say how much this group counts: {keys}")


def _time_faults(campaign: Campaign, context: Context) -> Iterator[str]:
    """The reasons why the shares of the time cannot be trusted, the deepest cause first."""
    for each in campaign.groups:
        yield from _copies(each.group)
        yield from dead_wind(each.group)
        yield from _aborted_runs(each)
    for each in campaign.groups:
        if each.grid and each.moves:
            yield from grid_faults(each, each.grid, campaign)
    yield from unpitched_winds(campaign)
    yield from uncovered_winds(campaign, context)


def _copies(group: Group) -> Iterator[str]:
    first_of: dict[Path, str] = {}
    copies = [
        label
        for run, label in zip(group.runs, group.labels, strict=True)
        if first_of.setdefault(run.path.with_suffix(""), label) != label
    ]
    if copies:
        yield (
            f"{some(copies)}: the same run seems to count twice, in two formats;"
            " narrow 'runs' to one"
        )
