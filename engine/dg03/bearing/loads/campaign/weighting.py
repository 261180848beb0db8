"""How a group of runs is weighted: each run's share of the calendar time."""

import math
from collections.abc import Sequence

from msgspec import Struct

from dg03.bearing.loads.campaign.weights_table import WeightsTable
from dg03.bearing.loads.campaign.wind import Weibull, WindGrid, find_grid
from dg03.bearing.loads.runs.summary import RunSummary
from dg03.units.unit import parse_unit

YEAR = parse_unit("year").factor


class Weighting(Struct, frozen=True):
    """`share` may go with `wind`. Otherwise at most one is given, and none means all the time."""

    wind: Weibull | None = None
    share: float | None = None
    time_per_year: float | None = None
    events_per_year: float | None = None
    table: WeightsTable | None = None

    @property
    def comes_on_top(self) -> bool:
        """Whether the group has a time of its own, and no part of the whole year."""
        return (self.time_per_year, self.events_per_year, self.table) != (None, None, None)

    @property
    def part(self) -> float:
        return 1 if self.share is None else self.share


def weigh(
    weighting: Weighting, runs: Sequence[RunSummary], labels: Sequence[str]
) -> tuple[list[float], WindGrid | None]:
    """Each run's share of the calendar time, and the wind bins if they decide it."""
    durations = [run.duration for run in runs]
    if weighting.table:
        return [time / YEAR for time in weighting.table.times(labels, durations)], None
    if weighting.events_per_year is not None:
        each = weighting.events_per_year / len(runs)
        return [each * duration / YEAR for duration in durations], None
    if weighting.time_per_year is not None:
        return _by_duration(weighting.time_per_year / YEAR, durations), None
    if weighting.wind is None:
        return _by_duration(weighting.part, durations), None

    grid, shares = find_grid([run.mean_wind for run in runs]), [0.0] * len(runs)
    for each_bin in grid.bins:
        whole = weighting.part * weighting.wind.between(each_bin.low, each_bin.high)
        parts = _by_duration(whole, [durations[run] for run in each_bin.runs])
        for run, part in zip(each_bin.runs, parts, strict=True):
            shares[run] = part
    return shares, grid


def _by_duration(whole: float, durations: Sequence[float]) -> list[float]:
    total = math.fsum(durations)
    return [whole * duration / total for duration in durations]
