# Shear stress where the hardened case ends and the core starts (§6).
topic: Case and core

constants:
  core_start_ratio: {title: Depth where the core starts over the case depth, value: 110 %, source: §6.1}
  k_shear: {title: Elastic constant of steel in eq. 45, value: 1.8754e-5 mm^2/N, source: '§6.3, eq. 45'}
  z_b_peak:
    title: Depth over half-width at which the shear stress peaks
    source: Table 15
    value: 0.8

tables:
  table_14:
    title: Allowable shear stress of the core
    source: Table 14
    axes:
      HB: {unit: HB}
    columns:
      HRC: {unit: HRC, trend: rising}
      yield_strength: {unit: MPa, trend: rising}
      fatigue_strength: {unit: MPa, trend: rising}
    rows:
      - [371, 40, 530.3, 318.2]
      - [327, 35, 454.5, 272.7]
      - [286, 30, 398.6, 239.2]
      - [253, 25, 351.7, 211.0]
      - [226, 20, 304.8, 182.9]
  table_15:
    title: Shear stress parameter below a contact
    source: Table 15
    axes:
      z_b:
        unit: 1
        above: hold
        note: The shear stress falls further with depth, so this is on the safe side.
      b_a:
        unit: 1
        points: [0, 0.1, 0.2]
        above: hold
        note: At the depth of a case a rounder contact has less shear, so this is on the safe side.
    columns:
      zeta: {unit: 1}
    rows:
      - [0.0, 0.000, 0.022, 0.040]
      - [0.2, 0.161, 0.180, 0.190]
      - [0.4, 0.251, 0.268, 0.273]
      - [0.6, 0.291, 0.305, 0.306]
      - [0.8, 0.300, 0.313, 0.311]
      - [1.0, 0.293, 0.304, 0.299]
      - [1.5, 0.252, 0.260, 0.250]
      - [2.0, 0.211, 0.217, 0.203]
      - [2.5, 0.179, 0.183, 0.166]
      - [3.0, 0.154, 0.156, 0.137]
      - [4.0, 0.119, 0.118, 0.097]
      - [5.0, 0.097, 0.092, 0.071]
      - [6.0, 0.082, 0.075, 0.054]
      - [8.0, 0.062, 0.051, 0.034]
      - [10.0, 0.050, 0.037, 0.023]
      - [15.0, 0.033, 0.020, 0.011]
      - [20.0, 0.025, 0.012, 0.006]

formulas:
  ellipticity:
    title: Half-width over half-length of the contact
    takes: {raceway: [inner, outer]}
    formula: b_star(raceway) / a_star(raceway) if element == "ball" else 0
    source: §6.3
  zeta:
    title: Largest shear stress parameter in the core
    note: >-
      Under a thin case the peak lies inside the core. Read at the core's start alone, Table 15
      would pass a case 0.1 mm deep.
    takes: {Q: kN, raceway: [inner, outer]}
    formula: table_15.zeta(max(z_core / half_width(Q, raceway), z_b_peak), ellipticity(raceway))
    source: §6.3, Table 15
    examples:
      - {given: {Q: 254.8 kN, raceway: inner, h_e: 0.1 mm, element: roller, D: 44.45 mm,
                 gamma: 0.02162, l_e: 38.1 mm},
         expect: 0.300, source: the peak of Table 15}
  shear_stress:
    title: Largest shear stress in the core of one ring
    takes: {Q: kN, raceway: [inner, outer]}
    unit: MPa
    source: §6.3, eq. 45
    cases:
      - {when: 'Q == 0[kN]', formula: '0[MPa]'}
      - formula: zeta(Q, raceway) * half_width(Q, raceway) * curvature_sum(raceway) / k_shear
    examples:
      - {given: {Q: 0 kN, raceway: inner}, expect: 0 MPa, source: eq. 45}
      - {given: {Q: 254.8 kN, raceway: inner, h_e: 4.572 mm,
                 element: roller, D: 44.45 mm, gamma: 0.02162, l_e: 38.1 mm},
         expect: 379.717 MPa, within: 0.001 %, source: 'eq. 45, worked separately'}
  core_shear:
    title: Shear stress in the core of the ring that governs
    takes: {Q: kN}
    unit: MPa
    cases:
      - when: inner_governs
        formula: shear_stress(Q, "inner")
        source: §6.3; Appendix B.10
      - formula: max(shear_stress(Q, "inner"), shear_stress(Q, "outer"))
        source: our reading of §6.3
    guards: &within_the_groove
      - name: past-the-groove
        when: overruns(Q)
        undetermined: >-
          the contact ellipse would reach past {alpha_groove_most}, where every groove has ended, so
          Hertz's theory understates the stress; use a more open conformity or larger balls
    examples:
      - {given: {Q: 50.58 kN, h_e: 4 mm, alpha: 63.2 deg,
                 element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52, f_o: 0.52},
         expect: undetermined, source: geometry}
  zeta_allowed:
    title: Shear stress parameter that gives the allowable stress
    takes: {Q: kN, tau: MPa, raceway: [inner, outer]}
    formula: tau * k_shear / (half_width(Q, raceway) * curvature_sum(raceway))
    source: Appendix B.12, eq. 45
    examples:
      - {given: {Q: 50.58 kN, tau: 346.5 MPa, raceway: inner,
                 element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52},
         expect: 0.1125, within: 0.05 %, source: Appendix B.12}
  safe_depth:
    title: Depth in one ring below which the shear stress is allowable
    takes: {Q: kN, tau: MPa, raceway: [inner, outer]}
    unit: mm
    source: Appendix B.12, Table 15
    cases:
      - when: >-
          Q == 0[kN]
          or zeta_allowed(Q, tau, raceway) >= table_15.zeta(z_b_peak, ellipticity(raceway))
        formula: 0[mm]
      - when: table_15.z_b(zeta=zeta_allowed(Q, tau, raceway), b_a=ellipticity(raceway)) < z_b_peak
        undetermined: no depth that Table 15 covers brings the shear stress low enough
      - formula: >-
          table_15.z_b(zeta=zeta_allowed(Q, tau, raceway), b_a=ellipticity(raceway))
          * half_width(Q, raceway)
    examples:
      - {given: {Q: 0 kN, tau: 346.5 MPa, raceway: inner}, expect: 0 mm, source: eq. 45}
  least_core_depth:
    title: Least depth at which the core may start
    takes: {Q: kN, tau: MPa}
    unit: mm
    source: Appendix B.12
    cases:
      - when: inner_governs
        formula: safe_depth(Q, tau, "inner")
      - formula: max(safe_depth(Q, tau, "inner"), safe_depth(Q, tau, "outer"))
    guards: *within_the_groove
    examples:
      - {given: {Q: 50.58 kN, tau: 346.5 MPa, alpha: 63.2 deg,
                 element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52, f_o: 0.52},
         expect: undetermined, source: geometry}

quantities:
  z_core:
    title: Depth where the core starts
    unit: mm
    formula: core_start_ratio * h_e
    source: §6.1
  tau_yield:
    title: Yield strength of the core in shear
    unit: MPa
    formula: table_14.yield_strength(H_core)
    source: §6.2, Table 14
    examples:
      - {given: {H_core: 250 HB}, expect: 346.5 MPa, within: 0.02 %, source: Appendix A.10}
  tau_fatigue:
    title: Fatigue strength of the core in shear
    unit: MPa
    formula: table_14.fatigue_strength(H_core)
    source: §6.2, Table 14
    examples:
      - {given: {H_core: 250 HB}, expect: 207.9 MPa, within: 0.02 %, source: Appendix A.10}
  tau_limit:
    title: Shear stress in the core under the limit load
    unit: MPa
    formula: core_shear(Q_max_limit)
    source: §6.3, eq. 45
    examples:
      - {given: {Q_max_limit: 254.8 kN, z_core: 5.029 mm,
                 element: roller, D: 44.45 mm, gamma: 0.02162, l_e: 38.1 mm},
         expect: 379.734 MPa, within: 0.001 %, source: 'eq. 45, worked separately'}
  tau_peak:
    title: Shear stress in the core under the operating peak
    unit: MPa
    formula: core_shear(Q_max_peak)
    source: §6.3, eq. 45
    examples:
      - {given: {Q_max_peak: 20.58 kN, h_e: 3.844 mm, alpha: 45 deg,
                 element: ball, D: 35 mm, gamma: 0.02633, f_i: 0.52, f_o: 0.52},
         expect: 161.2 MPa, within: 0.1 %, source: Appendix B.12}
  tau_equivalent:
    title: Shear stress in the core under the equivalent load
    unit: MPa
    formula: core_shear(Q_max_equivalent)
    source: §6.3, eq. 45
    examples:
      - {given: {Q_max_equivalent: 32.414 kN, z_core: 5.029 mm,
                 element: roller, D: 44.45 mm, gamma: 0.02162, l_e: 38.1 mm},
         expect: 51.9261 MPa, within: 0.001 %, source: 'eq. 45, worked separately'}
  tau_damaging:
    title: Shear stress in the core under the loads that do the damage
    since: '0.3'
    note: Unlike the equivalent load, these hardly change when light motion is added.
    unit: MPa
    when: motion != "still"
    formula: core_shear(sum(damage_share_k * Q_k))
    source: our reading of §6.4
  tau_mean:
    title: Shear stress in the core under the mean load
    unit: MPa
    formula: core_shear(Q_max_mean)
    source: §6.3, eq. 45
    examples:
      - {given: {Q_max_mean: 30 kN, z_core: 5.029 mm,
                 element: roller, D: 44.45 mm, gamma: 0.02162, l_e: 38.1 mm},
         expect: 48.3636 MPa, within: 0.001 %, source: 'eq. 45, worked separately'}
  core_depth_min:
    title: Least depth at which the core may start, against yield
    unit: mm
    formula: least_core_depth(Q_max_limit, tau_yield)
    source: Appendix B.12
  case_depth_min:
    title: Least case depth against yield of the core
    misprint: >-
      B.12 takes the depth where the core may start for the case depth. As in §6.4 and A.10, it is
      divided by 110 % here.
    unit: mm
    formula: core_depth_min / core_start_ratio
    source: §6.4
    examples:
      - {given: {core_depth_min: 5.5 mm}, expect: 5 mm, source: '§6.4, worked separately'}
  case_depth_min_fatigue:
    title: Least case depth against fatigue of the core
    unit: mm
    formula: least_core_depth(Q_max_equivalent, tau_fatigue) / core_start_ratio
    source: §6.4
  case_depth_min_peak:
    title: Least case depth against fatigue of the core under the operating peak
    unit: mm
    formula: least_core_depth(Q_max_peak, tau_fatigue) / core_start_ratio
    source: Appendix B.12
  Q_core_yield:
    title: Element load at which the core yields
    unit: kN
    when: tau_limit > tau_yield
    formula: solve(Q_max_limit, tau_limit == tau_yield, 0[kN], Q_max_limit)
    source: §6.4
    examples:
      - {given: {tau_yield: 346.5 MPa, Q_max_limit: 254.8 kN, z_core: 5.029 mm,
                 element: roller, D: 44.45 mm, gamma: 0.02162, l_e: 38.1 mm},
         expect: 231.28 kN, within: 0.001 %, source: 'eq. 45, worked separately'}
  S_allowable_reduced:
    title: Allowable Hertz stress, reduced to what the core bears
    unit: MPa
    formula: contact_stress(Q_core_yield)
    source: §6.4
  SF_reduced:
    title: Static load factor, reduced to what the core bears
    note: As in Appendix A.14, a core that yields does not also fail the static capacity.
    formula: Q_core_yield / Q_max_limit
    source: §6.4
  a_5:
    title: Life factor for fatigue of the core
    source: §6.4, eq. 46
    cases:
      - when: not given(h_e)
        formula: 1
        assumption: bearing.case_depth is not given, so the life factor a_5 is taken as 1.
      - formula: tau_fatigue / tau_equivalent if tau_equivalent > tau_fatigue else 1
    examples:
      - {given: {tau_fatigue: 200 MPa, tau_equivalent: 250 MPa}, expect: 1, source: our reading}
      - {given: {h_e: 4 mm, tau_fatigue: 200 MPa, tau_equivalent: 250 MPa},
         expect: 0.8, source: 'eq. 46, worked separately'}
      - {given: {h_e: 4 mm, tau_fatigue: 200 MPa, tau_equivalent: 199 MPa}, expect: 1, source: eq. 46}

criteria:
  core-yield:
    title: Core does not yield under the limit load
    require: tau_limit <= tau_yield
    guards:
      - name: limit-loads-too-small
        when: limit_loads_too_small
        undetermined: >-
          an operating load is over {peak_ratio_most} times the largest of limit_loads, so those
          cannot be the limit loads; check their units, or add that load to them
    source: §6.4
    remedy:
      - The case must be at least {case_depth_min:up} deep, or the core harder.
      - As it is, §6.4 reduces the static load factor to {SF_reduced:down}.
    examples:
      - {given: {H_core: 253 HB, tau_limit: 351.7 MPa}, expect: pass, source: Table 14}
      - {given: {H_core: 253 HB, tau_limit: 351.8 MPa}, expect: fail, source: Table 14}
  core-fatigue:
    title: Core bears the equivalent load in fatigue
    revised: '0.3'
    require: tau_equivalent <= tau_fatigue
    guards:
      - name: no-motion
        when: motion == "still"
        undetermined: >-
          nothing moves in the duty cycle; give the bearing's speed, and its swing if it oscillates
      - name: light-motion
        when: tau_equivalent <= tau_fatigue and tau_damaging > tau_fatigue
        warning: >-
          core-fatigue passes only because the guideline averages the loads over all motion, so that
          more light motion lowers the stress. Under the loads that do the damage it is
          {tau_damaging}, against {tau_fatigue}.
    source: §6.4
    remedy:
      - The case must be at least {case_depth_min_fatigue:up} deep, or the core harder.
      - As it is, the life is multiplied by a_5 = {a_5}.
    examples:
      - {given: {motion: rotating, H_core: 253 HB, tau_equivalent: 211 MPa},
         expect: pass, source: Table 14}
      - {given: {motion: rotating, H_core: 253 HB, tau_equivalent: 211.1 MPa},
         expect: fail, source: Table 14}
      - {given: {motion: still, H_core: 253 HB, tau_equivalent: 1 MPa},
         expect: undetermined, source: our reading}
  core-fatigue-peak:
    title: Core bears the operating peak in fatigue
    level: advice
    require: tau_peak <= tau_fatigue
    source: Appendix B.12
    remedy: The case should be at least {case_depth_min_peak:up} deep, or the core harder.
    examples:
      - {given: {H_core: 253 HB, tau_peak: 211 MPa}, expect: pass, source: Table 14}
      - {given: {H_core: 253 HB, tau_peak: 211.1 MPa}, expect: fail, source: Table 14}
