"""Studies of a bearing beyond one check: curves, a fit of its friction, and a solid model."""
