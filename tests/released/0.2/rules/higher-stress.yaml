extends: dg03-2009
formulas:
  contact_stress: {formula: 1.2 * replaced(Q), source: House standard 4.3}
