# The load on the most loaded rolling element (§5.2), for each of four loads on the bearing:
#   limit       the worst of the limit loads
#   peak        the worst operating load
#   equivalent  each component averaged as eq. 22 averages the whole
#   mean        each component averaged over time
topic: Element loads

constants:
  two_row_share: {title: Share of the more loaded of two rows, value: 55 %, source: Appendix B.9}
  listed_share_usual:
    title: Share of the calculated element load below which a listed one is doubted
    since: '0.2'
    value: 80 %
    source: our own limit
  peak_ratio_most:
    title: Ratio of an operating load to the limit loads above which those cannot be right
    since: '0.2'
    value: 2
    source: our own limit

formulas:
  element_load:
    title: Load on the most loaded rolling element
    revised: '0.3'
    takes: {F_r: kN, F_a: kN, M: kNm}
    unit: kN
    formula: row_share * (2*F_r / (Z*cos(alpha)) + F_a / (Z*sin(alpha)) + 4*M / (d_m*Z*sin(alpha)))
    source: §5.2, eq. 29
    guards:
      - name: rollers-off-45
        when: known(element) and known(alpha) and element == "roller" and alpha != alpha_crossed
        undetermined: >-
          crossed rollers at {alpha} leave the other set at another angle, where it may carry more;
          the guideline covers only {alpha_crossed}
    examples:
      - given: {F_r: 46.9 kN, F_a: 145 kN, M: 937.1 kNm, i: 2, Z: 65, alpha: 45 deg, d_m: 940 mm}
        expect: 50.58 kN
        within: 0.05 %
        source: Table B-5
      - {given: {F_r: 100 kN, F_a: 20 kN, M: 30 kNm, i: 1, Z: 40, alpha: 30 deg, d_m: 1 m},
         expect: 12.7735 kN, within: 0.001 %, source: 'eq. 29, worked separately'}
      - {given: {F_r: 100 kN, F_a: 20 kN, M: 30 kNm, i: 1, Z: 40, alpha: 30 deg, d_m: 1 m,
                 element: roller}, expect: undetermined, source: geometry}

quantities:
  row_share:
    title: Share of the load on the most loaded row
    formula: two_row_share if i == 2 else 1
    source: Appendix B.9
  Q_limit_k:
    title: Largest element load under each limit load
    unit: kN
    source: §5.2, eq. 29
    cases:
      - {when: is_listed_limit_k, formula: max(Q_limit_j), source: §4.5.2.4}
      - formula: element_load(F_r_limit_k, F_a_limit_k, M_limit_k)
    guards:
      - name: listed-too-low
        when: >-
          given(Q_limit_j)
          and max(Q_limit_j) < listed_share_usual * element_load(F_r_limit_k, F_a_limit_k, M_limit_k)
        warning: >-
          The largest of its element_loads is below {listed_share_usual} of what its applied loads
          give. Check that they are normal forces, of this bearing, and with the safety factor.
    examples:
      - {given: {F_r_limit_k: 147.9 kN, F_a_limit_k: 226 kN, M_limit_k: 2430 kNm,
                 element: roller, i: 1, Z: 40, alpha: 45 deg, d_m: 1454 mm},
         expect: 254.8 kN, within: 0.05 %, source: Table A-4}
      - {given: {is_listed_limit_k: true, Q_limit_j: [10 kN, 30 kN, 0 kN]},
         expect: 30 kN, source: §4.5.2.4}
  Q_max_limit:
    title: Largest element load under the limit loads
    unit: kN
    source: §5.2, eq. 29
    cases:
      - when: has_operating_loads and Q_max_peak > max(Q_limit_k)
        formula: Q_max_peak
        warning: An operating load exceeds every limit load, and takes their place. Check the loads.
        source: our reading of §6.4
      - formula: max(Q_limit_k)
    examples:
      - {given: {Q_limit_k: [40 kN, 50 kN]}, expect: 50 kN, source: §5.2}
      - {given: {Q_limit_k: [40 kN, 50 kN], Q_k: 51 kN}, expect: 51 kN, source: our reading of §6.4}
  limit_loads_too_small:
    title: An operating load is far above every limit load
    since: '0.2'
    type: boolean
    formula: has_operating_loads and Q_max_peak > peak_ratio_most * max(Q_limit_k)
    source: our reading of §6.4
    examples:
      - {given: {has_operating_loads: true, Q_max_peak: 20 kN, Q_limit_k: 10 kN}, expect: false, source: our own limit}
      - {given: {has_operating_loads: true, Q_max_peak: 21 kN, Q_limit_k: 10 kN}, expect: true, source: our own limit}
  Q_k:
    title: Largest element load in each row
    unit: kN
    source: §5.2, eq. 29
    cases:
      - {when: is_listed_k, formula: max(Q_j), source: §4.5.2.4}
      - formula: element_load(F_r_k, F_a_k, M_k)
    examples:
      - {given: {F_r_k: 30.6 kN, F_a_k: 226 kN, M_k: 89.27 kNm,
                 element: roller, i: 1, Z: 40, alpha: 45 deg, d_m: 1454 mm},
         expect: 18.8368 kN, within: 0.001 %, source: 'eq. 29, worked separately'}
      - {given: {is_listed_k: true, Q_j: [10 kN, 30 kN, 0 kN]}, expect: 30 kN, source: §4.5.2.4}
  Q_peak_k:
    title: Largest element load under each peak load
    unit: kN
    formula: element_load(F_r_peak_k, F_a_peak_k, M_peak_k)
    source: §5.2, eq. 29
    examples:
      - {given: {F_r_peak_k: 60 kN, F_a_peak_k: 226 kN, M_peak_k: 300 kNm,
                 element: roller, i: 1, Z: 40, alpha: 45 deg, d_m: 1454 mm},
         expect: 41.412 kN, within: 0.001 %, source: 'eq. 29, worked separately'}
  Q_max_peak:
    title: Largest element load in operation
    unit: kN
    source: §5.2, eq. 29; Table B-5
    cases:
      - when: given(peak_loads) and given(duty_cycle)
        formula: max(max(Q_peak_k), max(Q_k))
      - when: given(peak_loads)
        formula: max(Q_peak_k)
      - formula: max(Q_k)
    examples:
      - {given: {Q_k: [10 kN, 20 kN], Q_peak_k: 15 kN}, expect: 20 kN, source: closed form}
      - {given: {Q_k: [10 kN, 20 kN], Q_peak_k: 25 kN}, expect: 25 kN, source: closed form}
      - {given: {Q_peak_k: [10 kN, 15 kN]}, expect: 15 kN, source: closed form}
      - {given: {Q_k: [10 kN, 20 kN]}, expect: 20 kN, source: closed form}
  F_r_equivalent:
    title: Equivalent radial load
    unit: kN
    formula: fatigue_mean(F_r_k)
    source: Tables A-4 and B-5
  F_a_equivalent:
    title: Equivalent axial load, without the other components
    unit: kN
    formula: fatigue_mean(F_a_k)
    source: Tables A-4 and B-5
  M_equivalent:
    title: Equivalent moment
    unit: kNm
    formula: fatigue_mean_moment(M_k)
    source: Tables A-4 and B-5
  Q_max_equivalent:
    title: Largest element load under the equivalent load
    unit: kN
    source: §5.2, eq. 29
    cases:
      - when: any(given(Q_j))
        formula: fatigue_mean(Q_k)
        source: our reading of §6.4
      - formula: element_load(F_r_equivalent, F_a_equivalent, M_equivalent)
    examples:
      - {given: {F_r_equivalent: 46.93 kN, F_a_equivalent: 226 kN, M_equivalent: 217 kNm,
                 t_k: 100 %, element: roller, i: 1, Z: 40, alpha: 45 deg, d_m: 1454 mm},
         expect: 32414 N, within: 0.05 %, source: Table A-4}
      - {given: {Q_j: 1 kN, Q_k: [10 kN, 20 kN], p: 3, motion_k: [rotating, rotating], w_k: [3, 1]},
         expect: 14.0102 kN, within: 0.001 %, source: 'eq. 22, worked separately'}
  F_r_mean:
    title: Mean radial load
    unit: kN
    formula: sum(t_k * F_r_k) / t_total
    source: Table A-7
  F_a_mean:
    title: Mean axial load
    unit: kN
    formula: sum(t_k * F_a_k) / t_total
    source: Table A-7
  M_mean:
    title: Mean moment
    unit: kNm
    formula: sum(t_k * M_k) / t_total
    source: Table A-7
  Q_max_mean:
    title: Largest element load under the mean load
    unit: kN
    source: §5.2, eq. 29
    cases:
      - when: any(given(Q_j))
        formula: sum(t_k * Q_k) / t_total
        source: our reading of §7
      - formula: element_load(F_r_mean, F_a_mean, M_mean)
    examples:
      - {given: {F_r_mean: 44.21 kN, F_a_mean: 226 kN, M_mean: 189.4 kNm,
                 t_k: 100 %, element: roller, i: 1, Z: 40, alpha: 45 deg, d_m: 1454 mm},
         expect: 29.5382 kN, within: 0.001 %, source: 'eq. 29, worked separately'}
      - {given: {Q_j: 1 kN, Q_k: [10 kN, 20 kN], t_k: [60 %, 20 %]},
         expect: 12.5 kN, source: 'our reading of §7, worked separately'}
