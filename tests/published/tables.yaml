# The tables of DG03 as printed, taken from its text and not from the rules. Tables 11 and 12 hold
# formulas, which have examples in the rules.
#
# `columns` gives the rule's name and unit for each printed column, or '-' where it has none.
# The first is the axis, unless `axis` names another. `across` is a second axis, and `words` gives
# the rule's word for each printed one.

table_1:
  columns: [gamma, f_cm, f_cm]
  across: {axis: alpha in deg, points: [45, 60]}
  misprints: [{at: [0.070, 45], printed: 85.53, right: 81.53}]
  rows:
    - [0.002, 28.84, 26.84]
    - [0.004, 35.50, 33.05]
    - [0.006, 40.09, 37.32]
    - [0.008, 43.69, 40.67]
    - [0.010, 46.70, 43.48]
    - [0.020, 57.35, 53.35]
    - [0.030, 64.56, 60.12]
    - [0.040, 70.21, 65.33]
    - [0.050, 74.48, 69.44]
    - [0.060, 78.42, 72.99]
    - [0.070, 85.53, 75.87]
    - [0.080, 84.19, 78.31]
    - [0.090, 86.52, 80.53]
    - [0.100, 88.40, 82.30]

table_2:
  columns: [gamma, f_cm]
  across: {axis: alpha in deg, points: [45]}
  rows:
    - [0.001, 66.36]
    - [0.002, 77.41]
    - [0.004, 90.30]
    - [0.006, 98.81]
    - [0.008, 105.32]
    - [0.010, 110.65]
    - [0.020, 128.91]
    - [0.030, 140.76]
    - [0.040, 149.60]
    - [0.050, 156.61]
    - [0.060, 162.32]
    - [0.070, 167.07]
    - [0.080, 171.03]
    - [0.090, 174.35]
    - [0.100, 177.12]

table_3:
  columns: [reliability in %, '-', a_1]
  rows:
    - [90.00, L10m, 1.00]
    - [95.00, L5m, 0.64]
    - [96.00, L4m, 0.55]
    - [97.00, L3m, 0.47]
    - [98.00, L2m, 0.37]
    - [99.00, L1m, 0.25]
    - [99.20, L0.8m, 0.22]
    - [99.40, L0.6m, 0.19]
    - [99.60, L0.4m, 0.16]
    - [99.80, L0.2m, 0.12]
    - [99.90, L0.1m, 0.093]
    - [99.92, L0.08m, 0.087]
    - [99.94, L0.06m, 0.080]
    - [99.95, L0.05m, 0.077]

table_4:
  columns: [HRC in HRC, ball, roller]
  rows:
    - [58, 1.0, 1.0]
    - [56, 0.68, 0.66]
    - [54, 0.46, 0.42]

table_5:
  columns: ['-', mounting, a_4]
  words: {Hub deformations: hub, Tubular tower: tubular-tower, Four-leg tower: four-leg-tower}
  rows:
    - [Pitch bearing, Hub deformations, 0.85]
    - [Yaw bearing, Tubular tower, 0.85]
    - [Yaw bearing, Four-leg tower, 0.25]

table_6:
  columns: [element, x_1, x_2, e_1, e_2, e_3, e_4]
  words: {Thrust ball: ball, Thrust roller: roller}
  rows:
    - [Thrust ball, 2.5671, 2.2649, 0.054381, 0.83, 1/3, -9.3]
    - [Thrust roller, 1.5859, 1.3993, 0.054381, 1.00, 0.4, -9.185]

table_7:
  columns: [level, c_1, c_2]
  words:
    High cleanliness: high-cleanliness
    Normal cleanliness: normal-cleanliness
    Slight-to-typical contamination (dm < 500 mm): slight-to-typical-small
    Slight-to-typical contamination (dm ≥ 500 mm): slight-to-typical
    Severe contamination: severe
    Very severe contamination: very-severe
  rows:
    - [High cleanliness, 0.0864, 0.6796]
    - [Normal cleanliness, 0.0432, 1.141]
    - [Slight-to-typical contamination (dm < 500 mm), 0.0177, 1.887]
    - [Slight-to-typical contamination (dm ≥ 500 mm), 0.0177, 1.677]
    - [Severe contamination, 0.0115, 2.662]
    - [Very severe contamination, 0.00617, 4.06]

table_8:
  columns: [steel, Phi_VM_lim in MPa]
  words:
    CVD 52100, minimum 58 HRC: cvd-52100
    SAE 4320/8620 case-hardening, minimum 58 HRC: sae-4320-8620
    VIMVAR M50, minimum 58 HRC: vimvar-m50
    VIMVAR M50NiL, minimum 58 HRC: vimvar-m50nil
    Induction-Hardened: induction-hardened
  rows:
    - ['CVD 52100, minimum 58 HRC', 684]
    - ['SAE 4320/8620 case-hardening, minimum 58 HRC', 590]
    - ['VIMVAR M50, minimum 58 HRC', 717]
    - ['VIMVAR M50NiL, minimum 58 HRC', 579]
    - [Induction-Hardened, 450]

table_9:
  columns: [element, S_allowable in MPa]
  words: {Ball: ball, Roller: roller}
  rows:
    - [Ball, 4200]
    - [Roller, 4000]

table_10:
  columns: [F_rho, a_star, b_star]
  left_out: [1.0] # No value can be interpolated towards an infinite one.
  rows:
    - [0.0, 1.0, 1.0]
    - [0.1075, 1.0760, 0.9318]
    - [0.3204, 1.2623, 0.8114]
    - [0.4795, 1.4556, 0.7278]
    - [0.5916, 1.6440, 0.6687]
    - [0.6716, 1.8258, 0.6245]
    - [0.7332, 2.011, 0.5881]
    - [0.7948, 2.265, 0.5480]
    - [0.83495, 2.494, 0.5186]
    - [0.87366, 2.800, 0.4863]
    - [0.90999, 3.233, 0.4499]
    - [0.93657, 3.738, 0.4166]
    - [0.95738, 4.395, 0.3830]
    - [0.97290, 5.267, 0.3490]
    - [0.983797, 6.448, 0.3150]
    - [0.990902, 8.062, 0.2814]
    - [0.995112, 10.222, 0.2497]
    - [0.997300, 12.789, 0.2232]
    - [0.9981847, 14.839, 0.2072]
    - [0.9989156, 17.974, 0.18822]
    - [0.9994785, 23.55, 0.16442]
    - [0.9998527, 37.38, 0.13050]
    - [1.0, ∞, 0.0]

table_13:
  columns: [HRC in HRC, HV in HV, ball, roller]
  rows:
    - [58, 660, 1, 1]
    - [56, 620, 0.901, 1]
    - [55, 600, 0.844, 1]
    - [50, 500, 0.586, 0.781]

table_14:
  columns: [HRC in HRC, HB in HB, yield_strength in MPa, fatigue_strength in MPa]
  axis: HB in HB
  rows:
    - [40, 371, 530.3, 318.2]
    - [35, 327, 454.5, 272.7]
    - [30, 286, 398.6, 239.2]
    - [25, 253, 351.7, 211.0]
    - [20, 226, 304.8, 182.9]

table_15:
  columns: [z_b, zeta, zeta, zeta]
  across: {axis: b_a, points: [0, 0.1, 0.2]}
  rows:
    - [0.0, 0.000, 0.022, 0.040]
    - [0.2, 0.161, 0.180, 0.190]
    - [0.4, 0.251, 0.268, 0.273]
    - [0.6, 0.291, 0.305, 0.306]
    - [0.8, 0.300, 0.313, 0.311]
    - [1.0, 0.293, 0.304, 0.299]
    - [1.5, 0.252, 0.260, 0.250]
    - [2.0, 0.211, 0.217, 0.203]
    - [2.5, 0.179, 0.183, 0.166]
    - [3.0, 0.154, 0.156, 0.137]
    - [4.0, 0.119, 0.118, 0.097]
    - [5.0, 0.097, 0.092, 0.071]
    - [6.0, 0.082, 0.075, 0.054]
    - [8.0, 0.062, 0.051, 0.034]
    - [10.0, 0.050, 0.037, 0.023]
    - [15.0, 0.033, 0.020, 0.011]
    - [20.0, 0.025, 0.012, 0.006]

table_16:
  columns: [condition, S_limit in MPa]
  words: {Ultimate: ultimate, Maximum operating: maximum-operating, Mean operating: mean-operating}
  rows:
    - [Ultimate, 3200]
    - [Maximum operating, 2800]
    - [Mean operating, 2400]

table_17:
  columns: [construction, mu]
  words:
    Ball bearing with cage: cage
    Ball bearing with spacers: spacers
    Cross cylindrical roller bearing: cross-roller
  rows:
    - [Ball bearing with cage, 0.003]
    - [Ball bearing with spacers, 0.004]
    - [Cross cylindrical roller bearing, 0.004]

# From ISO 76, for eq. B-2. DG03 prints only the value that it interpolates for Appendix B.7.
table_f_0:
  columns: [gamma, f_0]
  rows:
    - [0.00, 61.6]
    - [0.01, 60.8]
    - [0.02, 59.9]
    - [0.03, 59.1]
    - [0.04, 58.3]
    - [0.05, 57.5]
    - [0.06, 56.7]
    - [0.07, 55.9]
    - [0.08, 55.1]
    - [0.09, 54.3]
    - [0.10, 53.5]
