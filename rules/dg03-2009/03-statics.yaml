# What statics asks of the element loads that a spec lists.
topic: Listed element loads

quantities:
  alpha_rise:
    title: Most that a contact angle is taken to rise under load
    since: '0.2'
    note: A roller's cannot, so its allowance is only for rounding.
    unit: deg
    formula: 15[deg] if element == "ball" else 2[deg]
    source: our own limit
    examples:
      - {given: {element: roller}, expect: 2 deg, source: our own limit}

formulas:
  listed_share:
    title: Least share of the radial load and the moment that the listed elements carry
    since: '0.2'
    note: Z crossed rollers are those of one direction, and the other direction carries the rest.
    takes: {listed: 1}
    formula: 1/2 if element == "roller" and listed == Z else 1
    source: statics
    examples:
      - {given: {listed: 40, element: roller, Z: 40}, expect: 0.5, source: statics}
      - {given: {listed: 80, element: roller, Z: 40}, expect: 1, source: statics}
  axial_need:
    title: Least sum of the element loads' axial parts
    since: '0.2'
    note: No element has a longer lever than half the pitch diameter.
    takes: {F_a: kN, M: kNm}
    unit: kN
    formula: max(F_a if known(F_a) else 0[kN], 2*M/d_m if known(M) else 0[kN])
    source: statics
    examples:
      - {given: {F_a: 10 kN, M: 20 kNm, d_m: 1 m}, expect: 40 kN, source: statics}
  falls_short:
    title: Listed element loads cannot carry the applied ones, even at a steep angle
    since: '0.2'
    takes: {total: kN, F_a: kN, M: kNm}
    type: boolean
    formula: total * sin(min(alpha + alpha_rise, 90[deg])) < axial_need(F_a, M)
    source: statics
    examples:
      - {given: {element: ball, total: 100 kN, F_a: 50 kN, M: 0 kNm, d_m: 1 m, alpha: 15 deg},
         expect: false, source: statics}
      - {given: {element: ball, total: 99.9 kN, F_a: 50 kN, M: 0 kNm, d_m: 1 m, alpha: 15 deg},
         expect: true, source: statics}
      - {given: {element: ball, total: 50 kN, F_a: 50 kN, M: 0 kNm, d_m: 1 m, alpha: 80 deg},
         expect: false, source: statics}
  is_unbalanced:
    title: Listed element loads are too small for one of the applied loads
    since: '0.2'
    takes: {total: kN, share: 1, F_r: kN, F_a: kN, M: kNm}
    type: boolean
    formula: falls_short(total, F_a, share * M) or (known(F_r) and total < share * F_r)
    source: statics
  least_sum:
    title: Least sum of element loads that could carry the applied ones at any angle
    since: '0.2'
    takes: {share: 1, F_r: kN, F_a: kN, M: kNm}
    unit: kN
    formula: max(axial_need(F_a, share * M), share * F_r if known(F_r) else 0[kN])
    source: statics
