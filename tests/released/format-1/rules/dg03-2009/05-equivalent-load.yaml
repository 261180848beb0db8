# Dynamic equivalent axial load, of each row (§4.4) and of the whole duty cycle (eq. 22).
topic: Equivalent load

formulas:
  equivalent_load:
    title: Equivalent axial load, estimated from the applied loads
    takes: {F_r: kN, F_a: kN, M: kNm}
    unit: kN
    formula: 0.75*F_r + F_a + 2*M/d_m
    source: §4.4, eq. 6
    examples:
      - given: {F_r: 30.60 kN, F_a: 226 kN, M: 89.27 kNm, d_m: 1454 mm}
        expect: 371.7 kN
        within: 0.05 %
        source: Table A-3
  eccentricity:
    title: Eccentricity of the thrust
    takes: {F_a: kN, M: kNm}
    when: F_a > 0[kN]
    formula: 2*M / (d_m*F_a)
    source: Appendix A.2, eq. A-1
  fatigue_mean:
    title: Constant force that does the same fatigue damage as the rows
    note: For a bearing that rotates at one speed this is eq. A-2.
    takes: {P: kN}
    unit: kN
    when: motion != "still"
    formula: (sum((0[kN] if motion_k == "still" else P)**p * w_k) / sum(w_k))**(1/p)
    source: §4.5.2.6, eq. 22; eq. A-2
  fatigue_mean_moment:
    title: Constant moment that does the same fatigue damage as the rows
    takes: {M: kNm}
    unit: kNm
    when: motion != "still"
    formula: (sum((0[kNm] if motion_k == "still" else M)**p * w_k) / sum(w_k))**(1/p)
    source: §4.5.2.6, eq. 22

quantities:
  p:
    title: Exponent of load in the life
    formula: 3 if element == "ball" else 10/3
    source: §4.5.1
  P_ea_k:
    title: Equivalent axial load of each row
    unit: kN
    source: §4.4, eq. 6
    cases:
      - when: given(Q_j) and element == "ball"
        formula: (sum(Q_j**3) / (i*Z))**(1/3) * i*Z * sin(alpha)
        source: §4.4, eq. 4
      - when: given(Q_j) and element == "roller"
        formula: (sum(Q_j**4) / Z)**(1/4) * Z * sin(alpha)
        source: §4.4, eq. 5
      - formula: equivalent_load(F_r_k, F_a_k, M_k)
  e_k:
    title: Eccentricity of the thrust in each row
    formula: eccentricity(F_a_k, M_k)
    source: Appendix A.2, eq. A-1
  x_k:
    title: Exponent of the swing in each row's weight
    note: It looks swapped against eq. 17 to 19, but Appendix B uses it as printed.
    when: motion_k == "oscillating"
    source: §4.5.2.6, eq. 22
    cases:
      - {when: theta_k <= theta_crit, formula: 1}
      - {when: element == "ball", formula: 9/10}
      - {when: element == "roller", formula: 8/9}
  w_k:
    title: Weight of each row in the fatigue damage
    cases:
      - when: motion_k == "oscillating"
        formula: N_k * t_k * theta_k**x_k
        empirical: {N_k: opm, theta_k: deg}
        source: §4.5.2.6, eq. 22
      - when: motion_k == "rotating"
        formula: n_k * t_k
        empirical: {n_k: rpm}
        source: Appendix A.2, eq. A-2
      - formula: 0
        source: §4.5.2.6, eq. 22
  P_ea:
    title: Equivalent axial load of the duty cycle
    unit: kN
    formula: fatigue_mean(P_ea_k)
    source: §4.5.2.6, eq. 22
  damage_share_k:
    title: Each row's share of the fatigue damage
    unit: '%'
    formula: 0[%] if motion_k == "still" else (P_ea_k / P_ea)**p * w_k / sum(w_k)
    source: §4.5.2.6, eq. 22
  P_ea_limit_k:
    title: Equivalent axial load of each limit load
    unit: kN
    formula: equivalent_load(F_r_limit_k, F_a_limit_k, M_limit_k)
    source: Tables A-3 and B-3
  e_limit_k:
    title: Eccentricity of the thrust in each limit load
    formula: eccentricity(F_a_limit_k, M_limit_k)
    source: Appendix A.2, eq. A-1
