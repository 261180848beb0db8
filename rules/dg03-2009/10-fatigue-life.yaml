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
  life_hours:
    since: '0.3'
    key: requirements.life_hours
    title: The hours in which the life is counted, if they are not operating hours
    note: >-
      Runs that are weighted over a year hold the idle time themselves, and imply it. The operating
      share is then not taken off the service life.
    choices: [calendar]
  life_method:
    key: requirements.life_method
    title: Method of the life that is checked
    choices: [ansi, iso, stress-life]
    default: ansi

constants:
  theta_vibration:
    title: Swing (end to end) below which a yaw angle is taken for the tower's vibration
    since: '0.2'
    value: 0.5 deg
    source: our reading of §4.5.2.5
  vibration_share_notable:
    title: Share of the damage from which vibration is pointed out
    since: '0.2'
    value: 1 %
    source: our reading of §4.5.2.5

quantities:
  damage_share_vibration:
    title: Share of a yaw bearing's damage that comes from vibration
    since: '0.2'
    unit: '%'
    when: application == "yaw" and motion == "oscillating"
    formula: sum(damage_share_k if motion_k == "oscillating" and theta_k < theta_vibration else 0[%])
    source: our reading of §4.5.2.5
    examples:
      - {given: {application: yaw, motion_k: [oscillating, oscillating],
                 theta_k: [0.499 deg, 0.5 deg], damage_share_k: [30 %, 70 %]},
         expect: 30 %, source: our reading}
  L_required:
    title: Required life
    revised: '0.3'
    unit: h
    formula: service_life * (100[%] if given(life_hours) else operating_share)
    source: Appendix A.5
    examples:
      - given: {service_life: 20 years, operating_share: 50 %}
        expect: 87600 h
        source: Appendix A.5
      - {given: {service_life: 20 years}, expect: 175200 h, source: 20 times 8760 h}
      - given: {service_life: 20 years, operating_share: 50 %, life_hours: calendar}
        expect: 175200 h
        source: our reading
  L_design:
    title: Life by the chosen method
    note: Eq. 26 and 28 leave out a_4 and a_5. Choosing a method must not hide a flexible support.
    unit: h
    cases:
      - {when: life_method == "ansi", formula: a_rows * L_nm, source: §4.5.2}
      - {when: life_method == "iso", formula: a_rows * a_4 * a_5 * L_ISOm, source: §4.5.3}
      - {when: life_method == "stress-life", formula: a_rows * a_4 * a_5 * L_SLm, source: §4.5.4}
    examples:
      - {given: {life_method: ansi, a_rows: 0.8, L_nm: 1000 h}, expect: 800 h, source: our reading}
      - {given: {life_method: iso, a_rows: 0.8, a_4: 0.25, a_5: 0.9, L_ISOm: 1000 h},
         expect: 180 h, source: our reading}
      - {given: {life_method: stress-life, a_rows: 0.8, a_4: 0.25, a_5: 0.9, L_SLm: 1000 h},
         expect: 180 h, source: our reading}
  t_moving:
    title: Share of the duty cycle in which the bearing moves
    since: '0.2'
    unit: '%'
    formula: sum(0[%] if motion_k == "still" else t_k)
    source: §4.5.1, eq. 10
    examples:
      - {given: {motion_k: [rotating, still], t_k: [40 %, 60 %]},
         expect: 40 %, source: 'eq. 10, worked separately'}
  L_years:
    title: Calculated life in service
    since: '0.3'
    unit: years
    formula: L_design / (100[%] if given(life_hours) else operating_share)
    source: Appendix A.5
    examples:
      - {given: {L_design: 87600 h, operating_share: 50 %}, expect: 20 years, source: Appendix A.5}
      - given: {L_design: 87600 h, operating_share: 50 %, life_hours: calendar}
        expect: 10 years
        source: 10 times 8760 h
  L_design_moving:
    title: Life by the chosen method, in hours of motion alone
    since: '0.2'
    unit: h
    when: t_moving < 100[%] - t_rounding
    formula: t_moving * L_design
    source: §4.5.1, eq. 10
    examples:
      - {given: {t_moving: 99.4 %, L_design: 1000 h}, expect: 994 h, source: 'eq. 10, worked separately'}
      - {given: {t_moving: 99.5 %, L_design: 1000 h}, expect: undetermined, source: our own limit}
  C_a_required:
    title: Rating that would give the required life, all else being equal
    unit: kN
    formula: C_a * (L_required / L_design)**(1/p)
    source: §4.5.1
    examples:
      - {given: {C_a: 100 kN, p: 3, L_required: 800 h, L_design: 100 h},
         expect: 200 kN, source: 'eq. 7, worked separately'}

checks:
  calendar-time-once:
    title: The calendar time is counted once
    since: '0.3'
    when: given(life_hours)
    require: not given(calendar_share)
    blame: [life_hours]
    message: The duty cycle says itself what calendar time it covers, so leave this line out.
    source: our reading
    examples:
      - {given: {life_hours: calendar}, expect: pass, source: our reading}
      - {given: {life_hours: calendar, calendar_share: 50 %}, expect: fail, source: our reading}

criteria:
  fatigue-life:
    title: Fatigue life reaches the required life
    revised: '0.3'
    require: L_design >= L_required
    guards:
      - name: no-motion
        when: motion == "still"
        undetermined: >-
          nothing moves in the duty cycle; give the bearing's speed, and its swing if it oscillates
      - name: unused-life-factor
        when: given(lubrication_factor) and life_method != "ansi" and lubrication_factor < a_3_advised
        warning: lubrication.life_factor counts only under ansi, and life_method is {life_method}.
      - name: unused-stress-life-factor
        when: >-
          given(stress_life_factor) and life_method != "stress-life"
          and stress_life_factor < a_3_advised
        warning: >-
          lubrication.stress_life_factor counts only under stress-life, and life_method is
          {life_method}.
      - name: vibration
        when: >-
          application == "yaw" and motion == "oscillating"
          and damage_share_vibration > vibration_share_notable
        warning: >-
          Cycles of under {theta_vibration} do {damage_share_vibration} of the damage. In a simulated
          yaw angle they are the tower's vibration and no yawing, yet they count as motion.
      - name: light-motion
        when: >-
          life_method == "iso" and L_design >= L_required
          and L_design * a_ISO_damaging / a_ISO < L_required
        warning: >-
          fatigue-life passes only because a_ISO is taken at the average load, which more light
          motion lowers. Under the loads that do the damage it is {a_ISO_damaging}, and not {a_ISO}.
      - name: no-idle-time
        when: operating_share < 100[%] and not given(life_hours) and not given(calendar_share)
        assumption: The duty cycle holds no idle time that requirements.operating_share takes off.
      - name: idle-time-twice
        when: t_moving < 100[%] - t_rounding and operating_share < 100[%] and not given(life_hours)
        warning:
          - >-
            Idle time may be taken off twice: the bearing moves in {t_moving} of the duty cycle,
            and requirements.operating_share is {operating_share} as well.
          - >-
            The life is {L_design}. If both mean the same idle time, it is {L_design_moving},
            against the required {L_required}.
    source: §4.5
    remedy:
      - The rating C_a is {C_a} and would have to be about {C_a_required:up}.
      - Use larger or more rolling elements, or a larger pitch diameter.
    examples:
      - {given: {motion: rotating, L_required: 87600 h, L_design: 87600 h}, expect: pass, source: §4.5}
      - {given: {motion: rotating, L_required: 87600 h, L_design: 87599 h}, expect: fail, source: §4.5}
      - {given: {motion: still, L_required: 1 h, L_design: 2 h},
         expect: undetermined, source: our reading}
