"""The reproduced papers: a module for each, and what their tables, claims and reports share."""
