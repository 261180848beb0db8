# The numbers of dg03-2009 that can change without an example or a published test noticing.
# A number stands here as its rule writes it, once for each place in that rule where it survives.

- reason: >-
    This bound says which values have a meaning at all. The guideline prints no such bound, and an
    example's values do not pass through the bounds.
  numbers:
    d_m: [0]
    alpha: [0, 90]
    D_ball: [0]
    f_inner: [0.5]
    f_outer: [0.5]
    D_roller: [0]
    l_e: [0]
    H_raceway: [0]
    H_core_HB: [0]
    H_core_HRC: [0]
    h_e: [0]
    t_k: [0, 100]
    N_k: [0]
    calendar_share: [0, 100]
    Q_<j>: [0]
    C_a_catalogue: [0]
    reliability: [100]
    support_factor: [0]
    P_u_catalogue: [0]
    h_0: [0]
    s_m: [0]
    s_RE: [0]
    service_life: [0]
    operating_share: [0, 100]
    theta_regreasing: [0]
    regreasing_interval: [0]
    T_drive: [0]
    n_bolts: [1]
    F_preload: [0]

- reason: >-
    This bound is our own, against a slip in the spec. It enters no result, and an example's values
    do not pass through the bounds.
  numbers:
    Z_ball: [3]
    Z_roller: [3]
    f_both: [0.75]
    f_inner: [0.75]
    f_outer: [0.75]
    H_raceway: [70]
    H_core_HRC: [70]
    reliability: [50]
    support_factor: [1]

- reason: It decides only whether a warning or an assumption is given, and an example cannot expect one.
  numbers:
    motion_k: [0, 0]
    fatigue-life: [100, 100, 100]
    vibration_share_notable: [1]
    listed_share_usual: [80]

- reason: It stands in for the load of a row that is still, and such a row has no weight.
  numbers:
    fatigue_mean: [0]
    fatigue_mean_moment: [0]

- reason: It is never reached, unless an overlay raises alpha_groove_most above 90 deg.
  numbers:
    overruns: [90]

- reason: It is the low end of a search, and any load below the root gives the same root.
  numbers:
    Q_core_yield: [0]

- reason: >-
    No formula uses this limit of ours: a reader of loads takes it as it stands.
  numbers:
    safety_factor_usual: [1.35]
    dead_steps_least: [10]
    dead_share_least: [5]
    dead_load_most: [0.01]
    live_change_least: [5]
    abrupt_change_least: [0.1]
    grid_step_usual: [2]
    grid_steps_least: [3]
    grid_gathering_least: [0.35]
    grid_seed_distance_most: [43]
    grid_strays_most: [5]
    bin_gap_share: [45]
    bin_gap_least: [0.25]
    bin_gap_most: [0.9]
    bin_scatter_most: [1.2]
    bin_width_lone: [1]
    hole_ratio_least: [1.6]
    hole_gap_least: [2.5]
    grid_irregularity_most: [30]
