"""Many runs: their groups, their weights and wind bins, and the rows that they pool into."""
