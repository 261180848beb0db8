topic: Element loads

inputs:
  alpha_j:
    key: duty_cycle.element_angles
    title: Contact angle that goes with each of the element loads
    type: list
    unit: deg
    at_least: 0 deg
    at_most: 90 deg
  Q_limit_j:
    note: List each ball's first diagonal, and then its second if any carries load.
  alpha_limit_j:
    key: limit_loads.element_angles
    title: Contact angle that goes with each of the element loads
    type: list
    unit: deg
    at_least: 0 deg
    at_most: 90 deg
  alpha_edge:
    key: bearing.groove_edge_angle
    title: Angle at which the groove ends, measured as the contact angle is
    unit: deg
    above: 0 deg
    at_most: 90 deg
    absent: bearing.groove_edge_angle is not given, so a contact ellipse may reach up to 80 deg.

constants:
  alpha_edge_usual:
    title: Reach of a contact ellipse that any usual groove has room for
    since: '0.3'
    value: 80 deg
    source: our own limit

formulas:
  element_load:
    cases:
      - when: element == "ball"
        formula: row_allowance * ring.Q_max(F_r, F_a, M)
        source: Wang and Cao, eq. 1 to 8
      - formula: replaced(F_r, F_a, M)
    source: null
    examples:
      - given:
          {F_r: 0 kN, F_a: 0 kN, M: 1 N*m, element: ball, i: 1, Z: 100, D: 40 mm, d_m: 1000 mm,
           alpha: 30 deg, f_i: 0.52, f_o: 0.52}
        expect: 0.0874 N
        within: 0.05 %
        source: closed form, 4.370 M / (d_m Z sin(alpha))
  load_of_all_balls:
    title: Equivalent axial load from the solved ball loads
    since: '0.3'
    takes: {F_r: kN, F_a: kN, M: kNm}
    unit: kN
    formula: ring.Q_cubic(F_r, F_a, M) * i*Z * sin(alpha)
    source: DG03 §4.4, eq. 4
  equivalent_load:
    title: Equivalent axial load under the applied loads
    cases:
      - when: element == "ball" and load_of_all_balls(F_r, F_a, M) < replaced(F_r, F_a, M)
        formula: load_of_all_balls(F_r, F_a, M)
        assumption: >-
          Under a large axial load the solved equivalent load is smaller than that of eq. 6. Such a
          row of the duty cycle has a longer life here than by the guideline.
      - {when: element == "ball", formula: 'load_of_all_balls(F_r, F_a, M)'}
      - formula: replaced(F_r, F_a, M)
    source: null
    examples:
      - given:
          {F_r: 0 kN, F_a: 0 kN, M: 1 N*m, element: ball, i: 1, Z: 100, D: 40 mm, d_m: 1000 mm,
           alpha: 30 deg, f_i: 0.52, f_o: 0.52}
        expect: 3.10 N
        within: 0.2 %
        source: closed form, 3.10 M / d_m
  ball_stress:
    title: Hertz stress of a ball at its loaded contact angle
    since: '0.2'
    supersedes: [contact_stress, hertz_stress]
    takes: {Q: kN, alpha_Q: deg}
    unit: MPa
    formula: ring.S_max(Q, alpha_Q)
    source: Hertz's theory
    # A stress that is too high even by Hertz's theory keeps its value, so that the bearing fails.
    guards:
      - name: past-the-groove
        when: ring.reach(Q, alpha_Q) > alpha_groove_most and ring.S_max(Q, alpha_Q) <= S_allowable
        undetermined: >-
          the contact ellipse would reach past {alpha_groove_most}, where every groove has ended, so
          Hertz's theory understates the stress; use a more open conformity or larger balls
  loaded_stress:
    title: Hertz stress of the most loaded ball, at its loaded contact angle
    takes: {F_r: kN, F_a: kN, M: kNm}
    unit: MPa
    formula: ball_stress(element_load(F_r, F_a, M), ring.angle(F_r, F_a, M))
    source: Hertz's theory
  solved_reach:
    title: Angle up to which a contact ellipse reaches, with the allowance for two rows
    takes: {F_r: kN, F_a: kN, M: kNm}
    unit: deg
    formula: ring.reach(row_allowance * ring.Q_edge(F_r, F_a, M), ring.angle_edge(F_r, F_a, M))
    source: Escanciano, §1.3.1

quantities:
  row_allowance:
    title: Allowance for rows that share the load unevenly through their tolerances
    formula: i * row_share
    source: DG03 Appendix B.9
  # These call the formulas above, so they no longer rest on eq. 6 or eq. 29 alone.
  P_ea_k: {source: DG03 §4.4}
  Q_peak_k: {source: DG03 §5.2}
  Q_max_limit: {source: DG03 §5.2}
  Q_max_peak: {source: DG03 §5.2}
  Q_max_equivalent: {source: DG03 §5.2}
  Q_max_mean: {source: DG03 §5.2}
  Q_limit_k: {source: DG03 §5.2}
  Q_k: {source: DG03 §5.2}
  alpha_limit_k:
    title: Contact angle of the most loaded ball under each limit load
    unit: deg
    when: element == "ball"
    source: Wang and Cao, eq. 1 to 8
    cases:
      - when: given(alpha_limit_j)
        formula: ring.listed_angle(Q_limit_j, alpha_limit_j)
      - when: is_listed_limit_k
        formula: alpha
        assumption: element_angles are not given, so listed loads act at the nominal contact angle.
      - formula: ring.angle(F_r_limit_k, F_a_limit_k, M_limit_k)
  alpha_reach_limit_k:
    title: Angle up to which a contact ellipse reaches under each limit load
    unit: deg
    when: element == "ball"
    source: Escanciano, §1.3.1
    cases:
      - when: is_listed_limit_k
        formula: >-
          ring.reach(ring.listed_Q_edge(Q_limit_j, alpha_limit_j),
                     ring.listed_angle_edge(Q_limit_j, alpha_limit_j))
      - formula: solved_reach(F_r_limit_k, F_a_limit_k, M_limit_k)
  alpha_reach_k:
    title: Angle up to which a contact ellipse reaches in each row
    unit: deg
    when: element == "ball"
    source: Escanciano, §1.3.1
    cases:
      - when: is_listed_k
        formula: ring.reach(ring.listed_Q_edge(Q_j, alpha_j), ring.listed_angle_edge(Q_j, alpha_j))
      - formula: solved_reach(F_r_k, F_a_k, M_k)
  alpha_reach_peak:
    title: Angle up to which a contact ellipse reaches in operation
    unit: deg
    when: element == "ball"
    formula: >-
      max(max(alpha_reach_k) if given(duty_cycle) else 0[deg],
          max(solved_reach(F_r_peak_k, F_a_peak_k, M_peak_k)) if given(peak_loads) else 0[deg])
    source: Escanciano, §1.3.1
  alpha_reach:
    title: Angle up to which a contact ellipse reaches under any load
    unit: deg
    when: element == "ball"
    formula: max(max(alpha_reach_limit_k), alpha_reach_peak)
    source: Escanciano, §1.3.1
  S_max_limit:
    source: Hertz's theory
    cases:
      - {when: element == "roller", formula: contact_stress(Q_max_limit), source: DG03 §5.3}
      - {when: has_operating_loads and Q_max_peak > max(Q_limit_k), formula: S_max_peak}
      - formula: max(ball_stress(Q_limit_k, alpha_limit_k))
  S_max_k:
    title: Hertz stress in each row
    unit: MPa
    when: element == "ball"
    source: Hertz's theory
    cases:
      - when: given(alpha_j)
        formula: ball_stress(Q_k, ring.listed_angle(Q_j, alpha_j))
      - when: is_listed_k
        formula: ball_stress(Q_k, alpha)
        assumption: element_angles are not given, so listed loads act at the nominal contact angle.
      - formula: loaded_stress(F_r_k, F_a_k, M_k)
  S_max_peak:
    source: Hertz's theory
    cases:
      - {when: element == "roller", formula: contact_stress(Q_max_peak), source: DG03 §5.3}
      - when: given(peak_loads) and given(duty_cycle)
        formula: max(max(loaded_stress(F_r_peak_k, F_a_peak_k, M_peak_k)), max(S_max_k))
      - when: given(peak_loads)
        formula: max(loaded_stress(F_r_peak_k, F_a_peak_k, M_peak_k))
      - formula: max(S_max_k)
  S_max_equivalent:
    source: Hertz's theory
    cases:
      - when: element == "roller" or any(given(Q_j))
        formula: contact_stress(Q_max_equivalent)
        source: DG03 §5.3
      - formula: loaded_stress(F_r_equivalent, F_a_equivalent, M_equivalent)
  S_max_mean:
    source: Hertz's theory
    cases:
      - when: element == "roller" or any(given(Q_j))
        formula: contact_stress(Q_max_mean)
        source: DG03 §5.3
      - formula: loaded_stress(F_r_mean, F_a_mean, M_mean)
  Q_axial_limit_k:
    title: Largest axial part of a ball's load under each limit load
    unit: kN
    when: element == "ball" and (given(F_preload) or given(n_bolts))
    source: Wang and Cao, eq. 1 to 8
    cases:
      - when: is_listed_limit_k
        formula: ring.listed_Q_axial(Q_limit_j, alpha_limit_j)
      - formula: row_allowance * ring.Q_axial(F_r_limit_k, F_a_limit_k, M_limit_k)
  F_bolt:
    source: our reading of DG03 §9.2
    cases:
      - when: element == "roller"
        formula: Q_max_limit * sin(alpha) * Z / n_bolts
      - when: Q_max_limit > max(Q_limit_k)
        formula: Q_max_limit / row_share * Z / n_bolts
        assumption: An operating load governs the bolts, and all of its ball load is taken as axial.
      - formula: max(Q_axial_limit_k) / row_share * Z / n_bolts
    examples:
      - {given: {element: roller, Q_max_limit: 100 kN, alpha: 30 deg, Z: 60, n_bolts: 40},
         expect: 75 kN, source: 'our reading, worked separately'}
      - {given: {element: ball, Q_limit_k: 55 kN, Q_axial_limit_k: 44 kN, i: 2, Z: 60, n_bolts: 40},
         expect: 120 kN, source: 'our reading, worked separately'}
      - {given: {element: ball, Q_limit_k: 50 kN, Q_max_limit: 55 kN, i: 2, Z: 60, n_bolts: 40},
         expect: 150 kN, source: 'our reading, worked separately'}

criteria:
  ellipse-truncation:
    title: Contact ellipses stay on the raceway
    note: Without the groove's edge it cannot pass, but a reach that no groove has still fails.
    when: element == "ball" and (given(alpha_edge) or alpha_reach > alpha_edge_usual)
    revised: '0.3'
    require: alpha_reach <= (alpha_edge if given(alpha_edge) else alpha_groove_most)
    guards:
      - name: no-edge
        when: not given(alpha_edge) and alpha_reach > alpha_edge_usual
        undetermined: >-
          a contact ellipse reaches {alpha_reach}, and many grooves end before that; give
          bearing.groove_edge_angle
    source: Escanciano, §1.3.1
    remedy: >-
      A contact runs over the groove's edge, where the stress is far above Hertz's.
      Use a deeper groove, a smaller contact angle, less clearance or a more open conformity.
    examples:
      - {given: {element: ball, alpha_edge: 80 deg, alpha_reach: 80 deg}, expect: pass, source: geometry}
      - {given: {element: ball, alpha_edge: 80 deg, alpha_reach: 80.1 deg},
         expect: fail, source: geometry}
      - {given: {element: ball, alpha_reach: 80 deg}, expect: not-applicable, source: our own limit}
      - {given: {element: ball, alpha_reach: 80.1 deg}, expect: undetermined, source: our own limit}
      - {given: {element: ball, alpha_reach: 90 deg}, expect: undetermined, source: geometry}
      - {given: {element: ball, alpha_reach: 90.1 deg}, expect: fail, source: geometry}

checks:
  every-limit-contact-listed:
    when: given(Q_limit_j)
    require: count(Q_limit_j) == i * Z or count(Q_limit_j) == 2 * i * Z
    blame: Q_limit_j
    message: >-
      Give one load for each of the {Z} rolling elements in each of {i} row(s), with 0 for an
      unloaded one; or twice as many, for both diagonals.
    source: DG03 §4.4
  limit-contacts-carry:
    when: given(Q_limit_j)
    require: sum(Q_limit_j) >= 2[%] * (F_a_limit_k + 2 * M_limit_k / d_m)
    note: Only a clear slip is refused, such as N for kN.
    blame: Q_limit_j
    message: These loads are far too small to carry the row's axial load and moment. Check the unit.
    source: statics
  limit-angles-match:
    when: given(alpha_limit_j)
    require: given(Q_limit_j) and count(alpha_limit_j) == count(Q_limit_j)
    blame: alpha_limit_j
    message: Give one angle for each of this row's element_loads.
    source: Escanciano, §2.4.2
  duty-angles-match:
    when: given(alpha_j)
    require: given(Q_j) and count(alpha_j) == count(Q_j)
    blame: alpha_j
    message: Give one angle for each of this row's element_loads.
    source: Escanciano, §2.4.2
  edge-above-contact:
    require: alpha_edge > alpha
    blame: alpha_edge
    message: The groove must reach beyond the contact angle of {alpha}.
    source: geometry
