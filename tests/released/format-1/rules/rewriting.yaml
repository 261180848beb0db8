# An overlay that uses each thing that an overlay could do: replace, remove, add, and change a cell.
format: 1
name: rewriting
extends: dg03-2009
remove: [seals, seals_confirmed, bolt-preload, F_bolt, n_bolts, F_preload, C_a_catalogue, a_2_tabulated]
inputs:
  reliability: {default: 95 %}
  wear_allowance: {key: house.wear_allowance, unit: mm, default: 0.1 mm, at_least: 0 mm}
tables:
  table_5:
    cells: [{at: [hub], value: 0.8}]
quantities:
  z_core:
    cases:
      - when: wear_allowance > 0[mm]
        formula: core_start_ratio * h_e - wear_allowance
        warning: The case is thinned by {the allowance}.
      - formula: core_start_ratio * h_e
    source: House standard 6
  C_a:
    cases:
      - when: element == "ball"
        formula: 3.5 * f_cm * (i*cos(alpha))**0.7 * Z**(2/3) * D**1.4 * tan(alpha)
        empirical: {D: mm, result: N}
      - formula: f_cm * (l_e*cos(alpha))**(7/9) * Z**(3/4) * D**(29/27) * tan(alpha)
        empirical: {l_e: mm, D: mm, result: N}
    source: House standard 4
    examples: null
  SF: {formula: 0.9 * static_load_factor(S_max_limit), source: House standard 5}
