"""How to read and reduce one run. It is the same for every run of a group."""

from msgspec import Struct

from dg03.bearing.loads.runs.dead_channels import DeadLimits
from dg03.bearing.loads.runs.pooling import Bins
from dg03.bearing.names import LOADS


class Settings(Struct, frozen=True):
    application: str
    blade: int | None = None  # None takes every blade that has data
    counts_blades: bool = False  # whether to find every blade's duty, or only the first's
    pools_blades: bool = False  # whether all blades count; each then needs all its channels
    channels: tuple[tuple[str, str], ...] = ()
    constants: tuple[tuple[str, float], ...] = ()  # for loads that a run has no channel for
    skip: float = 0
    gate: float = 0
    counts_cycles: bool = False
    needs_wind: bool = False
    hashed: bool = True
    exponent: float | None = None  # of the power mean; None for plain means over time
    bins: Bins | None = None  # to pool the cycles in
    dead_limits: DeadLimits | None = None  # to look for channels that were not recorded

    @property
    def roles(self) -> list[str]:
        """What the run must have channels for."""
        roles: list[str] = list(LOADS)
        if self.counts_cycles:
            roles.append("angle")
        if self.needs_wind:
            roles.append("wind")
        return roles
