"""Crossovers and mutations, one to a file; selection; the registry."""
