# The numbers of iso-281 that can change without an example or a reference value noticing.

- reason: >-
    With 0.1 more, this cell still lies within 0.1 of its closed form. A test holds every cell against
    the standard's own table, where that is at hand.
  numbers:
    table_f_c: [37.3, 48.1, 58.2, 54.2, 56.1, 67.3, 59.7, 73.5, 68.4, 65.2, 75.9, 67.3]
