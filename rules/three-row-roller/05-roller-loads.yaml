topic: Element loads

constants:
  deflection_exponent:
    title: Exponent of a roller's deflection in its load
    value: 10/9
    source: Palmgren's law for line contact
  deflection_stated:
    title: Deflection at which a roller's stiffness is stated
    value: 1 mm
    source: Palmgren's law for line contact

formulas:
  roller_stiffness:
    title: Load that presses a roller and both its contacts together by 1 mm
    takes: {length: mm}
    unit: kN
    formula: 35948 * length**(8/9)
    empirical: {length: mm, result: N}
    source: Palmgren's law for line contact
    examples:
      - {given: {length: 512 mm}, expect: 9202.688 kN, within: 0.00001 %, source: worked separately}
  extreme_load_radial:
    title: Load on the heaviest roller of the radial row
    takes: {F_r: kN, F_a: kN, M: kNm}
    unit: kN
    formula: rollers.Q_radial(F_r, c_radial)
    source: our own method
  duty_load_radial:
    title: Load on the heaviest roller of the radial row, under a load of the duty cycle
    takes: {F_r: kN, F_a: kN, M: kNm}
    unit: kN
    formula: extreme_load_radial(F_r, F_a, M)
    source: our own method
  life_load_radial:
    title: Equivalent radial load, in each row of the duty cycle
    note: Without clearance, it would give the same fourth-power mean of the roller loads.
    takes: {direction: 1}
    unit: kN
    formula: rollers.Q_mean_radial(F_r_k, c_radial) * radial_per_mean
    source: our own method
  element_load:
    title: Load on the heaviest roller of the axial rows
    formula: max(extreme_load_main(F_r, F_a, M), extreme_load_retaining(F_r, F_a, M))
    source: our own method
    examples: []

models:
  rollers:
    title: Three rows of rollers between rigid rings
    note: One roller of each row lies in the plane of the moment, or in line with the radial load.
    model: three-row-rollers
    with:
      Z_main: Z_main
      Z_retaining: Z_retaining
      Z_radial: Z_radial
      d_main: d_m_main
      d_retaining: d_m_retaining
      k_main: roller_stiffness(L_main)
      k_retaining: roller_stiffness(L_retaining)
      k_radial: roller_stiffness(L_radial)
      deflection: deflection_stated
      exponent: deflection_exponent
      mean_power: 4
    source: our own method

quantities:
  radial_per_mean:
    title: Radial load over the fourth-power mean of the roller loads, without clearance
    formula: C_0_radial / rollers.Q_mean_radial(C_0_radial, 0[mm])
    source: our own method
  Q_limit_k:
    title: Largest load on an axial roller under each limit load
    formula: element_load(F_r_limit_k, F_a_limit_k, M_limit_k)
    source: our own method
    examples: []
  Q_k:
    title: Largest load on an axial roller in each row of the duty cycle
    formula: max(Q_k_main, Q_k_retaining)
    source: our own method
    examples: []
  F_bolt:
    formula: max(Q_max_limit_main * Z_main, Q_max_limit_retaining * Z_retaining) / n_bolts
    examples:
      - {given: {Q_max_limit_main: 10 kN, Z_main: 100, Q_max_limit_retaining: 9 kN, Z_retaining: 120,
                 n_bolts: 60}, expect: 18 kN, source: our reading of §9.2}
  mu:
    formula: table_17.mu("cross-roller")
    source: §8, Table 17, for rollers
    examples: []
