# The bearing: its type, geometry and steel (§2).
topic: The bearing

inputs:
  application: {key: application, title: What the bearing turns, choices: [pitch, yaw]}
  mounting:
    key: mounting
    title: Structure that the bearing is bolted to
    choices: [hub, tubular-tower, four-leg-tower]
  bearing_type:
    key: bearing.type
    title: Type of bearing
    choices: [four-point-ball, eight-point-ball, cross-roller]
  d_m: {key: bearing.pitch_diameter, title: Pitch diameter, unit: mm, above: 0 mm}
  alpha:
    key: bearing.contact_angle
    title: Contact angle
    unit: deg
    above: 0 deg
    below: 90 deg
  D_ball: {key: bearing.ball_diameter, title: Ball diameter, unit: mm, above: 0 mm}
  Z_ball: {key: bearing.balls_per_row, title: Balls in one row, type: integer, at_least: 3}
  f_both:
    key: bearing.conformity
    title: Groove radius over ball diameter
    above: 0.5
    at_most: 0.75
  f_inner:
    key: bearing.inner_conformity
    title: Conformity of the inner groove, where it differs
    absent: A groove without a conformity of its own has that of bearing.conformity.
    above: 0.5
    at_most: 0.75
  f_outer:
    key: bearing.outer_conformity
    title: Conformity of the outer groove, where it differs
    absent: A groove without a conformity of its own has that of bearing.conformity.
    above: 0.5
    at_most: 0.75
  separator: {key: bearing.separator, title: What keeps the balls apart, choices: [cage, spacers]}
  D_roller: {key: bearing.roller_diameter, title: Roller diameter, unit: mm, above: 0 mm}
  l_e: {key: bearing.roller_length, title: Effective roller length, unit: mm, above: 0 mm}
  Z_roller:
    key: bearing.rollers_per_direction
    title: Rollers that carry thrust in one direction
    note: This is half of all the rollers.
    type: integer
    at_least: 3
  H_raceway:
    key: bearing.raceway_hardness
    title: Least hardness of the raceways
    unit: HRC
    above: 0 HRC
    at_most: 70 HRC
  H_core_HB: {key: bearing.core_hardness, title: Core hardness, unit: HB, above: 0 HB}
  H_core_HRC: {key: bearing.core_hardness, title: Core hardness, unit: HRC, above: 0 HRC, at_most: 70 HRC}
  h_e: {key: bearing.case_depth, title: Depth of the case to 50 HRC, unit: mm, above: 0 mm}

constants:
  H_standard: {title: Raceway hardness that the ratings assume, value: 58 HRC, source: §2}
  H_core_least: {title: Softest usual core, value: 250 HB, source: §2}
  H_core_most: {title: Hardest usual core, value: 300 HB, source: §2}
  alpha_crossed:
    title: Contact angle at which both sets of crossed rollers stand alike
    since: '0.3'
    value: 45 deg
    source: geometry

quantities:
  element:
    title: Kind of rolling element
    choices: [ball, roller]
    cases:
      - {when: 'bearing_type in ["four-point-ball", "eight-point-ball"]', formula: '"ball"'}
      - {when: bearing_type == "cross-roller", formula: '"roller"'}
    source: §2
  i:
    title: Rows of rolling elements
    cases:
      - {when: bearing_type == "eight-point-ball", formula: 2}
      - {when: 'bearing_type in ["four-point-ball", "cross-roller"]', formula: 1}
    source: §2
  D:
    title: Diameter of a rolling element
    revised: '0.2'
    unit: mm
    formula: D_ball if element == "ball" else D_roller
    source: Nomenclature
    guards:
      - name: rollers-too-long
        when: element == "roller" and given(l_e) and l_e > D_roller
        undetermined: >-
          rollers of {D_roller} cannot cross if they are {l_e} long; correct
          bearing.roller_diameter or bearing.roller_length
    examples:
      - {given: {element: roller, D_roller: 40 mm, l_e: 40 mm}, expect: 40 mm, source: geometry}
      - {given: {element: roller, D_roller: 40 mm, l_e: 40.1 mm}, expect: undetermined, source: geometry}
  Z:
    title: Rolling elements in one row and direction
    formula: Z_ball if element == "ball" else Z_roller
    source: §4.4
  f_i:
    title: Conformity of the inner groove
    when: element == "ball"
    formula: f_inner if given(f_inner) else f_both
    source: §4.3
  f_o:
    title: Conformity of the outer groove
    when: element == "ball"
    formula: f_outer if given(f_outer) else f_both
    source: §4.3
  gamma:
    title: Geometry ratio
    formula: D * cos(alpha) / d_m
    source: §4.3
    examples:
      - given: {D: 44.45 mm, alpha: 45 deg, d_m: 1454 mm}
        expect: 0.02162
        within: 0.05 %
        source: Appendix A.3
  H_core:
    title: Core hardness on the Brinell scale
    unit: HB
    cases:
      - {when: given(H_core_HRC), formula: table_14.HB(HRC=H_core_HRC), source: '§6.2, Table 14'}
      - {formula: H_core_HB, source: §2}
    examples:
      - {given: {H_core_HRC: 30 HRC}, expect: 286 HB, source: Table 14}
  Z_most:
    title: Rolling elements of one row and direction that fill the pitch circle
    when: D < d_m
    formula: 180[deg] / asin(D / d_m) / (1 if element == "ball" else 2)
    source: geometry
    examples:
      - {given: {element: ball, D: 50 mm, d_m: 100 mm},
         expect: 6, source: six circles fit round a seventh}
      - {given: {element: roller, D: 50 mm, d_m: 100 mm}, expect: 3, source: half of those six}

criteria:
  raceway-hardness:
    title: Raceways are fully hard
    level: advice
    require: H_raceway >= H_standard
    source: §2
    remedy: Harden the raceways to {H_standard}. Softer ones are derated here by a_2 and f_s.
    examples:
      - {given: {H_raceway: 58 HRC}, expect: pass, source: §2}
      - {given: {H_raceway: 57.9 HRC}, expect: fail, source: §2}
  core-hardness:
    title: Core hardness is in the usual range
    level: advice
    require: H_core_least <= H_core <= H_core_most
    source: §2
    remedy: A core of {H_core_least} to {H_core_most} is strong and can still be machined.
    examples:
      - {given: {H_core: 250 HB}, expect: pass, source: §2}
      - {given: {H_core: 300 HB}, expect: pass, source: §2}
      - {given: {H_core: 249.9 HB}, expect: fail, source: §2}
      - {given: {H_core: 300.1 HB}, expect: fail, source: §2}

checks:
  ball-keys:
    when: element == "roller"
    require: not (given(D_ball) or given(Z_ball) or given(f_both) or given(f_inner) or given(f_outer))
    blame: [D_ball, Z_ball, f_both, f_inner, f_outer]
    message: A cross-roller bearing has no balls or grooves. Remove their keys, or change bearing.type.
    source: §2
  roller-keys:
    when: element == "ball"
    require: not (given(D_roller) or given(l_e) or given(Z_roller))
    blame: [D_roller, l_e, Z_roller]
    message: A ball bearing has no rollers. Remove their keys, or change bearing.type.
    source: §2
  one-conformity:
    require: not (given(f_both) and given(f_inner) and given(f_outer))
    blame: f_both
    message: Both grooves have a conformity of their own, so this one would not be used.
    source: §4.3
  element-size:
    require: D < d_m
    blame: [d_m]
    message: The pitch diameter, {d_m}, must be larger than a rolling element, {D}.
    source: geometry
  balls-fit:
    when: element == "ball"
    require: Z <= Z_most
    blame: Z_ball
    message: '{Z} balls of {D} do not fit in one row on a pitch diameter of {d_m}.'
    source: geometry
  rollers-fit:
    when: element == "roller"
    require: Z <= Z_most
    blame: Z_roller
    message: >-
      Twice {Z} rollers of {D} do not fit on a pitch diameter of {d_m}.
      Give the count in one direction, which is half of all the rollers.
    source: geometry
  rollers-cross:
    revised: '0.2'
    when: element == "roller"
    require: l_e <= 2 * D_roller
    note: A crossed roller is no longer than its diameter. Only a clear slip of the unit is refused.
    blame: l_e
    message: Rollers of {D_roller} cannot cross if they are {l_e} long. Check the unit.
    source: geometry
    examples:
      - {given: {element: roller, D_roller: 40 mm, l_e: 80 mm}, expect: pass, source: our own limit}
      - {given: {element: roller, D_roller: 40 mm, l_e: 81 mm}, expect: fail, source: our own limit}
  case-fits:
    require: h_e <= 2 * D
    blame: h_e
    message: No ring for elements of {D} holds a case {h_e} deep. Check the unit.
    source: geometry
    examples:
      - {given: {D: 40 mm, h_e: 80 mm}, expect: pass, source: our own limit}
      - {given: {D: 40 mm, h_e: 81 mm}, expect: fail, source: our own limit}
  mounting-suits:
    require: mounting == "hub" if application == "pitch" else mounting != "hub"
    blame: mounting
    message: A pitch bearing is mounted on a hub, and a yaw bearing on a tower.
    source: §4.5.2.4, Table 5
