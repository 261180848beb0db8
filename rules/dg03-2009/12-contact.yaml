# Hertz contact between a rolling element and a raceway (§5.3, §5.4).
topic: Hertz contact

constants:
  alpha_groove_most:
    title: Angle beyond which no groove reaches, measured as the contact angle is
    since: '0.2'
    value: 90 deg
    source: geometry

tables:
  table_10:
    title: Semi-axes of the contact ellipse, without dimension
    note: The printed last row, where a* is infinite, cannot be interpolated and is left out.
    source: Table 10
    axes:
      F_rho: {unit: 1}
    columns:
      a_star: {unit: 1, trend: rising}
      b_star: {unit: 1, trend: falling}
    rows:
      - [0.0, 1.0, 1.0]
      - [0.1075, 1.0760, 0.9318]
      - [0.3204, 1.2623, 0.8114]
      - [0.4795, 1.4556, 0.7278]
      - [0.5916, 1.6440, 0.6687]
      - [0.6716, 1.8258, 0.6245]
      - [0.7332, 2.011, 0.5881]
      - [0.7948, 2.265, 0.5480]
      - [0.83495, 2.494, 0.5186]
      - [0.87366, 2.800, 0.4863]
      - [0.90999, 3.233, 0.4499]
      - [0.93657, 3.738, 0.4166]
      - [0.95738, 4.395, 0.3830]
      - [0.97290, 5.267, 0.3490]
      - [0.983797, 6.448, 0.3150]
      - [0.990902, 8.062, 0.2814]
      - [0.995112, 10.222, 0.2497]
      - [0.997300, 12.789, 0.2232]
      - [0.9981847, 14.839, 0.2072]
      - [0.9989156, 17.974, 0.18822]
      - [0.9994785, 23.55, 0.16442]
      - [0.9998527, 37.38, 0.13050]

formulas:
  rho_element:
    title: Curvature of a rolling element
    unit: 1/mm
    formula: 2 / D
    source: Table 11, Table 12
    examples:
      - {given: {D: 40 mm}, expect: 0.05 1/mm, source: Table 11}
  rho_rolling:
    title: Curvature of a raceway in the rolling direction
    misprint: A.9 subtracts the inner raceway's curvature. Table 12 and A.9's own result add it.
    takes: {raceway: [inner, outer]}
    unit: 1/mm
    source: Table 11, Table 12
    cases:
      - {when: raceway == "inner", formula: 2 / (D * ((1 - gamma) / gamma))}
      - {when: raceway == "outer", formula: -2 / (D * ((1 + gamma) / gamma))}
    examples:
      - {given: {raceway: inner, D: 40 mm, gamma: 0.2},
         expect: 0.0125 1/mm, source: 'Table 11, worked separately'}
      - {given: {raceway: outer, D: 40 mm, gamma: 0.25},
         expect: -0.01 1/mm, source: 'Table 11, worked separately'}
  rho_groove:
    title: Curvature across a groove
    takes: {raceway: [inner, outer]}
    unit: 1/mm
    source: Table 11
    cases:
      - {when: raceway == "inner", formula: -1 / (f_i * D)}
      - {when: raceway == "outer", formula: -1 / (f_o * D)}
    examples:
      - {given: {raceway: inner, D: 40 mm, f_i: 0.625},
         expect: -0.04 1/mm, source: 'Table 11, worked separately'}
      - {given: {raceway: outer, D: 32 mm, f_o: 0.625},
         expect: -0.05 1/mm, source: 'Table 11, worked separately'}
  curvature_sum:
    title: Curvature sum
    takes: {raceway: [inner, outer]}
    unit: 1/mm
    cases:
      - when: element == "roller"
        formula: rho_element() + rho_rolling(raceway)
        source: §5.4.2, Table 12
      - when: raceway == "inner"
        formula: 4/D - 1/(f_i*D) + 2/D * (gamma / (1 - gamma))
        source: §5.4.1, eq. 34
      - when: raceway == "outer"
        formula: 4/D - 1/(f_o*D) - 2/D * (gamma / (1 + gamma))
        source: §5.4.1, eq. 34
    examples:
      - {given: {raceway: inner, element: roller, D: 44.45 mm, gamma: 0.02162},
         expect: 0.04599 1/mm, within: 0.01 %, source: Appendix A.9}
      - {given: {raceway: inner, element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52},
         expect: 0.06089 1/mm, within: 0.01 %, source: Appendix B.10}
      - {given: {raceway: outer, element: ball, D: 35 mm, gamma: 0.02633, f_o: 0.53},
         expect: 0.0589114 1/mm, within: 0.001 %, source: 'eq. 34, worked separately'}
  curvature_difference:
    title: Curvature difference
    takes: {raceway: [inner, outer]}
    when: element == "ball"
    source: §5.4.1, eq. 35
    cases:
      - when: raceway == "inner"
        formula: (1/f_i + 2*gamma/(1 - gamma)) / (4 - 1/f_i + 2*gamma/(1 - gamma))
      - when: raceway == "outer"
        formula: (1/f_o - 2*gamma/(1 + gamma)) / (4 - 1/f_o - 2*gamma/(1 + gamma))
    examples:
      - {given: {raceway: inner, element: ball, gamma: 0.02633, f_i: 0.52},
         expect: 0.9278, within: 0.01 %, source: Appendix B.10}
      - {given: {raceway: outer, element: ball, gamma: 0.02633, f_o: 0.53},
         expect: 0.890191, within: 0.001 %, source: 'eq. 35, worked separately'}
  a_star:
    title: Major semi-axis of the contact ellipse, without dimension
    takes: {raceway: [inner, outer]}
    formula: table_10.a_star(curvature_difference(raceway))
    source: §5.4.1, Table 10
  b_star:
    title: Minor semi-axis of the contact ellipse, without dimension
    takes: {raceway: [inner, outer]}
    formula: table_10.b_star(curvature_difference(raceway))
    source: §5.4.1, Table 10
  ellipse_axis:
    title: Semi-axis of the contact ellipse
    takes: {star: 1, Q: kN, sum_rho: 1/mm}
    unit: mm
    formula: 0.0236 * star * (Q / sum_rho)**(1/3)
    empirical: {Q: N, sum_rho: 1/mm, result: mm}
    source: §5.4.1, eq. 36, eq. 37
    examples:
      - given: {star: 3.571, Q: 50580 N, sum_rho: 0.06089 1/mm}
        expect: 7.922 mm
        within: 0.05 %
        source: Appendix B.10
  line_half_width:
    title: Half-width of a line contact
    takes: {Q: kN, sum_rho: 1/mm}
    unit: mm
    formula: 0.00335 * (Q / (l_e * sum_rho))**(1/2)
    empirical: {Q: N, l_e: mm, sum_rho: 1/mm, result: mm}
    source: §5.4.2, eq. 38
    examples:
      - given: {Q: 254800 N, l_e: 38.1 mm, sum_rho: 0.04599 1/mm}
        expect: 1.277 mm
        within: 0.05 %
        source: Appendix A.9
  line_stress:
    title: Stress at the centre of a line contact
    since: '0.3'
    takes: {Q: kN, b: mm, length: mm}
    unit: MPa
    formula: 2 * Q / (pi * b * length)
    source: §5.3, eq. 31
    examples:
      - {given: {Q: 254800 N, b: 1.277 mm, length: 38.1 mm},
         expect: 3334 MPa, within: 0.05 %, source: Appendix A.9}
  half_length:
    title: Half-length a of the contact, across the groove
    takes: {Q: kN, raceway: [inner, outer]}
    unit: mm
    when: element == "ball"
    formula: ellipse_axis(a_star(raceway), Q, curvature_sum(raceway))
    source: §5.4.1, eq. 36
    examples:
      - {given: {Q: 50.58 kN, raceway: inner, element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52},
         expect: 7.922 mm, within: 0.05 %, source: Appendix B.10}
  half_width:
    title: Half-width b of the contact, in the rolling direction
    takes: {Q: kN, raceway: [inner, outer]}
    unit: mm
    cases:
      - when: element == "ball"
        formula: ellipse_axis(b_star(raceway), Q, curvature_sum(raceway))
        source: §5.4.1, eq. 37
      - when: element == "roller"
        formula: line_half_width(Q, curvature_sum(raceway))
        source: §5.4.2, eq. 38
    examples:
      - {given: {Q: 50.58 kN, raceway: inner, element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52},
         expect: 0.9486 mm, within: 0.05 %, source: Appendix B.10}
      - {given: {Q: 32414 N, raceway: inner, element: roller, D: 44.45 mm, gamma: 0.02162, l_e: 38.1 mm},
         expect: 0.4556 mm, within: 0.05 %, source: Table A-5}
  hertz_stress:
    title: Stress at the centre of the contact
    takes: {Q: kN, raceway: [inner, outer]}
    unit: MPa
    cases:
      - {when: 'Q == 0[kN]', formula: '0[MPa]', source: §5.3}
      - when: element == "ball"
        formula: 1.5 * Q / (pi * half_length(Q, raceway) * half_width(Q, raceway))
        source: §5.3, eq. 30
      - when: element == "roller"
        formula: line_stress(Q, half_width(Q, raceway), l_e)
        source: §5.3, eq. 31
    examples:
      - {given: {Q: 0 kN, raceway: inner}, expect: 0 MPa, source: §5.3}
      - {given: {Q: 50.58 kN, raceway: inner, element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52},
         expect: 3214 MPa, within: 0.05 %, source: Appendix B.11}
      - {given: {Q: 254.8 kN, raceway: inner, element: roller, D: 44.45 mm, gamma: 0.02162,
                 l_e: 38.1 mm},
         expect: 3334 MPa, within: 0.05 %, source: Table A-5}
  overruns:
    title: The contact ellipse reaches past the end of any groove
    since: '0.2'
    takes: {Q: kN}
    type: boolean
    formula: >-
      element == "ball"
      and (half_length(Q, "inner") if inner_governs
           else max(half_length(Q, "inner"), half_length(Q, "outer")))
      > D/2 * sin(min(alpha_groove_most - alpha, 90[deg]))
    source: geometry
    examples:
      - {given: {Q: 50.58 kN, alpha: 63 deg, element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52,
                 f_o: 0.52},
         expect: false, source: a = 7.92 mm of Appendix B.10 spans 26.9 deg}
      - {given: {Q: 50.58 kN, alpha: 63.2 deg, element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52,
                 f_o: 0.52},
         expect: true, source: a = 7.92 mm of Appendix B.10 spans 26.9 deg}
  contact_stress:
    title: Hertz stress on the raceway that governs
    revised: '0.2'
    takes: {Q: kN}
    unit: MPa
    cases:
      - when: inner_governs
        formula: hertz_stress(Q, "inner")
        source: §5.3; Appendix B.10
      - formula: max(hertz_stress(Q, "inner"), hertz_stress(Q, "outer"))
        source: our reading of §5.3
    # A stress that is too high even by Hertz's theory keeps its value, so that the bearing fails.
    guards:
      - name: past-the-groove
        when: overruns(Q) and max(hertz_stress(Q, "inner"), hertz_stress(Q, "outer")) <= S_allowable
        undetermined: >-
          the contact ellipse would reach past {alpha_groove_most}, where every groove has ended, so
          Hertz's theory understates the stress; use a more open conformity or larger balls
      - name: stress-understated
        when: overruns(Q)
        warning: >-
          A contact ellipse would reach past {alpha_groove_most}, so the real stress is higher still.
    examples:
      - {given: {Q: 50.58 kN, alpha: 45 deg, element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52,
                 f_o: 0.53},
         expect: 3409.56 MPa, within: 0.001 %, source: 'eq. 30, worked separately'}
      - {given: {Q: 112 kN, alpha: 60 deg, element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52,
                 f_o: 0.52},
         expect: undetermined, source: geometry}
      - {given: {Q: 114 kN, alpha: 60 deg, element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52,
                 f_o: 0.52},
         expect: 4212.73 MPa, within: 0.001 %, source: 'eq. 30, worked separately'}

quantities:
  inner_governs:
    title: Only the inner raceway needs checking
    note: Where the grooves differ, each stress is the worse of the two raceways'.
    type: boolean
    formula: element == "roller" or f_i == f_o
    source: Appendix B.10
  sum_rho_inner:
    title: Curvature sum on the inner raceway
    unit: 1/mm
    formula: curvature_sum("inner")
    source: §5.4
  sum_rho_outer:
    title: Curvature sum on the outer raceway
    unit: 1/mm
    formula: curvature_sum("outer")
    source: §5.4
  sum_rho_principal:
    title: Curvature sum on the inner raceway, from the principal curvatures
    note: Eq. 34 is this written out for a ball.
    unit: 1/mm
    when: element == "ball"
    formula: rho_element() + rho_element() + rho_rolling("inner") + rho_groove("inner")
    source: §5.4.1, eq. 32
    examples:
      - {given: {element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52},
         expect: 0.06089 1/mm, within: 0.01 %, source: Appendix B.10}
  F_rho_principal:
    title: Curvature difference on the inner raceway, from the principal curvatures
    note: Eq. 35 is this written out for a ball.
    when: element == "ball"
    formula: >-
      (rho_element() - rho_element() + rho_rolling("inner") - rho_groove("inner"))
      / sum_rho_principal
    source: §5.4.1, eq. 33
    examples:
      - {given: {element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52},
         expect: 0.9278, within: 0.01 %, source: Appendix B.10}
  a_limit:
    title: Half-length of the inner contact under the limit load
    unit: mm
    formula: half_length(Q_max_limit, "inner")
    source: §5.4.1, eq. 36
    examples:
      - {given: {Q_max_limit: 50.58 kN, element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52},
         expect: 7.922 mm, within: 0.05 %, source: Appendix B.10}
  b_limit:
    title: Half-width of the inner contact under the limit load
    unit: mm
    formula: half_width(Q_max_limit, "inner")
    source: §5.4
  S_max_limit:
    title: Hertz stress under the limit load
    unit: MPa
    formula: contact_stress(Q_max_limit)
    source: §5.3
  b_limit_outer:
    title: Half-width of the outer contact under the limit load
    unit: mm
    formula: half_width(Q_max_limit, "outer")
    source: §5.4
  S_max_limit_outer:
    title: Hertz stress on the outer raceway under the limit load
    unit: MPa
    formula: hertz_stress(Q_max_limit, "outer")
    source: §5.3
  a_peak:
    title: Half-length of the inner contact under the operating peak
    unit: mm
    formula: half_length(Q_max_peak, "inner")
    source: §5.4.1, eq. 36
    examples:
      - {given: {Q_max_peak: 20.58 kN, element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52},
         expect: 5.870 mm, within: 0.05 %, source: Table B-6}
  b_peak:
    title: Half-width of the inner contact under the operating peak
    unit: mm
    formula: half_width(Q_max_peak, "inner")
    source: §5.4
  S_max_peak:
    title: Hertz stress under the operating peak
    unit: MPa
    formula: contact_stress(Q_max_peak)
    source: §5.3
  b_equivalent:
    title: Half-width of the inner contact under the equivalent load
    unit: mm
    formula: half_width(Q_max_equivalent, "inner")
    source: §5.4
  S_max_equivalent:
    title: Hertz stress under the equivalent load
    unit: MPa
    formula: contact_stress(Q_max_equivalent)
    source: §5.3
  b_mean:
    title: Half-width of the inner contact under the mean load
    unit: mm
    formula: half_width(Q_max_mean, "inner")
    source: §5.4
  S_max_mean:
    title: Hertz stress under the mean load
    unit: MPa
    formula: contact_stress(Q_max_mean)
    source: §5.3
