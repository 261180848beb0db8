"""Each run's share of the time."""

import math
from collections.abc import Sequence
from itertools import pairwise


def shares_by_duration(durations: Sequence[float]) -> list[float]:
    total = math.fsum(durations)
    return [duration / total for duration in durations]


def shares_by_wind(
    winds: Sequence[float], durations: Sequence[float], mean: float, shape: float
) -> list[float]:
    """Runs whose mean wind rounds to the same m/s share that bin of a Weibull distribution."""
    bins = [math.floor(wind + 0.5) for wind in winds]
    lasting: dict[int, list[float]] = {centre: [] for centre in sorted(bins)}
    for centre, duration in zip(bins, durations, strict=True):
        lasting[centre].append(duration)
    centres = list(lasting)
    edges = [(low + high) / 2 for low, high in pairwise(centres)] or [centres[0] + 0.5]
    edges = [2 * centres[0] - edges[0], *edges, 2 * centres[-1] - edges[-1]]
    scale = mean / math.gamma(1 + 1 / shape)
    beyond = [math.exp(-((max(edge, 0) / scale) ** shape)) for edge in edges]
    per_second = {
        centre: (low - high) / math.fsum(lasting[centre])
        for centre, (low, high) in zip(centres, pairwise(beyond), strict=False)
    }
    return [per_second[centre] * duration for centre, duration in zip(bins, durations, strict=True)]
