# Modified rating life after ISO 281 (§4.5.3, Appendices A.6 and B.7).
topic: Life after ISO 281

inputs:
  P_u_catalogue:
    key: bearing.fatigue_limit_load
    title: Fatigue limit load from a catalogue
    note: It replaces the calculated one.
    unit: kN
    above: 0 kN
    absent: bearing.fatigue_limit_load is not given, so it is calculated.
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
    examples:
      - {given: {h_0: 0.05 µm, s_m: 0.4 µm, s_RE: 0.3 µm},
         expect: 0.1, source: 'eq. 14, worked separately'}
  kappa:
    title: Adequacy of the lubrication
    source: §4.5.3
    cases:
      - {when: given(h_0), formula: Lambda**1.12}
      - formula: kappa_assumed
        assumption: lubrication.film_thickness is not given, so the ISO life uses the kappa of §4.5.3.
    examples:
      - {given: {h_0: 0.05 µm, Lambda: 0.1},
         expect: 0.0758578, within: 0.001 %, source: '§4.5.3, worked separately'}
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
    examples:
      - {given: {contamination: slight-to-typical, d_m: 499.9 mm},
         expect: slight-to-typical-small, source: Table 7}
      - {given: {contamination: slight-to-typical, d_m: 500 mm},
         expect: slight-to-typical, source: Table 7}
  c_1: {title: First contamination constant, formula: table_7.c_1(contamination_level), source: Table 7}
  c_2: {title: Second contamination constant, formula: table_7.c_2(contamination_level), source: Table 7}
  eta:
    title: Contamination factor
    formula: max(0, min(1, 0.173 * c_1 * kappa**0.68 * d_m**0.55 * (1 - c_2 / d_m**(1/3))))
    empirical: {d_m: mm}
    source: §4.5.3, eq. 25
    examples:
      - {given: {d_m: 1454 mm}, expect: 0.06394, within: 0.05 %, source: Appendix A.6}
      - {given: {contamination: high-cleanliness, kappa: 0.39, d_m: 8 m},
         expect: 1, source: the limit in eq. 25}
      - {given: {contamination: very-severe, d_m: 60 mm}, expect: 0, source: our reading of eq. 25}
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
    examples:
      - {given: {element: roller, gamma: 0.02162, Z: 40, l_e: 38.1 mm, D: 44.45 mm, alpha: 45 deg},
         expect: 1.031e7 N, within: 0.05 %, source: Appendix A.6}
      - {given: {element: ball, gamma: 0.02, i: 2, Z: 65, D: 35 mm, alpha: 30 deg},
         expect: 4769.54 kN, within: 0.001 %, source: 'eq. B-2, worked separately'}
  P_u_calculated:
    title: Calculated fatigue limit load
    since: '0.2'
    note: >-
      As printed, with the element's diameter. Transcriptions of ISO 281 use the pitch diameter,
      and divide the load ratio in eq. 24 by 3 for balls or 2.5 for rollers. At the guideline's
      kappa this changes no life.
    unit: kN
    cases:
      - when: element == "roller"
        formula: C_0a / 8.2 * (100[mm] / D)**0.3
        source: Appendix A.6, eq. A-3
      - when: element == "ball"
        formula: C_0a / 22 * (100[mm] / D)**0.5
        source: Appendix B.7, eq. B-1
    examples:
      - {given: {element: roller, C_0a: 1.031e7 N, D: 44.45 mm},
         expect: 1.604e6 N, within: 0.05 %, source: Appendix A.6}
      - {given: {element: ball, C_0a: 6.688e6 N, D: 35 mm},
         expect: 5.138e5 N, within: 0.05 %, source: Appendix B.7}
  P_u:
    title: Fatigue limit load
    unit: kN
    formula: P_u_catalogue if given(P_u_catalogue) else P_u_calculated
    source: §4.5.3
    guards:
      - name: too-high
        when: given(P_u_catalogue) and P_u_catalogue > catalogue_ratio_most * P_u_calculated
        undetermined: >-
          bearing.fatigue_limit_load, {P_u_catalogue}, is over {catalogue_ratio_most} times the
          calculated {P_u_calculated}; correct it or leave it out
    examples:
      - {given: {P_u_catalogue: 200 kN, P_u_calculated: 100 kN}, expect: 200 kN, source: our own limit}
      - {given: {P_u_catalogue: 201 kN, P_u_calculated: 100 kN},
         expect: undetermined, source: our own limit}
  film_term:
    title: Inner bracket of eq. 24
    formula: table_6.x_1(element) - table_6.x_2(element) / kappa**table_6.e_1(element)
    source: §4.5.3, eq. 24
    examples:
      - {given: {element: ball, kappa: 0.3},
         expect: 0.148947, within: 0.001 %, source: 'eq. 24, worked separately'}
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
    examples:
      - {given: {film_term: -0.039}, expect: 1, source: our reading of eq. 24}
      - {given: {element: roller, film_term: 0.01, eta: 0.5, P_u: 64 kN, P_ea: 1 kN},
         expect: 0.96, source: 'eq. 24, worked separately'}
  a_ISO:
    title: Life factor after ISO 281
    source: §4.5.3, eq. 24
    cases:
      - when: kappa >= kappa_marginal
        undetermined: kappa is beyond the marginal lubrication that Table 6 is for
      - when: load_term <= 0
        undetermined: the load is so far below the fatigue limit that eq. 24 has no value
      - formula: 0.1 * load_term**table_6.e_4(element)
    examples:
      - {given: {element: ball, kappa: 0.399, eta: 0.2, P_u: 500 kN, P_ea: 800 kN},
         expect: 0.342077, within: 0.001 %, source: 'eq. 24, worked separately'}
      - {given: {element: roller, kappa: 0.399, eta: 0.2, P_u: 500 kN, P_ea: 800 kN},
         expect: 0.160206, within: 0.001 %, source: 'eq. 24, worked separately'}
      - {given: {element: ball, kappa: 0.4, load_term: 1},
         expect: undetermined, source: our reading of §4.5.3}
      - {given: {element: ball, load_term: 0}, expect: undetermined, source: eq. 24}
  a_ISO_damaging:
    title: a_ISO under the loads that do the damage
    since: '0.3'
    note: Unlike the equivalent load, these hardly change when light motion is added.
    when: life_method == "iso" and motion != "still"
    formula: >-
      a_ISO * ((1 - (1 - load_term) * (P_ea / sum(damage_share_k * P_ea_k))**table_6.e_3(element))
               / load_term)**table_6.e_4(element)
    source: our reading of §4.5.3, eq. 24
    examples:
      - given: {life_method: iso, motion: rotating, element: ball, a_ISO: 0.3, load_term: 0.9,
                P_ea: 100 kN, P_ea_k: [800 kN], damage_share_k: [100 %]}
        expect: 0.181446
        within: 0.001 %
        source: eq. 24, worked separately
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
    examples:
      - {given: {a_1: 0.64, a_ISO: 0.2, p: 3, C_a: 300 kN, P_ea: 100 kN,
                 motion: rotating, n_ave: 2 rpm, H_raceway: 58 HRC},
         expect: 28800 h, source: 'eq. 23, worked separately'}
      - {given: {a_1: 0.64, a_ISO: 0.2, p: 3, C_a: 300 kN, P_ea: 100 kN,
                 motion: rotating, n_ave: 2 rpm, H_raceway: 56 HRC},
         expect: 19715.2 h, within: 0.001 %, source: 'eq. 26, worked separately'}
