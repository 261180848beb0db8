# Harris, Rumbarger and Butterfield, Wind Turbine Design Guideline DG03: Yaw and Pitch Rolling
# Bearing Life, NREL/TP-500-42362, 2009. Sources name its sections, equations and tables.
#
# A name that ends in _k has a value for each row of a table of loads.
format: 1
name: dg03-2009
title: NREL DG03, yaw and pitch rolling bearing life (2009)
written_for: '0.3'
plugins: [load-files, solid-model, guideline-section, guideline-figures]

# A rule that asks for one of these choices holds for these values. For any other that an overlay
# adds, it is undetermined.
covers:
  element: [ball, roller]
  application: [pitch, yaw]

key_results:
  L_years:
    criterion: fatigue-life
    with: [service_life, operating_share, L_10h, a_1, a_2, a_3, a_ISO, a_SL, a_4, a_5, a_rows]
  SF: {criterion: static-capacity, with: [f_s, SF_required]}
  S_max_limit: {criterion: static-capacity, with: S_allowable}
  S_max_peak: {criterion: fretting-operating}
  tau_limit: {criterion: core-yield, with: tau_yield}
  T_start: {criterion: drive-torque, with: T_drive}
