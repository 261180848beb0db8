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
  footprint_angle:
    title: Swing that moves a contact by its own width, on a raceway of this diameter
    since: '0.3'
    takes: {b: mm, diameter: mm}
    unit: deg
    formula: 720[deg] * b / (pi * diameter)
    source: §4.5.2.5, eq. 16
    examples:
      - {given: {b: 1 mm, diameter: 720 mm},
         expect: 0.31831 deg, within: 0.001 %, source: 'eq. 16, worked separately'}
  dither_angle:
    title: Swing below which a contact never leaves its own footprint
    takes: {Q: kN, raceway: [inner, outer]}
    unit: deg
    source: §4.5.2.5, eq. 16
    cases:
      - when: raceway == "inner"
        formula: footprint_angle(half_width(Q, raceway), d_m * (1 - gamma))
      - when: raceway == "outer"
        formula: footprint_angle(half_width(Q, raceway), d_m * (1 + gamma))
    examples:
      - {given: {Q: 50.58 kN, raceway: inner, d_m: 940 mm,
                 element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52},
         expect: 0.237534 deg, within: 0.001 %, source: 'eq. 16, worked separately'}
      - {given: {Q: 50.58 kN, raceway: outer, d_m: 940 mm,
                 element: ball, D: 35 mm, gamma: 0.02633, f_o: 0.53},
         expect: 0.2503 deg, within: 0.001 %, source: 'eq. 16, worked separately'}

quantities:
  theta_dith_k:
    title: Dither angle (end to end) of each row
    unit: deg
    formula: dither_angle(Q_k, "inner")
    source: §4.5.2.5, eq. 16
    examples:
      - {given: {Q_k: 20 kN, d_m: 940 mm, element: ball, D: 35 mm, gamma: 0, f_i: 0.52},
         expect: 0.172159 deg, within: 0.001 %, source: 'eq. 16, worked separately'}
  theta_dith_limit:
    title: Dither angle (end to end) under the limit load
    unit: deg
    formula: dither_angle(Q_max_limit, "inner")
    source: Appendix B.14, eq. 16
    examples:
      - {given: {Q_max_limit: 20 kN, d_m: 940 mm, element: ball, D: 35 mm, gamma: 0, f_i: 0.52},
         expect: 0.172159 deg, within: 0.001 %, source: 'eq. 16, worked separately'}
  theta_fretting:
    title: Swing (end to end) below which fretting is possible
    unit: deg
    formula: theta_crit / 2
    source: §4.5.2.5
  cycles_fretting:
    title: Share of the cycles that swing too little against fretting
    since: '0.2'
    unit: '%'
    when: motion == "oscillating"
    formula: >-
      sum(N_k * t_k if motion_k == "oscillating" and theta_k < theta_fretting else 0[opm])
      / N_ave
    source: §4.5.2.5
    examples:
      - {given: {N_k: [9 opm, 1 opm], t_k: [50 %, 50 %], theta_k: [1 deg, 11 deg], theta_fretting: 2 deg},
         expect: 90 %, source: worked separately}
  travel_fretting:
    title: Share of the travel in cycles that swing too little against fretting
    since: '0.2'
    unit: '%'
    when: motion == "oscillating"
    formula: >-
      sum(N_k * t_k * theta_k if motion_k == "oscillating" and theta_k < theta_fretting else 0[opm*deg])
      / (N_ave * theta_e)
    source: §4.5.2.5
    examples:
      - {given: {N_k: [9 opm, 1 opm], t_k: [50 %, 50 %], theta_k: [1 deg, 11 deg], theta_fretting: 2 deg},
         expect: 45 %, source: worked separately}
  cycles_dither:
    title: Share of the cycles that dither
    since: '0.2'
    unit: '%'
    when: motion == "oscillating"
    formula: >-
      sum(N_k * t_k if motion_k == "oscillating" and theta_k <= theta_dith_k else 0[opm])
      / N_ave
    source: §4.5.2.5
    examples:
      - {given: {N_k: [9 opm, 1 opm], t_k: [50 %, 50 %], theta_k: [1 deg, 11 deg], theta_dith_k: 1 deg},
         expect: 90 %, source: worked separately}
  travel_dither:
    title: Share of the travel in cycles that dither
    since: '0.2'
    unit: '%'
    when: motion == "oscillating"
    formula: >-
      sum(N_k * t_k * theta_k if motion_k == "oscillating" and theta_k <= theta_dith_k else 0[opm*deg])
      / (N_ave * theta_e)
    source: §4.5.2.5
    examples:
      - {given: {N_k: [9 opm, 1 opm], t_k: [50 %, 50 %], theta_k: [1 deg, 11 deg], theta_dith_k: 1 deg},
         expect: 45 %, source: worked separately}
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
    examples:
      - {given: {grease_confirmed: true}, expect: pass, source: §7}
      - {given: {grease_confirmed: false}, expect: fail, source: §7}
  fretting-ultimate:
    title: Hertz stress under the limit load is low enough against fretting
    level: advice
    require: S_max_limit <= table_16.S_limit("ultimate")
    source: §7, Table 16
    remedy: Lower the stress with larger or more rolling elements, or consider coated raceways.
    examples:
      - {given: {S_max_limit: 3200 MPa}, expect: pass, source: Table 16}
      - {given: {S_max_limit: 3201 MPa}, expect: fail, source: Table 16}
  fretting-operating:
    title: Hertz stress under the operating peak is low enough against fretting
    level: advice
    require: S_max_peak <= table_16.S_limit("maximum-operating")
    source: §7, Table 16
    remedy: Lower the stress with larger or more rolling elements, or consider coated raceways.
    examples:
      - {given: {S_max_peak: 2800 MPa}, expect: pass, source: Table 16}
      - {given: {S_max_peak: 2801 MPa}, expect: fail, source: Table 16}
  fretting-mean:
    title: Hertz stress under the mean load is low enough against fretting
    level: advice
    require: S_max_mean <= table_16.S_limit("mean-operating")
    source: §7, Table 16
    remedy: Lower the stress with larger or more rolling elements, or consider coated raceways.
    examples:
      - {given: {S_max_mean: 2400 MPa}, expect: pass, source: Table 16}
      - {given: {S_max_mean: 2401 MPa}, expect: fail, source: Table 16}
  fretting-swing:
    title: Each oscillating row swings far enough against fretting
    level: advice
    when: motion_k == "oscillating"
    require: theta_k >= theta_fretting
    source: §4.5.2.5
    remedy:
      - Fretting corrosion is possible below a swing of {theta_fretting}, end to end.
      - That is {cycles_fretting} of the cycles, with {travel_fretting} of the travel.
      - Turn the bearing through more than {theta_crit:up} as often as possible.
    examples:
      - {given: {motion_k: oscillating, theta_crit: 10 deg, theta_k: 5 deg},
         expect: pass, source: §4.5.2.5}
      - {given: {motion_k: oscillating, theta_crit: 10 deg, theta_k: 4.99 deg},
         expect: fail, source: §4.5.2.5}
      - {given: {motion_k: rotating}, expect: not-applicable, source: §4.5.2.5}
  dither:
    title: Each oscillating row swings more than its dither angle
    level: advice
    when: motion_k == "oscillating"
    require: theta_k > theta_dith_k
    source: §4.5.2.5
    remedy:
      - The bearing dithers in {cycles_dither} of the cycles, with {travel_dither} of the travel.
      - >-
        Fretting corrosion is likely. Avoid so small a swing, or use raceways with thin dense
        chrome or another hard coating, and a solid-film lubricant.
    examples:
      - {given: {motion_k: oscillating, theta_dith_k: 0.2 deg, theta_k: 0.201 deg},
         expect: pass, source: §4.5.2.5}
      - {given: {motion_k: oscillating, theta_dith_k: 0.2 deg, theta_k: 0.2 deg},
         expect: fail, source: §4.5.2.5}
      - {given: {motion_k: rotating}, expect: not-applicable, source: §4.5.2.5}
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
    examples:
      - {given: {application: pitch, theta_crit_outer: 10 deg, theta_regreasing: 30.1 deg,
                 regreasing_interval: 24 h},
         expect: pass, source: §4.5.2.3}
      - {given: {application: yaw, theta_crit_outer: 10 deg, theta_regreasing: 90 deg,
                 regreasing_interval: 24 h},
         expect: pass, source: Appendix A.12}
      - {given: {theta_crit_outer: 10 deg, theta_regreasing: 30 deg}, expect: fail, source: §4.5.2.3}
      - {given: {application: yaw, theta_regreasing: 89.9 deg}, expect: fail, source: Appendix A.12}
      - {given: {regreasing_interval: 24.1 h}, expect: fail, source: §4.5.2.3}
      - {given: {regreased_before_shutdown: false}, expect: fail, source: §4.5.2.3}
