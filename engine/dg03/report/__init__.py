"""A result as text, JSON and the other formats. No formula of the guideline is here."""
