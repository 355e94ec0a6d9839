"""TabuCol (Hertz and de Werra 1987, in the form of Galinier and Hao 1999)."""

from numpy.random import Generator

from gcbench import MoveTable, Problem, best_move, forbid, move, move_rule, tabu_tenure


@move_rule("tabucol", tenure=True, revision=2)
def tabucol(problem: Problem, table: MoveTable, rng: Generator) -> None:
    """The best move of a conflicting vertex that is not tabu."""
    v, color = best_move(table, rng)
    if v >= 0:  # else every move is tabu, and time passes without one
        forbid(table, v, table.colors[v], tabu_tenure(table))
        move(table, v, color)
