"""Miner's sum, cycle by cycle and in plain Python. It shares no code with the product."""

import math

# The bearing of the reference values.
BEARING = {
    "type": "eight-point-ball",
    "pitch_diameter": "3400 mm",
    "ball_diameter": "65 mm",
    "balls_per_row": 140,
    "contact_angle": "45 deg",
    "conformity": 0.52,
    "raceway_hardness": "58 HRC",
    "separator": "spacers",
}


def cycles_of(angles, intensities):
    """Each half cycle's swing, and the integral of the intensity over its travel.

    A leg is a list of stretches, each a travel and its intensity.
    """
    legs, rising = [], None
    for step in range(len(angles) - 1):
        if move := angles[step + 1] - angles[step]:
            if (move > 0) != rising:
                legs.append([])
            rising = move > 0
            legs[-1].append((abs(move), (intensities[step] + intensities[step + 1]) / 2))

    def length(leg):
        return math.fsum(travel for travel, _ in leg)

    halves, stack = [], []
    for leg in legs:
        stack.append(leg)
        while len(stack) >= 3 and length(stack[-2]) <= min(length(stack[-3]), length(stack[-1])):
            before, closed, after = stack[-3:]
            back, wanted = [], length(closed)
            while after and after[0][0] <= wanted:
                wanted -= after[0][0]
                back.append(after.pop(0))
            if after:
                back.append((wanted, after[0][1]))
                after[0] = (after[0][0] - wanted, after[0][1])
            halves += [closed, back]
            stack[-3:] = [before + after]
    return [(length(leg), sum(t * value for t, value in leg)) for leg in halves + stack if leg]


def basic_life(time, angle, radial, axial, moment, bearing, gate=0):
    """In hours, from seconds, degrees, kN and kNm. `bearing` has C_a, d_m, Z, gamma and is_ball."""
    rating, diameter, count, gamma, is_ball = bearing
    p, above, below, of_count = (3, 1 / 3, 0.3, 0.033) if is_ball else (10 / 3, 1 / 4, 2 / 9, 0.028)
    loads = 0.75 * radial + abs(axial) + 2 * moment / diameter  # eq. 6
    critical, damage = 720 / (count * (1 + gamma)), 0  # eq. 15
    for swing, integral in cycles_of(list(angle), list(loads**p)):
        if swing > gate:
            ratio = 180 / swing
            factor = ratio**above if swing >= critical else ratio**below * count**of_count
            damage += 0.5 * integral / swing / (1e6 * (rating * factor) ** p)  # eq. 17 to 21
    return (time[-1] - time[0]) / 3600 / damage


def bearing_of(result):
    sizes = result["C_a"].m_as("kN"), result["d_m"].m_as("m"), result["Z"].m, result["gamma"].m
    return *sizes, result["element"] == "ball"


def checked_basic_life(result):
    """`L_design` without the factors that Miner's sum lacks too."""
    return result["L_design"].m_as("h") * (result["L_10h"] / result["L_nm"]).m_as("")
