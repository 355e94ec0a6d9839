# @package _global_
# GPX and tabu search on a small population (Galinier and Hao 1999).
defaults:
  - tabucol
  - _self_
  - override /crossover: gpx  # see `list crossovers`

algo: hca
population: 10  # colorings on each flow
local_search: tabucol  # what improves each child: tabucol, partialcol or weighting
search_moves: 4000  # its moves on each child
min_diversity: 20  # stop when the mean distance between members is under it; 0 never does
patience: 0  # stop after so many cycles without a better coloring; 0 never does
default_budget:
  moves: 50000000
