# rigid-ring, with the rings and what they stand on as elastic bodies of revolution. The method is
# the second of Escanciano's §3.5.2: their stiffness, condensed to the groove centres.
format: 1
name: flexible-ring
title: DG03 with ball loads and friction torque solved between elastic rings
extends: rigid-ring
