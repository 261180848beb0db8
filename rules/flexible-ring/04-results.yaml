topic: Element loads

inputs:
  alpha_edge:
    absent: bearing.groove_edge_angle is not given, so only a reach past 90 deg is known to fail.

formulas:
  # rigid-ring's closed forms do not hold between elastic rings.
  element_load:
    examples:
      - given: &small
          {F_r: 60 kN, F_a: 100 kN, M: 120 kNm, element: ball, i: 2, Z: 40, D: 25 mm, d_m: 420 mm,
           alpha: 45 deg, f_i: 0.53, f_o: 0.53, E: 200 GPa, row_spacing: 40 mm,
           h_ring: 90 mm, d_bore: 330 mm, d_outside: 510 mm, ring_gap: 4 mm,
           d_tube_inner: 360 mm, t_tube_inner: 20 mm, l_tube_inner: 120 mm, modulus_inner: 30 GPa,
           d_tube_outer: 485 mm, t_tube_outer: 15 mm, l_tube_outer: 80 mm}
        expect: 23.93 kN
        within: 1 %
        source: a separate calculation, 21.75 kN times 1.1
  equivalent_load:
    examples:
      - {given: *small, expect: 780 kN, within: 1 %, source: a separate calculation}

quantities:
  T_start:
    note: >-
      DG03's value stays in, since the model is not compared with measurements. A preloaded bearing
      can be stiffest under a small load, or none.

criteria:
  ellipse-truncation:
    note: >-
      Elastic rings move the balls up their grooves, so this is undetermined until the groove's
      edge is given. A reach that no groove has fails without it.
    when: element == "ball"
    require: alpha_reach <= alpha_groove_most and alpha_reach <= alpha_edge
    guards:
      - name: past-the-face
        when: given(alpha_edge) and alpha_reach > alpha_face
        undetermined: >-
          a contact ellipse reaches {alpha_reach}, and a rings.gap of {ring_gap} ends the grooves at
          {alpha_face}, short of the bearing.groove_edge_angle of {alpha_edge}; correct one of the two
    remedy: >-
      A contact runs over the groove's edge, where the stress is far above Hertz's. Use larger
      rings, a stiffening plate, a deeper groove, a smaller contact angle or less clearance.
    examples:
      - {given: {element: ball, alpha_edge: 80 deg, alpha_face: 81 deg, alpha_reach: 80 deg},
         expect: pass, source: geometry}
      - {given: {element: ball, alpha_edge: 80 deg, alpha_face: 81 deg, alpha_reach: 80.1 deg},
         expect: fail, source: geometry}
      - {given: {element: ball, alpha_edge: 85 deg, alpha_face: 81 deg, alpha_reach: 81.1 deg},
         expect: undetermined, source: geometry}
      - {given: {element: ball, alpha_edge: 85 deg, alpha_face: 81 deg, alpha_reach: 85.1 deg},
         expect: fail, source: geometry}
      - {given: {element: ball, alpha_face: 81 deg, alpha_reach: 50 deg}, expect: undetermined, source: geometry}
      - {given: {element: ball, alpha_reach: 90.1 deg}, expect: fail, source: geometry}
      - {given: {element: roller}, expect: not-applicable, source: geometry}
