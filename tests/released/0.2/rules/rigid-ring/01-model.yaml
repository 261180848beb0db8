topic: The bearing

inputs:
  interference:
    key: bearing.preload
    title: Interference of a ball along its contact; negative for clearance
    unit: µm
  u_axial: {key: bearing.axial_clearance, title: Axial clearance, unit: µm, at_least: 0 µm}
  preload_scatter:
    key: bearing.preload_scatter
    title: Standard deviation of the preload between balls
    unit: µm
    default: 0 µm
    at_least: 0 µm
  preload_seed:
    key: bearing.preload_seed
    title: Seed that deals the scattered preloads to the balls
    type: integer
    default: 0
    at_least: 0
  row_spacing:
    key: bearing.row_spacing
    title: Axial distance between the two rows
    unit: mm
    default: 0 mm
    at_least: 0 mm
  E:
    key: bearing.youngs_modulus
    title: Young's modulus of balls and rings
    unit: GPa
    default: 207 GPa
    at_least: 50 GPa
    at_most: 700 GPa

constants:
  nu: {title: Poisson's ratio of steel, value: 0.3, source: the usual value}

quantities:
  delta_p:
    title: Mean preload of a ball
    unit: µm
    when: element == "ball"
    source: Wang and Cao, eq. 1
    cases:
      - when: given(u_axial)
        formula: -u_axial * sin(alpha) / 2
      - when: given(interference)
        formula: interference
      - formula: 0[µm]
        assumption: Neither bearing.preload nor bearing.axial_clearance is given, so both are 0.
    misprint: Wang and Cao print cos(alpha) in the clearance's term, which is the same at 45 deg only.

models:
  ring:
    title: Balls between rigid rings
    note: The radial load is tried with the moment and against it, and the worse is taken.
    model: rigid-ring-bearing
    with:
      Z: Z
      rows: i
      D: D
      d_m: d_m
      alpha: alpha
      f_i: f_i
      f_o: f_o
      E: E
      nu: nu
      preload: delta_p
      scatter: preload_scatter
      seed: preload_seed
      row_spacing: row_spacing
    source: Wang and Cao, eq. 1 to 8; Escanciano, §2.2 and §4.2

checks:
  preload-or-clearance:
    require: not (given(interference) and given(u_axial))
    blame: [u_axial, interference]
    message: Give bearing.preload or bearing.axial_clearance, not both. A negative preload is a clearance.
    source: geometry
  preload-is-small:
    when: element == "ball"
    require: abs(delta_p) < (f_i + f_o - 1) * D and preload_scatter < (f_i + f_o - 1) * D
    blame: [interference, u_axial, preload_scatter]
    message: No groove for balls of {D} has room for a preload, clearance or scatter of this size. Check the unit.
    source: geometry
  rows-are-spaced:
    when: row_spacing > 0[mm]
    require: i == 2 and D <= row_spacing < d_m
    blame: row_spacing
    message: Only two rows have a spacing, and it lies between the ball's {D} and the pitch diameter.
    source: geometry
