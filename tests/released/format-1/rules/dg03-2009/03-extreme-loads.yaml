# Single instants: the limit loads, and the peaks of normal operation.
topic: Limit and peak loads

inputs:
  limit_loads:
    key: limit_loads
    title: Ultimate load cases
    note: The worst one governs each criterion.
    type: rows
  radial_limit_k: {key: limit_loads.radial, title: Radial load, unit: kN}
  radial_x_limit_k: {key: limit_loads.radial_x, title: Radial load along x, unit: kN}
  radial_y_limit_k: {key: limit_loads.radial_y, title: Radial load along y, unit: kN}
  axial_limit_k: {key: limit_loads.axial, title: Axial load, unit: kN}
  moment_limit_k: {key: limit_loads.moment, title: Tilting moment, unit: kNm}
  moment_x_limit_k: {key: limit_loads.moment_x, title: Moment about x, unit: kNm}
  moment_y_limit_k: {key: limit_loads.moment_y, title: Moment about y, unit: kNm}
  peak_loads:
    key: peak_loads
    title: Highest loads in operation
    note: The rows of the duty cycle count as peaks too.
    type: rows
  radial_peak_k: {key: peak_loads.radial, title: Radial load, unit: kN}
  radial_x_peak_k: {key: peak_loads.radial_x, title: Radial load along x, unit: kN}
  radial_y_peak_k: {key: peak_loads.radial_y, title: Radial load along y, unit: kN}
  axial_peak_k: {key: peak_loads.axial, title: Axial load, unit: kN}
  moment_peak_k: {key: peak_loads.moment, title: Tilting moment, unit: kNm}
  moment_x_peak_k: {key: peak_loads.moment_x, title: Moment about x, unit: kNm}
  moment_y_peak_k: {key: peak_loads.moment_y, title: Moment about y, unit: kNm}

quantities:
  F_r_limit_k:
    title: Radial load of each limit load
    unit: kN
    source: §4.4
    cases:
      - when: not given(radial_limit_k) and (given(radial_x_limit_k) or given(radial_y_limit_k))
        formula: sqrt(radial_x_limit_k**2 + radial_y_limit_k**2)
      - formula: abs(radial_limit_k)
  F_a_limit_k:
    title: Axial load of each limit load
    unit: kN
    formula: abs(axial_limit_k)
    source: §4.4
  M_limit_k:
    title: Moment of each limit load
    unit: kNm
    source: §4.4
    cases:
      - when: not given(moment_limit_k) and (given(moment_x_limit_k) or given(moment_y_limit_k))
        formula: sqrt(moment_x_limit_k**2 + moment_y_limit_k**2)
      - formula: abs(moment_limit_k)
  F_r_peak_k:
    title: Radial load of each peak load
    unit: kN
    source: §4.4
    cases:
      - when: not given(radial_peak_k) and (given(radial_x_peak_k) or given(radial_y_peak_k))
        formula: sqrt(radial_x_peak_k**2 + radial_y_peak_k**2)
      - formula: abs(radial_peak_k)
  F_a_peak_k:
    title: Axial load of each peak load
    unit: kN
    formula: abs(axial_peak_k)
    source: §4.4
  M_peak_k:
    title: Moment of each peak load
    unit: kNm
    source: §4.4
    cases:
      - when: not given(moment_peak_k) and (given(moment_x_peak_k) or given(moment_y_peak_k))
        formula: sqrt(moment_x_peak_k**2 + moment_y_peak_k**2)
      - formula: abs(moment_peak_k)

checks:
  limit-radial-agrees:
    require: forces_agree(radial_limit_k, radial_x_limit_k, radial_y_limit_k)
    blame: radial_limit_k
    message: The radial load is not the resultant of radial_x and radial_y. Give it or them.
    source: §4.4
  limit-moment-agrees:
    require: moments_agree(moment_limit_k, moment_x_limit_k, moment_y_limit_k)
    blame: moment_limit_k
    message: The moment is not the resultant of moment_x and moment_y. Give it or them.
    source: §4.4
  peak-radial-agrees:
    require: forces_agree(radial_peak_k, radial_x_peak_k, radial_y_peak_k)
    blame: radial_peak_k
    message: The radial load is not the resultant of radial_x and radial_y. Give it or them.
    source: §4.4
  peak-moment-agrees:
    require: moments_agree(moment_peak_k, moment_x_peak_k, moment_y_peak_k)
    blame: moment_peak_k
    message: The moment is not the resultant of moment_x and moment_y. Give it or them.
    source: §4.4
