# The loads of each row, which are the same in all three tables. Of a load only the size counts.
# The guideline's "rms" of two components is their resultant.
for_each:
  - {table: duty_cycle, k: k, row: row, label: duty, topic: Duty cycle}
  - {table: limit_loads, k: limit_k, row: limit load, label: limit, topic: Limit and peak loads}
  - {table: peak_loads, k: peak_k, row: peak load, label: peak, topic: Limit and peak loads}
topic: <topic>

inputs:
  radial_<k>: {key: <table>.radial, title: Radial load, unit: kN, load: true}
  radial_x_<k>: {key: <table>.radial_x, title: Radial load along x, unit: kN, load: true}
  radial_y_<k>: {key: <table>.radial_y, title: Radial load along y, unit: kN, load: true}
  axial_<k>: {key: <table>.axial, title: Axial load, unit: kN, load: true}
  moment_<k>: {key: <table>.moment, title: Tilting moment, unit: kNm, load: true}
  moment_x_<k>: {key: <table>.moment_x, title: Moment about x, unit: kNm, load: true}
  moment_y_<k>: {key: <table>.moment_y, title: Moment about y, unit: kNm, load: true}

quantities:
  F_r_<k>:
    title: Radial load of each <row>
    unit: kN
    source: §4.4
    cases:
      - when: not given(radial_<k>) and (given(radial_x_<k>) or given(radial_y_<k>))
        formula: sqrt(radial_x_<k>**2 + radial_y_<k>**2)
      - formula: abs(radial_<k>)
    examples:
      - {given: {radial_x_<k>: 3 kN, radial_y_<k>: -4 kN}, expect: 5 kN, source: closed form}
  F_a_<k>:
    title: Axial load of each <row>
    unit: kN
    formula: abs(axial_<k>)
    source: §4.4
  M_<k>:
    title: Moment of each <row>
    unit: kNm
    source: §4.4
    cases:
      - when: not given(moment_<k>) and (given(moment_x_<k>) or given(moment_y_<k>))
        formula: sqrt(moment_x_<k>**2 + moment_y_<k>**2)
      - formula: abs(moment_<k>)
    examples:
      - {given: {moment_x_<k>: 3 kNm, moment_y_<k>: -4 kNm}, expect: 5 kNm, source: closed form}

checks:
  <label>-radial-agrees:
    require: forces_agree(radial_<k>, radial_x_<k>, radial_y_<k>)
    blame: radial_<k>
    message: The radial load is not the resultant of radial_x and radial_y. Give it or them.
    source: §4.4
    examples:
      - {given: {radial_<k>: 5 kN, radial_x_<k>: 5.2 kN}, expect: undetermined, source: our own limit}
      - {given: {radial_<k>: 5 kN, radial_x_<k>: 5.21 kN}, expect: fail, source: our own limit}
      - {given: {radial_<k>: 5 kN, radial_y_<k>: 5.21 kN}, expect: fail, source: our own limit}
  <label>-moment-agrees:
    require: moments_agree(moment_<k>, moment_x_<k>, moment_y_<k>)
    blame: moment_<k>
    message: The moment is not the resultant of moment_x and moment_y. Give it or them.
    source: §4.4
    examples:
      - {given: {moment_<k>: 5 kNm, moment_x_<k>: 5.2 kNm}, expect: undetermined, source: our own limit}
      - {given: {moment_<k>: 5 kNm, moment_x_<k>: 5.21 kNm}, expect: fail, source: our own limit}
      - {given: {moment_<k>: 5 kNm, moment_y_<k>: 5.21 kNm}, expect: fail, source: our own limit}
