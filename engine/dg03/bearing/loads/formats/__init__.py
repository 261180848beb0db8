"""The files that simulation programs write, one module for each program."""
