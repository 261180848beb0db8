# A ball bearing with the optional keys of every rule set, in mixed units.
format: 1
name: Every key
application: pitch
bearing:
  type: eight-point-ball
  pitch_diameter: 1.9 m
  ball_diameter: 2.5 in
  balls_per_row: 84
  inner_conformity: 0.525
  outer_conformity: 0.53
  separator: cage
  contact_angle: 50°
  raceway_hardness: HRC 56
  core_hardness: 30 HRC
  case_depth: 5,5 mm
  dynamic_rating: 1800 kN
  fatigue_limit_load: 1000 kN
  steel: induction-hardened
  filling_slot: true
  static_radial_factor: 14.9
  preload: 10 µm
  preload_scatter: 2 µm
  preload_seed: 4
  row_spacing: 80 mm
  youngs_modulus: 210 GPa
  groove_edge_angle: 85 deg
friction: {coefficient: 0.09, constant_torque: 0.5 kNm}
requirements: {service_life: 25 years, reliability: 95 %, life_method: iso}
duty_cycle:
  - {name: rated, time: 30 %, speed: 6 opm, swing: 2 deg, radial_x: 40 kN, radial_y: -30 kN, axial: 60 kip, moment_x: 300 kNm, moment_y: 900 kNm}
  - {name: above rated, time: 20 %, speed: 9 opm, swing: 4 deg, radial: 45 kN, axial: -300 kN, moment: 0.7 MNm}
  - {name: parked, time: 10 %, speed: 0, radial: 20 kN, axial: 50 kN, moment: 300 kNm}
unlisted_time: standstill
peak_loads: [{radial: 90 kN, axial: 350 kN, moment: 1500 kNm}]
limit_loads:
  - {name: gust, radial: 120 kN, axial: 420 kN, moment: 2400 kNm}
  - {name: overspeed, radial: 60 kN, axial: 900 kN, moment: 1500 kNm}
lubrication:
  life_factor: 0.1
  contamination: high-cleanliness
  film_thickness: 0.1 µm
  raceway_roughness: 0.4 µm
  element_roughness: 0.3 µm
  stress_life_factor: 0.1
  regreasing_swing: 30 deg
  regreasing_interval: 12 h
  regreasing_before_shutdown: false
drive_torque: 120 kNm
bolts: {count: 60, preload: 400 kN}
confirmed: {grease: Report No. 7, seals: true, separators: Drawing 12-A, bolting: false}
