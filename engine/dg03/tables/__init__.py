"""Reads CSV, TSV and xlsx files as tables whose cells keep their positions."""
