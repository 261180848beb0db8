span: 4 m
section: {modulus: 500 cm^3}
fire_minutes: 25 min
cases: [{load: 40 kN}, {load: 60 kN}]
