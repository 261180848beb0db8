"""A bearing's loads, from load reports and from simulation runs."""
