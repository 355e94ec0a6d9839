"""AHEAD with the Deleter criterion (Grelier, Goudet and Hao 2024): HEAD that picks its operators.

gcbench plugins=examples/ahead.py algo=ahead instance=DSJC250.5 k=28

In their program the crossovers take 1, 3 or 9 blocks of one parent for each of the other. These
take each block from it with the same odds. They limit a local search in seconds, and this in moves.
"""

from itertools import product
from statistics import fmean

import gcbench

CROSSOVERS = ["gpx", "gpx_unbalanced bias=0.75", "gpx_unbalanced bias=0.9"]
SEARCHES = ["tabucol", "partialcol tenure=dynamic"]


@gcbench.search("ahead", moves=8000, elite_cycle=10)
def ahead(task, moves, elite_cycle):
    """Draw a pair of operators for each child, and drop the worst pair every five generations."""
    scores = {pair: [] for pair in product(CROSSOVERS, SEARCHES)}
    warm_up, elite, last_elite = 5 * len(scores), None, None

    def offspring(a, b):
        crossover, search = pair = list(scores)[task.rng.integers(len(scores))]
        child = task.improve(task.cross(a, b, using=crossover), moves, using=search)
        scores[pair].append(task.conflicts(child))
        return child

    a, b = task.initial(), task.initial()
    while task.running:
        a, b = offspring(a, b), offspring(b, a)
        elite = min([a, b] if elite is None else [elite, a, b], key=task.conflicts)
        task.end_generation(pairs=len(scores))
        if task.generations % elite_cycle == 0:
            a, last_elite, elite = a if last_elite is None else last_elite, elite, None
        if task.generations >= warm_up and task.generations % 5 == 0 and len(scores) > 1:
            del scores[max(scores, key=lambda pair: fmean(scores[pair] or [0]))]
        if task.distance(a, b) == 0:
            a, b = task.initial(), task.initial()
