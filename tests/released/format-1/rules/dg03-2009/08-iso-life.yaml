# Modified rating life after ISO 281 (§4.5.3, Appendices A.6 and B.7).
topic: Life after ISO 281

inputs:
  P_u_catalogue:
    key: bearing.fatigue_limit_load
    title: Fatigue limit load from a catalogue
    note: It replaces the calculated one.
    unit: kN
    above: 0 kN
  contamination:
    key: lubrication.contamination
    title: Particles in the grease
    choices: [high-cleanliness, normal-cleanliness, slight-to-typical, severe, very-severe]
    default: normal-cleanliness
    source: Appendix A.6
  h_0: {key: lubrication.film_thickness, title: Least film thickness, unit: µm, above: 0 µm}
  s_m:
    key: lubrication.raceway_roughness
    title: Roughness of the raceways (rms)
    unit: µm
    above: 0 µm
  s_RE:
    key: lubrication.element_roughness
    title: Roughness of the rolling elements (rms)
    unit: µm
    above: 0 µm

constants:
  kappa_assumed: {title: Lubrication of a yaw or pitch bearing, value: 0.076, source: §4.5.3}
  kappa_marginal:
    title: End of the marginal lubrication that Table 6 is for
    value: 0.4
    source: our reading of §4.5.3

tables:
  table_6:
    title: Constants and exponents of eq. 24
    source: Table 6
    axes:
      element: {type: choice}
    columns:
      x_1: {unit: 1}
      x_2: {unit: 1}
      e_1: {unit: 1}
      e_2: {unit: 1}
      e_3: {unit: 1}
      e_4: {unit: 1}
    rows:
      - [ball, 2.5671, 2.2649, 0.054381, 0.83, 1/3, -9.3]
      - [roller, 1.5859, 1.3993, 0.054381, 1.00, 0.4, -9.185]
  table_7:
    title: Constants of eq. 25
    source: Table 7
    axes:
      level: {type: choice}
    columns:
      c_1: {unit: 1}
      c_2: {unit: 1}
    rows:
      - [high-cleanliness, 0.0864, 0.6796]
      - [normal-cleanliness, 0.0432, 1.141]
      - [slight-to-typical-small, 0.0177, 1.887]
      - [slight-to-typical, 0.0177, 1.677]
      - [severe, 0.0115, 2.662]
      - [very-severe, 0.00617, 4.06]
  table_f_0:
    title: Static rating factor of thrust ball bearings
    note: Appendix B.7 takes this factor from ISO 76, and calls it f_s.
    source: ISO 76
    axes:
      gamma: {unit: 1}
    columns:
      f_0: {unit: 1, trend: falling}
    rows:
      - [0.00, 61.6]
      - [0.01, 60.8]
      - [0.02, 59.9]
      - [0.03, 59.1]
      - [0.04, 58.3]
      - [0.05, 57.5]
      - [0.06, 56.7]
      - [0.07, 55.9]
      - [0.08, 55.1]
      - [0.09, 54.3]
      - [0.10, 53.5]

quantities:
  Lambda:
    title: Film parameter
    when: given(h_0)
    formula: h_0 / sqrt(s_m**2 + s_RE**2)
    source: §4.5.2.3, eq. 14
  kappa:
    title: Adequacy of the lubrication
    source: §4.5.3
    cases:
      - {when: given(h_0), formula: Lambda**1.12}
      - formula: kappa_assumed
        assumption: lubrication.film_thickness is not given, so the ISO life uses the kappa of §4.5.3.
  contamination_level:
    title: Row of Table 7
    choices:
      - high-cleanliness
      - normal-cleanliness
      - slight-to-typical-small
      - slight-to-typical
      - severe
      - very-severe
    source: §4.5.3, Table 7
    cases:
      - when: contamination == "slight-to-typical" and d_m < 500[mm]
        formula: '"slight-to-typical-small"'
      - formula: contamination
  c_1: {title: First contamination constant, formula: table_7.c_1(contamination_level), source: Table 7}
  c_2: {title: Second contamination constant, formula: table_7.c_2(contamination_level), source: Table 7}
  eta:
    title: Contamination factor
    formula: max(0, min(1, 0.173 * c_1 * kappa**0.68 * d_m**0.55 * (1 - c_2 / d_m**(1/3))))
    empirical: {d_m: mm}
    source: §4.5.3, eq. 25
    examples:
      - {given: {d_m: 1454 mm}, expect: 0.06394, within: 0.05 %, source: Appendix A.6}
  C_0a:
    title: Basic static axial load rating
    unit: kN
    cases:
      - when: element == "roller"
        formula: 220[MPa] * (1 - gamma) * Z * l_e * D * sin(alpha)
        source: Appendix A.6, eq. A-4
      - when: element == "ball"
        formula: table_f_0.f_0(gamma) * i*Z * D**2 * sin(alpha)
        empirical: {D: mm, result: N}
        source: Appendix B.7, eq. B-2
  P_u:
    title: Fatigue limit load
    note: >-
      As printed, with the element's diameter. Transcriptions of ISO 281 use the pitch diameter,
      and divide the load ratio in eq. 24 by 3 for balls or 2.5 for rollers. At the guideline's
      kappa this changes no life.
    unit: kN
    cases:
      - when: given(P_u_catalogue)
        formula: P_u_catalogue
        source: §4.5.3
      - when: element == "roller"
        formula: C_0a / 8.2 * (100[mm] / D)**0.3
        source: Appendix A.6, eq. A-3
      - when: element == "ball"
        formula: C_0a / 22 * (100[mm] / D)**0.5
        source: Appendix B.7, eq. B-1
  film_term:
    title: Inner bracket of eq. 24
    formula: table_6.x_1(element) - table_6.x_2(element) / kappa**table_6.e_1(element)
    source: §4.5.3, eq. 24
  load_term:
    title: Outer bracket of eq. 24
    note: >-
      At the guideline's kappa the inner bracket is negative, where its power has no real value
      for balls. It is floored at 0, which gives the a_ISO of both appendices.
    source: §4.5.3, eq. 24
    cases:
      - {when: film_term <= 0, formula: 1}
      - formula: 1 - film_term**table_6.e_2(element) * (eta * P_u / P_ea)**table_6.e_3(element)
        warning: >-
          With this film a_ISO exceeds 0.1. It follows DG03's eq. 24 and P_u as printed, which give
          a longer life than transcriptions of ISO 281 do, and have no upper limit.
  a_ISO:
    title: Life factor after ISO 281
    source: §4.5.3, eq. 24
    cases:
      - when: kappa >= kappa_marginal
        undetermined: kappa is beyond the marginal lubrication that Table 6 is for
      - when: load_term <= 0
        undetermined: the load is so far below the fatigue limit that eq. 24 has no value
      - formula: 0.1 * load_term**table_6.e_4(element)
  C_motion:
    title: Rating for the bearing's motion
    unit: kN
    when: motion != "still"
    formula: C_a_osc if motion == "oscillating" else C_a
    source: our reading of §4.5.3 and §4.5.4
  C_reduced:
    title: Rating, reduced for soft raceways
    unit: kN
    when: H_raceway < H_standard
    formula: C_motion * (H_raceway / H_standard)**hardness_exponent
    source: §4.5.2.2, eq. 12
    examples:
      - given: {C_motion: 1587 kN, H_raceway: 56 HRC}
        expect: 1399 kN
        within: 0.05 %
        source: Appendix A.6
  L_ISOm:
    title: Modified rating life after ISO 281, without a_4 and a_5
    unit: h
    cases:
      - when: H_raceway >= H_standard
        formula: a_1 * a_ISO * hours(1e6 * (C_motion / P_ea)**p)
        source: §4.5.3, eq. 23
      - formula: a_1 * a_ISO * hours(1e6 * (C_reduced / P_ea)**p)
        source: §4.5.3, eq. 26
