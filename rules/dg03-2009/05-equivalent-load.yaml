# Dynamic equivalent axial load, of each row (§4.4) and of the whole duty cycle (eq. 22).
topic: Equivalent load

formulas:
  equivalent_load:
    title: Equivalent axial load, estimated from the applied loads
    revised: '0.3'
    takes: {F_r: kN, F_a: kN, M: kNm}
    unit: kN
    formula: 0.75*F_r + F_a + 2*M/d_m
    source: §4.4, eq. 6
    guards:
      - name: rollers-off-45
        when: known(element) and known(alpha) and element == "roller" and alpha != alpha_crossed
        undetermined: >-
          crossed rollers at {alpha} leave the other set at another angle, where it may carry more;
          the guideline covers only {alpha_crossed}
    examples:
      - given: {F_r: 30.60 kN, F_a: 226 kN, M: 89.27 kNm, d_m: 1454 mm}
        expect: 371.7 kN
        within: 0.05 %
        source: Table A-3
      - {given: {F_r: 100 kN, F_a: 10 kN, M: 1 kNm, d_m: 1 m},
         expect: 87 kN, source: 'eq. 6, worked separately'}
      - {given: {F_r: 100 kN, F_a: 10 kN, M: 1 kNm, d_m: 1 m, element: roller, alpha: 45 deg},
         expect: 87 kN, source: 'eq. 6, worked separately'}
      - {given: {F_r: 100 kN, F_a: 10 kN, M: 1 kNm, d_m: 1 m, element: roller, alpha: 60 deg},
         expect: undetermined, source: geometry}
  eccentricity:
    title: Eccentricity of the thrust
    takes: {F_a: kN, M: kNm}
    when: F_a > 0[kN]
    formula: 2*M / (d_m*F_a)
    source: Appendix A.2, eq. A-1
    examples:
      - {given: {F_a: 226 kN, M: 2430 kNm, d_m: 1454 mm},
         expect: 14.79, within: 0.05 %, source: Table A-3}
      - {given: {F_a: 0.5 kN, M: 1 kNm, d_m: 1 m}, expect: 4, source: 'eq. A-1, worked separately'}
  fatigue_mean:
    title: Constant force that does the same fatigue damage as the rows
    note: For a bearing that rotates at one speed this is eq. A-2.
    takes: {P: kN}
    unit: kN
    when: motion != "still"
    formula: (sum((0[kN] if motion_k == "still" else P)**p * w_k) / sum(w_k))**(1/p)
    source: §4.5.2.6, eq. 22; eq. A-2
    examples:
      - {given: {P: 5 kN, p: 3, motion_k: [rotating, still], w_k: [2, 0]},
         expect: 5 kN, source: 'eq. 22, for one load'}
  fatigue_mean_moment:
    title: Constant moment that does the same fatigue damage as the rows
    takes: {M: kNm}
    unit: kNm
    when: motion != "still"
    formula: (sum((0[kNm] if motion_k == "still" else M)**p * w_k) / sum(w_k))**(1/p)
    source: §4.5.2.6, eq. 22
    examples:
      - {given: {M: 5 kNm, p: 3, motion_k: [rotating, still], w_k: [2, 0]},
         expect: 5 kNm, source: 'eq. 22, for one load'}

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
      - when: is_listed_k and element == "ball"
        formula: (sum(Q_j**3) / (i*Z))**(1/3) * i*Z * sin(alpha)
        source: §4.4, eq. 4
      - when: is_listed_k and element == "roller"
        formula: (sum(Q_j**4) / Z)**(1/4) * Z * sin(alpha)
        source: §4.4, eq. 5
      - formula: equivalent_load(F_r_k, F_a_k, M_k)
    examples:
      - {given: {is_listed_k: true, element: ball, i: 2, Z: 3, alpha: 30 deg,
                 Q_j: [3 kN, 4 kN, 5 kN, 2 kN, 1 kN, 0 kN]},
         expect: 10.0415 kN, within: 0.001 %, source: 'eq. 4, worked separately'}
      - {given: {is_listed_k: true, element: roller, Z: 3, alpha: 30 deg, Q_j: [3 kN, 4 kN, 0 kN]},
         expect: 4.88336 kN, within: 0.001 %, source: 'eq. 5, worked separately'}
      - {given: {element: roller, F_r_k: 100 kN, F_a_k: 10 kN, M_k: 0 kNm, d_m: 1 m},
         expect: 85 kN, source: 'eq. 6, worked separately'}
  e_k:
    title: Eccentricity of the thrust in each row
    formula: eccentricity(F_a_k, M_k)
    source: Appendix A.2, eq. A-1
    examples:
      - {given: {F_a_k: 226 kN, M_k: 178.4 kNm, d_m: 1454 mm},
         expect: 1.085, within: 0.1 %, source: Table A-3}
  x_k:
    title: Exponent of the swing in each row's weight
    note: It looks swapped against eq. 17 to 19, but Appendix B uses it as printed.
    when: motion_k == "oscillating"
    source: §4.5.2.6, eq. 22
    cases:
      - {when: theta_k <= theta_crit, formula: 1}
      - {when: element == "ball", formula: 9/10}
      - {when: element == "roller", formula: 8/9}
    examples:
      - {given: {motion_k: oscillating, theta_crit: 9 deg, theta_k: 9 deg}, expect: 1, source: eq. 22}
      - {given: {motion_k: oscillating, theta_crit: 9 deg, theta_k: 9.1 deg, element: ball},
         expect: 0.9, source: eq. 22}
      - {given: {motion_k: oscillating, theta_crit: 9 deg, theta_k: 9.1 deg, element: roller},
         expect: 8/9, source: eq. 22}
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
    examples:
      - {given: {motion_k: oscillating, N_k: 10 opm, t_k: 40 %, theta_k: 20 deg, x_k: 0.9},
         expect: 59.2908, within: 0.001 %, source: 'eq. 22, worked separately'}
      - {given: {motion_k: rotating, n_k: 2 rpm, t_k: 40 %},
         expect: 0.8, source: 'eq. A-2, worked separately'}
      - {given: {motion_k: still}, expect: 0, source: eq. 22}
  P_ea:
    title: Equivalent axial load of the duty cycle
    unit: kN
    formula: fatigue_mean(P_ea_k)
    source: §4.5.2.6, eq. 22
    examples:
      - {given: {element: ball, motion_k: [oscillating, oscillating], P_ea_k: [100 kN, 200 kN],
                 w_k: [3, 1]},
         expect: 140.102 kN, within: 0.001 %, source: 'eq. 22, worked separately'}
      - {given: {element: roller, n_k: [1 rpm, 1 rpm], t_k: [75 %, 25 %], P_ea_k: [100 kN, 200 kN]},
         expect: 142.678 kN, within: 0.001 %, source: 'eq. A-2, worked separately'}
  damage_share_k:
    title: Each row's share of the fatigue damage
    revised: '0.2'
    unit: '%'
    cases:
      - {when: 'motion_k == "still" or P_ea_k == 0[kN]', formula: '0[%]'}
      - {when: life_sum == "rows", formula: t_k * L_10h_prorated / L_10h_k, source: '§4.5.1, eq. 10'}
      - formula: (P_ea_k / P_ea)**p * w_k / sum(w_k)
    source: §4.5.2.6, eq. 22
    examples:
      - {given: {p: 3, motion_k: [rotating, rotating], P_ea_k: [100 kN, 200 kN], w_k: [8, 1]},
         expect: 50 %, source: 'eq. 22, worked separately'}
      - {given: {life_sum: rows, motion_k: oscillating, P_ea_k: 1 kN, t_k: 40 %, L_10h_k: 100 h,
                 L_10h_prorated: 50 h},
         expect: 20 %, source: 'eq. 10, worked separately'}
      - {given: {motion_k: still}, expect: 0 %, source: eq. 22}
  P_ea_limit_k:
    title: Equivalent axial load of each limit load
    unit: kN
    formula: equivalent_load(F_r_limit_k, F_a_limit_k, M_limit_k)
    source: Tables A-3 and B-3
  e_limit_k:
    title: Eccentricity of the thrust in each limit load
    formula: eccentricity(F_a_limit_k, M_limit_k)
    source: Appendix A.2, eq. A-1
    examples:
      - {given: {F_a_limit_k: 226 kN, M_limit_k: 2430 kNm, d_m: 1454 mm},
         expect: 14.79, within: 0.05 %, source: Table A-3}
