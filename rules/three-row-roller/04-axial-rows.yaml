for_each: [{row: main}, {row: retaining}]
topic: Load ratings

quantities:
  f_c_<row>:
    title: Geometry factor of the <row> row
    source: ISO 281 §8.1
    cases:
      - {when: g_<row> >= g_first, formula: table_f_c_axial.f_c(g_<row>)}
      - formula: axial_closed_form(g_<row>)
        assumption: The <row> row lies below ISO 281's table, so f_c is from the table's closed form.
  C_<row>:
    title: Basic dynamic axial load rating of the <row> row
    unit: kN
    formula: roller_rating(f_c_<row>, L_<row>, Z_<row>, D_<row>)
    source: ISO 281 §8.1
  C_0_<row>:
    title: Basic static axial load rating of the <row> row
    unit: kN
    formula: 220[MPa] * Z_<row> * L_<row> * D_<row>
    source: ISO 76 §8.1
    examples:
      - {given: {Z_<row>: 220, L_<row>: 50 mm, D_<row>: 50 mm}, expect: 121000 kN, source: worked separately}

formulas:
  roller_load_<row>:
    title: Load on the heaviest roller of the <row> row
    note: An axial load above zero presses the main row, and one below zero the retaining row.
    takes: {F_a: kN, M: kNm}
    unit: kN
    formula: rollers.Q_<row>(F_a, M, c_axial)
    source: our own method
  extreme_load_<row>:
    title: Load on the heaviest roller of the <row> row, with the axial load in its worse direction
    takes: {F_r: kN, F_a: kN, M: kNm}
    unit: kN
    formula: max(roller_load_<row>(F_a, M), roller_load_<row>(-F_a, M))
    source: our own method
  duty_load_<row>:
    title: Load on the heaviest roller of the <row> row, under a load of the duty cycle
    takes: {F_r: kN, F_a: kN, M: kNm}
    unit: kN
    source: our own method
    cases:
      - {when: not given(thrust_on), formula: 'extreme_load_<row>(F_r, F_a, M)'}
      - {when: thrust_on == "main-row", formula: 'roller_load_<row>(F_a, M)'}
      - {when: thrust_on == "retaining-row", formula: 'roller_load_<row>(-F_a, M)'}
  life_load_<row>:
    title: Equivalent axial load of the <row> row, in each row of the duty cycle
    takes: {direction: 1}
    unit: kN
    formula: Z_<row> * rollers.Q_mean_<row>(direction * F_a_k, M_k, c_axial)
    source: §4.4, eq. 5

checks:
  <row>-rollers-fit:
    note: They lie like spokes, so their inner ends come closest.
    require: Z_<row> * D_<row> <= pi * (d_m_<row> - length_<row>)
    blame: Z_<row>
    message: >-
      {Z_<row>} rollers of {D_<row>}, and {length_<row>} long, do not fit on a pitch diameter of
      {d_m_<row>}.
    source: geometry
