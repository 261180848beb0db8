"""Wind bins, stated or found from the mean winds of the runs, and a site's time in each."""

import cmath
import math
import statistics
from collections.abc import Sequence
from itertools import groupby, pairwise

from msgspec import Struct

from dg03.units.display import exceeds


class GridLimits(Struct, frozen=True):
    """The limits for finding wind bins. The rules explain each, under the same name."""

    grid_step_usual: float
    grid_steps_least: float
    grid_gathering_least: float
    grid_seed_distance_most: float
    grid_strays_most: float
    bin_gap_share: float
    bin_gap_least: float
    bin_gap_most: float
    bin_scatter_most: float
    bin_width_lone: float
    hole_ratio_least: float
    hole_gap_least: float
    grid_irregularity_most: float


class Weibull(Struct, frozen=True):
    scale: float
    shape: float

    @classmethod
    def with_mean(cls, mean: float, shape: float) -> "Weibull":
        return cls(mean / math.gamma(1 + 1 / shape), shape)

    def between(self, low: float, high: float) -> float:
        """The share of the time in which the wind lies between two speeds."""
        above_low, above_high = (
            math.exp(-((max(speed, 0) / self.scale) ** self.shape)) for speed in (low, high)
        )
        return above_low - above_high


class WindBin(Struct, frozen=True):
    low: float
    centre: float
    high: float
    runs: list[int]  # indexes into the group's runs

    def holds(self, speed: float) -> bool:
        return not exceeds(self.low, speed) and exceeds(self.high, speed)

    def __str__(self) -> str:
        return wind_range(self.low, self.high).removeprefix("from ")


class WindGrid(Struct, frozen=True):
    bins: list[WindBin]
    step: float  # the usual distance between centres; 0 if the bins are no grid

    @property
    def low(self) -> float:
        return self.bins[0].low

    @property
    def high(self) -> float:
        return self.bins[-1].high

    def surrounds(self, other: "WindGrid") -> bool:
        """Whether these bins overlap the other grid's range, although none has its centre in it."""
        whole = WindBin(other.low, 0, other.high, [])
        overlaps = any(exceeds(b.high, other.low) and exceeds(other.high, b.low) for b in self.bins)
        return overlaps and not any(whole.holds(each.centre) for each in self.bins)

    def holes(self) -> list[tuple[WindBin, list[float]]]:
        """For each gap, the bin below it and the speeds that are missing."""
        found = []
        for below, above in pairwise(self.bins):
            if self.step and exceeds(above.low, below.high):
                gap = above.centre - below.centre
                steps = max(2, round(gap / self.step))
                found.append((below, [below.centre + gap * n / steps for n in range(1, steps)]))
        return found


def wind_range(low: float, high: float) -> str:
    return f"above {low:.1f} m/s" if high == math.inf else f"from {low:.1f} to {high:.1f} m/s"


def find_grid(winds: Sequence[float], limits: GridLimits | float) -> WindGrid:
    """Sorts runs into wind bins by their mean winds.

    An edge lies midway between two bins, but beside a hole each bin keeps its usual width. `limits`
    may be a number instead: the width of the bins as the spec states it.
    """
    order = sorted(range(len(winds)), key=winds.__getitem__)
    if not isinstance(limits, GridLimits):
        return _stated_grid(order, winds, limits)
    clusters = _clusters_on_usual_grid(order, winds, limits) or _clusters(
        order, winds, _least_gap_between_bins([winds[run] for run in order], limits), limits
    )
    centres = [statistics.fmean(winds[run] for run in cluster) for cluster in clusters]
    gaps = [high - low for low, high in pairwise(centres)] or [limits.bin_width_lone]
    step = statistics.median_low(gaps)
    widths = [step if _is_hole(gaps, at, step, limits) else gap for at, gap in enumerate(gaps)]
    lows, highs = [centres[0] - widths[0] / 2], []
    for (below, above), gap, width in zip(pairwise(centres), gaps, widths, strict=False):
        highs.append(below + width / 2)
        lows.append(highs[-1] if width == gap else above - width / 2)
    highs.append(centres[-1] + widths[-1] / 2)
    lows[0] = max(lows[0], 0)
    return WindGrid(list(map(WindBin, lows, centres, highs, clusters)), step)


def grid_outside(winds: Sequence[float], calm: float, storm: float) -> WindGrid:
    """One bin for the wind below `calm`, and one for that above `storm`, if runs lie near them."""
    below = [run for run, wind in enumerate(winds) if wind < (calm + storm) / 2]
    above = [run for run in range(len(winds)) if run not in below]
    bins = [
        WindBin(low, statistics.fmean(winds[run] for run in runs), high, runs)
        for low, high, runs in ((0, calm, below), (storm, math.inf, above))
        if runs
    ]
    return WindGrid(bins, 0)


def _stated_grid(order: list[int], winds: Sequence[float], width: float) -> WindGrid:
    """Bins of a stated width, centred where the winds cluster.

    If the winds are spread evenly, the first bin starts just below the lowest.
    """
    closeness, offset = _grid_fit(winds, width)
    offset = offset if round(closeness, 1) else winds[order[0]] / width + 1 / 4
    bins = [
        WindBin(
            max(width * (n + offset - 1 / 2), 0),
            width * (n + offset),
            width * (n + offset + 1 / 2),
            list(runs),
        )
        for n, runs in groupby(order, key=lambda run: round(winds[run] / width - offset))
    ]
    return WindGrid(bins, width)


def _grid_fit(winds: Sequence[float], step: float) -> tuple[float, float]:
    """How closely the winds cluster on a grid of this step (0 to 1), and its offset in steps."""
    turns = sum(cmath.exp(2j * math.pi * wind / step) for wind in winds) / len(winds)
    return abs(turns), cmath.phase(turns) / (2 * math.pi)


def _is_hole(gaps: list[float], index: int, step: float, limits: GridLimits) -> bool:
    """Whether the gap at `index` is a missing bin.

    A fine grid may grow coarser towards its ends, but one wide gap amid it lacks a bin.
    """
    widest = limits.hole_ratio_least * step
    if not exceeds(gaps[index], widest):
        return False
    # Where the winds scatter too widely to show a fine grid, a small gap may be chance.
    most_off = limits.grid_irregularity_most * step
    is_regular = all(exceeds(most_off, abs(math.remainder(gap, step))) for gap in gaps)
    is_inside = 0 < index < len(gaps) - 1
    is_alone = is_inside and not exceeds(max(gaps[index - 1], gaps[index + 1]), widest)
    return exceeds(gaps[index], limits.hole_gap_least) or (is_regular and is_alone)


def _clusters_on_usual_grid(
    order: list[int], winds: Sequence[float], limits: GridLimits
) -> list[list[int]]:
    """The runs in each bin of a grid with the usual step, or [] if the winds do not fit one.

    On such a grid, the mean winds of one bin's seeds may scatter widely.
    """
    step = limits.grid_step_usual
    closeness, offset = _grid_fit(winds, step)
    places = [wind / step - offset for wind in winds]
    strays = sum(exceeds(abs(at - round(at)), limits.grid_seed_distance_most) for at in places)
    if (
        not exceeds(winds[order[-1]] - winds[order[0]], limits.grid_steps_least * step)
        or exceeds(limits.grid_gathering_least, closeness)
        or exceeds(strays, limits.grid_strays_most * len(winds))
    ):
        return []
    return [list(runs) for _, runs in groupby(order, key=lambda run: round(places[run]))]


def _least_gap_between_bins(winds: list[float], limits: GridLimits) -> float:
    """The smallest gap between these sorted mean winds that starts a new bin."""
    gaps = sorted(high - low for low, high in pairwise(winds))
    # The typical gap is of the size that makes up most of the range.
    half_range, covered, typical = math.fsum(gaps) / 2, 0.0, 0.0
    for typical in gaps:
        if not exceeds(half_range, covered := covered + typical):
            break
    if exceeds(limits.bin_gap_most, 2 * half_range):
        return limits.bin_gap_most
    return min(max(limits.bin_gap_share * typical, limits.bin_gap_least), limits.bin_gap_most)


def _clusters(
    order: list[int], winds: Sequence[float], least_gap: float, limits: GridLimits
) -> list[list[int]]:
    """The runs of each bin: split at wide gaps, and split again where they scatter too widely."""
    chains = [[order[0]]]
    for before, run in pairwise(order):
        if exceeds(winds[run] - winds[before], least_gap):
            chains.append([])
        chains[-1].append(run)
    clusters = []
    for chain in chains:
        span = winds[chain[-1]] - winds[chain[0]]
        if not exceeds(span, limits.bin_scatter_most):
            clusters.append(chain)
        elif least_gap > limits.bin_gap_least:
            clusters += _clusters(chain, winds, limits.bin_gap_least, limits)
        else:
            # Measured winds fill the range, and have no grid to find. Rounding moves none of them.
            slices: dict[int, list[int]] = {}
            count = math.ceil(round(span / limits.bin_width_lone, 9))
            for run in chain:
                place = round(count * (winds[run] - winds[chain[0]]) / span, 9)
                slices.setdefault(min(int(place), count - 1), []).append(run)
            clusters += slices.values()
    return clusters
