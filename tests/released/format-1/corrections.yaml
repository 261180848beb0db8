# Answers of the release that are different now, on purpose. Each names its calls in calls.py, the
# places in their answers, and the reason.

- reason: The life is summed row by row for oscillation too, so these have values where they had none.
  places: [quantities/L_10h_k, quantities/L_10h_prorated]
  calls:
    - check pitch-eight-point dg03-2009
    - check every-key dg03-2009
    - check pitch-four-point dg03-2009
    - check simulated/pitch dg03-2009
    - check pitch-keller-guo dg03-2009
    - check pitch-keller-guo dg03-2009-printed
    - check pitch-keller-guo nrel-2022
    - check pitch-keller-guo nrel-2022-menck
    - check every-key nrel-2022
    - check every-key rigid-ring
    - check pitch-eight-point rigid-ring
    - check pitch-eight-point rules/dg03-2009-printed
    - check pitch-keller-guo rules/nrel-2022
    - check pitch-keller-guo rules/nrel-2022-menck
    - check every-key rules/rigid-ring
    - check pitch-eight-point rules/rewriting.yaml

- reason: That sum is under 1 % shorter than eq. 22's life here, and the shorter one is checked.
  places: [criteria/fatigue-life, quantities/L_design, quantities/C_a_required]
  calls:
    - check every-key dg03-2009
    - check every-key nrel-2022
    - check every-key rigid-ring
    - check every-key rules/rigid-ring

- reason: >-
    Runs are counted cycle by cycle, in wind bins from their unrounded means. One row for each run
    was not Miner's sum, and faint noise flipped this verdict.
  places: [criteria/*, quantities/*, inputs/*_k]
  calls:
    - check simulated/pitch dg03-2009
