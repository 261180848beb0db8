"""Reads users' files as text, or as YAML nodes with their positions, and writes files safely."""
