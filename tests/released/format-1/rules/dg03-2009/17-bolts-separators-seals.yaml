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
  n_bolts: {key: bolts.count, title: Bolts in the ring that has fewer, type: integer, at_least: 1}
  F_preload: {key: bolts.preload, title: Preload of one bolt, unit: kN, above: 0 kN}

quantities:
  F_bolt:
    title: Largest load on one bolt
    note: >-
      §9.2 gives no formula, so this is our reading: the axial part of the load at the most loaded
      element position, all rows together, times the element positions per bolt. It has no prying.
    unit: kN
    when: given(n_bolts) or given(F_preload)
    formula: Q_max_limit / row_share * sin(alpha) * Z / n_bolts
    source: our reading of §9.2

criteria:
  seals:
    title: Seals are agreed and tolerate the grease
    require: seals_confirmed
    source: §7, §9.4
    remedy: >-
      Agree the seals' material, design and place with the manufacturer, make sure that they
      tolerate the grease, and name the evidence under confirmed.seals.
  separators:
    title: Cage or spacers are agreed and tolerate the grease
    require: separators_confirmed
    source: §9.3
    remedy: >-
      Agree the cage or spacers with the manufacturer, make sure that they tolerate the grease,
      and name the evidence under confirmed.separators.
  bolting:
    title: Bolts have enough preload and strength
    require: bolting_confirmed
    source: §9.2
    remedy: >-
      Show that the bolts' preload and strength keep the rings on their seats, and name the
      calculation under confirmed.bolting.
  bolt-preload:
    title: Preload exceeds the largest bolt load
    level: advice
    when: given(n_bolts) or given(F_preload)
    require: F_preload >= F_bolt
    source: §9.2
    remedy: Preload each bolt to at least {F_bolt:up}, or use more bolts.
