"""Rule files to a checked rule set."""
