"""Reads graphs and colorings from files and Python objects, and writes colorings."""
