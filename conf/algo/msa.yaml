# @package _global_
# The same with a repair of each move that makes a conflict.
defaults:
  - sa
  - _self_

algo: msa
repair: most_conflicts  # the vertex that it recolors: most_conflicts or moved
