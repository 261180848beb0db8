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
  T_mean:
    title: Running torque under the mean load
    unit: kNm
    formula: running_torque(F_r_mean, F_a_mean, M_mean)
    source: §8, eq. 47
  T_limit_k:
    title: Running torque under each limit load
    unit: kNm
    formula: running_torque(F_r_limit_k, F_a_limit_k, M_limit_k)
    source: §8, eq. 47
  T_peak:
    title: Largest running torque in operation
    unit: kNm
    source: §8, eq. 47
    cases:
      - when: given(peak_loads)
        formula: max(max(T_k), max(running_torque(F_r_peak_k, F_a_peak_k, M_peak_k)))
      - formula: max(T_k)
  T_limit:
    title: Largest running torque under the limit loads
    unit: kNm
    cases:
      - when: known(T_peak) and T_peak > max(T_limit_k)
        formula: T_peak
        warning: An operating load exceeds every limit load, and takes their place. Check the loads.
        source: our reading of §8
      - formula: max(T_limit_k)
        source: §8, eq. 47
  T_start:
    title: Starting torque under the limit loads
    unit: kNm
    formula: starting_factor * T_limit
    source: §8

criteria:
  drive-torque:
    title: Drives can start the bearing under the limit load
    require: T_drive >= T_start
    source: §8
    remedy: The drives must give at least {T_start:up} at the ring.
