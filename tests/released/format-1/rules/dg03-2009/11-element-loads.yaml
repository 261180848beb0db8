# The load on the most loaded rolling element (§5.2), for each of four loads on the bearing:
#   limit       the worst of the limit loads
#   peak        the worst operating load
#   equivalent  each component averaged as eq. 22 averages the whole
#   mean        each component averaged over time
topic: Element loads

constants:
  two_row_share: {title: Share of the more loaded of two rows, value: 55 %, source: Appendix B.9}

formulas:
  element_load:
    title: Load on the most loaded rolling element
    takes: {F_r: kN, F_a: kN, M: kNm}
    unit: kN
    formula: row_share * (2*F_r / (Z*cos(alpha)) + F_a / (Z*sin(alpha)) + 4*M / (d_m*Z*sin(alpha)))
    source: §5.2, eq. 29
    examples:
      - given: {F_r: 46.9 kN, F_a: 145 kN, M: 937.1 kNm, i: 2, Z: 65, alpha: 45 deg, d_m: 940 mm}
        expect: 50.58 kN
        within: 0.05 %
        source: Table B-5

quantities:
  row_share:
    title: Share of the load on the most loaded row
    formula: two_row_share if i == 2 else 1
    source: Appendix B.9
  Q_limit_k:
    title: Largest element load under each limit load
    unit: kN
    formula: element_load(F_r_limit_k, F_a_limit_k, M_limit_k)
    source: §5.2, eq. 29
  Q_max_limit:
    title: Largest element load under the limit loads
    unit: kN
    source: §5.2, eq. 29
    cases:
      - when: known(Q_max_peak) and Q_max_peak > max(Q_limit_k)
        formula: Q_max_peak
        warning: An operating load exceeds every limit load, and takes their place. Check the loads.
        source: our reading of §6.4
      - formula: max(Q_limit_k)
  Q_k:
    title: Largest element load in each row
    unit: kN
    cases:
      - {when: given(Q_j), formula: max(Q_j), source: §4.5.2.4}
      - formula: element_load(F_r_k, F_a_k, M_k)
        source: §5.2, eq. 29
  Q_peak_k:
    title: Largest element load under each peak load
    unit: kN
    formula: element_load(F_r_peak_k, F_a_peak_k, M_peak_k)
    source: §5.2, eq. 29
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
        assumption: peak_loads is not given, so the duty cycle's worst row is the operating peak.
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
