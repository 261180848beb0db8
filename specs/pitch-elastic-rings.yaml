# A 4.7 m pitch bearing between a blade root and a hub. Its pitch diameter and balls are those of
# Escanciano's thesis (2024), §3.3.3; all else is made up. Between rigid rings its balls stay in
# their grooves, and between elastic ones they do not:
#   dg03 diff rigid-ring flexible-ring THIS-FILE
format: 1
name: Large pitch bearing with elastic rings
rules: flexible-ring
application: pitch
mounting: hub

bearing:
  type: eight-point-ball
  pitch_diameter: 4690 mm
  ball_diameter: 80 mm
  balls_per_row: 147
  row_spacing: 120 mm
  conformity: 0.53
  contact_angle: 45 deg
  groove_edge_angle: 80 deg        # measured as the contact angle is
  separator: cage
  youngs_modulus: 200 GPa
  raceway_hardness: 58 HRC
  core_hardness: 300 HB
  case_depth: 8 mm

rings:                             # each section is a rectangle, less its grooves
  height: 300 mm
  bore: 4380 mm
  outside_diameter: 5000 mm
  gap: 10 mm                       # radial, between the two rings

supports:                          # a tube on each ring, with its mean diameter
  inner:                           # the blade's root
    diameter: 4520 mm
    wall: 140 mm
    length: 3 m
    youngs_modulus: 25 GPa
    # plate_thickness: 30 mm       # a steel plate between the ring and the tube
    # plate_bore: 1000 mm
  outer:                           # the hub, of steel
    diameter: 4880 mm
    wall: 100 mm
    length: 1 m

requirements:
  service_life: 20 years
  operating_share: 50 %
  reliability: 90 %

# The swing is the angle from one end of the motion to the other, twice the amplitude of a sine.
duty_cycle:
  - {time: 50 %, speed: 0.2 opm, swing: 4 deg, radial: 200 kN, axial: 300 kN, moment: 3500 kNm}
  - {time: 35 %, speed: 0.4 opm, swing: 6 deg, radial: 250 kN, axial: 400 kN, moment: 5000 kNm}
  - {time: 15 %, speed: 0.8 opm, swing: 8 deg, radial: 250 kN, axial: 400 kN, moment: 4000 kNm}

limit_loads:
  - {name: extreme gust, radial: 1000 kN, axial: 1000 kN, moment: 25000 kNm}

drive_torque: 600 kNm

confirmed:                         # what DG03 asks for and cannot calculate: the evidence, or false
  grease: taken as given for this example
  seals: taken as given for this example
  separators: taken as given for this example
  bolting: taken as given for this example
