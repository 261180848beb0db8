# A yaw bearing that passes: DG03's Appendix A with a deeper case. The drive and the evidence are
# made up. Replace every value with your own, then run:  dg03 check THIS-FILE
#
# Write each value with its unit, metric or US: 44.45 mm, 1.75 in, 2430 kNm, 1800 kip-ft.
# Leave out what you do not know: the criteria that need it will say so.
format: 1
name: Yaw bearing of DG03 Appendix A, with a deeper case
application: yaw                   # pitch | yaw
mounting: tubular-tower            # hub | tubular-tower | four-leg-tower

bearing:
  type: cross-roller               # for a ball bearing, start from: dg03 new pitch-eight-point
  pitch_diameter: 1454 mm
  roller_diameter: 44.45 mm
  roller_length: 38.10 mm          # effective length
  rollers_per_direction: 40        # half of all the rollers
  contact_angle: 45 deg
  raceway_hardness: 56 HRC
  core_hardness: 250 HB            # or HRC
  case_depth: 5.2 mm               # to 50 HRC
  # dynamic_rating: 1587 kN        # from a catalogue; replaces the calculated rating

requirements:
  service_life: 20 years           # a year is 8,760 h
  operating_share: 50 %            # of the service life, spent in the duty cycle
  reliability: 90 %
  life_method: ansi                # ansi | iso | stress-life

# A rotating row has a speed in rpm. An oscillating row has a speed in opm and a swing, the angle
# from one end of the motion to the other. A row with a speed of 0 stands still.
duty_cycle:
  - {time: 32 %, speed: 0.285 rpm, radial: 30.60 kN, axial: 226.0 kN, moment: 89.27 kNm}
  - {time: 16 %, speed: 0.285 rpm, radial: 52.96 kN, axial: 226.0 kN, moment: 178.4 kNm}
  - {time: 15 %, speed: 0.285 rpm, radial: 57.18 kN, axial: 226.0 kN, moment: 233.7 kNm}
  - {time: 20 %, speed: 0.285 rpm, radial: 52.51 kN, axial: 226.0 kN, moment: 251.3 kNm}
  - {time: 15 %, speed: 0.285 rpm, radial: 40.94 kN, axial: 226.0 kN, moment: 273.2 kNm}
  - {time: 2 %, speed: 0.285 rpm, radial: 36.05 kN, axial: 226.0 kN, moment: 299.9 kNm}

limit_loads:                       # one or more; the worst governs each criterion
  - {name: storm, radial: 147.9 kN, axial: 226.0 kN, moment: 2430 kNm}

drive_torque: 60 kNm               # of all drives together, at the ring

lubrication:
  regreasing_swing: 90 deg         # the run that spreads the grease
  regreasing_interval: 1 day
  regreasing_before_shutdown: true

# bolts: {count: 60, preload: 250 kN}

confirmed:                         # what DG03 asks for and cannot calculate: the evidence, or false
  grease: Example purchase specification 7.2
  seals: Example purchase specification 7.3
  separators: Example purchase specification 7.4
  bolting: Example bolt calculation B-114
