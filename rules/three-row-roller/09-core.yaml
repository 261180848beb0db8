topic: Case and core

quantities:
  core_depth_min:
    formula: >-
      max(safe_depth(Q_max_limit_main, tau_yield, "main"),
          safe_depth(Q_max_limit_retaining, tau_yield, "retaining"),
          safe_depth(Q_max_limit_radial, tau_yield, "radial"))
    examples: []
  case_depth_min_fatigue:
    formula: >-
      max(safe_depth(Q_max_equivalent_main, tau_fatigue, "main"),
          safe_depth(Q_max_equivalent_retaining, tau_fatigue, "retaining"),
          safe_depth(Q_max_equivalent_radial, tau_fatigue, "radial")) / core_start_ratio
    examples: []
  case_depth_min_peak:
    formula: >-
      max(safe_depth(Q_max_peak_main, tau_fatigue, "main"),
          safe_depth(Q_max_peak_retaining, tau_fatigue, "retaining"),
          safe_depth(Q_max_peak_radial, tau_fatigue, "radial")) / core_start_ratio
    examples: []
  tau_damaging:
    formula: >-
      max(shear_stress(sum(damage_share_k * Q_k_main), "main"),
          shear_stress(sum(damage_share_k * Q_k_retaining), "retaining"),
          shear_stress(sum(damage_share_k * Q_k_radial), "radial"))
    examples: []
