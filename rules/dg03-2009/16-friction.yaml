# Friction torque (§8).
topic: Friction torque

inputs:
  T_drive: {key: drive_torque, title: Torque that the drives can apply to the ring, unit: kNm, above: 0 kNm}

constants:
  starting_factor: {title: Starting torque over running torque, value: 1.5, source: §8}

tables:
  table_17:
    title: Coefficient of friction
    source: Table 17
    axes:
      construction: {type: choice}
    columns:
      mu: {unit: 1}
    rows:
      - [cage, 0.003]
      - [spacers, 0.004]
      - [cross-roller, 0.004]

formulas:
  running_torque:
    title: Running friction torque, with seals and spacers
    takes: {F_r: kN, F_a: kN, M: kNm}
    unit: kNm
    formula: mu * d_m/2 * (4.4*M/d_m + 2.2*F_r + F_a)
    source: §8, eq. 47
    examples:
      - given: {F_r: 46.9 kN, F_a: 145 kN, M: 937.1 kNm, d_m: 940 mm, element: ball, separator: cage}
        expect: 6.53 kNm
        within: 0.1 %
        source: Table B-7
      - {given: {F_r: 100 kN, F_a: 40 kN, M: 200 kNm, d_m: 2 m, mu: 0.004},
         expect: 2.8 kNm, source: 'eq. 47, worked separately'}

quantities:
  mu:
    title: Coefficient of friction
    formula: table_17.mu(separator if element == "ball" else "cross-roller")
    source: §8, Table 17
  T_k:
    title: Running torque in each row
    unit: kNm
    formula: running_torque(F_r_k, F_a_k, M_k)
    source: §8, eq. 47
    examples:
      - {given: {F_r_k: 25 kN, F_a_k: 64.7 kN, M_k: 366.1 kNm, d_m: 940 mm, mu: 0.003},
         expect: 2.59 kNm, within: 0.2 %, source: Table B-7}
  T_mean:
    title: Running torque under the mean load
    unit: kNm
    formula: running_torque(F_r_mean, F_a_mean, M_mean)
    source: §8, eq. 47
    examples:
      - {given: {F_r_mean: 44.21 kN, F_a_mean: 226 kN, M_mean: 189.4 kNm, d_m: 1454 mm, mu: 0.004},
         expect: 2.607 kNm, within: 0.05 %, source: Table A-7}
  T_limit_k:
    title: Running torque under each limit load
    unit: kNm
    formula: running_torque(F_r_limit_k, F_a_limit_k, M_limit_k)
    source: §8, eq. 47
    examples:
      - {given: {F_r_limit_k: 46.9 kN, F_a_limit_k: 145 kN, M_limit_k: 937.1 kNm, d_m: 940 mm,
                 mu: 0.004},
         expect: 8.71 kNm, within: 0.1 %, source: Table B-7}
  T_peak_k:
    title: Running torque under each peak load
    since: '0.2'
    unit: kNm
    formula: running_torque(F_r_peak_k, F_a_peak_k, M_peak_k)
    source: §8, eq. 47
    examples:
      - {given: {F_r_peak_k: 26.1 kN, F_a_peak_k: 84 kN, M_peak_k: 372.2 kNm, d_m: 940 mm, mu: 0.004},
         expect: 3.54 kNm, within: 0.15 %, source: Table B-7}
  T_peak:
    title: Largest running torque in operation
    revised: '0.2'
    unit: kNm
    source: §8, eq. 47
    cases:
      - when: given(peak_loads) and given(duty_cycle)
        formula: max(max(T_k), max(T_peak_k))
      - when: given(peak_loads)
        formula: max(T_peak_k)
      - formula: max(T_k)
    examples:
      - {given: {T_k: [10 kNm, 20 kNm], T_peak_k: 15 kNm}, expect: 20 kNm, source: closed form}
      - {given: {T_k: [10 kNm, 20 kNm], T_peak_k: 25 kNm}, expect: 25 kNm, source: closed form}
      - {given: {T_peak_k: [10 kNm, 15 kNm]}, expect: 15 kNm, source: closed form}
      - {given: {T_k: [10 kNm, 20 kNm]}, expect: 20 kNm, source: closed form}
  T_limit:
    title: Largest running torque under the limit loads
    unit: kNm
    cases:
      - when: has_operating_loads and T_peak > max(T_limit_k)
        formula: T_peak
        warning: An operating load exceeds every limit load, and takes their place. Check the loads.
        source: our reading of §8
      - formula: max(T_limit_k)
        source: §8, eq. 47
    examples:
      - {given: {T_limit_k: [4 kNm, 5 kNm]}, expect: 5 kNm, source: §8}
      - {given: {T_limit_k: [4 kNm, 5 kNm], T_k: 6 kNm}, expect: 6 kNm, source: our reading of §8}
  T_start:
    title: Starting torque under the limit loads
    unit: kNm
    formula: starting_factor * T_limit
    source: §8

criteria:
  drive-torque:
    title: Drives can start the bearing under the limit load
    require: T_drive >= T_start
    guards:
      - name: limit-loads-too-small
        when: limit_loads_too_small
        undetermined: >-
          an operating load is over {peak_ratio_most} times the largest of limit_loads, so those
          cannot be the limit loads; check their units, or add that load to them
    source: §8
    remedy: The drives must give at least {T_start:up} at the ring.
    examples:
      - {given: {T_limit: 10 kNm, T_drive: 15 kNm}, expect: pass, source: §8}
      - {given: {T_limit: 10 kNm, T_drive: 14.99 kNm}, expect: fail, source: §8}
