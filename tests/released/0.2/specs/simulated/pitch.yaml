# From a load campaign to a verdict. The runs of production, idling and stops are synthetic: made up
# to show the format, and no basis for any design. So are the bearing, the drive and the evidence.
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
  - runs: synthetic/production-*.outb
    wind: {mean: 8.5 m/s, shape: 2}
    share: 97.5 %                  # of each wind bin
  - runs: synthetic/idling-*.outb
    wind: {mean: 8.5 m/s, shape: 2}
    share: 2.5 %
  - runs: synthetic/stop-*.outb
    events_per_year: 1100
    skip: 10 s                     # the production before each stop

limit_loads:
  runs: synthetic/gust.outb
  factor: 1.35

drive_torque: 40 kNm

confirmed:
  grease: Example purchase specification 7.2
  seals: Example purchase specification 7.3
  separators: Example purchase specification 7.4
  bolting: Example bolt calculation B-114
