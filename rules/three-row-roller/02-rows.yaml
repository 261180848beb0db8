for_each:
  - {row: main, gamma: 0}
  - {row: retaining, gamma: 0}
  - {row: radial, gamma: g_radial}
topic: The bearing

inputs:
  d_m_<row>:
    key: bearing.<row>_row.pitch_diameter
    title: Pitch diameter of the <row> row
    unit: mm
    above: 0 mm
  D_<row>:
    key: bearing.<row>_row.roller_diameter
    title: Roller diameter of the <row> row
    unit: mm
    above: 0 mm
  length_<row>:
    key: bearing.<row>_row.roller_length
    title: Effective roller length of the <row> row
    unit: mm
    above: 0 mm
  Z_<row>:
    key: bearing.<row>_row.rollers
    title: Rollers in the <row> row
    type: integer
    at_least: 3
    at_most: 20000

quantities:
  L_<row>:
    title: Roller length of the <row> row, as far as it can be rated
    unit: mm
    formula: length_<row>
    source: ISO 281 §7.1 and §8.1
    guards:
      - name: too-long
        when: length_<row> > length_ratio_most * D_<row>
        undetermined: >-
          the <row> row's rollers are over {length_ratio_most} times as long as they are thick, where
          the ratings do not hold
    examples:
      - {given: {length_<row>: 25 mm, D_<row>: 10 mm}, expect: 25 mm}
      - {given: {length_<row>: 25.1 mm, D_<row>: 10 mm}, expect: undetermined}
  g_<row>:
    title: Roller diameter over pitch diameter, in the <row> row
    formula: D_<row> / d_m_<row>
    source: ISO 281 §7.1 and §8.1
  gamma_<row>:
    title: DG03's gamma of the <row> row
    formula: <gamma>
    source: §4.3
  theta_crit_<row>:
    title: Critical swing (end to end) of the <row> row
    unit: deg
    formula: critical_swing(Z_<row>, gamma_<row>)
    source: §4.5.2.5, eq. 15
