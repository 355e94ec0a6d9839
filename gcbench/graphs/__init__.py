"""Graphs: the type, file readers, generators and the catalog of named instances."""
