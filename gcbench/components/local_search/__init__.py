"""Local searches with a fixed palette. `conflict_walk` makes its own loop; the rest are rules."""
