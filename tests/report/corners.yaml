# Where a spreadsheet, left to itself, would differ from the rule language.
name: corners
inputs:
  x: {key: x}
  y: {key: y}
  X: {key: length, unit: mm}
  A1: {key: size, unit: mm}
  R: {key: size, unit: kN}
  kind: {key: kind, choices: ['1', '2', 'say "a"'], default: '1'}
  is_on: {key: 'on', type: boolean, default: true}
  cold: {key: cold, unit: degF, default: -30 degC}
  items: {key: items, type: rows}
  v: {key: items.v}
  parts: {key: items.parts, type: list, unit: kN}
constants:
  third: {value: 0.3333333333333333, source: s}
tables:
  hill:
    source: s
    axes:
      along: {unit: 1, above: hold}
      across: {unit: 1, points: [1, 2, 4], below: hold}
    columns: {height: {unit: 1}}
    rows: [[0, 0, 0, 0], [1, 2, 3, 5], [2, 3, 3, 3], [3, 3, 3, 3], [4, 1, 0, 1]]
  stairs:
    source: s
    axes: {reach: {unit: 1, between: next}}
    columns: {step: {unit: m}}
    rows: [[1, 10], [3, 20], [5, 30]]
  kinds:
    source: s
    axes: {which: {type: choice}}
    columns: {worth: {unit: '%'}}
    rows: [['1', 10], ['2', 20], ['say "a"', 30]]
quantities:
  both: {type: boolean, formula: x > 0 and y > 5, source: s}
  either: {type: boolean, formula: x > 0 or y > 1 or not is_on, source: s}
  mixed: {type: boolean, formula: (given(y) and x >= 3) or (known(x) and x != y), source: s}
  close: {type: boolean, formula: x <= y and x == y and not x > y, source: s}
  signs: {formula: -x**2 - (y - x) / (2 * -y) + 2**-x + (y**2)**0.5, source: s}
  root: {formula: x**(1/3), source: s}
  named_root: {formula: x**third, source: s}
  power: {formula: x**y, source: s}
  failing: {formula: log(x) + sqrt(x - 2) + y / (x - 3), source: s}
  angle: {unit: deg, formula: 'atan(x) + acos(y / 4) - 0.1[rad]', source: s}
  area: {unit: cm^2, formula: 'X * A1 + (2[in])**2 * cos(angle)', source: s}
  fitted: {unit: kN, formula: 3 * X**1.4, empirical: {X: in, result: lbf}, source: s}
  C: {unit: kN, formula: 'R if given(R) else 1[N]', source: s}
  height: {formula: 'hill.height(x, y)', source: s}
  along: {formula: 'hill.along(height=x, across=y)', source: s}
  along_row: {formula: 'hill.along(height=v / 2, across=v)', source: s}
  step: {unit: mm, formula: stairs.step(x) + stairs.step(v), source: s}
  worth: {formula: kinds.worth(kind), source: s}
  some: {type: boolean, formula: any(v > 4), source: s}
  every: {type: boolean, formula: all(v > 1.5), source: s}
  counted: {formula: count(v) + 10 * count(items), source: s}
  share: {unit: '%', formula: v / sum(v), source: s}
  least: {unit: N, formula: 'min(max(parts, 1.5[kN]) * v) / count(parts)', source: s}
  spread: {unit: kN, formula: sum(abs(parts - max(parts))), source: s}
  heavy: {type: boolean, formula: 'any(parts > 3[kN] and v > 0) or all(parts > 2[kN])', source: s}
  rounded: {formula: ceil(x / 3) + 10 * floor(-x / 3) + log10(y), source: s}
  among: {type: boolean, formula: 'kind in ["1", "2"]', source: s}
  warmed: {unit: degC, formula: 'max(cold, -50[degC]) + x * 1[K]', source: s}
  rise: {unit: K, formula: warmed - cold, source: s}
  guarded:
    when: given(x)
    formula: x
    source: s
    guards:
      - {when: y > 2 and x > 2, undetermined: too large}
      - {when: x < 0, undetermined: too small}
      - {when: x == 1, warning: It is one.}
  many:
    unit: mm
    source: s
    cases:
      - {when: x < -10, formula: '-10[m]'}
      - {when: x < -9, formula: '-9[m]'}
      - {when: x < -8, formula: '-8[m]'}
      - {when: x < -7, formula: '-7[m]'}
      - {when: x < -6, formula: '-6[m]'}
      - {when: x < -5, formula: '-5[m]'}
      - {when: x < -4, formula: '-4[m]'}
      - {when: x < -3, formula: '-3[m]'}
      - {when: x < -2, formula: '-2[m]'}
      - {when: x < -1, formula: '-1[m]'}
      - {when: x < 0, formula: '0[m]'}
      - {when: x < 1, formula: '1[m]'}
      - {when: x < 2, formula: '2[m]'}
      - {when: x < 3, formula: '3[m]'}
      - {when: x < 4, formula: '4[m]'}
      - {when: x < 5, formula: '5[m]'}
      - {when: x < 6, formula: '6[m]'}
      - {when: x < 7, formula: '7[m]'}
      - {when: x < 8, formula: '8[m]'}
      - {when: x < 9, formula: '9[m]'}
      - {when: x < 10, formula: '10[m]'}
      - {when: x < 11, formula: '11[m]'}
      - {when: x < 12, formula: '12[m]'}
      - {when: x < 13, formula: '13[m]'}
      - {when: x < 14, formula: '14[m]'}
      - {when: x < 15, formula: '15[m]'}
criteria:
  withheld:
    require: x <= 3
    source: s
    guards: [{when: y > 2, undetermined: unsound}]
  frost: {require: 'warmed >= -29[degC]', source: s}
  negative: {require: x - 3 <= 0, source: s}
  rows: {when: v > 1, require: v <= x, source: s}
  pair: {require: x <= 10 and (y >= 2 or is_on), source: s}
  branch: {level: advice, require: 'x < 4 if is_on else X > 1[cm]', source: s}
