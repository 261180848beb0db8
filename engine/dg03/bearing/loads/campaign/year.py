"""The groups of runs that make up a year: which blade's duty counts, and each run's share."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from dg03.bearing import names
from dg03.bearing.loads.asking import Asker
from dg03.bearing.loads.campaign.group import Group
from dg03.bearing.loads.campaign.weighting import shares_by_wind, shares_without_wind
from dg03.bearing.loads.campaign.wind import GridLimits, WindBin, WindGrid, find_grid, grid_outside
from dg03.bearing.loads.limits import Limits
from dg03.bearing.loads.runs import pooling
from dg03.bearing.loads.runs.summary import Duty
from dg03.errors import Problems, listed, refusal
from dg03.evaluation.arrays import Mask, Value
from dg03.spec.row_source import Context


class WeightedGroup(Struct, frozen=True, dict=True):
    """A group with each run's share of the year. Its arrays have an item for each run."""

    group: Group
    shares: Value  # of the calendar time
    grid: WindGrid | None
    duties: list[list[Duty]]  # one in each run, unless its blades are pooled
    limits: Limits

    @property
    def total(self) -> float:
        return math.fsum(self.shares)

    @cached_property
    def is_still(self) -> Mask:
        spans = [max(duty.span for duty in duties) for duties in self.duties]
        return (
            self.limits.where("stands_still", span=spans)
            & self.group.options.settings.counts_cycles
        )

    @cached_property
    def is_feathered(self) -> Mask:
        angles = [duties[0].mean_angle for duties in self.duties]
        is_pitch = self.group.options.settings.application == "pitch"
        return self.limits.where("is_feathered", mean_angle=angles) & is_pitch

    @cached_property
    def moments(self) -> Value:
        """The mean moment of each run's first duty."""
        return np.array([duties[0].means[-1] for duties in self.duties])

    @property
    def moves(self) -> bool:
        return not self.is_still.all()

    @property
    def bins(self) -> list[WindBin]:
        return self.grid.bins if self.grid else []

    @cached_property
    def working_bins(self) -> list[WindBin]:
        """The wind bins, except those of only feathered runs at a wind where any turbine works."""
        is_working_wind = self.limits.where("is_working_wind", wind=[b.centre for b in self.bins])
        pairs = zip(self.bins, is_working_wind, strict=True)
        return [each for each, works in pairs if not (works and self.is_feathered[each.runs].all())]


class Campaign(Struct, frozen=True):
    """All the weighted groups of runs of one duty cycle."""

    groups: list[WeightedGroup]
    limits: Limits
    context: Context

    @property
    def total(self) -> float:
        return math.fsum(each.total for each in self.groups)


def make_year(groups: Sequence[Group], context: Context) -> Campaign:
    """Weights the runs of each group, and picks the blade whose duty counts."""
    _require_weights(groups)
    limits, blade = Limits(context), _blade_to_check(groups, context)
    problems, weighted = Problems(), []
    for group, grid in zip(
        groups, context.once("grids", lambda: _grids(groups, limits)), strict=True
    ):
        with problems.collecting():
            weighting, duties = group.options.weighting, _duties(group, blade)
            if grid:
                shares = shares_by_wind(weighting, grid, group.durations)
            else:
                shares = shares_without_wind(weighting, group.labels, group.durations)
            whole = WeightedGroup(group, shares, grid, duties, limits)
            weighted.append(
                _with_motion_below_gate(_with_unstated_weights(whole, context), context)
            )
    problems.raise_any()
    return Campaign(weighted, limits, context)


def _require_weights(groups: Sequence[Group]) -> None:
    sharing = [group for group in groups if not group.options.weighting.has_own_time]
    if len(sharing) < 2:
        return
    for group in sharing:
        if not group.options.weighting.is_stated:
            keys = "wind, share, time_per_year, events_per_year or weights"
            raise refusal(group.options.fields.place, f"say how much this group counts: {keys}")


def _blade_to_check(groups: Sequence[Group], context: Context) -> int | None:
    """The blade whose bearing is checked, in the groups that name none."""
    unnamed = [group for group in groups if not group.options.settings.pools_blades]
    blades = list(dict.fromkeys(d.blade for g in unnamed for run in g.runs for d in run.duties[1:]))
    if not blades:
        return None
    several = [group for group in unnamed if any(run.duties[1:] for run in group.runs)]
    blades = list(dict.fromkeys([several[0].runs[0].duties[0].blade, *sorted(blades)]))
    text = (
        f"The runs hold the blades {listed(map(str, blades), 'and')}, each with a life of its own."
    )
    is_worst = all(group.options.takes_worst_blade for group in several)
    if not is_worst:
        text += " Unless one is meant, write 'blade: worst'."
    asker = Asker(names.duty_cycle, several[0].options.fields, context)
    lines = [f"blade: {blade}" for blade in blades]
    return blades[asker.line(text, lines, "worst" if is_worst else "open")]


def _duties(group: Group, blade: int | None) -> list[list[Duty]]:
    """Each run's duty on `blade`, or on all blades if they are pooled.

    A run that lacks that blade gives the duty of its first.
    """
    if group.options.settings.pools_blades:
        return [run.duties for run in group.runs]
    return [[d for d in run.duties if d.blade == blade] or run.duties[:1] for run in group.runs]


def _grids(groups: Sequence[Group], limits: Limits) -> list[WindGrid | None]:
    """Each group's wind bins, or None for a group that is not weighted by wind.

    A group without a share, whose runs lie outside the main group's bins but whose own bins would
    overlap them, stands only for the wind outside them.
    """
    winds = [[run.mean_wind for run in group.runs] for group in groups]
    grids = [
        find_grid(group_winds, group.options.weighting.bin_width or limits.values(GridLimits))
        if group.options.weighting.wind
        else None
        for group, group_winds in zip(groups, winds, strict=True)
    ]
    main = max(filter(None, grids), key=lambda grid: (len(grid.bins), -grid.step), default=None)
    for index, grid in enumerate(grids):
        has_share = groups[index].options.weighting.share is not None
        if main and grid and not has_share and grid.surrounds(main):
            calm, storm = limits.value("cut_in_most"), limits.value("cut_out_usual")
            grids[index] = grid_outside(winds[index], min(main.low, calm), max(main.high, storm))
    return grids


def _with_unstated_weights(weighted: WeightedGroup, context: Context) -> WeightedGroup:
    """For runs without weights, asks if they share the time by duration or the worst has it all."""
    group = weighted.group
    if group.options.weighting.is_stated or len(group.runs) == 1:
        return weighted
    worst = context.once(group, lambda: int(np.argmax(_damage_rates(group, context))))
    text = (
        f"Nothing says how much each run of {group.name} counts. 'wind' or 'weights' would, a share"
        " divides the time among them by duration, and at worst one run has it all."
    )
    lines = ["share: 100 %", f"runs: {group.labels[worst]}"]
    if not Asker(names.duty_cycle, group.options.fields, context).line(text, lines):
        return weighted
    shares = np.zeros(len(group.runs))
    shares[worst] = 1
    return replace(weighted, shares=shares)


def _damage_rates(group: Group, context: Context) -> list[float]:
    """A measure of each run's damage in a second, on its worst blade. It only ranks the runs."""
    exponent, diameter = (
        float(context.untracked_value(name) or 1) for name in (names.p, names.d_m)
    )
    to_size = pooling.size_factors(diameter)

    def damage(duty: Duty, duration: float) -> float:
        if duty.pool:
            return duty.pool.moving_damage / duration
        travel = duty.cycles * duty.swing / duration if group.options.settings.counts_cycles else 1
        return float(travel * (to_size @ duty.means) ** exponent)

    return [max(damage(duty, run.duration) for duty in run.duties) for run in group.runs]


def _with_motion_below_gate(weighted: WeightedGroup, context: Context) -> WeightedGroup:
    """Asks whether the cycles below the gate are noise, if they are much of the travel.

    If the answer is "motion", the group is returned with those cycles counted.
    """
    group, options = weighted.group, weighted.group.options
    if not (options.settings.gate and weighted.moves):
        return weighted
    rates = weighted.shares / group.durations
    whole = rates @ [sum(duty.travel for duty in run.duties) for run in group.runs]
    counted = rates @ [sum(2 * d.cycles * d.swing for d in run.duties) for run in group.runs]
    left_out = float(1 - counted / whole) if whole else 0
    is_stated = options.fields.get("below_gate")
    if not (is_stated or weighted.limits.holds("is_gate_large", left_out=left_out)):
        return weighted
    text = (
        f"The gate of {options.stated['gate']} leaves out {100 * left_out:.1f} % of the travel in"
        f" {group.name}, with its damage. That is right only for noise."
    )
    asker = Asker(names.duty_cycle, options.fields, context)
    if asker.word("below_gate", ("noise", "motion"), text) == "noise":
        return weighted
    return replace(weighted, duties=[[d.without_gate or d for d in run] for run in weighted.duties])
