topic: Friction torque

inputs:
  mu_sliding:
    key: friction.coefficient
    title: Coefficient of sliding friction in the contacts
    note: It is some thirty times DG03's, which stands for the whole bearing.
    default: 0.1
    above: 0
    at_most: 1
    source: Escanciano, §4.2.3
  T_constant:
    key: friction.constant_torque
    title: Torque of seals and cage
    unit: kNm
    default: 0 kNm
    at_least: 0 kNm

formulas:
  model_torque:
    title: Running torque with full sliding in every contact
    takes: {F_r: kN, F_a: kN, M: kNm}
    unit: kNm
    when: element == "ball"
    formula: ring.torque(F_r, F_a, M, mu_sliding) + T_constant
    source: Escanciano, §2.2, eq. 2.1

quantities:
  T_idle:
    title: Running torque of the unloaded bearing, by the model
    unit: kNm
    formula: model_torque(0[kN], 0[kN], 0[kNm])
    source: Escanciano, §2.2, eq. 2.1
  T_model_k:
    title: Running torque in each row, by the model
    unit: kNm
    when: element == "ball"
    source: Escanciano, §2.2, eq. 2.1
    cases:
      - when: is_listed_k
        formula: ring.listed_torque(Q_j, alpha_j, mu_sliding) + T_constant
        source: Escanciano, §2.4.2
      - formula: model_torque(F_r_k, F_a_k, M_k)
  T_model_limit_k:
    title: Running torque under each limit load, by the model
    unit: kNm
    when: element == "ball"
    source: Escanciano, §2.2, eq. 2.1
    cases:
      - when: is_listed_limit_k
        formula: ring.listed_torque(Q_limit_j, alpha_limit_j, mu_sliding) + T_constant
        source: Escanciano, §2.4.2
      - formula: model_torque(F_r_limit_k, F_a_limit_k, M_limit_k)
  T_model:
    title: Largest running torque under the limit loads, by the model
    unit: kNm
    when: element == "ball"
    formula: max(T_model_limit_k)
    source: Escanciano, §2.2, eq. 2.1
  T_model_peak:
    title: Largest running torque in operation or with no load, by the model
    unit: kNm
    when: element == "ball"
    formula: >-
      max(T_idle, max(T_model_k) if given(duty_cycle) else 0[kNm],
          max(model_torque(F_r_peak_k, F_a_peak_k, M_peak_k)) if given(peak_loads) else 0[kNm])
    source: Escanciano, §2.2, eq. 2.1
  T_start:
    title: Starting torque
    revised: '0.2'
    note: >-
      Rigid rings underestimate the torque under a large moment (Escanciano, §2.4), so DG03's
      value stays in. A preloaded bearing can be stiffest under a small load, or none.
    formula: starting_factor * (max(T_limit, T_model, T_model_peak) if element == "ball" else T_limit)
    guards:
      - name: keys-for-balls
        when: element == "roller" and (given(T_constant) or given(mu_sliding))
        warning: The keys under friction are for balls. Rollers keep eq. 47, which has its own seals.
    source: DG03 §8

  # What Escanciano divides loads and torque by, so that one map serves every size of bearing.
  s_osculation:
    title: Osculation ratio
    when: element == "ball"
    formula: 1 / (f_i + f_o)
    source: Escanciano, §4.2.1
  delta_lim:
    title: Deformation of a diagonal at 4,200 MPa
    unit: µm
    formula: 0.005465 * (1 - s_osculation)**-0.182 * D
    source: Escanciano, eq. 4.2
  K_fitted:
    title: Factor of the load on a diagonal over its deformation to the power 1.5
    note: The model itself takes this from Hertz's theory.
    formula: 31191.35 * D**0.5 / (1 - s_osculation)**0.3621
    empirical: {D: mm}
    source: Escanciano, eq. 4.9
    examples:
      - {given: {D: 25 mm, s_osculation: 0.94},
         expect: 431952.1, within: 0.0001 %, source: 'Escanciano, eq. 4.9, worked separately'}
  C_0a_normal:
    title: Axial capacity that normalises the torque map
    unit: kN
    formula: i*Z * K_fitted * delta_lim**1.5 * sin(alpha)
    empirical: {delta_lim: mm, result: N}
    source: Escanciano, eq. 4.10
    examples:
      - {given: {i: 2, Z: 50, K_fitted: 4e5, delta_lim: 0.25 mm, alpha: 30 deg},
         expect: 2500 kN, source: 'Escanciano, eq. 4.10, worked separately'}

criteria:
  drive-torque:
    title: Drives can start the bearing under every load
    examples:
      - {given: {element: ball, T_drive: 15 kNm, T_limit: 10 kNm, T_model: 10 kNm, T_model_peak: 10 kNm},
         expect: pass, source: DG03 §8}
      - {given: {element: ball, T_drive: 15 kNm, T_limit: 10.01 kNm, T_model: 10 kNm,
                 T_model_peak: 10 kNm},
         expect: fail, source: DG03 §8}
      - {given: {element: ball, T_drive: 15 kNm, T_limit: 10 kNm, T_model: 10.01 kNm,
                 T_model_peak: 10 kNm},
         expect: fail, source: DG03 §8}
      - {given: {element: ball, T_drive: 15 kNm, T_limit: 10 kNm, T_model: 10 kNm,
                 T_model_peak: 10.01 kNm},
         expect: fail, source: DG03 §8}
      - {given: {element: roller, T_limit: 10 kNm, T_drive: 15 kNm}, expect: pass, source: DG03 §8}
      - {given: {element: roller, T_limit: 10 kNm, T_drive: 14.99 kNm}, expect: fail, source: DG03 §8}
