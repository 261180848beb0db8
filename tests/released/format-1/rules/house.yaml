format: 1
name: house
extends: dg03-2009
constants:
  SF_advised: {value: 2, source: House standard 4.1}
criteria:
  static-margin: {level: requirement, source: House standard 4.1}
  wear:
    require: S_max_mean <= 1800[MPa]
    source: House standard 4.2
