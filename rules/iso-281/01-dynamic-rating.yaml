# The rating of balls is DG03's eq. 1 and 2, which are ISO 281's, with the standard's own factor.
# Crossed rollers keep DG03's Table 2, since the standard's columns start above 45 deg.
topic: Dynamic load rating

constants:
  b_m_balls: {title: Rating factor of thrust ball bearings, value: 1.3, source: ISO 281 §6.1}
  f_iso_most: {title: Most open conformity that the standards rate, value: 0.54, source: ISO 281 §6.1}
  gamma_first: {title: First row of the table of f_c, value: 0.01, source: ISO 281 Table 4}

tables:
  table_f_c:
    title: Geometry factor of thrust ball bearings
    source: ISO 281 Table 4 (GOST 18855-2013)
    axes:
      gamma: {unit: 1}
      alpha: {unit: deg, points: [45, 60, 75]}
    columns:
      f_c: {unit: 1, trend: rising}
    rows:
      - [0.01, 42.1, 39.2, 37.3]
      - [0.02, 51.7, 48.1, 45.9]
      - [0.03, 58.2, 54.2, 51.7]
      - [0.04, 63.3, 58.9, 56.1]
      - [0.05, 67.3, 62.6, 59.7]
      - [0.06, 70.7, 65.8, 62.7]
      - [0.07, 73.5, 68.4, 65.2]
      - [0.08, 75.9, 70.7, 67.3]
      - [0.09, 78.0, 72.6, 69.2]
      - [0.10, 79.7, 74.2, 70.7]

formulas:
  f_c_column:
    title: Closed form of one column of the table of f_c
    takes: {ratio: 1, column: deg}
    formula: >-
      98.0665 * 0.9 * (1 - sin(column) / 3) * (1.07 / 0.07)**0.41
      * ratio**0.3 * (1 - ratio)**1.39 * (1 + ratio)**(-1/3)
      * (1 + ((1 - ratio) / (1 + ratio))**(1.72 * 10/3))**(-0.3)
    source: Lundberg and Palmgren's theory, behind ISO 281 Table 4
    examples:
      - {given: {ratio: 0.05, column: 60 deg}, expect: 62.6, within: 0.1 %, source: ISO 281 Table 4}
      - {given: {ratio: 0.005, column: 45 deg}, expect: 34.1899458, within: 0.00001 %, source: worked separately}
  f_c_at:
    title: Geometry factor at any gamma and contact angle
    takes: {ratio: 1, angle: deg}
    source: ISO 281 §6.1, Table 4
    cases:
      - {when: ratio >= gamma_first, formula: 'table_f_c.f_c(ratio, angle)'}
      - when: angle < 45[deg] or angle > 75[deg]
        undetermined: ISO 281 Table 4 has contact angles from 45 to 75 deg
      - when: angle <= 60[deg]
        formula: >-
          ((60[deg] - angle) * f_c_column(ratio, 45[deg]) + (angle - 45[deg]) * f_c_column(ratio, 60[deg]))
          / 15[deg]
        assumption: &below The bearing lies below ISO 281 Table 4, so f_c is from the table's closed form.
      - formula: >-
          ((75[deg] - angle) * f_c_column(ratio, 60[deg]) + (angle - 60[deg]) * f_c_column(ratio, 75[deg]))
          / 15[deg]
        assumption: *below
    examples:
      - {given: {ratio: 0.046, angle: 60 deg}, expect: 61.12, source: the example of ISO 281}
      - {given: {ratio: 0.01, angle: 45 deg}, expect: 42.1, within: 0.00001 %, source: ISO 281 Table 4}
      - {given: {ratio: 0.005, angle: 45 deg}, expect: 34.1899458, within: 0.00001 %, source: worked separately}
      - {given: {ratio: 0.005, angle: 50 deg}, expect: 33.4000531, within: 0.00001 %, source: worked separately}
      - {given: {ratio: 0.005, angle: 60.5 deg}, expect: 31.7706129, within: 0.00001 %, source: worked separately}
      - {given: {ratio: 0.005, angle: 75 deg}, expect: 30.3306256, within: 0.00001 %, source: worked separately}
      - {given: {ratio: 0.005, angle: 75.5 deg}, expect: undetermined, source: ISO 281 Table 4}

quantities:
  f_c:
    title: Geometry factor of the balls
    note: The standard's table earns nothing for a tight groove.
    when: element == "ball"
    formula: f_c_at(gamma, alpha)
    source: ISO 281 §6.1, Table 4
    guards:
      - name: open-groove
        when: f_loosest > f_iso_most
        undetermined: ISO 281 rates conformities up to {f_iso_most}, and this one is {f_loosest}
    examples:
      - {given: {element: ball, gamma: 0.02, alpha: 45 deg, f_loosest: 0.54},
         expect: 51.7, source: ISO 281 Table 4}
      - {given: {element: ball, gamma: 0.02, alpha: 45 deg, f_loosest: 0.541},
         expect: undetermined, source: ISO 281 §6.1}
  f_cm:
    cases:
      - {when: element == "ball", formula: b_m_balls * f_c, source: ISO 281 §6.1}
      - {formula: 'table_2.f_cm(gamma, alpha)', source: 'DG03 §4.3, Table 2'}
    examples: [{given: {element: ball, f_c: 61.12}, expect: 79.456, source: the example of ISO 281}]
    accept: {inherited-example: The appendices rate their balls by DG03's Table 1.}
  f_cm_nearest:
    source: our reading of ISO 281 §6.1 and DG03 §4.3
    cases:
      - when: element == "ball"
        formula: >-
          b_m_balls * f_c_at(min(gamma, 0.1), max(45[deg], min(alpha, 75[deg])))
          * min(1, groove_term(f_loosest) / groove_term(f_iso_most))
      - formula: table_2.f_cm(max(0.001, min(gamma, 0.1)), 45[deg])
    examples:
      - {given: {C_a_catalogue: 1 kN, element: ball, f_loosest: 0.52, gamma: 0.02, alpha: 40 deg},
         expect: 67.21, source: ISO 281 Table 4}
      - {given: {C_a_catalogue: 1 kN, element: ball, f_loosest: 0.6, gamma: 0.2, alpha: 80 deg},
         expect: 65.9125227, within: 0.001 %, source: worked separately}
      - {given: {C_a_catalogue: 1 kN, element: roller, gamma: 0.0005, alpha: 45 deg},
         expect: 66.36, source: DG03 Table 2}
      - {given: {C_a_catalogue: 1 kN, element: roller, gamma: 0.2, alpha: 45 deg},
         expect: 177.12, source: DG03 Table 2}
