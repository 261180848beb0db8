# The duty cycle: how the bearing moves, under which loads, and for what share of the time.
# Of a load only the size counts. The guideline's "rms" of two components is their resultant.
topic: Duty cycle

inputs:
  duty_cycle: {key: duty_cycle, title: Operating conditions, type: rows}
  t_k:
    key: duty_cycle.time
    title: Share of the operating time
    unit: '%'
    at_least: 0 %
    at_most: 100 %
  n_k: {key: duty_cycle.speed, title: Speed of rotation, unit: rpm, at_least: 0 rpm}
  N_k:
    key: duty_cycle.speed
    title: Speed of oscillation
    note: A row with a speed of 0 stands still.
    unit: opm
    at_least: 0 opm
  theta_k:
    key: duty_cycle.swing
    title: Swing from one end of the motion to the other
    note: Much of the newer literature calls half of this angle the amplitude.
    unit: deg
    at_least: 0 deg
  radial_k: {key: duty_cycle.radial, title: Radial load, unit: kN}
  radial_x_k: {key: duty_cycle.radial_x, title: Radial load along x, unit: kN}
  radial_y_k: {key: duty_cycle.radial_y, title: Radial load along y, unit: kN}
  axial_k: {key: duty_cycle.axial, title: Axial load, unit: kN}
  moment_k: {key: duty_cycle.moment, title: Tilting moment, unit: kNm}
  moment_x_k: {key: duty_cycle.moment_x, title: Moment about x, unit: kNm}
  moment_y_k: {key: duty_cycle.moment_y, title: Moment about y, unit: kNm}
  Q_j:
    key: duty_cycle.element_loads
    title: Load on every rolling element, such as from a finite-element model
    note: List the unloaded ones too. With these, eq. 4 or 5 takes the place of eq. 6.
    type: list
    unit: kN
    at_least: 0 kN
  unlisted_time:
    key: unlisted_time
    title: What the bearing does in the time that the duty cycle leaves out
    note: Needed when the time shares add up to less than 90 %.
    choices: [standstill]

constants:
  t_rounding:
    title: How far rounding may take the sum of the time shares from 100 %
    value: 0.5 %
    source: our reading of §4.5.1
  t_total_least:
    title: Least sum of the time shares that needs no explanation
    note: Unlisted time lengthens life, a hundredfold if fractions stand under a % heading.
    value: 90 %
    source: our reading of §4.5.1

formulas:
  forces_agree:
    title: A force is the resultant of its components, within rounding
    takes: {F: kN, F_x: kN, F_y: kN}
    type: boolean
    formula: >-
      abs(F_x) <= 102[%] * abs(F) + 0.1[kN] and abs(F_y) <= 102[%] * abs(F) + 0.1[kN]
      and abs(sqrt(F_x**2 + F_y**2) - abs(F)) <= 2[%] * abs(F) + 0.1[kN]
    source: §4.4
  moments_agree:
    title: A moment is the resultant of its components, within rounding
    takes: {M: kNm, M_x: kNm, M_y: kNm}
    type: boolean
    formula: >-
      abs(M_x) <= 102[%] * abs(M) + 0.1[kNm] and abs(M_y) <= 102[%] * abs(M) + 0.1[kNm]
      and abs(sqrt(M_x**2 + M_y**2) - abs(M)) <= 2[%] * abs(M) + 0.1[kNm]
    source: §4.4

quantities:
  F_r_k:
    title: Radial load of each row
    unit: kN
    source: §4.4
    cases:
      - when: not given(radial_k) and (given(radial_x_k) or given(radial_y_k))
        formula: sqrt(radial_x_k**2 + radial_y_k**2)
      - formula: abs(radial_k)
  F_a_k:
    title: Axial load of each row
    unit: kN
    formula: abs(axial_k)
    source: §4.4
  M_k:
    title: Moment of each row
    unit: kNm
    source: §4.4
    cases:
      - when: not given(moment_k) and (given(moment_x_k) or given(moment_y_k))
        formula: sqrt(moment_x_k**2 + moment_y_k**2)
      - formula: abs(moment_k)
  motion_k:
    title: Motion of each row
    choices: [rotating, oscillating, still]
    source: §4.5.2.5
    cases:
      - when: given(N_k) and N_k > 0[opm] and theta_k > 0[deg] and t_k > 0
        formula: '"oscillating"'
      - when: given(N_k) and N_k > 0[opm] and t_k > 0
        formula: '"still"'
        warning: A row with a speed but a swing of 0 counts as standing still, and adds no fatigue.
      - when: not given(N_k) and n_k > 0[rpm] and t_k > 0
        formula: '"rotating"'
      - formula: '"still"'
  motion:
    title: Motion of the bearing
    choices: [rotating, oscillating, still]
    source: §4.5.2.5
    cases:
      - {when: any(motion_k == "oscillating"), formula: '"oscillating"'}
      - {when: any(motion_k == "rotating"), formula: '"rotating"'}
      - formula: '"still"'
  t_total:
    title: Sum of the time shares
    unit: '%'
    formula: sum(t_k)
    source: §4.5.1, eq. 10
  t_unlisted:
    title: Time that the duty cycle leaves out, taken as standstill
    unit: '%'
    formula: 100[%] - t_total if t_total < 100[%] else 0[%]
    source: §4.5.1, eq. 10

criteria:
  duty-coverage:
    title: Time shares add up to 100 %
    level: advice
    require: t_unlisted <= t_rounding
    source: §4.5.1, eq. 10
    remedy: The shares add up to {t_total}. The rest counts as standstill, which lengthens the life.

checks:
  time-at-most-all:
    require: t_total <= 100[%] + t_rounding
    blame: duty_cycle
    message: The time shares add up to {t_total}, which is more than all of the time.
    source: §4.5.1, eq. 10
  time-nearly-all:
    require: t_total >= t_total_least or given(unlisted_time)
    blame: duty_cycle
    message: >-
      The time shares add up to only {t_total}. Correct them, or write
      'unlisted_time: standstill' if the bearing stands still for the rest.
    source: §4.5.1, eq. 10
  one-kind-of-motion:
    when: given(n_k) and n_k > 0[rpm]
    require: not any(given(N_k) and N_k > 0[opm])
    blame: n_k
    message: >-
      This row rotates (rpm) and another oscillates (opm). The guideline rates the two kinds of
      motion differently and has no rule for adding them, so check each in a spec of its own.
    source: §4.5.2.5
  swing-oscillates:
    when: given(theta_k) and theta_k > 0[deg]
    require: not (given(n_k) and n_k > 0[rpm])
    blame: n_k
    message: This row has a swing, so its speed is in opm, oscillations per minute, and no rate of turning.
    source: §4.5.2.5
  every-element-listed:
    when: given(Q_j)
    require: count(Q_j) == i * Z or count(Q_j) == 2 * i * Z
    blame: Q_j
    message: >-
      Give one load for each of the {Z} rolling elements in each of {i} row(s), with 0 for an
      unloaded one; or twice as many, for both directions of thrust.
    source: §4.4
  element-loads-carry:
    when: given(Q_j)
    require: sum(Q_j) >= 2[%] * (F_a_k + 2 * M_k / d_m)
    note: Only a clear slip is refused, such as N for kN.
    blame: Q_j
    message: These loads are far too small to carry the row's axial load and moment. Check the unit.
    source: statics
  duty-radial-agrees:
    require: forces_agree(radial_k, radial_x_k, radial_y_k)
    blame: radial_k
    message: The radial load is not the resultant of radial_x and radial_y. Give it or them.
    source: §4.4
  duty-moment-agrees:
    require: moments_agree(moment_k, moment_x_k, moment_y_k)
    blame: moment_k
    message: The moment is not the resultant of moment_x and moment_y. Give it or them.
    source: §4.4
