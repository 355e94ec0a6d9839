"""Graphs: the type, the generators and the catalog of named instances."""
