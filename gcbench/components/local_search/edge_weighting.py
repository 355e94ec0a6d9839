"""Edge weighting: the best move of a conflicting edge's two ends, even uphill."""

from numpy.random import Generator

from gcbench import (
    MoveTable,
    Problem,
    add_weight,
    below,
    best_move_of,
    clashes,
    forbid,
    move,
    move_rule,
    random_conflict,
)


@move_rule("edge_weighting", weights="edges")
def edge_weighting(problem: Problem, table: MoveTable, rng: Generator) -> None:
    """Edge weighting on complete colorings. It takes no tenure."""
    one, other = random_conflict(table, rng)
    v, color = best_move_of(table, rng, one, other)
    if v >= 0:
        forbid(table, v, table.colors[v], 2 + below(rng, 5))
        move(table, v, color)
        for u in clashes(table, v, color):  # the new conflicts grow heavier
            add_weight(table, 1, v, u)
