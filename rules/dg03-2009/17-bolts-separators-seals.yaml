# The parts that do not roll (§9). The guideline cannot calculate most of this, so a spec names
# the evidence.
topic: Bolts, separators and seals

inputs:
  bolting_confirmed:
    key: confirmed.bolting
    title: Evidence for the bolting
    note: The bolts' preload and strength keep both rings on their seats at all times.
    type: evidence
  separators_confirmed:
    key: confirmed.separators
    title: Evidence for the cage or spacers
    note: The manufacturer has agreed their design, and their material tolerates the grease.
    type: evidence
  seals_confirmed:
    key: confirmed.seals
    title: Evidence for the seals
    note: There are seals, the manufacturer has agreed them, and their material tolerates the grease.
    type: evidence
  n_bolts:
    key: bolts.count
    title: Bolts in the ring that has fewer
    type: integer
    at_least: 1
    absent: bolts is not given, so the bolting rests on its evidence alone.
  F_preload: {key: bolts.preload, title: Preload of one bolt, unit: kN, above: 0 kN}

quantities:
  F_bolt:
    title: Largest load on one bolt
    note: >-
      §9.2 gives no formula, so this is our reading: the axial part of the load at the most loaded
      element position, all rows together, times the element positions per bolt. It has no prying.
    unit: kN
    when: given(F_preload) or given(n_bolts)
    formula: Q_max_limit / row_share * sin(alpha) * Z / n_bolts
    source: our reading of §9.2
    examples:
      - {given: {Q_max_limit: 55 kN, i: 2, alpha: 30 deg, Z: 60, n_bolts: 40},
         expect: 75 kN, source: 'our reading, worked separately'}

criteria:
  seals:
    title: Seals are agreed and tolerate the grease
    require: seals_confirmed
    source: §7, §9.4
    remedy: >-
      Agree the seals' material, design and place with the manufacturer, make sure that they
      tolerate the grease, and name the evidence under confirmed.seals.
    examples:
      - {given: {seals_confirmed: true}, expect: pass, source: §9.4}
      - {given: {seals_confirmed: false}, expect: fail, source: §9.4}
  separators:
    title: Cage or spacers are agreed and tolerate the grease
    require: separators_confirmed
    source: §9.3
    remedy: >-
      Agree the cage or spacers with the manufacturer, make sure that they tolerate the grease,
      and name the evidence under confirmed.separators.
    examples:
      - {given: {separators_confirmed: true}, expect: pass, source: §9.3}
      - {given: {separators_confirmed: false}, expect: fail, source: §9.3}
  bolting:
    title: Bolts have enough preload and strength
    revised: '0.2'
    require: >-
      bolting_confirmed and (F_preload >= F_bolt if given(F_preload) or given(n_bolts) else true)
    source: §9.2
    remedy:
      - >-
        Show that the bolts' preload and strength keep the rings on their seats, and name the
        calculation under confirmed.bolting.
      - Each bolt needs a preload of at least {F_bolt:up}.
    examples:
      - {given: {bolting_confirmed: true}, expect: pass, source: §9.2}
      - {given: {bolting_confirmed: false}, expect: fail, source: §9.2}
      - {given: {bolting_confirmed: true, F_bolt: 75 kN, F_preload: 75 kN}, expect: pass, source: §9.2}
      - {given: {bolting_confirmed: true, F_bolt: 75 kN, F_preload: 74.9 kN}, expect: fail, source: §9.2}
  bolt-preload:
    title: Preload exceeds the largest bolt load
    level: advice
    when: given(F_preload) or given(n_bolts)
    require: F_preload >= F_bolt
    source: §9.2
    remedy: Preload each bolt to at least {F_bolt:up}, or use more bolts.
    examples:
      - {given: {F_bolt: 75 kN, F_preload: 75 kN}, expect: pass, source: §9.2}
      - {given: {F_bolt: 75 kN, F_preload: 74.9 kN}, expect: fail, source: §9.2}
      - {given: {F_bolt: 75 kN}, expect: not-applicable, source: §9.2}
