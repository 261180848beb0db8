# From simulation output to a verdict. The runs are synthetic: made up to show the format, and no
# basis for any design. The bearing, the drive and the evidence are made up too.
format: 1
name: Pitch bearing under synthetic runs
application: pitch
mounting: hub

bearing:
  type: eight-point-ball
  pitch_diameter: 1900 mm
  ball_diameter: 75 mm
  balls_per_row: 74
  conformity: 0.52
  separator: spacers
  contact_angle: 50 deg
  raceway_hardness: 58 HRC
  core_hardness: 280 HB
  case_depth: 5 mm

requirements:
  service_life: 20 years
  operating_share: 100 %           # the wind distribution already covers the whole year

duty_cycle:
  runs: synthetic/production-*.outb
  wind: {mean: 8.5 m/s, shape: 2}
  skip: 10 s

limit_loads:
  runs: synthetic/gust.outb
  factor: 1.35

drive_torque: 40 kNm

confirmed:
  grease: Example purchase specification 7.2
  seals: Example purchase specification 7.3
  separators: Example purchase specification 7.4
  bolting: Example bolt calculation B-114
