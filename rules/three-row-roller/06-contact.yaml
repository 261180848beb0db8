# DG03's rules for line contact. Where they take a raceway, they here take a row.
topic: Hertz contact

formulas:
  roller_length:
    title: Roller length of a row
    takes: {raceway: [main, retaining, radial]}
    unit: mm
    source: our own method
    cases:
      - {when: raceway == "main", formula: 'L_main'}
      - {when: raceway == "retaining", formula: 'L_retaining'}
      - {when: raceway == "radial", formula: 'L_radial'}
  curvature_sum:
    takes: {raceway: [main, retaining, radial]}
    note: That of the radial row is on its inner raceway, where the stress is higher.
    source: §5.4.2, Table 12
    cases:
      - {when: raceway == "main", formula: '2 / (D_main * (1 - gamma_main))'}
      - {when: raceway == "retaining", formula: '2 / (D_retaining * (1 - gamma_retaining))'}
      - {when: raceway == "radial", formula: '2 / (D_radial * (1 - gamma_radial))'}
    examples:
      - {given: {raceway: main, D_main: 50 mm}, expect: 0.04 1/mm, source: Table 12}
      - {given: {raceway: retaining, D_retaining: 40 mm}, expect: 0.05 1/mm, source: Table 12}
      - {given: {raceway: radial, D_radial: 25 mm, d_m_radial: 125 mm}, expect: 0.1 1/mm, source: Table 12}
  half_width:
    takes: {Q: kN, raceway: [main, retaining, radial]}
    note: Eq. 38 is for rollers of the length l_e, so the load is scaled to that length.
    formula: line_half_width(Q * l_e / roller_length(raceway), curvature_sum(raceway))
    source: §5.4.2, eq. 38
    examples: []
  hertz_stress:
    takes: {Q: kN, raceway: [main, retaining, radial]}
    source: §5.3, eq. 31
    cases:
      - {when: 'Q == 0[kN]', formula: '0[MPa]'}
      - formula: line_stress(Q, half_width(Q, raceway), roller_length(raceway))
    examples:
      - {given: {Q: 147.6 kN, raceway: retaining, D_retaining: 40 mm, L_retaining: 40 mm, l_e: 50 mm},
         expect: 2581 MPa, within: 0.05 %, source: worked separately}
      - {given: {Q: 0 kN, raceway: radial}, expect: 0 MPa}
      - {given: {Q: 1 kN, raceway: main, D_main: 50 mm, L_main: 50 mm},
         expect: 169.973 MPa, within: 0.001 %, source: worked separately}
  ellipticity:
    takes: {raceway: [main, retaining, radial]}
    formula: 0
    examples: [{given: {raceway: main}, expect: 0, source: §6.3}]
  zeta: {takes: {Q: kN, raceway: [main, retaining, radial]}}
  shear_stress: {takes: {Q: kN, raceway: [main, retaining, radial]}}
  zeta_allowed: {takes: {Q: kN, tau: MPa, raceway: [main, retaining, radial]}}
  safe_depth: {takes: {Q: kN, tau: MPa, raceway: [main, retaining, radial]}}
  largest_of:
    title: The row with the largest stress
    takes: {main: MPa, retaining: MPa, radial: MPa}
    choices: [main, retaining, radial]
    source: our own method
    cases:
      - {when: 'main >= max(retaining, radial)', formula: '"main"'}
      - {when: retaining >= radial, formula: '"retaining"'}
      - formula: '"radial"'

quantities:
  theta_crit:
    title: Largest critical swing (end to end) of the rows
    formula: max(theta_crit_main, theta_crit_retaining, theta_crit_radial)
    examples: []
  theta_crit_outer:
    title: Largest critical swing (end to end) on any outer raceway
    formula: >-
      max(critical_swing(Z_main, -gamma_main),
          critical_swing(Z_retaining, -gamma_retaining),
          critical_swing(Z_radial, -gamma_radial))
    examples: []
  theta_dith_k:
    formula: max(theta_dith_k_main, theta_dith_k_retaining, theta_dith_k_radial)
    examples: []
  b_limit:
    title: Half-width of the widest contact under the limit load
    formula: >-
      max(half_width(Q_max_limit_main, "main"),
          half_width(Q_max_limit_retaining, "retaining"),
          half_width(Q_max_limit_radial, "radial"))
    examples: []
