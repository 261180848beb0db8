# Modified rating life by the stress-life method (§4.5.4).
topic: Life by the stress-life method

inputs:
  stress_life_factor:
    key: lubrication.stress_life_factor
    title: Life factor of the stress-life method, a_SL
    note: The guideline gives no way to calculate it.
    default: 0.1
    above: 0
    source: Appendix B.8
  steel:
    key: bearing.steel
    title: Steel of the rings
    choices: [cvd-52100, sae-4320-8620, vimvar-m50, vimvar-m50nil, induction-hardened]

tables:
  table_8:
    title: Von Mises fatigue limit of bearing steels
    note: The first four rows are for 58 HRC or more.
    source: Table 8
    axes:
      steel: {type: choice}
    columns:
      Phi_VM_lim: {unit: MPa}
    rows:
      - [cvd-52100, 684]
      - [sae-4320-8620, 590]
      - [vimvar-m50, 717]
      - [vimvar-m50nil, 579]
      - [induction-hardened, 450]

quantities:
  Phi_VM_lim:
    title: Von Mises fatigue limit of the steel
    note: A program that calculates a_SL needs it. For a hardened case it may add -170 MPa of residual stress.
    unit: MPa
    when: given(steel)
    formula: table_8.Phi_VM_lim(steel)
    source: §4.5.4, Table 8
  a_SL:
    title: Life factor of the stress-life method
    revised: '0.2'
    formula: stress_life_factor
    source: §4.5.4
    guards:
      - name: above-one
        when: stress_life_factor > 1
        undetermined: >-
          a lubrication.stress_life_factor above 1 needs a full lubricant film, which so slow a
          bearing never builds; Appendix B.8 takes {a_3_advised}
    examples:
      - {given: {stress_life_factor: 1}, expect: 1, source: our own limit}
      - {given: {stress_life_factor: 1.01}, expect: undetermined, source: our own limit}
  L_SLm:
    title: Modified rating life by the stress-life method, without a_4 and a_5
    unit: h
    cases:
      - when: H_raceway >= H_standard
        formula: a_1 * a_SL * hours(1e6 * (C_motion / P_ea)**p)
        source: §4.5.4, eq. 27
      - formula: a_1 * a_SL * hours(1e6 * (C_reduced / P_ea)**p)
        source: §4.5.4, eq. 28
    examples:
      - {given: {a_1: 0.64, a_SL: 0.2, p: 3, C_a: 300 kN, P_ea: 100 kN,
                 motion: rotating, n_ave: 2 rpm, H_raceway: 58 HRC},
         expect: 28800 h, source: 'eq. 27, worked separately'}
      - {given: {a_1: 0.64, a_SL: 0.2, p: 3, C_a: 300 kN, P_ea: 100 kN,
                 motion: rotating, n_ave: 2 rpm, H_raceway: 56 HRC},
         expect: 19715.2 h, within: 0.001 %, source: 'eq. 28, worked separately'}
