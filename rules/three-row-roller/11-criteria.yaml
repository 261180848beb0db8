# DG03's criteria, each with the row that governs it.
criteria:
  fatigue-life:
    remark: The {row_of_life} row governs.
    remedy: Use larger or more rollers, a larger pitch diameter, or less clearance.
  lubrication-factor:
    require: a_3 <= a_3_advised
    examples: []
  static-capacity: {remark: 'The {row_of_S_max_limit} row governs.'}
  static-margin: {remark: 'The {row_of_S_max_limit} row governs.'}
  core-yield:
    remark: The {row_of_tau_limit} row governs.
    remedy: The case must be at least {case_depth_min:up} deep, or the core harder.
  core-fatigue: {remark: 'The {row_of_tau_equivalent} row governs.'}
  core-fatigue-peak: {remark: 'The {row_of_tau_peak} row governs.'}
  fretting-ultimate: {remark: 'The {row_of_S_max_limit} row governs.'}
  fretting-operating: {remark: 'The {row_of_S_max_peak} row governs.'}
  fretting-mean: {remark: 'The {row_of_S_max_mean} row governs.'}

properties:
  more-load-shortens-life: {raising: load-factor, never_raises: L_design, source: eq. 8}
  more-load-raises-stress: {raising: load-factor, never_lowers: static-capacity, source: Hertz}
  more-load-strains-core: {raising: load-factor, never_lowers: core-yield, source: §6.4}
  deeper-case-spares-core: {raising: bearing.case_depth, never_raises: core-yield, source: §6.4}
  radial-play-raises-load:
    {raising: bearing.radial_clearance, never_lowers: Q_max_limit_radial, source: statics}
  axial-play-raises-stress:
    raising: bearing.axial_clearance
    never_lowers: S_max_limit
    when: max(M_limit_k) > max(F_a_limit_k) * d_m
    source: statics
  a-row-outlasts-the-bearing: {always: L_10h <= L_10h_main and L_10h <= L_10h_retaining, source: Weibull}
