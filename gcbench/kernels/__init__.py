"""Compiled primitives: structs, vectors, bitsets, conflict counts and local searches."""
