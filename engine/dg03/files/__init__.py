"""Users' files as text and as YAML nodes that remember where they stood."""
