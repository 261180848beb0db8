"""Simulation output to loads and cycles."""
