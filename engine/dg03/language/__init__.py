"""Rule files to a checked rule set. Nothing here knows of bearings."""
