"""What `dg03 rules test` tries on a rule set."""
