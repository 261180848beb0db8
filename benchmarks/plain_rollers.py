"""The roller loads of a three-row bearing as one would write them with SciPy, one case at a time.

Units are N and mm. A row is its pitch diameter, its rollers' length and their number.
"""

import numpy as np
from scipy.optimize import root


def _load(length, pressed):
    return 35_948 * length ** (8 / 9) * np.maximum(pressed, 0) ** (10 / 9)


def _pressed_by(length, load):
    return (load / _load(length, 1)) ** 0.9


def _cosines(count):
    return np.cos(2 * np.pi * np.arange(count) / count)


def _solved(unbalanced, starts):
    for start in starts:
        found = root(unbalanced, start, tol=1e-10)
        if abs(found.fun).max() < 1e-7:
            return found.x
    raise ArithmeticError("SciPy finds no balance")


def axial_loads(main, retaining, clearance, force, moment):
    """The loads of the two axial rows. A force above 0 presses the main row."""
    arms = [diameter / 2 * _cosines(count) for diameter, _, count in (main, retaining)]
    radius = main[0] / 2
    size = abs(force) + moment / radius

    def loads(position):
        shift, tilt = position[0], position[1] / radius
        return (
            _load(main[1], shift + tilt * arms[0] - clearance / 2),
            _load(retaining[1], -shift - tilt * arms[1] - clearance / 2),
        )

    def unbalanced(position):
        first, second = loads(position)
        carried = first @ arms[0] - second @ arms[1]
        return [(first.sum() - second.sum() - force) / size, (carried - moment) / radius / size]

    reach = clearance / 2 + _pressed_by(main[1], 2 * size / main[2])
    start = reach / size * np.array([force, moment / radius])
    return loads(_solved(unbalanced, (start * factor for factor in (1, 1.3, 2, 5, 20))))


def radial_loads(row, clearance, force):
    _, length, count = row
    cosines = _cosines(count)

    def loads(shift):
        return _load(length, shift[0] * cosines - clearance / 2)

    start = [clearance / 2 + _pressed_by(length, 4 * force / count)]
    return loads(_solved(lambda shift: [loads(shift) @ cosines / force - 1], [start]))
