# DG03 (NREL/TP-500-42362), Tables A-1 and A-2. Its core yields under the limit load.
format: 1
name: Yaw bearing of DG03 Appendix A
application: yaw
mounting: tubular-tower

bearing:
  type: cross-roller
  pitch_diameter: 1454 mm
  roller_diameter: 44.45 mm
  roller_length: 38.10 mm
  rollers_per_direction: 40
  contact_angle: 45 deg
  raceway_hardness: 56 HRC
  core_hardness: 250 HB
  case_depth: 4.572 mm

requirements:
  service_life: 20 years
  operating_share: 50 %
  reliability: 90 %

duty_cycle:
  - {time: 32 %, speed: 0.285 rpm, radial: 30.60 kN, axial: 226.0 kN, moment: 89.27 kNm}
  - {time: 16 %, speed: 0.285 rpm, radial: 52.96 kN, axial: 226.0 kN, moment: 178.4 kNm}
  - {time: 15 %, speed: 0.285 rpm, radial: 57.18 kN, axial: 226.0 kN, moment: 233.7 kNm}
  - {time: 20 %, speed: 0.285 rpm, radial: 52.51 kN, axial: 226.0 kN, moment: 251.3 kNm}
  - {time: 15 %, speed: 0.285 rpm, radial: 40.94 kN, axial: 226.0 kN, moment: 273.2 kNm}
  - {time: 2 %, speed: 0.285 rpm, radial: 36.05 kN, axial: 226.0 kN, moment: 299.9 kNm}

limit_loads:
  - {name: limit load, radial: 147.9 kN, axial: 226.0 kN, moment: 2430 kNm}

lubrication:
  regreasing_swing: 90 deg
  regreasing_interval: 1 day

# The appendix names no drive, so drive-torque stays undetermined.

confirmed:
  grease: DG03 Appendix A.14
  seals: DG03 Appendix A.14
  separators: DG03 Appendix A.14
  bolting: DG03 Appendix A.14
