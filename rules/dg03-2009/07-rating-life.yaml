# Basic and modified rating life after ANSI/ABMA (§4.5.1, §4.5.2).
topic: Rating life

inputs:
  reliability:
    key: requirements.reliability
    title: Probability of survival
    unit: '%'
    default: 90 %
    at_least: 50 %
    below: 100 %
  life_sum:
    since: '0.2'
    key: requirements.life_sum
    title: Which life of an oscillating bearing is checked
    note: >-
      With shorter, it is the shorter of eq. 22's life and the sum over the rows. With rows, it is
      that sum. Rows of pooled cycles imply rows, since eq. 22's mean swing would depend on how much
      noise was counted.
    choices: [shorter, rows]
    default: shorter
  lubrication_factor:
    key: lubrication.life_factor
    title: Life factor for lubrication, a_3
    default: 0.1
    above: 0
    source: §4.5.2.3
  support_factor:
    since: '0.2'
    key: support_factor
    title: Life factor for a flexible support, a_4
    note: >-
      It replaces Table 5's. Element loads from a model of the flexible support already hold its
      effect, which the table would count again.
    above: 0
    at_most: 1
    absent: support_factor is not given, so a_4 is that of Table 5.

constants:
  a_3_advised: {title: Largest advised life factor for lubrication, value: 0.1, source: §4.5.2.3}
  hardness_exponent: {title: Exponent of hardness in the rating, value: 3.6, source: '§4.5.2.2, eq. 12'}

tables:
  table_3:
    title: Life factor for reliability
    note: Between two rows, and below the first, the stricter row is taken.
    source: Table 3
    axes:
      reliability: {unit: '%', between: next, below: hold}
    columns:
      a_1: {unit: 1, trend: falling}
    rows:
      - [90.00, 1.00]
      - [95.00, 0.64]
      - [96.00, 0.55]
      - [97.00, 0.47]
      - [98.00, 0.37]
      - [99.00, 0.25]
      - [99.20, 0.22]
      - [99.40, 0.19]
      - [99.60, 0.16]
      - [99.80, 0.12]
      - [99.90, 0.093]
      - [99.92, 0.087]
      - [99.94, 0.080]
      - [99.95, 0.077]
  table_4:
    title: Life factor for hardness
    note: These are values of eq. 13, rounded. The life uses the equation.
    source: Table 4
    axes:
      HRC: {unit: HRC, above: hold}
    columns:
      ball: {unit: 1, trend: rising}
      roller: {unit: 1, trend: rising}
    rows:
      - [58, 1.0, 1.0]
      - [56, 0.68, 0.66]
      - [54, 0.46, 0.42]
  table_5:
    title: Life factor for a flexible support
    source: Table 5
    axes:
      mounting: {type: choice}
    columns:
      a_4: {unit: 1}
    rows:
      - [hub, 0.85]
      - [tubular-tower, 0.85]
      - [four-leg-tower, 0.25]

formulas:
  hours:
    title: A life in revolutions or oscillations, as operating time
    takes: {L: 1}
    unit: h
    when: motion != "still"
    source: §4.5.1, eq. 9
    cases:
      - {when: motion == "rotating", formula: 'L * 1[rev] / n_ave'}
      - {when: motion == "oscillating", formula: 'L * 1[osc] / N_ave'}
    examples:
      - {given: {L: 35.54e6, motion: rotating, n_ave: 0.285 rpm},
         expect: 2.078e6 h, within: 0.05 %, source: Appendix A.4}
      - {given: {L: 94.02e6, motion: oscillating, N_ave: 21 opm},
         expect: 74620 h, within: 0.05 %, source: Appendix B.5}
  hours_in_row:
    title: Life at a rating and a load, in hours at each row's own speed
    since: '0.3'
    takes: {C: kN, P: kN}
    unit: h
    when: motion_k != "still"
    source: §4.5.1, eq. 9
    cases:
      - {when: motion_k == "rotating", formula: '1e6[rev] * (C / P)**p / n_k'}
      - {when: motion_k == "oscillating", formula: '1e6[osc] * (C / P)**p / N_k'}
    examples:
      - {given: {motion_k: rotating, p: 3, C: 300 kN, P: 100 kN, n_k: 2 rpm},
         expect: 225000 h, source: 'eq. 7 and 9, worked separately'}

quantities:
  n_ave:
    title: Average speed of rotation
    unit: rpm
    when: motion == "rotating"
    formula: sum(n_k * t_k if motion_k == "rotating" else 0[rpm])
    source: §4.5.1, eq. 9
    examples:
      - {given: {n_k: [2 rpm, 0 rpm], t_k: [40 %, 60 %]},
         expect: 0.8 rpm, source: 'eq. 9, worked separately'}
  L_10:
    title: Basic rating life, in revolutions or oscillations
    when: motion != "still"
    cases:
      - when: motion == "rotating"
        formula: 1e6 * (C_a / P_ea)**p
        source: §4.5.1, eq. 7, eq. 8
      - when: motion == "oscillating"
        formula: 1e6 * (C_a_osc / P_ea)**p
        source: §4.5.2.6, eq. 20, eq. 21
    examples:
      - given: {motion: rotating, element: roller, C_a: 1587 kN, P_ea: 543.7 kN}
        expect: 35.54e6
        within: 0.05 %
        source: Appendix A.4
      - {given: {motion: rotating, element: ball, C_a: 200 kN, P_ea: 100 kN},
         expect: 8e6, source: 'eq. 7, worked separately'}
      - {given: {motion: oscillating, element: ball, C_a_osc: 3480 kN, P_ea: 765.3 kN},
         expect: 94.02e6, within: 0.05 %, source: Appendix B.5}
      - {given: {motion: oscillating, element: roller, C_a_osc: 800 kN, P_ea: 100 kN},
         expect: 1.024e9, source: 'eq. 21, worked separately'}
  L_10h:
    title: Basic rating life
    unit: h
    formula: hours(L_10)
    source: §4.5.1, eq. 9
    examples:
      - {given: {L_10: 178.9e6, motion: oscillating, N_ave: 21 opm},
         expect: 141980 h, within: 0.05 %, source: Appendix B.6}
  L_10h_k:
    title: Basic rating life under each row alone
    revised: '0.2'
    unit: h
    when: motion_k != "still"
    cases:
      - when: motion_k == "rotating"
        formula: hours_in_row(C_a, P_ea_k)
        source: §4.5.1, eq. 9
      - when: motion_k == "oscillating"
        formula: hours_in_row(oscillating_rating(theta_k), P_ea_k)
        source: §4.5.2.6, eq. 20, eq. 21
    examples:
      - {given: {motion_k: rotating, p: 3, C_a: 300 kN, P_ea_k: 100 kN, n_k: 2 rpm},
         expect: 225000 h, source: 'eq. 7 and 9, worked separately'}
      - {given: {motion_k: oscillating, element: ball, C_a: 300 kN, P_ea_k: 100 kN, N_k: 2 opm,
                 theta_k: 90 deg, theta_crit: 9 deg},
         expect: 450000 h, source: 'eq. 17, 20 and 9, worked separately'}
  L_10h_prorated:
    title: Basic rating life, summed row by row
    note: For a bearing that rotates this equals L_10h.
    unit: h
    when: motion != "still"
    formula: 1 / sum(t_k / L_10h_k if motion_k != "still" and P_ea_k > 0[kN] else 0[1/h])
    source: §4.5.1, eq. 10
    examples:
      - {given: {motion_k: [rotating, rotating, still], t_k: [20 %, 30 %, 50 %],
                 P_ea_k: [0.6 kN, 0.5 kN, 0.5 kN], L_10h_k: [100 h, 150 h, 1 h]},
         expect: 250 h, source: 'eq. 10, worked separately'}
  a_rows:
    title: Factor that takes the life to the sum over the rows
    since: '0.2'
    note: >-
      Eq. 22 averages the swings apart from the loads. With swings on both sides of the critical
      one, adding a light row can then lengthen L_10h.
    cases:
      - {when: motion != "oscillating", formula: 1}
      - {when: life_sum == "rows", formula: L_10h_prorated / L_10h}
      - formula: min(1, L_10h_prorated / L_10h)
    source: our reading of §4.5.1, eq. 10
    examples:
      - {given: {motion: oscillating, L_10h: 100 h, L_10h_prorated: 80 h},
         expect: 0.8, source: our reading}
      - {given: {motion: oscillating, L_10h: 100 h, L_10h_prorated: 120 h},
         expect: 1, source: our reading}
      - {given: {motion: oscillating, life_sum: rows, L_10h: 100 h, L_10h_prorated: 120 h},
         expect: 1.2, source: our reading}
      - {given: {motion: rotating}, expect: 1, source: our reading}
  a_1:
    title: Life factor for reliability
    formula: table_3.a_1(reliability)
    source: §4.5.2.1, Table 3
    examples:
      - {given: {reliability: 95.1 %}, expect: 0.55, source: 'Table 3, the stricter row'}
      - {expect: 1, source: 'Table 3, at the usual 90 %'}
  a_2:
    title: Life factor for raceway hardness
    source: §4.5.2.2, eq. 13
    cases:
      - {when: H_raceway >= H_standard, formula: 1}
      - formula: (H_raceway / H_standard)**(hardness_exponent * p)
    examples:
      - {given: {element: ball, H_raceway: 54 HRC}, expect: 0.46, within: 1 %, source: Table 4}
      - {given: {element: roller, H_raceway: 56 HRC}, expect: 0.66, within: 1 %, source: Table 4}
      - {given: {element: ball, H_raceway: 57.9 HRC},
         expect: 0.981536, within: 0.001 %, source: 'eq. 13, worked separately'}
      - {given: {H_raceway: 58 HRC}, expect: 1, source: Table 4}
  a_2_tabulated:
    title: Life factor for raceway hardness, as tabulated
    formula: table_4.ball(H_raceway) if element == "ball" else table_4.roller(H_raceway)
    source: §4.5.2.2, Table 4
  a_3:
    title: Life factor for lubrication
    revised: '0.2'
    formula: lubrication_factor
    source: §4.5.2.3
    guards:
      - name: above-one
        when: lubrication_factor > 1
        undetermined: >-
          a lubrication.life_factor above 1 needs a full lubricant film, which so slow a bearing
          never builds; §4.5.2.3 advises {a_3_advised} or less
    examples:
      - {given: {lubrication_factor: 1}, expect: 1, source: our own limit}
      - {given: {lubrication_factor: 1.01}, expect: undetermined, source: our own limit}
  a_4_tabulated:
    title: Life factor for a flexible support, as tabulated
    since: '0.2'
    source: §4.5.2.4, Table 5
    cases:
      - when: not given(mounting) and application == "pitch"
        formula: table_5.a_4("hub")
        assumption: mounting is not given, so the pitch bearing is taken to be on a hub.
      - formula: table_5.a_4(mounting)
  a_4:
    title: Life factor for a flexible support
    revised: '0.2'
    formula: support_factor if given(support_factor) else a_4_tabulated
    source: §4.5.2.4, Table 5
    guards:
      - name: above-table
        when: >-
          given(support_factor) and not all(motion_k == "still" or given(Q_j))
          and support_factor > a_4_tabulated
        undetermined: >-
          support_factor may exceed Table 5's {a_4_tabulated} only if every moving row lists
          element_loads from a model of the support
    examples:
      - {given: {mounting: hub, motion_k: oscillating, support_factor: 0.85},
         expect: 0.85, source: Table 5}
      - {given: {mounting: hub, motion_k: oscillating, support_factor: 0.86},
         expect: undetermined, source: Table 5}
      - {given: {mounting: hub, motion_k: oscillating, support_factor: 1, Q_j: 10 kN},
         expect: 1, source: §4.5.2.4}
  L_nm:
    title: Modified rating life after ANSI/ABMA
    unit: h
    formula: a_1 * a_2 * a_3 * a_4 * a_5 * L_10h
    source: §4.5.2.1, eq. 11
    examples:
      - {given: {a_1: 0.64, a_2: 0.5, a_3: 0.1, a_4: 0.85, a_5: 0.9, L_10h: 1e5 h},
         expect: 2448 h, source: 'eq. 11, worked separately'}

criteria:
  lubrication-factor:
    title: Life factor for lubrication is as low as advised
    level: advice
    require: a_3 <= a_3_advised and (a_SL <= a_3_advised if life_method == "stress-life" else true)
    source: §4.5.2.3
    remedy: >-
      So slow a bearing builds no lubricant film. Use a factor of {a_3_advised} or less, or
      justify a larger one, since the life grows in proportion.
    examples:
      - {given: {a_3: 0.1, a_SL: 0.101}, expect: pass, source: §4.5.2.3}
      - {given: {a_3: 0.101}, expect: fail, source: §4.5.2.3}
      - {given: {life_method: stress-life, a_SL: 0.101}, expect: fail, source: §4.5.2.3}
