"""Copies of dg03-2009 as a real revision would change them."""

import re
from pathlib import Path

BASE = Path(__file__).parents[2] / "rules" / "dg03-2009"
TEXTS = {path.name: path.read_text(encoding="utf-8") for path in sorted(BASE.iterdir())}
EQ_29 = "row_share * (2*F_r / (Z*cos(alpha)) + F_a / (Z*sin(alpha)) + 4*M / (d_m*Z*sin(alpha)))"
# Each is a list of replacements that together change no meaning.
REWRITES = {
    "the life factors are split out": [
        ("formula: a_1 * a_2 * a_3 * a_4 * a_5 * L_10h", "formula: a_life * L_10h"),
        (
            "\n  L_nm:\n",
            "\n  a_life: {formula: a_5 * a_4 * a_3 * a_2 * a_1, source: §4.5.2.1}\n  L_nm:\n",
        ),
    ],
    "the critical swing is written out": [
        ("theta_crit / 2", "360[deg] / (Z + Z * gamma)"),
    ],
    "eq. 29 is multiplied out": [
        (
            EQ_29,
            "2*row_share*F_r/Z/cos(alpha) + row_share*(F_a*d_m + 4*M) / (d_m*Z*sin(alpha))",
        ),
    ],
    "eq. 47 is multiplied out": [
        ("mu * d_m/2 * (4.4*M/d_m + 2.2*F_r + F_a)", "2.2*mu*M + 1.1*mu*d_m*F_r + mu*d_m*F_a/2"),
    ],
    "Table 2 gets rows on its lines": [
        ("      - [0.020, 128.91]\n", "      - [0.015, 119.78]\n      - [0.020, 128.91]\n"),
        ("      - [0.040, 149.60]\n", "      - [0.035, 145.18]\n      - [0.040, 149.60]\n"),
    ],
    "Table 9 is in GPa": [
        ("S_allowable: {unit: MPa}", "S_allowable: {unit: GPa}"),
        ("[ball, 4200]", "[ball, 4.2]"),
        ("[roller, 4000]", "[roller, 4]"),
    ],
    "cases change places": [
        ("formula: (S_allowable / S_max)**3", "formula: S_allowable**3 / S_max**3"),
        (
            "formula: two_row_share if i == 2 else 1",
            "cases: [{when: i != 2, formula: 1}, {formula: two_row_share}]",
        ),
    ],
    "a constant is written in": [
        ("formula: starting_factor * T_limit", "formula: T_limit * 3 / 2"),
        (
            "starting_factor: {title: Starting torque over running torque, value: 1.5, source: §8}",
            "",
        ),
    ],
    "a criterion is rearranged": [("f_s * SF >= SF_required", "SF_required / f_s <= SF")],
}
RENAMES = {"d_m": "D_pw", "Z": "z_count", "C_a": "C_dyn"}
REAL_CHANGE = ("D**(29/27)", "D**1.07")


def revised(folder, replacements=(), renames=None, texts=TEXTS):
    texts = dict(texts)
    for old, new in replacements:
        assert any(old in text for text in texts.values()), old
        texts = {name: text.replace(old, new) for name, text in texts.items()}
    folder.mkdir(exist_ok=True)
    for name, text in texts.items():
        for old, new in (renames or {}).items():
            text = re.sub(rf"(?<![\w-]){old}(?![\w-])", new, text)
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def realistic_revision(folder):
    rewrites = [each for steps in list(REWRITES.values())[:6] for each in steps]
    return revised(folder, [*rewrites, REAL_CHANGE], RENAMES)
