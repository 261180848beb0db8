# The names that simulation programs give to channels, the preferred first. {n} is the blade.
# Letter case, spaces and punctuation do not count. A pair holds x and y of one frame.

wind:
  - Wind1VelX
  - WindVxi
  - Hub longitudinal wind speed
  - Hub wind speed magnitude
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
    - Nominal pitch angle
    - pitch angle
    - pitch
  radial:
    - ['RootFxc{n}', 'RootFyc{n}']
    - ['RootFxb{n}', 'RootFyb{n}']
    - ['B{n}RootFxr', 'B{n}RootFyr']
    - ['Blade root {n} Fx', 'Blade root {n} Fy']
    - ['Blade {n} Fx (Root axes)', 'Blade {n} Fy (Root axes)']
  axial:
    - RootFzc{n}
    - RootFzb{n}
    - B{n}RootFzr
    - Blade root {n} Fz
    - Blade {n} Fz (Root axes)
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

yaw:
  angle:
    - NacYaw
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
