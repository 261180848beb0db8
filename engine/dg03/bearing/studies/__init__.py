"""Work beyond one check that only a bearing has: curves, and the fit of its friction."""
