"""Whether the runs of a campaign cover the winds in which the turbine works."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

from dg03.bearing import names
from dg03.bearing.loads.campaign.group import Group, some
from dg03.bearing.loads.campaign.wind import WindBin, WindGrid
from dg03.bearing.loads.campaign.year import Campaign, WeightedGroup
from dg03.bearing.loads.runs.summary import RunSummary
from dg03.errors import listed, refusal
from dg03.spec.row_source import Context
from dg03.units.display import RELATIVE_TOLERANCE

# All in m/s.
_DEAD_WIND = 0.01
_COARSE_BIN, _TOO_COARSE_BIN = 3.25, 4.25
_USUAL_CUT_IN, _HIGHEST_CUT_IN, _LOWEST_CUT_OUT = 3.5, 5.0, 19.0
_ABOVE_ANY_RATED = 13.5
_MOST_UNCOVERED = 0.02  # of the time, in winds at which a turbine may run
_LEAST_COVERED = 0.5  # of the time at one wind speed
_MOST_SHORTFALL = 0.1  # likewise, against the wind speed that is covered best
_PARKED_MOMENT = 0.4  # of the largest mean in its bin
_FEATHERED = math.radians(60)


def is_rest_calm(campaign: Campaign, context: Context) -> bool:
    """Whether only wind below any cut-in keeps the campaign from covering enough of the year."""
    least = context.value(names.t_total_least)
    lowest = [(each.grid.bins[0].low, each.group) for each in campaign.groups if each.grid]
    if not lowest or not isinstance(least, float):
        return False
    edge, group = min(lowest, key=lambda pair: pair[0])
    wind = group.options.weighting.wind
    calm = wind.between(0, min(edge, _USUAL_CUT_IN)) if wind else 0
    return campaign.total < least <= campaign.total + calm


def lacks_time(campaign: Campaign, context: Context) -> bool:
    """Whether the rules will refuse the campaign, for the time that it leaves out."""
    least = context.value(names.t_total_least)
    if names.TIME_CHECK not in context.rules.entries or not isinstance(least, float):
        return False
    is_excused = context.value(names.unlisted_time) or campaign.is_rest_calm
    return not is_excused and campaign.total < least * (1 - RELATIVE_TOLERANCE)


def dead_wind(group: Group) -> Iterator[str]:
    dead = [index for index, run in enumerate(group.runs) if run.mean_wind < _DEAD_WIND]
    if dead:
        channels = listed(group.runs[dead[0]].channels["wind"], "and")
        where = some([group.labels[index] for index in dead])
        yield (
            f"the wind ({channels}) is 0 in {where}, so no wind bin can be found; name a live"
            " channel as 'wind' under 'channels', or weight the runs by a table of 'weights'"
        )


def grid_faults(weighted: WeightedGroup, grid: WindGrid, campaign: Campaign) -> Iterator[str]:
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
    for each_bin in grid.bins:
        if parked := _parked_among_others(group, each_bin):
            yield (
                f"the wind bin {each_bin} holds both runs of a parked turbine ({some(parked)}) and"
                " runs of a working one; make each load case a group with its 'share'"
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
    if not group.options.settings.counts_cycles:
        moments = {label: run.duties[0].means[-1] for label, run in runs.items()}
        # In a small group, such as one of parked runs, a light run is only another azimuth.
        is_main = group.options.weighting.part >= _LEAST_COVERED
        least = _PARKED_MOMENT * max(moments.values()) if is_main else 0
        return [label for label, moment in moments.items() if moment < least]
    working = [run for run in runs.values() if not (run.is_still or is_feathered(run))]
    if not working:
        return []
    lightest = min(run.duties[0].means[-1] for run in working)
    return [
        label
        for label, run in runs.items()
        if is_feathered(run) or (run.is_still and run.duties[0].means[-1] < lightest / 2)
    ]


def unpitched_winds(campaign: Campaign) -> Iterator[str]:
    """Above rated wind a working turbine pitches, so most of the time there needs such runs."""
    if not any(each.moves for each in campaign.groups):
        return  # that nothing moves at all is said elsewhere
    still = [
        (each.group, each_bin)
        for each in campaign.groups
        if each.grid and each.group.options.settings.application == "pitch"
        if each.group.options.settings.counts_cycles
        for each_bin in each.grid.bins
        if _ABOVE_ANY_RATED < each_bin.centre < _LOWEST_CUT_OUT
        if not _is_idling(each.group, each_bin)
        if all(each.group.runs[run].is_still for run in each_bin.runs)
    ]
    lacking = []
    for group, own in still:
        parts = (g.options.weighting.part for g, b in still if b.low <= own.centre < b.high)
        if _covered(campaign, own.centre) - sum(parts) < _LEAST_COVERED:
            lacking.append((group, own))
    if lacking:
        group = lacking[0][0]
        speeds = _speeds([each_bin.centre for other, each_bin in lacking if other is group])
        yield (
            f"the angle ({group.runs[0].channels['angle'][0]}) does not change in {group.name} at"
            f" {speeds}, where a working turbine pitches; name a live channel, or give the runs of"
            " turbulent power production their share"
        )


def uncovered_winds(campaign: Campaign, context: Context) -> Iterator[str]:
    """Winds above cut-in that most of the time has no run for."""
    windy = [each for each in campaign.groups if each.grid]
    if not windy or not (weibull := windy[0].group.options.weighting.wind):
        return
    bins = [each_bin for each in windy if each.grid for each_bin in each.grid.bins]
    edges = sorted({_HIGHEST_CUT_IN, math.inf, *(b.low for b in bins), *(b.high for b in bins)})
    pieces = [(low, high) for low, high in pairwise(edges) if low >= _HIGHEST_CUT_IN]
    gaps: list[tuple[float, float]] = []
    share, best = 0.0, _best_covered(campaign, bins)
    for low, high in pieces:
        speed = (low + high) / 2
        working, whole = _covered(campaign, speed), _covered(campaign, speed, with_idling=True)
        if working < _LEAST_COVERED or whole < best - _MOST_SHORTFALL:
            gaps.append((gaps.pop()[0] if gaps and gaps[-1][1] == low else low, high))
            share += weibull.between(low, high) * (1 - working)
    if share <= _MOST_UNCOVERED:
        return
    ranges = [
        f"above {low:.1f} m/s" if high == math.inf else f"from {low:.1f} to {high:.1f} m/s"
        for low, high in gaps
    ]
    winds = listed(ranges, "and")
    said = f"the runs and their shares leave out the wind {winds} ({percent(share)} of the time)"
    if context.value(names.unlisted_time):
        campaign.warnings.append(f"By unlisted_time the bearing stands still where {said}.")
        return
    message = (
        f"{said}; add runs for it. Time that is left out adds no damage, so unlisted_time holds"
        " only for a turbine that never runs in that wind"
    )
    if lacks_time(campaign, context):
        raise refusal(windy[0].group.options.fields.place, message)
    yield message


def _best_covered(campaign: Campaign, bins: list[WindBin]) -> float:
    speeds = (each.centre for each in bins if _HIGHEST_CUT_IN < each.centre < _LOWEST_CUT_OUT)
    return min(max((_covered(campaign, speed, with_idling=True) for speed in speeds), default=0), 1)


def _covered(campaign: Campaign, speed: float, with_idling: bool = False) -> float:
    """The part of the time at this wind speed that the groups stand for."""
    return sum(
        each.group.options.weighting.part
        for each in campaign.groups
        for each_bin in (each.grid.bins if each.grid else ())
        if each_bin.low <= speed < each_bin.high
        if with_idling or not _is_idling(each.group, each_bin)
    )


def _speeds(speeds: Sequence[float]) -> str:
    return f"{listed((f'{round(speed, 1):g}' for speed in speeds), 'and')} m/s"


def percent(share: float) -> str:
    return f"{100 * share:.1f} %"
