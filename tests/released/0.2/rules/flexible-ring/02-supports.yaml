# Each ring is bonded to a tube, such as a blade root, a hub or a tower top, whose far end is rigid.
# The two stand on opposite faces. A plate may lie between a ring and its tube.
for_each:
  - {ring: inner, inside: d_bore, outside: d_m - ring_gap}
  - {ring: outer, inside: d_m + ring_gap, outside: d_outside}
topic: Rings and supports

inputs:
  d_tube_<ring>:
    key: supports.<ring>.diameter
    title: Mean diameter of the tube on the <ring> ring
    unit: mm
    above: 0 mm
  t_tube_<ring>: {key: supports.<ring>.wall, title: Wall of the <ring> tube, unit: mm, above: 0 mm}
  l_tube_<ring>:
    key: supports.<ring>.length
    title: Length of the <ring> tube, up to where it is taken as rigid
    unit: mm
    above: 0 mm
  modulus_<ring>:
    key: supports.<ring>.youngs_modulus
    title: Young's modulus of the <ring> tube
    unit: GPa
    at_least: 1 GPa
    at_most: 1000 GPa
    absent: supports.<ring>.youngs_modulus is not given, so that tube is of the rings' steel.
  plate_thickness_<ring>:
    key: supports.<ring>.plate_thickness
    title: Thickness of a steel plate between the <ring> ring and its tube
    unit: mm
    at_least: 0 mm
    absent: supports.<ring>.plate_thickness is not given, so the <ring> ring has no plate.
  plate_bore_<ring>:
    key: supports.<ring>.plate_bore
    title: Bore of the <ring> ring's plate
    note: For a plate without a hole, give a small one.
    unit: mm
    above: 0 mm

quantities:
  d_face_in_<ring>:
    title: Inside diameter of the <ring> ring's face
    unit: mm
    when: element == "ball"
    formula: <inside>
    source: geometry
  d_face_out_<ring>:
    title: Outside diameter of the <ring> ring's face
    unit: mm
    when: element == "ball"
    formula: <outside>
    source: geometry
  E_tube_<ring>:
    title: Young's modulus of the <ring> tube, as solved
    unit: GPa
    when: element == "ball"
    formula: modulus_<ring> if given(modulus_<ring>) else E
    source: our own model
  t_plate_<ring>:
    title: Thickness of the <ring> ring's plate, as solved
    note: A bore alone says that there is a plate, whose thickness is then missing.
    unit: mm
    when: element == "ball"
    formula: plate_thickness_<ring> if given(plate_thickness_<ring>) or given(plate_bore_<ring>) else 0[mm]
    source: our own model
    examples:
      - {given: {element: ball}, expect: 0 mm, source: our own model}
      - {given: {element: ball, plate_bore_<ring>: 1 m}, expect: undetermined, source: our own model}

checks:
  <ring>-wall-is-on-its-ring:
    when: element == "ball"
    require: >-
      d_tube_<ring> - t_tube_<ring> >= d_face_in_<ring>
      and d_tube_<ring> + t_tube_<ring> <= d_face_out_<ring>
    blame: [d_tube_<ring>, t_tube_<ring>]
    message: >-
      A wall of {t_tube_<ring>} at a mean diameter of {d_tube_<ring>} misses the <ring> ring's face,
      which runs from a diameter of {d_face_in_<ring>} to one of {d_face_out_<ring>}.
    source: geometry
  <ring>-tube-is-plausible:
    when: element == "ball"
    require: l_tube_<ring> <= 50 * d_m
    blame: l_tube_<ring>
    message: No tube on a bearing of {d_m} is {l_tube_<ring>} long. Check the unit.
    source: our own limit
  <ring>-plate-is-plausible:
    when: element == "ball"
    require: plate_thickness_<ring> < d_m
    blame: plate_thickness_<ring>
    message: No plate on a bearing of {d_m} is {plate_thickness_<ring>} thick. Check the unit.
    source: our own limit
  <ring>-plate-covers-its-ring:
    when: element == "ball"
    require: plate_bore_<ring> <= d_face_in_<ring>
    blame: plate_bore_<ring>
    message: The plate must cover the <ring> ring's face, so its bore is at most {d_face_in_<ring>}.
    source: geometry
