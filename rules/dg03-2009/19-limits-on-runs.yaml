# Our own limits on single simulation runs; the guideline has none. The reader of runs measures, and
# asks these formulas. A rule set that lacks one of them gets the one from this file.
topic: Our limits on runs
since: '0.3'

constants:
  time_step_usual: {title: Longest time step without a warning, value: 1 s, source: our own limit}
  time_step_most:
    title: Longest time step
    note: Coarse samples miss both cycles and peaks, so they lengthen the life.
    value: 5 s
    source: our own limit
  angle_span_least:
    title: Least span of the angle that is motion
    note: Less is vibration or noise, and no manoeuvre.
    value: 0.5 deg
    source: our own limit
  angle_span_clear:
    title: Least span of the angle that shows a blade to be pitching
    value: 2 deg
    source: our own limit
  feathered_angle_least:
    title: Mean pitch angle above which a blade is feathered
    value: 60 deg
    source: our own limit
  live_wind_least:
    title: Least mean wind of a channel that was recorded
    value: 0.01 m/s
    source: our own limit
  short_run_share:
    title: Share of the usual duration under which a run may be aborted
    value: 80 %
    source: our own limit
  short_case_share:
    title: The same in a table of weights, whose load cases differ in length
    value: 40 %
    source: our own limit
  aborted_run_share:
    title: Share of the usual duration under which a run stands for nothing
    value: 10 %
    source: our own limit
  dead_steps_least:
    title: Least number of steps that show a channel to be dead
    value: 10
    source: our own limit
  dead_share_least:
    title: Least share of a run that shows a channel to be dead
    value: 5 %
    source: our own limit
  dead_load_most:
    title: Largest share of a load's peak that counts as 0
    note: A packed file cannot store 0 exactly.
    value: 0.01 %
    source: our own limit
  live_change_least:
    title: Change of the radial load beside which no moment stays constant
    value: 5 %
    source: our own limit
  abrupt_change_least:
    title: Change in a step, against the range, after which loads cannot settle
    value: 0.1 %
    source: our own limit

formulas:
  is_step_coarse:
    title: A time step deserves a warning
    takes: {step: s}
    type: boolean
    formula: step > time_step_usual
    source: our own limit
    examples:
      - {given: {step: 1.001 s}, expect: true}
      - {given: {step: 1 s}, expect: false}
  is_step_too_coarse:
    title: A time step hides cycles and peaks
    takes: {step: s}
    type: boolean
    formula: step > time_step_most
    source: our own limit
    examples:
      - {given: {step: 5.001 s}, expect: true}
      - {given: {step: 5 s}, expect: false}
  could_be_milliseconds:
    title: A time without a unit could count milliseconds
    takes: {step: s}
    type: boolean
    formula: step >= time_step_usual
    source: our own limit
    examples:
      - {given: {step: 1 s}, expect: true}
      - {given: {step: 0.999 s}, expect: false}
  stands_still:
    title: A bearing does not move in a run
    takes: {span: deg}
    type: boolean
    formula: span < angle_span_least
    source: our own limit
    examples:
      - {given: {span: 0.4999 deg}, expect: true}
      - {given: {span: 0.5 deg}, expect: false}
  pitches_clearly:
    title: A blade pitches in a run
    takes: {span: deg}
    type: boolean
    formula: span > angle_span_clear
    source: our own limit
    examples:
      - {given: {span: 2.001 deg}, expect: true}
      - {given: {span: 2 deg}, expect: false}
  is_feathered:
    title: A blade is feathered in a run
    takes: {mean_angle: deg}
    type: boolean
    formula: abs(mean_angle) > feathered_angle_least
    source: our own limit
    examples:
      - {given: {mean_angle: 60.01 deg}, expect: true}
      - {given: {mean_angle: 60 deg}, expect: false}
  is_wind_dead:
    title: A run's wind was not recorded
    takes: {wind: m/s}
    type: boolean
    formula: wind < live_wind_least
    source: our own limit
    examples:
      - {given: {wind: 0.00999 m/s}, expect: true}
      - {given: {wind: 0.01 m/s}, expect: false}
  is_short_run:
    title: A run is much shorter than the others
    takes: {duration: s, usual: s}
    type: boolean
    formula: duration < short_run_share * usual
    source: our own limit
    examples:
      - {given: {duration: 79.9 s, usual: 100 s}, expect: true}
      - {given: {duration: 80 s, usual: 100 s}, expect: false}
  is_short_case:
    title: A run is much shorter than the other load cases
    takes: {duration: s, usual: s}
    type: boolean
    formula: duration < short_case_share * usual
    source: our own limit
    examples:
      - {given: {duration: 39.9 s, usual: 100 s}, expect: true}
      - {given: {duration: 40 s, usual: 100 s}, expect: false}
  is_aborted_run:
    title: A run is too short to stand for anything
    takes: {duration: s, usual: s}
    type: boolean
    formula: duration < aborted_run_share * usual
    source: our own limit
    examples:
      - {given: {duration: 9.99 s, usual: 100 s}, expect: true}
      - {given: {duration: 10 s, usual: 100 s}, expect: false}
