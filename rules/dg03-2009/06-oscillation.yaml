# The rating of a bearing that oscillates (§4.5.2.5). Every theta is a swing from end to end.
topic: Oscillation

formulas:
  critical_swing:
    title: Swing (end to end) at which each element just reaches its neighbour's place
    since: '0.3'
    note: The ratio is gamma on the inner raceway, and minus gamma on the outer.
    takes: {elements: 1, ratio: 1}
    unit: deg
    formula: 720[deg] / (elements * (1 + ratio))
    source: §4.5.2.5, eq. 15
    examples:
      - {given: {elements: 52, ratio: 0.03385}, expect: 13.39 deg, within: 0.05 %, source: Table B-2}
  swing_rating:
    title: Any dynamic rating, at a swing
    since: '0.3'
    takes: {C: kN, theta: deg, critical: deg, elements: 1}
    unit: kN
    cases:
      - when: theta >= critical and element == "ball"
        formula: C * (180[deg] / theta)**(1/3)
        source: §4.5.2.6, eq. 17
      - when: theta >= critical and element == "roller"
        formula: C * (180[deg] / theta)**(1/4)
        source: §4.5.2.6, eq. 17
      - when: theta < critical and element == "ball"
        formula: C * (180[deg] / theta)**(3/10) * elements**0.033
        source: §4.5.2.6, eq. 18
      - when: theta < critical and element == "roller"
        formula: C * (180[deg] / theta)**(2/9) * elements**0.028
        source: §4.5.2.6, eq. 19
    examples:
      - {given: {C: 643.3 kN, theta: 1 deg, critical: 13.39 deg, elements: 52, element: ball},
         expect: 3480 kN, within: 0.05 %, source: Appendix B.4}
  oscillating_rating:
    title: Basic dynamic axial load rating at a swing
    since: '0.2'
    takes: {theta: deg}
    unit: kN
    cases:
      - formula: swing_rating(C_a, theta, theta_crit, Z)
    examples:
      - {given: {C_a: 100 kN, theta_crit: 9 deg, theta: 9 deg, element: ball},
         expect: 271.442 kN, within: 0.001 %, source: 'eq. 17, worked separately'}
      - {given: {C_a: 100 kN, theta_crit: 9 deg, theta: 9 deg, element: roller},
         expect: 211.474 kN, within: 0.001 %, source: 'eq. 17, worked separately'}
      - {given: {C_a: 100 kN, theta_crit: 9 deg, theta: 8.9 deg, element: ball, Z: 78},
         expect: 284.58 kN, within: 0.001 %, source: 'eq. 18, worked separately'}
      - {given: {C_a: 100 kN, theta_crit: 9 deg, theta: 8.9 deg, element: roller, Z: 78},
         expect: 220.381 kN, within: 0.001 %, source: 'eq. 19, worked separately'}

quantities:
  theta_crit:
    title: Critical swing (end to end) on the inner raceway
    unit: deg
    formula: critical_swing(Z, gamma)
    source: §4.5.2.5, eq. 15
    examples:
      - {given: {Z: 52, gamma: 0.03385}, expect: 13.39 deg, within: 0.05 %, source: Table B-2}
  theta_crit_outer:
    title: Critical swing (end to end) on the outer raceway
    unit: deg
    formula: critical_swing(Z, -gamma)
    source: §4.5.2.5, eq. 15
    examples:
      - {given: {Z: 52, gamma: 0.03385}, expect: 14.33 deg, within: 0.05 %, source: Table B-2}
  N_ave:
    title: Average speed of oscillation
    unit: opm
    when: motion == "oscillating"
    formula: sum(N_k * t_k if motion_k == "oscillating" else 0[opm])
    source: Appendix B.2
    examples:
      - {given: {motion_k: [oscillating, still], N_k: [10 opm, 20 opm], t_k: [40 %, 60 %]},
         expect: 4 opm, source: 'Appendix B.2, worked separately'}
  theta_e:
    title: Equivalent swing (end to end)
    unit: deg
    when: motion == "oscillating"
    formula: sum(N_k * t_k * theta_k if motion_k == "oscillating" else 0[opm*deg]) / N_ave
    source: Appendix B.2
    examples:
      - {given: {N_k: [10 opm, 30 opm, 0 opm], t_k: [25 %, 25 %, 50 %], theta_k: [1 deg, 5 deg, 9 deg]},
         expect: 4 deg, source: 'Appendix B.2, worked separately'}
  C_a_osc:
    title: Basic dynamic axial load rating for oscillation
    unit: kN
    when: motion == "oscillating"
    cases:
      - formula: oscillating_rating(theta_e)
    examples:
      - given:
          motion: oscillating
          element: ball
          C_a: 643.3 kN
          theta_e: 1 deg
          theta_crit: 13.39 deg
          Z: 52
        expect: 3480 kN
        within: 0.05 %
        source: Appendix B.4
