extends: dg03-2009
quantities:
  a_4_tabulated: {formula: 0.3, source: House standard 3}
