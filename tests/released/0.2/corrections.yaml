# Answers of release 0.2 that are different now, on purpose. Each names its calls in calls.py, the
# places in their answers, the reason, and the line that a user adds to settle it.

- reason: The counts may cover a year and not the life, and then the bearing fails.
  line: 'counts_over: 20 years'
  places: &life [verdict, criteria/fatigue-life]
  calls: [counts over an unknown time]

- reason: An amplitude may be half of the swing.
  line: 'amplitude: swing'
  places: *life
  calls: [amplitude]

- reason: Only blade 1 was counted, and another blade has a shorter life.
  line: 'blade: 1'
  places: *life
  calls: [an unnamed blade]

- reason: Runs without weights shared the time equally, which nothing had said.
  line: 'share: 100 %'
  places: *life
  calls: [runs without weights]

- reason: What a large gate leaves out may be motion, and no noise.
  line: 'below_gate: noise'
  places: *life
  calls: [a large gate]

- reason: >-
    The operating share took idle time off motion that was stated for a whole year. The same holds
    for runs that are weighted by wind, hours or events. No line brings that back; a turbine's
    availability is the group's share.
  places: *life
  calls: [all hours of a year and an operating share, yearly travel and an operating share]

- reason: >-
    Hours and counts were scaled to the required life, so a longer life, or a house margin on it,
    only added standstill.
  places: [criteria/fatigue-life, numbers/*]
  calls: [the hours of a shorter life, an overlay]

- reason: A point before three digits may part thousands.
  line: 'decimal: "."'
  places: &limits [verdict, criteria/static-capacity, criteria/core-yield]
  calls: [points that may part thousands]

- reason: Loads beside a column of Wöhler slopes may be damage-equivalent ones.
  line: 'loads_are: extremes'
  places: *limits
  calls: [loads beside slopes]

- reason: A numbered row that holds only errors may have been the worst load case.
  line: 'rows: 2-2'
  places: *limits
  calls: [a numbered row of errors]

- reason: A run that is much shorter than the others may have been aborted before its worst load.
  line: 'short_runs: complete'
  places: *limits
  calls: [a short run among limit loads]

- reason: One component of another blade's moment is only a lower bound.
  line: 'blade: 1'
  places: *limits
  calls: [one component of a blade's moment]

- reason: The title says that the loads lack their safety factor.
  line: 'factor: 1'
  places: &core [verdict, criteria/core-yield]
  calls: [loads without their factor]

- reason: >-
    A column that was not read holds larger loads, and may be the one that is meant. The same holds
    for an unread column of counts, a channel, a second sheet, and a load in a note.
  line: 'columns: {moment: column C}'
  places: *core
  calls: [a larger load that is not read]

- reason: Samples that are over 5 s apart miss cycles and peaks.
  line: 'idealised: true'
  places: [verdict, criteria/*, numbers/*]
  calls: [coarse samples]

- reason: A table whose Mz is as large as its tilting moment has another axis than a pitch bearing.
  line: 'columns: {moment_x: Mx, moment_y: My}'
  places: [verdict, criteria, numbers]
  calls: [a hub's loads]

- reason: >-
    Channel numbers in HDF5 did not count the time, as HAWC2's own numbers do. A spec that made up
    for that must add 1 to each.
  places: [verdict, criteria/static-capacity, criteria/core-yield, numbers/SF]
  calls: [channel numbers in HDF5]

- reason: >-
    Off 45 deg, the two sets of crossed rollers stand at different angles, and the flatter one
    carries more than eq. 29 says.
  places: [verdict]
  calls: [crossed rollers at 60 deg]

- reason: Many grooves end before 90 deg. Give bearing.groove_edge_angle.
  places: [verdict]
  calls: [no groove edge]

- reason: A type of bearing that an overlay adds was rated as a ball bearing with one row.
  places: [verdict]
  calls: [a new type]

- reason: >-
    The overlay's entry was taken for a new one, so that its change did nothing. Add
    written_for: '0.2' to make it a change, or '0.1' to keep it apart.
  places: [verdict]
  calls: [a later name]

- reason: >-
    rigid-ring has another formula for the stress of balls, so the change did nothing. Change
    ball_stress too, in a file that extends both.
  places: [verdict]
  calls: [a stack that drops a change]
