"""The groups of runs that make up a year, and whether they can stand for one."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from pathlib import Path

from msgspec import Struct

from dg03.bearing import names
from dg03.bearing.loads.group import Group, some
from dg03.bearing.loads.summary import RunSummary
from dg03.bearing.loads.weighting import weigh
from dg03.bearing.loads.wind import WindBin, WindGrid
from dg03.errors import Problems, listed, refusal
from dg03.spec.row_source import Context

_MOST_TOTAL = 1.1  # hours and events come on top of the wind bins
# All in m/s.
_DEAD_WIND = 0.01
_COARSE_BIN, _TOO_COARSE_BIN = 3.25, 4.25
_USUAL_CUT_IN, _HIGHEST_CUT_IN, _LOWEST_CUT_OUT = 3.5, 5.0, 19.0
_MOST_UNCOVERED = 0.02  # of the time, in winds at which a turbine may run
_LEAST_COVERED = 0.5  # of the time at one wind speed
_FEATHERED = math.radians(60)


class WeightedGroup(Struct, frozen=True):
    group: Group
    shares: list[float]  # of the calendar time, for each run
    grid: WindGrid | None

    @property
    def moves(self) -> bool:
        counts_cycles = self.group.options.settings.counts_cycles
        return not counts_cycles or not all(run.is_still for run in self.group.runs)


class Campaign(Struct):
    groups: list[WeightedGroup]
    warnings: list[str] = []
    unsettled: dict[str, str] = {}  # why a column cannot be trusted
    is_rest_calm: bool = False  # then the time that it leaves out needs no word from the user

    @property
    def total(self) -> float:
        return math.fsum(share for each in self.groups for share in each.shares)


def weigh_campaign(groups: Sequence[Group], context: Context) -> Campaign:
    _require_weights(groups)
    problems, campaign = Problems(), Campaign([])
    for group in groups:
        with problems.collecting():
            shares, grid = weigh(group.options.weighting, group.runs, group.labels)
            campaign.groups.append(WeightedGroup(group, shares, grid))
    problems.raise_any()

    if campaign.total > _MOST_TOTAL:
        times = [f"{each.group.name} {_percent(sum(each.shares))}" for each in campaign.groups]
        message = f"the groups take {_percent(campaign.total)} of the year ({listed(times, 'and')})"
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
    campaign.is_rest_calm = _is_rest_calm(campaign, context)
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


def _is_rest_calm(campaign: Campaign, context: Context) -> bool:
    """Whether only wind below any cut-in keeps the campaign from covering enough of the year."""
    least = context.value(names.t_total_least)
    lowest = [(each.grid.bins[0].low, each.group) for each in campaign.groups if each.grid]
    if not lowest or not isinstance(least, float):
        return False
    edge, group = min(lowest, key=lambda pair: pair[0])
    wind = group.options.weighting.wind
    calm = wind.between(0, min(edge, _USUAL_CUT_IN)) if wind else 0
    return campaign.total < least <= campaign.total + calm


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
        yield from _dead_wind(each.group)
    for each in campaign.groups:
        if each.grid and each.moves:
            yield from _grid_faults(each, each.grid, campaign)
    yield from _uncovered_winds(campaign, context)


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


def _dead_wind(group: Group) -> Iterator[str]:
    dead = [index for index, run in enumerate(group.runs) if run.mean_wind < _DEAD_WIND]
    if dead:
        channels = listed(group.runs[dead[0]].channels["wind"], "and")
        where = some([group.labels[index] for index in dead])
        yield (
            f"the wind ({channels}) is 0 in {where}, so no wind bin can be found; name a live"
            " channel as 'wind' under 'channels', or weight the runs by a table of 'weights'"
        )


def _grid_faults(weighted: WeightedGroup, grid: WindGrid, campaign: Campaign) -> Iterator[str]:
    group = weighted.group
    if grid.step > _TOO_COARSE_BIN:
        middles = [(below.centre + above.centre) / 2 for below, above in pairwise(grid.bins)]
        yield (
            f"the wind bins of {group.name} are {grid.step:.1f} m/s wide, too wide for their runs"
            f" to stand for; add runs 2 m/s apart, such as at {_speeds(middles)}"
        )
    missing = [
        speed
        for below, speeds in grid.holes()
        for speed in speeds
        # Another group may take over at these speeds.
        if _covered(campaign, speed) < _covered(campaign, below.centre) - 0.005
    ]
    working = [each_bin for each_bin in grid.bins if not _is_idling(group, each_bin)]
    missing += [
        each_bin.centre
        for each_bin in grid.bins
        if working and working[0].centre < each_bin.centre < working[-1].centre
        if _is_idling(group, each_bin) and not _covered(campaign, each_bin.centre)
    ]
    if missing:
        speeds = _speeds(sorted(missing))
        yield f"{group.name} has no run at {speeds} in which the turbine works; add those runs"
    for each_bin in grid.bins if group.options.settings.counts_cycles else ():
        if parked := _parked_among_others(group, each_bin):
            yield (
                f"the wind bin {each_bin} holds both runs of a parked turbine ({some(parked)}) and"
                " runs in which the bearing moves; make each load case a group with its 'share'"
            )
    if grid.step > _COARSE_BIN:
        campaign.warnings.append(
            f"The wind bins of {group.name} are {grid.step:.1f} m/s wide. Bins of 2 m/s are usual,"
            " and wider ones can miss the loads near rated wind."
        )


def _is_feathered(group: Group, run: RunSummary) -> bool:
    is_pitch = group.options.settings.application == "pitch"
    return is_pitch and abs(run.duties[0].mean_angle) > _FEATHERED


def _is_idling(group: Group, wind_bin: WindBin) -> bool:
    """Whether the turbine only idles, in a wind in which any turbine would work."""
    is_working_wind = _HIGHEST_CUT_IN < wind_bin.centre < _LOWEST_CUT_OUT
    return is_working_wind and all(_is_feathered(group, group.runs[run]) for run in wind_bin.runs)


def _parked_among_others(group: Group, wind_bin: WindBin) -> list[str]:
    """Below rated wind a producing turbine may not pitch either, but it is as heavily loaded."""
    is_feathered = partial(_is_feathered, group)
    runs = {group.labels[index]: group.runs[index] for index in wind_bin.runs}
    working = [run for run in runs.values() if not (run.is_still or is_feathered(run))]
    if not working:
        return []
    lightest = min(run.duties[0].means[-1] for run in working)
    return [
        label
        for label, run in runs.items()
        if is_feathered(run) or (run.is_still and run.duties[0].means[-1] < lightest / 2)
    ]


def _uncovered_winds(campaign: Campaign, context: Context) -> Iterator[str]:
    """Winds above cut-in that most of the time has no run for."""
    windy = [each for each in campaign.groups if each.grid]
    if not windy or not (weibull := windy[0].group.options.weighting.wind):
        return
    bins = [each_bin for each in windy if each.grid for each_bin in each.grid.bins]
    edges = sorted({_HIGHEST_CUT_IN, math.inf, *(b.low for b in bins), *(b.high for b in bins)})
    gaps: list[tuple[float, float]] = []
    for low, high in pairwise(edges):
        if low >= _HIGHEST_CUT_IN and _covered(campaign, (low + high) / 2) < _LEAST_COVERED:
            gaps.append((gaps.pop()[0] if gaps and gaps[-1][1] == low else low, high))
    share = sum(weibull.between(*gap) for gap in gaps)
    if share <= _MOST_UNCOVERED:
        return
    ranges = [
        f"above {low:.1f} m/s" if high == math.inf else f"from {low:.1f} to {high:.1f} m/s"
        for low, high in gaps
    ]
    winds = listed(ranges, "and")
    said = f"the runs and their shares leave out the wind {winds} ({_percent(share)} of the time)"
    if context.value(names.unlisted_time):
        campaign.warnings.append(f"By unlisted_time the bearing stands still where {said}.")
        return
    least = context.value(names.t_total_least)
    message = (
        f"{said}; add runs for it. Time that is left out adds no damage, so unlisted_time holds"
        " only for a turbine that never runs in that wind"
    )
    if isinstance(least, float) and campaign.total < least:
        raise refusal(windy[0].group.options.fields.place, message)
    yield message


def _covered(campaign: Campaign, speed: float) -> float:
    """The part of the time at this wind speed that the groups stand for, idling apart."""
    return sum(
        each.group.options.weighting.part
        for each in campaign.groups
        for each_bin in (each.grid.bins if each.grid else ())
        if each_bin.low <= speed < each_bin.high and not _is_idling(each.group, each_bin)
    )


def _speeds(speeds: Sequence[float]) -> str:
    return f"{listed((f'{round(speed, 1):g}' for speed in speeds), 'and')} m/s"


def _percent(share: float) -> str:
    return f"{100 * share:.1f} %"
