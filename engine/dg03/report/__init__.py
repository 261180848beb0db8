"""A result as text, JSON and the other formats. No formula of a rule set is here."""
