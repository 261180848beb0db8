# Basic dynamic axial load rating (§4.3).
topic: Dynamic load rating

inputs:
  C_a_catalogue:
    key: bearing.dynamic_rating
    title: Basic dynamic axial load rating from a catalogue
    note: It replaces the calculated one, and is still derated for raceway hardness.
    unit: kN
    above: 0 kN
    absent: bearing.dynamic_rating is not given, so the rating is calculated.

constants:
  catalogue_ratio_advised:
    title: Most that a catalogue's value should exceed the calculated one by, as a ratio
    since: '0.2'
    value: 1.25
    source: our own limit
  catalogue_ratio_most:
    title: Ratio to the calculated value above which a catalogue's cannot be the same quantity
    since: '0.2'
    value: 2
    source: our own limit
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
    examples:
      - {given: {f: 0.53},
         expect: 3.24589, within: 0.001 %, source: 'our reading of §4.3, worked separately'}
  axial_rating:
    title: Basic dynamic axial load rating, from its geometry and material factor
    since: '0.2'
    takes: {f_cm: 1}
    unit: kN
    cases:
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
      - {given: {f_cm: 60, element: ball, i: 2, Z: 50, D: 25.4 mm, alpha: 50 deg},
         expect: 390.889 kN, within: 0.001 %, source: 'eq. 1, worked separately'}
      - {given: {f_cm: 60, element: ball, i: 2, Z: 50, D: 25.41 mm, alpha: 50 deg},
         expect: 391.106 kN, within: 0.001 %, source: 'eq. 2, worked separately'}
      - {given: {f_cm: 130, element: roller, Z: 40, D: 45 mm, l_e: 38 mm, alpha: 50 deg},
         expect: 1765.17 kN, within: 0.001 %, source: 'eq. 3, worked separately'}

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
      - {given: {element: ball, f_loosest: 0.52}, expect: 1.172, source: §4.3}
  f_cm:
    title: Geometry and material factor
    cases:
      - when: element == "ball"
        formula: conformity_factor * table_1.f_cm(gamma, alpha)
        source: §4.3, Table 1
      - formula: table_2.f_cm(gamma, alpha)
        source: §4.3, Table 2
  f_cm_nearest:
    title: Geometry and material factor at the nearest point that the tables cover
    since: '0.2'
    note: It serves only to judge a catalogue's rating.
    when: given(C_a_catalogue) and not known(f_cm)
    source: our reading of §4.3
    cases:
      - when: element == "ball"
        formula: >-
          conformity_factor
          * table_1.f_cm(max(0.002, min(gamma, 0.1)), max(45[deg], min(alpha, 60[deg])))
      - formula: table_2.f_cm(max(0.001, min(gamma, 0.1)), 45[deg])
    examples:
      - {given: {C_a_catalogue: 1 kN, element: ball, conformity_factor: 1, gamma: 0.001, alpha: 40 deg},
         expect: 28.84, source: Table 1}
      - {given: {C_a_catalogue: 1 kN, element: ball, conformity_factor: 1, gamma: 0.2, alpha: 70 deg},
         expect: 82.30, source: Table 1}
      - {given: {C_a_catalogue: 1 kN, element: roller, gamma: 0.0005, alpha: 45 deg},
         expect: 66.36, source: Table 2}
      - {given: {C_a_catalogue: 1 kN, element: roller, gamma: 0.2, alpha: 45 deg},
         expect: 177.12, source: Table 2}
  C_a_calculated:
    title: Calculated rating, to hold the catalogue's against
    since: '0.2'
    unit: kN
    when: given(C_a_catalogue)
    formula: axial_rating(f_cm) if known(f_cm) else axial_rating(f_cm_nearest)
    source: §4.3, eq. 1 to 3
    examples:
      - {given: {C_a_catalogue: 1 kN, element: ball, f_cm: 61.91, i: 2, D: 35 mm, Z: 65, alpha: 45 deg},
         expect: 675.1 kN, within: 0.05 %, source: Appendix B.6}
  C_a:
    title: Basic dynamic axial load rating
    unit: kN
    cases:
      - {when: given(C_a_catalogue), formula: C_a_catalogue, source: §3.2}
      - formula: axial_rating(f_cm)
    guards:
      - name: too-high
        when: given(C_a_catalogue) and C_a_catalogue > catalogue_ratio_most * C_a_calculated
        undetermined: >-
          bearing.dynamic_rating, {C_a_catalogue}, is over {catalogue_ratio_most} times the
          calculated {C_a_calculated}; it may be the static rating, so correct it or leave it out
      - name: from-catalogue
        when: given(C_a_catalogue)
        assumption: The catalogue's rating, {C_a_catalogue}, replaces the calculated {C_a_calculated}.
    examples:
      - given: {element: roller, f_cm: 130.8, l_e: 38.10 mm, D: 44.45 mm, Z: 40, alpha: 45 deg}
        expect: 1587 kN
        within: 0.1 %
        source: Appendix A.3
      - given: {element: ball, f_cm: 66.74, i: 1, D: 45 mm, Z: 52, alpha: 45 deg}
        expect: 548.86 kN
        within: 0.1 %
        source: Appendix B.3
      - {given: {C_a_catalogue: 2000 kN, C_a_calculated: 1000 kN},
         expect: 2000 kN, source: our own limit}
      - {given: {C_a_catalogue: 2001 kN, C_a_calculated: 1000 kN},
         expect: undetermined, source: our own limit}

criteria:
  catalogue-rating:
    title: The catalogue's rating is near the calculated one
    since: '0.2'
    level: advice
    when: given(C_a_catalogue)
    require: C_a_catalogue <= catalogue_ratio_advised * C_a_calculated
    source: §4.3; our own limit
    remedy: >-
      The catalogue gives {C_a_catalogue}, and eq. 1 to 3 give {C_a_calculated}. Ask the
      manufacturer what the difference rests on.
    examples:
      - {given: {C_a_calculated: 1000 kN, C_a_catalogue: 1250 kN}, expect: pass, source: our own limit}
      - {given: {C_a_calculated: 1000 kN, C_a_catalogue: 1251 kN}, expect: fail, source: our own limit}
