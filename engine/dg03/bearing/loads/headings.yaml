# What people write above a column, besides its own key and title.
# Letter case, spaces and punctuation do not count.

columns:
  name: [load case, design load case, case, operating condition, condition, label, dlc, description,
         bin, id, "no", Lastfall]
  time:
    - time of operation
    - operating time
    - operating time fraction
    - operation time
    - time share
    - time fraction
    - fraction of time
    - share of time
    - share
    - fraction
    - probability
    - duration
    - hours
    - hours per year
    - operating hours
    - time at level
    - t
    - t_k
    - Zeitanteil
    - Stunden
    - Betriebsstunden
  speed: [oscillation speed, oscillating speed, rotational speed, rotation speed, yaw speed, N, N_k,
          pitch rate, mean pitch rate, yaw rate, mean yaw rate, Drehzahl]
  revolutions: [revolutions at level, number of revolutions, revs, revolutions per year,
                pitch travel, yaw travel, Umdrehungen]
  cycles: [number of cycles, cycle count, oscillations, number of oscillations, cycles per year,
           Zyklen, Lastwechsel]
  swing: [oscillation amplitude, oscillation angle, swing angle, amplitude, theta, theta_k, θ, θ_k,
          pitch range, angle range, double amplitude, peak-to-peak angle, Schwenkwinkel]
  radial: [radial force, resultant radial load, shear force, F_r, F_xy]
  radial_x: [radial load x, radial force x, F_x, flapwise force]
  radial_y: [radial load y, radial force y, F_y, edgewise force]
  axial: [axial force, thrust, thrust load, thrust force, F_a, F_z]
  torque: [friction torque, measured torque, running torque]
  moment:
    - moment load
    - total moment
    - overturning moment
    - bending moment
    - resultant moment
    - tilt moment
    - M
    - M_xy
    - M_res
  moment_x: [M_x, edgewise moment]
  moment_y: [M_y, flapwise moment]

# Each row needs every column of one of the alternatives in each line.
needed:
  - [[time], [revolutions], [cycles]]
  - [[speed], [revolutions], [cycles]]
  - [[radial], [radial_x, radial_y], [element_loads]]
  - [[axial], [element_loads]]
  - [[moment], [moment_x, moment_y], [element_loads]]

# A row with one of these labels and no time belongs to that table, wherever it stands.
labels:
  duty_cycle: [duty cycle]
  limit_loads: [limit, extreme, ultimate]
  peak_loads: [peak load, peak]

# Patterns for a heading that also says where the load is. What is in their brackets is kept.
places:
  pitch:
    - 'root([FM][xyz])[bc]\d(.*)'
    - '(?:blade[ _]*(?:root)?[ _]*\d?[ _]*(?:root)?|root|pitch[ _]bearing)[ _:,-]*([FM]_?[xyz].*?)'
    - '([FM][xyz]{1,2})B\b(.*)'
  yaw:
    - '(?:yaw[ _]*(?:bearing)?|tower[ _]*top)[ _:,-]*([FM]_?[xyz].*?)'
    - 'yawbr([FM][xyz])[np](.*)'
    - '([FM][xyz]{1,2})K\b(.*)'

# Patterns that tell something about a table, in a heading or a title.
signs:
  safety_factor: ['(?i)safety|fa[ck]tor|\bp?sf\b|γ|gamma']
  other_axis: ['(?i)(?<![a-z])[MF]_?yz(?![a-z])']
  hub: ['(?i)^(?!.*\b(see|root|bearing)\b).*(stationary|rotating) hub']
  # These three are a whole part of a heading, such as that in brackets.
  fluctuation: ['(?i)^(range|amplitude|std|stdev|std\.? dev\.?|standard deviation)$']
  component: ['(?i)^((flap|edge)([- ]?wise)?|fore[- ]aft|side[- ]to[- ]side)$']
  part_of_load: ['(?i)flap|edge|schlag|schwenkm|fore.aft|side.to|range|ampli|\bstd|aero']  # for inspect
  not_extreme: ['(?i)^(mean|average|rms)$']
  # A text that speaks of safety factors settles the matter only if it affirms, and does not deny.
  about_factors: ['(?i)(safety|load) factor|\bp?sf\b|sicherheits|(un)?factored|cha\w+terist']
  affirms: ['(?i)\b(in[ck]l|with\b|mit\b|einschl|enth[aä]lt|applied|factored|[x×] )']
  denies: ['(?i)\b(not?|without|w/o|ex[ck]l\w*|to be|ohne|nicht|kein\w*|noch)\b']
  weight: ['(?i)occur|event|hour|count|number']
  damage_equivalent:
    - '(?i)(damage|fatigue)[- ]equivalent|w(ö|oe|o)hler|(s-?n|inverse) slope'
    - '\bDELs?\b|\bm ?= ?\d(?!\d*([., ]\d+)* ?(t|kg|tonnes?|tons?|mm|m)\b)'
  about_axis: ['(?i)(?<![a-z])M_?z(?![a-z])']
  torque: ['(?i)torsion|torque|friction']
  amplitude: ['(?i)(?<!double )(?<!doppel)ampli|ampiezza|амплитуд|振幅|幅值']
  rotation: ['(?i)rotat|drehzahl']
  hours: ['(?i)hours|stunden']
  counts: ['(?i)(?<!duty.)cycle|revolution|oscillations|\bcount|zyklen|umdrehungen']
  counted_over: ['(?i)(cycles|counts|revolutions) (counted )?(in|over|for) \d+ years']
  life: ['(?i)life|lebensdauer']
  yearly:
    - '(?i)annual(?!\w* (mean|average|wind|energy))|yearly|jährlich|\bp\.a\b|每年|年間|в год'
    - '(?i)\b(al año|all.anno|om året)'
  no_span:  # a turbine's class or name, and the return period of a wind
    - '\d-?[AY]\b'
    - '(?i)\b(class|iec|rev\.?|revision|version) \d+ ?[ay]\b'
    - '(?i)\d+[- ](year|yr)s? (extreme|wind|return|gust|storm|wave|recurrence)'
  per_something:
    - '(?i)\b(per|pro|par|por) (?!(\w+ )?(bin|level|class|case|dlc|row|blade|bearing|life|lebens)|iec|astm)\w+'
    - '每\w'
  scaled: ['(?i)\b(mio|mill?|mln|tsd)\b|million|thousand|万', '[(\[] ?[kKM] ?[)\]]']
  multiplier: ['(?i)(?<!\w)([x×*(\[]|in) ?(10(\^|\*\*|[²³⁴-⁹])|1?e\+?\d|1[,.]?000(?! ?[kM]W))']

# Patterns for each unit of time, in the heading of a count.
times:
  year: 'years?|yrs?|[ay]|annum|jahr(?:en?)?|ans?|années?|años?|anos?|ann[oi]|jaar|år'
  month: 'months?|monate?|mois'
  week: 'weeks?|wochen?'
  day: 'days?|d|tage?|jours?'
  h: 'hours?|hrs?|h|stunden?|heures?'
  min: 'minutes?|mins?|minuten'
  s: 'seconds?|secs?|s|sekunden?'

# The columns of a table that weights runs.
weights:
  name: [load case, case, run, name, Lastfall]
  file: [file, file name]
  hours: [hours per year, hours a year, hours/year, h/year, annual hours, Stunden pro Jahr]
  share: [probability, share, time share, share of time, fraction, Wahrscheinlichkeit, Zeitanteil]
  occurrences: [occurrences per year, occurrences/year, events per year, events/year,
                number of events per year, no. of events per year]
