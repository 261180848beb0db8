"""How a group of runs is weighted: each run's share of the calendar time."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from dg03.bearing.loads.campaign.weights_table import WeightsTable
from dg03.bearing.loads.campaign.wind import Weibull, WindGrid
from dg03.bearing.loads.vocabulary import YEAR
from dg03.evaluation.arrays import Value


class Weighting(Struct, frozen=True):
    """How the spec weights a group of runs.

    `share` may go with `wind`. Otherwise at most one is given, and none means all the time.
    """

    wind: Weibull | None = None
    bin_width: float | None = None
    share: float | None = None
    time_per_year: float | None = None
    events_per_year: float | None = None
    table: WeightsTable | None = None

    @property
    def has_own_time(self) -> bool:
        """Whether the group's time is given as hours, events or a table, not by share or wind."""
        return (self.time_per_year, self.events_per_year, self.table) != (None, None, None)

    @property
    def is_stated(self) -> bool:
        return self.has_own_time or self.wind is not None or self.share is not None

    @property
    def share_or_all(self) -> float:
        """The group's `share`, which is 1 if none is given."""
        return 1 if self.share is None else self.share


def shares_without_wind(weighting: Weighting, labels: Sequence[str], durations: Value) -> Value:
    if weighting.table:
        return np.array([time / YEAR for time in weighting.table.times(labels, durations.tolist())])
    if weighting.events_per_year is not None:
        return durations * (weighting.events_per_year / len(durations) / YEAR)
    whole = (
        weighting.share_or_all
        if weighting.time_per_year is None
        else weighting.time_per_year / YEAR
    )
    return _by_duration(whole, durations)


def shares_by_wind(weighting: Weighting, grid: WindGrid, durations: Value) -> Value:
    assert weighting.wind
    shares = np.zeros(len(durations))
    for each_bin in grid.bins:
        whole = weighting.share_or_all * weighting.wind.between(each_bin.low, each_bin.high)
        shares[each_bin.runs] = _by_duration(whole, durations[each_bin.runs])
    return shares


def _by_duration(whole: float, durations: Value) -> Value:
    return whole / float(durations.sum()) * durations
