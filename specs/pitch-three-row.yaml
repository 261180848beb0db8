# A 4 m pitch bearing with three rows of rollers. The bearing, its loads and its evidence are all
# made up. DG03 does not cover this type, so it is checked by a method of dg03's own.
format: 1
name: Large three-row roller pitch bearing (made up)
rules: three-row-roller
application: pitch
mounting: hub

bearing:
  type: three-row-roller
  main_row:                        # at 90 deg
    pitch_diameter: 4000 mm
    roller_diameter: 50 mm
    roller_length: 50 mm
    rollers: 220
  retaining_row:                   # at 90 deg, on the other face of the nose ring
    pitch_diameter: 4020 mm
    roller_diameter: 40 mm
    roller_length: 40 mm
    rollers: 270
  radial_row:
    pitch_diameter: 4150 mm
    roller_diameter: 25 mm
    roller_length: 25 mm
    rollers: 420
  axial_clearance: 0.3 mm          # the whole play; both must be stated, and may be 0
  radial_clearance: 0.2 mm
  thrust_on: main-row              # in the duty cycle; without it, the worse direction counts
  raceway_hardness: 58 HRC
  core_hardness: 280 HB
  case_depth: 5 mm

requirements:
  service_life: 20 years
  operating_share: 50 %

# The swing is the angle from one end of the motion to the other, twice the amplitude of a sine.
duty_cycle:
  - {time: 60 %, speed: 0.5 opm, swing: 2 deg, radial: 300 kN, axial: 700 kN, moment: 5000 kNm}
  - {time: 40 %, speed: 0.6 opm, swing: 6 deg, radial: 400 kN, axial: 800 kN, moment: 6000 kNm}

limit_loads:
  - {name: extreme gust, radial: 900 kN, axial: 1200 kN, moment: 30000 kNm}

drive_torque: 600 kNm

confirmed:                         # what DG03 asks for and cannot calculate: the evidence, or false
  grease: taken as given for this example
  seals: taken as given for this example
  separators: taken as given for this example
  bolting: taken as given for this example
