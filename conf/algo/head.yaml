# @package _global_
# GPX and tabu search on two colorings, with elites (Moalic and Gondran 2018).
defaults:
  - tabucol
  - _self_
  - override /crossover: gpx  # gpx_unbalanced and gpx_random are the paper's variants

algo: head
local_search: tabucol  # what improves each child: tabucol, partialcol or weighting
search_moves: 8000  # its moves on each child
elite_cycle: 10  # generations in a cycle, whose best returns at the end of the next
restart_distance: 0.0  # restart when the parents differ in at most this share of the vertices
default_budget:
  moves: 50000000
