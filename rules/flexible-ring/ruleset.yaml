# rigid-ring, with the rings and what they stand on as elastic bodies of revolution. The method is
# the second of Escanciano's §3.5.2: their stiffness, condensed to the groove centres.
format: 1
name: flexible-ring
title: DG03 with ball loads and friction torque solved between elastic rings
extends: rigid-ring
written_for: '0.3'
since: '0.2'
plugins: [elastic-rings]
covers: {element: [ball, roller]}
remove: [ellipse-truncation.no-edge]   # here the edge is always needed
