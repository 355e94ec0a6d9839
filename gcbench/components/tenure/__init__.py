"""Tenures: how long a move stays tabu."""
