# For comparing with a calculation that followed the printed page. Do not design with it: its
# Table 1 overrates a ball bearing near gamma = 0.07 by up to 5 %.
format: 1
name: dg03-2009-printed
title: DG03 (2009) with two misprints left in
extends: dg03-2009
written_for: '0.3'

tables:
  table_1:
    cells:
      - {at: [0.070, 45], value: 85.53}
    accept: {trend: The misprint is kept on purpose.}

quantities:
  case_depth_min:
    formula: core_depth_min
    note: B.12 takes the depth where the core may start for the case depth.
    misprint: null
    source: Appendix B.12
    examples:
      - {given: {core_depth_min: 3.844 mm}, expect: 3.844 mm, source: Appendix B.12}
