# Elastic rings may spread the load better than rigid ones. A hard point, which the model lacks,
# takes that relief away, so each pass that rests on it gets a warning.
topic: Relief by elastic rings
since: '0.3'

models:
  rigid_ring:
    title: The same balls between rigid rings
    model: rigid-ring-bearing
    with: {Z: Z, rows: i, D: D, d_m: d_m, alpha: alpha, f_i: f_i, f_o: f_o, E: E, nu: nu,
           preload: delta_p, scatter: preload_scatter, seed: preload_seed, row_spacing: row_spacing}
    source: Wang and Cao, eq. 1 to 8

formulas:
  rigid_load:
    title: Load on the heaviest ball between rigid rings
    takes: {F_r: kN, F_a: kN, M: kNm}
    unit: kN
    formula: row_allowance * rigid_ring.Q_max(F_r, F_a, M)
    source: Wang and Cao, eq. 1 to 8
  overloads_core:
    title: The core is not known to bear this ball load
    takes: {Q: kN, tau: MPa}
    type: boolean
    formula: not known(core_shear(Q)) or core_shear(Q) > tau
    source: DG03 §6.4

quantities:
  T_idle:
    revised: '0.3'
    guards:
      - name: fitted-preload
        when: delta_p > 0[µm]
        assumption: >-
          bearing.preload is the balls' true oversize. One that fit-torque found between rigid rings
          does not carry over: elastic rings give, so it yields far less torque here.
  Q_rigid_limit:
    title: Heaviest ball load under the limit loads, between rigid rings
    unit: kN
    when: element == "ball" and not all(is_listed_limit_k)
    formula: max(rigid_load(F_r_limit_k, F_a_limit_k, M_limit_k))
    source: Wang and Cao, eq. 1 to 8
  relief_limit:
    title: Heaviest ball load under the limit loads, over that between rigid rings
    unit: '%'
    formula: Q_max_limit / Q_rigid_limit
    source: our own model
    guards:
      - name: core-yield
        when: known(Q_rigid_limit) and tau_limit <= tau_yield and overloads_core(Q_rigid_limit, tau_yield)
        warning: >-
          core-yield passes only because the rings give. The heaviest ball carries {Q_max_limit},
          and {Q_rigid_limit} between rigid rings. Hard points take that relief away.
      - name: static-capacity
        when: >-
          f_s * SF >= SF_required and SF_required > f_s * static_load_factor(max(rigid_ring.S_max(
            rigid_load(F_r_limit_k, F_a_limit_k, M_limit_k),
            rigid_ring.angle(F_r_limit_k, F_a_limit_k, M_limit_k))))
        warning: >-
          static-capacity passes only because the rings give. The heaviest ball carries
          {Q_max_limit}, and {Q_rigid_limit} between rigid rings. Hard points take that relief away.
      - name: bolting
        when: >-
          given(F_preload) and F_preload >= F_bolt and F_preload < row_allowance / row_share
          * max(rigid_ring.Q_axial(F_r_limit_k, F_a_limit_k, M_limit_k)) * Z / n_bolts
        warning: bolting passes only because the rings give. Hard points take that relief away.
  P_ea_rigid:
    title: Equivalent load of the duty cycle, between rigid rings
    unit: kN
    when: element == "ball" and not all(is_listed_k)
    formula: fatigue_mean(rigid_ring.Q_cubic(F_r_k, F_a_k, M_k) * i*Z * sin(alpha))
    source: DG03 §4.4, eq. 4
  relief_fatigue:
    title: Equivalent load, over that between rigid rings
    unit: '%'
    formula: P_ea / P_ea_rigid
    source: our own model
    guards:
      - name: fatigue-life
        when: L_design >= L_required and L_design * (P_ea / P_ea_rigid)**p < L_required
        warning: >-
          fatigue-life passes only because the rings give. The equivalent load is {P_ea}, and
          {P_ea_rigid} between rigid rings. Hard points take that relief away.
      - name: core-fatigue
        when: >-
          known(P_ea_rigid) and tau_equivalent <= tau_fatigue
          and overloads_core(rigid_load(F_r_equivalent, F_a_equivalent, M_equivalent), tau_fatigue)
        warning: core-fatigue passes only because the rings give. Hard points take that relief away.
