# Keller and Guo take this weight of the moment from Menck, Stammler and Schleich (2020).
format: 1
name: nrel-2022-menck
title: Keller and Guo (2022), with the moment counted 2.5 times
extends: nrel-2022
written_for: '0.3'

formulas:
  equivalent_load:
    formula: 0.75*F_r + F_a + 2.5*M/d_m
    source: Keller and Guo, eq. 17
    examples:
      - given: {F_r: 73.1 kN, F_a: 310.4 kN, M: 1401.1 kNm, d_m: 1900 mm}
        expect: 2208.8 kN
        within: 0.01 %
        source: Keller and Guo, Table 6
