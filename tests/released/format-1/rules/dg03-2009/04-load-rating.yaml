# Basic dynamic axial load rating (§4.3).
topic: Dynamic load rating

inputs:
  C_a_catalogue:
    key: bearing.dynamic_rating
    title: Basic dynamic axial load rating from a catalogue
    note: It replaces the calculated one, and is still derated for raceway hardness.
    unit: kN
    above: 0 kN

constants:
  f_table: {title: Conformity that Table 1 is for, value: 0.53, source: §4.3}
  f_tight: {title: Conformity of the standards, value: 0.52, source: §4.3}
  f_tight_gain: {title: Gain in rating at the conformity of the standards, value: 1.172, source: §4.3}

tables:
  table_1:
    title: Geometry and material factor of ball bearings
    source: Table 1
    axes:
      gamma: {unit: 1}
      alpha: {unit: deg, points: [45, 60]}
    columns:
      f_cm: {unit: 1, trend: rising}
    rows:
      - [0.002, 28.84, 26.84]
      - [0.004, 35.50, 33.05]
      - [0.006, 40.09, 37.32]
      - [0.008, 43.69, 40.67]
      - [0.010, 46.70, 43.48]
      - [0.020, 57.35, 53.35]
      - [0.030, 64.56, 60.12]
      - [0.040, 70.21, 65.33]
      - [0.050, 74.48, 69.44]
      - [0.060, 78.42, 72.99]
      - [0.070, 81.53, 75.87]
      - [0.080, 84.19, 78.31]
      - [0.090, 86.52, 80.53]
      - [0.100, 88.40, 82.30]
    corrections:
      - at: [0.070, 45]
        printed: 85.53
        reason: >-
          The printed value breaks the column's rise, and every other row is 1.074 times its
          60 deg value.
  table_2:
    title: Geometry and material factor of roller bearings
    source: Table 2
    axes:
      gamma: {unit: 1}
      alpha: {unit: deg, points: [45]}
    columns:
      f_cm: {unit: 1, trend: rising}
    rows:
      - [0.001, 66.36]
      - [0.002, 77.41]
      - [0.004, 90.30]
      - [0.006, 98.81]
      - [0.008, 105.32]
      - [0.010, 110.65]
      - [0.020, 128.91]
      - [0.030, 140.76]
      - [0.040, 149.60]
      - [0.050, 156.61]
      - [0.060, 162.32]
      - [0.070, 167.07]
      - [0.080, 171.03]
      - [0.090, 174.35]
      - [0.100, 177.12]

formulas:
  groove_term:
    title: How a groove's conformity enters the rating
    note: The guideline's 1.172 is this term at 0.52 over this term at 0.53.
    takes: {f: 1}
    formula: (2*f / (2*f - 1))**0.41
    source: our reading of §4.3

quantities:
  f_loosest:
    title: Conformity of the more open groove
    when: element == "ball"
    formula: max(f_i, f_o)
    source: our reading of §4.3
  conformity_factor:
    title: Factor on Table 1 for the conformity
    note: The ratio grows without bound towards 0.5, so a tighter groove than 0.52 earns no more.
    when: element == "ball"
    cases:
      - {when: f_loosest <= f_tight, formula: f_tight_gain, source: §4.3}
      - formula: groove_term(f_loosest) / groove_term(f_table)
        source: our reading of §4.3
    examples:
      - {given: {element: ball, f_loosest: 0.53}, expect: 1, source: Table 1}
      - {given: {element: ball, f_loosest: 0.52001}, expect: 1.172, within: 0.05 %, source: §4.3}
  f_cm:
    title: Geometry and material factor
    cases:
      - when: element == "ball"
        formula: conformity_factor * table_1.f_cm(gamma, alpha)
        source: §4.3, Table 1
      - formula: table_2.f_cm(gamma, alpha)
        source: §4.3, Table 2
  C_a:
    title: Basic dynamic axial load rating
    unit: kN
    cases:
      - when: given(C_a_catalogue)
        formula: C_a_catalogue
        source: §3.2
      - when: element == "ball" and D <= 25.4[mm]
        formula: f_cm * (i*cos(alpha))**0.7 * Z**(2/3) * D**1.8 * tan(alpha)
        empirical: {D: mm, result: N}
        source: §4.3, eq. 1
      - when: element == "ball" and D > 25.4[mm]
        formula: 3.647 * f_cm * (i*cos(alpha))**0.7 * Z**(2/3) * D**1.4 * tan(alpha)
        empirical: {D: mm, result: N}
        source: §4.3, eq. 2
      - when: element == "roller"
        formula: f_cm * (l_e*cos(alpha))**(7/9) * Z**(3/4) * D**(29/27) * tan(alpha)
        empirical: {l_e: mm, D: mm, result: N}
        source: §4.3, eq. 3
    examples:
      - given: {element: roller, f_cm: 130.8, l_e: 38.10 mm, D: 44.45 mm, Z: 40, alpha: 45 deg}
        expect: 1587 kN
        within: 0.1 %
        source: Appendix A.3
      - given: {element: ball, f_cm: 66.74, i: 1, D: 45 mm, Z: 52, alpha: 45 deg}
        expect: 548.86 kN
        within: 0.1 %
        source: Appendix B.3
