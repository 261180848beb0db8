"""Many variants of one design: solving for an input, and sweeps."""
