# Element loads that a spec lists take the place of the guideline's estimates, so they are held
# against statics first.
for_each:
  - {table: duty_cycle, k: k, j: j, row: row, since: '0.1',
     use: 'With these, eq. 4 or 5 takes the place of eq. 6.'}
  - {table: limit_loads, k: limit_k, j: limit_j, row: limit load, since: '0.2',
     use: The largest takes the place of eq. 29.}
topic: Listed element loads

inputs:
  Q_<j>:
    since: <since>
    key: <table>.element_loads
    title: Load on every rolling element, such as from a finite-element model
    note: List the unloaded ones too. <use>
    type: list
    load: true
    unit: kN
    at_least: 0 kN
    absent: In a row without element_loads, they follow from its applied loads.

quantities:
  Q_sum_<k>:
    title: Sum of the element loads that each <row> lists
    since: '0.2'
    unit: kN
    when: given(Q_<j>)
    formula: sum(Q_<j>)
    source: statics
  Q_sum_least_<k>:
    title: Least sum of element loads that statics needs in each <row>
    since: '0.2'
    unit: kN
    when: given(Q_<j>)
    formula: least_sum(listed_share(count(Q_<j>)), F_r_<k>, F_a_<k>, M_<k>)
    source: statics
    examples:
      - {given: {Q_<j>: 1 kN, element: ball}, expect: 0 kN, source: statics}
  is_listed_<k>:
    title: Each <row> lists its own element loads
    since: '0.2'
    type: boolean
    formula: given(Q_<j>)
    source: §4.5.2.4
    guards:
      - name: miscounted
        when: given(Q_<j>) and count(Q_<j>) != i * Z and count(Q_<j>) != 2 * i * Z
        undetermined: >-
          element_loads must list each of the {Z} rolling elements in each of {i} row(s), with 0
          for an unloaded one, or twice as many for both directions of thrust
      - name: unbalanced
        when: >-
          given(Q_<j>) and is_unbalanced(
            Q_sum_<k>, listed_share(count(Q_<j>)), F_r_<k>, F_a_<k>, M_<k>)
        undetermined: >-
          element_loads add up to {Q_sum_<k>}, too little at their contact angle where statics
          needs {Q_sum_least_<k>}; check their unit, and that they are from a whole model of
          this load
      - name: on-trust
        when: >-
          given(Q_<j>) and not (known(F_r_<k>) and known(F_a_<k>) and known(M_<k>))
        assumption: element_loads are taken on trust where the applied load is not given.
    examples:
      - {given: {element: ball, i: 1, Z: 3, alpha: 15 deg, Q_<j>: [1 kN, 1 kN, 1 kN],
                 F_a_<k>: 1.5 kN},
         expect: true, source: statics}
      - {given: {element: ball, i: 1, Z: 3, alpha: 15 deg, Q_<j>: [1 kN, 1 kN, 1 kN],
                 F_a_<k>: 1.51 kN},
         expect: undetermined, source: statics}
      - {given: {element: ball, i: 1, Z: 3, alpha: 45 deg,
                 Q_<j>: [1 kN, 1 kN, 1 kN, 0 kN, 0 kN, 0 kN]},
         expect: true, source: §4.4}
      - {given: {element: ball, i: 2, Z: 3, alpha: 45 deg, Q_<j>: [1 kN, 1 kN, 1 kN]},
         expect: undetermined, source: §4.4}
