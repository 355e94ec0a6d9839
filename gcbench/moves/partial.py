"""What the searches on legal partial colorings share. There the color k stands for none.

Such a search has a walk of its own, whose `conflicts` counts the uncolored vertices. To others it
shows that walk's best, with each uncolored vertex put where it has the fewest neighbors.
"""

from gcbench.coloring.adjacency import Adjacency
from gcbench.coloring.color_removal import complete
from gcbench.moves.walk import Walk, pause
from gcbench.native.jit import routine
from gcbench.native.loops import copy


@routine
def uncolor_conflicts(graph: Adjacency, shown: Walk, walk: Walk) -> None:
    """Set out from `shown.colors`, less the higher end of each conflict."""
    colors, walk.conflicts = walk.colors, 0
    copy(shown.colors, colors)
    for v in range(graph.n):
        for u in graph.adjacent[graph.offsets[v] : graph.offsets[v + 1]]:
            if u < v and colors[u] == colors[v]:
                colors[v] = walk.k
                walk.conflicts += 1
                break
    walk.best_conflicts = walk.conflicts
    pause(walk)
    show(graph, walk, shown)


@routine
def show(graph: Adjacency, walk: Walk, shown: Walk) -> None:
    copy(walk.best, shown.best)
    shown.conflicts = shown.best_conflicts = complete(graph, shown.best, shown.counts)
