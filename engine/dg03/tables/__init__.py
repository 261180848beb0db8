"""CSV, TSV and xlsx files as cells that remember where they stood."""
