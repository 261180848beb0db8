# Loads from files, all made up. Each entry changes the keys of `base` that it gives.
base:
  application: pitch
  mounting: hub
  bearing:
    type: eight-point-ball
    pitch_diameter: 1900 mm
    ball_diameter: 45 mm
    balls_per_row: 110
    conformity: 0.53
    separator: cage
    contact_angle: 45 deg
    raceway_hardness: 58 HRC
    core_hardness: 300 HB
    case_depth: 5 mm
  requirements: {service_life: 20 years}
  duty_cycle: [{time: 100 %, speed: 0.1 opm, swing: 4 deg, radial: 70 kN, axial: 300 kN, moment: 800 kNm}]
  limit_loads: [{radial: 90 kN, axial: 400 kN, moment: 1700 kNm}]
  drive_torque: 100 kNm
  confirmed: {grease: Report 1, seals: Report 2, separators: Report 3, bolting: Report 4}

counts over an unknown time: {duty_cycle: loads/counts.csv}
counts over a stated time: {duty_cycle: {table: loads/counts.csv, counts_over: 20 years}}
yearly counts and an operating share:
  duty_cycle: loads/yearly-counts.csv
  requirements: &half {service_life: 20 years, operating_share: 50 %}
the operating hours of a year: {duty_cycle: loads/half-year.csv, requirements: *half}
half a year's hours: {duty_cycle: loads/half-year.csv}
all hours of a year and an operating share: {duty_cycle: loads/whole-year.csv, requirements: *half}
the hours of the life: {duty_cycle: loads/twenty-years.csv}
the hours of a shorter life: {duty_cycle: loads/twenty-years.csv, requirements: {service_life: 22 years}}
amplitude: {duty_cycle: loads/amplitude.csv}
points that may part thousands: {limit_loads: loads/dots.tsv}
loads without their factor: {limit_loads: loads/unfactored.csv}
a hub's loads: {limit_loads: loads/hub.csv}
loads beside slopes: {limit_loads: loads/slopes.csv}
a larger load that is not read: {limit_loads: loads/unread.csv}
a numbered row of errors: {limit_loads: loads/errors.csv}
one run: {duty_cycle: {runs: loads/steady.outb}}
a named blade: {duty_cycle: {runs: loads/blades.outb, blade: 1}}
an unnamed blade: {duty_cycle: {runs: loads/blades.outb}}
runs without weights: {duty_cycle: {runs: loads/mixed-*.outb}}
yearly travel and an operating share:
  duty_cycle: {runs: loads/steady.outb, travel_per_year: 2500000 deg, swing: 4 deg}
  requirements: *half
coarse samples: {duty_cycle: {runs: loads/coarse.outb}}
a large gate: {duty_cycle: {runs: loads/ripple.outb, gate: 1 deg}}
a short run among limit loads: {limit_loads: {runs: loads/gust-*.outb}}
one component of a blade's moment: {limit_loads: {runs: loads/flap.outb}}
channel numbers in HDF5:
  limit_loads:
    {runs: loads/numbers.hdf5, channels: {moment_x: 2, moment_y: 3}, blade: 1, radial: 90 kN, axial: 400 kN}
