topic: The bearing

inputs:
  bearing_type: {key: bearing.type, choices: [three-row-roller]}
  c_axial:
    key: bearing.axial_clearance
    title: Axial clearance
    note: It is the whole play, and may be 0.
    unit: mm
    at_least: 0 mm
  c_radial:
    key: bearing.radial_clearance
    title: Radial clearance
    note: It is the whole play, and may be 0.
    unit: mm
    at_least: 0 mm
  thrust_on:
    key: bearing.thrust_on
    title: Row that the duty cycle's axial load presses
    choices: [main-row, retaining-row]
    absent: bearing.thrust_on is not given, so the duty cycle's axial load acts in its worse direction.

constants:
  length_ratio_most:
    title: Longest roller that the ratings hold for, over its diameter
    value: 2.5
    source: ISO 281 §7.1 and §8.1

quantities:
  element:
    cases: [{when: bearing_type == "three-row-roller", formula: '"roller"'}]
    source: our own method
    examples: []
    accept:
      inherited-example: DG03's examples are of other bearings.
      inherited-property: The properties of this method are in its own file.
  d_m:
    title: Pitch diameter, which is the main row's
    unit: mm
    formula: d_m_main
    source: our own method
  l_e:
    title: Roller length, which is the main row's
    unit: mm
    formula: L_main
    source: our own method

checks:
  axial-clearance-stated:
    when: given(Z_main) and given(Z_retaining) and given(Z_radial)
    require: given(c_axial)
    blame: Z_main
    message: bearing.axial_clearance is missing. It raises the roller loads, so state it, also if it is 0.
    source: our own method
  radial-clearance-stated:
    when: given(Z_main) and given(Z_retaining) and given(Z_radial)
    require: given(c_radial)
    blame: Z_radial
    message: bearing.radial_clearance is missing. It raises the roller loads, so state it, also if it is 0.
    source: our own method
  clearance-is-small:
    require: c_axial < D_main and c_radial < D_radial
    blame: [c_axial, c_radial]
    message: A clearance is as large as the rollers. Check the units of {c_axial} and {c_radial}.
    source: geometry
  radial-rollers-fit:
    require: D_radial < d_m_radial and Z_radial <= 180[deg] / asin(g_radial)
    blame: Z_radial
    message: '{Z_radial} rollers of {D_radial} do not fit on a pitch diameter of {d_m_radial}.'
    source: geometry
    examples:
      - {given: {Z_radial: 6, D_radial: 50 mm, d_m_radial: 100 mm}, expect: pass}
      - {given: {Z_radial: 6, D_radial: 50.1 mm, d_m_radial: 100 mm}, expect: fail}
  radial-row-stands-clear:
    require: >-
      d_m_radial - D_radial >= max(d_m_main + length_main, d_m_retaining + length_retaining)
      or d_m_radial + D_radial <= min(d_m_main - length_main, d_m_retaining - length_retaining)
    blame: d_m_radial
    message: >-
      The rows overlap. The radial row, on {d_m_radial}, must lie wholly outside both axial rows, or
      wholly inside them.
    source: geometry
  case-fits:
    require: h_e <= 2 * max(D_main, D_retaining, D_radial)
    message: No ring for rollers of {D_main} holds a case {h_e} deep. Check the unit.
    examples:
      - {given: {h_e: 20 mm, D_main: 10 mm, D_retaining: 9 mm, D_radial: 5 mm}, expect: pass}
      - {given: {h_e: 21 mm, D_main: 10 mm, D_retaining: 9 mm, D_radial: 5 mm}, expect: fail}
