"""The two models, solved case by case and ball by ball with SciPy.

They are the baselines of the solvers, and a second opinion on them.
"""

import numpy as np
from scipy.optimize import minimize, root


def ball_loads(bearing, axial, radial, moment):
    """The loads and angles, by diagonal, row and ball."""
    cosine = np.cos(2 * np.pi * np.arange(bearing.Z) / bearing.Z)
    sense = np.array([1, -1])[:, None, None]
    offset = np.array([1, -1])[: bearing.rows, None] * bearing.row_spacing / 2
    radius, touching = bearing.d_m / 2, (bearing.f_i + bearing.f_o - 1) * bearing.D
    at_rest = touching + bearing.preload
    scale = abs(axial) + abs(radial) + abs(moment) / radius

    def contacts(micrometres):
        shift, sideways, tilt = micrometres * 1e-6 / [1, 1, radius]
        along = at_rest * np.sin(bearing.alpha) + sense * (shift + radius * tilt * cosine)
        across = at_rest * np.cos(bearing.alpha) + (sideways + offset * tilt) * cosine
        stretch = np.maximum(np.hypot(along, across) - touching, 0)
        return bearing.stiffness * stretch**1.5, np.arctan2(along, across)

    def excess(micrometres):
        loads, angles = contacts(micrometres)
        along, across = sense * loads * np.sin(angles), loads * np.cos(angles) * cosine
        tilting = (radius * along * cosine + offset * across).sum()
        return (
            np.array([along.sum() - axial, across.sum() - radial, (tilting - moment) / radius])
            / scale
        )

    guess = 100 * np.array([axial, radial, moment / radius]) / scale
    found = root(excess, guess, tol=1e-11)
    if abs(found.fun).sum() > 1e-8:
        found = root(excess, 3 * guess, method="lm", tol=1e-13)
    assert abs(found.fun).sum() < 1e-8
    return contacts(found.x)


def ball_torque(bearing, loads, angles, points=24):
    """Of one ball, for a friction coefficient of 1. This grid is as accurate as the solver's."""
    nodes, weights = np.polynomial.legendre.leggauss(points)
    u, v = np.meshgrid(np.sin(np.pi / 2 * nodes), np.sin(np.pi / 2 * nodes))
    shares = np.outer(weights, weights) * (1 - u**2) ** 1.5 * (1 - v**2)
    x, y, shares = u.ravel(), (v * np.sqrt(1 - u**2)).ravel(), shares.ravel() / shares.sum()

    # From the bearing's axis: radial, in the rolling direction, axial.
    centre, axis, radial = np.array([bearing.d_m / 2, 0, 0]), np.eye(3)[2], np.eye(3)[0]
    fields, pressures = [], []
    for sense, load, angle in zip((1, -1), loads, angles, strict=True):
        grooves = zip((-1, 1), bearing.contacts, (bearing.f_i, bearing.f_o), strict=True)
        for outward, contact, f in grooves if load else ():
            normal = outward * np.array([np.cos(angle), 0, sense * np.sin(angle)])
            pressed = 2 * f * bearing.D / (2 * f + 1)
            aside, ahead = contact.across * load ** (1 / 3) * x, contact.along * load ** (1 / 3) * y
            upright = np.sqrt(pressed**2 - aside**2)
            outwards = np.outer(upright, normal) + np.outer(aside, np.cross(normal, [0, 1, 0]))
            point = outwards + (bearing.D / 2 - pressed) * normal + np.outer(ahead, [0, 1, 0])
            carried = np.cross(axis, centre + point)
            motions = np.array(
                [carried, np.cross(radial, point), np.cross(axis, point), -carried * (outward < 0)]
            )
            outwards /= pressed
            fields.append(motions - (motions * outwards).sum(2, keepdims=True) * outwards)
            pressures.append(load * shares)
    if not fields:
        return 0.0
    field, pressure = np.concatenate(fields, 1), np.concatenate(pressures)
    spin = bearing.d_m / bearing.D
    unit = pressure.sum() * bearing.d_m

    def power(speeds):
        slip = np.tensordot([speeds[0], spin * speeds[1], spin * speeds[2], 1], field, 1)
        return pressure @ np.sqrt((slip * slip).sum(1)) / unit

    return unit * minimize(power, [0.5, 0, -0.5]).fun


def worst_torque(bearing, radial, axial, moment, points=24):
    """Of the bearing, with the radial load along the moment or against it.

    Like the solver, it takes each pair of mirrored balls once.
    """
    places = np.arange(bearing.Z)
    counts = np.bincount(np.minimum(places, bearing.Z - places))

    def torque(loads, angles):
        return sum(
            count * ball_torque(bearing, loads[:, row, place], angles[:, row, place], points)
            for row in range(bearing.rows)
            for place, count in enumerate(counts)
        )

    return max(torque(*ball_loads(bearing, axial, sense * radial, moment)) for sense in (1, -1))
