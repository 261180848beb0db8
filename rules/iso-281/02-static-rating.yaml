# The static rating C_0a is DG03's eq. A-4 and B-2, which are ISO 76's.
topic: Static capacity

constants:
  S_0_required: {title: Required static ratio, value: 1, source: 'IEC 61400-1, after Keller and Guo §1.1'}
  S_0_advised:
    title: Advised static ratio
    note: It is for balls under shocks, and for rollers in normal use.
    value: 1.5
    source: ISO 76 §9

quantities:
  C_0a:
    guards:
      - name: open-groove
        when: element == "ball" and f_loosest > f_iso_most
        undetermined: ISO 76 rates conformities up to {f_iso_most}, and this one is {f_loosest}
    examples:
      - {given: {element: ball, f_loosest: 0.54, gamma: 0.046, i: 1, Z: 27, D: 7.5 mm, alpha: 60 deg},
         expect: 76049 N, within: 0.001 %, source: the example of ISO 76}
      - {given: {element: roller, gamma: 0.02162, Z: 40, l_e: 38.1 mm, D: 44.45 mm, alpha: 45 deg},
         expect: 1.031e7 N, within: 0.05 %, source: DG03 Appendix A.6}
  P_0a:
    title: Static equivalent axial load
    note: >-
      The standard defines it as the centric load that gives the same largest element load. Its own
      formula has no moment, and is the least that counts.
    unit: kN
    formula: max(i * Z * sin(alpha) * Q_max_limit, max(2.3 * F_r_limit_k * tan(alpha) + F_a_limit_k))
    source: ISO 76 §6.2 and §8.2; our reading for the moment
    examples:
      - {given: {i: 2, Z: 50, alpha: 30 deg, Q_max_limit: 10 kN, F_r_limit_k: 0 kN, F_a_limit_k: 1 kN},
         expect: 500 kN, source: worked separately}
      - {given: {i: 1, Z: 50, alpha: 45 deg, Q_max_limit: 1 kN, F_r_limit_k: 100 kN, F_a_limit_k: 5 kN},
         expect: 235 kN, source: ISO 76 §6.2}
  S_0:
    title: Static ratio
    formula: C_0a / P_0a
    source: ISO 76 §9

criteria:
  static-rating:
    title: Static rating reaches the static equivalent load
    require: f_s * S_0 >= S_0_required
    guards:
      - name: limit-loads-too-small
        when: limit_loads_too_small
        undetermined: >-
          an operating load is over {peak_ratio_most} times the largest of limit_loads, so those
          cannot be the limit loads; check their units, or add that load to them
    source: ISO 76 §9; DG03 §5.6
    remedy: Use larger or more rolling elements, or a larger pitch diameter.
    examples:
      - {given: {f_s: 0.8, S_0: 1.25, limit_loads_too_small: false}, expect: pass}
      - {given: {f_s: 0.8, S_0: 1.24, limit_loads_too_small: false}, expect: fail}
  static-rating-margin:
    title: Static ratio has the advised margin
    level: advice
    require: f_s * S_0 >= S_0_advised
    source: ISO 76 §9
    remedy: Use larger or more rolling elements, or a larger pitch diameter.
    examples:
      - {given: {f_s: 1, S_0: 1.5}, expect: pass}
      - {given: {f_s: 1, S_0: 1.49}, expect: fail}

properties:
  load-lowers-ratio: {raising: load-factor, never_raises: S_0, source: ISO 76 §9}
  hardness-keeps-ratio:
    {raising: bearing.raceway_hardness, never_raises: static-rating, source: DG03 §5.6}
