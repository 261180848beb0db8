"""The groups of runs that make up a year."""

import math

from msgspec import Struct

from dg03.bearing.loads.campaign.group import Group
from dg03.bearing.loads.campaign.wind import WindGrid


class WeightedGroup(Struct, frozen=True):
    group: Group
    shares: list[float]  # of the calendar time, for each run
    grid: WindGrid | None

    @property
    def moves(self) -> bool:
        counts_cycles = self.group.options.settings.counts_cycles
        return not counts_cycles or not all(run.is_still for run in self.group.runs)

    @property
    def moving_share(self) -> float:
        """The part of the calendar time that its runs with some motion stand for."""
        is_stated = not self.group.options.settings.counts_cycles
        pairs = zip(self.group.runs, self.shares, strict=True)
        return math.fsum(share for run, share in pairs if is_stated or not run.is_still)


class Campaign(Struct):
    groups: list[WeightedGroup]
    warnings: list[str] = []
    unsettled: dict[str, str] = {}  # why a column cannot be trusted
    is_rest_calm: bool = False  # then the time that it leaves out needs no word from the user

    @property
    def total(self) -> float:
        return math.fsum(share for each in self.groups for share in each.shares)
