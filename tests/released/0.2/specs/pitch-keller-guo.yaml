# Keller and Guo (NREL/TP-5000-82462), Tables 2 and 3. For their numbers, use --rules nrel-2022.
format: 1
name: Pitch bearing of a 1.5 MW turbine, after Keller and Guo
application: pitch
mounting: hub

bearing:
  type: eight-point-ball
  pitch_diameter: 1900 mm
  ball_diameter: 34.9 mm
  balls_per_row: 156
  conformity: 0.53
  separator: spacers               # their friction coefficient is that of spacers
  contact_angle: 50 deg
  raceway_hardness: 58 HRC
  core_hardness: 250 HB
  case_depth: 2.494 mm             # not stated; DG03's B.12 as printed gives it, and their Table 7
  static_radial_factor: 14.9

requirements:
  service_life: 20 years
  operating_share: 50 %
  reliability: 90 %

# The swing is the angle from one end of the motion to the other. The shares add up to 95.6 %.
duty_cycle:
  - {name: 3 m/s, time: 11.7 %, speed: 0 opm, swing: 0 deg, radial: 39.3 kN, axial: 51.4 kN, moment: 479.7 kNm}
  - {name: 5 m/s, time: 16.4 %, speed: 0 opm, swing: 0 deg, radial: 49.9 kN, axial: 57.1 kN, moment: 672.0 kNm}
  - {name: 7 m/s, time: 17.7 %, speed: 294.2 opm, swing: 0.01 deg, radial: 64.7 kN, axial: 194.0 kN, moment: 961.3 kNm}
  - {name: 9 m/s, time: 16.2 %, speed: 330.2 opm, swing: 0.03 deg, radial: 79.8 kN, axial: 226.5 kN, moment: 1363.7 kNm}
  - {name: 11 m/s, time: 12.8 %, speed: 370.6 opm, swing: 0.18 deg, radial: 73.1 kN, axial: 310.4 kN, moment: 1401.1 kNm}
  - {name: 13 m/s, time: 9.0 %, speed: 296.9 opm, swing: 0.35 deg, radial: 68.7 kN, axial: 304.7 kN, moment: 1181.5 kNm}
  - {name: 15 m/s, time: 5.7 %, speed: 358.8 opm, swing: 0.27 deg, radial: 42.8 kN, axial: 318.3 kN, moment: 764.6 kNm}
  - {name: 17 m/s, time: 3.2 %, speed: 419.3 opm, swing: 0.20 deg, radial: 35.6 kN, axial: 318.6 kN, moment: 577.5 kNm}
  - {name: 19 m/s, time: 1.7 %, speed: 418.2 opm, swing: 0.18 deg, radial: 40.0 kN, axial: 318.3 kN, moment: 546.5 kNm}
  - {name: 21 m/s, time: 0.8 %, speed: 404.3 opm, swing: 0.20 deg, radial: 49.4 kN, axial: 314.5 kN, moment: 575.2 kNm}
  - {name: 23 m/s, time: 0.3 %, speed: 397.9 opm, swing: 0.22 deg, radial: 37.3 kN, axial: 318.0 kN, moment: 387.1 kNm}
  - {name: 25 m/s, time: 0.1 %, speed: 379.0 opm, swing: 0.24 deg, radial: 26.6 kN, axial: 318.5 kN, moment: 213.0 kNm}

limit_loads:
  - {name: extreme, radial: 98.6 kN, axial: 419.0 kN, moment: 1891.5 kNm}
