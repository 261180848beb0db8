extends: dg03-2009
inputs:
  bearing_type: {choices: [four-point-ball, eight-point-ball, cross-roller, wire-race]}
