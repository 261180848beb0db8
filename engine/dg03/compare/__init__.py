"""How two rule sets differ, and what that does to a design."""
