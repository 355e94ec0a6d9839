"""The reactive tenure of Blöchliger and Zufferey (2008)."""

import math

from numpy.random import Generator

from gcbench import Problem, below, tenure

LEVEL, WINDOW_START, WINDOW, LOWEST, HIGHEST = range(5)  # in a row that each search finds at zero
LAP = 2**30 - 1  # the row holds 32 bits, so it counts moves in laps


@tenure("reactive")
def reactive(problem: Problem, conflicting: int, conflicts: int, rng: Generator) -> int:
    """0 to 9 moves at random, and a level that jumps when the cost has barely changed."""
    s = problem.scratch[0]
    s[LOWEST], s[HIGHEST] = min(s[LOWEST], conflicts), max(s[HIGHEST], conflicts)
    if (problem.moves - int(s[WINDOW_START])) & LAP >= s[WINDOW]:
        stuck = s[WINDOW] > 0 and s[HIGHEST] - s[LOWEST] <= 1 + below(rng, 2)
        highest = (2 << int(math.log2(max(problem.n, 4000) + 16))) - 13  # above n, and above 4,000
        s[LEVEL] = max(0, min(s[LEVEL] + (5 + below(rng, 26) if stuck else -1), highest))
        s[WINDOW_START], s[WINDOW] = problem.moves & LAP, 500 + below(rng, 4501)
        s[LOWEST] = s[HIGHEST] = conflicts
    return below(rng, 10) + s[LEVEL]
