# DG03 with solved ball loads and friction torque in the place of its estimates. Cross rollers keep
# the guideline's rules. The publications:
#   Wang and Cao   "Determination of the precise static load-carrying capacity of pitch bearings
#                  based on static models considering clearance" (2015)
#   Escanciano     "Friction torque in ball slewing bearings for wind turbines", thesis (2024)
format: 1
name: rigid-ring
title: DG03 with ball loads and friction torque solved between rigid rings
extends: dg03-2009
written_for: '0.3'
plugins: [ball-model]
covers: {element: [ball, roller]}
moved_to_base: [Q_limit_j, falls_short]
