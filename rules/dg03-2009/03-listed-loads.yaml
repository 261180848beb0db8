# Element loads that a spec lists take the place of the guideline's estimates, so they are held
# against statics first.
topic: Listed element loads

constants:
  alpha_rise:
    title: Most that a contact angle is taken to rise under load
    value: 15 deg
    source: our own limit

formulas:
  listed_share:
    title: Least share of the radial load and the moment that the listed elements carry
    note: Z crossed rollers are those of one direction, and the other direction carries the rest.
    takes: {listed: 1}
    formula: 1/2 if element == "roller" and listed == Z else 1
    source: statics
    examples:
      - {given: {listed: 40, element: roller, Z: 40}, expect: 0.5, source: statics}
      - {given: {listed: 80, element: roller, Z: 40}, expect: 1, source: statics}
  axial_need:
    title: Least sum of the element loads' axial parts
    note: No element has a longer lever than half the pitch diameter.
    takes: {F_a: kN, M: kNm}
    unit: kN
    formula: max(F_a if known(F_a) else 0[kN], 2*M/d_m if known(M) else 0[kN])
    source: statics
    examples:
      - {given: {F_a: 10 kN, M: 20 kNm, d_m: 1 m}, expect: 40 kN, source: statics}
  falls_short:
    title: Listed element loads cannot carry the applied ones, even at a steep angle
    takes: {total: kN, F_a: kN, M: kNm}
    type: boolean
    formula: total * sin(min(alpha + alpha_rise, 90[deg])) < axial_need(F_a, M)
    source: statics
    examples:
      - {given: {total: 100 kN, F_a: 50 kN, M: 0 kNm, d_m: 1 m, alpha: 15 deg},
         expect: false, source: statics}
      - {given: {total: 99.9 kN, F_a: 50 kN, M: 0 kNm, d_m: 1 m, alpha: 15 deg},
         expect: true, source: statics}
      - {given: {total: 50 kN, F_a: 50 kN, M: 0 kNm, d_m: 1 m, alpha: 80 deg},
         expect: false, source: statics}
  is_unbalanced:
    title: Listed element loads are too small for one of the applied loads
    takes: {total: kN, share: 1, F_r: kN, F_a: kN, M: kNm}
    type: boolean
    formula: falls_short(total, F_a, share * M) or (known(F_r) and total < share * F_r)
    source: statics
  least_sum:
    title: Least sum of element loads that could carry the applied ones at any angle
    takes: {share: 1, F_r: kN, F_a: kN, M: kNm}
    unit: kN
    formula: max(axial_need(F_a, share * M), share * F_r if known(F_r) else 0[kN])
    source: statics

quantities:
  Q_sum_k:
    title: Sum of the element loads that each row lists
    unit: kN
    when: given(Q_j)
    formula: sum(Q_j)
    source: statics
  Q_sum_least_k:
    title: Least sum of element loads that statics needs in each row
    unit: kN
    when: given(Q_j)
    formula: least_sum(listed_share(count(Q_j)), F_r_k, F_a_k, M_k)
    source: statics
    examples:
      - {given: {Q_j: 1 kN, element: ball}, expect: 0 kN, source: statics}
  is_listed_k:
    title: Each row lists its own element loads
    type: boolean
    formula: given(Q_j)
    source: §4.4
    guards:
      - when: given(Q_j) and is_unbalanced(Q_sum_k, listed_share(count(Q_j)), F_r_k, F_a_k, M_k)
        undetermined: >-
          element_loads add up to {Q_sum_k}, too little at their contact angle where statics needs
          {Q_sum_least_k}; check their unit, and that they are from a whole model of this load
      - when: given(Q_j) and not (known(F_r_k) and known(F_a_k) and known(M_k))
        assumption: element_loads are taken on trust where the applied load is not given.
    examples:
      - {given: {element: ball, i: 1, Z: 3, alpha: 15 deg, Q_j: [1 kN, 1 kN, 1 kN], F_a_k: 1.5 kN},
         expect: true, source: statics}
      - {given: {element: ball, i: 1, Z: 3, alpha: 15 deg, Q_j: [1 kN, 1 kN, 1 kN], F_a_k: 1.51 kN},
         expect: undetermined, source: statics}
  Q_sum_limit_k:
    title: Sum of the element loads that each limit load lists
    unit: kN
    when: given(Q_limit_j)
    formula: sum(Q_limit_j)
    source: statics
  Q_sum_least_limit_k:
    title: Least sum of element loads that statics needs under each limit load
    unit: kN
    when: given(Q_limit_j)
    formula: least_sum(listed_share(count(Q_limit_j)), F_r_limit_k, F_a_limit_k, M_limit_k)
    source: statics
  is_listed_limit_k:
    title: Each limit load lists its own element loads
    type: boolean
    formula: given(Q_limit_j)
    source: §4.5.2.4
    guards:
      - when: given(Q_limit_j) and count(Q_limit_j) != i * Z and count(Q_limit_j) != 2 * i * Z
        undetermined: >-
          element_loads must list each of the {Z} rolling elements in each of {i} row(s), with 0
          for an unloaded one, or twice as many for both directions of thrust
      - when: >-
          given(Q_limit_j) and is_unbalanced(
            Q_sum_limit_k, listed_share(count(Q_limit_j)), F_r_limit_k, F_a_limit_k, M_limit_k)
        undetermined: >-
          element_loads add up to {Q_sum_limit_k}, too little at their contact angle where statics
          needs {Q_sum_least_limit_k}; check their unit, and that they are from a whole model of
          this load
      - when: >-
          given(Q_limit_j) and not (known(F_r_limit_k) and known(F_a_limit_k) and known(M_limit_k))
        assumption: element_loads are taken on trust where the applied load is not given.
    examples:
      - {given: {element: ball, i: 1, Z: 3, alpha: 15 deg, Q_limit_j: [1 kN, 1 kN, 1 kN],
                 F_a_limit_k: 1.5 kN},
         expect: true, source: statics}
      - {given: {element: ball, i: 1, Z: 3, alpha: 15 deg, Q_limit_j: [1 kN, 1 kN, 1 kN],
                 F_a_limit_k: 1.51 kN},
         expect: undetermined, source: statics}
      - {given: {element: ball, i: 1, Z: 3, alpha: 45 deg,
                 Q_limit_j: [1 kN, 1 kN, 1 kN, 0 kN, 0 kN, 0 kN]},
         expect: true, source: §4.4}
      - {given: {element: ball, i: 2, Z: 3, alpha: 45 deg, Q_limit_j: [1 kN, 1 kN, 1 kN]},
         expect: undetermined, source: §4.4}
