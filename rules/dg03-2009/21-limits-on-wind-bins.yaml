# How wind bins are found from the mean winds of runs, where a group states no bin_width. Grids are
# 1 or 2 m/s wide, and turbulent seeds scatter by some tenths about theirs. All of this is our own.
topic: Our limits on wind bins
since: '0.3'

constants:
  grid_step_usual:
    title: Step of the grid that is tried first
    value: 2 m/s
    source: our own limit
  grid_steps_least:
    title: Steps of that grid that the winds must span
    value: 3
    source: our own limit
  grid_gathering_least:
    title: How closely they must gather round it; 1 is on it and 0 evenly spread
    value: 0.35
    source: our own limit
  grid_seed_distance_most:
    title: Share of a step beyond which a wind is a stray
    value: 43 %
    source: our own limit
  grid_strays_most:
    title: Most strays among the runs on that grid
    value: 5 %
    source: our own limit
  bin_gap_share:
    title: Share of the typical gap between winds that starts a new bin
    value: 45 %
    source: our own limit
  bin_gap_least: {title: Least gap that starts a new bin, value: 0.25 m/s, source: our own limit}
  bin_gap_most: {title: Gap that always starts a new bin, value: 0.9 m/s, source: our own limit}
  bin_scatter_most:
    title: Widest scatter of the winds in one bin
    value: 1.2 m/s
    source: our own limit
  bin_width_lone:
    title: Width of a lone bin, and of bins for measured winds
    value: 1 m/s
    source: our own limit
  hole_ratio_least:
    title: Least ratio of a hole to the usual step
    value: 1.6
    source: our own limit
  hole_gap_least:
    title: Gap above which such a step is a hole in any grid
    value: 2.5 m/s
    source: our own limit
  grid_irregularity_most:
    title: Share of a step by which the gaps of a regular grid differ
    value: 30 %
    source: our own limit
