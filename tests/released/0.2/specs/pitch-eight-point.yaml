# DG03 (NREL/TP-500-42362), Tables B-1 and B-4. Its fatigue life is too short, as B.6 finds.
format: 1
name: Eight-point pitch bearing of DG03 Appendix B
application: pitch
mounting: hub

bearing:
  type: eight-point-ball           # four-point-ball (one row) | eight-point-ball (two rows)
  pitch_diameter: 940 mm
  ball_diameter: 35 mm
  balls_per_row: 65
  conformity: 0.52                 # groove radius over ball diameter
  separator: spacers               # cage | spacers; Table B-7 gives the torque with each
  contact_angle: 45 deg
  raceway_hardness: 58 HRC
  core_hardness: 250 HB
  case_depth: 3.844 mm             # as B.12 chooses it

requirements:
  service_life: 20 years
  operating_share: 50 %
  reliability: 90 %

# The swing is the angle from one end of the motion to the other, twice the amplitude of a sine.
duty_cycle:
  - {time: 37.75 %, speed: 13.5 opm, swing: 0.552 deg, radial: 13.4 kN, axial: 32.5 kN, moment: 217.1 kNm}
  - {time: 15.96 %, speed: 19.9 opm, swing: 0.792 deg, radial: 25.0 kN, axial: 64.7 kN, moment: 366.1 kNm}
  - {time: 13.51 %, speed: 26.2 opm, swing: 1.264 deg, radial: 26.1 kN, axial: 84.0 kN, moment: 372.2 kNm}
  - {time: 17.67 %, speed: 27.7 opm, swing: 1.308 deg, radial: 23.9 kN, axial: 88.4 kN, moment: 325.3 kNm}
  - {time: 13.36 %, speed: 28.4 opm, swing: 1.122 deg, radial: 19.6 kN, axial: 94.0 kN, moment: 228.6 kNm}
  - {time: 1.75 %, speed: 28.5 opm, swing: 1.076 deg, radial: 17.8 kN, axial: 88.4 kN, moment: 187.7 kNm}

limit_loads:
  - {name: limit load, radial: 46.9 kN, axial: 145.0 kN, moment: 937.1 kNm}

# The appendix names no drive and leaves out the bolts, so those criteria stay undetermined.
# drive_torque: 20 kNm

confirmed:                         # what DG03 asks for and cannot calculate: the evidence, or false
  grease: DG03 Appendix B.18
  seals: DG03 Appendix B.18
  separators: DG03 Appendix B.18
  # bolting:
