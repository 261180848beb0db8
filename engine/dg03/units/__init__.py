"""Quantities from text, and back. Past this layer a value is a float in coherent SI units."""
