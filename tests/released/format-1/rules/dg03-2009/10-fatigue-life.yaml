# The life that is asked for, against the life by the chosen method (§4.5).
topic: Fatigue life

inputs:
  service_life:
    key: requirements.service_life
    title: Service life
    note: A year is 8,760 h.
    unit: years
    above: 0 h
  operating_share:
    key: requirements.operating_share
    title: Share of the service life that the duty cycle describes
    unit: '%'
    default: 100 %
    above: 0 %
    at_most: 100 %
  life_method:
    key: requirements.life_method
    title: Method of the life that is checked
    choices: [ansi, iso, stress-life]
    default: ansi

quantities:
  L_required:
    title: Required life
    unit: h
    formula: service_life * operating_share
    source: Appendix A.5
    examples:
      - given: {service_life: 20 years, operating_share: 50 %}
        expect: 87600 h
        source: Appendix A.5
  L_design:
    title: Life by the chosen method
    note: Eq. 26 and 28 leave out a_4 and a_5. Choosing a method must not hide a flexible support.
    unit: h
    cases:
      - {when: life_method == "ansi", formula: L_nm, source: §4.5.2}
      - {when: life_method == "iso", formula: a_4 * a_5 * L_ISOm, source: §4.5.3}
      - {when: life_method == "stress-life", formula: a_4 * a_5 * L_SLm, source: §4.5.4}
  C_a_required:
    title: Rating that would give the required life, all else being equal
    unit: kN
    formula: C_a * (L_required / L_design)**(1/p)
    source: §4.5.1

criteria:
  fatigue-life:
    title: Fatigue life reaches the required life
    when: motion != "still"
    require: L_design >= L_required
    source: §4.5
    remedy:
      - The rating C_a is {C_a} and would have to be about {C_a_required:up}.
      - Use larger or more rolling elements, or a larger pitch diameter.
