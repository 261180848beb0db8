format: 1
name: house
extends: dg03-2009
constants:
  life_margin: {value: 1.1, source: House standard 5.1}
quantities:
  L_required: {formula: life_margin * service_life * operating_share, source: House standard 5.1}
  N_ave:
    formula: 1.05 * sum(N_k * t_k if motion_k == "oscillating" else 0[opm])
    source: House standard 5.2
