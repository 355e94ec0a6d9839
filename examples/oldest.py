"""TabuCol with ties broken by age, as a move rule.

gcbench compare plugins=examples/oldest.py algo=local local_search=oldest,tabucol budget.seconds=1
"""

import gcbench


@gcbench.move_rule("oldest", per_vertex=["moved_at"], tenure=True)
def oldest(problem, table, rng):
    """Of the best moves, make the one whose vertex has rested longest."""
    vertex = color = -1
    for v, c in gcbench.best_moves(table):
        if vertex < 0 or table.moved_at[v] < table.moved_at[vertex]:
            vertex, color = v, c
    if vertex >= 0:  # else every move is tabu
        table.moved_at[vertex] = table.moves
        gcbench.forbid(table, vertex, table.colors[vertex], gcbench.tabu_tenure(table))
        gcbench.move(table, vertex, color)
