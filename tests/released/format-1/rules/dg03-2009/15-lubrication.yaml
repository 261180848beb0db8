# Fretting, dither and regreasing (§4.5.2.3, §4.5.2.5, §7). Every theta is a swing from end to end.
topic: Lubrication and fretting

inputs:
  grease_confirmed:
    key: confirmed.grease
    title: Evidence for the grease
    note: It is clean, has antiwear and extreme-pressure additives, and is proven in oscillation.
    type: evidence
  theta_regreasing:
    key: lubrication.regreasing_swing
    title: Swing (end to end) of the run that spreads the grease
    unit: deg
    at_least: 0 deg
  regreasing_interval:
    key: lubrication.regreasing_interval
    title: Time between runs that spread the grease
    unit: h
    above: 0 h
  regreased_before_shutdown:
    key: lubrication.regreasing_before_shutdown
    title: That run is also made before each planned shutdown
    type: boolean
    default: true

constants:
  regreasing_interval_most: {title: Longest time between regreasing runs, value: 24 h, source: §4.5.2.3}
  theta_regreasing_yaw: {title: Least regreasing swing of a yaw bearing, value: 90 deg, source: Appendix A.12}

tables:
  table_16:
    title: Hertz stress limits against fretting corrosion
    note: One manufacturer suggests these; B.13 says that they are not a standard.
    source: Table 16
    axes:
      condition: {type: choice}
    columns:
      S_limit: {unit: MPa}
    rows:
      - [ultimate, 3200]
      - [maximum-operating, 2800]
      - [mean-operating, 2400]

formulas:
  dither_angle:
    title: Swing below which a contact never leaves its own footprint
    takes: {Q: kN, raceway: [inner, outer]}
    unit: deg
    source: §4.5.2.5, eq. 16
    cases:
      - when: raceway == "inner"
        formula: 720[deg] * half_width(Q, raceway) / (pi * d_m * (1 - gamma))
      - when: raceway == "outer"
        formula: 720[deg] * half_width(Q, raceway) / (pi * d_m * (1 + gamma))

quantities:
  theta_dith_k:
    title: Dither angle (end to end) of each row
    unit: deg
    formula: dither_angle(Q_k, "inner")
    source: §4.5.2.5, eq. 16
  theta_dith_limit:
    title: Dither angle (end to end) under the limit load
    unit: deg
    formula: dither_angle(Q_max_limit, "inner")
    source: Appendix B.14, eq. 16
  theta_fretting:
    title: Swing (end to end) below which fretting is possible
    unit: deg
    formula: theta_crit / 2
    source: §4.5.2.5
  theta_regreasing_min:
    title: Swing (end to end) that a regreasing run must exceed
    unit: deg
    formula: 3 * theta_crit_outer
    source: §4.5.2.3; Appendix B.15

criteria:
  grease:
    title: Grease is proven in oscillating bearings
    require: grease_confirmed
    source: §7
    remedy: >-
      Choose a clean grease with antiwear and extreme-pressure additives that is proven in
      oscillation, and name the evidence under confirmed.grease.
  fretting-ultimate:
    title: Hertz stress under the limit load is low enough against fretting
    level: advice
    require: S_max_limit <= table_16.S_limit("ultimate")
    source: §7, Table 16
    remedy: Lower the stress with larger or more rolling elements, or consider coated raceways.
  fretting-operating:
    title: Hertz stress under the operating peak is low enough against fretting
    level: advice
    require: S_max_peak <= table_16.S_limit("maximum-operating")
    source: §7, Table 16
    remedy: Lower the stress with larger or more rolling elements, or consider coated raceways.
  fretting-mean:
    title: Hertz stress under the mean load is low enough against fretting
    level: advice
    require: S_max_mean <= table_16.S_limit("mean-operating")
    source: §7, Table 16
    remedy: Lower the stress with larger or more rolling elements, or consider coated raceways.
  fretting-swing:
    title: Each oscillating row swings far enough against fretting
    level: advice
    when: motion_k == "oscillating"
    require: theta_k >= theta_fretting
    source: §4.5.2.5
    remedy: >-
      Fretting corrosion is possible below a swing of {theta_fretting}, end to end.
      Turn the bearing through more than {theta_crit:up} as often as possible.
  dither:
    title: Each oscillating row swings more than its dither angle
    level: advice
    when: motion_k == "oscillating"
    require: theta_k > theta_dith_k
    source: §4.5.2.5
    remedy: >-
      Fretting corrosion is likely. Avoid so small a swing, or use raceways with thin dense chrome
      or another hard coating, and a solid-film lubricant.
  regreasing:
    title: Grease is spread often enough and far enough
    level: advice
    require: >-
      theta_regreasing > theta_regreasing_min
      and (theta_regreasing >= theta_regreasing_yaw if application == "yaw" else true)
      and regreasing_interval <= regreasing_interval_most
      and regreased_before_shutdown
    source: §4.5.2.3, A.12, B.15
    remedy: >-
      Every {regreasing_interval_most} and before each planned shutdown, turn the bearing through
      more than {theta_regreasing_min:up}, and a yaw bearing through at least {theta_regreasing_yaw}.
