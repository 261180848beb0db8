# The duty cycle: how the bearing moves, under which loads, and for what share of the time.
topic: Duty cycle

inputs:
  duty_cycle:
    key: duty_cycle
    title: Operating conditions
    type: rows
    absent: duty_cycle is not given, so no row of it is taken to exceed the other loads.
  t_k:
    key: duty_cycle.time
    title: Share of the operating time
    unit: '%'
    at_least: 0 %
    at_most: 100 %
  n_k: {key: duty_cycle.speed, title: Speed of rotation, unit: rpm, at_least: 0 rpm, times: time_scale}
  N_k:
    key: duty_cycle.speed
    title: Speed of oscillation
    note: A row with a speed of 0 stands still.
    unit: opm
    at_least: 0 opm
    times: time_scale
  theta_k:
    key: duty_cycle.swing
    title: Swing from one end of the motion to the other
    note: Much of the newer literature calls half of this angle the amplitude.
    unit: deg
    at_least: 0 deg
  unlisted_time:
    key: unlisted_time
    title: What the bearing does in the time that the duty cycle leaves out
    note: Needed when the time shares add up to less than 90 %.
    choices: [standstill]
  calendar_share:
    since: '0.3'
    key: calendar_share
    title: Share of the calendar time that the duty cycle stands for
    note: >-
      A table's hours or counts for a year or for a life imply it. Without it, the duty cycle stands
      for the operating time.
    unit: '%'
    above: 0 %
    at_most: 100 %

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
    examples:
      - {given: {F: 5 kN, F_x: 3.12 kN, F_y: 4.16 kN}, expect: true, source: our own limit}
      - {given: {F: 5 kN, F_x: 3.13 kN, F_y: 4.16 kN}, expect: false, source: our own limit}
  moments_agree:
    title: A moment is the resultant of its components, within rounding
    takes: {M: kNm, M_x: kNm, M_y: kNm}
    type: boolean
    formula: >-
      abs(M_x) <= 102[%] * abs(M) + 0.1[kNm] and abs(M_y) <= 102[%] * abs(M) + 0.1[kNm]
      and abs(sqrt(M_x**2 + M_y**2) - abs(M)) <= 2[%] * abs(M) + 0.1[kNm]
    source: §4.4
    examples:
      - {given: {M: 5 kNm, M_x: 3.12 kNm, M_y: 4.16 kNm}, expect: true, source: our own limit}
      - {given: {M: 5 kNm, M_x: 3.13 kNm, M_y: 4.16 kNm}, expect: false, source: our own limit}

quantities:
  time_scale:
    title: Factor on the speeds that fits the motion of the calendar time into the operating time
    since: '0.3'
    note: So much motion in so many years does the same damage, whatever the operating share.
    source: our reading of Appendix A.5
    cases:
      - {when: not given(calendar_share), formula: 1}
      - when: calendar_share >= t_total_least * operating_share or given(unlisted_time)
        formula: calendar_share / operating_share
      - formula: 1
        warning: >-
          The duty cycle's hours fall well short of the operating time. They are stretched to fill
          it, which is on the safe side, since time that is left out adds no damage.
    examples:
      - {given: {operating_share: 50 %}, expect: 1, source: our reading}
      - {given: {calendar_share: 100 %, operating_share: 50 %}, expect: 2, source: our reading}
      - {given: {calendar_share: 45 %, operating_share: 50 %}, expect: 0.9, source: our reading}
      - {given: {calendar_share: 44 %, operating_share: 50 %}, expect: 1, source: our reading}
      - {given: {calendar_share: 10 %, unlisted_time: standstill}, expect: 0.1, source: our reading}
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
    examples:
      - {given: {N_k: 0.1 opm, theta_k: 0.1 deg, t_k: 0.1 %}, expect: oscillating, source: §4.5.2.5}
      - {given: {n_k: 0.1 rpm, t_k: 0.1 %}, expect: rotating, source: §4.5.2.5}
      - {given: {N_k: 10 opm, theta_k: 0 deg, t_k: 50 %}, expect: still, source: §4.5.2.5}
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
    examples:
      - {given: {t_k: [60 %, 35 %]}, expect: 95 %, source: 'eq. 10, worked separately'}
  t_unlisted:
    title: Time that the duty cycle leaves out, taken as standstill
    unit: '%'
    formula: 100[%] - t_total if t_total < 100[%] else 0[%]
    source: §4.5.1, eq. 10
    examples:
      - {given: {t_total: 95 %}, expect: 5 %, source: 'eq. 10, worked separately'}
      - {given: {t_total: 100.4 %}, expect: 0 %, source: 'eq. 10, worked separately'}

criteria:
  duty-coverage:
    title: Time shares add up to 100 %
    level: advice
    require: t_unlisted <= t_rounding
    source: §4.5.1, eq. 10
    remedy: The shares add up to {t_total}. The rest counts as standstill, which lengthens the life.
    examples:
      - {given: {t_total: 99.5 %}, expect: pass, source: our own limit}
      - {given: {t_total: 99.49 %}, expect: fail, source: our own limit}

checks:
  time-at-most-all:
    require: t_total <= 100[%] + t_rounding
    blame: duty_cycle
    message: The time shares add up to {t_total}, which is more than all of the time.
    source: §4.5.1, eq. 10
    examples:
      - {given: {t_total: 100.5 %}, expect: pass, source: our own limit}
      - {given: {t_total: 100.51 %}, expect: fail, source: our own limit}
  time-nearly-all:
    require: t_total >= t_total_least or given(unlisted_time)
    blame: duty_cycle
    message: >-
      The time shares add up to only {t_total}. Correct them. Time that is left out adds no damage,
      so write 'unlisted_time: standstill' only if the bearing truly stands still for the rest.
    source: §4.5.1, eq. 10
    examples:
      - {given: {t_total: 90 %}, expect: pass, source: our own limit}
      - {given: {t_total: 89.9 %}, expect: fail, source: our own limit}
  one-kind-of-motion:
    when: given(n_k) and n_k > 0[rpm]
    require: not any(given(N_k) and N_k > 0[opm])
    blame: n_k
    message: >-
      This row rotates (rpm) and another oscillates (opm). The guideline rates the two kinds of
      motion differently and has no rule for adding them, so check each in a spec of its own.
    source: §4.5.2.5
    examples:
      - {given: {n_k: [0.1 rpm, 0 rpm], N_k: [0 opm, 0.1 opm]}, expect: fail, source: §4.5.2.5}
  swing-oscillates:
    when: given(theta_k) and theta_k > 0[deg]
    require: not (given(n_k) and n_k > 0[rpm])
    blame: n_k
    message: This row has a swing, so its speed is in opm, oscillations per minute, and no rate of turning.
    source: §4.5.2.5
    examples:
      - {given: {theta_k: 0.1 deg, n_k: 0.1 rpm}, expect: fail, source: §4.5.2.5}
  every-element-listed:
    when: given(Q_j)
    require: count(Q_j) == i * Z or count(Q_j) == 2 * i * Z
    blame: Q_j
    message: >-
      Give one load for each of the {Z} rolling elements in each of {i} row(s), with 0 for an
      unloaded one; or twice as many, for both directions of thrust.
    source: §4.4
    examples:
      - {given: {Z: 3, i: 1, Q_j: [1 kN, 1 kN, 1 kN, 0 kN, 0 kN, 0 kN]}, expect: pass, source: §4.4}
      - {given: {Z: 3, i: 2, Q_j: [1 kN, 1 kN, 1 kN]}, expect: fail, source: §4.4}
  element-loads-carry:
    when: given(Q_j)
    require: sum(Q_j) >= 2[%] * (F_a_k + 2 * M_k / d_m)
    note: Only a clear slip is refused, such as N for kN.
    blame: Q_j
    message: These loads are far too small to carry the row's axial load and moment. Check the unit.
    source: statics
    examples:
      - {given: {F_a_k: 100 kN, M_k: 200 kNm, d_m: 1 m, Q_j: 10 kN}, expect: pass, source: our own limit}
      - {given: {F_a_k: 100 kN, M_k: 200 kNm, d_m: 1 m, Q_j: 9.9 kN},
         expect: fail, source: our own limit}
