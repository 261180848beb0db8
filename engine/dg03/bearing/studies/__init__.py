"""Work beyond one check that only a bearing has: curves, a fit of its friction, a solid model."""
