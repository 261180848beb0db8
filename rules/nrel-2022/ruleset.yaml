# Keller and Guo, Rating of a Pitch Bearing for a 1.5-Megawatt Wind Turbine, NREL/TP-5000-82462,
# 2022. This is how that report applies DG03. It is not NREL's later revision of the guideline.
format: 1
name: nrel-2022
title: DG03 as Keller and Guo apply it (2022)
extends: dg03-2009
written_for: '0.3'
covers: {element: [ball, roller]}
topic: Additions of Keller and Guo

remove: [f_tight, a_5]

inputs:
  filling_slot:
    key: bearing.filling_slot
    title: Rate the balls with ISO 281's factor for a filling slot
    type: boolean
    default: false
  f_0r: {key: bearing.static_radial_factor, title: ISO 76's factor of the static radial rating, above: 0}

constants:
  b_m_plain: {title: Rating factor of thrust ball bearings, value: 1.3, source: 'Keller and Guo, §3.2.1'}
  b_m_slot: {title: Rating factor with a filling slot, value: 1.1, source: 'Keller and Guo, §3.2.1'}

formulas:
  dither_angle:
    formula: 720[deg] * half_width(Q, raceway) / (pi * d_m * (1 + gamma))
    source: Keller and Guo, eq. 26 and Table 9
    examples:
      - {given: {Q: 50.58 kN, raceway: inner, d_m: 940 mm,
                 element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52},
         expect: 0.225347 deg, within: 0.001 %, source: 'Keller and Guo, eq. 26, worked separately'}

quantities:
  conformity_factor:
    note: Only with the factor 1.172 does Table 1 match ISO 281, which they use at 0.53.
    source: Keller and Guo, §3.2.1
    cases:
      - {when: f_loosest <= f_table, formula: f_tight_gain}
      - formula: f_tight_gain * groove_term(f_loosest) / groove_term(f_table)
    examples:
      - {given: {element: ball, f_loosest: 0.53}, expect: 1.172, source: 'Keller and Guo, §3.2.1'}
  b_m:
    title: ISO 281's rating factor
    when: element == "ball"
    formula: b_m_slot if filling_slot else b_m_plain
    source: Keller and Guo, §3.2.1
  f_cm:
    cases:
      - when: element == "ball"
        formula: b_m / b_m_plain * conformity_factor * table_1.f_cm(gamma, alpha)
        source: Keller and Guo, eq. 11; Table 1
      - formula: table_2.f_cm(gamma, alpha)
        source: §4.3, Table 2
    examples:
      - given: {element: ball, f_loosest: 0.53, gamma: 0.0118, alpha: 50 deg}
        expect: 55.7
        within: 0.2 %
        source: Keller and Guo, §3.2.1
  L_nm:
    formula: a_1 * a_2 * a_3 * a_4 * L_10h
    source: Keller and Guo, eq. 23
    examples:
      - {given: {a_1: 0.64, a_2: 0.5, a_3: 0.1, a_4: 0.85, L_10h: 1e5 h},
         expect: 2720 h, source: 'Keller and Guo, eq. 23, worked separately'}
  L_design:
    note: Eq. 26 and 28 leave out a_4. Choosing a method must not hide a flexible support.
    cases:
      - {when: life_method == "ansi", formula: a_rows * L_nm, source: §4.5.2}
      - {when: life_method == "iso", formula: a_rows * a_4 * L_ISOm, source: §4.5.3}
      - {when: life_method == "stress-life", formula: a_rows * a_4 * L_SLm, source: §4.5.4}
    examples:
      - {given: {life_method: ansi, a_rows: 0.8, L_nm: 1000 h}, expect: 800 h, source: our reading}
      - {given: {life_method: iso, a_rows: 0.8, a_4: 0.25, L_ISOm: 1000 h},
         expect: 200 h, source: our reading}
      - {given: {life_method: stress-life, a_rows: 0.8, a_4: 0.25, L_SLm: 1000 h},
         expect: 200 h, source: our reading}
  C_0r:
    title: Basic static radial load rating
    unit: kN
    when: element == "ball" and given(f_0r)
    formula: f_0r * i*Z * D**2 * cos(alpha)
    empirical: {D: mm, result: N}
    source: Keller and Guo, eq. 1
    examples:
      - {given: {element: ball, f_0r: 15, i: 2, Z: 100, D: 40 mm, alpha: 60 deg},
         expect: 2400 kN, source: 'Keller and Guo, eq. 1, worked separately'}

criteria:
  core-fatigue:
    title: Core bears the operating peak in fatigue
    require: tau_peak <= tau_fatigue
    guards: null
    source: Keller and Guo, §3.3.1
    remedy: The case must be at least {case_depth_min_peak:up} deep, or the core harder.
    examples:
      - {given: {tau_peak: 251.5 MPa, tau_fatigue: 207.9 MPa},
         expect: fail, source: 'Keller and Guo, Table 7'}
      - {given: {motion: still, H_core: 253 HB, tau_peak: 211 MPa}, expect: pass, source: Table 14}
      - {given: {motion: still, H_core: 253 HB, tau_peak: 211.1 MPa}, expect: fail, source: Table 14}
