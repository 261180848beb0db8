# DG03 (NREL/TP-500-42362), Tables B-1 and B-2. Its fatigue life is too short.
format: 1
name: Four-point pitch bearing of DG03 Appendix B
application: pitch
mounting: hub

bearing:
  type: four-point-ball            # four-point-ball (one row) | eight-point-ball (two rows)
  pitch_diameter: 940 mm
  ball_diameter: 45 mm
  balls_per_row: 52
  conformity: 0.52                 # groove radius over ball diameter
  separator: spacers               # cage | spacers; Table B-7 gives the torque with each
  contact_angle: 45 deg
  raceway_hardness: 58 HRC
  core_hardness: 250 HB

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

# The appendix stops at the life, so it names no case depth, drive or evidence.
