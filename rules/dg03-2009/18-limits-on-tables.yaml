# Our own limits on tables of loads; the guideline has none. The reader of a table measures, and
# asks these formulas. A rule set that lacks one of them gets the one from this file.
topic: Our limits on tables of loads
since: '0.3'

constants:
  hours_fit:
    title: How far hours may be from a year or a life and be taken to cover it
    note: Idle time may be left out, and events may come on top.
    value: 10 %
    source: our own limit
  years_rounding:
    title: How far hours may be from a whole number of years
    note: A year may be counted as 8,760 h or as 8,766 h.
    value: 0.1 %
    source: our own limit
  rate_time_most:
    title: Longest time in which a count is a row's own rate
    value: 1 h
    source: our own limit
  speed_fit:
    title: How far a row's speed may be from its count over its time
    value: 10 %
    source: our own limit
  total_rounding:
    title: How far a row labelled as a total may be from the sum
    value: 1 %
    source: our own limit
  torque_share_most:
    title: Largest moment about a pitch bearing's axis, against its tilting moment
    note: A blade's is a few per cent. In a hub's table, Mz is a bending moment.
    value: 50 %
    source: our own limit
  safety_factor_usual:
    title: Safety factor on limit loads that say they lack one
    note: It is that of IEC 61400-1 for normal load cases.
    value: 1.35
    source: our own limit
  safety_factor_most:
    title: Largest number that is taken for a safety factor
    value: 1.5
    source: our own limit
  alike_ratio_most:
    title: Largest ratio between two columns that could both be the moment
    value: 2
    source: our own limit
  counts_share_least:
    title: Least sum of a column that could hold further counts, against the sum of those read
    value: 10 %
    source: our own limit
  slope_least: {title: Least Wöhler slope that load reports use, value: 3, source: our own limit}
  slope_steel_most: {title: Largest Wöhler slope for steel, value: 5, source: our own limit}
  slope_most: {title: Largest Wöhler slope that load reports use, value: 15, source: our own limit}

formulas:
  hours_cover:
    title: Hours add up to a period
    takes: {total: h, period: h}
    type: boolean
    formula: abs(total / period - 1) <= hours_fit
    source: our own limit
    examples:
      - {given: {total: 90 h, period: 100 h}, expect: true}
      - {given: {total: 110 h, period: 100 h}, expect: true}
      - {given: {total: 89.9 h, period: 100 h}, expect: false}
  is_same_period:
    title: Two periods differ only by rounding
    takes: {first: h, second: h}
    type: boolean
    formula: abs(first / second - 1) <= years_rounding
    source: our own limit
    examples:
      - {given: {first: 1001 h, second: 1000 h}, expect: true}
      - {given: {first: 1001.001 h, second: 1000 h}, expect: false}
  is_rate:
    title: A count in so short a time is the row's own rate
    takes: {span: h}
    type: boolean
    formula: span <= rate_time_most
    source: our own limit
    examples:
      - {given: {span: 1 h}, expect: true}
      - {given: {span: 1.001 h}, expect: false}
  speeds_agree:
    title: A row's speed is its count over its time
    takes: {lesser: 1/s, greater: 1/s}
    type: boolean
    formula: greater - lesser <= speed_fit * greater
    source: our own limit
    examples:
      - {given: {lesser: 0.9 Hz, greater: 1 Hz}, expect: true}
      - {given: {lesser: 0.8999 Hz, greater: 1 Hz}, expect: false}
  is_total_of:
    title: A number is the sum of others
    takes: {total: 1, parts: 1}
    type: boolean
    formula: abs(parts - total) <= total_rounding * total
    source: our own limit
    examples:
      - {given: {total: 100, parts: 101}, expect: true}
      - {given: {total: 100, parts: 101.001}, expect: false}
  has_other_axis:
    title: A table's Mz is too large for a pitch bearing
    takes: {M_z: kNm, M: kNm}
    type: boolean
    formula: M_z > torque_share_most * M
    source: our own limit
    examples:
      - {given: {M_z: 50.01 kNm, M: 100 kNm}, expect: true}
      - {given: {M_z: 50 kNm, M: 100 kNm}, expect: false}
  weighs_along_x:
    title: A yaw bearing's table has the weight of the nacelle along x
    takes: {F_x: kN, F_z: kN}
    type: boolean
    formula: F_x > F_z
    note: F_x is the least of its column, and F_z the largest.
    source: our own limit
    examples:
      - {given: {F_x: 101 kN, F_z: 100 kN}, expect: true}
      - {given: {F_x: 100 kN, F_z: 100 kN}, expect: false}
  are_alike:
    title: Two numbers could be the same kind of load
    takes: {lesser: 1, greater: 1}
    type: boolean
    formula: greater <= alike_ratio_most * lesser
    source: our own limit
    examples:
      - {given: {lesser: 1, greater: 2}, expect: true}
      - {given: {lesser: 1, greater: 2.01}, expect: false}
  could_be_counts:
    title: A column's sum is large enough to be that of further counts
    takes: {other: 1, counts: 1}
    type: boolean
    formula: other >= counts_share_least * counts
    source: our own limit
    examples:
      - {given: {other: 10, counts: 100}, expect: true}
      - {given: {other: 9.9, counts: 100}, expect: false}
  could_be_factors:
    title: A column's numbers could be safety factors
    takes: {least: 1, most: 1}
    type: boolean
    formula: least >= 1 and most > 1 and most <= safety_factor_most
    source: our own limit
    examples:
      - {given: {least: 1, most: 1.5}, expect: true}
      - {given: {least: 1, most: 1.001}, expect: true}
      - {given: {least: 1, most: 1.501}, expect: false}
      - {given: {least: 0.999, most: 1.35}, expect: false}
      - {given: {least: 1, most: 1}, expect: false}
  could_be_slopes:
    title: A column's whole numbers could be Wöhler slopes
    takes: {least: 1, most: 1}
    type: boolean
    formula: least >= slope_least and least <= slope_steel_most and most <= slope_most
    source: our own limit
    examples:
      - {given: {least: 3, most: 15}, expect: true}
      - {given: {least: 5, most: 5}, expect: true}
      - {given: {least: 2.99, most: 10}, expect: false}
      - {given: {least: 5.01, most: 10}, expect: false}
      - {given: {least: 4, most: 15.01}, expect: false}
