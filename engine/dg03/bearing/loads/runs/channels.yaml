# The names that simulation programs give to channels, the preferred first. {n} is the blade.
# Letter case, spaces and punctuation do not count. A pair holds x and y of one frame.

# The horizontal resultant comes first, since x alone is low in wind that is turned.
wind:
  - Wind1VelXY
  - [Wind1VelX, Wind1VelY]
  - [WindHubVelX, WindHubVelY]
  - HorWindV
  - [WindVxi, WindVyi]
  - [uWind, vWind]
  - TotWindV
  - Abs Wind Vel. at Hub
  - Hub wind speed magnitude
  - Wind1VelX
  - WindHubVelX
  - WindVxi
  - uWind
  - Hub longitudinal wind speed
  - Nominal wind speed at hub position
  - wind speed
  - wind

pitch:
  angle:
    - BldPitch{n}
    - BlPitch{n}
    - PtchPMzc{n}
    - PtchPMzb{n}
    - Blade {n} pitch angle
    - Pitch angle blade {n}
    - Pitch angle {n}
    - Nominal pitch angle
    - Blade pitch angle
    - Blade pitch
    - pitch angle
    - pitch
  radial:
    - ['RootFxc{n}', 'RootFyc{n}']
    - ['RootFxb{n}', 'RootFyb{n}']
    - ['B{n}RootFxr', 'B{n}RootFyr']
    - ['Blade root {n} Fx', 'Blade root {n} Fy']
    - ['Blade {n} Fx (Root axes)', 'Blade {n} Fy (Root axes)']
    - ['X_c Root For. BLD {n}', 'Y_c Root For. BLD {n}']
    - ['X_b Root For. BLD {n}', 'Y_b Root For. BLD {n}']
    - [Blade root Fx, Blade root Fy]
  axial:
    - RootFzc{n}
    - RootFzb{n}
    - B{n}RootFzr
    - Blade root {n} Fz
    - Blade {n} Fz (Root axes)
    - Z_c Root For. BLD {n}
    - Z_b Root For. BLD {n}
    - Blade root Fz
  moment:
    - ['RootMxc{n}', 'RootMyc{n}']
    - ['RootMIP{n}', 'RootMOoP{n}']
    - ['RootMxc{n}', 'RootMOoP{n}']
    - ['RootMIP{n}', 'RootMyc{n}']
    - ['RootMxb{n}', 'RootMyb{n}']
    - ['RootMEdg{n}', 'RootMFlp{n}']
    - ['RootMxb{n}', 'RootMFlp{n}']
    - ['RootMEdg{n}', 'RootMyb{n}']
    - ['B{n}RootMxr', 'B{n}RootMyr']
    - ['Blade root {n} Mx', 'Blade root {n} My']
    - ['Blade {n} Mx (Root axes)', 'Blade {n} My (Root axes)']
    - ['X_c RootBend. Mom. (IP) BLD {n}', 'Y_c RootBend. Mom. (OOP) BLD {n}']
    - ['X_b RootBend. Mom. BLD {n}', 'Y_b RootBend. Mom. BLD {n}']
    - [Blade root Mx, Blade root My]

yaw:
  angle:
    - NacYaw
    - NacYawP
    - YawPzn
    - YawPzp
    - YawPos
    - Yaw bearing angular position (positive clockwise from above)
    - yaw angle
    - yaw
  radial:
    - [YawBrFxp, YawBrFyp]
    - [YawBrFxn, YawBrFyn]
    - [Yaw bearing Fx, Yaw bearing Fy]
  axial: [YawBrFzp, YawBrFzn, Yaw bearing Fz]
  moment:
    - [YawBrMxp, YawBrMyp]
    - [YawBrMxn, YawBrMyn]
    - [Yaw bearing Mx, Yaw bearing My]

# Beside these, a bare Pitch or Yaw may be the motion of a floating platform.
platform: [Surge, Sway, Heave, Roll]

# What a name or a description may hold. Errors rank their suggestions by these; nothing is picked.
clues:
  pitch: [pitch, 'pitch{n}', blade, 'blade{n}', root]
  yaw: [yaw, yaw bearing, tower top]
  wind: [wind, wsp, hub, abs_vhor]
  radial: [Fx, Fy]
  axial: [Fz]
  moment: [Mx, My]
