"""Weighs the groups of a campaign, and finds whether they can stand for a year."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from dg03.bearing import names
from dg03.bearing.loads.campaign import Campaign, WeightedGroup
from dg03.bearing.loads.group import Group, some
from dg03.bearing.loads.weighting import weigh
from dg03.bearing.loads.wind_coverage import (
    dead_wind,
    grid_faults,
    is_rest_calm,
    percent,
    uncovered_winds,
)
from dg03.errors import Problems, listed, refusal
from dg03.spec.row_source import Context

_MOST_TOTAL = 1.1  # hours and events come on top of the wind bins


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
    if reason := next(_time_faults(campaign, context), ""):
        campaign.unsettled[names.TIME] = reason
    if reason := next(filter(None, (group.dead_moment() for group in groups)), ""):
        campaign.unsettled[names.MOMENT] = reason
    if reason := _lack_of_motion(campaign):
        campaign.unsettled[names.SPEED] = reason
    campaign.is_rest_calm = is_rest_calm(campaign, context)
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
    if not still or not (is_yaw or len(still) == len(campaign.groups)):
        return ""
    return (
        f"the bearing turns by less than half a degree in every run of {still[0].name}, so the runs"
        " do not show how it moves; give its 'speed' or 'travel_per_year' beside 'runs', or add"
        " runs in which it turns"
    )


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
    for each in campaign.groups:
        if each.grid and each.moves:
            yield from grid_faults(each, each.grid, campaign)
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
