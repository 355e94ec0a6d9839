"""Vertex weighting, after F. Fontan's coloringsolver."""

from numpy.random import Generator

from gcbench import (
    MoveTable,
    Problem,
    add_weight,
    best_move_of,
    clashes,
    move,
    move_rule,
    random_conflicting,
)


@move_rule("weighting", partial=True, weights="vertices")
def weighting(problem: Problem, table: MoveTable, rng: Generator) -> None:
    """Vertex weighting on legal partial colorings. It takes no tenure."""
    v, color = best_move_of(table, rng, random_conflicting(table, rng))
    for u in clashes(table, v, color):  # they lose the color, and grow heavier
        add_weight(table, 1, u)
    move(table, v, color)
