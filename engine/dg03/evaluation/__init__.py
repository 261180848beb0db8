"""Compile a rule set, run it, trace it and give verdicts."""
