"""DG03 for an oscillating eight-point ball bearing, written by hand in plain NumPy.

It is the baseline of the sweep, and a second opinion on the rules. Units are N, mm and degrees.
"""

import numpy as np
import yaml

from dg03 import bundled

TIME, SPEED, SWING, RADIAL, AXIAL, MOMENT = np.array(
    [
        [0.3775, 13.5, 0.552, 13.4e3, 32.5e3, 217.1e6],
        [0.1596, 19.9, 0.792, 25.0e3, 64.7e3, 366.1e6],
        [0.1351, 26.2, 1.264, 26.1e3, 84.0e3, 372.2e6],
        [0.1767, 27.7, 1.308, 23.9e3, 88.4e3, 325.3e6],
        [0.1336, 28.4, 1.122, 19.6e3, 94.0e3, 228.6e6],
        [0.0175, 28.5, 1.076, 17.8e3, 88.4e3, 187.7e6],
    ]
).T[:, :, None]
LIMIT = 46.9e3, 145e3, 937.1e6
DRIVE, BOLTS, BOLT_PRELOAD, REGREASING_SWING = 15e6, 54, 150e3, 45
TAU_YIELD, TAU_FATIGUE = (np.interp(250, [226, 253], t) for t in ([304.8, 351.7], [182.9, 211.0]))


def _table(file, name):
    text = (bundled.RULES / "dg03-2009" / file).read_text(encoding="utf-8")
    return np.array(yaml.safe_load(text)["tables"][name]["rows"]).T


TABLE_1 = _table("04-load-rating.yaml", "table_1")
TABLE_10 = _table("12-contact.yaml", "table_10")
TABLE_15 = _table("14-case-core.yaml", "table_15")


def _between(x, points, values):
    return np.interp(x, points, values, np.nan, np.nan)


def utilisations(D, d_m, Z, alpha, f, case_depth):
    sin, cos = np.sin(np.radians(alpha)), np.cos(np.radians(alpha))
    gamma = D * cos / d_m

    def ball_load(radial, axial, moment):
        return 0.55 * (2 * radial / (Z * cos) + axial / (Z * sin) + 4 * moment / (d_m * Z * sin))

    theta_crit = 720 / (Z * (1 + gamma))
    weight = SPEED * TIME * SWING ** np.where(theta_crit >= SWING, 1, 0.9)
    total = weight.sum(0)

    def fatigue_mean(load):
        return ((load**3 * weight).sum(0) / total) ** (1 / 3)

    Q_rows = ball_load(RADIAL, AXIAL, MOMENT)
    Q_peak = Q_rows.max(0)
    Q_limit = np.maximum(ball_load(*LIMIT), Q_peak)
    Q_equivalent = ball_load(*map(fatigue_mean, (RADIAL, AXIAL, MOMENT)))
    Q_mean = ball_load(*((TIME * load).sum() for load in (RADIAL, AXIAL, MOMENT)))

    sum_rho = 4 / D - 1 / (f * D) + 2 / D * gamma / (1 - gamma)
    F_rho = (1 / f + 2 * gamma / (1 - gamma)) / (4 - 1 / f + 2 * gamma / (1 - gamma))
    a_star, b_star = (_between(F_rho, TABLE_10[0], column) for column in TABLE_10[1:])
    roundness = np.minimum(b_star / a_star, 0.2) / 0.1

    def contact(Q):
        size = 0.0236 * (Q / sum_rho) ** (1 / 3)
        stress = 1.5 * Q / (np.pi * a_star * b_star * size**2)
        overruns = a_star * size > D / 2 * cos
        return np.where(overruns, np.nan, b_star * size), np.where(
            overruns & (stress <= 4200), np.nan, stress
        )

    def shear(b):
        depth = np.maximum(1.1 * case_depth / b, 0.8)
        line, slim, wide = (np.interp(depth, TABLE_15[0], column) for column in TABLE_15[1:])
        low, high = line + (slim - line) * roundness, slim + (wide - slim) * (roundness - 1)
        return np.where(roundness < 1, low, high) * b * sum_rho / 1.8754e-5

    (b_limit, S_limit), (b_peak, S_peak) = contact(Q_limit), contact(Q_peak)
    SF = (4200 / S_limit) ** 3
    tau_equivalent = shear(contact(Q_equivalent)[0])

    at_45, at_60 = (_between(gamma, TABLE_1[0], column) for column in TABLE_1[1:])
    conformity = np.where(f <= 0.52, 1.172, (2 * f / (2 * f - 1) / (1.06 / 0.06)) ** 0.41)
    f_cm = conformity * (at_45 + (at_60 - at_45) * _between(alpha, [45, 60], [0, 1]))
    size = np.where(D <= 25.4, D**1.8, 3.647 * D**1.4)
    C_a = f_cm * (2 * cos) ** 0.7 * Z ** (2 / 3) * size * sin / cos
    N_ave = (SPEED * TIME).sum()
    theta_e = (SPEED * TIME * SWING).sum() / N_ave

    def gain(swing):
        return np.where(
            swing >= theta_crit, (180 / swing) ** (1 / 3), (180 / swing) ** 0.3 * Z**0.033
        )

    P_rows = 0.75 * RADIAL + AXIAL + 2 * MOMENT / d_m
    as_printed = N_ave * (fatigue_mean(P_rows) / gain(theta_e)) ** 3
    row_by_row = (SPEED * TIME * (P_rows / gain(SWING)) ** 3).sum(0)
    a_5 = np.minimum(TAU_FATIGUE / tau_equivalent, 1)
    life = 0.1 * 0.85 * a_5 * 1e6 * C_a**3 / (60 * np.maximum(as_printed, row_by_row))

    def torque(radial, axial, moment):
        return 0.004 * d_m / 2 * (4.4 * moment / d_m + 2.2 * radial + axial)

    dither = 720 * b_star * 0.0236 * (Q_rows / sum_rho) ** (1 / 3) / (np.pi * d_m * (1 - gamma))
    bolts = Q_limit / 0.55 * sin * Z / BOLTS / BOLT_PRELOAD
    return {
        "fatigue-life": 87_600 / life,
        "static-capacity": 1 / SF,
        "static-margin": 1.5 / SF,
        "core-yield": shear(b_limit) / TAU_YIELD,
        "core-fatigue": tau_equivalent / TAU_FATIGUE,
        "core-fatigue-peak": shear(b_peak) / TAU_FATIGUE,
        "fretting-ultimate": S_limit / 3200,
        "fretting-operating": S_peak / 2800,
        "fretting-mean": contact(Q_mean)[1] / 2400,
        "fretting-swing": theta_crit / 2 / SWING.min(),
        "dither": (dither / SWING).max(0),
        "regreasing": np.maximum(3 * 720 / (Z * (1 - gamma)) / REGREASING_SWING, 0.5),
        "drive-torque": 1.5
        * np.maximum(torque(*LIMIT), torque(RADIAL, AXIAL, MOMENT).max(0))
        / DRIVE,
        "bolting": bolts,
        "bolt-preload": bolts,
    }


def sweep(D, d_m, Z, alpha, f, case_depth):
    """The verdict, the governing criterion and its utilisation."""
    used = utilisations(D, d_m, Z, alpha, f, case_depth)
    stacked = np.array(list(used.values()))
    governing, highest = np.nan_to_num(stacked).argmax(0), np.fmax.reduce(stacked)
    is_open = np.isnan(stacked).any(0)
    is_possible = (np.pi / np.arcsin(D / d_m) >= Z) & (case_depth <= 2 * D)
    verdicts = np.array(["pass", "undetermined", "fail", "impossible"], object)
    verdict = verdicts[np.where(is_possible, np.where(highest > 1, 2, is_open), 3)]
    return verdict, np.array(list(used), object)[governing], highest
