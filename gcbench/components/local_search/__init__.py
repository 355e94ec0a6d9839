"""Local searches with a fixed palette.

`conflict_walk.py` is written as a user's would be. The others are vector kernels behind the
interface of `moves/walk.py`, which can stop after any move and go on.
"""
