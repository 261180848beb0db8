"""Whether the weighted groups of a campaign can stand for a year."""

import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from msgspec import Struct

from dg03.bearing import names
from dg03.bearing.loads.campaign import wind_coverage
from dg03.bearing.loads.campaign.group import Group
from dg03.bearing.loads.campaign.group_checks import shorter_than_usual
from dg03.bearing.loads.campaign.wind_coverage import percent
from dg03.bearing.loads.campaign.year import Campaign, WeightedGroup
from dg03.errors import abbreviated_list, listed, refusal
from dg03.units.display import exceeds, format_number


class YearFindings(Struct, frozen=True):
    faults: dict[str, str]  # why a column cannot be trusted, by its key
    warnings: list[str]
    rest_stands_still: bool  # whether the time that the runs leave out is known to be standstill


def check_year(campaign: Campaign) -> YearFindings:
    """Checks a campaign's time and motion. Refuses weights that overfill or underfill the year."""
    limits, context, total = campaign.limits, campaign.context, campaign.total
    place = campaign.groups[0].group.options.fields.place
    if limits.holds("overfills_year", total=total):
        times = listed(
            (f"{each.group.name} {percent(each.total)}" for each in campaign.groups), "and"
        )
        hint = "hours and events are those of one year"
        if sum(bool(each.grid) for each in campaign.groups) > 1:
            hint = "groups that have the same wind bins each need their 'share'"
        raise refusal(place, f"the groups take {percent(total)} of the year ({times}); {hint}")

    least, is_stated = limits.value(names.t_total_least), context.value(names.unlisted_time)
    is_short = exceeds(least, total)
    rest_stands_still = is_short and not exceeds(
        least, total + wind_coverage.standstill_share(campaign)
    )
    # The rules would refuse too little time too, but would suggest `unlisted_time`. With runs, the
    # cause is mostly a wrong weight, so it is refused here with that advice.
    is_refused = is_short and not (is_stated or rest_stands_still)
    is_refused &= names.TIME_CHECK in context.rules.entries

    warnings = [text for each in campaign.groups for text in _warnings(each)]
    time_fault = next(_time_faults(campaign), "")
    if not time_fault and (uncovered := wind_coverage.uncovered_winds(campaign)):
        if is_stated:
            warnings.append(f"By unlisted_time the bearing stands still where {uncovered}.")
        else:
            time_fault = (
                f"{uncovered}; add runs for it. Time that is left out adds no damage, so"
                " unlisted_time holds only for a turbine that never runs in that wind"
            )
            if is_refused:
                raise refusal(place, time_fault)
    if is_refused and not time_fault:
        raise refusal(place, _too_little_time(campaign))
    faults = {names.TIME: time_fault, names.SPEED: _lack_of_motion(campaign)}
    return YearFindings(
        {key: why for key, why in faults.items() if why}, warnings, rest_stands_still
    )


def _too_little_time(campaign: Campaign) -> str:
    message = f"the runs stand for only {format_number(100 * campaign.total, 3)} % of the year."
    options = [each.group.options for each in campaign.groups]
    if options[0].settings.application == "yaw" and all(o.weighting.has_own_time for o in options):
        return (
            f"{message} If they hold all the yaw manoeuvres of a year, and the bearing stands still"
            " between those, add 'unlisted_time: standstill' to the spec. If not, correct the"
            " weights"
        )
    return (
        f"{message} Hours and events are those of one year, and an event lasts as long as its run."
        " Correct the weights, or add the load cases that are missing: time that is left out adds"
        " no damage"
    )


def _warnings(weighted: WeightedGroup) -> Iterator[str]:
    yield from wind_coverage.coarse_bin_warnings(weighted)
    group, limits = weighted.group, weighted.limits
    duration = float(group.durations.sum())
    if not group.options.weighting.is_stated and limits.holds("is_record_short", duration=duration):
        yield (
            f"{group.name} holds {format_number(duration, 3)} s, which is under"
            f" {limits.text('record_least')}, yet stands for the whole life. Weight runs at all"
            " wind speeds with 'wind' or 'weights'."
        )


def _time_faults(campaign: Campaign) -> Iterator[str]:
    """The reasons why the shares of the time cannot be trusted, the deepest cause first."""
    for each in campaign.groups:
        yield from _duplicate_runs(each.group)
        yield from wind_coverage.dead_wind_faults(each)
        yield from _aborted_runs(each)
    for each in campaign.groups:
        yield from wind_coverage.grid_faults(each, campaign)
    yield from wind_coverage.no_pitching_faults(campaign)


def _duplicate_runs(group: Group) -> Iterator[str]:
    """A fault if files differ only in their extension, as one run in two formats does."""
    first_of: dict[tuple[Path, str], str] = {}
    copies = [
        label
        for run, label in zip(group.options.runs, group.labels, strict=True)
        if isinstance(run, Path) and first_of.setdefault((run.parent, run.stem), label) != label
    ]
    if copies:
        yield (
            f"{abbreviated_list(copies)}: the same run seems to count twice, in two formats;"
            " narrow 'runs' to one"
        )


def _aborted_runs(weighted: WeightedGroup) -> Iterator[str]:
    """A fault if runs that seem aborted still carry their full weight.

    A short run that shares a wind bin with longer ones does no harm: its weight falls with its
    length.
    """
    group, limits = weighted.group, weighted.limits
    is_overweighted = shorter_than_usual(group, limits, "is_aborted_run")
    for each in weighted.bins:
        is_overweighted[each.runs] = is_overweighted[each.runs].all()
    if not weighted.grid:
        # A stop is short too, but it takes few hours.
        is_overweighted &= limits.where("outlasts_event", share=weighted.shares)
    if is_overweighted.any() and (weighted.grid or group.options.weighting.table):
        yield (
            f"{group.names_of(is_overweighted)}: a run of under"
            f" {limits.text('aborted_run_share')} of the usual length cannot stand for its share"
            " of the year; repeat it in full"
        )


def _lack_of_motion(campaign: Campaign) -> str:
    """Why the runs do not show how the bearing moves, or "" if they do.

    A still group beside moving ones is a fault only for yaw: a parked turbine does not pitch, but
    yaw motion is often just not simulated.
    """
    limits, still = campaign.limits, [each.group for each in campaign.groups if not each.moves]
    is_yaw = campaign.groups[0].group.options.settings.application == "yaw"
    if still and (is_yaw or len(still) == len(campaign.groups)):
        return (
            f"the bearing turns by less than {limits.text('angle_span_least')} in every run of"
            f" {still[0].name}, so the runs do not show how it moves; give its 'speed' or"
            " 'travel_per_year' beside 'runs', or use runs of power production in which it turns"
        )
    moving = math.fsum(each.shares[~each.is_still].sum() for each in campaign.groups)
    if (
        not is_yaw
        and campaign.total
        and limits.holds("hardly_pitches", moving=moving / campaign.total)
    ):
        return (
            f"the runs in which the bearing moves take only {percent(moving)} of the year, and a"
            " working turbine pitches for far longer; check the angle's channel and the weights"
        )
    return _stuck_blade(campaign)


def _stuck_blade(campaign: Campaign) -> str:
    """A fault if a counted blade stands still for too long while another pitches, or else "".

    A blade may be stuck in a fault case, but such cases take little of the year.
    """
    limits, labels, time = campaign.limits, [], 0.0
    for each in campaign.groups:
        least_spans = [min(duty.span for duty in duties) for duties in each.duties]
        is_stuck = limits.where("stands_still", span=least_spans)
        is_stuck &= limits.where(
            "pitches_clearly", span=[run.widest_span for run in each.group.runs]
        )
        labels += [each.group.labels[run] for run in np.flatnonzero(is_stuck)]
        time += each.shares[is_stuck].sum()
    if not limits.holds("is_stuck_too_long", share=time):
        return ""
    return (
        "a blade whose cycles count stands still while another pitches, in"
        f" {abbreviated_list(labels)} ({percent(time)} of the year); name a live angle under"
        " 'channels', or take a 'blade' that moves"
    )
