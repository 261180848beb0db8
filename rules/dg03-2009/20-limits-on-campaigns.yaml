# Our own limits on campaigns of runs; the guideline has none. The reader of a campaign measures,
# and asks these formulas. A rule set that lacks one of them gets the one from this file.
topic: Our limits on campaigns
since: '0.3'

constants:
  year_total_most:
    title: Most that a campaign's groups may take of a year
    note: Hours and events come on top of the wind bins.
    value: 110 %
    source: our own limit
  record_least:
    title: Least length of runs that stand for the life without a weight
    value: 24 h
    source: our own limit
  gated_travel_most:
    title: Most travel that a gate leaves out without a question
    value: 10 %
    source: our own limit
  moving_time_least:
    title: Least share of the time in which a pitch bearing's runs move
    note: The wind is above rated for far longer.
    value: 3 %
    source: our own limit
  stuck_time_most:
    title: Most of the year in which a blade is stuck
    value: 2 %
    source: our own limit
  event_time_most:
    title: Most of the year that a very short run may stand for
    value: 0.3 %
    source: our own limit
  cut_in_usual: {title: Wind below which no turbine works, value: 3.5 m/s, source: our own limit}
  cut_in_most: {title: Wind above which any turbine works, value: 5 m/s, source: our own limit}
  rated_wind_most:
    title: Wind above which any turbine pitches
    value: 13.5 m/s
    source: our own limit
  cut_out_least: {title: Wind below which any turbine works, value: 19 m/s, source: our own limit}
  cut_out_usual:
    title: Wind that runs must reach for higher winds to be standstill
    value: 24 m/s
    source: our own limit
  wind_scatter:
    title: How far a bin's mean wind may fall short of its nominal one
    value: 0.25 m/s
    source: our own limit
  wind_bin_usual: {title: Widest wind bins without a warning, value: 3 m/s, source: our own limit}
  wind_bin_most: {title: Widest wind bins, value: 4 m/s, source: our own limit}
  uncovered_time_most:
    title: Most of the time in which a turbine may work and no run does
    value: 2 %
    source: our own limit
  covered_share_least:
    title: Least share of the time at one wind that working runs stand for
    value: 50 %
    source: our own limit
  covered_shortfall_most:
    title: Most by which one wind is covered less than the best
    value: 10 %
    source: our own limit
  parked_moment_most:
    title: Most of its bin's largest mean moment that a parked run has
    value: 40 %
    source: our own limit
  still_moment_most:
    title: Most of a working run's mean moment that a still, parked run has
    value: 50 %
    source: our own limit

formulas:
  overfills_year:
    title: Groups take more than a year can hold
    takes: {total: '%'}
    type: boolean
    formula: total > year_total_most
    source: our own limit
    examples:
      - {given: {total: 110.1 %}, expect: true}
      - {given: {total: 110 %}, expect: false}
  is_record_short:
    title: Runs are short for standing for the whole life
    takes: {duration: h}
    type: boolean
    formula: duration < record_least
    source: our own limit
    examples:
      - {given: {duration: 23.99 h}, expect: true}
      - {given: {duration: 24 h}, expect: false}
  is_gate_large:
    title: A gate leaves out much of the travel
    takes: {left_out: '%'}
    type: boolean
    formula: left_out > gated_travel_most
    source: our own limit
    examples:
      - {given: {left_out: 10.01 %}, expect: true}
      - {given: {left_out: 10 %}, expect: false}
  hardly_pitches:
    title: Too little of the time has runs that pitch
    takes: {moving: '%'}
    type: boolean
    formula: moving < moving_time_least
    source: our own limit
    examples:
      - {given: {moving: 2.999 %}, expect: true}
      - {given: {moving: 3 %}, expect: false}
  is_stuck_too_long:
    title: A blade is stuck for longer than a fault lasts
    takes: {share: '%'}
    type: boolean
    formula: share > stuck_time_most
    source: our own limit
    examples:
      - {given: {share: 2.001 %}, expect: true}
      - {given: {share: 2 %}, expect: false}
  outlasts_event:
    title: A run stands for more time than an event takes
    takes: {share: '%'}
    type: boolean
    formula: share > event_time_most
    source: our own limit
    examples:
      - {given: {share: 0.3001 %}, expect: true}
      - {given: {share: 0.3 %}, expect: false}
  is_calm:
    title: No turbine works in this wind
    takes: {wind: m/s}
    type: boolean
    formula: wind <= cut_in_usual
    source: our own limit
    examples:
      - {given: {wind: 3.5 m/s}, expect: true}
      - {given: {wind: 3.501 m/s}, expect: false}
  is_working_wind:
    title: Any turbine works in this wind
    takes: {wind: m/s}
    type: boolean
    formula: wind > cut_in_most and wind < cut_out_least
    source: our own limit
    examples:
      - {given: {wind: 5.001 m/s}, expect: true}
      - {given: {wind: 18.99 m/s}, expect: true}
      - {given: {wind: 5 m/s}, expect: false}
      - {given: {wind: 19 m/s}, expect: false}
  is_pitching_wind:
    title: Any turbine pitches in this wind
    takes: {wind: m/s}
    type: boolean
    formula: wind > rated_wind_most and wind < cut_out_least
    source: our own limit
    examples:
      - {given: {wind: 13.51 m/s}, expect: true}
      - {given: {wind: 13.5 m/s}, expect: false}
      - {given: {wind: 19 m/s}, expect: false}
  reaches_cut_out:
    title: Runs in this wind reach cut-out
    takes: {wind: m/s}
    type: boolean
    formula: wind >= cut_out_usual - wind_scatter
    source: our own limit
    examples:
      - {given: {wind: 23.75 m/s}, expect: true}
      - {given: {wind: 23.749 m/s}, expect: false}
  are_bins_coarse:
    title: Wind bins deserve a warning
    takes: {width: m/s}
    type: boolean
    formula: width > wind_bin_usual + wind_scatter
    source: our own limit
    examples:
      - {given: {width: 3.251 m/s}, expect: true}
      - {given: {width: 3.25 m/s}, expect: false}
  are_bins_too_coarse:
    title: Wind bins are too wide for their runs
    takes: {width: m/s}
    type: boolean
    formula: width > wind_bin_most + wind_scatter
    source: our own limit
    examples:
      - {given: {width: 4.251 m/s}, expect: true}
      - {given: {width: 4.25 m/s}, expect: false}
  leaves_out_too_much:
    title: Too much of the working time has no run
    takes: {share: '%'}
    type: boolean
    formula: share > uncovered_time_most
    source: our own limit
    examples:
      - {given: {share: 2.001 %}, expect: true}
      - {given: {share: 2 %}, expect: false}
  is_most_of_the_time:
    title: Runs stand for most of the time at their wind
    takes: {share: '%'}
    type: boolean
    formula: share >= covered_share_least
    source: our own limit
    examples:
      - {given: {share: 50 %}, expect: true}
      - {given: {share: 49.99 %}, expect: false}
  is_covered_less:
    title: A wind is covered much less than the best
    takes: {share: '%', best: '%'}
    type: boolean
    formula: share < best - covered_shortfall_most
    source: our own limit
    examples:
      - {given: {share: 89.99 %, best: 100 %}, expect: true}
      - {given: {share: 90 %, best: 100 %}, expect: false}
  is_hole:
    title: A wind is covered less than the one below it
    takes: {share: '%', below: '%'}
    type: boolean
    formula: share < below - t_rounding
    source: our own limit
    examples:
      - {given: {share: 99.49 %, below: 100 %}, expect: true}
      - {given: {share: 99.5 %, below: 100 %}, expect: false}
  is_parked_load:
    title: A run is loaded as a parked turbine is
    takes: {M: kNm, M_most: kNm}
    type: boolean
    formula: M < parked_moment_most * M_most
    source: our own limit
    examples:
      - {given: {M: 39.99 kNm, M_most: 100 kNm}, expect: true}
      - {given: {M: 40 kNm, M_most: 100 kNm}, expect: false}
  is_parked_if_still:
    title: A run that does not pitch is too lightly loaded to be working
    takes: {M: kNm, M_working: kNm}
    type: boolean
    formula: M < still_moment_most * M_working
    source: our own limit
    examples:
      - {given: {M: 49.99 kNm, M_working: 100 kNm}, expect: true}
      - {given: {M: 50 kNm, M_working: 100 kNm}, expect: false}
