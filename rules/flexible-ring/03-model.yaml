topic: Rings and supports

constants:
  elements_per_ball:
    title: Elements along one ball diameter, at the grooves and the joints
    value: 3
    source: our own model
  waves_most: {title: Highest order of the rings' waves, value: 16, source: our own model}

quantities:
  mesh_size:
    title: Size of the finest elements in the rings' sections
    unit: mm
    when: element == "ball"
    formula: D / elements_per_ball
    source: our own model
    guards:
      - name: no-hard-points
        when: element == "ball"
        assumption: >-
          Rings, plates and tubes are bonded bodies of revolution. Hard points, which raise the
          heaviest ball load, are not modelled; the life keeps a_4 for them.

models:
  ring:
    title: Balls between elastic rings
    note: >-
      The axial load is tried as tension and as compression, and the radial load with the moment
      and against it. The worst is taken. The shifts are those of the inner tube's far end.
    model: flexible-ring-bearing
    with:
      Z: Z
      rows: i
      D: D
      d_m: d_m
      alpha: alpha
      f_i: f_i
      f_o: f_o
      E: E
      nu: nu
      preload: delta_p
      scatter: preload_scatter
      seed: preload_seed
      row_spacing: row_spacing
      height: h_ring
      bore: d_bore
      outside: d_outside
      gap: ring_gap
      inner_diameter: d_tube_inner
      inner_wall: t_tube_inner
      inner_length: l_tube_inner
      inner_E: E_tube_inner
      inner_plate_thickness: t_plate_inner
      inner_plate_bore: plate_bore_inner if t_plate_inner > 0[mm] else 0[mm]
      outer_diameter: d_tube_outer
      outer_wall: t_tube_outer
      outer_length: l_tube_outer
      outer_E: E_tube_outer
      outer_plate_thickness: t_plate_outer
      outer_plate_bore: plate_bore_outer if t_plate_outer > 0[mm] else 0[mm]
      mesh_size: mesh_size
      waves: waves_most
    source: Escanciano, §3.5.2 and §4.2; Wang and Cao, eq. 1 to 8
