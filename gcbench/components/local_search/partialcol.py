"""PartialCol (Blöchliger and Zufferey 2008)."""

from numpy.random import Generator

from gcbench import MoveTable, Problem, best_move, clashes, forbid, move, move_rule, tabu_tenure


@move_rule("partialcol", partial=True, tenure=True)
def partialcol(problem: Problem, table: MoveTable, rng: Generator) -> None:
    """Tabu search on legal partial colorings."""
    v, color = best_move(table, rng)
    if v >= 0:
        moves = tabu_tenure(table)
        for u in clashes(table, v, color):  # they lose the color, and may not return to it
            forbid(table, u, color, moves)
        move(table, v, color)
