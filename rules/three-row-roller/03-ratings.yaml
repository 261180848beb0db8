topic: Load ratings

constants:
  g_first: {title: First row of the tables of f_c, value: 0.01, source: ISO 281 §7.1 and §8.1}

tables:
  table_f_c_axial:
    title: Geometry factor of thrust roller bearings at 90 deg
    source: ISO 281 §8.1 (GOST 18855-2013)
    axes:
      g: {unit: 1}
    columns:
      f_c: {unit: 1, trend: rising}
    rows:
      - [0.01, 105.4]
      - [0.02, 122.9]
      - [0.03, 134.5]
      - [0.04, 143.4]
      - [0.05, 150.7]
      - [0.06, 156.9]
      - [0.07, 162.4]
      - [0.08, 167.2]
      - [0.09, 171.7]
      - [0.10, 175.7]
  table_f_c_radial:
    title: Geometry factor of radial roller bearings
    source: ISO 281 §7.1 (GOST 18855-2013)
    axes:
      g: {unit: 1}
    columns:
      f_c: {unit: 1, trend: rising}
    rows:
      - [0.01, 52.1]
      - [0.02, 60.8]
      - [0.03, 66.5]
      - [0.04, 70.7]
      - [0.05, 74.1]
      - [0.06, 76.9]
      - [0.07, 79.2]
      - [0.08, 81.2]
      - [0.09, 82.8]
      - [0.10, 84.2]

formulas:
  axial_closed_form:
    title: Closed form of the table of f_c for thrust rollers
    takes: {g: 1}
    formula: 472.45388 * 0.73 * 0.85 * g**(2/9)
    source: Lundberg and Palmgren's theory, behind ISO 281 §8.1
    examples:
      - {given: {g: 0.05}, expect: 150.7, within: 0.1 %, source: ISO 281 §8.1}
      - {given: {g: 0.005}, expect: 90.315274608, within: 0.0000005 %, source: worked separately}
  radial_closed_form:
    title: Closed form of the table of f_c for radial rollers
    takes: {g: 1}
    formula: >-
      551.13373 * 0.377 * 0.83 * g**(2/9) * (1 - g)**(29/27) * (1 + g)**(-1/4)
      * (1 + (1.04 * ((1 - g) / (1 + g))**(143/108))**(9/2))**(-2/9)
    source: Lundberg and Palmgren's theory, behind ISO 281 §7.1
    examples:
      - {given: {g: 0.05}, expect: 74.1, within: 0.1 %, source: ISO 281 §7.1}
      - {given: {g: 0.005}, expect: 44.64316184, within: 0.0000005 %, source: worked separately}
  roller_rating:
    title: Basic dynamic load rating of one row of rollers
    takes: {factor: 1, length: mm, rollers: 1, diameter: mm}
    unit: kN
    formula: factor * length**(7/9) * rollers**(3/4) * diameter**(29/27)
    empirical: {length: mm, diameter: mm, result: N}
    source: ISO 281 §7.1 and §8.1
    examples:
      - {given: {factor: 109.775, length: 50 mm, rollers: 220, diameter: 50 mm},
         expect: 8781 kN, within: 0.01 %, source: worked separately}

quantities:
  f_c_radial:
    title: Geometry factor of the radial row
    source: ISO 281 §7.1
    cases:
      - {when: g_radial >= g_first, formula: table_f_c_radial.f_c(g_radial)}
      - formula: radial_closed_form(g_radial)
        assumption: The radial row lies below ISO 281's table, so f_c is from the table's closed form.
    examples: [{given: {g_radial: 0.01}, expect: 52.1, within: 0.00001 %, source: ISO 281 §7.1}]
  C_radial:
    title: Basic dynamic radial load rating of the radial row
    unit: kN
    formula: roller_rating(1.1 * f_c_radial, L_radial, Z_radial, D_radial)
    source: ISO 281 §7.1
    examples:
      - {given: {d_m_radial: 4150 mm, D_radial: 25 mm, L_radial: 25 mm, Z_radial: 420},
         expect: 1842 kN, within: 0.05 %, source: worked separately}
  C_0_radial:
    title: Basic static radial load rating of the radial row
    unit: kN
    formula: 44[MPa] * (1 - g_radial) * Z_radial * L_radial * D_radial
    source: ISO 76 §7.1
    examples:
      - {given: {d_m_radial: 4150 mm, D_radial: 25 mm, L_radial: 25 mm, Z_radial: 420},
         expect: 11480 kN, within: 0.05 %, source: worked separately}
