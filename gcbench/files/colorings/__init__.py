"""Colorings in files: as other solvers write them, and as we do."""
