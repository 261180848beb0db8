# What people write above a column, besides its own key and title.
# Letter case, spaces and punctuation do not count.

columns:
  name: [load case, case, operating condition, condition, label, dlc, description, bin, id, "no"]
  time:
    - time of operation
    - operating time
    - operating time fraction
    - operation time
    - time share
    - time fraction
    - fraction of time
    - share of time
    - share
    - fraction
    - probability
    - duration
    - t
    - t_k
  speed: [oscillation speed, oscillating speed, rotational speed, rotation speed, yaw speed, N, N_k]
  swing: [oscillation amplitude, oscillation angle, swing angle, amplitude, theta, theta_k, θ, θ_k]
  radial: [radial force, resultant radial load, shear force, F_r, F_xy]
  radial_x: [radial load x, radial force x, F_x]
  radial_y: [radial load y, radial force y, F_y]
  axial: [axial force, thrust, thrust load, thrust force, F_a, F_z]
  torque: [friction torque, measured torque, running torque]
  moment:
    - moment load
    - total moment
    - overturning moment
    - bending moment
    - resultant moment
    - tilt moment
    - M
    - M_xy
    - M_res
  moment_x: [M_x]
  moment_y: [M_y]

# Each row needs every column of one of the alternatives in each line.
needed:
  - [[time]]
  - [[speed]]
  - [[radial], [radial_x, radial_y], [element_loads]]
  - [[axial], [element_loads]]
  - [[moment], [moment_x, moment_y], [element_loads]]

# A row with one of these labels and no time belongs to that table, wherever it stands.
labels:
  duty_cycle: [duty cycle]
  limit_loads: [limit, extreme, ultimate]
  peak_loads: [peak load, peak]

# The columns of a table that weights runs.
weights:
  name: [load case, case, run, name, file, file name]
  hours: [hours per year, hours a year, hours/year, h/year, annual hours]
  occurrences: [occurrences per year, occurrences/year, events per year, events/year]
