# A rule set from another field: a simply supported beam under point loads at mid-span.
name: beam
inputs:
  L: {key: span, unit: m, above: 0 m}
  W: {key: section.modulus, unit: cm^3}
  grade: {key: section.grade, choices: [S235, S355], default: S235}
  T: {key: fire_minutes, unit: min, absent: There is no fire.}
  cases: {key: cases, type: rows}
  P: {key: cases.load, unit: kN}
tables:
  strength:
    source: made up
    axes: {grade: {type: choice}}
    columns: {f_y: {unit: MPa}}
    rows: [[S235, 235], [S355, 355]]
  fire:
    source: made up
    axes: {time: {unit: min, below: hold, note: A shorter fire does no harm.}}
    columns: {share: {unit: '%'}}
    rows: [[30, 40], [20, 60], [10, 100]]
quantities:
  M: {unit: kNm, formula: P * L / 4, source: statics}
  sigma: {unit: MPa, formula: M / W, source: statics}
  sigma_max: {unit: MPa, formula: max(sigma), source: statics}
  f_y: {unit: MPa, formula: strength.f_y(grade), source: made up}
  share: {unit: '%', formula: fire.share(T), source: made up}
  T_most: {unit: min, formula: fire.time(share=sigma_max / f_y), source: made up}
  L_most: {unit: m, formula: 'solve(L, sigma_max == f_y, 1[m], 100[m])', source: statics}
  guarded: {formula: '0 if L < 100[m] else sqrt(-1) / 0', source: made up}
  unguarded: {formula: 'L / 0[m]', source: made up}
criteria:
  bending:
    require: sigma <= f_y
    source: made up
    remedy: ['Keep the span under {L_most:down}.', 'In a fire {share} is left.']
  in-fire:
    when: given(T)
    require: sigma_max <= share * f_y
    source: made up
  short: {level: advice, require: 'L <= 3[in]', source: made up}
