"""Figures, one kind to a file."""
