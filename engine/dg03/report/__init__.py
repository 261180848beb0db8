"""A result as text, JSON and the other formats. Nothing here calculates."""
