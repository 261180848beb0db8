# What an engineer knows to be true of any bearing. `dg03 rules test` searches for a design that
# breaks one. Where the guideline itself does, the property is narrower, and docs/readings.md says so.
properties:
  load-shortens-life: {raising: load-factor, never_raises: L_design, source: 'eq. 7, 8, 20 and 21'}
  moment-shortens-life: {raising: duty_cycle.moment, never_raises: L_10h, source: eq. 6}
  load-raises-stress: {raising: load-factor, never_lowers: static-capacity, source: Hertz}
  load-strains-core: {raising: load-factor, never_lowers: core-yield, source: §6.4}
  load-tires-core: {raising: load-factor, never_lowers: core-fatigue, source: §6.4}
  load-raises-torque: {raising: load-factor, never_lowers: T_start, source: eq. 47}
  case-spares-core: {raising: bearing.case_depth, never_raises: core-yield, source: §6.4}
  case-spares-core-fatigue: {raising: bearing.case_depth, never_raises: core-fatigue, source: §6.4}
  case-lengthens-life: {raising: bearing.case_depth, never_lowers: L_design, source: eq. 46}
  hard-core-holds: {raising: bearing.core_hardness, never_raises: core-yield, source: Table 14}
  hardness-lengthens-life: {raising: bearing.raceway_hardness, never_lowers: L_design, source: eq. 13}
  hardness-bears-load:
    {raising: bearing.raceway_hardness, never_raises: static-capacity, source: eq. 43 and 44}
  reliability-costs-life: {raising: requirements.reliability, never_raises: L_design, source: Table 3}
  service-asks-more: {raising: requirements.service_life, never_lowers: fatigue-life, source: §4.5}
  diameter-spreads-moment: {raising: bearing.pitch_diameter, never_raises: Q_max_limit, source: eq. 29}
  balls-share-load: {raising: bearing.balls_per_row, never_raises: Q_max_limit, source: eq. 29}
  ball-raises-rating: {raising: bearing.ball_diameter, never_lowers: C_a, source: eq. 1 and 2}
  roller-raises-rating: {raising: bearing.roller_length, never_lowers: C_a, source: eq. 3}
  open-groove-raises-stress: {raising: bearing.conformity, never_lowers: S_max_limit, source: Hertz}
  # These two hold only for the sum over the rows, and not for eq. 22's averages.
  speed-shortens-life: {raising: duty_cycle.speed, never_raises: L_10h_prorated, source: Miner's rule}
  swing-shortens-life: {raising: duty_cycle.swing, never_raises: L_10h_prorated, source: Miner's rule}
  limit-is-worst: {always: Q_max_limit >= Q_max_peak and Q_max_peak >= Q_max_mean, source: §6.4}
