"""Whether the runs of a campaign cover the winds in which the turbine works."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from dg03.bearing.loads.campaign.wind import Weibull, WindBin, wind_range
from dg03.bearing.loads.campaign.year import Campaign, WeightedGroup
from dg03.errors import abbreviated_list, listed


def percent(share: float) -> str:
    return f"{100 * share:.1f} %"


def standstill_share(campaign: Campaign) -> float:
    """The share of the time, outside the bins, with the wind below cut-in or past cut-out."""
    grids = [each.grid for each in campaign.groups if each.grid]
    if not (wind := _site_wind(campaign)):
        return 0
    calm = min(campaign.limits.value("cut_in_usual"), *(grid.low for grid in grids))
    return (
        wind.between(0, calm)
        + wind.between(cut_out(campaign), math.inf)
        - sum(
            each.shares[wind_bin.runs].sum()
            for each in campaign.groups
            for wind_bin in each.bins
            if wind_bin.centre > cut_out(campaign)
        )
    )


def cut_out(campaign: Campaign) -> float:
    """The upper edge of the working runs, if they reach cut-out. Otherwise it is infinite."""
    limits = campaign.limits
    edges = (
        wind_bin.high
        for each in campaign.groups
        if each.grid and each.grid.step
        for wind_bin in each.bins
        if limits.holds("reaches_cut_out", wind=wind_bin.centre)
        if not each.is_feathered[wind_bin.runs].all()
        if limits.holds("is_most_of_the_time", share=_covered_share(campaign, wind_bin.centre))
    )
    return max(edges, default=math.inf)


def dead_wind_faults(weighted: WeightedGroup) -> Iterator[str]:
    """A fault if a run's wind channel reads 0, so that the run fits no wind bin."""
    group = weighted.group
    dead = weighted.limits.where("is_wind_dead", wind=[run.mean_wind for run in group.runs])
    if dead.any():
        channels = listed(group.runs[dead.argmax()].selection.labels["wind"], "and")
        yield (
            f"the wind ({channels}) is 0 in {group.names_of(dead)}, so no wind bin can be found;"
            " name a live channel as 'wind' under 'channels', or weight the runs by a table of"
            " 'weights'"
        )


def grid_faults(weighted: WeightedGroup, campaign: Campaign) -> Iterator[str]:
    """Faults of a group's wind bins: too wide, missing, or mixing parked and working runs."""
    group, grid, limits = weighted.group, weighted.grid, campaign.limits
    if not (grid and weighted.moves):
        return
    if limits.holds("are_bins_too_coarse", width=grid.step):
        middles = [(below.centre + above.centre) / 2 for below, above in pairwise(grid.bins)]
        yield (
            f"the wind bins of {group.name} are {grid.step:.1f} m/s wide, which is over"
            f" {limits.text('wind_bin_most')}; add runs between them, such as at {_speeds(middles)}"
        )
    missing = [
        speed
        for below, speeds in grid.holes()
        for speed in speeds
        if speed < cut_out(campaign) and not limits.holds("is_calm", wind=speed)
        # Another group may take over at these speeds.
        if limits.holds(
            "is_hole",
            share=_covered_share(campaign, speed),
            below=_covered_share(campaign, below.centre),
        )
    ]
    working = weighted.working_bins
    missing += [
        each.centre
        for each in grid.bins
        if working and working[0].centre < each.centre < working[-1].centre
        if not _covered_share(campaign, each.centre)
    ]
    if missing:
        speeds = _speeds(sorted(missing))
        yield f"{group.name} has no run at {speeds} in which the turbine works; add those runs"
    for each in grid.bins:
        if parked := [group.labels[run] for run in _parked_among_others(weighted, each)]:
            yield (
                f"the wind bin {each} holds both runs of a parked turbine"
                f" ({abbreviated_list(parked)}) and runs of a working one; make each load case a"
                " group with its 'share'"
            )


def coarse_bin_warnings(weighted: WeightedGroup) -> Iterator[str]:
    grid, limits = weighted.grid, weighted.limits
    if grid and weighted.moves and limits.holds("are_bins_coarse", width=grid.step):
        yield (
            f"The wind bins of {weighted.group.name} are {grid.step:.1f} m/s wide. Bins of 2 m/s"
            " are usual, and wider ones can miss the loads near rated wind."
        )


def _parked_among_others(weighted: WeightedGroup, wind_bin: WindBin) -> list[int]:
    """The runs of a parked turbine in a wind bin that also holds runs of a working one.

    A still run is parked only if it is feathered or lightly loaded, since below rated wind a
    producing turbine may not pitch either.
    """
    runs, limits, options = np.array(wind_bin.runs), weighted.limits, weighted.group.options
    moments, is_still = weighted.moments[runs], weighted.is_still[runs]
    is_parked, is_working = weighted.is_feathered[runs], ~(is_still | weighted.is_feathered[runs])
    if not options.settings.counts_cycles:
        # In a small group, such as one of parked runs, a light run is only another azimuth.
        is_main = limits.holds("is_most_of_the_time", share=options.weighting.share_or_all)
        is_parked = limits.where("is_parked_load", M=moments, M_most=moments.max()) & is_main
    elif not is_working.any():
        return []
    elif is_still.any():
        lightest = moments[is_working].min()
        is_parked |= is_still & limits.where("is_parked_if_still", M=moments, M_working=lightest)
    return list(runs[is_parked])


def no_pitching_faults(campaign: Campaign) -> Iterator[str]:
    """A fault if the blades mostly stand still at a wind speed where a working turbine pitches."""
    limits = campaign.limits
    if not any(each.moves for each in campaign.groups):
        return  # a campaign without any motion is reported elsewhere
    still = [
        (each.group, wind_bin)
        for each in campaign.groups
        if each.group.options.settings.application == "pitch"
        for wind_bin in each.working_bins
        if each.is_still[wind_bin.runs].all()
        and limits.holds("is_pitching_wind", wind=wind_bin.centre)
    ]
    lacking = []
    for group, still_bin in still:
        unpitched = sum(
            g.options.weighting.share_or_all for g, each in still if each.holds(still_bin.centre)
        )
        if not limits.holds(
            "is_most_of_the_time", share=_covered_share(campaign, still_bin.centre) - unpitched
        ):
            lacking.append((group, still_bin))
    if lacking:
        group = lacking[0][0]
        speeds = _speeds([wind_bin.centre for other, wind_bin in lacking if other is group])
        yield (
            f"the angle ({group.runs[0].selection.labels['angle'][0]}) does not change in"
            f" {group.name} at {speeds}, where a working turbine pitches; name a live channel, or"
            " give the runs of turbulent power production their share"
        )


def uncovered_winds(campaign: Campaign) -> str:
    """Words for the winds from cut-in to cut-out that lack runs, or "" if they take little time."""
    if not (wind := _site_wind(campaign)):
        return ""
    limits, bins = campaign.limits, [each for group in campaign.groups for each in group.bins]
    lowest, highest = limits.value("cut_in_most"), cut_out(campaign)
    edges = sorted({lowest, highest, *(b.low for b in bins), *(b.high for b in bins)})
    centres = (b.centre for b in bins if limits.holds("is_working_wind", wind=b.centre))
    best = min(
        max((_covered_share(campaign, each, with_idling=True) for each in centres), default=0), 1
    )
    gaps: list[tuple[float, float]] = []
    share = 0.0
    for low, high in pairwise(edge for edge in edges if lowest <= edge <= highest):
        speed = min((low + high) / 2, 2 * low)
        working, whole = (
            _covered_share(campaign, speed),
            _covered_share(campaign, speed, with_idling=True),
        )
        is_working = limits.holds("is_most_of_the_time", share=working)
        if not is_working or limits.holds("is_covered_less", share=whole, best=best):
            gaps.append((gaps.pop()[0] if gaps and math.isclose(gaps[-1][1], low) else low, high))
            share += wind.between(low, high) * (1 - working)
    if not limits.holds("leaves_out_too_much", share=share):
        return ""
    winds = listed((wind_range(*gap) for gap in gaps if not math.isclose(*gap)), "and")
    return f"the runs and their shares leave out the wind {winds} ({percent(share)} of the time)"


def _site_wind(campaign: Campaign) -> Weibull | None:
    """The site's wind distribution, from the first group that gives one."""
    return next(filter(None, (each.group.options.weighting.wind for each in campaign.groups)), None)


def _covered_share(campaign: Campaign, speed: float, with_idling: bool = False) -> float:
    """The part of the time at this wind speed that the groups stand for."""
    return sum(
        each.group.options.weighting.share_or_all
        for each in campaign.groups
        for wind_bin in (each.bins if with_idling else each.working_bins)
        if wind_bin.holds(speed)
    )


def _speeds(speeds: Sequence[float]) -> str:
    return f"{listed((f'{round(speed, 1):g}' for speed in speeds), 'and')} m/s"
