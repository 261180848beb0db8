topic: Rings and supports

inputs:
  h_ring:
    key: rings.height
    title: Height of both rings, centred on the rows
    unit: mm
    above: 0 mm
  d_bore: {key: rings.bore, title: Bore of the inner ring, unit: mm, above: 0 mm}
  d_outside: {key: rings.outside_diameter, title: Outside diameter of the outer ring, unit: mm, above: 0 mm}
  ring_gap:
    key: rings.gap
    title: Radial gap between the rings, centred on the pitch circle
    unit: mm
    above: 0 mm

formulas:
  groove_end:
    title: Angle at which a groove meets its ring's face
    takes: {f: 1}
    unit: deg
    formula: acos(min((ring_gap / 2 + (f - 1/2) * D * cos(alpha)) / (f * D), 1))
    source: geometry
    examples:
      - {given: {f: 0.5, D: 40 mm, alpha: 45 deg, ring_gap: 20 mm}, expect: 60 deg, source: closed form}
  groove_width:
    title: Width of a groove in its ring's face
    takes: {f: 1}
    unit: mm
    formula: 2 * D * (f * sin(groove_end(f)) - (f - 1/2) * sin(alpha))
    source: geometry
    examples:
      - {given: {f: 0.5, D: 50 mm, alpha: 45 deg, ring_gap: 30 mm}, expect: 40 mm, source: closed form}
  groove_bottom:
    title: Distance from the pitch circle to the bottom of a groove
    takes: {f: 1}
    unit: mm
    formula: D * (sqrt(f**2 - ((f - 1/2) * sin(alpha))**2) - (f - 1/2) * cos(alpha))
    source: geometry
    examples:
      - {given: {f: 0.5, D: 50 mm, alpha: 45 deg}, expect: 25 mm, source: closed form}

quantities:
  alpha_face:
    title: Angle at which the gap between the rings ends the grooves
    unit: deg
    when: element == "ball"
    formula: min(groove_end(f_i), groove_end(f_o))
    source: geometry
  w_groove:
    title: Width of the wider groove
    unit: mm
    when: element == "ball"
    formula: max(groove_width(f_i), groove_width(f_o))
    source: geometry
  h_grooves:
    title: Height that the grooves take up
    unit: mm
    when: element == "ball"
    formula: row_spacing + w_groove
    source: geometry
  d_groove_inner:
    title: Diameter at the bottom of the inner ring's grooves
    unit: mm
    when: element == "ball"
    formula: d_m - 2 * groove_bottom(f_i)
    source: geometry
  d_groove_outer:
    title: Diameter at the bottom of the outer ring's grooves
    unit: mm
    when: element == "ball"
    formula: d_m + 2 * groove_bottom(f_o)
    source: geometry

checks:
  gap-leaves-a-raceway:
    when: element == "ball"
    require: alpha_face > alpha
    blame: ring_gap
    message: A gap of {ring_gap} ends the grooves at {alpha_face}, short of the contact angle of {alpha}.
    source: geometry
  grooves-fit-the-height:
    when: element == "ball"
    require: h_ring > h_grooves
    blame: h_ring
    message: The grooves take up {h_grooves}, so they cut through the faces of rings {h_ring} high.
    source: geometry
  height-is-plausible:
    when: element == "ball"
    require: h_ring < d_m
    note: Only a clear slip of the unit is refused.
    blame: h_ring
    message: No ring with a pitch diameter of {d_m} is {h_ring} high. Check the unit.
    source: our own limit
  outside-is-plausible:
    when: element == "ball"
    require: d_outside < 3 * d_m
    blame: d_outside
    message: No ring with a pitch diameter of {d_m} is {d_outside} across. Check the unit.
    source: our own limit
  grooves-are-apart:
    when: element == "ball" and i == 2 and given(h_ring)
    require: row_spacing > w_groove
    blame: [row_spacing, h_ring]
    message:
      - Elastic rings with two rows need a bearing.row_spacing that keeps their grooves apart.
      - Each is {w_groove} wide.
    source: geometry
  groove-fits-the-inner-ring:
    when: element == "ball"
    require: d_bore < d_groove_inner
    blame: d_bore
    message: The grooves reach in to a diameter of {d_groove_inner}, so they cut through to a bore of {d_bore}.
    source: geometry
  groove-fits-the-outer-ring:
    when: element == "ball"
    require: d_outside > d_groove_outer
    blame: d_outside
    message: The grooves reach out to a diameter of {d_groove_outer}, so they cut through a ring of {d_outside}.
    source: geometry
