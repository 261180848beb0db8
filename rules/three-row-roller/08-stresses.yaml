# Each stress in each row under one of DG03's loads, and the largest of the three.
for_each:
  - {stress: S_max, of: hertz_stress, load: limit, what: Hertz stress, words: limit load, source: '§5.3'}
  - {stress: S_max, of: hertz_stress, load: peak, what: Hertz stress, words: operating peak, source: '§5.3'}
  - {stress: S_max, of: hertz_stress, load: mean, what: Hertz stress, words: mean load, source: '§5.3'}
  - {stress: tau, of: shear_stress, load: limit, what: Core's shear stress, words: limit load, source: '§6.3, eq. 45'}
  - {stress: tau, of: shear_stress, load: peak, what: Core's shear stress, words: operating peak, source: '§6.3, eq. 45'}
  - {stress: tau, of: shear_stress, load: equivalent, what: Core's shear stress, words: equivalent load, source: '§6.3, eq. 45'}
topic: Stresses in the rows

quantities:
  <stress>_<load>_main:
    title: <what> of the main row under the <words>
    unit: MPa
    formula: <of>(Q_max_<load>_main, "main")
    source: <source>
  <stress>_<load>_retaining:
    title: <what> of the retaining row under the <words>
    unit: MPa
    formula: <of>(Q_max_<load>_retaining, "retaining")
    source: <source>
  <stress>_<load>_radial:
    title: <what> of the radial row under the <words>
    unit: MPa
    formula: <of>(Q_max_<load>_radial, "radial")
    source: <source>
  <stress>_<load>:
    formula: max(<stress>_<load>_main, <stress>_<load>_retaining, <stress>_<load>_radial)
    examples: []
  row_of_<stress>_<load>:
    title: Row that governs <stress>_<load>
    choices: [main, retaining, radial]
    formula: largest_of(<stress>_<load>_main, <stress>_<load>_retaining, <stress>_<load>_radial)
    source: our own method
