# The rating of a bearing that oscillates (§4.5.2.5). Every theta is a swing from end to end.
topic: Oscillation

quantities:
  theta_crit:
    title: Critical swing (end to end) on the inner raceway
    unit: deg
    formula: 720[deg] / (Z * (1 + gamma))
    source: §4.5.2.5, eq. 15
    examples:
      - {given: {Z: 52, gamma: 0.03385}, expect: 13.39 deg, within: 0.05 %, source: Table B-2}
  theta_crit_outer:
    title: Critical swing (end to end) on the outer raceway
    unit: deg
    formula: 720[deg] / (Z * (1 - gamma))
    source: §4.5.2.5, eq. 15
    examples:
      - {given: {Z: 52, gamma: 0.03385}, expect: 14.33 deg, within: 0.05 %, source: Table B-2}
  N_ave:
    title: Average speed of oscillation
    unit: opm
    when: motion == "oscillating"
    formula: sum(N_k * t_k if motion_k == "oscillating" else 0[opm])
    source: Appendix B.2
  theta_e:
    title: Equivalent swing (end to end)
    unit: deg
    when: motion == "oscillating"
    formula: sum(N_k * t_k * theta_k if motion_k == "oscillating" else 0[opm*deg]) / N_ave
    source: Appendix B.2
  C_a_osc:
    title: Basic dynamic axial load rating for oscillation
    unit: kN
    when: motion == "oscillating"
    cases:
      - when: theta_e >= theta_crit and element == "ball"
        formula: C_a * (180[deg] / theta_e)**(1/3)
        source: §4.5.2.6, eq. 17
      - when: theta_e >= theta_crit and element == "roller"
        formula: C_a * (180[deg] / theta_e)**(1/4)
        source: §4.5.2.6, eq. 17
      - when: theta_e < theta_crit and element == "ball"
        formula: C_a * (180[deg] / theta_e)**(3/10) * Z**0.033
        source: §4.5.2.6, eq. 18
      - when: theta_e < theta_crit and element == "roller"
        formula: C_a * (180[deg] / theta_e)**(2/9) * Z**0.028
        source: §4.5.2.6, eq. 19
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
