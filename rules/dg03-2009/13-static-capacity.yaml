# Static capacity (§5.1, §5.5, §5.6).
topic: Static capacity

constants:
  SF_required: {title: Required static load factor, value: 1, source: §5.5}
  SF_advised:
    title: Advised static load factor
    note: B.11 calls this required, but A.9 accepts 1.439.
    value: 1.5
    source: Appendix B.11
  SF_plausible_most:
    title: Static load factor above which the limit loads look too small
    since: '0.3'
    note: They then use under 5 % of the capacity. Most slips by a factor of 1,000 show so.
    value: 20
    source: our own limit

tables:
  table_9:
    title: Hertz stress that dents by a ten-thousandth of the element's diameter
    source: Table 9
    axes:
      element: {type: choice}
    columns:
      S_allowable: {unit: MPa}
    rows:
      - [ball, 4200]
      - [roller, 4000]
  table_13:
    title: Vickers hardness, and the factor on static capacity
    note: The factors are values of eq. 43 and 44. The capacity uses the equations.
    source: Table 13
    axes:
      HRC: {unit: HRC, above: hold}
    columns:
      HV: {unit: HV, trend: rising}
      ball: {unit: 1, trend: rising}
      roller: {unit: 1, trend: rising}
    rows:
      - [58, 660, 1, 1]
      - [56, 620, 0.901, 1]
      - [55, 600, 0.844, 1]
      - [50, 500, 0.586, 0.781]

formulas:
  static_load_factor:
    title: Allowable element load over the actual one
    takes: {S_max: MPa}
    unit: 1
    cases:
      - when: element == "ball"
        formula: (S_allowable / S_max)**3
        source: §5.5, eq. 39
      - when: element == "roller"
        formula: (S_allowable / S_max)**2
        source: §5.5, eq. 40
    examples:
      - {given: {element: ball, S_max: 3214 MPa}, expect: 2.232, within: 0.05 %, source: Appendix B.11}
      - {given: {element: roller, S_max: 3334 MPa}, expect: 1.439, within: 0.05 %, source: Table A-5}
  load_at_stress:
    title: Element load that gives a Hertz stress on the inner raceway
    takes: {S_max: MPa, sum_rho: 1/mm}
    unit: kN
    cases:
      - when: element == "ball"
        formula: (0.0236**2 * pi * a_star("inner") * b_star("inner") * S_max / 1.5)**3 / sum_rho**2
        empirical: {S_max: MPa, sum_rho: 1/mm, result: N}
        source: §5.5, eq. 41
      - when: element == "roller"
        formula: l_e * (0.00335 * pi * S_max)**2 / (4 * sum_rho)
        empirical: {l_e: mm, S_max: MPa, sum_rho: 1/mm, result: N}
        source: §5.5, eq. 42
    examples:
      - {given: {S_max: 4200 MPa, sum_rho: 0.06 1/mm, element: ball, gamma: 0.02633, f_i: 0.52},
         expect: 116.33 kN, within: 0.001 %, source: 'eq. 41, worked separately'}
      - {given: {S_max: 4000 MPa, sum_rho: 0.046 1/mm, element: roller, l_e: 38.1 mm},
         expect: 366.958 kN, within: 0.001 %, source: 'eq. 42, worked separately'}

quantities:
  S_allowable:
    title: Allowable Hertz stress
    unit: MPa
    formula: table_9.S_allowable(element)
    source: §5.1, Table 9
  SF:
    title: Static load factor, before the factor for hardness
    formula: static_load_factor(S_max_limit)
    source: §5.5
  Q_allowable:
    title: Element load at the allowable Hertz stress on the inner raceway
    unit: kN
    formula: load_at_stress(S_allowable, sum_rho_inner)
    source: §5.5
  H_vickers:
    title: Raceway hardness on the Vickers scale
    unit: HV
    when: H_raceway < H_standard
    formula: table_13.HV(H_raceway)
    source: §5.6, Table 13
  f_s:
    title: Factor on static capacity for raceway hardness
    cases:
      - {when: H_raceway >= H_standard, formula: 1, source: §5.6}
      - when: element == "ball"
        formula: min(1, 1.5 * (H_vickers / 800[HV])**2)
        source: §5.6, eq. 43
      - when: element == "roller"
        formula: min(1, 2 * (H_vickers / 800[HV])**2)
        source: §5.6, eq. 44
    examples:
      - {given: {element: ball, H_raceway: 56 HRC}, expect: 0.901, within: 0.05 %, source: Table 13}
      - {given: {element: roller, H_raceway: 50 HRC}, expect: 0.781, within: 0.05 %, source: Table 13}
      - {given: {H_raceway: 58 HRC}, expect: 1, source: Table 13}
      - {given: {element: roller, H_raceway: 55 HRC}, expect: 1, source: Table 13}
      - {given: {element: ball, H_raceway: 57.9 HRC}, expect: 1, source: the limit in eq. 43}
  f_s_tabulated:
    title: Factor on static capacity for raceway hardness, as tabulated
    formula: table_13.ball(H_raceway) if element == "ball" else table_13.roller(H_raceway)
    source: §5.6, Table 13

criteria:
  static-capacity:
    title: Raceways take the limit load without denting
    require: f_s * SF >= SF_required
    guards:
      - name: limit-loads-too-small
        when: limit_loads_too_small
        undetermined: >-
          an operating load is over {peak_ratio_most} times the largest of limit_loads, so those
          cannot be the limit loads; check their units, or add that load to them
    source: §5.5, §5.6
    remedy: Use larger or more rolling elements, or a larger pitch diameter.
    examples:
      - {given: {f_s: 0.8, SF: 1.25}, expect: pass, source: §5.5 and §5.6}
      - {given: {f_s: 0.8, SF: 1.249}, expect: fail, source: §5.5 and §5.6}
  static-margin:
    title: Static load factor has the advised margin
    level: advice
    require: f_s * SF >= SF_advised
    source: Appendix B.11
    remedy: Use larger or more rolling elements, or a larger pitch diameter.
    examples:
      - {given: {f_s: 0.8, SF: 1.875}, expect: pass, source: Appendix B.11}
      - {given: {f_s: 0.8, SF: 1.874}, expect: fail, source: Appendix B.11}
  static-plausible:
    title: Limit loads use at least 5 % of the static capacity
    since: '0.3'
    level: advice
    require: f_s * SF <= SF_plausible_most
    source: our own limit
    remedy: >-
      The static load factor is {SF}, which no real design has. Check the units and the decimal
      mark of the limit loads.
    examples:
      - {given: {f_s: 0.8, SF: 25}, expect: pass, source: our own limit}
      - {given: {f_s: 0.8, SF: 25.1}, expect: fail, source: our own limit}
