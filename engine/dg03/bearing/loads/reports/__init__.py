"""A table of a load report: which columns hold the loads, and what time its rows cover."""
