for_each: [{row: main}, {row: retaining}, {row: radial}]
topic: The <row> row

formulas:
  damage_rate_<row>:
    title: Share of the <row> row's life that an hour uses up, by each row of the duty cycle
    note: The direction is 1 if the axial load presses the main row, and else -1.
    takes: {direction: 1}
    unit: 1/h
    source: §4.5.1, eq. 10
    cases:
      - {when: 'motion_k == "still" or life_load_<row>(direction) == 0[kN]', formula: '0[1/h]'}
      - when: motion_k == "rotating"
        formula: t_k / hours_in_row(C_<row>, life_load_<row>(direction))
      - formula: >-
          t_k / hours_in_row(
            swing_rating(C_<row>, theta_k, theta_crit_<row>, Z_<row>), life_load_<row>(direction))

quantities:
  Q_limit_k_<row>:
    title: Largest roller load of the <row> row under each limit load
    unit: kN
    formula: extreme_load_<row>(F_r_limit_k, F_a_limit_k, M_limit_k)
    source: our own method
  Q_k_<row>:
    title: Largest roller load of the <row> row in each row of the duty cycle
    unit: kN
    formula: duty_load_<row>(F_r_k, F_a_k, M_k)
    source: our own method
  Q_max_peak_<row>:
    title: Largest roller load of the <row> row in operation
    unit: kN
    source: our own method; Table B-5
    cases:
      - when: given(peak_loads) and given(duty_cycle)
        formula: max(max(extreme_load_<row>(F_r_peak_k, F_a_peak_k, M_peak_k)), max(Q_k_<row>))
      - when: given(peak_loads)
        formula: max(extreme_load_<row>(F_r_peak_k, F_a_peak_k, M_peak_k))
      - formula: max(Q_k_<row>)
  Q_max_limit_<row>:
    title: Largest roller load of the <row> row
    unit: kN
    source: our reading of §6.4
    cases:
      - when: has_operating_loads and Q_max_peak_<row> > max(Q_limit_k_<row>)
        formula: Q_max_peak_<row>
        warning: In the <row> row, an operating load exceeds every limit load and takes their place.
      - formula: max(Q_limit_k_<row>)
  Q_max_equivalent_<row>:
    title: Largest roller load of the <row> row under the equivalent load
    unit: kN
    formula: duty_load_<row>(F_r_equivalent, F_a_equivalent, M_equivalent)
    source: our own method
  Q_max_mean_<row>:
    title: Largest roller load of the <row> row under the mean load
    unit: kN
    formula: duty_load_<row>(F_r_mean, F_a_mean, M_mean)
    source: our own method
  theta_dith_k_<row>:
    title: Dither angle (end to end) of the <row> row
    unit: deg
    formula: footprint_angle(half_width(Q_k_<row>, "<row>"), d_m_<row> * (1 - gamma_<row>))
    source: §4.5.2.5, eq. 16
    examples:
      - {given: {Q_k_<row>: 4 kN, D_<row>: 20 mm, L_<row>: 10 mm, l_e: 10 mm, d_m_<row>: 1 m, gamma_<row>: 0.2},
         expect: 0.0542891 deg, within: 0.001 %, source: worked separately}
  L_10h_<row>:
    title: Basic rating life of the <row> row
    unit: h
    when: sum(damage_rate_<row>(thrust_direction)) > 0[1/h]
    formula: 1 / sum(damage_rate_<row>(thrust_direction))
    source: §4.5.1, eq. 10
