# DG03's Appendix A, with its Table A-1 kept as a spreadsheet. The table's limit load counts too.
format: 1
name: Yaw bearing of DG03 Appendix A, from a spreadsheet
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

duty_cycle: {table: loads.csv, speed: 0.285 rpm}
