topic: Rating life

inputs:
  life_sum:
    note: The life of each row of rollers is always the sum over the rows of the duty cycle.
    choices: [rows]
    default: rows

constants:
  weibull_slope: {title: Weibull slope of rollers, value: 9/8, source: Lundberg and Palmgren's theory}

formulas:
  bearing_damage_rate:
    title: Share of the whole bearing's life that an hour uses up
    takes: {direction: 1}
    unit: 1/h
    formula: >-
      (sum(damage_rate_main(direction))**weibull_slope
       + sum(damage_rate_retaining(direction))**weibull_slope
       + sum(damage_rate_radial(direction))**weibull_slope)**(1 / weibull_slope)
    source: our own method

quantities:
  thrust_direction:
    title: Direction of the duty cycle's axial load; 1 presses the main row, and -1 the retaining row
    source: our own method
    cases:
      - when: not given(thrust_on)
        formula: 1 if bearing_damage_rate(1) >= bearing_damage_rate(-1) else -1
      - {when: thrust_on == "main-row", formula: 1}
      - {when: thrust_on == "retaining-row", formula: -1}
    examples:
      - {given: {thrust_on: main-row}, expect: 1}
      - {given: {thrust_on: retaining-row}, expect: -1}
  P_ea_k:
    title: Equivalent load of the more loaded axial row
    formula: max(life_load_main(thrust_direction), life_load_retaining(thrust_direction))
    source: §4.4, eq. 5
    examples: []
  damage_rate_k:
    title: Sum of the three rows' damage in an hour, by each row of the duty cycle
    unit: 1/h
    formula: >-
      damage_rate_main(thrust_direction) + damage_rate_retaining(thrust_direction)
      + damage_rate_radial(thrust_direction)
    source: our own method
  damage_share_k:
    formula: damage_rate_k / sum(damage_rate_k) if damage_rate_k > 0[1/h] else 0[%]
    source: our own method
    examples:
      - {given: {damage_rate_k: [1 1/h, 3 1/h]}, expect: 25 %, source: our own method}
      - {given: {damage_rate_k: [0 1/h, 0 1/h]}, expect: 0 %, source: our own method}
  L_10h:
    title: Basic rating life of the whole bearing
    when: motion != "still"
    formula: 1 / bearing_damage_rate(thrust_direction)
    source: our own method
    examples: []
  L_design:
    title: Modified rating life
    note: null
    formula: L_nm
    source: §4.5.2
    examples: []
  row_of_life:
    title: Row with the shortest life
    choices: [main, retaining, radial]
    source: our own method
    cases:
      - when: >-
          sum(damage_rate_main(thrust_direction))
          >= max(sum(damage_rate_retaining(thrust_direction)), sum(damage_rate_radial(thrust_direction)))
        formula: '"main"'
      - when: sum(damage_rate_retaining(thrust_direction)) >= sum(damage_rate_radial(thrust_direction))
        formula: '"retaining"'
      - formula: '"radial"'
  a_4:
    guards:
      - name: above-table
        when: given(support_factor) and support_factor > a_4_tabulated
        undetermined: support_factor may not exceed Table 5's {a_4_tabulated}, since the rings are rigid
    examples: []
