# The numbers of three-row-roller that can change without an example or a reference value noticing.

- reason: >-
    With 0.1 more, this cell still lies within 0.1 of its closed form. A test holds every cell against
    the standard's own table, where that is at hand.
  numbers:
    table_f_c_axial: [122.9, 167.2, 175.7]

- reason: This bound says which values have a meaning at all, or how many rollers the model takes.
  numbers:
    d_m_<row>: [0]
    D_<row>: [0]
    length_<row>: [0]
    Z_<row>: [3, 20000]

- reason: >-
    This is a sign, in the comparison of the two directions. Twice the axial load in one of them
    leaves the same direction the worse, unless the two are nearly alike.
  numbers:
    thrust_direction: [1]
