"""Checks a report or a result against the files that it was made from."""
