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
  lubrication_factor:
    key: lubrication.life_factor
    title: Life factor for lubrication, a_3
    default: 0.1
    above: 0
    source: §4.5.2.3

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

quantities:
  n_ave:
    title: Average speed of rotation
    unit: rpm
    when: motion == "rotating"
    formula: sum(n_k * t_k if motion_k == "rotating" else 0[rpm])
    source: §4.5.1, eq. 9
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
  L_10h:
    title: Basic rating life
    unit: h
    formula: hours(L_10)
    source: §4.5.1, eq. 9
  L_10h_k:
    title: Basic rating life under each row alone
    unit: h
    when: motion_k == "rotating"
    formula: 1e6[rev] * (C_a / P_ea_k)**p / n_k
    source: §4.5.1, eq. 9
  L_10h_prorated:
    title: Basic rating life, prorated from the rows
    note: This is another way to L_10h, and equals it.
    unit: h
    when: motion == "rotating"
    formula: 1 / sum(t_k / L_10h_k if motion_k == "rotating" and P_ea_k > 0[kN] else 0[1/h])
    source: §4.5.1, eq. 10
  a_1:
    title: Life factor for reliability
    formula: table_3.a_1(reliability)
    source: §4.5.2.1, Table 3
  a_2:
    title: Life factor for raceway hardness
    source: §4.5.2.2, eq. 13
    cases:
      - {when: H_raceway >= H_standard, formula: 1}
      - formula: (H_raceway / H_standard)**(hardness_exponent * p)
    examples:
      - {given: {element: ball, H_raceway: 54 HRC}, expect: 0.46, within: 1 %, source: Table 4}
      - {given: {element: roller, H_raceway: 56 HRC}, expect: 0.66, within: 1 %, source: Table 4}
  a_2_tabulated:
    title: Life factor for raceway hardness, as tabulated
    formula: table_4.ball(H_raceway) if element == "ball" else table_4.roller(H_raceway)
    source: §4.5.2.2, Table 4
  a_3:
    title: Life factor for lubrication
    formula: lubrication_factor
    source: §4.5.2.3
  a_4:
    title: Life factor for a flexible support
    source: §4.5.2.4, Table 5
    cases:
      - when: not given(mounting) and application == "pitch"
        formula: table_5.a_4("hub")
        assumption: mounting is not given, so the pitch bearing is taken to be on a hub.
      - formula: table_5.a_4(mounting)
  L_nm:
    title: Modified rating life after ANSI/ABMA
    unit: h
    formula: a_1 * a_2 * a_3 * a_4 * a_5 * L_10h
    source: §4.5.2.1, eq. 11

criteria:
  lubrication-factor:
    title: Life factor for lubrication is as low as advised
    level: advice
    require: a_3 <= a_3_advised and (a_SL <= a_3_advised if life_method == "stress-life" else true)
    source: §4.5.2.3
    remedy: >-
      So slow a bearing builds no lubricant film. Use a factor of {a_3_advised} or less, or
      justify a larger one, since the life grows in proportion.
