"""A user's files as the inputs that a rule set declares."""
