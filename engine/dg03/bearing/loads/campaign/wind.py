"""Wind bins, found from the mean winds of the runs, and a site's share of the time in each."""

import cmath
import math
import statistics
from collections.abc import Sequence
from itertools import groupby, pairwise

from msgspec import Struct

# All in m/s. Grids are 1 or 2 m/s wide, and turbulent seeds scatter by some tenths about theirs.
_WIDEST_SCATTER = 1.2
_PARTING_GAPS = (0.25, 0.9)  # the least and the most that may part two bins
_LONE_WIDTH = 1.0
_LEAST_HOLE = 2.5
_USUAL_STEP = 2.0
_HOLE_RATIO = 1.6  # to the usual step
_MOST_IRREGULARITY = 0.3  # of a step, in a regular grid
_FARTHEST_SEED, _MOST_STRAYS = 0.43, 0.05  # of a step from its centre, and the share beyond that
_LEAST_GATHERING = 0.35  # 1 if all winds lie on the grid, and 0 if they are spread evenly


class Weibull(Struct, frozen=True):
    scale: float
    shape: float

    @classmethod
    def with_mean(cls, mean: float, shape: float) -> "Weibull":
        return cls(mean / math.gamma(1 + 1 / shape), shape)

    def between(self, low: float, high: float) -> float:
        above_low, above_high = (
            math.exp(-((max(speed, 0) / self.scale) ** self.shape)) for speed in (low, high)
        )
        return above_low - above_high


class WindBin(Struct, frozen=True):
    low: float
    centre: float
    high: float
    runs: list[int]  # indexes

    def __str__(self) -> str:
        return f"{self.low:.1f} to {self.high:.1f} m/s"


class WindGrid(Struct, frozen=True):
    bins: list[WindBin]
    step: float  # the usual one, from centre to centre

    def holes(self) -> list[tuple[WindBin, list[float]]]:
        """For each gap, the bin below it and the speeds that are missing."""
        found = []
        for below, above in pairwise(self.bins):
            if above.low > below.high:
                gap = above.centre - below.centre
                steps = max(2, round(gap / self.step))
                found.append((below, [below.centre + gap * n / steps for n in range(1, steps)]))
        return found


def find_grid(winds: Sequence[float]) -> WindGrid:
    """An edge lies midway between two bins. At a hole, each keeps only its usual width."""
    order = sorted(range(len(winds)), key=winds.__getitem__)
    clusters = _round_usual_grid(order, winds) or _clusters(
        order, winds, _parting_gap([winds[run] for run in order])
    )
    centres = [statistics.fmean(winds[run] for run in cluster) for cluster in clusters]
    gaps = [high - low for low, high in pairwise(centres)] or [_LONE_WIDTH]
    step = statistics.median_low(gaps)
    widths = [step if _is_hole(gaps, index, step) else gap for index, gap in enumerate(gaps)]
    lows, highs = [centres[0] - widths[0] / 2], []
    for (below, above), gap, width in zip(pairwise(centres), gaps, widths, strict=False):
        highs.append(below + width / 2)
        lows.append(highs[-1] if width == gap else above - width / 2)
    highs.append(centres[-1] + widths[-1] / 2)
    lows[0] = max(lows[0], 0)
    return WindGrid(list(map(WindBin, lows, centres, highs, clusters)), step)


def _is_hole(gaps: list[float], index: int, step: float) -> bool:
    """A fine grid may grow coarser towards its ends, but one wide gap amid it lacks a bin."""
    widest = _HOLE_RATIO * step
    if gaps[index] <= widest:
        return False
    # Where the winds scatter too widely to show a fine grid, a small gap may be chance.
    is_regular = all(abs(math.remainder(gap, step)) < _MOST_IRREGULARITY * step for gap in gaps)
    is_alone = 0 < index < len(gaps) - 1 and max(gaps[index - 1], gaps[index + 1]) <= widest
    return gaps[index] > _LEAST_HOLE or (is_regular and is_alone)


def _round_usual_grid(order: list[int], winds: Sequence[float]) -> list[list[int]]:
    """The bins of a grid of 2 m/s, if the winds gather round one. Seeds may then scatter widely."""
    turns = sum(cmath.exp(2j * math.pi * wind / _USUAL_STEP) for wind in winds) / len(winds)
    offset = cmath.phase(turns) / (2 * math.pi)
    places = [wind / _USUAL_STEP - offset for wind in winds]
    strays = sum(abs(place - round(place)) > _FARTHEST_SEED for place in places)
    is_wide = winds[order[-1]] - winds[order[0]] > 3 * _USUAL_STEP
    if not is_wide or abs(turns) < _LEAST_GATHERING or strays > _MOST_STRAYS * len(winds):
        return []
    return [list(runs) for _, runs in groupby(order, key=lambda run: round(places[run]))]


def _parting_gap(winds: list[float]) -> float:
    """Nearly half of the kind of gap that makes up most of the range of these sorted winds."""
    gaps = sorted(high - low for low, high in pairwise(winds))
    half_range, covered, typical = math.fsum(gaps) / 2, 0.0, 0.0
    for typical in gaps:
        if (covered := covered + typical) >= half_range:
            break
    least, most = _PARTING_GAPS
    is_one_bin = 2 * half_range < most
    return most if is_one_bin else min(max(0.45 * typical, least), most)


def _clusters(order: list[int], winds: Sequence[float], parting_gap: float) -> list[list[int]]:
    chains = [[order[0]]]
    for before, run in pairwise(order):
        if winds[run] - winds[before] > parting_gap:
            chains.append([])
        chains[-1].append(run)
    clusters = []
    for chain in chains:
        span = winds[chain[-1]] - winds[chain[0]]
        if span <= _WIDEST_SCATTER:
            clusters.append(chain)
        elif parting_gap > _PARTING_GAPS[0]:
            clusters += _clusters(chain, winds, _PARTING_GAPS[0])
        else:
            # Measured winds fill the range, and have no grid to find.
            slices: dict[int, list[int]] = {}
            count = math.ceil(span / _LONE_WIDTH)
            for run in chain:
                index = min(int(count * (winds[run] - winds[chain[0]]) / span), count - 1)
                slices.setdefault(index, []).append(run)
            clusters += slices.values()
    return clusters
