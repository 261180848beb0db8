# The life factor a_ISO. DG03's eta is the standard's e_C, and its P_u the standard's C_u.
topic: Life after ISO 281

inputs:
  life_method: {default: iso, source: ISO 281 §9}

constants:
  kappa_least: {title: Least viscosity ratio that the standard rates, value: 0.1, source: ISO 281 §9.3}
  kappa_most: {title: Viscosity ratio above which no more is earned, value: 4, source: ISO 281 §9.3}
  a_ISO_least: {title: Least life factor, value: 0.1, source: ISO 281 §9.3}
  a_ISO_most: {title: Largest life factor, value: 50, source: ISO 281 §9.3}

tables:
  table_kappa:
    title: Constants of a_ISO in each range of the viscosity ratio
    source: ISO 281 §9.3 (GOST 18855-2013)
    axes:
      kappa_range: {type: choice}
    columns:
      exponent: {unit: 1}
      ball: {unit: 1}
      roller: {unit: 1}
    rows:
      - [thin, 0.054381, 2.2649, 1.3993]
      - [mixed, 0.19087, 1.9987, 1.2348]
      - [full, 0.071739, 1.9987, 1.2348]

formulas:
  relief:
    title: What the film and the fatigue limit take off the bracket of a_ISO
    note: The divisors 3 and 2.5 are those of thrust bearings.
    takes: {P: kN}
    formula: >-
      max(0, film_term)**table_6.e_2(element)
      * (eta * P_u / P / (3 if element == "ball" else 2.5))**table_6.e_3(element)
    source: ISO 281 §9.3; DG03 Table 6
  life_factor_at:
    title: Life factor under a load
    takes: {P: kN}
    source: ISO 281 §9.3
    cases:
      - when: kappa < kappa_least
        formula: a_ISO_least
        assumption: ISO 281 has no a_ISO for so thin a film, so its least value, 0.1, is taken.
        source: our reading of ISO 281 §9.3
      - {when: relief(P) >= 1, formula: a_ISO_most}
      - formula: min(a_ISO_most, a_ISO_least * (1 - relief(P))**table_6.e_4(element))
    examples:
      - {given: {element: ball, kappa: 0.15, eta: 1, P_u: 5 kN, P: 1 kN},
         expect: 0.289, within: 2 %, source: ISO 281 Figure 5}
      - {given: {element: ball, kappa: 0.4, eta: 1, P_u: 5 kN, P: 1 kN},
         expect: 2.57, within: 2 %, source: ISO 281 Figure 5}
      - {given: {element: ball, kappa: 0.5, eta: 1, P_u: 5 kN, P: 1 kN},
         expect: 15.7, within: 2 %, source: ISO 281 Figure 5}
      - {given: {element: roller, kappa: 0.2, eta: 1, P_u: 5 kN, P: 1 kN},
         expect: 0.209, within: 2 %, source: ISO 281 Figure 6}
      - {given: {element: roller, kappa: 1, eta: 1, P_u: 5 kN, P: 1 kN},
         expect: 30.1, within: 2 %, source: ISO 281 Figure 6}
      - {given: {element: ball, kappa: 0.1, eta: 1, P_u: 5 kN, P: 1 kN},
         expect: 0.1004184, within: 0.0001 %, source: worked separately}
      - {given: {element: ball, kappa: 0.3, eta: 1, P_u: 5 kN, P: 1 kN},
         expect: 1.34983, within: 0.0001 %, source: worked separately}
      - {given: {element: roller, kappa: 0.3, eta: 1, P_u: 5 kN, P: 1 kN},
         expect: 0.3279139, within: 0.0001 %, source: worked separately}
      - {given: {element: ball, kappa: 0.099, P: 1 kN}, expect: 0.1, source: our reading}
      - {given: {element: roller, kappa: 1, eta: 1, P_u: 7 kN, P: 1 kN}, expect: 50, source: ISO 281 §9.3}
      - {given: {element: ball, kappa: 4, eta: 1, P_u: 6 kN, P: 1 kN}, expect: 50, source: ISO 281 §9.3}

quantities:
  kappa_range:
    title: Range of the viscosity ratio
    choices: [thin, mixed, full]
    source: ISO 281 §9.3
    cases:
      - {when: kappa < 0.4, formula: '"thin"'}
      - {when: kappa < 1, formula: '"mixed"'}
      - formula: '"full"'
    examples:
      - {given: {kappa: 0.399}, expect: thin}
      - {given: {kappa: 0.4}, expect: mixed}
      - {given: {kappa: 1}, expect: full}
  eta:
    title: Contamination factor, e_C
    formula: max(0, min(1, c_1 * kappa**0.68 * d_m**0.55) * (1 - c_2 / d_m**(1/3)))
    source: ISO 281 §9.3; DG03 Table 7
    examples:
      - {given: {d_m: 1454 mm}, expect: 0.369610574, within: 0.001 %, source: worked separately}
      - {given: {contamination: high-cleanliness, kappa: 0.39, d_m: 8 m},
         expect: 0.96602, within: 0.001 %, source: worked separately}
      - {given: {contamination: very-severe, d_m: 60 mm}, expect: 0, source: our reading}
  P_u_calculated:
    title: Calculated fatigue limit load, C_u
    note: >-
      The Russian edition prints the exponent 0.3 for balls too, against its own detailed formula.
      The size is taken to earn nothing below 100 mm.
    cases:
      - when: element == "roller"
        formula: C_0a / 8.2 * min(1, 100[mm] / d_m)**0.3
        source: ISO 281 §9.3
      - when: element == "ball"
        formula: C_0a / 22 * min(1, 100[mm] / d_m)**0.5
        source: ISO 281 §9.3
    examples:
      - {given: {element: roller, C_0a: 8200 kN, d_m: 1 m},
         expect: 501.187 kN, within: 0.001 %, source: worked separately}
      - {given: {element: ball, C_0a: 2200 kN, d_m: 1600 mm}, expect: 25 kN, source: worked separately}
      - {given: {element: ball, C_0a: 22 kN, d_m: 80 mm}, expect: 1 kN, source: our reading}
      - {given: {element: roller, C_0a: 8.2 kN, d_m: 80 mm}, expect: 1 kN, source: our reading}
  film_term:
    title: Inner bracket of a_ISO
    formula: >-
      table_6.x_1(element)
      - (table_kappa.ball(kappa_range) if element == "ball" else table_kappa.roller(kappa_range))
      / min(kappa, kappa_most)**table_kappa.exponent(kappa_range)
    source: ISO 281 §9.3; DG03 Table 6
    examples:
      - {given: {element: ball, kappa: 0.2}, expect: 0.095035946, within: 0.00001 %, source: worked separately}
      - {given: {element: ball, kappa: 0.5}, expect: 0.28568019, within: 0.00001 %, source: worked separately}
      - {given: {element: ball, kappa: 5}, expect: 0.75760899, within: 0.00001 %, source: worked separately}
      - {given: {element: roller, kappa: 0.2}, expect: 0.058609952, within: 0.00001 %, source: worked separately}
      - {given: {element: roller, kappa: 0.5}, expect: 0.17643526, within: 0.00001 %, source: worked separately}
      - {given: {element: roller, kappa: 5}, expect: 0.46799361, within: 0.00001 %, source: worked separately}
  a_ISO:
    note: The standard's credit for extreme-pressure additives is left out, as it needs a film.
    cases:
      - formula: life_factor_at(P_ea)
    source: ISO 281 §9.3
    examples: [{given: {kappa: 0.076}, expect: 0.1, source: our reading of ISO 281 §9.3}]
    accept: {inherited-example: DG03's eq. 24 lacks the standard's divisors and its limits.}
  a_ISO_damaging:
    formula: life_factor_at(sum(damage_share_k * P_ea_k))
    source: our reading of ISO 281 §9.3
    examples: []

criteria:
  fatigue-life:
    guards:
      - name: no-such-film
        when: life_method == "iso" and kappa >= kappa_marginal
        undetermined: >-
          a kappa of {kappa} needs a lubricant film that so slow a bearing never builds, as DG03
          §4.5.2.3 says; correct lubrication.film_thickness, or leave it out
    examples:
      - {given: {motion: rotating, L_required: 1 h, L_design: 2 h, kappa: 0.399}, expect: pass}
      - {given: {motion: rotating, L_required: 1 h, L_design: 2 h, kappa: 0.4}, expect: undetermined}
      - {given: {motion: rotating, L_required: 3 h, L_design: 2 h, kappa: 0.4}, expect: fail}

properties:
  factor-has-limits: {always: a_ISO_least <= a_ISO <= a_ISO_most, source: ISO 281 §9.3}
  load-lowers-factor: {raising: load-factor, never_raises: a_ISO, source: ISO 281 §9.3}
