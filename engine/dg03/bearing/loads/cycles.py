"""Rainflow cycles of an angle, after ASTM E1049."""

import numpy as np
import rainflow

from dg03.bearing.loads.formats.recording import Signal
from dg03.units.display import RELATIVE_TOLERANCE

# Bladed writes a fixed angle as 1e-319, and `rainflow` loses a turn where a product underflows.
_AS_GOOD_AS_ZERO = 1e-100


def reversals(signal: Signal) -> Signal:
    """The ends and every turning point. Picking them here spares `rainflow` a loop in Python."""
    signal = np.where(abs(signal) < _AS_GOOD_AS_ZERO, 0, signal)
    moved = signal[np.append(True, signal[1:] != signal[:-1])]
    rises = moved[1:] > moved[:-1]
    turns = np.concatenate([[True], rises[1:] != rises[:-1], [True]])
    return np.compress(turns[: len(moved)], moved)


def count_and_mean_range(signal: Signal, gate: float) -> tuple[float, float]:
    if gate:
        ranges, counts = count_cycles(signal, gate)
    else:
        # Rainflow only regroups the moves between reversals, so without a gate these two stay.
        ranges = abs(np.diff(reversals(signal)))
        counts = np.full(len(ranges), 0.5)
    return float(counts.sum()), float(ranges @ counts / counts.sum()) if len(counts) else 0


def count_cycles(signal: Signal, gate: float = 0) -> tuple[Signal, Signal]:
    """The range of each cycle and its count, 1 or 0.5. A range below the gate is left out."""
    cycles = [cycle[:3:2] for cycle in rainflow.extract_cycles(reversals(signal).tolist())]
    ranges, counts = np.array(cycles, float).reshape(-1, 2).T
    kept = ranges >= gate * (1 - RELATIVE_TOLERANCE)
    return ranges[kept], counts[kept]
